"""Puts the reply together: the templates' text for each accepted call, then the model's prose if it passes."""

import logging
from dataclasses import replace

from assistant.chat import ChatAnswer, as_answer
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import given
from assistant.model import prose
from assistant.model.calls import Accepted, Runner, uses_drive
from assistant.model.coupling_guard import couplings_in
from assistant.model.facts import Facts, figure_kind
from assistant.model.wire import ModelError, Reply
from assistant.reader import Value
from catalog_db import catalog
from prompts import render
from tools.api.registry import TOOLS

log = logging.getLogger("mufta.model")


def compose(runner: Runner, last: Reply, *, is_restarted: bool) -> ChatAnswer:
    """Raises `ModelError` if the model has left the request unanswered."""
    if runner.question:
        return as_answer(_question(runner, runner.question), "llm")
    rules, shown = runner.rules, _shown(runner)
    _require_answer(runner, shown)
    turn = _results(runner, shown, is_restarted=is_restarted)
    text = prose.plain(last.text)
    if not text:
        if not shown:
            raise ModelError("the reply is empty")
        return as_answer(turn, "llm")
    if fault := "cut short" if last.is_cut else prose.fault(text, _facts(runner, turn)):
        log.info("The model's prose was dropped: %s.", fault)
        return as_answer(turn, "llm", "dropped") if shown else as_answer(rules, "rules", "dropped")
    turn.paragraphs.append(render("model/prose", text=text, is_beside_result=bool(shown)))
    return as_answer(turn, "llm", "shown")


def _question(runner: Runner, asked: Turn) -> Turn:
    """No result stands beside it, and no prose, which might name a coupling."""
    turn = replace(asked, reading=runner.rules.reading, paragraphs=[])
    _say_reading(runner, turn)
    _say_interpreted(runner, [], turn)
    return turn


def _shown(runner: Runner) -> list[Accepted]:
    """Not what was computed before the model changed the drive, nor a list of machines that only led to a result."""
    drive = runner.additions.drive(runner.stated)
    current = [
        each for each in runner.accepted if not uses_drive(each.tool) or each.additions.drive(runner.stated) == drive
    ]
    current = [each for each in current if each.tool != "list_machines"] or current
    return list({each.turn.reply(): each for each in current}.values())


def _require_answer(runner: Runner, shown: list[Accepted]) -> None:
    rules, tools = runner.rules, {each.tool for each in shown}
    reading = rules.reading
    has_new_data = reading.values or reading.cleared or reading.codes
    if not shown and (rules.calls or reading.intent == "select" or has_new_data):
        raise ModelError("no call was accepted")
    is_answered = any(TOOLS[name].decides for name in tools) or (not reading.intent and "calculate_torque" in tools)
    # A follow-up question selects only to find the coupling that it is about.
    if any(each.tool.decides for each in rules.calls) and not (is_answered or rules.topics):
        raise ModelError("no call answers the request")
    names = " ".join(each["name"] for one in shown for call in one.turn.calls for each in _subjects(call.output))
    asked = [each["name"] for call in rules.calls for each in _subjects(call.output)[:1] if reading.codes]
    if any(name not in names for name in asked) and not any(each.turn is rules for each in shown):
        raise ModelError("no call is about the coupling that the user named")


def _subjects(output: dict[str, object]) -> list[dict[str, str]]:
    return list(couplings_in({name: value for name, value in output.items() if name not in ("candidates", "slower")}))


def _results(runner: Runner, shown: list[Accepted], *, is_restarted: bool) -> Turn:
    rules, stated = runner.rules, runner.stated
    leading = next((each.turn for each in reversed(shown) if uses_drive(each.tool)), None)
    leading = leading or next((each.turn for each in shown if each.turn is rules), None)
    turn = Turn(
        rules.message, (leading or rules).memory, rules.reading, heading=rules.heading, is_marked=rules.is_marked
    )
    has_dialogue = any(each.turn is rules for each in shown)
    if is_restarted and not has_dialogue:
        turn.remark("other_drive" if turn.memory.positions else "restarted")
    if "other_type" in rules.reading.tags and not has_dialogue:
        turn.remark("other_type")
    for each in shown:
        turn.calls += each.turn.calls
        turn.paragraphs += each.turn.paragraphs
        turn.short |= each.turn.short
        turn.headline, turn.changes = turn.headline or each.turn.headline, turn.changes or each.turn.changes
    if leading:
        turn.question, turn.missing = leading.question, leading.missing
        turn.suggestions = leading.suggestions
    elif not shown:
        turn.question, turn.missing = rules.question, rules.missing
        turn.suggestions = rules.suggestions
    else:
        # A side question leaves ours open.
        turn.memory = replace(turn.memory, asked=stated.asked)
    if leading and not has_dialogue:
        _say_reading(runner, turn)
    if leading and leading is not rules:
        _say_interpreted(runner, shown, turn)
    return turn


def _say_reading(runner: Runner, turn: Turn) -> None:
    """The reader's own choices, and the numbers for which the model found no field either."""
    used = {each.quantity: name for name, each in runner.additions.sources.items() if each.age == 0}
    drive, reading = turn.memory.drive, turn.reading
    placed = {name: Value(drive[name], each.span) for each, name in used.items() if name in drive}
    quantities = [
        replace(each, status="placed", field=used[each]) if used.get(each) in placed else each
        for each in reading.quantities
    ]
    turn.reading = replace(reading, values=reading.values | placed, quantities=quantities)
    turn.say_reading()


def _say_interpreted(runner: Runner, shown: list[Accepted], turn: Turn) -> None:
    """No assumption is silent, the model's least of all."""
    additions, before = runner.additions, runner.stated.memory.drive
    added = {name: value for name, value in additions.values.items() if before.get(name) != value}
    borrowed = {name: value for each in shown for name, value in each.additions.borrowed.items()}
    turn.add(
        render(
            "model/interpreted",
            added=[given(name, value) for name, value in added.items()],
            dropped=[given(name, before[name]) for name in sorted(additions.dropped & before.keys())],
            borrowed=[given(name, value) for name, value in borrowed.items()],
            families=[catalog().families[name].title for each in shown for name in each.families],
        ),
        must_stay=True,
    )


def _facts(runner: Runner, turn: Turn) -> Facts:
    """The user's words give figures only: a name that they typed is no more in the catalog for that."""
    facts = Facts()
    facts.add_drive(turn.memory.stated())
    for each in (*runner.stated.reading.quantities, *runner.stated.free):
        if each.kind != "number":
            facts.add_figure(figure_kind(each), each.value)
    shown = turn.reply()
    for call in turn.calls:
        facts.add_output(call.output, shown)
    return facts

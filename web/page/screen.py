"""What the page shows after a message, an edit of the form, or an opened link."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from assistant.chat import ChatAnswer, ToolCall
from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import render_result
from assistant.dialogue.state import load_state
from prompts.russian import plural
from tools import registry
from tools.drive import Drive
from tools.errors import InputError
from tools.numbers import TORQUE_UNIT, exact
from web.page import form
from web.page.board import Panel, compute, memory_of, render_board, takes_drive
from web.page.links import MOST_VIEWS, View, read_link, write_link
from web.page.templating import render
from web.page.typography import tied

_BRIEF_LINES = 4
_UNDERSTOOD = "Понял так"


@dataclass(slots=True)
class Screen:
    """A null `board`, `link` or `fields` leaves the one on show; an empty `board` is the welcome."""

    state: dict[str, Any] | None
    board: str | None = None
    link: str | None = None
    fields: dict[str, form.Shown] | None = None
    missing: list[str] = field(default_factory=list)
    errors: dict[str, str] = field(default_factory=dict)
    changes: dict[str, str] = field(default_factory=dict)
    notice: str = ""
    reply: str = ""
    brief: str = ""
    engine: str = ""


def _showing(memory: Memory, panels: Sequence[Panel], opened: Collection[str] | None = None) -> Screen:
    inputs = [each for panel in panels[:1] for each in getattr(panel.result, "inputs", ())]
    return Screen(
        state=memory.state(),
        board=render_board(panels, opened) if panels else "",
        link=write_link([panel.view for panel in panels]),
        fields=form.shown(memory, inputs),
        missing=[name for panel in panels for name in getattr(panel.result, "missing", ())],
    )


def _waiting(memory: Memory, text: str, missing: Sequence[str]) -> Screen:
    """An older result must not stay beside a drive that it was not computed for."""
    screen = _showing(memory, [])
    if memory.drive or memory.doubts:
        screen.board, screen.missing = render("waiting", text=text), list(missing)
    return screen


def after_message(answer: ChatAnswer, earlier: object) -> Screen:
    memory, before = Memory.of(load_state(answer.state)), Memory.of(load_state(earlier))
    calls = answer.calls[-MOST_VIEWS:]
    if calls:
        screen = _showing(memory, [compute(_view_of(call, memory)) for call in calls])
    elif (memory.drive, memory.options, memory.doubts) == (before.drive, before.options, before.doubts):
        screen = Screen(answer.state)
    else:
        screen = _waiting(memory, "Ответьте на вопрос в диалоге или заполните форму.", [])
    screen.state, screen.missing = answer.state, answer.missing
    screen.reply, screen.brief, screen.engine = tied(answer.reply), tied(_brief(answer.reply, calls)), answer.engine
    return screen


def _view_of(call: ToolCall, memory: Memory) -> View:
    arguments = {name: value for name, value in call.input.items() if value is not None}
    other = memory.ends()[1] if call.tool == "select_coupling" else None
    ends = {name: other[name] for name in memory.other_ends if other and name in other}
    return View(call.tool, arguments, {name: end for name, end in ends.items() if end != arguments.get(name, end)})


def _brief(reply: str, calls: Sequence[ToolCall]) -> str:
    """The reply with each result cut to its opening, since the page shows the rest in full beside it."""
    for call in calls:
        whole = render_result(call.tool, call.output)
        lines = whole.partition("\n\n")[0].splitlines()
        opening = "\n".join([line for line in lines if not line.startswith(("•", "✓"))][:_BRIEF_LINES])
        if call.tool == "select_coupling" and (candidates := call.output["candidates"]):
            opening = _best_of(candidates)
        understood = [line for line in whole.splitlines() if line.startswith(_UNDERSTOOD)]
        reply = reply.replace(whole, "\n\n".join([opening.removesuffix(":"), *understood]))
    return reply


def _best_of(candidates: Sequence[dict[str, Any]]) -> str:
    best, others = candidates[0], len(candidates) - 1
    said = [f"Муфта {best['kind_title']}, до {exact(best['rated_torque_nm'])} {TORQUE_UNIT}."]
    said += ["С оговоркой.", *best["conditions"]] if best["conditions"] else []
    said += [f"Есть ещё {plural(others, 'вариант', 'варианта', 'вариантов')}."] if others else []
    code = best["order_code"] or best["name"]
    return (f"{code} ({best['name']})" if code.isalnum() else code) + "\n" + " ".join(said)


def _views_for(memory: Memory, on_show: Sequence[View]) -> list[View]:
    """The calculations on show for the edited drive; a selection if they are not about a drive at all."""
    sizing, other = memory.ends()
    views: list[View] = []
    for view in on_show:
        if view.tool == "select_coupling" or not takes_drive(view.tool):
            continue
        known = registry.find_tool(view.tool).input.model_fields
        own = {name: value for name, value in view.input.items() if name not in Drive.model_fields}
        for drive in (sizing, other) if other and view.tool == "check_coupling" else (sizing,):
            if "motor" not in known:
                drive = memory.stated() | drive
            again = View(view.tool, {name: value for name, value in drive.items() if name in known} | own)
            views += [again] * (again not in views)
    if views:
        return views[:MOST_VIEWS]
    options = {name: value for name, value in memory.options.items() if name in form.OPTIONS}
    options["families"] = form.wanted_families(memory)
    memory.task, memory.code = "select", None
    ends = {name: other[name] for name in memory.other_ends if other and name in other}
    return [View("select_coupling", sizing | {name: value for name, value in options.items() if value}, ends)]


def after_edit(typed: form.Typed, link: str, state: dict[str, Any] | None, opened: Collection[str] | None) -> Screen:
    """A bad value is marked in the form and changes nothing; a missing one is asked for."""
    try:
        memory, changes = form.edited(Memory.of(load_state(state)), typed)
    except InputError as error:
        if error.field == "state":
            raise
        return Screen(state, errors={each.field: each.message for each in error.problems})
    on_show = [] if changes.keys() & form.OPTIONS else read_link(link)
    try:
        screen = _showing(memory, [compute(view) for view in _views_for(memory, on_show)], opened)
    except InputError as error:
        screen = _waiting(memory, " ".join(each.message for each in error.problems), error.missing)
        if not error.missing:
            screen.errors = {each.field: each.message for each in error.problems}
        # The same calculation goes on once the drive is mended.
        screen.link = write_link(_views_for(memory, on_show)) if memory.drive else ""
    screen.changes = changes
    return screen


def after_link(link: str, state: dict[str, Any] | None, *, is_resumed: bool) -> Screen:
    """A resumed conversation keeps its own state; any other link starts from the drive that it holds."""
    notice = ""
    try:
        memory = Memory.of(load_state(state))
    except InputError:
        memory, state, is_resumed = Memory(), None, False
        notice = "Сохранённое состояние диалога не удалось прочитать, поэтому привод взят из последнего расчёта."
    try:
        views = read_link(link)
        panels = [compute(view) for view in views]
        memory = memory if is_resumed else memory_of(views, state)
    except InputError as error:
        text = " ".join(each.message for each in error.problems)
        if not is_resumed:
            return Screen(state, notice=f"Ссылка не открылась. {text}")
        screen = _waiting(memory, text, error.missing)
        screen.link = link
        return screen
    screen = _showing(memory, panels) if panels else _waiting(memory, "Опишите привод или заполните форму.", [])
    screen.notice = notice
    return screen

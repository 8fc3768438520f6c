"""What the page shows after a message, an edit of the form, or an opened link."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from assistant.chat import ChatAnswer
from assistant.dialogue import selecting, weighing
from assistant.dialogue.coded import offsets_of
from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import render_doubt
from assistant.dialogue.state import load_state
from assistant.dialogue.turn import Turn
from assistant.reader import Reading
from tools.base.errors import InputError
from tools.drive.fields import Drive
from web.page import form, marks, positions
from web.page.board import Panel, compute, memory_of, render_board, takes_drive
from web.page.links import MOST_VIEWS, View, is_list, read_link, write_link
from web.page.templating import render
from web.page.typography import tied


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
    headline: str = ""
    engine: str = ""
    suggestions: list[str] = field(default_factory=list)
    marks: list[dict[str, Any]] = field(default_factory=list)


def _showing(memory: Memory, panels: Sequence[Panel], opened: Collection[str] | None = None) -> Screen:
    inputs = [each for panel in panels[:1] for each in getattr(panel.result, "inputs", ())]
    return Screen(
        state=memory.state(),
        board=_tabs(memory) + render_board(panels, opened) if panels else "",
        link=write_link([panel.view for panel in panels]),
        fields=form.shown(memory, inputs),
        missing=[name for panel in panels for name in getattr(panel.result, "missing", ())],
    )


def _tabs(memory: Memory) -> str:
    return render("position_tabs", titles=positions.titles(memory), current=memory.position) if memory.positions else ""


def _listing(memory: Memory, views: Sequence[View]) -> Screen:
    screen = _showing(memory, [])
    screen.link = write_link(views)
    screen.board = render("positions", rows=positions.rows_of(views), link=screen.link)
    return screen


def _waiting(memory: Memory, text: str, missing: Sequence[str]) -> Screen:
    """An older result must not stay beside a drive that it was not computed for."""
    screen = _showing(memory, [])
    if memory.drive or memory.doubts:
        screen.board, screen.missing = _tabs(memory) + render("waiting", text=text), list(missing)
    return screen


def after_message(answer: ChatAnswer, earlier: object) -> Screen:
    memory, before = Memory.of(load_state(answer.state)), Memory.of(load_state(earlier))
    # What was only looked up on the way, such as a motor, goes below the answer.
    calls = sorted(answer.calls[-MOST_VIEWS:], key=lambda call: not takes_drive(call.tool))
    if memory.positions and memory.position is None:
        screen = _listing(memory, positions.views_of(memory))
    elif calls:
        screen = _showing(memory, [compute(View(call.tool, call.input)) for call in calls])
    elif (memory.drive, memory.options, memory.doubts) == (before.drive, before.options, before.doubts):
        screen = Screen(answer.state)
    else:
        screen = _waiting(memory, "Ответьте на вопрос в диалоге или заполните форму.", [])
    screen.state, screen.missing = answer.state, answer.missing
    screen.reply, screen.brief, screen.headline = map(tied, (answer.reply, answer.brief, answer.headline))
    screen.engine, screen.suggestions = answer.engine, answer.suggestions
    screen.marks = [marks.shown(each, memory) for each in answer.marks]
    return screen


def _selection_for(memory: Memory) -> View:
    options = {name: memory.options.get(name) for name in form.OPTIONS} | {"families": form.wanted_families(memory)}
    return View("select_coupling", memory.drive | {name: value for name, value in options.items() if value})


def _views_for(memory: Memory, on_show: Sequence[View]) -> list[View]:
    """The calculations on show for the edited drive; a selection if they are not about a drive at all."""
    views: list[View] = []
    for view in on_show:
        if view.tool == "select_coupling" or not takes_drive(view.tool):
            continue
        own = {name: value for name, value in view.input.items() if name not in Drive.model_fields}
        drive = offsets_of(memory) if view.tool == "check_misalignment" else memory.drive
        again = View(view.tool, drive | own)
        views += [again] * (again not in views)
    if views:
        return views[:MOST_VIEWS]
    memory.task, memory.code = "select", None
    return [_selection_for(memory)]


def after_edit(typed: form.Typed, link: str, state: dict[str, Any] | None, opened: Collection[str] | None) -> Screen:
    """A bad value is marked in the form and changes nothing; a missing one is asked for."""
    try:
        memory, changes = form.edited(Memory.of(load_state(state)), typed)
    except InputError as error:
        if error.field == "state":
            raise
        return Screen(state, errors={each.field: each.message for each in error.problems})
    on_show = [] if changes.keys() & form.OPTIONS else read_link(link)
    if is_list(on_show):
        # The form shows the first position of a list.
        on_show, memory.position = on_show[:1], 0
    if doubt := next(iter(memory.doubts), None) or weighing.deciding_rival(
        Turn("", memory, Reading()), selecting.select
    ):
        memory.rivals = [each for each in memory.rivals if each is not doubt]
        memory.doubts, memory.asked = memory.doubts or [doubt], doubt.field
        screen = _waiting(memory, render_doubt(doubt), [doubt.field])
        screen.changes = changes
        return screen
    try:
        screen = _showing(memory, [compute(view) for view in _views_for(memory, on_show)], opened)
    except InputError as error:
        screen = _waiting(memory, " ".join(each.message for each in error.problems), error.missing)
        if not error.missing:
            screen.errors = {each.field: each.message for each in error.problems}
        # The same calculation goes on once the drive is mended.
        with suppress(InputError):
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
        if is_list(views):
            return _listing(memory if is_resumed else memory_of(views), views)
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

"""The results on show: computed again from their inputs each time, and rendered."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from assistant.dialogue.memory import Memory
from assistant.dialogue.state import TASKS, load_state, make_state
from tools.api import registry
from tools.api.check_misalignment import check_misalignment
from tools.base.errors import InputError
from tools.base.results import Candidate, Result
from tools.drive.fields import Drive
from web.page.form import OPTIONS
from web.page.links import View, is_list
from web.page.templating import render

# They answer a question about a selected coupling, and would be lost under the selection's long list.
_FOLLOW_UPS = ("service_data", "check_misalignment")


@dataclass(frozen=True, slots=True)
class Panel:
    view: View
    result: Result


def takes_drive(tool: str) -> bool:
    return tool == "check_misalignment" or issubclass(registry.find_tool(tool).input, Drive)


def memory_of(views: Sequence[View], state: object = None) -> Memory:
    """A conversation that goes on from these views. Unless they hold no drive, only the history is kept of `state`."""
    if is_list(views):
        positions = [memory_of([replace(each, title="")]).as_position() for each in views]
        return Memory(positions=positions).at(0, is_listed=True)
    view = next((each for each in views if takes_drive(each.tool)), None)
    if view is None:
        memory = Memory.of(load_state(state))
        memory.code = next((each.input["code"] for each in views if "code" in each.input), memory.code)
        return memory
    options = {name: view.input.get(name) for name in OPTIONS} if view.tool == "select_coupling" else {}
    made = make_state(view.drive, options, state)
    made |= {"task": TASKS.get(view.tool, "select"), "code": view.input.get("code")}
    if view.tool == "check_misalignment":
        made["code"] = check_misalignment.call(view.input).name
    return Memory.of(load_state(made))


def compute(view: View) -> Panel:
    """Raises `InputError`."""
    return Panel(view, registry.call(view.tool, view.input))


def render_board(panels: Sequence[Panel], opened: Collection[str] | None = None) -> str:
    """`opened` names the cards to unfold; by default the best one of each list."""
    return render("board", panels=sorted(panels, key=lambda each: each.view.tool not in _FOLLOW_UPS), opened=opened)


def candidates_of(result: Result) -> list[Candidate]:
    return [*getattr(result, "candidates", ()), *getattr(result, "slower", ())]


def render_card(view: View, family: str) -> str:
    """The inside of one card, which a long list leaves out until it is unfolded."""
    found = next((each for each in candidates_of(compute(view).result) if each.family == family), None)
    if found is None:
        raise InputError("family", "Такой муфты в этом подборе нет. Обновите страницу.")
    return render("card_body", view=view, candidate=found)

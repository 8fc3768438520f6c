"""What the page shows, as the part of its address after `#`. A link holds inputs, and never a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from assistant.dialogue.state import MOST_POSITIONS
from assistant.drawing.layout import lacks_gap
from tools.api.registry import find_tool
from tools.base.errors import InputError
from tools.base.inputs import Input
from tools.base.results import Candidate
from tools.drive.fields import FIELDS, Drive
from tools.drive.ranges import with_other_ends
from tools.drive.torque import has_torque
from web.page.fields import from_text, kinds, to_text

VERSION = "1"
MOST_VIEWS = 6
# Only read: a link of the first release has one end of a range as the field, and the other under this prefix.
_OTHER = "other."
_POSITION = "position"
_LONGEST_TITLE = 100


@dataclass(frozen=True, slots=True)
class View:
    """One call of a tool. Views that have a `title` are the positions of a list."""

    tool: str
    input: dict[str, Any]
    title: str = ""

    @property
    def drive(self) -> dict[str, Any]:
        return {name: value for name, value in self.input.items() if name in Drive.model_fields}


def write_link(views: Sequence[View]) -> str:
    pairs = []
    for view in views:
        pairs.append(("tool", view.tool))
        pairs += [(_POSITION, view.title)] * bool(view.title)
        for name, value in view.input.items():
            values = value if isinstance(value, list) else [value]
            pairs += [(name, to_text(each)) for each in values if each is not None]
    return urlencode([("v", VERSION), *pairs]) if pairs else ""


def link_to(tool: str, arguments: Mapping[str, Any]) -> str:
    return "#" + write_link([View(tool, dict(arguments))])


def catalog_link(family: str | None = None, variant: str | None = None, size: str | None = None) -> str:
    place = {"family": family, "variant": variant, "size": size}
    return "#" + urlencode({"v": VERSION, "page": "catalog"} | {name: each for name, each in place.items() if each})


def read_link(link: str) -> list[View]:
    """Each `tool` starts a view. Raises `InputError` for a link that this version did not write."""
    pairs = parse_qsl(link.removeprefix("#"))
    if not pairs:
        return []
    if pairs[0] != ("v", VERSION):
        raise InputError("link", "Ссылка повреждена или сделана другой версией программы.")
    views: list[View] = []
    for name, text in pairs[1:]:
        if name == "tool":
            views.append(View(find_tool(text).name, {}))
        elif not views or len(views) > MOST_POSITIONS:
            break
        elif name == _POSITION:
            views[-1] = replace(views[-1], title=text[:_LONGEST_TITLE])
        else:
            _take(views[-1], name, text)
    if not 0 < len(views) <= (MOST_POSITIONS if is_list(views) else MOST_VIEWS):
        raise InputError("link", "Ссылка повреждена: в ней не сказано, что считать, или расчётов слишком много.")
    return [_with_ranges(view) for view in views]


def is_list(views: Sequence[View]) -> bool:
    return bool(views) and all(each.title for each in views)


def _with_ranges(view: View) -> View:
    others = {name: view.input.pop(_OTHER + name) for name in FIELDS if _OTHER + name in view.input}
    return replace(view, input=with_other_ends(view.input, others))


def _take(view: View, name: str, text: str) -> None:
    model: type[Input] = find_tool(view.tool).input
    if name.startswith(_OTHER):
        view.input[name] = from_text(Drive, name.removeprefix(_OTHER), text, is_typed=False)
    elif kinds(model).get(name) == "array":
        view.input.setdefault(name, []).append(text)
    else:
        view.input[name] = from_text(model, name, text, is_typed=False)


def report_request(view: View, candidate: Candidate) -> dict[str, Any] | None:
    """What the report route needs for this card; None where there is no drive to write a calculation for."""
    if view.tool == "select_coupling":
        wishes = {name: value for name, value in view.input.items() if name != "limit"}
        return wishes | {"family": candidate.family}
    if has_torque(Drive.parse(view.drive)):
        return view.drive | {"code": candidate.code}
    if view.tool == "find_equivalents":
        return view.drive | {"replaces": view.input["code"], "family": candidate.family}
    return None


def draw_request(candidate: Candidate) -> dict[str, Any] | None:
    """None until a spacer's length is known. A GOST code does not hold it, and a size's name does not hold its hubs."""
    if lacks_gap(candidate):
        return None
    hubs = None if candidate.order_code else candidate.hub_option
    return {"code": candidate.code, "gap_mm": candidate.dimensions.gap_mm or None, "hub_option": hubs}

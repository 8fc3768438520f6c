"""What the page shows, as the part of its address after `#`. A link holds inputs, and never a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode

from assistant.dialogue.selecting import code_of
from tools.drive import Drive
from tools.errors import InputError
from tools.registry import find_tool
from tools.results import Candidate
from tools.torque import has_torque
from web.page.fields import from_text, kinds, to_text

VERSION = "1"
MOST_VIEWS = 6
_OTHER = "other."


@dataclass(frozen=True, slots=True)
class View:
    """One call of a tool. `other` holds the other ends of stated ranges, at which a selection must hold too."""

    tool: str
    input: dict[str, Any]
    other: dict[str, Any] = field(default_factory=dict)

    @property
    def drive(self) -> dict[str, Any]:
        return {name: value for name, value in self.input.items() if name in Drive.model_fields}

    @property
    def other_drive(self) -> dict[str, Any]:
        """The whole drive at the other end. With a power, a stated torque holds for one speed only."""
        drive = self.drive | self.other
        if "speed_rpm" in self.other and "power_kw" in drive:
            drive.pop("torque_nm", None)
        return drive


def write_link(views: Sequence[View]) -> str:
    pairs = []
    for view in views:
        pairs.append(("tool", view.tool))
        for name, value in (view.input | {_OTHER + name: end for name, end in view.other.items()}).items():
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
        elif not views or len(views) > MOST_VIEWS:
            break
        else:
            _take(views[-1], name, text)
    if not 0 < len(views) <= MOST_VIEWS:
        raise InputError("link", "Ссылка повреждена: в ней не сказано, что считать, или расчётов слишком много.")
    return views


def _take(view: View, name: str, text: str) -> None:
    model = find_tool(view.tool).input
    if name.startswith(_OTHER):
        name = name.removeprefix(_OTHER)
        view.other[name] = from_text(Drive, name, text)
    elif kinds(model).get(name) == "array":
        view.input.setdefault(name, []).append(text)
    else:
        view.input[name] = from_text(model, name, text)


def report_request(view: View, candidate: Candidate) -> dict[str, Any] | None:
    """What the report route needs for this card; None where there is no drive to write a calculation for."""
    if view.tool == "select_coupling":
        return view.input | {"family": candidate.family} | ({"other_end": view.other_drive} if view.other else {})
    code = code_of(candidate.model_dump())
    return view.drive | {"code": code} if has_torque(Drive.parse(view.drive)) else None

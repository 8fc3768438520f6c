"""Results cut to fit a model's context. Each cut leaves a path, by which the rest can be asked for.

A path is keys and indexes joined by dots, and may end in a start and a colon: `candidates.3`, `items.7:`.
"""

import json
import re
from collections.abc import Callable, Iterator
from copy import deepcopy
from typing import Any

from tools.base.errors import InputError, quoted

LIMIT_CHARS = 20_000
PART_TOOL = "get_part"
WORKING = ("checks", "steps", "design_steps", "hubs")
CUT_PROPERTIES = {
    "cut": {"type": "array", "items": {"type": "string"}, "description": f"Пути сокращённых частей, для {PART_TOOL}."},
    "cut_note": {"type": "string"},
}
_CHOICE = 3
# A path, its list, and the index that the list's first item has in the whole result.
_Listed = tuple[str, list[Any], int]
_NOTE = (
    "Результат сокращён: у частей, названных в cut, списки пусты или оборваны. Чтобы получить часть целиком, "
    f"вызовите {PART_TOOL} с тем же инструментом, теми же аргументами и её путём."
)


def brief(output: dict[str, Any]) -> dict[str, Any]:
    """Only lists get shorter, so the result still fits its tool's schema."""
    output = deepcopy(output)
    return _fitted(output, list(output.items()), 0)


def part(output: dict[str, Any], path: str) -> dict[str, Any]:
    value: Any = output
    found = re.fullmatch(r"(.+)\.([0-9]{1,6}):", path)
    whole, start = (found[1], int(found[2])) if found else (path, 0)
    try:
        for step in whole.split("."):
            value = value[int(step) if isinstance(value, list) and step.isdecimal() else step]
        if found and not isinstance(value, list):
            raise TypeError
    except (LookupError, TypeError, ValueError):
        raise InputError("path", f"В результате нет части {quoted(path)}. Возьмите путь из его поля cut.") from None
    value = deepcopy(value[start:] if found else value)
    return _fitted({"path": path, "value": value}, [(whole, value)], start)


def _fitted(result: dict[str, Any], roots: list[tuple[str, Any]], start: int) -> dict[str, Any]:
    """`start` is the index that the first item of a root has in the whole result."""
    if _size(result) <= LIMIT_CHARS:
        return result
    result |= {"cut": [], "cut_note": _NOTE}
    listed = [(path, value, start) for path, value in roots if isinstance(value, list)]
    items = [
        (f"{path}.{start + index}", item)
        for path, value, _ in listed
        for index, item in enumerate(value)
        if isinstance(item, dict) and any(item.get(key) and isinstance(item[key], list) for key in WORKING)
    ]
    # The best candidate's calculation is worth more than the fourth candidate, and less than the second.
    _drop_working(result, items[1:])
    _drop_ends(
        result, lambda: [each for each in listed if len(each[1]) > _CHOICE and isinstance(each[1][0], dict)], _CHOICE
    )
    _drop_working(result, items[:1])
    _drop_ends(result, lambda: [each for path, value in roots for each in _lists(path, value, start)], 1)
    if _size(result) > LIMIT_CHARS:
        raise InputError("", "Результат не удаётся сократить. Сузьте запрос.")
    return result


def _drop_working(result: dict[str, Any], items: list[tuple[str, dict[str, Any]]]) -> None:
    """The last item's goes first."""
    excess = _size(result) - LIMIT_CHARS
    for path, item in reversed(items):
        if excess <= 0:
            return
        before = _size(item)
        item.update({key: [] for key in WORKING if isinstance(item.get(key), list)})
        result["cut"].insert(0, path)
        excess -= before - _size(item) - _size([path])


def _drop_ends(result: dict[str, Any], find: Callable[[], list[_Listed]], least: int) -> None:
    """The longest list loses items until it is no longer the longest. A catalog page has 500, so not one by one."""
    while (excess := _size(result) - LIMIT_CHARS) > 0 and (lists := sorted(find(), key=lambda each: _size(each[1]))):
        path, longest, first = lists.pop()
        # Half of the excess, since the items' paths leave `cut` with them.
        wanted = min(excess // 2, _size(longest) - (_size(lists[-1][1]) if lists else 0))
        while wanted >= 0 and len(longest) > least:
            wanted -= _size(longest.pop())
        end, inside = first + len(longest), re.compile(rf"{re.escape(path)}\.(\d+)")
        kept = [each for each in result["cut"] if not ((found := inside.match(each)) and int(found[1]) >= end)]
        result["cut"] = [*kept, f"{path}.{end}:"]


def _lists(path: str, value: Any, start: int = 0) -> Iterator[_Listed]:
    """Those that can lose an item and keep one, so that asking for a part always gets further."""
    if isinstance(value, list) and len(value) > 1:
        yield path, value, start
    elif isinstance(value, list | dict):
        for key, each in enumerate(value, start) if isinstance(value, list) else value.items():
            yield from _lists(f"{path}.{key}", each)


def _size(value: object) -> int:
    """With the spaces that most clients put after commas and colons."""
    return len(json.dumps(value, ensure_ascii=False))

"""Results cut to fit a model's context. Each cut leaves a path, by which the rest can be asked for.

A path is keys and indexes joined by dots, and may end in a start and a colon: `candidates.3`, `items.7:`.
"""

import json
import re
from collections.abc import Iterator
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
    """First go the calculations of candidates, the last one's first; then the ends of the longest lists.

    `start` is the index that the first item of a root has in the whole result.
    """
    cut: dict[str, None] = {}

    def current() -> dict[str, Any]:
        return result | ({"cut": list(cut), "cut_note": _NOTE} if cut else {})

    items = [
        (index, f"{path}.{start + index}", item)
        for path, value in roots
        if isinstance(value, list)
        for index, item in enumerate(value)
        if isinstance(item, dict) and any(item.get(key) and isinstance(item[key], list) for key in WORKING)
    ]
    for _, path, item in sorted(items, key=lambda each: -each[0]):
        if _size(current()) <= LIMIT_CHARS:
            break
        item.update({key: [] for key in WORKING if isinstance(item.get(key), list)})
        cut = {path: None} | cut
    while _size(current()) > LIMIT_CHARS:
        lists = [each for path, value in roots for each in _lists(path, value, start)]
        if not lists:
            raise InputError("", "Результат не удаётся сократить. Сузьте запрос.")
        path, longest, first = max(lists, key=lambda each: _size(each[1]))
        longest.pop()
        end = first + len(longest)
        gone = re.compile(rf"{re.escape(path)}\.(?:{end}(?:\..*)?|{end + 1}:)")
        cut = {each: None for each in cut if not gone.fullmatch(each)} | {f"{path}.{end}:": None}
    return current()


def _lists(path: str, value: Any, start: int = 0) -> Iterator[tuple[str, list[Any], int]]:
    """Those that can lose an item and keep one, so that asking for a part always gets further."""
    if isinstance(value, list) and len(value) > 1:
        yield path, value, start
    elif isinstance(value, list | dict):
        for key, each in enumerate(value, start) if isinstance(value, list) else value.items():
            yield from _lists(f"{path}.{key}", each)


def _size(value: object) -> int:
    """With the spaces that most clients put after commas and colons."""
    return len(json.dumps(value, ensure_ascii=False))

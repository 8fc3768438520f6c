"""Finds the header among the first rows: below a title, and one to three rows high."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assistant.batch.grid import Row
from assistant.batch.headings import read_heading
from assistant.batch.spelled_units import unit_named

DUTY_ROLES = frozenset({"power_kw", "torque_nm", "motor", "pull_kn", "power_or_speed", "torque_or_temperature"})
LEADING_ROLES = DUTY_ROLES | {"text", "code"}
_NUMBER = re.compile(r"[-+−]?[\d\s.,]*\d")
_TALLEST = 3


class Header(NamedTuple):
    """Rows `start` up to `end` of the rows that were searched."""

    start: int
    end: int
    titles: list[str]

    @property
    def roles(self) -> set[str]:
        return {role for title in self.titles if (role := read_heading(title).role)}

    @property
    def score(self) -> int:
        """Two for each thing understood, and one more for its unit."""
        found: dict[str, int] = {}
        for meaning in map(read_heading, self.titles):
            if meaning.role:
                found[meaning.role] = max(found.get(meaning.role, 0), 2 + bool(meaning.unit))
        return sum(found.values())


def has_number(row: Row) -> bool:
    return any(_NUMBER.fullmatch(cell.text) for cell in row.cells if cell.value != "")


def count_numbers(row: Row) -> int:
    return sum(bool(_NUMBER.fullmatch(text)) for text in own_texts(row))


def own_texts(row: Row) -> list[str]:
    return [text for cell in row.cells if not cell.merged and (text := cell.text)]


def find_header(rows: Sequence[Row], separator: str) -> Header | None:
    found = (_header(rows, start, end, separator) for start, end in _blocks(rows))
    best = max(found, key=lambda each: (each.score, each.start - each.end, -each.start), default=None)
    if best is None or not best.score:
        return None
    # Rows that lower the score still belong: «Подшипник» above «Температура», «кВА» below «Мощность».
    while best.end - best.start < _TALLEST and best.end < len(rows) and _holds_units(rows[best.end], best):
        best = _header(rows, best.start, best.end + 1, separator)
    while best.end - best.start < _TALLEST and best.start and _holds_groups(rows[best.start - 1], rows[best.start]):
        taller = _header(rows, best.start - 1, best.end, separator)
        if not taller.roles & LEADING_ROLES and not _has_merges(rows[best.start - 1 : best.end]):
            break
        best = taller
    return best


def _blocks(rows: Sequence[Row]) -> Iterator[tuple[int, int]]:
    for start, row in enumerate(rows):
        # A year may head a column, but only in a header of one row.
        if 2 * count_numbers(row) >= len(own_texts(row)):
            continue
        yield start, start + 1
        for end in range(start + 2, min(start + _TALLEST, len(rows)) + 1):
            if has_number(row) or not _is_heading_row(rows[end - 1]):
                break
            yield start, end


def _is_heading_row(row: Row) -> bool:
    """«1» and «2» may stand under «Вал»."""
    return all(text in ("1", "2") or not _NUMBER.fullmatch(text) for text in own_texts(row))


def _holds_units(row: Row, header: Header) -> bool:
    under = [row.at(index) for index, title in enumerate(header.titles) if read_heading(title).role]
    texts = [cell.text.strip("()[], ") for cell in under if not cell.merged and not cell.is_blank]
    return not has_number(row) and any(len(text) > 1 and unit_named(text) for text in texts)


def _holds_groups(upper: Row, lower: Row) -> bool:
    return upper.number + 1 == lower.number and len(own_texts(upper)) > 1 and not has_number(upper)


def _has_merges(rows: Sequence[Row]) -> bool:
    return any(cell.merged == "above" for row in rows for cell in row.cells)


def _header(rows: Sequence[Row], start: int, end: int, separator: str) -> Header:
    block = rows[start:end]
    titles: list[str] = []
    groups = [""] * len(block)
    is_merged = any(cell.merged for row in block for cell in row.cells)
    for index in range(max(len(row.cells) for row in block)):
        cells = [row.at(index) for row in block]
        parts = ["" if len(block) > 1 and cell.is_blank else cell.text for cell in cells]
        for level, part in enumerate(parts[:-1]):
            # CSV has no merged cells: a group's name stands over its first column alone.
            if part:
                groups[level:] = [part if any(parts[level + 1 :]) else "", *[""] * (len(block) - level - 1)]
            elif not is_merged and any(parts[level + 1 :]):
                parts[level] = groups[level]
        titles.append(_joined(list(dict.fromkeys(filter(None, parts)))))
    return Header(start, end, _rejoined(block[0], titles) if separator == "," and len(block) == 1 else titles)


def _joined(parts: list[str]) -> str:
    if len(parts) > 1 and unit_named(parts[-1].strip("()[]")) and len(parts[-1]) > 1 and parts[-1][0] not in "([":
        return f"{_joined(parts[:-1]).rstrip(',')}, {parts[-1]}"
    return ": ".join(part.rstrip(":") for part in parts) if parts[1:] else "".join(parts)


def _rejoined(row: Row, titles: list[str]) -> list[str]:
    """«Мощность, кВт» typed without quotes in a file of commas is one heading."""
    joined: list[str] = []
    for cell, title in zip(row.cells, titles, strict=True):
        before = read_heading(joined[-1]) if joined and str(cell.value)[:1] == " " and unit_named(title) else None
        whole = read_heading(f"{joined[-1]}, {title}") if before and before.role else None
        if before and whole and whole.field and (whole.role == before.role or "_or_" in before.role):
            joined[-1] = f"{joined[-1]}, {title}"
        else:
            joined.append(title)
    return joined

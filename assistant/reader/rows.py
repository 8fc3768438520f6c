"""Of a table of variants or of shafts, only the row that the user names is read."""

import re
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cache

from assistant.reader.draft import Draft, Edit, Piece
from assistant.reader.grids import Grid, Row, find_grids
from assistant.reader.spelling import pattern, stem

# Stands before a figure that is given for the coupling's own shaft.
AT_COUPLING = "◆"
_ORDINALS = ("перв", "втор", "трет", "четверт", "пят", "шест", "седьм", "восьм", "девят", "десят")
_ROMAN = ("i", "ii", "iii", "iv", "v")
_NTH = rf"((?<![\d,])\d\d?(?!\d|[,.]\d)|\b(?:{'|'.join(_ORDINALS)})(?:ь?[а-я]{{1,3}})\b|\b(?:iv|v|i{{1,3}})\b)"
_ENDING = r"(?:-?[а-я]{1,2}\b)?"
_SOURCES = {
    "nth": _NTH,
    "variant": rf"(?:вариант|\bвар\b|строк|позици|столб|колонк)[а-я.]*[ :№-]{{0,4}}(?:у меня |мой |будет )?{_NTH}"
    rf"|{_NTH}{_ENDING} (?:вар|строк|столб|колонк|позици)"
    rf"|(?:у меня|\bмой|\bмне|нужен|\bнаш|\bя)[ -]{{1,3}}{_NTH}(?! ?квт)"
    rf"|\b(?:нет|ой|не)\b\D{{0,40}}?\b((?:{'|'.join(_ORDINALS)})[оыи]й)\W*$",
    "shaft": rf"\bвал[а-я]{{0,2}} №? ?([1-5](?![\d,.]?\d)|(?:iv|v|i{{1,3}})\b)|{_NTH}{_ENDING} вал",
    "input": r"быстроход|входн|\bвходе?\b|ведущ|(?:перед|до) редуктор|двигател[а-я]* (?:и|с|-) редуктор",
    "middle": r"промежут",
    "output": r"тихоход|выходн(?![а-я]+ кон)|\bвыходе?\b|ведом|(?:после|за) редуктор"
    r"|редуктор[а-я]* (?:и|с|-) (?!двиг)",
    "motor": r"двиг|мотор|\bдв\b|\bэд\b",
    "load": r"барабан|рабоч|приводно|машин|конвейер|звездоч|исполнит|\bрм\b",
    "listed": r"^[ -]*((?:вариант|вал) ?№? ?(?:\d|[iv]{1,3})\b[^:\n=]{0,25}?"
    r"|(?:\d|[iv]{1,3})(?:-?й)? вал[^:\n=]{0,25}?)"
    r" ?[:-] ?(.*\d.*)$",
    "indexed": r"\b([тмрnω]) ?([1-5]|i{1,3}|iv|дв) ?= ?(\d(?:[\d,.]*\d)?(?: ?· ?10\S{1,3})?"
    r"(?: ?(?:к?вт|kw|к?н[·. ]?мм?|nm|rpm|об/мин|рад/с|мин-[1¹]|с-[1¹]|1/с))?)",
    "hertz": r"\b(?:гц|hz)\b",
    "stage": r"(?:u|i|η|кпд|передаточ)",
}
_PLACES = ("middle", "output", "input", "load", "motor")


@cache
def _regex(name: str) -> re.Pattern[str]:
    return pattern(_SOURCES[name], re.MULTILINE)


def _number(found: re.Match[str]) -> str:
    word = found[found.lastindex or 0]
    if word.isdecimal():
        return str(int(word))
    return str(
        1 + (_ROMAN.index(word) if word in _ROMAN else [word.startswith(each) for each in _ORDINALS].index(True))
    )


def names_of(grid: Grid) -> list[list[str]]:
    """For each row, what a user may call it: its number, its place in the drive, or its own words."""
    names = []
    for index, row in enumerate(grid.rows, 1):
        is_type = re.search(r"[^\W\d]\d|\d[^\W\d]|\d-\d", row.name)
        number = None if is_type else _regex("nth").search(row.name)
        places = [place for place in _PLACES if _regex(place).search(row.name)][:1] if is_of_shafts(grid) else []
        # «Насос П-2» is called «П-2».
        own = [re.sub(r"^[а-я]{5,} |[ ←]", "", row.name)] if is_type else []
        names.append([*([_number(number)] if number else [] if row.name else [str(index)]), *places, *own])
    if is_of_shafts(grid):
        inner = [each for each in names if not {"motor", "load"} & set(each)] or names
        for place, row_names in (("input", inner[0]), ("output", inner[-1]), ("load", names[-1]), ("motor", names[0])):
            if not any(place in each for each in names):
                row_names.append(place)
    return names


def is_of_shafts(grid: Grid) -> bool:
    return "вал" in grid.key or any("вал" in row.name or "ходн" in row.name for row in grid.rows)


def pick(names: Sequence[Sequence[str]], request: str, *, is_answer: bool = False) -> tuple[int, re.Match[str]] | None:
    """The row that the request names, and the words that do it. What is said of the coupling itself comes first."""
    is_shafts = any("output" in each for each in names)
    sentences = re.finditer(r"муфт(?:[^.\n;]|\.\d)*", request) if is_shafts else ()
    for start, end in (*reversed([each.span() for each in sentences]), (0, len(request))):
        for name, found in _mentions(request, start, end, is_shafts=is_shafts, is_answer=is_answer):
            if rows := [index for index, each in enumerate(names) if name in each]:
                return rows[0], found
    for index, each in enumerate(names):
        spaced = " ?".join(map(re.escape, each[-1])) if each and not (each[-1].isdecimal() or is_shafts) else ""
        if spaced and (own := re.search(spaced, request)):
            return index, own
    return None


def _mentions(
    request: str, start: int, end: int, *, is_shafts: bool, is_answer: bool
) -> Iterator[tuple[str, re.Match[str]]]:
    for found in reversed(list(_regex("shaft" if is_shafts else "variant").finditer(request, start, end))):
        yield _number(found), found
    for place in _PLACES if is_shafts else ():
        is_said_of_coupling = start > 0 or request.startswith("муфт") or place not in ("motor", "load") or is_answer
        if is_said_of_coupling and (word := _regex(place).search(request, start, end)):
            yield place, word
    if is_answer and (number := _regex("nth").search(request, start, end)):
        yield _number(number), number


def read_tables(draft: Draft) -> tuple[Grid, Draft, bool] | None:
    """Puts each head before its value.

    Of a table that is a choice of rows it returns the table, the draft that it points into, and whether one was named.
    """
    grids = (list(find_grids(draft)) if "\n" in draft.folded else []) or [*_listed(draft)] or [*_indexed(draft)]
    if not grids:
        return None
    request = draft.folded
    for start, end in (span for grid in grids for span in grid.spans):
        request = request[:start] + " " * (end - start) + request[end:]
    edits: list[Edit] = []
    choice = None
    for grid in grids:
        names = names_of(grid)
        if named := _named_in_words(grid, request):
            choice = grid, copy(draft), True
            pieces = spelled(named, draft, with_name=True)
        elif len(grid.rows) == 1 or not all(names) or _is_a_plate(grid, draft):
            pieces = [piece for row in grid.rows for piece in spelled(row, draft, with_name=True)]
        else:
            row = _chosen(grid, names, request, draft.folded)
            choice = grid, copy(draft), row is not None
            pieces = spelled(row, draft, of_shafts=is_of_shafts(grid)) if row else []
        edits += [(span, pieces if span is grid.spans[0] else []) for span in grid.spans]
    draft.edit(sorted(edits, key=lambda edit: edit[0]))
    return choice


def _named_in_words(grid: Grid, request: str) -> Row | None:
    """«муфта нужна на тележку», under a list of a crane's mechanisms."""
    if len(grid.rows) < 3 or is_of_shafts(grid):
        return None
    wish = re.search(r"муфт[^.,;\n]*", request)
    wanted = {stem(word) for word in re.findall(r"[а-я]{4,}", wish[0])} if wish else set()
    shared = [len(wanted & {stem(word) for word in row.name.split()}) for row in grid.rows]
    return grid.rows[shared.index(max(shared))] if max(shared) and shared.count(max(shared)) == 1 else None


def _is_a_plate(grid: Grid, draft: Draft) -> bool:
    """A motor's plate has a line for each frequency of the mains."""
    return not grid.key and bool(_regex("hertz").search(draft.folded, *grid.spans[0]))


def _chosen(grid: Grid, names: list[list[str]], request: str, folded: str) -> Row | None:
    picked = pick(names, request)
    if picked:
        return grid.rows[picked[0]]
    # «тот, что на 11 кВт».
    powers = set(re.findall(r"\d+(?:[.,]\d+)?(?= ?квт)", request))
    marked = [row for row in grid.rows if "←" in row.name or powers & _powers(row, folded)]
    return marked[0] if len(marked) == 1 else None


def _powers(row: Row, folded: str) -> set[str]:
    cells = ([folded[slice(*piece)] for piece in cell if not isinstance(piece, str)] for cell in row.cells)
    return {cell[-1] for cell in cells if any("квт" in head for head in cell[:-1])}


def spelled(row: Row, draft: Draft, *, with_name: bool = False, of_shafts: bool = False) -> list[Piece]:
    """A row as «head: value;» pairs. A stage's ratio and efficiency are already in the figures of its shaft."""
    name, cells = row.title, row.cells
    is_type = re.search(r"[^\W\d] ?\d\d", row.name) and "вар" not in row.name
    pieces: list[Piece] = ["; ", *name, "; "] if is_type else ["; "]
    for cell in cells:
        head = cell[0] if isinstance(cell[0], str) else draft.folded[slice(*cell[0])]
        if not (of_shafts and _regex("stage").match(head)):
            owner: list[Piece] = (
                [*name, ": "] if with_name and not is_type and not row.name.isdecimal() and name else []
            )
            pieces += [*owner, f"{AT_COUPLING} " * of_shafts, *_assigned(cell, head), "; "]
    return pieces


def _assigned(cell: list[Piece], head: str) -> list[Piece]:
    """A letter or two are a symbol only before an equals sign."""
    return [" = " if each == ": " and len(head.strip()) <= 2 else each for each in cell]


def _listed(draft: Draft) -> Iterator[Grid]:
    """«Вал I: 7,1 кВт, 1455 об/мин», and a line like it for each shaft or variant."""
    lines = list(_regex("listed").finditer(draft.folded)) if "\n" in draft.folded else []
    lines = [line for line in lines if len(re.findall(r"\d+(?:[.,]\d+)?", line[2])) > 1 and line[2][0] != "ø"]
    if len(lines) > 1 and any(unit in lines[0][2] for unit in ("вт", "об", "н", "=")):
        yield Grid([line.span() for line in lines], "", [Row(line[1], [], [[line.span(2)]]) for line in lines])


def _indexed(draft: Draft) -> Iterator[Grid]:
    """«n1 = 1455, n2 = 364, T1 = 46, T2 = 177»: a kinematic calculation."""
    found = list(_regex("indexed").finditer(draft.folded)) if draft.folded.count("=") > 2 else []
    found = [each for each in found if draft.text[each.start()] not in "tт"]
    loaded = {each[2] for each in found if draft.text[each.start()] not in "nω" and each[2] != "дв"}
    if len(loaded) > 1:
        indices = sorted({each[2] for each in found}, key=lambda index: (index != "дв", index))
        rows = [
            Row(f"вал {index}", [], [[each.span(1), " = ", each.span(3)] for each in found if each[2] == index])
            for index in indices
        ]
        yield Grid([each.span() for each in found], "вал", rows)

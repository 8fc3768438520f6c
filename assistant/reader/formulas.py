"""A worked formula is read by its result, and a scheme's legend by its names."""

import re
from collections.abc import Iterator
from itertools import pairwise

from assistant.reader.draft import Draft, Edit, Piece
from assistant.reader.lexicon import numerals, units
from assistant.reader.spelling import pattern
from tools.base.patterns import lazy

_NUMBER = r"\d+(?:[.,]\d+)?"
_RIGHT_SIDE = lazy(r"[=≈≥](?P<side>(?:[^=≈≥≤<\n;,.]|(?<=\d)[.,](?=\d)|\.(?=[^\s\d])){1,120})(?P<next>(?=[=≈]))?")
_OPERATOR = pattern(r" ?(?:[·/^+√∛()\[\]]|(?<=[\d)] )[x:-](?= [\d(])|(?<=\d)x(?=\d)) ?")
_LEADING_NUMBER = lazy(rf" ?[-+]?{_NUMBER}(?: ?[·х] ?10\S{{1,4}})? ?")
_NEXT_VALUE = lazy(rf" ?{_NUMBER} ?[/+(]? ?[^\W\d]{{1,4}}\d? ?")
_LONG_WORD = lazy(r"[^\W\d]{7}")
_SYMBOLIC = pattern(r"[·/] ?\(?[^\W\d]|[^\W\d]\)? ?[·/]")
_FACTORED_TORQUE = pattern(
    rf"\b(?P<head>[тм] ?(?:р|расч?|м|мр)?\.? ?= ?)(?P<symbols>[^=\n]{{2,30}}= ?)?"
    rf"(?P<numbers>{_NUMBER}(?: ?[·x] ?{_NUMBER}){{1,3}}) ?[=≈] ?(?P<result>{_NUMBER} ?(?P<unit>к?н[·. ]?м)\b)"
)
_DRIVES_FIGURE = pattern(r" \d+ ?(?:квт|об/мин)")
_HAS_FACTOR = pattern(r"\bк")
_LARGEST_FACTOR = 4
_MOST_PARTS = 15
_PART = r"(?:электро)?двигател|муфт|редуктор|барабан|передач|конвейер|звездочк|вал|рам[аы]|тормоз|опор|шкив|насос"
_LEGEND_ITEM = pattern(
    rf"(?<![\w,.=-])(?P<number>\d\d?) ?- ?(?P<name>(?:[а-я-]+ ){{0,3}}?(?:{_PART})[а-я ]{{0,30}})[;,.\n ]*"
)
_NUMBERED_PART = pattern(
    rf"\b(?:{_PART})[а-я]*(?: [а-я]+)? (?P<number>\(\d\d?\)|\d\d?(?=[,.;)](?!\d)| [а-я]{{4}}| [иксн]а? |$))"
)


def read_by_results(draft: Draft) -> None:
    if "=" in draft.folded:
        draft.edit(_factors_apart(draft.folded))
        draft.edit(_without_working(draft.folded))


def _factors_apart(folded: str) -> Iterator[Edit]:
    """«Тр = k·T = 1,3·180 = 234 Н·м» states a factor and a rated torque."""
    for found in _FACTORED_TORQUE.finditer(folded) if "·" in folded or "х" in folded else ():
        numbers = re.compile(_NUMBER).finditer(folded, *found.span("numbers"))
        *factors, torque = sorted(numbers, key=lambda each: float(each[0].replace(",", ".")))
        is_factored = _HAS_FACTOR.search(found["symbols"]) if found["symbols"] else "р" in found["head"]
        if is_factored and all(1 <= float(each[0].replace(",", ".")) <= _LARGEST_FACTOR for each in factors):
            pieces: list[Piece] = ["; "]
            for index, factor in enumerate(sorted(factors, key=re.Match.start), 1):
                pieces += [f"k{index} = " if factors[1:] else "k = ", factor.span(), "; "]
            pieces += ["T = ", torque.span(), " ", found["unit"], "; Tр = ", found.span("result")]
            yield found.span(), pieces


def _without_working(folded: str) -> Iterator[Edit]:
    for found in _RIGHT_SIDE.finditer(folded):
        side, has_result = found["side"], found["next"] is not None
        if _is_working(side) and has_result:
            yield found.span(), []
        elif _DRIVES_FIGURE.search(side):
            continue
        elif _is_working(side) and _SYMBOLIC.search(side) and not re.fullmatch(rf" ?{_NUMBER} ?· ?d ?", side):
            yield found.span(), [" ¤ "]


def _is_working(side: str) -> bool:
    """«9550·4/1430» and «k·T»; but not «15 кВт/n» or «15/n», where a second figure begins."""
    number = _LEADING_NUMBER.match(side)
    unit = number and units().regex.match(side, number.end())
    is_spoken = side.strip().partition(" ")[0] in numerals()
    if unit or is_spoken or _NEXT_VALUE.fullmatch(side) or _LONG_WORD.search(side) or not _OPERATOR.search(side):
        return False
    return not number or " " not in _OPERATOR.sub("·", side.strip())


def without_legend(draft: Draft) -> None:
    if "муфт" in draft.folded and ("1" in draft.folded or "2" in draft.folded):
        draft.edit(_listed_legend(draft.folded))
        draft.edit(_numbers_of_parts(draft.folded))


def _listed_legend(folded: str) -> Iterator[Edit]:
    """«1 – двигатель; 2 – муфта; 3 – редуктор» becomes a chain of the parts."""
    items = list(_LEGEND_ITEM.finditer(folded)) if folded.count("-") > 2 else []
    if len(items) > 2 and all(0 < int(b["number"]) - int(a["number"]) < 3 for a, b in pairwise(items)):
        for item in items:
            yield item.span(), [item.span("name"), ". " if item is items[-1] else " → "]


def _numbers_of_parts(folded: str) -> Iterator[Edit]:
    """«двигатель 1, муфта 2, вал барабана 12»."""
    parts = list(_NUMBERED_PART.finditer(folded)) if re.search(r" \(?[12][ ,)]", folded) else []
    numbers = [int(each["number"].strip("()")) for each in parts]
    if len(set(numbers) & {1, 2, 3, 4}) > 1 and any(each[0].startswith("муфт") for each in parts):
        last = max(index for index, number in enumerate(numbers) if number <= 4)
        end = (folded + "\n").replace(". ", "\n ").index("\n", parts[last].end())
        yield from (
            (part.span("number"), [])
            for part, n in zip(parts, numbers, strict=True)
            if part.end() <= end and n <= _MOST_PARTS
        )

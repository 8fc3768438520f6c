"""A question narrower than its topic: its own sentence comes first, and so does the line that it is most like."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

from assistant.dialogue import likeness
from assistant.dialogue.signs import roots_of, words_of
from assistant.dialogue.subject import code_meant, family_of
from assistant.dialogue.turn import Turn
from catalog_db import catalog

# Among a detail's sequels, this stands for the answer of its own topic.
OWN_ANSWER = "+"


class Detail(NamedTuple):
    """`kinds` may hold families too. With none it holds for any coupling."""

    kinds: list[str]
    sequels: list[str]
    sentence: str


@cache
def details() -> dict[str, list[Detail]]:
    found = defaultdict(list)
    for line in Path(__file__).with_name("details.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, kinds, sequels, sentence = ("" if each == "-" else each for each in line.split(" | "))
            found[name].append(Detail(kinds.split(), sequels.split(), sentence))
    return dict(found)


def detail_of(turn: Turn, topic: str) -> Detail | None:
    rows = details().get(likeness.detail_of(turn.message, topic), [])
    own = _kind_and_family(turn) if any(each.kinds for each in rows) else set()
    return next((each for each in rows if not each.kinds or own.intersection(each.kinds)), None)


def _kind_and_family(turn: Turn) -> set[str]:
    family = family_of(code_meant(turn))
    return {family, catalog().families[family].kind} if family else set()


def asked_first(lines: list[str], question: str, *, is_led: bool = False) -> list[str]:
    """The first line is a title, and stays. Where the next `is_led` by a verdict, one shared word does not move it.

    >>> asked_first(["МУВП, детали.", "Число пальцев: 6.", "Длина втулки: 28 мм."], "какой длины втулки")[1]
    'Длина втулки: 28 мм.'
    """
    title, *rest = lines
    name = title.rpartition(", ")[0]
    asked = {each for each in _roots(question) - _roots(name) if len(each) > 3 or each.isdecimal()}
    shared = [asked & _roots(each) for each in rest]
    # A word that every line has tells none apart, and a figure is likelier to be wanted than words.
    scores = [
        sum(1 / sum(root in each for each in shared) for root in own) * (1.2 if re.search(r"\d", line) else 1)
        for own, line in zip(shared, rest, strict=True)
    ]
    if rest and max(scores) > max(scores[0], 2 * is_led):
        order = sorted(range(len(rest)), key=lambda at: scores[at] < max(scores))
        rest = [rest[at] for at in order]
    return [title, *rest]


def _roots(text: str) -> set[str]:
    return {*roots_of(words_of(text)), *re.findall(r"\d+", text)}

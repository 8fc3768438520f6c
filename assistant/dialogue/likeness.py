"""Finds what a question is about, and which of its words point at a coupling, by likeness to example questions.

The examples are in `benchmarks/questions/examples/`, and `likeness.npz` has the linear weights fitted to them.
numpy is imported only for a message that needs them.
"""

import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from assistant.dialogue import signs

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

WEIGHTS = Path(__file__).with_name("likeness.npz")
# A topic's weight is stored as a whole number of these.
STEP = 1 / 24
# Turns margins into chances; at this value they match how often held-out examples are found rightly.
_SHARPNESS = 5.6
# A sign that no example has still dilutes the others, so a message of strange words is like nothing.
_UNSEEN_RARITY = 5.0
_MOST_MATCHES = 12


class Match(NamedTuple):
    """`score` is a chance, from 0 to 1."""

    topic: str
    score: float


class _Model(NamedTuple):
    topics: list[str]
    rows: Mapping[str, int]
    rarities: "NDArray[np.float32]"
    weights: "NDArray[np.int8]"
    biases: "NDArray[np.float32]"
    pointing: Mapping[str, float]


@cache
def buttons() -> dict[str, str]:
    lines = Path(__file__).with_name("buttons.txt").read_text(encoding="utf-8").splitlines()
    return {topic: text for topic, _, text in (each.partition(" | ") for each in lines if each[:1] != "#")}


@cache
def _model() -> _Model:
    import numpy as np

    with np.load(WEIGHTS) as stored:
        topics, names, pointers = (stored[each].tobytes().decode().split("\n") for each in ("topics", "signs", "words"))
        rows = {name: row for row, name in enumerate(names)}
        pointing = dict(zip(pointers, stored["pointing"].tolist(), strict=True))
        return _Model(topics, rows, stored["rarities"], stored["weights"], stored["biases"], pointing)


def nearest(text: str) -> list[Match]:
    """Best first.

    >>> nearest("а сколько она весить будет?")[0].topic
    'mass'
    """
    model, found = _model(), signs.topic_signs(signs.words_of(text))
    rows = sorted(model.rows[each] for each in found if each in model.rows)
    rarities = model.rarities[rows]
    unseen = sum(each[0] in "ls" and each not in model.rows for each in found)
    length = math.sqrt(float(rarities @ rarities) + unseen * _UNSEEN_RARITY**2) or 1
    margins = rarities @ model.weights[rows] * (STEP / length) + model.biases
    odds = [math.exp(_SHARPNESS * each) for each in margins.tolist()]
    total = sum(odds)
    ranked = sorted(zip(odds, model.topics, strict=True), reverse=True)
    return [Match(topic, each / total) for each, topic in ranked[:_MOST_MATCHES]]


def pointing_words(text: str) -> str:
    """
    >>> pointing_words("а у второй какой вес"), pointing_words("после первого пуска")
    ('у второй', '')
    """
    weights, words = _model().pointing, signs.words_of(text)
    margins = (sum(weights.get(each, 0) for each in own) for own in signs.pointer_signs(words))
    return " ".join(word for word, margin in zip(words, margins, strict=True) if margin > 0)

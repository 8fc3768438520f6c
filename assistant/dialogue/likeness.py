"""Finds what a question is about, and which of its words point at a coupling, by likeness to example questions.

The examples are in `benchmarks/questions/examples/`, and `likeness.npz` has the linear weights fitted to them.
numpy is imported only for a message that needs them.
"""

import math
from collections import defaultdict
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
_LEAST_MARGIN = -0.25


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
    # By topic: each detail's name, with its rows, their weights and its bias.
    details: Mapping[str, list[tuple[str, "NDArray[np.int32]", "NDArray[np.float16]", float]]]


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
        details = defaultdict(list)
        parts = (stored[each] for each in ("detail_rows", "detail_weights", "detail_biases"))
        for name, *own in zip(stored["details"].tobytes().decode().split("\n"), *parts, strict=True):
            details[name.partition("/")[0]].append((name, *own))
        return _Model(topics, rows, stored["rarities"], stored["weights"], stored["biases"], pointing, details)


def _vector(text: str) -> tuple[list[int], "NDArray[np.float32]"]:
    """The rows of a text's signs, and their values."""
    model, found = _model(), signs.topic_signs(signs.words_of(text))
    rows = sorted(model.rows[each] for each in found if each in model.rows)
    rarities = model.rarities[rows]
    unseen = sum(each[0] in "ls" and each not in model.rows for each in found)
    return rows, rarities / (math.sqrt(float(rarities @ rarities) + unseen * _UNSEEN_RARITY**2) or 1)


def nearest(text: str) -> list[Match]:
    """Best first.

    >>> nearest("а сколько она весить будет?")[0].topic
    'mass'
    """
    model, (rows, values) = _model(), _vector(text)
    margins = values @ model.weights[rows] * STEP + model.biases
    odds = [math.exp(_SHARPNESS * each) for each in margins.tolist()]
    total = sum(odds)
    ranked = sorted(zip(odds, model.topics, strict=True), reverse=True)
    return [Match(topic, each / total) for each, topic in ranked[:_MOST_MATCHES]]


def detail_of(text: str, topic: str) -> str:
    """`topic/detail` where the question is narrower than its topic, or else empty."""
    rows, values = _vector(text)
    own = dict(zip(rows, values.tolist(), strict=True))
    margins = []
    for name, known, weights, bias in _model().details.get(topic, ()):
        pairs = zip(known.tolist(), weights.tolist(), strict=True)
        margins.append((bias + sum(own.get(row, 0) * weight for row, weight in pairs), name))
    margin, name = max(margins, default=(0, ""))
    return name if margin > _LEAST_MARGIN else ""


def pointing_words(text: str) -> str:
    """
    >>> pointing_words("а у второй какой вес"), pointing_words("после первого пуска")
    ('у второй', '')
    """
    weights, words = _model().pointing, signs.words_of(text)
    margins = (sum(weights.get(each, 0) for each in own) for own in signs.pointer_signs(words))
    return " ".join(word for word, margin in zip(words, margins, strict=True) if margin > 0)

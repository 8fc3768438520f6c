"""A learned tagger's opinion of each figure. Where it is sure that the rules are wrong, the message is settled anew.

It is a logistic model over `evidence.py`, whose weights `make tagger` fits to model-labelled conversations. It only
says which field a typed number belongs to, if any; it never makes a number.
"""

import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from assistant.reader.evidence import LABELS, NONE, OTHER, Evidence, evidence_of
from assistant.reader.figures import Figure
from assistant.reader.reading import Reading
from assistant.reader.scene import Scene, role_of

WEIGHTS = Path(__file__).with_name("vocabulary") / "weights.tsv"
# A fact weighs for a label, for any label of the drive, and for the label that the rules gave.
ANY, RULED, RELATION = "+", "=", "&"
Weights = Mapping[str, Mapping[str, float]]
# From the first it overrules; from the second it only calls a figure that was taken into doubt.
SURE, DOUBTFUL = 0.7, 0.55
_MOST_FIGURES = 120
_SIDES = {"d1": "first", "d2": "second"}


class Opinion(NamedTuple):
    label: str
    chance: float


@cache
def _weights() -> Weights:
    rows = (line.split("\t") for line in WEIGHTS.read_text(encoding="utf-8").splitlines())
    return {fact: dict(zip(rest[::2], map(float, rest[1::2]), strict=True)) for fact, *rest in rows}


def chances(evidence: Evidence, weights: Weights) -> dict[str, float]:
    sums: dict[str, float] = {}
    for fact in evidence.facts:
        for key, weight in weights.get(fact, {}).items():
            sums[key] = sums.get(key, 0) + weight
    scores = {
        label: sum(sums.get(key, 0) for key in keys_of(label, evidence.ruled))
        + sum(weights.get(each, {}).get(RELATION, 0) for each in relations)
        for label, relations in evidence.relations.items()
    }
    top = max(scores.values())
    total = sum(math.exp(score - top) for score in scores.values())
    return {label: math.exp(score - top) / total for label, score in scores.items()}


def keys_of(label: str, ruled: str) -> tuple[str, ...]:
    return (label,) + (ANY,) * (label != NONE) + (RULED,) * (label == ruled)


def dissent(evidence: Evidence, weights: Weights) -> Opinion | None:
    best = Opinion(*max(chances(evidence, weights).items(), key=lambda each: each[1]))
    is_heard = best.chance >= (DOUBTFUL if best.label == NONE else SURE)
    return best if is_heard and best.label not in (evidence.ruled, OTHER) else None


def opinions(scene: Scene, reading: Reading) -> dict[int, Opinion]:
    """By the figure's place, where the tagger differs. A tidy message is left to the rules."""
    is_tidy = not reading.unknown_words and all(each.status == "placed" for each in scene.figures)
    if is_tidy or not 0 < len(scene.figures) <= _MOST_FIGURES:
        return {}
    found = (dissent(each, _weights()) for each in evidence_of(scene, reading))
    return {index: opinion for index, opinion in enumerate(found) if opinion}


def heed(scene: Scene, heard: Mapping[int, Opinion]) -> None:
    for index, opinion in heard.items():
        figure = scene.figures[index]
        if opinion.label != NONE:
            _relabel(figure, opinion.label)
        elif opinion.chance >= SURE:
            figure.leave_out("owner")
        else:
            figure.is_guess = True


def _relabel(figure: Figure, label: str) -> None:
    """The reply then says how the figure was taken."""
    figure.become(role_of(LABELS[label][0]), "unnamed")
    figure.replaced, figure.is_guess, figure.plain, figure.owner, figure.link = False, False, True, "", ""
    figure.marks |= {"answer"}
    if label in _SIDES:
        figure.side, figure.tags = _SIDES[label], frozenset({"shaft"})
    if figure.kind == "time":
        figure.unit = ""

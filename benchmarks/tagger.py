"""Fits the weights of the reader's tagger: `make tagger`. It prints how it does on conversations held out of the fit.

`marked.txt` has a model-labelled conversation a line, with ` >> ` between turns and `{label number}` round each input.
The corpus is fitted too, with the rules' own verdicts as labels, since it is wholly right.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from assistant.chat import answer
from assistant.evaluation import CORPUS, evaluate, load_cases
from assistant.reader import Reading, read, second_opinion
from assistant.reader.evidence import LABELS, NONE, OTHER, Evidence, evidence_of
from assistant.reader.reading import Scalar
from assistant.reader.scene import Scene
from assistant.reader.second_opinion import RELATION, SURE, WEIGHTS, Weights, chances, dissent, keys_of

_MARK = re.compile(r"\{(\w+) ([^{}]+)\}")
_EPOCHS, _RATE, _DECAY = 6, 0.12, 2e-4
_LEAST_SEEN, _LEAST_WEIGHT = 3, 0.04
_MOST_MENDS = 12


class Example(NamedTuple):
    """Any of `labels` is right."""

    evidence: Evidence
    labels: frozenset[str]


class _Watcher:
    """Stands in for the tagger, and keeps what it would have seen."""

    def __init__(self) -> None:
        self.seen: list[list[Evidence]] = []

    def __call__(self, scene: Scene, reading: Reading) -> dict[int, second_opinion.Opinion]:
        self.seen.append(evidence_of(scene, reading))
        return {}


def _unmarked(turn: str) -> tuple[str, dict[range, str]]:
    text, marks, end = "", {}, 0
    for found in _MARK.finditer(turn):
        text += turn[end : found.start()]
        marks[range(len(text), len(text) + len(found[2]))] = found[1]
        text, end = text + found[2], found.end()
    return text + turn[end:], marks


def _allowed(mark: str, evidence: Evidence) -> frozenset[str]:
    """The marks do not tell a top speed from a speed, or a load's torque from the motor's, as the rules do."""
    labels = {"d1", "d2"} if mark == "dd" else {mark if mark in LABELS or mark == NONE else OTHER}
    if mark != NONE and OTHER in (evidence.ruled, mark) and evidence.ruled != NONE:
        labels.add(evidence.ruled)
    return frozenset(labels & evidence.relations.keys() or {OTHER})


def _conversation(line: str) -> Iterator[Example]:
    """Each turn is read with the drive that the marks of the earlier ones give."""
    known: dict[str, Scalar] = {}
    for turn in line.replace("\\n", "\n").replace("\\t", "\t").split(" >> "):
        text, marks = _unmarked(turn)
        wanted = ("power_kw", "speed_rpm", "shaft1_mm")["torque_nm" in known :]
        with patch.object(second_opinion, "opinions", watcher := _Watcher()):
            reading = read(text, known, next((name for name in wanted if known and name not in known), ""))
        stated: dict[str, Scalar] = {}
        for quantity, evidence in zip(reading.quantities, watcher.seen[0], strict=True):
            mark = next((each for place, each in marks.items() if set(place) & set(range(*quantity.span))), NONE)
            labels = _allowed(mark, evidence)
            # A figure that restates another is right either way.
            is_twin = any(quantity.value == each.value for each in reading.quantities if each is not quantity)
            if not (is_twin or quantity.value in known.values()) or mark != NONE:
                yield Example(evidence, labels)
            stated |= {LABELS[each][0]: float(quantity.value) for each in labels & LABELS.keys()}
        known |= stated | {"last": next(iter(stated)) if len(stated) == 1 else ""}


def _corpus() -> list[Example]:
    """The conversations that the rules alone read right."""
    examples = []
    with patch.object(second_opinion, "opinions", watcher := _Watcher()):
        for outcome in evaluate(load_cases(CORPUS), answer):
            seen = {repr(each): each for message in watcher.seen for each in message if not outcome.faults}
            examples += [Example(each, frozenset({each.ruled})) for each in seen.values()]
            watcher.seen.clear()
    return examples


def fit(examples: list[Example], kept: list[Example]) -> Weights:
    """Stochastic gradient descent with Adagrad. It goes on until it overrules none of `kept`."""
    seen = Counter(fact for each in examples + kept for fact in each.evidence.facts)
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    squares: dict[tuple[str, str], float] = defaultdict(float)

    def nudge(fact: str, key: str, slope: float) -> None:
        squares[fact, key] += slope**2
        own = weights[fact].get(key, 0)
        weights[fact][key] = own * (1 - _DECAY) + _RATE * slope / (squares[fact, key] + 0.3) ** 0.5

    def learn(example: Example) -> None:
        evidence, slopes = example.evidence, defaultdict[str, float](float)
        chance = chances(evidence, weights)
        right = sum(chance[each] for each in example.labels) or 1e-12
        for label, own in chance.items():
            if abs(slope := own / right * (label in example.labels) - own) > 0.003:
                for key in keys_of(label, evidence.ruled):
                    slopes[key] += slope
                for relation in evidence.relations[label]:
                    nudge(relation, RELATION, slope)
        for fact in (each for each in evidence.facts if seen[each] >= _LEAST_SEEN):
            for key, slope in slopes.items():
                nudge(fact, key, slope)

    rng = random.Random(0)
    for _ in range(_EPOCHS):
        for each in rng.sample(examples + kept, len(examples) + len(kept)):
            learn(each)
    for _ in range(_MOST_MENDS):
        pruned = _pruned(weights)
        if not (overruled := [each for each in kept if dissent(each.evidence, pruned)]):
            break
        for each in overruled:
            learn(each)
    return _pruned(weights)


def _pruned(weights: Weights) -> Weights:
    rows = {
        fact: {key: round(weight, 2) for key, weight in own.items() if abs(weight) >= _LEAST_WEIGHT}
        for fact, own in weights.items()
    }
    return {fact: own for fact, own in rows.items() if own}


def _report(conversations: list[list[Example]], weights: Weights) -> None:
    def label(evidence: Evidence) -> str:
        opinion = dissent(evidence, weights)
        return opinion.label if opinion and opinion.chance >= SURE else evidence.ruled

    by_rules = sum(all(one.evidence.ruled in one.labels for one in each) for each in conversations)
    with_tagger = sum(all(label(one.evidence) in one.labels for one in each) for each in conversations)
    print(f"Of {len(conversations)} held out, wholly right: {by_rules} by rules, {with_tagger} with the tagger.")


def main() -> None:
    lines = Path(__file__).with_name("marked.txt").read_text(encoding="utf-8").splitlines()
    conversations, corpus = [list(_conversation(line)) for line in lines], _corpus()
    trained = [one for index, each in enumerate(conversations) if index % 8 for one in each]
    _report(conversations[::8], fit(trained, corpus))
    weights = fit([one for each in conversations for one in each], corpus)
    rows = (
        "\t".join([fact, *(f"{key}\t{weight:g}" for key, weight in own.items())])
        for fact, own in sorted(weights.items())
    )
    WEIGHTS.write_text("\n".join(rows) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()

"""Finds what a question is about, by its likeness to the examples in `questions.txt`.

A text is a bag of word stems, pairs of neighbouring stems, and letter triples, which forgive typos. A feature weighs
the more, the fewer topics have it. A topic scores by its nearest example and by all its examples together.
"""

import math
import re
from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from assistant.reader.spelling import stem

_EXAMPLES = Path(__file__).with_name("questions.txt")
_WORD = re.compile(r"[а-яa-z]+\d*|\d+")
# These are in questions of every kind.
_FILLERS = """
    а и ну вот же ли бы то у в во на с со по к о об она он оно ее её ей нее ней его него ему эта этой эту это этот этого
    там тут мне нам нас я мы вы вас ты муфта муфты муфту муфте муфтой пожалуйста подскажи подскажите скажи скажите
    вообще еще слушай тогда ведь просто
"""
_EMPTY = frozenset(_FILLERS.split())
_WEIGHTS = {"w": 1.0, "p": 0.6, "t": 0.3}
_NEAREST_SHARE = 0.55
Vector = dict[str, float]


class Match(NamedTuple):
    """`score` runs from 0 to 1."""

    topic: str
    score: float


class _Index(NamedTuple):
    rarity: dict[str, float]
    unseen: float
    # For each feature: an example's number, or a topic, with the feature's weight there.
    examples: dict[str, list[tuple[int, float]]]
    topics: dict[str, list[tuple[str, float]]]
    topic_of: list[str]


@cache
def examples() -> dict[str, list[str]]:
    """By topic. The first is fit to be offered as a button."""
    found: dict[str, list[str]] = defaultdict(list)
    for line in _EXAMPLES.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            topic, _, texts = line.partition("|")
            found[topic.strip()] += (each.strip() for each in texts.split(";"))
    return dict(found)


def _features(text: str) -> set[str]:
    words = ["0" if each.isdecimal() else each for each in _WORD.findall(text.lower().replace("ё", "е"))]
    stems = [stem(each) for each in words if each not in _EMPTY]
    found = {f"w{each}" for each in stems} | {f"p{one} {two}" for one, two in pairwise(stems)}
    return found | {f"t{f'_{each}'[at : at + 3]}" for each in stems for at in range(len(each) - 1)}


def _unit(vector: Vector) -> Vector:
    length = math.hypot(*vector.values()) or 1
    return {feature: weight / length for feature, weight in vector.items()}


@cache
def _index() -> _Index:
    bags = [(topic, _features(text)) for topic, texts in examples().items() for text in texts]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for topic, bag in bags:
        counts[topic].update(bag)
    spread = Counter(feature for own in counts.values() for feature in own)
    rarity = {each: _WEIGHTS[each[0]] * math.log(1 + len(counts) / count) for each, count in spread.items()}
    index = _Index(rarity, math.log(1 + len(counts)) / 2, defaultdict(list), defaultdict(list), [])
    for number, (topic, bag) in enumerate(bags):
        index.topic_of.append(topic)
        for feature, weight in _unit({each: rarity[each] for each in bag}).items():
            index.examples[feature].append((number, weight))
    for topic, own in counts.items():
        for feature, weight in _unit({each: rarity[each] * math.sqrt(count) for each, count in own.items()}).items():
            index.topics[feature].append((topic, weight))
    return index


def nearest(text: str) -> list[Match]:
    """Best first.

    >>> nearest("а сколько она весить будет?")[0].topic
    'mass'
    """
    index = _index()
    asked = _unit({each: index.rarity.get(each, _WEIGHTS[each[0]] * index.unseen) for each in _features(text)})
    by_example: dict[int, float] = defaultdict(float)
    by_topic: dict[str, float] = defaultdict(float)
    for feature, weight in asked.items():
        for number, own in index.examples.get(feature, ()):
            by_example[number] += weight * own
        for topic, own in index.topics.get(feature, ()):
            by_topic[topic] += weight * own
    best: dict[str, float] = defaultdict(float)
    for number, score in by_example.items():
        best[index.topic_of[number]] = max(best[index.topic_of[number]], score)
    # A topic's whole vector is long, so even its own example comes to about half of it.
    scores = {
        topic: _NEAREST_SHARE * best[topic] + (1 - _NEAREST_SHARE) * min(2 * by_topic[topic], 1) for topic in best
    }
    return [Match(*each) for each in sorted(scores.items(), key=lambda each: (-each[1], each[0]))]

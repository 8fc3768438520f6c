"""Finds what a question is about, by its likeness to the examples in `questions.txt`.

A text is a bag of word stems, their meanings from `synonyms.txt`, pairs of those, and letter triples, which forgive
typos. A feature weighs the more, the fewer topics it is spread over.
A topic scores by its nearest example and by all its examples together.
"""

import marshal
import math
import re
import sys
from collections import Counter, defaultdict
from functools import cache, lru_cache
from itertools import combinations, pairwise
from pathlib import Path
from typing import NamedTuple

from assistant.reader import spelling
from assistant.reader.spelling import stem
from catalog_db import store
from catalog_db.sealed import read_sealed, write_sealed

_EXAMPLES = Path(__file__).with_name("questions.txt")
_SYNONYMS = Path(__file__).with_name("synonyms.txt")
_WORD = re.compile(r"[а-яa-z]+\d*|\d+")
# These are in questions of every kind.
_FILLERS = """
    а и ну вот же ли бы то у в во на с со по к о об он оно ее её ей нее ней его него ему эта этой эту это этот этого
    там тут мне нам нас я мы вы вас ты муфта муфты муфту муфте муфтой пожалуйста подскажи подскажите скажи скажите
    вообще еще слушай тогда ведь просто
"""
_EMPTY = frozenset(_FILLERS.split())
# By a feature's first letter: a stem, its beginning, a triple, a meaning, two neighbours, two meanings anywhere.
_WEIGHTS = {"w": 1.1, "b": 0.7, "t": 0.4, "m": 1.0, "p": 0.8, "c": 0.6}
_NEAREST_SHARE = 0.35
# A feature seen once is less sure a sign than its spread would say.
_DOUBT = 0.5
_FULL_TOPIC, _PRIOR = 50, 0.3
# This near to an example, a question is that example.
_SAME = 0.95
_MOST_WORDS = 60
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


@cache
def _meanings() -> dict[str, str]:
    lines = (each.partition("|") for each in _SYNONYMS.read_text(encoding="utf-8").splitlines() if each[:1] != "#")
    return {word: meaning.strip() for meaning, _, words in lines for word in words.split()}


@lru_cache(maxsize=16384)
def _word(word: str) -> tuple[str, str, frozenset[str]]:
    """Its stem, its meaning if it has one, and its own features."""
    known, own = _meanings(), stem(word)
    beginnings = (f"={word}", *(word[:length] for length in range(min(len(word), 16), 2, -1)))
    meaning = next((known[each] for each in beginnings if each in known), "")
    triples = (f"t{f'_{own}'[at : at + 3]}" for at in range(len(own) - 1))
    return own, meaning, frozenset((f"w{own}", f"b{own[:4]}", *triples))


def _features(text: str) -> set[str]:
    typed = ["0" if each.isdecimal() else each for each in _WORD.findall(text.lower().replace("ё", "е"))]
    words = [found for each in typed[-_MOST_WORDS:] if each not in _EMPTY and (found := _word(each))[1] != "-"]
    meanings = sorted({meaning for _, meaning, _ in words if meaning})
    return {
        *(feature for _, _, own in words for feature in own),
        *(f"m{each}" for each in meanings),
        *(f"c{one} {two}" for one, two in combinations(meanings, 2)),
        *(f"p{one} {two}" for one, two in pairwise(meaning or own for own, meaning, _ in words)),
    }


def _rarity(counts: list[int], topic_count: int) -> float:
    """`counts` are of the examples that have a feature, by topic."""
    total = sum(counts)
    spread = math.exp(-sum(each * math.log(each / total) for each in counts) / total) if len(counts) > 1 else 1
    return math.log(1 + topic_count / spread) * total / (total + _DOUBT)


def _unit(vector: Vector) -> Vector:
    length = math.hypot(*vector.values()) or 1
    return {feature: weight / length for feature, weight in vector.items()}


@cache
def _index() -> _Index:
    """Building it takes longer than the rest of a start, so it is kept on disk, with the hash of its sources."""
    sources = (_EXAMPLES, _SYNONYMS, Path(__file__), Path(spelling.__file__))
    key = store.fingerprint([sys.version.encode(), *(each.read_bytes() for each in sources)]).encode()
    try:
        path = store.cache_folder() / "questions"
    except RuntimeError:
        return _built()
    if (stored := read_sealed(path)) and stored.startswith(key):
        return _Index(*marshal.loads(stored[len(key) :]))
    index = _built()
    write_sealed(path, key + marshal.dumps(tuple(index)))
    return index


def _built() -> _Index:
    bags = [(topic, _features(text)) for topic, texts in examples().items() for text in texts]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for topic, bag in bags:
        counts[topic].update(bag)
    spread: dict[str, list[int]] = defaultdict(list)
    for own in counts.values():
        for feature, count in own.items():
            spread[feature].append(count)
    rarity = {each: _WEIGHTS[each[0]] * _rarity(seen, len(counts)) for each, seen in spread.items()}
    index = _Index(rarity, math.log(1 + len(counts)) / 3, defaultdict(list), defaultdict(list), [])
    for number, (topic, bag) in enumerate(bags):
        index.topic_of.append(topic)
        for feature, weight in _unit({each: rarity[each] for each in bag}).items():
            index.examples[feature].append((number, weight))
    for topic, own in counts.items():
        # A topic with few examples has a short vector, which any one of its words would match too well.
        share = min(len(examples()[topic]) / _FULL_TOPIC, 1) ** _PRIOR
        for feature, weight in _unit({each: rarity[each] * math.sqrt(count) for each, count in own.items()}).items():
            index.topics[feature].append((topic, weight * share))
    return index._replace(examples=dict(index.examples), topics=dict(index.topics))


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
    scores |= {topic: score for topic, score in best.items() if score > _SAME}
    return [Match(*each) for each in sorted(scores.items(), key=lambda each: (-each[1], each[0]))]

"""Marked conversations, and the corpus, as the tagger sees them.

A file in `marked/` has a conversation a line, with ` >> ` between turns, and `{label text}` round each input. The
labels are those of `assistant/reader/evidence.py`, with `dd` for both shafts.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from assistant.chat import answer
from assistant.evaluation import CORPUS, Case, evaluate, load_cases
from assistant.reader import Quantity, Reading, read, second_opinion
from assistant.reader.evidence import (
    FLAGS,
    LABELS,
    NONE,
    OTHER,
    PLACES,
    WORD_LABELS,
    Evidence,
    FigureEvidence,
    evidence_of,
    label_of,
)
from assistant.reader.reading import Scalar, Span
from assistant.reader.scene import Scene
from tools.base import units

_MARK = re.compile(r"\{(\w+) ([^{}]+)\}")
_FOLDER = Path(__file__).with_name("marked")
# This file marks no words, and has `x` for every one of these labels.
_COARSE_FILE = "numbers.txt"
_FINE = frozenset({"m", "e", "b", "B", "bt", "r", "a", "z", "ts", OTHER})


class Turn(NamedTuple):
    text: str
    marks: dict[Span, str]
    known: dict[str, Scalar]
    asked: str


class Example(NamedTuple):
    """A figure is right with any of its `labels`. `words` holds each step's label, of those that are `judged`."""

    evidence: Evidence
    labels: list[frozenset[str]]
    words: list[str]
    judged: frozenset[str]
    turn: Turn | None = None


class _Seen(NamedTuple):
    evidence: Evidence
    values: list[float]
    is_wanted: bool
    unsaid: frozenset[str]


class _Watcher:
    """Stands in for the tagger, and keeps what it would have seen."""

    def __init__(self) -> None:
        self.seen: list[_Seen] = []

    def __call__(self, scene: Scene, reading: Reading) -> None:
        values = [each.value for each in scene.figures]
        said = {reading.options.get("place"), *(label for label, name in FLAGS.items() if reading.drive.get(name))}
        is_wanted = second_opinion.is_wanted(scene, reading)
        self.seen.append(_Seen(evidence_of(scene, reading), values, is_wanted, frozenset(WORD_LABELS) - said))


def marked() -> list[list[Example]]:
    return [
        list(conversation(line, is_coarse=path.name == _COARSE_FILE))
        for path in sorted(_FOLDER.glob("*.txt"))
        for line in path.read_text(encoding="utf-8").splitlines()
    ]


def corpus() -> list[Example]:
    """Where the rules alone read a conversation right, their verdicts are its labels."""
    found = {}
    with patch.object(second_opinion, "opinion_of", watcher := _Watcher()):
        for outcome in evaluate(load_cases(CORPUS), answer):
            for evidence, values, _, unsaid in (each for each in watcher.seen if each.is_wanted):
                labels = [
                    _by_value(figure, value, values, outcome.case) if outcome.faults else frozenset({figure.ruled})
                    for figure, value in zip(evidence.figures, values, strict=True)
                ]
                found[repr(evidence)] = Example(evidence, labels, [], frozenset() if outcome.faults else unsaid)
            watcher.seen.clear()
    return list(found.values())


def _by_value(figure: FigureEvidence, value: float, values: list[float], case: Case) -> frozenset[str]:
    """A case labels only its last drive, so a figure that is not in it may have been right when it was sent."""
    drive = {name: each for name, each in (case.drive or {}).items() if isinstance(each, float)}
    labels = {label_of(name) for name, each in drive.items() if units.agree(each, value, 0.005)}
    if labels & figure.relations.keys():
        return frozenset(labels & figure.relations.keys() | ({NONE} if values.count(value) > len(labels) else set()))
    is_whole = drive and len(case.say) == 1 and not case.more_allowed
    return frozenset({NONE} if is_whole and figure.ruled != OTHER else figure.relations)


def conversation(line: str, *, is_coarse: bool) -> Iterator[Example]:
    """Each turn is read with the drive that the marks of the earlier ones give."""
    known: dict[str, Scalar] = {}
    for marked_text in line.replace("\\n", "\n").replace("\\t", "\t").split(" >> "):
        wanted = ("power_kw", "speed_rpm", "shaft1_mm")["torque_nm" in known :]
        turn = Turn(*_unmarked(marked_text), known, next((name for name in wanted if known and name not in known), ""))
        with patch.object(second_opinion, "opinion_of", watcher := _Watcher()):
            reading = read(turn.text, known, turn.asked)
        evidence = watcher.seen[0].evidence
        labels = [
            _allowed(quantity, figure, turn, reading, is_coarse=is_coarse)
            for quantity, figure in zip(reading.quantities, evidence.figures, strict=True)
        ]
        # Words keep their places only in a text that the reader did not rewrite.
        has_words = not is_coarse and [evidence.spans[each.step] for each in evidence.figures] == [
            each.span for each in reading.quantities
        ]
        words = [mark_at(span, turn, WORD_LABELS) for span in evidence.spans] if has_words else []
        judged = frozenset(() if is_coarse else WORD_LABELS) - set(() if has_words else turn.marks.values())
        yield Example(evidence, labels, words, judged, turn)
        known = known | _stated(turn, reading)


def _unmarked(turn: str) -> tuple[str, dict[Span, str]]:
    text, marks, end = "", {}, 0
    for found in _MARK.finditer(turn):
        text += turn[end : found.start()]
        marks[len(text), len(text) + len(found[2])] = found[1]
        text, end = text + found[2], found.end()
    return text + turn[end:], marks


def mark_at(span: Span, turn: Turn, among: tuple[str, ...] = ("dd", OTHER, *LABELS)) -> str:
    overlapping = (mark for (start, end), mark in turn.marks.items() if start < span[1] and span[0] < end)
    return next((mark for mark in overlapping if mark in among), NONE)


def _allowed(
    quantity: Quantity, figure: FigureEvidence, turn: Turn, reading: Reading, *, is_coarse: bool
) -> frozenset[str]:
    mark = mark_at(quantity.span, turn)
    if mark == NONE:
        # A figure that restates another is right either way, and so is a part of one, such as the 1 of «1:20».
        others = [each.value for each in reading.quantities if each is not quantity and each.field]
        is_part = figure.ruled == OTHER and not quantity.field
        return frozenset(
            {NONE, figure.ruled} if quantity.value in (*others, *turn.known.values()) or is_part else {NONE}
        )
    labels = {"d1", "d2"} if mark == "dd" else set(_FINE) if is_coarse and mark == OTHER else {mark}
    # The marks do not tell a load's torque from the motor's, as the rules do.
    if figure.ruled == OTHER or (is_coarse and figure.ruled in _FINE):
        labels.add(figure.ruled)
    return frozenset(labels & figure.relations.keys() or {OTHER})


def _stated(turn: Turn, reading: Reading) -> dict[str, Scalar]:
    stated: dict[str, Scalar] = {}
    for quantity in reading.quantities:
        mark = mark_at(quantity.span, turn)
        stated |= {LABELS[each][0]: float(quantity.value) for each in LABELS if each in _both(mark)}
    stated["last"] = next(iter(stated)) if len(stated) == 1 else ""
    stated |= {FLAGS[mark]: True for mark in turn.marks.values() if mark in FLAGS}
    places = [mark for mark in turn.marks.values() if mark in PLACES]
    return stated | ({"place": places[-1]} if places else {})


def _both(mark: str) -> tuple[str, ...]:
    return ("d1", "d2") if mark == "dd" else (mark,)


def is_read_right(example: Example) -> bool:
    assert example.turn
    text, _, known, asked = example.turn
    found = zip(read(text, known, asked).quantities, example.labels, strict=True)
    return all((label_of(each.field or "") if each.status == "placed" else NONE) in labels for each, labels in found)

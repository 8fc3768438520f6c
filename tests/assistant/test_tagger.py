"""The tagger's arithmetic, its training text, and what it may not do."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

from assistant.chat import answer
from assistant.reader import network, read
from assistant.reader.evidence import FIGURE_LABELS, NONE, WORD_LABELS
from benchmarks.tagger import examples

STORY = "старенький агрегат тарахтит, 15 кВт, 1460 об/мин, валы 48 и 42"


def test_a_layer_is_a_two_way_lstm():
    inputs, pushes, loops, biases = [0.5, -1.0, 2.0], [0.3, -0.2, 0.8, 0.1], [0.4, 0.6, -0.5, 0.2], [0.1, 0, -0.1, 0.2]

    def run(values):
        state = cell = 0
        for value in values:
            entry, keep, new, out = (value * x + state * y + z for x, y, z in zip(pushes, loops, biases, strict=True))
            cell = cell / (1 + math.exp(-keep)) + math.tanh(new) / (1 + math.exp(-entry))
            yield (state := math.tanh(cell) / (1 + math.exp(-out)))

    weights = (np.tile(np.float32(each), (1, 2, 1, 1)) for each in (pushes, loops))
    found = network._both_ways(np.float32(inputs).reshape(1, 3, 1), *weights, np.tile(np.float32(biases), (1, 2, 1)))
    assert found[0, :, 0] == pytest.approx([*run(inputs)], abs=1e-6)
    assert found[0, :, 1] == pytest.approx([*run(inputs[::-1])][::-1], abs=1e-6)


def test_a_marked_line_gives_each_figure_and_word_its_label():
    line = "у соседа 30 кВт, у нас {p 15} кВт {out под навесом} >> оба по {dd 48}"
    first, second = examples.conversation(line, is_coarse=False)
    assert (first.labels, first.words[-2:]) == ([{NONE}, {"p"}], ["out", "out"])
    assert (second.labels, second.turn.known["power_kw"]) == ([{"d1", "d2"}], 15)


def test_every_mark_is_a_label():
    files = (Path(examples.__file__).parent / "marked").glob("*.txt")
    marks = {mark for path in files for mark in re.findall(r"\{(\w+) ", path.read_text(encoding="utf-8"))}
    assert marks == {*FIGURE_LABELS, *WORD_LABELS, "dd"} - {NONE}


@pytest.fixture
def denying(monkeypatch):
    """A tagger that gives this chance to the last figure's not being ours, and agrees with the rules on the rest."""

    def install(chance):
        def chances(evidence):
            figures = [{label: float(label == each.ruled) for label in each.relations} for each in evidence.figures]
            figures[-1] |= {evidence.figures[-1].ruled: 1 - chance, NONE: chance}
            return network.Chances(figures, dict.fromkeys(WORD_LABELS, (0, (0, 0))))

        monkeypatch.setattr(network, "chances", chances)

    return install


def test_frost_is_never_dropped_on_the_taggers_word(denying):
    denying(1)
    found = answer(f"{STORY}, температура −45 °C")
    assert (found.drive["temperature_c"], found.missing, found.calls) == (-45, ["temperature_c"], [])


@pytest.mark.parametrize(("chance", "certainty"), [(0.1, "stated"), (0.5, "doubtful"), (0.99, None)])
def test_a_named_figure_is_kept_doubted_or_dropped_by_the_chance(denying, chance, certainty):
    denying(chance)
    found = read(f"{STORY}, температура 45 °C").values.get("temperature_c")
    assert (found and found.certainty) == certainty

"""The tagger's arithmetic: small two-way LSTMs over a message's evidence, whose chances are averaged."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.reader.evidence import FIGURE_LABELS, WORD_LABELS, Evidence
from assistant.reader.reading import Span

WEIGHTS = Path(__file__).with_name("vocabulary") / "tagger.npz"
LAYERS = 2
# An embedding is stored as a whole number of these.
STEP = 1 / 64
Array = NDArray[np.float32]


class Chances(NamedTuple):
    """Of each figure's possible labels; and of each word label, with the word that likeliest says it."""

    figures: list[dict[str, float]]
    words: dict[str, tuple[float, Span]]


class Network(NamedTuple):
    """Every array's first axis is the member. Row 0 of the embeddings is zero, and stands for any unseen fact."""

    rows: Mapping[str, int]
    arrays: Mapping[str, Array]


@cache
def _network() -> Network:
    with np.load(WEIGHTS) as stored:
        facts = stored["facts"].tobytes().decode().split("\n")
        arrays = {name: stored[name].astype(np.float32) for name in stored.files if name not in ("facts", "embeddings")}
        return Network({fact: row for row, fact in enumerate(facts, 1)}, arrays | {"embeddings": stored["embeddings"]})


def chances(evidence: Evidence) -> Chances:
    rows, arrays = _network()
    facts = [rows.get(fact, 0) for step in evidence.steps for fact in step]
    starts = np.cumsum([0, *map(len, evidence.steps[:-1])])
    inputs: Array = np.add.reduceat(arrays["embeddings"][:, facts] * np.float32(STEP), starts, axis=1)
    states = inputs
    for layer in range(LAYERS):
        states = _both_ways(states, *(arrays[f"{part}{layer}"] for part in ("input", "state", "bias")))
    scores = np.concatenate([states, inputs], axis=2) @ arrays["head"] + arrays["head_bias"][:, None]

    figures = []
    for figure in evidence.figures:
        own = scores[:, figure.step, [FIGURE_LABELS.index(label) for label in figure.relations]]
        for column, relations in enumerate(figure.relations.values()):
            own[:, column] += arrays["relations"][:, [rows.get(each, 0) for each in relations]].sum(axis=1)
        odds = np.exp(own - own.max(axis=1, keepdims=True))
        shares = (odds / odds.sum(axis=1, keepdims=True)).mean(axis=0)
        figures.append(dict(zip(figure.relations, shares.tolist(), strict=True)))
    words = _sigmoid(scores[:, :, len(FIGURE_LABELS) :]).mean(axis=0)
    best = words.argmax(axis=0).tolist()
    said = {label: (float(words[best[at], at]), evidence.spans[best[at]]) for at, label in enumerate(WORD_LABELS)}
    return Chances(figures, said)


def _sigmoid(values: Array) -> Array:
    shares: Array = (np.tanh(values / 2) + 1) / 2
    return shares


def _both_ways(inputs: Array, input_weights: Array, state_weights: Array, bias: Array) -> Array:
    """One layer. The weights' second axis is the direction; the gates are in torch's order."""
    size = state_weights.shape[2]
    pushes = np.stack([inputs, inputs[:, ::-1]], axis=1) @ input_weights + bias[:, :, None]
    state = cell = np.zeros((*bias.shape[:2], 1, size), np.float32)
    states = []
    for step in range(inputs.shape[1]):
        gates = pushes[:, :, step : step + 1] + state @ state_weights
        opened = _sigmoid(gates)
        cell = opened[..., size : 2 * size] * cell + opened[..., :size] * np.tanh(gates[..., 2 * size : 3 * size])
        state = opened[..., 3 * size :] * np.tanh(cell)
        states.append(state)
    both = np.concatenate(states, axis=2)
    return np.concatenate([both[:, 0], both[:, 1, ::-1]], axis=2)

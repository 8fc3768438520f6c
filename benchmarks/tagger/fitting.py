"""Fits, with torch, the network that `assistant/reader/network.py` runs with numpy."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch.nn import functional

from assistant.reader.evidence import FIGURE_LABELS, WORD_LABELS
from assistant.reader.network import LAYERS, STEP
from benchmarks.tagger.examples import Example

_EMBEDDING, _STATE = 48, 64
_EPOCHS, _BATCH, _RATE = 12, 48, 7e-3
_DROPOUT, _FACT_DROPOUT, _WORDS_WEIGHT = 0.25, 0.1, 0.5
_SMOOTHING = 0.005
_LEAST_SEEN = 3
_IMPOSSIBLE = -1e4
_MOST_RELATIONS = 6
Arrays = dict[str, Any]


class Batch(NamedTuple):
    """Its messages have the same number of steps, so nothing is padded."""

    facts: Any
    starts: Any
    steps: int
    figure_steps: Any
    relations: Any
    possible: Any
    right: Any
    words: Any
    judged: Any


def vocabulary(examples: Sequence[Example]) -> dict[str, int]:
    seen = Counter(fact for each in examples for step in each.evidence.steps for fact in step)
    for figure in (one for each in examples for one in each.evidence.figures):
        seen.update(fact for facts in figure.relations.values() for fact in facts)
    return {fact: row for row, fact in enumerate(sorted(each for each in seen if seen[each] >= _LEAST_SEEN), 1)}


def _batch(examples: Sequence[Example], rows: Mapping[str, int]) -> Batch:
    count = len(examples[0].evidence.steps)
    steps = [step for each in examples for step in each.evidence.steps]
    figures = [(at * count + one.step, one) for at, each in enumerate(examples) for one in each.evidence.figures]
    relations = np.zeros((len(figures), len(FIGURE_LABELS), _MOST_RELATIONS), np.int64)
    for at, (_, figure) in enumerate(figures):
        for label, facts in figure.relations.items():
            relations[at, FIGURE_LABELS.index(label), : len(facts)] = [rows.get(fact, 0) for fact in facts]

    def table(members: list[Any], labels: Sequence[str]) -> Any:
        return torch.tensor([[x in each for x in labels] for each in members], dtype=torch.bool).view(-1, len(labels))

    return Batch(
        facts=torch.tensor([rows.get(fact, 0) for step in steps for fact in step]),
        starts=torch.tensor(np.cumsum([0, *map(len, steps[:-1])])),
        steps=count,
        figure_steps=torch.tensor([step for step, _ in figures], dtype=torch.long),
        relations=torch.from_numpy(relations),
        possible=table([figure.relations for _, figure in figures], FIGURE_LABELS),
        right=table([labels for each in examples for labels in each.labels], FIGURE_LABELS),
        words=table([[word] for each in examples for word in each.words or [""] * count], WORD_LABELS).float(),
        judged=table([each.judged for each in examples], WORD_LABELS).repeat_interleave(count, 0),
    )


def _batches(examples: Sequence[Example], rows: Mapping[str, int], rng: random.Random) -> Iterator[Batch]:
    by_length: dict[int, list[Example]] = {}
    for each in rng.sample(examples, len(examples)):
        if each.labels or each.judged:
            by_length.setdefault(len(each.evidence.steps), []).append(each)
    for group in by_length.values():
        yield from (_batch(group[start : start + _BATCH // 4], rows) for start in range(0, len(group), _BATCH // 4))


def _loss(parts: Any, batch: Batch) -> Any:
    kept = (torch.rand(len(batch.facts)) > _FACT_DROPOUT) / (1 - _FACT_DROPOUT)
    inputs = parts["embeddings"](batch.facts, batch.starts, per_sample_weights=kept)
    states, _ = parts["lstm"](functional.dropout(inputs, _DROPOUT).view(-1, batch.steps, _EMBEDDING))
    scores = parts["head"](functional.dropout(torch.cat([states.flatten(0, 1), inputs], 1), _DROPOUT))
    own = scores[batch.figure_steps, : len(FIGURE_LABELS)] + parts["relations"](batch.relations).sum((2, 3))
    possible, right = (own.masked_fill(~each, _IMPOSSIBLE).logsumexp(1) for each in (batch.possible, batch.right))
    words = scores[:, len(FIGURE_LABELS) :]
    word_loss = functional.binary_cross_entropy_with_logits(words, batch.words, batch.judged.float(), reduction="sum")
    # Some labels are wrong, and a chance must be fit to ask by.
    spread = ((possible[:, None] - own) * batch.possible).sum(1) / batch.possible.sum(1)
    return (possible - right + _SMOOTHING * spread).sum() + _WORDS_WEIGHT * word_loss


def fit(examples: Sequence[Example], rows: Mapping[str, int], seed: int) -> Arrays:
    """One member's arrays."""
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    rng = random.Random(seed)
    parts = torch.nn.ModuleDict(
        {
            "embeddings": torch.nn.EmbeddingBag(len(rows) + 1, _EMBEDDING, mode="sum", padding_idx=0),
            "relations": torch.nn.Embedding(len(rows) + 1, 1, padding_idx=0),
            "lstm": torch.nn.LSTM(_EMBEDDING, _STATE, LAYERS, batch_first=True, bidirectional=True, dropout=_DROPOUT),
            "head": torch.nn.Linear(2 * _STATE + _EMBEDDING, len(FIGURE_LABELS) + len(WORD_LABELS)),
        }
    )
    with torch.no_grad():
        parts["embeddings"].weight.mul_(0.05)
        parts["relations"].weight.zero_()
        parts["head"].bias[len(FIGURE_LABELS) :] = -6
    batches = list(_batches(examples, rows, rng))
    optimizer = torch.optim.AdamW(parts.parameters(), _RATE, weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimizer, _RATE, total_steps=_EPOCHS * (len(batches) // 4 + 1), pct_start=0.1
    )
    for _ in range(_EPOCHS):
        rng.shuffle(batches)
        # Messages of four lengths make a step, since short and long ones differ in kind.
        for start in range(0, len(batches), 4):
            optimizer.zero_grad()
            for each in batches[start : start + 4]:
                (_loss(parts, each) / _BATCH).backward()
            torch.nn.utils.clip_grad_norm_(parts.parameters(), 2)
            optimizer.step()
            schedule.step()
    return _arrays({name: each.detach().numpy() for name, each in parts.named_parameters()})


def _arrays(own: Arrays) -> Arrays:
    arrays = {
        "relations": own["relations.weight"][:, 0],
        "head": own["head.weight"].T,
        "head_bias": own["head.bias"],
    }
    for layer in range(LAYERS):
        ways = (f"l{layer}", f"l{layer}_reverse")
        arrays[f"input{layer}"] = np.stack([own[f"lstm.weight_ih_{way}"].T for way in ways])
        arrays[f"state{layer}"] = np.stack([own[f"lstm.weight_hh_{way}"].T for way in ways])
        arrays[f"bias{layer}"] = np.stack([own[f"lstm.bias_ih_{way}"] + own[f"lstm.bias_hh_{way}"] for way in ways])
    embeddings = np.clip(np.round(own["embeddings.weight"] / STEP), -127, 127).astype(np.int8)
    return {name: each.astype(np.float16) for name, each in arrays.items()} | {"embeddings": embeddings}


def save(path: Path, rows: Mapping[str, int], members: Sequence[Arrays]) -> None:
    arrays: Arrays = {name: np.stack([each[name] for each in members]) for name in members[0]}
    np.savez(path, facts=np.frombuffer("\n".join(rows).encode(), np.uint8), **arrays)

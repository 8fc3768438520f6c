"""Linear models: a support vector machine for each topic and each detail, and a logistic one for pointing words."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize
from sklearn.svm import LinearSVC

from assistant.dialogue import signs
from assistant.dialogue.likeness import STEP
from benchmarks.questions.labelled import Example

_LEAST_EXAMPLES = 2
# Most weights are next to nothing, and as zeros they take no room in the file.
_LEAST_STEPS = 1.0
# To miss a pointing word is to answer about another coupling, while a spare one mostly names none.
_POINTING_WEIGHT = 2
_DETAIL_SIGNS = 800
Arrays = dict[str, NDArray[Any]]


def _text(lines: Iterable[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def _topics(examples: Sequence[Example]) -> Arrays:
    counter = CountVectorizer(analyzer=signs.topic_signs, min_df=_LEAST_EXAMPLES, dtype=np.float32)
    counts = counter.fit_transform([each.words for each in examples])
    names = counter.get_feature_names_out()
    rarities = np.log(len(examples) / (1 + np.ravel(counts.sum(axis=0)))) + 1
    rarities *= [signs.WEIGHTS[each[0]] for each in names]
    vectors = normalize(counts.multiply(rarities).tocsr())
    topics = sorted({topic for each in examples for topic in each.topics})
    fitted = [
        LinearSVC(C=0.8, tol=0.01, random_state=0).fit(vectors, [topic in each.topics for each in examples])
        for topic in topics
    ]
    steps = np.stack([each.coef_[0] for each in fitted], axis=1) / STEP
    return {
        "topics": _text(topics),
        "signs": _text(names),
        "rarities": rarities.astype(np.float32),
        "weights": np.where(abs(steps) < _LEAST_STEPS, 0, steps.round().clip(-127, 127)).astype(np.int8),
        "biases": np.array([each.intercept_[0] for each in fitted], np.float32),
    } | _details(examples, vectors)


def _details(examples: Sequence[Example], vectors: Any) -> Arrays:
    """Each is told only from the other examples of its own topic."""
    names = sorted({each.detail for each in examples if each.detail})
    rows, weights, biases = [], [], []
    for name in names:
        topics = [name.partition("/")[0]]
        own = [at for at, each in enumerate(examples) if each.topics == topics and each.detail is not None]
        model = LinearSVC(C=2, random_state=0).fit(vectors[own], [examples[at].detail == name for at in own])
        rows.append(np.argsort(-abs(model.coef_[0]), kind="stable")[:_DETAIL_SIGNS])
        weights.append(model.coef_[0][rows[-1]])
        biases.append(model.intercept_[0])
    return {
        "details": _text(names),
        "detail_rows": np.array(rows, np.int32),
        "detail_weights": np.array(weights, np.float16),
        "detail_biases": np.array(biases, np.float32),
    }


def _pointers(examples: Sequence[Example]) -> Arrays:
    marked = [each for each in examples if each.is_pointing is not None]
    counter = CountVectorizer(analyzer=list, min_df=_LEAST_EXAMPLES)
    counts = counter.fit_transform([own for each in marked for own in signs.pointer_signs(each.words)])
    model = LogisticRegression(C=1, solver="liblinear", fit_intercept=False, class_weight={True: _POINTING_WEIGHT})
    weights = model.fit(counts, [flag for each in marked for flag in each.is_pointing or ()]).coef_[0]
    kept = abs(weights) >= 0.05
    return {"words": _text(counter.get_feature_names_out()[kept]), "pointing": weights[kept].astype(np.float16)}


def fit(examples: Sequence[Example], path: Path) -> None:
    arrays: dict[str, Any] = _topics(examples) | _pointers(examples)
    np.savez_compressed(path, **arrays)

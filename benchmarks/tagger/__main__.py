"""Fits the tagger and writes its weights. With --check it leaves every eighth conversation out, and scores on those."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from assistant.reader import network, second_opinion
from benchmarks.tagger import examples
from benchmarks.tagger.examples import Example
from benchmarks.tagger.fitting import fit, save, vocabulary

_MEMBERS = 3
_HELD_OUT = 8
# The corpus must stay wholly right, and is small beside the marked conversations.
_CORPUS_REPEATS = 3


def _fit_all(trained: list[Example], path: Path) -> None:
    rows = vocabulary(trained)
    with ProcessPoolExecutor() as pool:
        save(path, rows, list(pool.map(partial(fit, trained, rows), range(_MEMBERS))))


def _report(conversations: list[list[Example]]) -> None:
    for title, reader in (
        ("rules", patch.object(second_opinion, "opinion_of", return_value=None)),
        ("tagger", nullcontext()),
    ):
        with reader:
            right = sum(all(map(examples.is_read_right, each)) for each in conversations)
        print(f"With the {title}, every figure is right in {right} of {len(conversations)} conversations held out.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    is_check = parser.parse_args().check
    conversations, corpus = examples.marked(), examples.corpus() * _CORPUS_REPEATS
    trained = [one for index, each in enumerate(conversations) if index % _HELD_OUT or not is_check for one in each]
    if not is_check:
        _fit_all(trained + corpus, network.WEIGHTS)
        return
    with TemporaryDirectory() as folder, patch.object(network, "WEIGHTS", Path(folder, "tagger.npz")):
        _fit_all(trained + corpus, network.WEIGHTS)
        _report(conversations[::_HELD_OUT])


if __name__ == "__main__":
    main()

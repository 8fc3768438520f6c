"""Fits the likeness and writes its weights. With --check it leaves every eighth example out, and scores on those."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from assistant.dialogue import likeness
from benchmarks.questions.fitting import fit
from benchmarks.questions.labelled import Example, examples

_HELD_OUT = 8
_BANDS = 5


def _report(held_out: list[Example]) -> None:
    found = [(likeness.nearest(" ".join(each.words))[0], each.topics) for each in held_out]
    print(f"The topic is right in {sum(best.topic in topics for best, topics in found)} of {len(found)} held out.")
    for band in range(_BANDS):
        rights = [best.topic in topics for best, topics in found if min(int(best.score * _BANDS), _BANDS - 1) == band]
        print(f"  With a chance from {band / _BANDS:.1f}: {sum(rights)} of {len(rights)}.")
    marked = [each for each in held_out if each.detail is not None]
    details = [(likeness.detail_of(" ".join(each.words), each.topics[0]), each.detail) for each in marked]
    right, given, wanted = (
        sum(map(bool, each)) for each in zip(*((one and one == two, one, two) for one, two in details), strict=True)
    )
    print(f"A detail is right in {right} of the {given} found; {wanted} ask for one.")
    for title, is_wanted in (("that have them", True), ("that have none", False)):
        own = [each for each in held_out if each.is_pointing is not None and any(each.is_pointing) == is_wanted]
        count = sum(bool(likeness.pointing_words(" ".join(each.words))) for each in own)
        print(f"Pointing words are found in {count} of {len(own)} {title}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    found = examples()
    if not parser.parse_args().check:
        fit(found, likeness.WEIGHTS)
        return
    with TemporaryDirectory() as folder, patch.object(likeness, "WEIGHTS", Path(folder, "likeness.npz")):
        fit([each for index, each in enumerate(found) if index % _HELD_OUT], likeness.WEIGHTS)
        _report(found[::_HELD_OUT])


if __name__ == "__main__":
    main()

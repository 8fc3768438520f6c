"""The two copies of the product that are compared: this tree, and an earlier commit in a temporary folder."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from benchmarks.server import plain_environment

BASELINE = "318c131"
_ROOT = Path(__file__).resolve().parents[1]
_PACKAGES = ("catalog_db", "tools", "prompts", "assistant", "web", "mufta")
_LOCATE = "import importlib.util, sys; print(*(importlib.util.find_spec(n).origin for n in sys.argv[1:]), sep='\\n')"


@dataclass(frozen=True)
class Side:
    """With these `variables`, `python -m mufta` runs this side's code."""

    name: str
    variables: dict[str, str]


@dataclass(frozen=True)
class Sides:
    """`old` is None when the commit cannot be had, and `trouble` then says why."""

    new: Side
    old: Side | None
    trouble: str = ""


class _NoCommit(Exception):
    pass


@contextmanager
def both_sides(commit: str) -> Iterator[Sides]:
    with TemporaryDirectory() as name:
        folder = Path(name).resolve()
        new = _side("this tree", _ROOT, folder / "new-cache")
        try:
            _unpack(commit, folder / "old")
            sides = Sides(new, _side(commit, folder / "old", folder / "old-cache"))
        except _NoCommit as error:
            advice = "A shallow clone gets it with `git fetch --unshallow`."
            sides = Sides(
                new, None, f"Commit {commit} is not in this clone, so nothing is compared ({error}). {advice}"
            )
        yield sides


def _unpack(commit: str, folder: Path) -> None:
    packed = folder.with_suffix(".zip")
    command = ["git", "archive", "--format=zip", f"--output={packed}", "--end-of-options", commit]
    try:
        done = subprocess.run(command, cwd=_ROOT, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise _NoCommit("git is not installed") from None
    if done.returncode:
        raise _NoCommit(done.stderr.strip())
    with ZipFile(packed) as archive:
        archive.extractall(folder)


def _side(name: str, root: Path, cache: Path) -> Side:
    # Without PYTHONSAFEPATH the working folder would come first, and both sides would run this tree.
    variables = {"PYTHONPATH": str(root), "PYTHONSAFEPATH": "1", "MUFTA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-c", _LOCATE, *_PACKAGES]
    origins = subprocess.check_output(command, env=plain_environment() | variables, text=True).splitlines()
    if origins != [str(root / package / "__init__.py") for package in _PACKAGES]:
        raise RuntimeError(f"{name} would not run its own code, but {origins}")
    return Side(name, variables)

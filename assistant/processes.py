"""How to start one of our modules in a process of its own, so that it runs the same code as its parent."""

import os
import sys
from pathlib import Path

# An installed wheel has this module one package deeper than the repository has.
_ROOT = Path(__file__).parents[__name__.count(".")]


def child_command(module: str, *arguments: str) -> list[str]:
    """`module` is built from a `__name__`, never spelled out. -P keeps the working folder off the child's path."""
    return [sys.executable, "-P", "-m", module, *arguments]


def child_environment() -> dict[str, str]:
    return os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, (str(_ROOT), os.environ.get("PYTHONPATH"))))}

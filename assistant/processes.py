"""How to start one of our modules in a process of its own, so that it runs the same code as its parent."""

import os
import signal
import sys
from pathlib import Path
from typing import Any

# An installed wheel has this module one package deeper than the repository has.
_ROOT = Path(__file__).parents[__name__.count(".")]
# Arguments of `Popen`. Ctrl-C and a signal to the parent's group are the parent's to handle. 0x200 is a new group too.
OWN_GROUP: dict[str, Any] = {"creationflags": 0x200} if sys.platform == "win32" else {"process_group": 0}


def child_command(module: str, *arguments: str) -> list[str]:
    """`module` is built from a `__name__`, never spelled out. -P keeps the working folder off the child's path."""
    return [sys.executable, "-P", "-m", module, *arguments]


def child_environment() -> dict[str, str]:
    return os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, (str(_ROOT), os.environ.get("PYTHONPATH"))))}


def outlast_stop_signals() -> None:
    """For a server's child. systemd signals every process of a service, while the server still waits for this one."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)

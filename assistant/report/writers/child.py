"""Writes a document in a process of its own.

For a server: lxml starves other threads of the interpreter, and typst never gives its memory back.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from assistant.report.blocks import Document
from assistant.report.writers import write

_LONGEST_S = 60
_ROOT = Path(__file__).parents[3]


def write_apart(document: Document, kind: str) -> bytes:
    if kind == "html":
        return write(document, kind)
    # The child must run the same code as its parent, and nothing from the working folder (-P).
    path = os.pathsep.join(filter(None, (str(_ROOT), os.environ.get("PYTHONPATH"))))
    return subprocess.run(
        [sys.executable, "-P", "-m", __name__, kind],
        input=pickle.dumps(document),
        env=os.environ | {"PYTHONPATH": path},
        # A traceback may quote the user's words, which a server's log must not hold.
        capture_output=True,
        check=True,
        timeout=_LONGEST_S,
    ).stdout


if __name__ == "__main__":
    sys.stdout.buffer.write(write(pickle.load(sys.stdin.buffer), sys.argv[1]))

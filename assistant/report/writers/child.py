"""Writes a document in a process of its own.

For a server: lxml starves other threads of the interpreter, and typst never gives its memory back.
"""

import pickle
import subprocess
import sys

from assistant.processes import child_command, child_environment
from assistant.report.blocks import Document
from assistant.report.writers import write

_LONGEST_S = 60


def write_apart(document: Document, kind: str) -> bytes:
    if kind == "html":
        return write(document, kind)
    return subprocess.run(
        child_command(__name__, kind),
        input=pickle.dumps(document),
        env=child_environment(),
        # A traceback may quote the user's words, which a server's log must not hold.
        capture_output=True,
        check=True,
        timeout=_LONGEST_S,
    ).stdout


if __name__ == "__main__":
    sys.stdout.buffer.write(write(pickle.load(sys.stdin.buffer), sys.argv[1]))

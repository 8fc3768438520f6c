"""Makes a file in a process of its own.

For a server: lxml starves other threads of the interpreter, and typst never gives its memory back.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable

from assistant.disk import DiskError, check_temporary_room
from assistant.processes import OWN_GROUP, child_command, child_environment, outlast_stop_signals
from tools.base.errors import InputError

_LONGEST_S = 60


def run_apart(function: Callable[..., bytes], *arguments: object) -> bytes:
    """`function` is a module's own. Its `InputError` is raised here, and a `DiskError` for a full disk."""
    done = subprocess.run(
        child_command(__name__),
        input=pickle.dumps((function, arguments)),
        env=child_environment(),
        # A traceback may quote the user's words, which a server's log must not hold.
        capture_output=True,
        check=True,
        timeout=_LONGEST_S,
        **OWN_GROUP,
    )
    answer: bytes | str | tuple[str, str] = pickle.loads(done.stdout)
    if isinstance(answer, str):
        raise DiskError(answer)
    if isinstance(answer, tuple):
        raise InputError(*answer)
    return answer


def _made(function: Callable[..., bytes], arguments: tuple[object, ...]) -> bytes:
    try:
        return function(*arguments)
    except (OSError, RuntimeError):
        # A library that writes through a temporary file tells that it has failed, and not why.
        check_temporary_room()
        raise


def _serve() -> None:
    outlast_stop_signals()
    # A library may print, so standard output is kept for the answer alone.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as output:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        function, arguments = pickle.load(sys.stdin.buffer)
        try:
            pickle.dump(_made(function, arguments), output)
        except DiskError as error:
            pickle.dump(error.message, output)
        except InputError as error:
            pickle.dump((error.field, error.message), output)


if __name__ == "__main__":
    _serve()

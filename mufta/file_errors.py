"""A command's files: every fault of the machine is one line that names the file."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from assistant.disk import DiskError, cause_of

# A kill, a closed terminal, and a closed console on Windows.
_STOPS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


@contextmanager
def explained(verb: str, name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise DiskError(f"Не удалось {verb} «{name}»: {cause_of(error)}.") from None


def unprinted(error: OSError) -> DiskError:
    return DiskError(f"Не удалось записать стандартный вывод: {cause_of(error)}.")


def drop_output() -> None:
    """Or Python would complain again when it flushes at exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def writing(path: Path) -> Iterator[IO[bytes]]:
    """A result's file. Enter it before the work, so that a file which cannot be replaced is found first."""
    from assistant.batch.atomic import replacing

    with ending_cleanly(), explained("записать", str(path)), replacing(path) as file:
        yield file


@contextmanager
def ending_cleanly() -> Iterator[None]:
    """A signal unwinds the command, which leaves no half-written file. One that `nohup` ignores stays ignored."""
    is_main = threading.current_thread() is threading.main_thread()
    taken = [each for each in _STOPS if is_main and signal.getsignal(each) == signal.SIG_DFL]

    def stop(number: int, _: object) -> None:
        # A closing terminal sends its signal twice, and the second must not break off the cleaning.
        for each in taken:
            signal.signal(each, signal.SIG_IGN)
        sys.exit(128 + number)

    for each in taken:
        signal.signal(each, stop)
    try:
        yield
    finally:
        for each in taken:
            signal.signal(each, signal.SIG_DFL)

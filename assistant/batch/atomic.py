"""A file that appears whole or not at all. Kept apart, so that `mufta report` loads nothing else of this package."""

import errno
import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO

from assistant.disk import DiskError, cause_of


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` once it is complete. If by then it cannot, it is kept beside it."""
    _check_replaceable(path)
    partial = path.with_name(f".mufta-{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            _sync(file)
        # A network share may keep no modes.
        with suppress(OSError):
            shutil.copymode(path, partial)
    except BaseException:
        with suppress(OSError):
            partial.unlink()
        raise
    try:
        partial.replace(path)
    except OSError as error:
        message = f"Не удалось заменить «{path}»: {cause_of(error)}. Результат сохранён в «{_kept(partial, path)}»."
        raise DiskError(message) from None


def free_name(path: Path) -> Path:
    """`path`, or else it with the first number that no file has."""
    names = (path.with_stem(f"{path.stem}-{number}") if number > 1 else path for number in count(1))
    return next(each for each in names if not os.path.lexists(each))


def _check_replaceable(path: Path) -> None:
    """Windows and its shares refuse to open for writing a file that Excel holds."""
    if not path.exists():
        return
    if path.is_file() or path.is_dir():
        path.open("r+b").close()
    folder = path.parent.stat()
    if folder.st_mode & stat.S_ISVTX and os.geteuid() not in (0, folder.st_uid, path.lstat().st_uid):
        raise PermissionError(errno.EPERM, "")


def _sync(file: IO[bytes]) -> None:
    try:
        os.fsync(file.fileno())
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):
            raise


def _kept(partial: Path, path: Path) -> Path:
    with suppress(OSError):
        return partial.rename(free_name(path))
    return partial

"""The system's errors about a file, in Russian."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from tools.base.errors import InputError

NO_ROOM = frozenset({errno.ENOSPC, errno.EDQUOT, errno.EFBIG})
_PROBE_BYTES = 4_000_000
_CAUSES = {
    errno.ENOENT: "такого файла или папки нет",
    errno.EISDIR: "это папка",
    errno.ENOTDIR: "такой папки нет",
    errno.EACCES: "нет доступа; возможно, файл открыт в другой программе",
    errno.EPERM: "нет прав на этот файл",
    errno.EBUSY: "файл занят другой программой",
    errno.ETXTBSY: "файл занят другой программой",
    errno.ENOSPC: "на диске нет места",
    errno.EDQUOT: "на диске нет места, исчерпана квота",
    errno.EFBIG: "на диске нет места для такого большого файла",
    errno.EIO: "ошибка ввода-вывода",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENAMETOOLONG: "слишком длинное имя",
}


class DiskError(InputError):
    """The machine's fault, and not that of what the user wrote."""

    def __init__(self, message: str) -> None:
        super().__init__("", message)


def cause_of(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or error.strerror or type(error).__name__


def temporary_fault(error: OSError) -> DiskError:
    import tempfile

    # With no folder that takes a file, tempfile has chosen none and reports that none exists.
    if tempfile.tempdir is None:
        return DiskError("Ни в одной временной папке нет места или прав. Освободите диск или задайте TMPDIR.")
    return DiskError(
        f"Не удалось записать во временную папку «{tempfile.tempdir}»: {cause_of(error)}. Другую задаёт TMPDIR."
    )


@contextmanager
def in_temporary() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise temporary_fault(error) from None


def check_temporary_room() -> None:
    import tempfile

    with in_temporary(), tempfile.TemporaryFile() as file:
        file.write(bytes(_PROBE_BYTES))

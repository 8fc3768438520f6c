"""The system's errors about a file, in Russian."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from tools.base.errors import InputError

_CAUSES = {
    errno.ENOENT: "такого файла или папки нет",
    errno.EISDIR: "это папка",
    errno.ENOTDIR: "такой папки нет",
    errno.EACCES: "нет доступа; возможно, файл открыт в другой программе",
    errno.ENOSPC: "на диске нет места",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENAMETOOLONG: "слишком длинное имя",
}


@contextmanager
def explained(verb: str, name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError("", f"Не удалось {verb} «{name}»: {_CAUSES.get(error.errno or 0, error.strerror)}.") from None

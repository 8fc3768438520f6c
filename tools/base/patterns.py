"""Regular expressions for a quick start: compiled on first use, and the long ones kept on disk."""

import marshal
import re
import sys
from contextlib import suppress
from importlib import import_module
from typing import cast

from catalog_db import store
from catalog_db.sealed import read_sealed, write_sealed

# A shorter one compiles about as fast as its file is read.
_KEPT_FROM_CHARS = 60


class _Lazy:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    def __getattr__(self, name: str) -> object:
        found = vars(self)[name] = getattr(compiled(self.pattern, self._flags), name)
        return found


def lazy(source: str, flags: int = 0) -> re.Pattern[str]:
    """Compiled when one of its methods is first called. It is a stand-in: not for `re.sub`, and no match's `re`.

    >>> lazy("[a-c]+", re.IGNORECASE).findall("Abdc")
    ['Ab', 'c']
    """
    return cast("re.Pattern[str]", _Lazy(source, flags))


def compiled(source: str, flags: int = 0) -> re.Pattern[str]:
    """`re` has no public way to keep a compiled pattern, so whatever fails in its inner one leaves the usual way."""
    if len(source) >= _KEPT_FROM_CHARS:
        with suppress(ImportError, AttributeError, TypeError, ValueError, RuntimeError):
            return _kept(source, int(flags))
    return re.compile(source, flags)


def _kept(source: str, flags: int) -> re.Pattern[str]:
    make = import_module("_sre").compile
    path = store.cache_folder() / "patterns" / store.fingerprint([f"{sys.version} {flags} {source}".encode()])
    if stored := read_sealed(path):
        return cast("re.Pattern[str]", make(source, *marshal.loads(stored)))
    usual = re.compile(source, flags)
    code = import_module("re._compiler")._code(import_module("re._parser").parse(source, flags), flags)
    names = {index: name for name, index in usual.groupindex.items()}
    by_index = tuple(map(names.get, range(usual.groups + 1)))
    parts = int(usual.flags), list(map(int, code)), usual.groups, dict(usual.groupindex), by_index
    if make(source, *parts) == usual:
        write_sealed(path, marshal.dumps(parts))
    return usual

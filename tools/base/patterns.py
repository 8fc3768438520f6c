"""Regular expressions that most messages never need. Compiling them all would be a twentieth of a start."""

import re
from typing import cast


class _Lazy:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    def __getattr__(self, name: str) -> object:
        found = vars(self)[name] = getattr(re.compile(self.pattern, self._flags), name)
        return found


def lazy(source: str, flags: int = 0) -> re.Pattern[str]:
    """Compiled when one of its methods is first called. The functions of `re` itself do not take it.

    >>> lazy("[a-c]+", re.IGNORECASE).findall("Abdc")
    ['Ab', 'c']
    """
    return cast("re.Pattern[str]", _Lazy(source, flags))

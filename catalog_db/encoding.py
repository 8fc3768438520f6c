"""The one way from bytes to text, for files and pipes alike.

A byte-order mark decides. Otherwise the text is UTF-8, or else in the Russian code page in which it looks like Russian.
What no encoding explains becomes `LOST`.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import partial
from io import IncrementalNewlineDecoder
from itertools import chain
from typing import IO

LOST = "\ufffd"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "cp866", "koi8-r", "mac-cyrillic")
_UNDECODED = re.compile("[\udc80-\udcff]")
_OURS = re.compile("[а-яА-ЯёЁØø°·×№]")
_RUSSIAN_WORD = re.compile(r"(?<![^\s\d!-@])(?:[А-Я]?[а-яё]{3,}|[А-ЯЁ]{3,})(?![^\s\d!-@])")
_COMMON_PAIRS = re.compile("ст|но|то|на|ен|ов|ни|ра|ос|ал|ом|ме|ат|ва|об|ин|ощ|ас|ор|те|вт", re.IGNORECASE)
# A sign that no Russian text has, or has in the middle of a word; «шC» is the «°C» of cp866.
_STRANGE = re.compile("[^\x00-\x7fа-яА-ЯёЁ\xa0\xad«»„“”‘’–—…№°±·•§µ]|(?<=[а-я])[«„“…§]\\B|\\b[»”’]\\b|\\bшC")
_CHUNK_BYTES = 65_536
_SAMPLE_BYTES = 8192


def decode(data: bytes) -> str:
    """One document, which has one encoding: a stray byte in UTF-8 spoils nothing but itself.

    >>> decode("вал 42".encode("cp866")), decode("вал 42".encode("utf-16")), decode("вал".encode() + b"\\xe9")
    ('вал 42', 'вал 42', 'вал\ufffd')
    """
    if wide := _wide(data):
        return data.decode(wide, "replace")
    text = data.decode("utf-8-sig", "surrogateescape")
    return _mended(text, _CodePage(b"")) if _UNDECODED.search(text) else text


def read_lines(stream: IO[bytes], encoding: str | None = None) -> Iterator[str]:
    """Each line as soon as it has come, ending in «\\n». Lines may differ in encoding, as those of joined files do.

    Raises `UnicodeError` only for an `encoding` that was stated.
    """
    chunks = iter(partial(getattr(stream, "read1", stream.read), _CHUNK_BYTES), b"")
    head = b""
    while len(head) < 4 and b"\n" not in head and (more := next(chunks, b"")):
        head += more
    encoding = encoding or _wide(head)
    decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace" if encoding else "surrogateescape")
    page = _CodePage(head)
    for line in _split(chain([head], chunks), IncrementalNewlineDecoder(decoder, translate=True)):
        yield (_mended(line, page) if _UNDECODED.search(line) else line).lstrip("\ufeff")


def _split(chunks: Iterable[bytes], decoder: IncrementalNewlineDecoder) -> Iterator[str]:
    begun: list[str] = []
    for chunk in chain(filter(None, chunks), [b""]):
        *ended, rest = decoder.decode(chunk, final=not chunk).split("\n")
        for line in ended:
            yield f"{''.join(begun)}{line}\n"
            begun.clear()
        begun.append(rest)
    if last := "".join(begun):
        yield last


def _wide(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # In UTF-16 the high byte of a Latin letter is 0 and that of a Cyrillic one is 4.
    for high, encoding in ((head[1:_SAMPLE_BYTES:2], "utf-16-le"), (head[:_SAMPLE_BYTES:2], "utf-16-be")):
        if high and high.count(0) + high.count(4) > 0.8 * len(high):
            return encoding
    return ""


class _CodePage:
    """Judges by the lines that are not UTF-8: those at the start, and then each new one until there are enough."""

    def __init__(self, head: bytes) -> None:
        self._head, self._seen_bytes = head, 0
        self._scores: dict[str, float] = dict.fromkeys(_CODE_PAGES, 0) | {"cp1251": 2}

    def decode(self, data: bytes) -> str:
        if self._seen_bytes < _SAMPLE_BYTES:
            lines = (self._head + b"\n" + data).splitlines()
            sample = b"\n".join(line for line in lines if LOST in line.decode(errors="replace"))[:_SAMPLE_BYTES]
            self._head, self._seen_bytes = b"", self._seen_bytes + len(sample)
            for page in _CODE_PAGES:
                self._scores[page] += _likeness(sample, page)
        return data.decode(max(_CODE_PAGES, key=self._scores.__getitem__), "replace")


def _likeness(sample: bytes, page: str) -> float:
    text = sample.decode(page, "replace")
    pairs = len(_COMMON_PAIRS.findall(" ".join(_RUSSIAN_WORD.findall(text))))
    return pairs * (1.2 if page == "cp1251" else 1) - 3 * len(_STRANGE.findall(text))


def _mended(text: str, page: _CodePage) -> str:
    if len(_OURS.findall(text)) > len(_UNDECODED.findall(text)):
        return _UNDECODED.sub(LOST, text)
    return page.decode(text.encode("utf-8", "surrogateescape").removeprefix(codecs.BOM_UTF8))

"""The vocabulary files, loaded once, and the look-up of words in them."""

import pickle
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, cast

from assistant.reader.spelling import LOOK_ALIKES, Speller, fold, pattern, stem
from assistant.reader.spoken import spoken_names
from catalog_db import catalog, store
from catalog_db.sealed import read_sealed, write_sealed
from tools.drive.machines import machines

Tags = frozenset[str]
NO_TAGS: Tags = frozenset()

_COUPLING_NAME = frozenset({"coupling_name"})
_FOLDER = Path(__file__).with_name("vocabulary")
_SOURCES = (
    *(_FOLDER / f"{name}.txt" for name in ("words", "requests", "machines")),
    *(_FOLDER.with_name(f"{name}.py") for name in ("lexicon", "spelling")),
)
_WORD = re.compile(r"[^\W\d_]+")
_UNIT_SIGNS = {
    "[~/]": r"(?: ?[·.x/-] ?| )?",
    "~": r"(?: ?[·.x-] ?| )?",
    "÷": r"(?: ?/ ?| ?(?<![а-я])(?:в|за) (?:1 |одну |один )?)",
    # A class of Cyrillic letters would do, but is slow to compile, and there are dozens.
    "…": r"[^\W\d²³¹]*",
}
_MACHINE_FILLERS = {"для", "с", "и", "за", "по"}


def lines(name: str) -> Iterator[tuple[str, str]]:
    for line in (_FOLDER / f"{name}.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            key, _, rest = line.partition(" | ")
            yield key, rest


def entries(name: str) -> Iterator[tuple[Tags, str]]:
    for key, rest in lines(name):
        tags = frozenset(key.split()) - {"-"}
        for item in rest.split(";"):
            yield tags, item.strip()


class Alternatives:
    """One regular expression made of a file's lines, which tells which line matched."""

    def __init__(self, name: str, before: str, after: str) -> None:
        self.keys, sources = zip(*lines(name), strict=True)
        source = "|".join(f"(?:{each})()" for each in sources)
        for sign, meaning in _UNIT_SIGNS.items():
            source = source.replace(sign, meaning)
        self.regex = pattern(f"{before}(?:{source}){after}")

    def key(self, found: re.Match[str]) -> str:
        key: str = self.keys[(found.lastindex or 1) - 1]
        return key


@cache
def units() -> Alternatives:
    return Alternatives("units", "", r"(?:(?<![а-яd-z])|(?![а-яd-z]))")


@cache
def islands() -> Alternatives:
    return Alternatives("patterns", r"(?<!\w)(?<!\d[.,])(?=[\w+])", "")


@cache
def numerals() -> dict[str, float]:
    return {fold(word): float(value) for (value,), word in entries("numerals")}


@cache
def idioms() -> dict[str, tuple[float, str]]:
    found = {}
    for key, rest in lines("idioms"):
        value, unit = key.split()
        for word in fold(rest.replace("*", "")).split("; "):
            found[stem(word)] = float(value), unit
    return found


@cache
def symbols() -> dict[str, tuple[Tags, bool]]:
    """By a symbol as typed: its tags, and whether it needs an equals sign."""
    return {symbol_key(text[0]): (tags, text.endswith("=")) for tags, text in entries("symbols")}


def symbol_key(letter: str) -> str:
    return fold(letter) + ("^" if letter.isupper() else "")


@cache
def subscripts() -> dict[str, Tags]:
    return {fold(text): tags for tags, text in entries("subscripts")}


class Phrase:
    """A node of the tree of phrases; `tags` is None where no phrase ends."""

    def __init__(self) -> None:
        self.tags: Tags | None = None
        self.next: dict[str, Phrase] = {}


class _Names(NamedTuple):
    """All that the lexicon takes from the catalog: phrases with their tags, and each family's and machine's names."""

    spoken: list[tuple[list[str], str]]
    families: list[tuple[str, str]]
    machines: list[tuple[str, str]]


class Lexicon:
    def __init__(self, names: _Names) -> None:
        self.root = Phrase()
        self._keys: set[str] = set()
        listed = (*entries("words"), *entries("requests"), *((frozenset(tags), text) for tags, text in names.spoken))
        for tags, text in sorted(listed, key=lambda entry: "+" in entry[0]):
            keys = [_key(word) for word in text.lower().translate(LOOK_ALIKES).split()]
            self._add(tags - {"+"} | self._tags_of(keys) if "+" in tags else tags, keys)
        for family, title in names.families:
            self._add_family(family, title)

        self.machines: dict[str, list[tuple[tuple[str, ...], str]]] = {}
        for machine, name in (*names.machines, *((machine, name) for (machine,), name in entries("machines"))):
            stems = machine_stems(name)
            self._keys.update(stems)
            for each in stems:
                self.machines.setdefault(each, []).append((stems, machine))
        self._speller: Speller | None = None

    def _add(self, tags: Tags, keys: list[str]) -> None:
        node = self._node(keys)
        is_name = any(tag.startswith(("family:", "kind:")) for tag in tags)
        node.tags = tags | (node.tags or NO_TAGS) | (_COUPLING_NAME if is_name else NO_TAGS)

    def _tags_of(self, keys: list[str]) -> Tags:
        """What a single word means already, by its stem or its beginning."""
        nodes = (self.root.next.get(key) for key in self.keys(keys[0][1:])) if keys[0][0] == "=" else ()
        return next((node.tags for node in nodes if node and node.tags is not None and not keys[1:]), NO_TAGS)

    def _add_family(self, family: str, title: str) -> None:
        """A catalog's name never overrides ours: «цепная муфта» is a kind, of which there are several families."""
        words = _WORD.findall(fold(title))
        node = self._node([stem(word) if len(word) > 4 else f"={word}" for word in words])
        is_ours = any(f"={word}" in self.root.next for word in words[:1] if len(words) == 1 and len(word) > 4)
        if words and node.tags is None and not is_ours:
            node.tags = _COUPLING_NAME | {f"family:{family}"}

    def _node(self, keys: list[str]) -> Phrase:
        node = self.root
        self._keys.update(keys)
        for key in keys:
            node = node.next.setdefault(key, Phrase())
        return node

    def keys(self, word: str) -> tuple[str, ...]:
        """The keys under which a word is known, the most exact first."""
        beginnings = (word[:length] + "*" for length in range(min(len(word), 16), 2, -1))
        return tuple(key for key in (f"={word}", stem(word), *beginnings) if key in self._keys)

    def corrected(self, word: str) -> tuple[str, ...]:
        if self._speller is None:
            self._speller = Speller(sorted(key for key in self._keys if key.isalpha()))
        meant = self._speller.correct(word)
        return (meant,) if meant else ()


def _key(word: str) -> str:
    return word if word[0] == "=" or word[-1] == "*" else stem(word)


def machine_stems(name: str) -> tuple[str, ...]:
    return tuple(stem(word) for word in _WORD.findall(fold(name)) if word not in _MACHINE_FILLERS)


@cache
def lexicon() -> Lexicon:
    """Kept on disk with the hash of all that it is made from, since stemming its words is slow."""
    names = _Names(
        [(sorted(tags), text) for tags, text in spoken_names()],
        [(each.id, title) for each in catalog().families.values() for title in (each.id, each.title, *each.names)],
        [(each.id, name) for each in machines().values() for name in (each.name, *each.aliases)],
    )
    try:
        path = store.cache_folder() / "lexicon"
    except RuntimeError:
        return Lexicon(names)
    key = store.fingerprint([f"{__name__}{names}".encode(), *(each.read_bytes() for each in _SOURCES)]).encode()
    if (stored := read_sealed(path)) and stored.startswith(key):
        return cast(Lexicon, pickle.loads(stored.removeprefix(key)))
    made = Lexicon(names)
    write_sealed(path, key + pickle.dumps(made))
    return made


@lru_cache(maxsize=8192)
def word_keys(word: str) -> tuple[str, ...]:
    return lexicon().keys(word) or (lexicon().corrected(word) if len(word) > 4 else ())

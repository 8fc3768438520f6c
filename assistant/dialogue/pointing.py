"""Which coupling the words of a question point at: «у второй», «у зубчатой», «у старой», «на выходе»."""

import re
from dataclasses import replace

from assistant.dialogue.likeness import pointing_words
from assistant.reader import Reading, read
from catalog_db import catalog
from tools.base.patterns import lazy

# The vocabulary has a type's name as a coupling's own: «цепная муфта», and not «у цепной».
_OBLIQUE = lazy(r"(?<=\w{3}[нвт])(?:ой|ую|ые|ых)\b")
_POINTING_TAGS = ("former", "ordinal", "first", "second", "third", "kind:", "family:", "maker:")


def pointer_in(message: str, reading: Reading) -> str:
    """A series' own name always points at it. A type's name may only describe the coupling in hand."""
    names = (
        name
        for family in map(catalog().families.__getitem__, reading.families + reading.excluded)
        if family.title.isascii() or family.title.isupper()
        for name in family.names
        if re.search(rf"\b{re.escape(name)}\w{{0,2}}\b", message, re.IGNORECASE)
    )
    words = pointing_words(message)
    return " ".join([words, *(name for name in names if name.lower() not in words)]).strip()


def read_pointer(pointer: str) -> Reading:
    found = read(pointer)
    if pointer and not found.families:
        found.families = read(_OBLIQUE.sub("ая муфта", pointer)).families
    return found


def as_question(reading: Reading, pointer: str) -> Reading:
    """What looked like a figure of the drive, or like another coupling, was a word of the question."""
    pointed = read_pointer(pointer)
    if reading.families and set(reading.families) < set(pointed.families):
        # «гостовской зубчатки» is narrower than its pointing word.
        pointed.families = reading.families
    tags = {tag for tag in reading.tags if not tag.startswith(_POINTING_TAGS)}
    return replace(
        reading,
        values={},
        ambiguities=[],
        cleared=[],
        retracts=False,
        options={name: value for name, value in reading.options.items() if name == "size" and pointed.families},
        quantities=[replace(each, status="foreign", reason="not_data", could_be=()) for each in reading.quantities],
        families=pointed.families + pointed.excluded,
        excluded=[],
        tags=frozenset(tags - {"reset"} | {tag for tag in pointed.tags if tag.startswith(_POINTING_TAGS)}),
    )

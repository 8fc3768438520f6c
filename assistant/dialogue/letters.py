"""Finds the positions of a letter: the stretches of a message that each describe a drive of their own."""

import re
from dataclasses import dataclass

from assistant.dialogue.doubts import SHAFTS
from assistant.dialogue.memory import has_duty
from assistant.reader import Reading, read
from assistant.reader.reading import DUTY_FIELDS
from tools.base.patterns import lazy

_MARKER = r"(?:(?:поз(?:иция|\.)?|п\.|№) ?\d{1,2}[.):]?|\d{1,2}(?:\)|\.(?!\d)))"
_ORDINAL = r"(?:перв|втор|трет|четв[её]рт|пят)(?:ый|ой|ая|ий|ья|ое|ье)(?! вал| скорост| полумуфт| конец)\b"
_OPENING = lazy(rf"\s*(?:{_MARKER}|[-–—•*](?= )|{_ORDINAL})", re.IGNORECASE)
# From the coarsest to the finest: the first way of cutting that gives several drives is taken.
_CUTS = (
    lazy(r"\n"),
    lazy(r"[\n;]"),
    lazy(rf"\n|;|(?<=[.!?:]) (?=[А-ЯЁA-Z])|(?i:,? (?:[аи] )?(?=(?:ещ[её]|{_ORDINAL})\b))"),
    lazy(r"[\n;]|,? (?:и|а|плюс) (?=(?:на |для )?[а-яё]{4,})(?!вал|на вал)|,(?= (?:на|для) (?!вал))"),
)
_CELLS = lazy(r"[\t|;]")
_DUTY = lazy(r"квт|киловат|kw|л\. ?с|[\d ]н[·*. ]?м\b|\b(?:аир|[45]а\w?) ?\d", re.IGNORECASE)
_LISTED = lazy(rf"(?:^|\s){_MARKER}\s|^[-–—•*] ", re.IGNORECASE | re.MULTILINE)
_VARIANT = lazy(r"вариант|\bвар\b", re.IGNORECASE)
_ONE_VARIANT = lazy(r"вариант\w{0,2} ?№? ?\d|\d\S{0,3} вариант", re.IGNORECASE)
_FIGURE = lazy(r"\d+(?:[.,]\d+)?")
# More than twenty positions would hold. Each piece is read several times, which such a text would make slow.
_MOST_PIECES, _MOST_FIGURES = 200, 300


@dataclass(frozen=True, slots=True)
class Letter:
    """`common` is the text before and after the positions, which may say something of them all."""

    positions: list[str]
    common: str


def letter_in(message: str) -> Letter | None:
    """None for one drive, however many figures of others stand beside it."""
    is_table = len(_CELLS.findall(message)) > 5
    # Most messages are told from a letter at a glance, and need not be read twice.
    is_variant = _VARIANT.search(message) and not (_LISTED.findall(message)[1:] and not _ONE_VARIANT.search(message))
    if is_variant or not (is_table or _DUTY.findall(message)[1:] or _LISTED.findall(message)[1:]):
        return None
    if len(_FIGURE.findall(message)) > _MOST_FIGURES:
        return None
    whole = read(message)
    if whole.rows and (_VARIANT.search(message) or not whole.ambiguities):
        # Only one row of the table is the user's.
        return None
    if is_table and (found := _from_table(message)):
        return found
    if "two_speed" in whole.tags and not _LISTED.search(message):
        return None
    duties = [each for each in whole.quantities if each.kind in ("power", "torque")]
    is_story = any(each.owner in ("former", "other") for each in duties)
    lines = _with_items_apart(message)
    for cut in _CUTS:
        pieces = [each for each in cut.split(lines) if each.strip()]
        if 1 < len(pieces) <= _MOST_PIECES and (found := _from_pieces(pieces, is_story=is_story)):
            return found
    return None


def _with_items_apart(message: str) -> str:
    """The numbers of a list run from 1, which tells them from the «42.» that ends a sentence."""
    starts: list[int] = []
    for found in re.finditer(rf"(?<![^\s:;]){_MARKER}\s", message, re.IGNORECASE):
        if re.findall(r"\d+", found[0]) == [str(len(starts) + 1)]:
            starts.append(found.start())
    return "\n".join(message[start:end] for start, end in zip([0, *starts], [*starts, len(message)], strict=True))


def _is_drive(reading: Reading) -> bool:
    drive = reading.drive
    return has_duty(drive) and ("machine" in drive or drive.keys() >= SHAFTS or "shafts" in reading.tags)


def _from_table(message: str) -> Letter | None:
    lines = message.splitlines()
    head, *rows = [line for line in lines if len(_CELLS.findall(line)) > 1][:_MOST_PIECES] or [""]
    if has_duty(read(head).drive):
        return None
    texts = [f"{head}\n{row}" for row in rows if any(map(str.isdigit, row))]
    if sum(_is_drive(read(text)) for text in texts) < 2:
        return None
    return Letter(texts, "\n".join(line for line in lines if line != head and line not in rows))


def _from_pieces(pieces: list[str], *, is_story: bool) -> Letter | None:
    """A numbered piece starts a position; with no numbers, one that names a second machine or duty does."""
    common: list[str] = []
    groups: list[list[str]] = []
    held: set[str] = set()
    is_marked = sum(bool(_OPENING.match(each)) for each in pieces) > 1
    for piece in pieces:
        opening = _OPENING.match(piece) if is_marked else None
        text = piece[opening.end() :] if opening else piece
        reading = read(text)
        heads = reading.values.keys() & (DUTY_FIELDS | {"machine"})
        if opening or (heads and not is_marked and (not groups or heads & held)):
            groups.append([text.strip(" .:")])
            held = heads
        elif groups and (reading.quantities or reading.values or reading.families) and not _is_for_all(text):
            groups[-1].append(text)
            held |= heads
        else:
            common.append(text)
    texts = ["\n".join(each) for each in groups]
    readings = [read(text) for text in texts]
    if (is_story and not is_marked) or not _are_several(readings, is_marked=is_marked):
        return None
    is_position = [bool(each.values.keys() & (DUTY_FIELDS | {"machine"}) or each.codes) for each in readings]
    common += [text for text, holds in zip(texts, is_position, strict=True) if not holds]
    return Letter([text for text, holds in zip(texts, is_position, strict=True) if holds], "\n".join(common))


def _is_for_all(text: str) -> bool:
    return bool(re.search(r"\b(?:вс[её]х?|всем|везде|об[еа]|обоих|обеих)\b", text, re.IGNORECASE))


def _are_several(readings: list[Reading], *, is_marked: bool) -> bool:
    if sum(map(_is_drive, readings)) > 1:
        return True
    if not is_marked or any(each.tags & {"gearbox", "input", "output"} for each in readings):
        return False
    # A numbered list needs no machines, unless it lists the parts of one unit.
    is_listed = [bool(each.codes) or (has_duty(each.drive) and bool(each.values.keys() & SHAFTS)) for each in readings]
    return sum(is_listed) > 1 and (len(readings) > 2 or not any("motor" in each.tags for each in readings))

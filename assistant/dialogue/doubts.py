"""The doubts that a message raises, and the answers that settle them.

An ambiguity is asked at once, since nothing of it was taken. A rival waits: it is asked only when `weighing` finds
that it leads to another coupling.
"""

from collections.abc import Iterable, Iterator, Mapping

from assistant.dialogue.state import MOST_OFFERS, Doubt, Offer
from assistant.dialogue.wording import offer_text, quote
from assistant.reader import Ambiguity, Choice, Quantity, Reading
from assistant.reader.reading import Scalar
from tools.base import units
from tools.base.errors import InputError
from tools.drive.fields import Drive
from tools.drive.ranges import after_change

SHAFTS = frozenset({"shaft1_mm", "shaft2_mm"})
RIVALS = frozenset({"rival", "unread", "model"})
ABSURD = frozenset({"thin_shaft", "thick_shaft"})
# While these are asked the drive keeps its value, and «да» is an answer.
KEEPING = RIVALS | ABSURD | {"change"}
# A number is taken for a possible second shaft if it is within this share of the larger of the two.
_SHAFT_SPREAD = 0.55
_ORDINALS = ("first", "second", "third")
_LIKE_CUES = {
    "unit:rad_s": {"unit:rad", "omega"},
    "unit:rps": {"unit:revolutions"},
    "speed": {"unit:revolutions", "unit:rpm"},
    "power": {"unit:kw"},
    "first": {"motor"},
    "second": {"machine"},
}


def offers_of(choices: Iterable[Choice]) -> list[Offer]:
    """An impossible choice is no choice."""
    offers: list[Offer] = []
    for choice in choices:
        try:
            offer = Offer(values=Drive.parse(dict(choice.values)), cue=choice.cue, drops=list(choice.drops))
        except InputError:
            continue
        offers += [offer] * (offer not in offers)
    return offers


def doubt_of(field: str, cause: str, text: str, choices: Iterable[Choice]) -> Doubt:
    return Doubt(field=field, cause=cause, text=quote(text), offers=offers_of(choices)[:MOST_OFFERS])


def of_ambiguity(ambiguity: Ambiguity) -> Doubt:
    return doubt_of(ambiguity.field, ambiguity.cause, ambiguity.text, ambiguity.choices)


def rivals_of(message: str, reading: Reading, drive: Mapping[str, Scalar]) -> Iterator[Doubt]:
    """`drive` is the one that the message left, with what its motor supplies."""
    for name, found in reading.values.items():
        if found.rivals and drive.get(name) == found.value:
            touched = dict.fromkeys([name, *(each for one in found.rivals for each in (*one.values, *one.drops))])
            as_read = Choice(
                {each: drive[each] for each in touched if each in drive},
                drops=tuple(each for each in touched if each not in drive),
            )
            text = message[slice(*found.span)] or next((x.text for x in reading.quantities if x.field == name), "")
            yield doubt_of(name, "rival", text, [as_read, *found.rivals])
    for each in reading.quantities:
        names = [name for name in _could_be(each, reading, drive) if drive.get(name) != each.value]
        if names:
            choices = [Choice({name: each.value}) for name in names[: MOST_OFFERS - 1]]
            yield doubt_of(names[0], "unread", each.text, [*choices, Choice({})])


def _could_be(quantity: Quantity, reading: Reading, drive: Mapping[str, Scalar]) -> list[str]:
    """Whatever the reader thinks, the second shaft is not assumed beside an unread number of about its size."""
    if quantity.status in ("placed", "ambiguous"):
        return []
    names, known = list(quantity.could_be), SHAFTS & drive.keys()
    is_unread = quantity.status == "unplaced" and quantity.kind in ("number", "length")
    if is_unread and len(known) == 1 and "shafts" not in reading.tags:
        shaft_mm = float(drive[min(known)])
        if units.agree(min(shaft_mm, quantity.value), max(shaft_mm, quantity.value), _SHAFT_SPREAD):
            names += SHAFTS - known - set(names)
    return names


def fields_of(doubt: Doubt) -> set[str]:
    """A new value of any of these settles the doubt."""
    names = {doubt.field, *(name for offer in doubt.offers for name in offer.values.model_fields_set)}
    return names - SHAFTS if doubt.cause == "place" else names


def applied(offer: Offer, drive: Mapping[str, Scalar]) -> dict[str, Scalar]:
    after = {name: value for name, value in drive.items() if name not in offer.drops} | offer.drive
    return after_change(after, [name for name in {*drive, *after} if drive.get(name) != after.get(name)])


def pressed(message: str, doubt: Doubt) -> Offer | None:
    """The choice whose own words the message is, as a button sends them."""
    said = message.strip(" .\n").casefold()
    return next((each for each in doubt.offers if offer_text(doubt, each).casefold() == said), None)


def picked(reading: Reading, doubt: Doubt) -> Offer | None:
    """«в ваттах», «второе», «после», «да»: words that pick one of the readings offered."""
    offers, is_keeping = doubt.offers, doubt.cause in KEEPING
    if is_keeping and (reading.quantities or reading.cleared or reading.values.keys() - {"machine"}):
        return None
    cues = reading.tags | {f"place:{reading.options.get('place')}"}
    cues |= {cue for cue, words in _LIKE_CUES.items() if reading.tags & words}
    found = [each for each in offers if each.cue in cues]
    if not found and not reading.quantities:
        # A word such as «двигатель» names a side, and no place in the list.
        places = reading.tags if is_keeping else cues
        found = [each for each, ordinal in zip(offers, _ORDINALS, strict=False) if ordinal in places]
        found = found or (offers[-1:] if "last" in cues else [])
    if not found and is_keeping and not reading.unknown_words:
        if "yes" in cues and not cues & {"no", "not"}:
            found = offers[:1]
        elif cues & {"no", "remove", "unknown"} and doubt.cause in ("unread", "change"):
            found = offers[-1:]
        elif "no" in cues and doubt.cause in RIVALS:
            found = offers[1:]
    return found[0] if len(found) == 1 else None

"""A correction in a fixed form, which a click on the page sends: «Исправить: мощность = 22 кВт; реверс = убрать»."""

from collections.abc import Collection, Mapping

from assistant.reader import Reading, Value
from tools.base.numbers import exact
from tools.base.patterns import lazy
from tools.base.wording import clause
from tools.drive.fields import FIELDS

_OPENING = "Исправить: "
_REMOVED = "убрать"
_PART = lazy(rf"(?P<title>[^=]+) = (?:{_REMOVED}|(?P<number>[−-]?\d+(?:,\d+)?) ?(?P<unit>.*))")


def correction(values: Mapping[str, float], drops: Collection[str] = ()) -> str:
    """
    >>> read_correction(correction({"temperature_c": -7.5}, ["shaft2_mm"])).drive
    {'temperature_c': -7.5}
    """
    texts = {name: f"{exact(value)} {FIELDS[name].unit_text}".strip() for name, value in values.items()}
    texts |= dict.fromkeys(drops, _REMOVED)
    return _OPENING + "; ".join(f"{clause(FIELDS[name].title)} = {text}" for name, text in texts.items())


def read_correction(message: str) -> Reading | None:
    """None unless the whole message has the form."""
    if not message.startswith(_OPENING):
        return None
    names = {clause(row.title): name for name, row in FIELDS.items()}
    reading = Reading()
    for part in message.removeprefix(_OPENING).strip().split("; "):
        found = _PART.fullmatch(part)
        if not found or not (name := names.get(found["title"])):
            return None
        if not found["number"]:
            reading.cleared.append(name)
        elif found["unit"] == FIELDS[name].unit_text and FIELDS[name].limits:
            reading.values[name] = Value(float(found["number"].replace(",", ".").replace("−", "-")), (0, 0))
            reading.corrected.append(name)
        else:
            return None
    return reading

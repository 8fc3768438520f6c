"""Measures listed before their values: «радиальное и осевое смещения 0,2 и 1,5 мм», «мощность/вал: 15/48»."""

from assistant.reader.figures import Figure
from assistant.reader.lexicon import Tags
from assistant.reader.measures import fits
from assistant.reader.tails import tags_of
from assistant.reader.tokens import Token

_MEASURES = frozenset({"power", "speed", "torque", "shaft", "shafts", "radial", "axial", "angle", "start", "rated"})
_JOINTS = ("and", "slash")


def share_out(figures: list[Figure]) -> None:
    for index, figure in enumerate(figures):
        named = _listed(figure.label)
        values = figures[index : index + len(named)]
        if len(named) < 2 or len(values) < len(named) or any(each.link not in _JOINTS for each in values[1:]):
            continue
        for value, tags in zip(values, named, strict=True):
            value.tags, value.side, value.link, value.inherits = tags, "", "", False
            # A heading's unit, or the last member's, may have been handed to the whole list.
            value.unit = value.unit if fits(tags, value.unit) else ""


def _listed(label: list[Token]) -> list[Tags]:
    """The tags of each item; nothing unless each names a measure of its own."""
    items: list[list[Token]] = [[]]
    for word in label:
        if word.tags.intersection(_JOINTS):
            items.append([])
        else:
            items[-1].append(word)
    named = [tags_of(item) | ({"speed"} if any(w.unit == "revolutions" for w in item) else set()) for item in items]
    measures = [tags & _MEASURES for tags in named]
    if not all(measures) or len(set(measures)) < len(measures):
        return []
    # The noun of «номинальный и пусковой моменты» is said once.
    return [tags | named[-1] & {"torque"} if tags & {"rated", "start"} else tags for tags in named]

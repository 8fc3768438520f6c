"""Numbers that are no quantity at all, or none that a drive has: parts of a type's name, fits, counts, voltages."""

from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.scene import Rules, Scene
from assistant.reader.sides import OBJECTS
from assistant.reader.tokens import MAINS_V, SPOKEN

STRANGERS = Rules()
# These hold only for a number with no unit.
BARE_STRANGERS = Rules()
_FIT_LETTERS = ("к", "н", "м", "n", "js", "j", "р", "r", "g", "f", "е", "s", "u")
_DIAMETER = frozenset({"shaft", "shafts", "diameter"})
_LARGEST_COUNT = 20
_LARGEST_CURRENT_OR_RATIO = 200


def is_stranger(figure: Figure, scene: Scene) -> bool:
    return STRANGERS.apply(figure, scene) or (not figure.unit and BARE_STRANGERS.apply(figure, scene))


@BARE_STRANGERS
def _voltage_or_current(figure: Figure, scene: Scene) -> bool:
    """The U and I of a nameplate are written like a gearbox's ratio."""
    if not {"ratio", "symbol"} <= figure.tags:
        return False
    if "gearbox" in scene.tags:
        return "electric" in figure.tags and figure.number > _LARGEST_CURRENT_OR_RATIO
    is_electric = "electric" in figure.tags and (figure.number > _LARGEST_CURRENT_OR_RATIO or figure.has_word("i"))
    return is_electric or figure.number in MAINS_V


@STRANGERS
def _tolerance(figure: Figure, _: Scene) -> bool:
    """«1450 ± 50 об/мин»: the unit is the first number's too."""
    previous = figure.previous
    if not (previous and "tolerance" in figure.marks and figure.first == previous.last + 1):
        return False
    previous.unit = previous.unit or (figure.unit if figure.kind != "percent" else "")
    return True


@STRANGERS
def _deviation(figure: Figure, _: Scene) -> bool:
    """«38 +0,018/+0,002»."""
    previous = figure.previous
    if abs(figure.number) >= 0.5 or not previous or previous.role not in ("shaft", "foreign"):
        return False
    has_sign = ("signed" in figure.marks or figure.link == "dash") and not figure.tags & HEADS - _DIAMETER
    is_next = figure.first - previous.last <= 2 and figure.link != "comma"
    return is_next and has_sign and figure.kind in ("number", "length")


@STRANGERS
def _grade_of_a_fit(figure: Figure, scene: Scene) -> bool:
    """«38 k6»."""
    shaft, letter = figure.previous, scene.before(figure)
    is_grade = letter.text in _FIT_LETTERS and figure.number < 20 and letter.end == figure.span[0]
    return is_grade and shaft is not None and shaft.role == "shaft" and figure.first - shaft.last <= 3


@STRANGERS
def _bolt_hole(figure: Figure, scene: Scene) -> bool:
    """«4 отверстия Ø15»: a coupling has two bores at most."""
    count = figure.previous
    if not count or count.unit or not scene.after(count).text.startswith("отв"):
        return False
    return (
        2 < count.number <= _LARGEST_COUNT and not count.tags & {"shaft", "shafts"} and figure.first - count.last <= 4
    )


@BARE_STRANGERS
def _part_of_a_type(figure: Figure, scene: Scene) -> bool:
    """К100-65-200, НШ 32."""
    before, after = scene.before(figure), scene.after(figure)
    start, end = figure.span
    word = scene.before(figure, 2) if before.text == "-" and before.end == start else before
    is_machine_type = word.tags == {"machine"} and len(word.text) <= 3 and word.text != "швп"
    if word.kind != "word" or (word.known and len(word.text) > 1 and not is_machine_type):
        return False
    is_joined = word.end == before.start or (word is before and word.end == start)
    is_capitals = scene.text[word.start : word.end].isupper() and not scene.text.isupper()
    is_symbol = "symbol" in word.tags and not (after.text == "-" and after.start == end and is_capitals)
    is_joint = word.known and word.tags and not is_machine_type and (word.text == "х" or not is_capitals)
    if is_symbol or is_joint:
        return False
    is_series = is_machine_type or (len(word.text) <= 3 and scene.before(figure, 2).tags & OBJECTS and not word.known)
    return bool(
        is_joined or is_series or (is_capitals and len(word.text) <= 5 and (not word.known or after.text in ("-", "/")))
    )


@BARE_STRANGERS
def _rest_of_a_type(figure: Figure, _: Scene) -> bool:
    previous = figure.previous
    if not previous or previous.role != "foreign" or previous.unit:
        return False
    return figure.first - previous.last <= 2 and previous.span[1] + 1 >= figure.span[0] and figure.link != "space"


@BARE_STRANGERS
def _start_of_a_type(figure: Figure, scene: Scene) -> bool:
    """«1Д»."""
    after = scene.after(figure)
    return after.kind == "word" and not after.known and after.start == figure.span[1] and not figure.tags & HEADS


@BARE_STRANGERS
def _count_of_shafts(figure: Figure, scene: Scene) -> bool:
    """«привод на один вал»."""
    is_counted = figure.number <= 2 and scene.after(figure).tags & {"shaft", "shafts"}
    return bool(is_counted) and not any(word.tags & HEADS for word in figure.label)


@BARE_STRANGERS
def _ordinary_word(figure: Figure, scene: Scene) -> bool:
    """«одна из полумуфт», «один вал 40», «пару раз»."""
    return bool(figure.marks & SPOKEN) and figure.number == 1 and scene.after(figure).kind == "word"


@BARE_STRANGERS
def _count_of_things(figure: Figure, scene: Scene) -> bool:
    """«2 насоса», «три раза звонил»; but «8 мотор и 10 винт» counts nothing."""
    after = scene.after(figure)
    if figure.tags & HEADS or figure.inherits or not figure.number.is_integer() or figure.number > _LARGEST_COUNT:
        return False
    if figure.marks & SPOKEN and after.kind == "word" and not after.tags & {"by", "and", "but", "instead"}:
        return True
    is_plural = figure.number == 1 or after.text.endswith(("а", "я", "ы", "и", "ов", "ей", "муфт"))
    return is_plural and bool(after.tags & (OBJECTS | {"coupling", "shaft", "shafts"}))


@BARE_STRANGERS
def _multiplier(figure: Figure, _: Scene) -> bool:
    """The 2 of «2х15 кВт» and the 3 of «3х380 В»."""
    following = figure.following
    is_count = figure.number in (2, 3, 4) and not figure.tags & {"ratio", "torque", "start"}
    is_multiplied = following and (following.kind in ("power", "other") or "power" in figure.tags)
    return is_count and following is not None and following.link == "by" and bool(is_multiplied)

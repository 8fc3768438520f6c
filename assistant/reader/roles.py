"""Gives each figure its role, by the rules of `roles.txt`; first settles units that depend on the label."""

from functools import cache

from assistant.reader.figures import Figure, time_unit
from assistant.reader.lexicon import Tags, lines
from assistant.reader.measures import HEADS
from assistant.reader.sides import OBJECTS
from assistant.reader.tokens import MAINS_V, SPOKEN, Token, at
from tools.base import units

_Rule = tuple[str, Tags, Tags]
_HIGH_VOLTAGES_KV = (0.22, 0.38, 0.4, 0.66, 0.69, 6, 6.3, 10, 10.5)
_FIT_LETTERS = ("к", "н", "м", "n", "js", "j", "р", "r", "g", "f", "е", "s", "u")
_DIAMETER = frozenset({"shaft", "shafts", "diameter"})
_LARGEST_COUNT = 20
_LARGEST_CURRENT_OR_RATIO = 200


@cache
def _rules() -> dict[str, list[_Rule]]:
    rules: dict[str, list[_Rule]] = {}
    for role, rest in lines("roles"):
        kinds, _, options = rest.partition(" | ")
        for option in options.split("; "):
            words = set(option.split("+")) - {"-"}
            barred = frozenset(word[1:] for word in words if word[0] == "!")
            for kind in kinds.split():
                rules.setdefault(kind, []).append((role, frozenset(word for word in words if word[0] != "!"), barred))
    return rules


def assign(text: str, tokens: list[Token], figures: list[Figure]) -> None:
    has_power = any(figure.kind == "power" and figure.unit in units.UNITS for figure in figures)
    has_gearbox = any("gearbox" in token.tags for token in tokens)
    for index, figure in enumerate(figures):
        previous = figures[index - 1] if index else None
        following = figures[index + 1] if index + 1 < len(figures) else None
        _settle_unit(tokens, figure, has_power=has_power)
        if _is_foreign(text, tokens, previous, figure, has_gearbox=has_gearbox) or _is_multiplier(figure, following):
            figure.role = "foreign"
        else:
            rules = _rules().get(figure.kind, ())
            tags = figure.tags
            figure.role = next((role for role, needs, bars in rules if needs <= tags and not bars & tags), "")
        if previous:
            _settle_pair(previous, figure, following)
    for figure in figures:
        if figure.role == "foreign":
            figure.status = "foreign"


def _settle_unit(tokens: list[Token], figure: Figure, *, has_power: bool) -> None:
    tags, unit = figure.tags, figure.unit
    if unit == "kilovolt":
        is_voltage = has_power or "foreign" in tags or (figure.number in _HIGH_VOLTAGES_KV and "power" not in tags)
        figure.unit = "other" if is_voltage else "kw"
    elif unit == "litre_per_s":
        figure.unit = "metric_hp" if "power" in tags or (figure.side == "motor" and "foreign" not in tags) else "other"
    elif tokens[figure.last].text == "кило" and not has_power and tags & {"motor", "power"} and "foreign" not in tags:
        figure.unit, figure.remark = "kw", "unit"
    elif unit in ("kilogram", "tonne"):
        is_pull = "force" in tags and "foreign" not in tags and ("symbol" not in tags or "equals" in tags)
        figure.unit = {"kilogram": "kgf", "tonne": "tf"}[unit] if is_pull or "torque" in tags else "other"
    elif unit in ("n", "kn") and "torque" in tags and "force" not in tags:
        figure.unit, figure.remark = f"{unit}m", "unit"
    elif unit == "n" and tokens[figure.last].text.startswith("нь") and not tags & (HEADS | {"belt", "load_word"}):
        # In a workshop «200 ньютонов» is a torque.
        figure.unit, figure.remark = "nm", "unit"
    elif unit == "minute" and "angle" in tags:
        figure.unit = "arcmin"
    elif unit == "minute" and ("speed" in tags or units.is_motor_speed(figure.number)):
        figure.unit = "rpm"
    elif (
        unit in ("per_minute", "per_second")
        and "starts" in tags
        and not tags & {"speed", "omega"}
        and figure.number < 100
    ):
        interval_s = units.convert(1, unit.removeprefix("per_"))
        figure.number, figure.unit = units.starts_per_hour(figure.number, interval_s), "per_hour"
    elif unit == "per_minute":
        figure.unit = "rpm"
    elif unit == "per_second" and tags & {"omega", "speed"}:
        is_named = "omega" in tags or any(word.text.startswith(("част", "n", "п")) for word in figure.label)
        figure.unit = unit if not is_named else "rad_s" if "omega" in tags else "rps"
    elif not unit and "temperature" in tags and at(tokens, figure.last + 1).text == "к" and figure.number > 200:
        figure.unit = "kelvin"
    elif tokens[figure.last].text == "с" and _is_duration(figure):
        figure.unit = "second"
    elif unit == "kgfm" and "inertia" in tags:
        figure.unit = "kgm2"
    elif tags & {"every", "within"} and figure.number > 0 and (period := _period(tokens, figure)):
        nearby = tokens[max(0, figure.first - 8) : figure.last + 4]
        if ("every" in tags or "через" in (word.text for word in nearby)) and any("starts" in t.tags for t in nearby):
            figure.number = units.starts_per_hour(1, units.convert(figure.number, period))
            figure.unit, figure.tags = "per_hour", tags - {"foreign"} | {"starts"}
        else:
            figure.unit = period
    if "counted" in figure.marks:
        figure.tags = figure.tags - HEADS | {"starts"}


def _is_duration(figure: Figure) -> bool:
    """«время пуска 5 с», «разгон за 3 с»; «каждые 30 с» is an interval between starts."""
    is_timed = any(word.text.startswith(("время", "разгон", "длит", "продолжит")) for word in figure.label)
    return is_timed and not figure.tags & {"temperature", "every", "room"} and "signed" not in figure.marks


def _period(tokens: list[Token], figure: Figure) -> str:
    return figure.unit if figure.kind == "time" else time_unit(tokens[figure.last])


def _is_foreign(text: str, tokens: list[Token], previous: Figure | None, figure: Figure, *, has_gearbox: bool) -> bool:
    """Parts of a type's name (К100-65-200, Ц2У-200), fits (38 k6), counts (2 насоса), and U or I of a nameplate."""
    if {"ratio", "symbol"} <= figure.tags and figure.number in MAINS_V and not has_gearbox:
        return True
    if "electric" in figure.tags and not figure.unit:
        is_voltage = figure.number > _LARGEST_CURRENT_OR_RATIO
        return is_voltage or (not has_gearbox and any(word.text[:1] == "i" for word in figure.label))
    if previous and "tolerance" in figure.marks and figure.first == previous.last + 1:
        previous.unit = previous.unit or (figure.unit if figure.kind != "percent" else "")
        return True
    if previous and _is_deviation(previous, figure):
        return True
    if previous and (_is_fit(tokens, previous, figure) or _is_bolt_hole(tokens, previous, figure)):
        return True
    if figure.unit:
        return False
    if _follows_type_letters(text, tokens, figure):
        return True
    if previous and previous.role == "foreign" and not previous.unit and _runs_on(previous, figure):
        return True
    if figure.number <= 2 and at(tokens, figure.last + 1).tags & {"shaft", "shafts"}:
        # «привод на один вал».
        return not any(word.tags & HEADS for word in figure.label)
    return not figure.tags & HEADS and _is_count(tokens, figure)


def _is_fit(tokens: list[Token], shaft: Figure, figure: Figure) -> bool:
    letter = at(tokens, figure.first - 1)
    is_grade = figure.number < 20 and letter.text in _FIT_LETTERS and letter.end == tokens[figure.first].start
    return shaft.role == "shaft" and figure.first - shaft.last <= 3 and is_grade


def _is_deviation(previous: Figure, figure: Figure) -> bool:
    """«38 +0,018/+0,002»."""
    is_next = previous.role in ("shaft", "foreign") and figure.first - previous.last <= 2 and figure.link != "comma"
    has_sign = ("signed" in figure.marks or figure.link == "dash") and not figure.tags & HEADS - _DIAMETER
    return is_next and has_sign and figure.kind in ("number", "length") and abs(figure.number) < 0.5


def _is_bolt_hole(tokens: list[Token], count: Figure, figure: Figure) -> bool:
    """«4 отверстия Ø15»: a coupling has two bores at most."""
    is_counted = not count.unit and 2 < count.number <= _LARGEST_COUNT and not count.tags & {"shaft", "shafts"}
    return is_counted and at(tokens, count.last + 1).text.startswith("отв") and figure.first - count.last <= 4


def _runs_on(previous: Figure, figure: Figure) -> bool:
    return figure.first - previous.last <= 2 and previous.span[1] + 1 >= figure.span[0] and figure.link != "space"


def _follows_type_letters(text: str, tokens: list[Token], figure: Figure) -> bool:
    number, before, after = tokens[figure.first], at(tokens, figure.first - 1), at(tokens, figure.last + 1)
    word = at(tokens, figure.first - 2) if before.text == "-" and before.end == number.start else before
    is_machine_type = word.tags == {"machine"} and len(word.text) <= 3 and word.text != "швп"
    if word.kind != "word" or (word.known and len(word.text) > 1 and not is_machine_type):
        return False
    is_joined = word.end == before.start or (word is before and word.end == number.start)
    is_capitals = text[word.start : word.end].isupper() and not text.isupper()
    is_symbol = "symbol" in word.tags and not (after.text == "-" and after.start == number.end and is_capitals)
    is_joint = word.known and word.tags and (word.text == "х" or not is_capitals)
    if is_symbol or is_joint:
        return False
    return is_joined or (is_capitals and len(word.text) <= 5 and (not word.known or after.text in ("-", "/")))


def _is_count(tokens: list[Token], figure: Figure) -> bool:
    """«2 насоса», «три раза звонил»; and a number that begins a type's name, as in «1Д»."""
    after = at(tokens, figure.last + 1)
    if after.kind == "word" and not after.known and after.start == tokens[figure.first].end:
        return True
    is_spoken_count = (
        after.kind == "word" and figure.marks & SPOKEN and not after.tags & {"by", "and", "but", "instead"}
    )
    counts_things = after.tags & (OBJECTS | {"coupling", "shaft", "shafts"}) or is_spoken_count
    return (
        figure.number.is_integer() and figure.number <= _LARGEST_COUNT and not figure.inherits and bool(counts_things)
    )


def _is_multiplier(figure: Figure, following: Figure | None) -> bool:
    """The 2 of «2х15 кВт» and the 3 of «3х380 В»."""
    is_count = not figure.unit and figure.number in (2, 3, 4) and not figure.tags & {"ratio", "torque", "start"}
    return is_count and following is not None and following.link == "by" and following.kind in ("power", "other")


def _settle_pair(previous: Figure, figure: Figure, following: Figure | None) -> None:
    """Two numbers that make one value, or of which only the first counts."""
    is_ratio = figure.link in ("colon", "slash") and 1 in (previous.number, figure.number) and not figure.unit
    if is_ratio and (previous.role == "gear_ratio" or (not previous.role and previous.topic == "gearbox")):
        previous.role, previous.status = "part", "placed"
        figure.role, figure.number = "gear_ratio", max(previous.number, figure.number)
        figure.span, figure.link = (previous.span[0], figure.span[1]), ""
    elif previous.role == "opening" or (previous.role == "angular_deg" and not previous.unit):
        is_base = figure.link in ("by", "slash") or (figure.tags & {"length", "diameter"} and "by" in figure.tags)
        if is_base and figure.kind in ("length", "number") and figure.value > 20 * previous.value:
            previous.number, previous.unit = units.slope_deg(previous.value, figure.value), "deg"
            previous.role, previous.span = "angular_deg", (previous.span[0], figure.span[1])
            figure.role, figure.status = "part", "placed"
    elif previous.role in ("shaft", "") and figure.link == "by" and figure.kind in ("length", "number"):
        # «Ø38х80» is a diameter and a length; «валы 38х42» and «38 на 42» are two diameters.
        in_list = previous.link in ("and", "slash") or (following is not None and following.link in ("and", "slash"))
        is_close = units.agree(previous.value, figure.value, 0.3) and not in_list
        is_pair = "diameter" in figure.label[-1].tags or (
            is_close and ("shafts" in figure.tags or figure.label[-1].text == "на")
        )
        if is_pair:
            figure.link = "and"
        elif previous.role == "shaft":
            figure.role, figure.inherits = "foreign", False

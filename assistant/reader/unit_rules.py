"""Units that depend on the words round them: «15 кв» is a power, and «10 кВ» a voltage."""

from collections.abc import Callable

from assistant.reader.figures import Figure, time_unit
from assistant.reader.measures import HEADS
from assistant.reader.scene import Scene
from assistant.reader.tails import tags_of
from tools.base import units

# A rule returns the unit that is meant, or nothing.
_Rule = Callable[[Figure, Scene], str | None]
_RULES: dict[str, list[_Rule]] = {}
_HIGH_VOLTAGES_KV = (0.22, 0.38, 0.4, 0.66, 0.69, 6, 6.3, 10, 10.5)
_TIMES = ("second", "minute", "hour", "day", "celsius")
_MOST_STARTS_A_MINUTE = 100
_COLDEST_KELVIN = 200
_DAY_H = 24


def settle_unit(figure: Figure, scene: Scene) -> None:
    for rule in _RULES.get(figure.unit, ()):
        if unit := rule(figure, scene):
            figure.unit = unit
            break
    if "counted" in figure.marks:
        figure.tags = figure.tags - HEADS | {"starts"}


def _spelled(*spellings: str) -> Callable[[_Rule], _Rule]:
    def add(rule: _Rule) -> _Rule:
        for spelling in spellings:
            _RULES.setdefault(spelling, []).append(rule)
        return rule

    return add


def _guessed(figure: Figure, unit: str) -> str:
    figure.remark = "unit"
    return unit


@_spelled("kilovolt")
def _kilowatts_cut_short(figure: Figure, scene: Scene) -> str:
    is_voltage = figure.number in _HIGH_VOLTAGES_KV and "power" not in figure.tags
    return "other" if is_voltage or scene.has_power or "foreign" in figure.tags else "kw"


@_spelled("litre_per_s")
def _horsepower_with_a_slash(figure: Figure, _: Scene) -> str:
    is_power = "power" in figure.tags or (figure.side == "motor" and "foreign" not in figure.tags)
    return "metric_hp" if is_power else "other"


@_spelled("kilogram")
def _kilo_for_kilowatts(figure: Figure, scene: Scene) -> str | None:
    is_motors = figure.tags & {"motor", "power"} or figure.topic == "motor"
    is_motors = is_motors and "foreign" not in figure.tags and not scene.has_power
    return _guessed(figure, "kw") if is_motors and scene.tokens[figure.last].text == "кило" else None


@_spelled("kilogram", "tonne")
def _weight_for_a_force(figure: Figure, _: Scene) -> str:
    tags = figure.tags
    is_pull = "force" in tags and "foreign" not in tags and ("symbol" not in tags or "equals" in tags)
    return {"kilogram": "kgf", "tonne": "tf"}[figure.unit] if is_pull or "torque" in tags else "other"


@_spelled("n", "kn")
def _newtons_for_a_torque(figure: Figure, scene: Scene) -> str | None:
    """In a workshop «200 ньютонов» is a torque."""
    is_spoken = scene.tokens[figure.last].text.startswith("нь") and not figure.tags & (HEADS | {"belt", "load_word"})
    is_named = "torque" in figure.tags and "force" not in figure.tags
    return _guessed(figure, f"{figure.unit}m") if is_spoken or is_named else None


@_spelled("minute")
def _minutes_of_arc(figure: Figure, _: Scene) -> str | None:
    return "arcmin" if "angle" in figure.tags else None


@_spelled("minute")
def _minutes_for_a_speed(figure: Figure, _: Scene) -> str | None:
    return "rpm" if "speed" in figure.tags or units.is_motor_speed(figure.number) else None


@_spelled("per_minute", "per_second")
def _rate_of_starts(figure: Figure, _: Scene) -> str | None:
    if "starts" not in figure.tags or figure.tags & {"speed", "omega"} or figure.number >= _MOST_STARTS_A_MINUTE:
        return "rpm" if figure.unit == "per_minute" else None
    figure.number = units.starts_per_hour(figure.number, units.convert(1, figure.unit.removeprefix("per_")))
    return "per_hour"


@_spelled("per_second")
def _radians_or_revolutions(figure: Figure, _: Scene) -> str | None:
    if "omega" in figure.tags:
        return "rad_s"
    return "rps" if "speed" in figure.tags and figure.has_word("част", "n", "п") else None


@_spelled("")
def _scale_by_its_letter(figure: Figure, scene: Scene) -> str | None:
    letter = scene.after(figure).text if "temperature" in figure.tags else ""
    return "kelvin" if letter == "к" and figure.number > _COLDEST_KELVIN else "fahrenheit" if letter == "f" else None


@_spelled("celsius")
def _seconds_of_a_run_up(figure: Figure, scene: Scene) -> str | None:
    """«время пуска 5 с», «разгон за 3 с»."""
    is_timed = scene.tokens[figure.last].text == "с" and figure.has_word("время", "разгон", "длит", "продолжит")
    is_heat = figure.tags & {"temperature", "every", "room"} or "signed" in figure.marks
    return "second" if is_timed and not is_heat else None


@_spelled("w")
def _letters_of_a_type(figure: Figure, scene: Scene) -> str | None:
    """«Cummins 6BT» in Latin capitals is no six watts."""
    return "other" if scene.text[slice(*figure.span)].endswith("BT") and figure.number < 20 else None


@_spelled("kgfm")
def _inertia_without_its_square(figure: Figure, _: Scene) -> str | None:
    return "kgm2" if "inertia" in figure.tags else None


@_spelled("hour")
def _hours_of_a_working_day(figure: Figure, scene: Scene) -> str | None:
    """«работает по 10 часов», «в сутки часов 16»; but not «отработала 20 часов»."""
    clause = scene.clause(figure)
    is_daily = any(each.unit == "per_day_period" for each in clause) or "shift" in tags_of(clause)
    is_daily = is_daily or (bool(figure.tags & {"works", "load_word"}) and not figure.has_word("через", "уже", "за"))
    is_other = figure.tags & {"every", "foreign", "starts"} or scene.after(figure).unit == "per_week_period"
    return (
        "hours_per_day"
        if (is_daily or scene.asked == "hours_per_day") and figure.number <= _DAY_H and not is_other
        else None
    )


@_spelled(*_TIMES)
def _interval_between_starts(figure: Figure, scene: Scene) -> str | None:
    """«пуск каждые 5 минут»."""
    period = figure.unit if figure.kind == "time" else time_unit(scene.tokens[figure.last])
    if not (period and figure.tags & {"every", "within"} and figure.number > 0):
        return None
    nearby = scene.tokens[max(0, figure.first - 8) : figure.last + 4]
    is_repeated = "every" in figure.tags or any(word.text == "через" for word in nearby)
    if not (is_repeated and "starts" in tags_of(nearby)):
        return period
    figure.number = units.starts_per_hour(1, units.convert(figure.number, period))
    figure.tags = figure.tags - {"foreign"} | {"starts"}
    return "per_hour"

"""Two numbers that make one value, or of which the first gives the second its meaning."""

from assistant.reader.figures import Figure
from assistant.reader.scene import Rules, Scene
from tools.base import units
from tools.drive import customs

COMPOUNDS = Rules()
_LENGTHS = ("length", "number")
# A shaft's end is longer than this many diameters.
_SHORTEST_END = 1.4
_SMALL_SHAFT_MM = 25


@COMPOUNDS
def _ratio_to_one(figure: Figure, scene: Scene) -> bool:
    """«1:20», «1 к 31,5», «2:1»."""
    previous = figure.previous
    is_joined = figure.link in ("colon", "slash") or (bool(figure.label) and figure.label[-1].text == "к")
    if not (previous and is_joined and 1 in (previous.number, figure.number)) or figure.unit or previous.unit:
        return False
    is_of_a_drive = previous.topic in ("gearbox", "input", "output") or previous.tags & {"stage", "transmission"}
    has_gearbox = "after" in scene.tags or scene.known.keys() & {"gear_ratio", "place"}
    is_expected = has_gearbox and figure.link == "colon" and "odd_seat" not in scene.tags
    if not (previous.role == "gear_ratio" or is_expected or (is_of_a_drive and "odd_seat" not in previous.tags)):
        return False
    previous.role, previous.status = "part", "placed"
    figure.become("gear_ratio")
    figure.number, figure.tags = max(previous.number, figure.number), figure.tags | previous.tags
    figure.span, figure.link = (previous.span[0], figure.span[1]), ""
    return True


@COMPOUNDS
def _speed_of_a_power(figure: Figure, _: Scene) -> bool:
    """«6 кВт на 960», «18,5 кВт при 970»."""
    power = figure.previous
    is_joined = power and power.role == "power" and power.unit and figure.first == power.last + 2
    if not (is_joined and figure.label and figure.label[-1].text in ("на", "при")):
        return False
    if is_speed := figure.first == figure.last and units.is_motor_speed(figure.number):
        figure.become("speed", "unnamed")
        figure.unit, figure.inherits, figure.link = "", False, "by"
    return is_speed


@COMPOUNDS
def _opening_over_its_base(figure: Figure, _: Scene) -> bool:
    """«излом 0,1 на 200 мм»."""
    opening = figure.previous
    if not opening or not (opening.role == "opening" or (opening.role == "angular_deg" and not opening.unit)):
        return False
    is_base = figure.link in ("by", "slash") or (figure.tags & {"length", "diameter"} and "by" in figure.tags)
    if is_base and figure.kind in _LENGTHS and figure.value > 20 * opening.value:
        opening.number, opening.unit = units.slope_deg(opening.value, figure.value), "deg"
        opening.role, opening.span = "angular_deg", (opening.span[0], figure.span[1])
        figure.role, figure.status = "part", "placed"
    return True


@COMPOUNDS
def _diameter_by_length(figure: Figure, _: Scene) -> bool:
    """«Ø38х80» is a diameter and a length; «валы 38х42», «38 на 42» and «8х10» are two diameters."""
    shaft, following = figure.previous, figure.following
    if not (shaft and shaft.role in ("shaft", "") and figure.link == "by" and figure.kind in _LENGTHS):
        return False
    in_list = shaft.link in ("and", "slash") or (following is not None and following.link in ("and", "slash"))
    is_short = figure.value < _SHORTEST_END * shaft.value or figure.value <= _SMALL_SHAFT_MM
    is_named = "shafts" in figure.tags or figure.label[-1].text == "на" or figure.value <= shaft.value
    is_small = max(figure.value, shaft.value) <= _SMALL_SHAFT_MM and not shaft.side
    if "diameter" in figure.label[-1].tags or (is_short and (is_named or is_small) and not in_list):
        figure.link = "and"
    elif shaft.role == "shaft":
        figure.role, figure.inherits = "end_length", False
    return True


@COMPOUNDS
def _two_ends(figure: Figure, _: Scene) -> bool:
    """«длина концов 110 и 80»."""
    is_listed = figure.previous and figure.previous.role == "end_length" and figure.inherits
    if is_listed and figure.role in ("length", "end_length"):
        figure.role = "end_length"
    return False


@COMPOUNDS
def _share_of_a_shaft(figure: Figure, scene: Scene) -> bool:
    """«смещение 0,02·d»."""
    is_share = scene.after(figure).text == "·" and scene.after(figure, 2).text == "d" and figure.number < 1
    shaft = next((each for each in scene.figures[:12] if each.role == "shaft"), None) if is_share else None
    if shaft:
        figure.number = customs.product([figure.number, shaft.value])
    return is_share

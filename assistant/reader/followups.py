"""A later message whose bare number is a new value for a known field: «а если 22?», «пересчитал, вышло 1350»."""

import math

from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.reading import Ambiguity, Choice, Reading
from assistant.reader.scene import Scene, role_of
from assistant.reader.sides import side_of
from tools.base import units
from tools.drive import customs
from tools.drive.fields import FIELDS
from tools.drive.ranges import RANGE_OF

_CHANGES = frozenset({"no", "what_if", "correction", "swap", "keeps"})
_HINTS = frozenset({"but", "ours", "more", "less"})
_DRIVEN = ("second", "load", "gearbox", "input")
# The tag of the word by which a user would pick each field, and by what share a new value may differ from the old.
_USUAL = {
    "power_kw": ("power", 0.7),
    "speed_rpm": ("speed", 0.8),
    "torque_nm": ("torque", 0.7),
    "shaft1_mm": ("first", 0.5),
    "shaft2_mm": ("second", 0.5),
    "radial_mm": ("radial", 0.9),
    "angular_deg": ("angle", 0.9),
    "axial_mm": ("axial", 0.9),
}
_ANY_SHARE = 0.95
_MOST_CHOICES = 4


def change_known(reading: Reading, scene: Scene) -> None:
    free = [each for each in scene.figures if not (each.role or each.replaced) and each.kind in ("number", "length")]
    if len(free) != 1 or not scene.known or free[0].tags & HEADS:
        return
    free[0].side = free[0].side or (side_of(scene.tokens) if "shaft" in scene.tags and len(scene.figures) == 1 else "")
    figure, last = free[0], str(scene.known.get("last", ""))
    is_change = scene.tags & _CHANGES or (scene.tags & _HINTS and not scene.asked and figure.plain)
    # «нет, 38» corrects the last value even while another question is open.
    is_answer = scene.asked and not (last or "what_if" in scene.tags or units.is_motor_speed(figure.value))
    is_counted = scene.after(figure).kind == "word" and not scene.after(figure).known
    is_other = "former" in figure.tags or ("signed" in figure.marks and last != "axial_mm")
    if not is_change or is_answer or is_counted or is_other or (scene.tags & {"room", "commerce"}):
        return
    names = _candidates(figure, scene)
    if last in names or len(names) == 1:
        _give(figure, last if last in names else names[0], is_sure=last in names)
    elif names:
        choices = tuple(
            Choice({name: figure.value}, _USUAL[name][0]) for name in _USUAL if name in names[:_MOST_CHOICES]
        )
        figure.role, figure.status = "part", "ambiguous"
        text = scene.text[slice(*figure.span)]
        reading.ambiguities.append(Ambiguity(names[0], "which", figure.span, text, choices))


def _candidates(figure: Figure, scene: Scene) -> list[str]:
    """The known fields that this number is like, nearest first."""
    stated = {each.role for each in scene.figures if not each.replaced}
    likes = {
        name: abs(math.log(max(figure.value / value, 1e-9))) if value else 0
        for name, value in scene.numbers()
        if name not in RANGE_OF and role_of(name) not in stated and _is_like(figure, name, value, scene)
    }
    return sorted(likes, key=likes.__getitem__)


def _is_like(figure: Figure, name: str, value: float, scene: Scene) -> bool:
    if name not in FIELDS or (figure.unit and not name.endswith("_mm")) or not _is_on_its_side(figure, name):
        return False
    if scene.tags & {"correction"} and name in _USUAL and math.isclose(value, 10 * figure.value):
        # A comma was left out.
        return True
    if name == scene.known.get("last"):
        is_speed = units.is_motor_speed(figure.value) and name not in ("speed_rpm", "torque_nm") and value < 300
        return not is_speed and (name == "temperature_c" or units.agree(value, figure.value, _ANY_SHARE))
    if name == "power_kw" and customs.is_motor_rating(value) and not customs.is_motor_rating(figure.value):
        return False
    return name in _USUAL and units.agree(value, figure.value, _USUAL[name][1])


def _is_on_its_side(figure: Figure, name: str) -> bool:
    """«на насосе 40» is the second shaft, «на движке 48» the first, and «движок 22» may be a power."""
    if figure.side in _DRIVEN:
        return name == "shaft2_mm"
    is_place = "at" in figure.tags or any("motor" in word.tags and word.text.endswith("е") for word in figure.label)
    if figure.side == "first" or (is_place and figure.side):
        return name == "shaft1_mm"
    return not figure.side or name in ("power_kw", "speed_rpm", "torque_nm")


def _give(figure: Figure, name: str, *, is_sure: bool) -> None:
    figure.become(role_of(name), "" if is_sure else "unnamed")
    figure.marks |= {"answer", "replaces"}
    figure.is_guess = not (is_sure or figure.plain)
    if role_of(name) == "shaft":
        figure.side = "first" if name == "shaft1_mm" else "second"

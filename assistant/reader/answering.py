"""Bare numbers as the answer to our last question."""

from assistant.reader.figures import Figure
from assistant.reader.scene import Scene, role_of
from tools.base import units

LENGTHS = ("number", "length")
SHAFT_MM = (3, 250)
_LARGEST_ANSWERED_SHAFT_MM = 450


def take_answer(scene: Scene) -> None:
    role = role_of(scene.asked)
    free = [each for each in scene.claims.get("", ()) if each.kind in LENGTHS]
    if scene.tags & {"unknown", "commerce"}:
        # «не знаю, померю к 10» answers nothing, but «не знаю, примерно 40» does.
        free = [each for each in free if each.plain and "commerce" not in scene.tags]
    if not (role and free) or role in scene.claims or _answers_another_question(free, role, scene):
        return
    kinds = LENGTHS if scene.asked.endswith("_mm") else ("number",)
    answers = [each for each in free if each.kind in kinds and (each.plain or len(free) <= 2)]
    if role != "temperature_c":
        answers = [each for each in answers if "room" not in each.tags and ("signed" not in each.marks or not free[1:])]
    for place, figure in enumerate(answers):
        if role == "shaft" and place == 1 and figure.link == "by" and figure.value > 1.4 * answers[0].value:
            # «48х110» is a diameter and a length.
            figure.role = "end_length"
            break
        if place and not (figure.link in ("range", "dash", "or") or (role == "shaft" and place == 1)):
            break
        figure.become(role, "" if figure.plain else "unnamed")
        figure.marks |= {"answer"}
        if scene.asked == "shaft2_mm" and len(answers) == 1:
            figure.side = figure.side or "second"
    scene.gather()


def _answers_another_question(free: list[Figure], role: str, scene: Scene) -> bool:
    """«960» is no shaft, «48 и 42» no speed and «11 на 1500» more than a power, whatever we asked for."""
    first = free[0]
    if role == "shaft":
        return not first.unit and first.number > _LARGEST_ANSWERED_SHAFT_MM
    if role == "power" and not first.unit and units.is_motor_speed(first.number):
        return not scene.values("speed") and bool(free[1:] or not first.plain)
    is_pair = len(free) == 2 and free[1].link in ("and", "slash") and SHAFT_MM[0] <= first.number <= SHAFT_MM[1]
    return role == "speed" and is_pair and units.agree(first.number, free[1].number, 0.5)

"""Questions on the calculation: why this coupling, where a number came from, what was checked and assumed."""

import re
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace

from assistant.dialogue import coded
from assistant.dialogue.subject import subject_of
from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import givens
from assistant.reader import Reading
from tools.api.check_coupling import Checked, check_coupling
from tools.api.design_checks import design_checks
from tools.api.service_data import service_data
from tools.base.errors import InputError
from tools.base.patterns import lazy
from tools.base.units import TORQUE_CONSTANT

# `calculation.j2` answers these from the coupling's own steps and checks.
OF_CALCULATION = (
    *("margin", "factor", "design_torque", "peak", "starts", "number", "below", "conditions", "assumptions"),
    *("sources", "angular_speed", "tender", "why", "criterion", "trust", "differs", "simpler"),
)
_POWER = lazy(r"квт|киловат|мощн|мотор|двиг|движ", re.IGNORECASE)
_REPLACING = lazy(r"\b(?:по)?меня[ет]|\bзамен", re.IGNORECASE)
_OF_A_NUMBER = ("number", "design_torque", "factor", "sources", "peak")


def of_calculation(turn: Turn, topic: str) -> None:
    memory = turn.memory
    if topic == "why" and memory.task == "replace" and memory.has_duty and _REPLACING.search(turn.message):
        # The case for a replacement is the old one's check.
        turn.show(check_coupling, memory.drive | {"code": memory.code})
    subject = subject_of(turn)
    if subject.candidate is None:
        found = turn.call(service_data, {"code": subject.code, "topic": "torque"})
        turn.say("answers", topic="no_drive", name=found.name, sources=found.sources if topic == "sources" else [])
        return
    numbers = [each.typed for each in turn.reading.quantities] if topic in _OF_A_NUMBER else []
    if TORQUE_CONSTANT in numbers:
        topic = "design_torque"
        turn.say("terms", terms=["constant"], kinds=[], variants=[])
    steps = [each for each in subject.candidate.steps if any(_is_rounded(each.value, number) for number in numbers)]
    checks = [each for each in subject.candidate.checks if any(_is_rounded(each.allowed, number) for number in numbers)]
    topic = "number" if steps or checks else topic
    turn.say("calculation", topic=topic, coupling=subject.candidate, result=subject.result, steps=steps, checks=checks)


def _is_rounded(value: float | None, typed: float) -> bool:
    return value is not None and any(round(value, places) == typed for places in ((0, 1, 2) if value > 10 else (2,)))


def of_design(turn: Turn, topic: str) -> None:
    """`topic` is the id of a step of the designer's checks, or `key_strength`."""
    subject = subject_of(turn)
    if subject.candidate is None:
        of_calculation(turn, topic)
        return
    del turn.calls[:]
    found = turn.call(design_checks, coded.drive_for(turn) | {"code": subject.code})
    is_key = topic == "key_strength"
    steps = [each for each in found.design_steps if each.id == topic or (is_key and each.id.endswith("_pressure"))]
    checks = [each for each in found.checks if is_key and each.id == "key_pressure"]
    turn.say("calculation", topic=topic, coupling=subject.candidate, result=found, steps=steps, checks=checks)


def warn_of_failure(turn: Turn) -> None:
    """Whatever its wear, a coupling that fails its check must not stay."""
    subject = subject_of(turn)
    if isinstance(subject.result, Checked) and subject.result.verdict == "fail":
        turn.say("calculation", topic="must_go", coupling=subject.candidate, result=subject.result, steps=[], checks=[])


def most_power(turn: Turn) -> None:
    if not (turn.memory.has_duty and _POWER.search(turn.message)):
        return
    found = check_coupling.call(coded.drive_for(turn) | {"code": subject_of(turn).code})
    if found.max_power_kw:
        turn.say("calculation", topic="most_power", coupling=found.coupling, result=found, steps=[], checks=[])


def changed(turn: Turn) -> None:
    """The first choice before the drive's last change, and after it."""
    memory, before = turn.memory, turn.memory.previous
    was = now = subject_of(turn)
    if before:
        with suppress(InputError):
            was = subject_of(Turn("", replace(deepcopy(memory), drive=before, focus=""), Reading()))
    torques_nm = [each.candidate and each.candidate.design_torque_nm for each in (was, now)]
    old = {name: value for name, value in (before or {}).items() if memory.drive.get(name) != value}
    new = {name: value for name, value in memory.drive.items() if before and before.get(name) != value}
    turn.say(
        "choice", topic="changed", was=was.code, now=now.code, torques_nm=torques_nm, old=givens(old), new=givens(new)
    )


def resonance(turn: Turn) -> None:
    found = subject_of(turn) if turn.memory.has_duty and not turn.memory.doubts else None
    steps = (
        [each for each in found.candidate.steps if each.id == "natural_frequency"] if found and found.candidate else []
    )
    if found and steps:
        turn.say("calculation", topic="number", coupling=found.candidate, result=found.result, steps=steps, checks=[])
    turn.say("answers", topic="resonance", is_estimated=bool(steps))

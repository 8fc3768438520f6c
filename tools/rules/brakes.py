"""A brake's drum or disc on the coupling: its size, its speed, and the shaft that it sits on."""

from collections.abc import Iterator

from catalog_db.family import Coupling
from tools.base.findings import Finding, Remark, Topic, compared
from tools.base.numbers import SPEED_UNIT
from tools.base.steps import OWN_RULE
from tools.drive.duty import Brake
from tools.rules.trial import Outcome, Trial

TOPICS = {
    "brake_drum_mm": Topic("brake_drum", "Тормозной шкив", "мм"),
    "brake_disc_mm": Topic("brake_disc", "Тормозной диск", "мм"),
}
_SPEED = Topic("brake_speed", "Частота вращения шкива или диска", SPEED_UNIT)
_SIDE = Topic("brake_side", "Место тормоза")


def brake_of(coupling: Coupling) -> Brake | None:
    limits = coupling.limits
    return next((Brake(column, limits[column]) for column in TOPICS if column in limits), None)


def may_take(coupling: Coupling, wanted: Brake | None) -> bool:
    """A drum of 315 is no drum of 300: the shoes are ground to one diameter."""
    own = brake_of(coupling)
    if wanted is None or own is None:
        return own is wanted or (wanted is not None and _is_made_to_order(coupling, wanted))
    return own.column == wanted.column and wanted.diameter_mm in (None, own.diameter_mm)


def _is_made_to_order(coupling: Coupling, wanted: Brake) -> bool:
    return wanted.column == "brake_drum_mm" and "drum_standard" in coupling.limits


def brake(trial: Trial) -> Iterator[Outcome]:
    limits, wanted = trial.limits, trial.duty.brake
    assert wanted
    topic, own = TOPICS[wanted.column], brake_of(trial.coupling)
    if own is None and _is_made_to_order(trial.coupling, wanted):
        facts = (limits["drum_standard"],)
        yield Finding(topic, "unknown", "drum_to_order", trial.cite("drum_standard"), wanted.diameter_mm, facts=facts)
    elif own is None or own.column != wanted.column:
        yield Finding(topic.bare, "fail", "no_brake", trial.cite(""))
    elif wanted.diameter_mm is None:
        yield Finding(topic, "unknown", "drum_unstated", OWN_RULE, None, own.diameter_mm)
    else:
        is_same, source = own == wanted, trial.cite(own.column)
        yield Finding(topic, "pass" if is_same else "fail", "brake_size", source, wanted.diameter_mm, own.diameter_mm)


def carried(trial: Trial) -> Iterator[Outcome]:
    """For a coupling that has a drum or a disc, whether or not one is wanted."""
    limits = trial.limits
    if speed_rpm := trial.duty.speed_rpm:
        yield compared(_SPEED, speed_rpm, limits["brake_speed_rpm"], trial.cite("brake_speed_rpm"))
    if any(seat.shaft == 1 and seat.shaft_mm and "carries_brake" in seat.hub.cells for seat in trial.seats or ()):
        yield Finding(_SIDE, "fail" if "lifting" in trial.duty.traits else "warn", "brake_on_motor", OWN_RULE)
    if "brake_inertia_kgm2" in limits:
        yield Remark("brake_inertia", (limits["brake_mass_kg"], limits["brake_inertia_kgm2"]))

"""Whether the hubs take the shafts, and what a clamp hub transmits at its bore."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from catalog_db.records import Row
from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.numbers import TORQUE_UNIT
from tools.base.results import Verdict
from tools.base.steps import OWN_RULE
from tools.drive.duty import Duty
from tools.rules.mounting import BORE_STEP_UP, Seats
from tools.rules.trial import Trial

_BORE = Topic("bore", "Отверстия", "мм")
_PILOT = Topic("pilot_bore", "Черновое отверстие", "мм")
_CLAMP = Topic("clamp_torque", "Момент зажима", TORQUE_UNIT, "Момент на зажиме")
_SHAFT = Topic("shaft", "Вал", "МПа")
_ABSURD_STRESS_MPA = 1000


def bore(trial: Trial) -> Iterator[Finding]:
    seats, shafts_mm, coupling = trial.seats, trial.duty.shafts_mm, trial.coupling
    if seats is None:
        facts = trial.family, coupling, shafts_mm, trial.designs
        largest_mm = max(shafts_mm) if shafts_mm else None
        yield _found("fail", "misfit", coupling.hubs[0].row.citation, largest_mm, coupling.max_bore_mm, facts)
        return
    if seats[0].bore_mm is not None and not trial.faults_only:
        found = _seated(trial, seats)
        is_unknown = found.verdict == "pass" and coupling.known_max_bore_mm is None
        yield unknown(_BORE, "bores_unknown", trial.cite("bores_unknown")) if is_unknown else found
    if "pilot_bore_mm" in trial.limits:
        least_mm = min(seats[0].bore_mm or math.inf, seats[1].bore_mm or math.inf)
        pilot_mm = trial.limits["pilot_bore_mm"]
        if least_mm < pilot_mm:
            yield Finding(_PILOT, "warn", "below_pilot", trial.cite("pilot_bore_mm"), least_mm, pilot_mm)
    if coupling.clamp and trial.duty.rated_nm and any(seat.hub.cells.get("keyless") != "no" for seat in seats):
        yield _clamp(trial, seats, coupling.clamp)


def _found(
    verdict: Verdict,
    case: str,
    source: str,
    required_mm: float | None,
    allowed_mm: float,
    facts: tuple[object, ...] = (),
) -> Finding:
    used_percent = 100 * required_mm / allowed_mm if required_mm else None
    return Finding(_BORE, verdict, case, source, required_mm, allowed_mm, facts, used_percent)


def _seated(trial: Trial, seats: Seats) -> Finding:
    one, two = seats
    one_mm = one.hub.max_bore_mm if one.hub.side else trial.coupling.max_bore_mm
    two_mm = two.hub.max_bore_mm if two.hub.side else trial.coupling.max_bore_mm
    tight, allowed_mm = (one, one_mm) if (one.bore_mm or 0) / one_mm >= (two.bore_mm or 0) / two_mm else (two, two_mm)
    source = tight.hub.row.citation
    is_plain = one.shaft_mm == one.bore_mm and two.shaft_mm == two.bore_mm and not (one.to_order or two.to_order)
    if not is_plain and (found := _odd_bores(trial, seats, source, allowed_mm)):
        return found
    return _found("pass", "bores_fit", source, tight.bore_mm, allowed_mm, (trial.family, trial.coupling, seats))


def _odd_bores(trial: Trial, seats: Seats, source: str, allowed_mm: float) -> Finding | None:
    odd = [seat for seat in seats if seat.shaft_mm and seat.bore_mm and seat.shaft_mm != seat.bore_mm]
    for seat in odd:
        shaft_mm, bore_mm = seat.shaft_mm or 0, seat.bore_mm or 0
        may_grow = seat.hub.bores_mm and not trial.duty.shafts[seat.shaft - 1].exists
        if not (may_grow and shaft_mm < bore_mm <= shaft_mm * BORE_STEP_UP + 1e-9):
            return _found("fail", "other_bore", source, shaft_mm, bore_mm)
    steps_mm = dict.fromkeys((seat.shaft_mm, seat.bore_mm) for seat in odd)
    unlisted = (seat for seat in seats if seat.to_order and seat.hub.bores_mm and seat.bore_mm not in seat.hub.bores_mm)
    if (made_mm := dict.fromkeys(seat.bore_mm for seat in unlisted)) or odd:
        largest_mm = max(seat.shaft_mm or 0 for seat in seats)
        return _found("warn", "unlisted_bore", source, largest_mm, allowed_mm, (tuple(steps_mm), tuple(made_mm)))
    return None


def thin_shaft(trial: Trial) -> Iterator[Finding]:
    """Shafts are not checked, but one that no steel would make is a mistake in the input."""
    shaft_mm = min(trial.duty.shafts_mm or (0,))
    stress_mpa = torsion_stress_mpa(trial.duty.rated_nm, shaft_mm)
    yield Finding(_SHAFT, "warn", "thin_shaft", OWN_RULE, stress_mpa, facts=(shaft_mm,))


def torsion_stress_mpa(torque_nm: float, shaft_mm: float) -> float:
    """τ = 16·T/(π·d³) in a solid shaft.

    >>> round(torsion_stress_mpa(100, 20), 1)
    63.7
    """
    return 16_000 * torque_nm / (math.pi * shaft_mm**3)


def is_too_thin(duty: Duty) -> bool:
    return duty.shafts_mm is not None and torsion_stress_mpa(duty.rated_nm, min(duty.shafts_mm)) > _ABSURD_STRESS_MPA


def clamp_torque_nm(row: Row, bore_mm: float) -> float:
    """Between two listed bores, the lower of their torques."""
    bores_mm, torques_nm = row.cells["bores_mm"], row.cells["torques_nm"]
    place = bisect_left(bores_mm, bore_mm - 1e-9)
    on_list = place < len(bores_mm) and abs(bores_mm[place] - bore_mm) < 1e-9
    return float(torques_nm[place] if on_list else min(torques_nm[max(place - 1, 0) : place + 1]))


def _clamp(trial: Trial, seats: Seats, row: Row) -> Finding:
    required_nm = max(trial.sizing.design_torque_nm or 0, trial.sizing.peak_nm)
    bores_mm = [seat.bore_mm for seat in seats if seat.bore_mm and seat.hub.cells.get("keyless") != "no"]
    if not bores_mm:
        best_nm = max(row.cells["torques_nm"])
        return compared(_CLAMP, required_nm, best_nm, row.citation, "clamp_at_best", under="unknown")
    if not required_nm:
        return unknown(_CLAMP, "clamp_unsized", OWN_RULE)
    allowed_nm, bore_mm = min((clamp_torque_nm(row, each), each) for each in bores_mm)
    return compared(_CLAMP, required_nm, allowed_nm, row.citation, "clamp_at_bore", (bore_mm,))

"""Whether the hubs take the shafts, and what a clamp hub transmits at its bore."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from catalog_db.family import Coupling, Family, Hub
from catalog_db.records import Row
from tools.checks.base import compared, stated
from tools.duty import Duty
from tools.mounting import BORE_STEP_UP, Designs, Seats, hubs_of, listed_bores, listed_seat, takes
from tools.numbers import TORQUE_UNIT, exact, rounded
from tools.results import Check, Verdict
from tools.steps import OWN_RULE
from tools.trial import Finding, Trial
from tools.wording import capital, listed

_TITLE = "Отверстия"
_ABSURD_STRESS_MPA = 1000


def bore(trial: Trial) -> Iterator[Finding]:
    seats, shafts_mm, coupling = trial.seats, trial.duty.shafts_mm, trial.coupling
    if seats is None:
        text = capital(misfit(trial.family, coupling, shafts_mm, trial.designs, "вал", trial.step_up)) + "."
        yield _check(
            "fail", max(shafts_mm) if shafts_mm else None, coupling.max_bore_mm, text, coupling.hubs[0].row.citation
        )
        return
    if seats[0].bore_mm is not None and not trial.faults_only:
        yield _seated(trial, seats)
    if coupling.clamp:
        yield _clamp(trial, seats, coupling.clamp)


def _check(verdict: Verdict, required_mm: float | None, allowed_mm: float, text: str, source: str) -> Check:
    used_percent = 100 * required_mm / allowed_mm if required_mm else None
    return Check(
        id="bore",
        title=_TITLE,
        verdict=verdict,
        required=required_mm,
        allowed=allowed_mm,
        unit="мм",
        used_percent=used_percent,
        text=text,
        source=source,
    )


def _seated(trial: Trial, seats: Seats) -> Check:
    def largest_mm(hub: Hub) -> float:
        return hub.max_bore_mm if hub.side else trial.coupling.max_bore_mm

    one, two = seats
    tight = one if (one.bore_mm or 0) / largest_mm(one.hub) >= (two.bore_mm or 0) / largest_mm(two.hub) else two
    allowed_mm, source = largest_mm(tight.hub), tight.hub.row.citation
    odd = {
        (seat.shaft_mm, seat.bore_mm): seat.hub
        for seat in seats
        if seat.shaft_mm and seat.bore_mm and seat.shaft_mm != seat.bore_mm
    }
    if not odd:
        return _check("pass", tight.bore_mm, allowed_mm, _fitting(trial, seats, allowed_mm), source)
    for (shaft_mm, bore_mm), hub in odd.items():
        if not (hub.bores_mm and shaft_mm < bore_mm <= shaft_mm * BORE_STEP_UP + 1e-9):
            text = f"Вал {exact(shaft_mm)} мм не подходит к отверстию {exact(bore_mm)} мм."
            return _check("fail", shaft_mm, bore_mm, text, source)
    changes = listed(f"для вала {exact(shaft_mm)} мм взято отверстие {exact(bore_mm)} мм" for shaft_mm, bore_mm in odd)
    text = (
        f"{capital(changes)}: вал, который ещё проектируется, выполните по этому отверстию, "
        "а для готового закажите полумуфту с расточкой под него."
    )
    return _check("warn", max(seat.shaft_mm or 0 for seat in seats), allowed_mm, text, source)


def _fitting(trial: Trial, seats: Seats, largest_mm: float) -> str:
    bores = list(dict.fromkeys(f"{exact(seat.bore_mm)} мм" if seat.bore_mm else "черновое" for seat in seats))
    subject = f"Отверстия {bores[0].removesuffix(' мм')} и {bores[1]}" if len(bores) > 1 else f"Отверстие {bores[0]}"
    if not seats[0].hub.bores_mm:
        return f"{subject} при наибольшем {exact(largest_mm)} мм."
    for index, seat in enumerate(seats):
        if seat.bore_mm not in listed_bores(trial.family, trial.coupling, seat.hub.design, False)[0]:
            own, borrowed = bores[1 - index], bores[index]
            return f"Отверстие {own} из ряда этого размера, а {borrowed} из ряда меньшего, что стандарт допускает."
    return f"{subject} из ряда этого размера."


def thin_shaft(trial: Trial) -> Iterator[Finding]:
    """Shafts are not checked, but one that no steel would make is a mistake in the input."""
    shaft_mm = min(trial.duty.shafts_mm or (0,))
    stress_mpa = torsion_stress_mpa(trial.duty.rated_nm, shaft_mm)
    text = (
        f"Вал {exact(shaft_mm)} мм такой момент не передаст: напряжение кручения {rounded(stress_mpa)} МПа. "
        "Проверьте диаметр и единицы."
    )
    yield stated("shaft", "Вал", "warn", text, OWN_RULE, stress_mpa, "МПа")


def torsion_stress_mpa(torque_nm: float, shaft_mm: float) -> float:
    """τ = 16·T/(π·d³) in a solid shaft.

    >>> round(torsion_stress_mpa(100, 20), 1)
    63.7
    """
    return 16_000 * torque_nm / (math.pi * shaft_mm**3)


def is_too_thin(duty: Duty) -> bool:
    return duty.shafts_mm is not None and torsion_stress_mpa(duty.rated_nm, min(duty.shafts_mm)) > _ABSURD_STRESS_MPA


def misfit(
    family: Family,
    coupling: Coupling,
    sizes_mm: tuple[float, float] | None,
    designs: Designs,
    noun: str,
    step_up: float = BORE_STEP_UP,
) -> str:
    """Why the hubs do not take these shafts or bores, as a clause."""
    for design in designs:
        if not hubs_of(family, coupling, design):
            return f"полумуфт исполнения {design} у этого размера нет"
    assert sizes_mm
    hubs = hubs_of(family, coupling, designs[0])
    for index in sorted((0, 1), key=lambda each: -sizes_mm[each]):
        size_mm, subject = sizes_mm[index], f"{noun} {exact(sizes_mm[index])} мм"
        if hubs[0].bores_mm:
            if listed_seat(family, coupling, sizes_mm, index, designs[index], step_up):
                continue
            bores_mm = listed_bores(family, coupling, designs[index], size_mm < max(sizes_mm))[0]
            if size_mm > bores_mm[-1]:
                return f"{subject} больше наибольшего отверстия {exact(bores_mm[-1])} мм"
            return f"{subject} не подходит к ряду отверстий: {'; '.join(map(exact, bores_mm))} мм"
        if coupling.min_bore_mm == coupling.max_bore_mm != size_mm:
            return f"{subject} не подходит: оба отверстия этого размера только {exact(coupling.max_bore_mm)} мм"
        if size_mm > coupling.max_bore_mm:
            return f"{subject} больше наибольшего отверстия {exact(coupling.max_bore_mm)} мм"
        if size_mm < coupling.min_bore_mm:
            return f"{subject} меньше наименьшего отверстия {exact(coupling.min_bore_mm)} мм"
    ranges = listed(f"«{hub.name}» {_range(hub)}" for hub in hubs)
    fits = [hub for hub in hubs if takes(hub, max(sizes_mm))]
    return f"{exact(sizes_mm[0])} и {exact(sizes_mm[1])} мм {'вместе ' if fits else ''}не входят в ступицы {ranges}"


def _range(hub: Hub) -> str:
    return (
        f"(от {exact(hub.min_bore_mm)} до {exact(hub.max_bore_mm)} мм)"
        if hub.min_bore_mm
        else f"(до {exact(hub.max_bore_mm)} мм)"
    )


def clamp_torque_nm(row: Row, bore_mm: float) -> float:
    """Between two listed bores, the lower of their torques."""
    bores_mm, torques_nm = row.cells["bores_mm"], row.cells["torques_nm"]
    place = bisect_left(bores_mm, bore_mm - 1e-9)
    on_list = place < len(bores_mm) and abs(bores_mm[place] - bore_mm) < 1e-9
    return float(torques_nm[place] if on_list else min(torques_nm[max(place - 1, 0) : place + 1]))


def _clamp(trial: Trial, seats: Seats, row: Row) -> Check:
    id, title = "clamp_torque", "Момент зажима"
    required_nm = max(trial.sizing.design_torque_nm or 0, trial.sizing.peak_nm)
    bores_mm = [seat.bore_mm for seat in seats if seat.bore_mm]
    if not bores_mm:
        remark = " на наибольшем отверстии; на меньших зажим слабее, а валы не заданы"
        best_nm = max(row.cells["torques_nm"])
        return compared(
            id,
            title,
            "Момент на зажиме",
            required_nm,
            best_nm,
            TORQUE_UNIT,
            row.citation,
            under="unknown",
            remark=remark,
        )
    if not required_nm:
        return stated(id, title, "unknown", "Момент зажима не проверен: расчётный момент не найден.", OWN_RULE)
    allowed_nm, bore_mm = min((clamp_torque_nm(row, each), each) for each in bores_mm)
    remark = f" на отверстии {exact(bore_mm)} мм"
    return compared(id, title, "Момент на зажиме", required_nm, allowed_nm, TORQUE_UNIT, row.citation, remark=remark)

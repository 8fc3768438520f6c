"""Real shaft ends: which hub design suits a cone, splines or a short end, and what must be bored to order."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding, Topic
from tools.base.numbers import within
from tools.base.steps import OWN_RULE
from tools.drive.duty import Duty
from tools.drive.shafts import PLAIN, Shaft, standard_length_mm
from tools.rules.mounting import BORE_STEP_UP, Designs, Seat, Seats, mount, seat_kind
from tools.rules.trial import Trial

_FORMS = [Topic(f"shaft{n}_end", f"Конец {whose} вала") for n, whose in ((1, "ведущего"), (2, "ведомого"))]
_LENGTHS = [
    Topic(f"shaft{n}_length", f"Длина конца {whose} вала", "мм") for n, whose in ((1, "ведущего"), (2, "ведомого"))
]


def form_of(seat: str) -> str:
    """
    >>> form_of("cone"), form_of("involute-spline")
    ('cone', 'spline')
    """
    return seat.rpartition("-")[2]


@cache
def designs_for(family: Family, form: str) -> tuple[int, ...]:
    return tuple(design for design, row in family.designs.items() if form_of(row.cells["seat"]) == form)


def seated(family: Family, coupling: Coupling, duty: Duty, designs: Designs) -> Seats | None:
    """On the duty's shafts. A half whose design is not given takes the one that suits its shaft's end."""
    # A coupling that is made to order for its drum is bored for its shafts too, however far below its list they are.
    if duty.brake and "drum_standard" in coupling.limits:
        shafts = tuple(each._replace(exists=True) for each in duty.shafts)
        return _seated(family, coupling, replace(duty, shafts=(shafts[0], shafts[1])), designs, math.inf)
    if duty.shafts == PLAIN:
        return mount(family, coupling, duty.shafts_mm, designs)
    return _seated(family, coupling, duty, designs, BORE_STEP_UP)


def _seated(family: Family, coupling: Coupling, duty: Duty, designs: Designs, step_up: float) -> Seats | None:
    choices = [_choices(family, coupling, design, shaft) for design, shaft in zip(designs, duty.shafts, strict=True)]
    best: tuple[tuple[int, int], Seats] | None = None
    for pair in product(*choices):
        if seats := mount(family, coupling, duty.shafts_mm, (pair[0], pair[1]), step_up):
            one, two = (_made_for(family, seat, duty.shafts[seat.shaft - 1], designs[seat.shaft - 1]) for seat in seats)
            overhangs = sum(_overhangs(family, seat, duty.shafts[seat.shaft - 1]) for seat in seats)
            misses = one.to_order + two.to_order, overhangs
            if not any(misses):
                return one, two
            if best is None or misses <= best[0]:
                best = misses, (one, two)
    return best[1] if best else None


def _choices(family: Family, coupling: Coupling, design: int | None, shaft: Shaft) -> tuple[int | None, ...]:
    if design or not family.designs:
        return (design,)
    own, plain = designs_for(family, shaft.form or "cylinder"), designs_for(family, "cylinder")
    if shaft.length_mm is None:
        own, plain = own[:1], plain[:1]
    return tuple(dict.fromkeys(own + plain)) or (None,)


def _made_for(family: Family, seat: Seat, shaft: Shaft, named_design: int | None) -> Seat:
    """A design that the user named is not bored into another form."""
    is_other_form = shaft.form not in (None, form_of(seat_kind(family, seat))) and not named_design
    if seat.shaft_mm and (is_other_form or (shaft.exists and seat.bore_mm != seat.shaft_mm)):
        return replace(seat, bore_mm=seat.shaft_mm, to_order=True)
    return seat


def _standard_mm(family: Family, seat: Seat, end: str | None = None) -> float | None:
    """The length of the standard shaft end that this half is made for."""
    end = end or (family.designs[seat.hub.design].cells.get("end") if seat.hub.design else None)
    return standard_length_mm(seat.bore_mm, end) if end and seat.bore_mm else None


def needed_length_mm(family: Family, seat: Seat) -> float | None:
    """A cone's end is longer than its hub, by the thread. A listed hub may stand a little proud of its standard end."""
    hub_mm: float | None = seat.hub.cells.get("hub_length_mm")
    standard_mm = _standard_mm(family, seat)
    if standard_mm and seat_kind(family, seat) == "cone":
        return standard_mm
    return min(hub_mm, standard_mm) if hub_mm and standard_mm and seat.hub.bores_mm and not seat.to_order else hub_mm


def _overhangs(family: Family, seat: Seat, shaft: Shaft) -> bool:
    return bool(shaft.length_mm and not within(needed_length_mm(family, seat) or 0, shaft.length_mm))


def shaft_ends(trial: Trial) -> Iterator[Finding]:
    for seat in sorted(trial.seats or (), key=lambda each: each.shaft):
        shaft = trial.duty.shafts[seat.shaft - 1]
        if shaft.form:
            yield from _form(trial, seat, shaft.form)
        if shaft.length_mm and seat.bore_mm:
            yield _length(trial, seat, shaft.length_mm)


def _form(trial: Trial, seat: Seat, form: str) -> Iterator[Finding]:
    family, topic, kind = trial.family, _FORMS[seat.shaft - 1], seat_kind(trial.family, seat)
    row = family.designs[seat.hub.design] if seat.hub.design else None
    if form_of(kind) != form:
        if row and not seat.to_order and (form == "cylinder" or (seat.bore_mm and designs_for(family, form))):
            yield Finding(topic, "fail", "other_form", row.citation, facts=(form, row))
        else:
            yield Finding(topic, "warn", "form_to_order", OWN_RULE, facts=(form,))
    elif row and form != "cylinder":
        # Splines are of two kinds and many sizes, and the drive names neither.
        yield Finding(topic, "warn" if form == "spline" else "pass", "form_fits", row.citation, facts=(form, row))


def _length(trial: Trial, seat: Seat, length_mm: float) -> Finding:
    family, topic = trial.family, _LENGTHS[seat.shaft - 1]
    needed_mm = needed_length_mm(family, seat)
    if needed_mm is None:
        return Finding(topic, "unknown", "no_hub_length", trial.cite("hub_length_mm"), None, length_mm)
    if not within(needed_mm, length_mm):
        return Finding(topic, "warn", "short_end", OWN_RULE, needed_mm, length_mm)
    long_mm = _standard_mm(family, seat, "long") if seat_kind(family, seat) == "cone" else None
    if long_mm and needed_mm < long_mm <= length_mm:
        return Finding(topic, "warn", "long_cone", OWN_RULE, needed_mm, length_mm)
    return Finding(topic, "pass", "end_holds_hub", seat.hub.row.citation, needed_mm, length_mm)

"""The sentences of the check of bores."""

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding
from tools.base.numbers import exact
from tools.base.wording import capital, listed
from tools.codes.misfit import misfit
from tools.rules.mounting import Designs, Seats, listed_bores


def unfit(
    _: Finding,
    family: Family,
    coupling: Coupling,
    shafts_mm: tuple[float, float] | None,
    designs: Designs,
    step_up: float,
) -> str:
    return capital(misfit(family, coupling, shafts_mm, designs, "вал", step_up)) + "."


def fitting(found: Finding, family: Family, coupling: Coupling, seats: Seats) -> str:
    bores = list(dict.fromkeys([f"{exact(seat.bore_mm)} мм" if seat.bore_mm else "черновое" for seat in seats]))
    subject = f"Отверстия {bores[0].removesuffix(' мм')} и {bores[1]}" if len(bores) > 1 else f"Отверстие {bores[0]}"
    if not seats[0].hub.bores_mm:
        return f"{subject} при наибольшем {exact(found.allowed)} мм."
    for index, seat in enumerate(seats):
        if seat.bore_mm not in listed_bores(family, coupling, seat.hub.design, False)[0]:
            own, borrowed = bores[1 - index], bores[index]
            return f"Отверстие {own} из ряда этого размера, а {borrowed} из ряда меньшего, что стандарт допускает."
    return f"{subject} из ряда этого размера."


def stepped_up(_: Finding, *odd: tuple[float, float]) -> str:
    changes = listed(f"для вала {exact(shaft_mm)} мм взято отверстие {exact(bore_mm)} мм" for shaft_mm, bore_mm in odd)
    return (
        f"{capital(changes)}: вал, который ещё проектируется, выполните по этому отверстию, "
        "а для готового закажите полумуфту с расточкой под него."
    )

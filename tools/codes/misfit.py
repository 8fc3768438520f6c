"""Why a coupling's hubs do not take two shafts or bores."""

from catalog_db.family import Coupling, Family, Hub
from tools.base.numbers import exact
from tools.base.wording import listed
from tools.rules.mounting import BORE_STEP_UP, LARGEST_DESIGN, Designs, hubs_of, listed_bores, listed_seat, takes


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
        if family.designs and size_mm <= LARGEST_DESIGN:
            return f"{subject} в коде не записать: числа до {LARGEST_DESIGN} означают в нём исполнение полумуфты"
    ranges = listed(f"«{hub.name}» {_range(hub)}" for hub in hubs)
    fits = [hub for hub in hubs if takes(hub, max(sizes_mm))]
    return f"{exact(sizes_mm[0])} и {exact(sizes_mm[1])} мм {'вместе ' if fits else ''}не входят в ступицы {ranges}"


def _range(hub: Hub) -> str:
    return (
        f"(от {exact(hub.min_bore_mm)} до {exact(hub.max_bore_mm)} мм)"
        if hub.min_bore_mm
        else f"(до {exact(hub.max_bore_mm)} мм)"
    )

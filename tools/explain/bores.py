"""The sentences of the checks of bores and shaft ends."""

from collections.abc import Callable

from catalog_db.family import Coupling, Family
from catalog_db.records import Row
from tools.base.findings import Finding
from tools.base.numbers import exact
from tools.base.wording import capital, listed
from tools.codes.misfit import misfit
from tools.drive.fields import value_text
from tools.rules.mounting import Designs, Seats, listed_bores


def unfit(
    _: Finding,
    family: Family,
    coupling: Coupling,
    shafts_mm: tuple[float, float] | None,
    designs: Designs,
) -> str:
    return capital(misfit(family, coupling, shafts_mm, designs, "вал")) + "."


def fitting(found: Finding, family: Family, coupling: Coupling, seats: Seats) -> str:
    one_mm, two_mm = seats[0].bore_mm, seats[1].bore_mm
    bores = f"{exact(one_mm)} мм" if one_mm else "черновое", f"{exact(two_mm)} мм" if two_mm else "черновое"
    is_same = bores[0] == bores[1]
    subject = f"Отверстие {bores[0]}" if is_same else f"Отверстия {bores[0].removesuffix(' мм')} и {bores[1]}"
    if not seats[0].hub.bores_mm:
        return f"{subject} при наибольшем {exact(found.allowed)} мм."
    for index, seat in enumerate(seats):
        if seat.bore_mm not in listed_bores(family, coupling, seat.hub.design, False)[0]:
            own, borrowed = bores[1 - index], bores[index]
            return f"Отверстие {own} из ряда этого размера, а {borrowed} из ряда меньшего, что стандарт допускает."
    return f"{subject} из ряда этого размера."


def unlisted(_: Finding, steps_mm: tuple[tuple[float, float], ...], made_mm: tuple[float, ...]) -> str:
    sentences = []
    if made_mm:
        sentences.append(
            f"Отверстия {listed(map(exact, made_mm))} мм в ряду этого размера нет: "
            "закажите полумуфту с расточкой под вал. Стандартного обозначения у неё нет."
        )
    if steps_mm:
        changes = listed(f"для вала {exact(shaft)} мм взято отверстие {exact(bore)} мм" for shaft, bore in steps_mm)
        sentences.append(
            f"{capital(changes)}: вал, который ещё проектируется, выполните по этому отверстию, "
            "а для готового закажите полумуфту с расточкой под него."
        )
    return " ".join(sentences)


def other_form(found: Finding, form: str, design: Row) -> str:
    return f"{_end(found, form)}, а у полумуфты исполнения {design.cells['design']} {design.cells['title']}."


def form_to_order(found: Finding, form: str) -> str:
    bore = "коническое" if form == "cone" else "шлицевое"
    return f"{_end(found, form)}: {bore} отверстие у этой муфты делают только по заказу, по чертежу вала."


def form_fits(found: Finding, form: str, design: Row) -> str:
    caution = "; вид и размеры шлицев сверьте с валом" if found.verdict != "pass" else ""
    return f"{_end(found, form)}: полумуфта исполнения {design.cells['design']} ({design.cells['title']}){caution}."


def _end(found: Finding, form: str) -> str:
    return f"{found.topic.title} {value_text('shaft1_end', form)}"


def end_length(words: str) -> Callable[[Finding], str]:
    return lambda f: f"{f.topic.title} {exact(f.allowed)} мм{words.format(exact(f.required or 0))}."

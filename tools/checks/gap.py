"""The room that the coupling must fit: the gap between the shafts, a largest diameter, a largest length."""

from collections.abc import Iterator

from tools.checks.base import compared, stated
from tools.geometry import dimensions, gap_tolerance_mm, hub_pair, listed_spacers, overhang_mm, shortest_made_mm
from tools.numbers import exact, rounded, within
from tools.results import Check, Verdict
from tools.steps import OWN_RULE
from tools.trial import Finding, Trial

_TITLE = "Расстояние между валами"


def gap(trial: Trial) -> Iterator[Finding]:
    coupling, span, gap_mm = trial.coupling, trial.span, trial.duty.drive.gap_mm or 0
    hubs, asked = hub_pair(coupling, trial.seats), f"{exact(gap_mm)} мм"
    tolerance_mm = gap_tolerance_mm(trial.limits, trial.duty.drive.axial_mm or 0)

    def check(verdict: Verdict, text: str, source: str) -> Check:
        return stated("gap", _TITLE, verdict, text, source, gap_mm, "мм", span.gap_mm)

    if span.made_to_length:
        least_mm = shortest_made_mm(coupling, hubs)
        if span.gap_mm != gap_mm:
            yield check(
                "fail",
                f"Вставка сделана под расстояние {exact(span.gap_mm or gap_mm)} мм, а между валами {asked}.",
                OWN_RULE,
            )
        elif gap_mm > least_mm:
            yield check(
                "pass", f"Вставку делают по заказу под расстояние {asked}; длину подтверждает изготовитель.", OWN_RULE
            )
        else:
            yield check(
                "fail", f"Для вставки между валами нужно больше {exact(least_mm)} мм, а задано {asked}.", OWN_RULE
            )
    elif span.spacer_mm:
        source = coupling.item.parts["spacers"][0].citation
        if within(abs(gap_mm - span.spacer_mm), tolerance_mm):
            yield check("pass", f"Между валами {asked}, вставка {exact(span.spacer_mm)} мм.", source)
        else:
            lengths = ", ".join(map(exact, listed_spacers(coupling)))
            yield check(
                "fail", f"Между валами {asked}, а вставка {exact(span.spacer_mm)} мм (есть {lengths} мм).", source
            )
    elif span.gap_mm is None:
        yield check("unknown", "Расстояния между валами для этого размера в каталоге нет.", trial.cite("gap_mm"))
    elif within(abs(gap_mm - span.gap_mm), tolerance_mm):
        yield check("pass", f"Между валами {asked} при штатных {exact(span.gap_mm)} мм.", trial.cite("gap_mm"))
    elif gap_mm > span.gap_mm and within(gap_mm - span.gap_mm, overhang_mm(hubs)):
        each_mm = rounded((gap_mm - span.gap_mm) / 2)
        text = (
            f"Между валами {asked} при штатных {exact(span.gap_mm)} мм: "
            f"каждая ступица свиснет с вала на {each_mm} мм; проверьте шпонки."
        )
        yield check("warn", text, OWN_RULE)
    else:
        needed = f"муфте нужно {exact(span.gap_mm)} мм" if span.gap_mm else "эта муфта ставится на валы встык"
        yield check("fail", f"Между валами {asked}, а {needed}.", trial.cite("gap_mm"))


def envelope(trial: Trial) -> Iterator[Finding]:
    drive, size = trial.duty.drive, dimensions(trial.coupling, trial.seats, trial.span)
    for id, title, column, own_mm, room_mm in (
        ("diameter", "Наружный диаметр", "outer_diameter_mm", size.outer_diameter_mm, drive.max_diameter_mm),
        ("length", "Длина", "length_mm", size.length_mm, drive.max_length_mm),
    ):
        if room_mm and own_mm:
            yield compared(id, title, title, own_mm, room_mm, "мм", trial.cite(column))
        elif room_mm:
            yield stated(id, title, "unknown", f"{title}: этого размера в каталоге нет.", trial.cite(column))

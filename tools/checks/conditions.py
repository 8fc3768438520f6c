"""What a type of coupling can stand, whatever its size."""

from collections.abc import Iterator

from tools.checks.base import stated
from tools.kinds import kinds, traits
from tools.numbers import celsius
from tools.results import Verdict
from tools.steps import OWN_RULE
from tools.trial import Finding, Trial
from tools.wording import capital

# The columns that these rules read: couplings that agree in them get the same verdicts.
COLUMNS = (
    *("fail_safe", "reversing", "atex", "vertical", "backlash_free", "keyless"),
    *("min_temperature_c", "max_temperature_c", "sure_max_temperature_c"),
    *("atex_min_temperature_c", "atex_max_temperature_c"),
)
# Our own cautious range for a catalog that gives none.
USUAL_RANGE_C = (-20, 40)

_ATEX: dict[str | None, tuple[Verdict, str]] = {
    "yes": ("pass", "Муфта допущена по ATEX; группу и температурный класс сверьте с вашей зоной."),
    "request": ("warn", "Исполнение по ATEX делают по запросу: укажите это в заказе."),
    "no": ("fail", "Исполнения по ATEX у этой муфты нет."),
    None: ("unknown", "О работе во взрывоопасной зоне в каталоге ничего не сказано."),
}
_VERTICAL: dict[str | None, tuple[Verdict, str]] = {
    "yes": ("pass", "Муфта допускает вертикальную установку."),
    "no": ("fail", "Муфта рассчитана только на горизонтальные валы."),
    None: ("unknown", "О вертикальной установке в каталоге ничего не сказано."),
}


def duty_type(trial: Trial) -> Iterator[Finding]:
    duty, limits, kind = trial.duty, trial.limits, trial.family.kind
    if duty.shock == "heavy" and "no-shocks" in traits(kind):
        text = f"{capital(kinds()[kind]['title'])} муфта не годится для сильных ударов."
        yield stated("shocks", "Удары", "fail", text, OWN_RULE)
    if duty.drive.reversing and limits.get("reversing") == "no":
        text = "Из-за зазоров эту муфту не ставят в реверсивные приводы."
        yield stated("reversing", "Реверс", "fail", text, trial.cite("reversing"))
    if "lifting" in duty.traits and limits.get("fail_safe") == "no":
        text = "После разрушения эластомера муфта перестаёт передавать момент, поэтому для подъёма груза не годится."
        yield stated("fail_safe", "Отказобезопасность", "fail", text, trial.cite("fail_safe"))


def demands(trial: Trial) -> Iterator[Finding]:
    drive, limits, option = trial.duty.drive, trial.limits, trial.coupling.option
    if drive.atex:
        yield stated("atex", "Взрывоопасная зона", *_ATEX[limits.get("atex")], trial.cite("atex"))
    if drive.vertical:
        yield stated("vertical", "Вертикальные валы", *_VERTICAL[limits.get("vertical")], trial.cite("vertical"))
    if drive.brake_drum:
        text = "Исполнения с тормозным шкивом в каталоге нет."
        yield stated("brake_drum", "Тормозной шкив", "fail", text, trial.cite(""))
    if trial.duty.backlash_free:
        id, title, source = "backlash", "Беззазорность", trial.cite("backlash_free")
        if limits.get("backlash_free") != "yes":
            yield stated(id, title, "fail", "Муфта не заявлена как беззазорная.", source)
        elif (option and option.clamp) or limits.get("keyless") == "yes":
            yield stated(id, title, "pass", "Муфта беззазорная и держится на валах зажимом.", source)
        else:
            yield stated(id, title, "fail", "Шпонка даёт люфт: нужны зажимные ступицы.", OWN_RULE)


def temperature(trial: Trial) -> Iterator[Finding]:
    limits, value_c, drive = trial.limits, trial.duty.temperature_c, trial.duty.drive
    prefix = "atex_" if drive.atex and "atex_max_temperature_c" in limits else ""
    low_c, high_c = limits.get(f"{prefix}min_temperature_c"), limits.get(f"{prefix}max_temperature_c")
    sure_c = limits.get("sure_max_temperature_c")
    from_c, up_to_c = trial.sizing.range_c
    low_c = low_c if low_c is None or from_c is None else max(low_c, from_c)
    high_c = high_c if high_c is None or up_to_c is None else min(high_c, up_to_c)
    if drive.temperature_c is None and low_c is None and high_c is None:
        return
    if trial.sizing.refusal and trial.sizing.refusal.id == "temperature":
        return
    if trial.faults_only and drive.temperature_c is None and (low_c or 0) <= value_c <= (sure_c or high_c or value_c):
        return
    source = trial.cite(f"{prefix}max_temperature_c" if high_c is not None else "sure_max_temperature_c")
    subject, by_atex = f"Температура {celsius(value_c)}", " по ATEX" if prefix else ""
    verdict: Verdict = "unknown"
    allowed_c = low_c if value_c < 0 else high_c
    if low_c is not None and value_c < low_c:
        verdict, allowed_c, text = "fail", low_c, f"{subject} ниже допустимых{by_atex} {celsius(low_c)}."
    elif high_c is not None and value_c > high_c:
        verdict, allowed_c, text = "fail", high_c, f"{subject} выше допустимых{by_atex} {celsius(high_c)}."
    elif sure_c is not None and value_c > sure_c:
        text = f"{subject}: выше {celsius(sure_c)} нагрузку на муфту подтверждает изготовитель."
    elif low_c is not None and high_c is not None:
        verdict, text = "pass", f"{subject} при допустимых{by_atex} от {celsius(low_c)} до {celsius(high_c)}."
    elif value_c >= 0 and (top_c := sure_c or high_c) is not None:
        verdict, allowed_c, text = "pass", top_c, f"{subject} при допустимых {celsius(top_c)}."
    else:
        usual = f"от {celsius(USUAL_RANGE_C[0])} до {celsius(USUAL_RANGE_C[1])}"
        inside = (low_c is not None or USUAL_RANGE_C[0] <= value_c) and value_c <= USUAL_RANGE_C[1]
        verdict, allowed_c, source = "pass" if inside else "unknown", None, OWN_RULE
        text = f"{subject}: предела в каталоге нет; по правилу mufta без оговорок допускается {usual}."
    yield stated("temperature", "Температура", verdict, text, source, value_c, "°C", allowed_c)

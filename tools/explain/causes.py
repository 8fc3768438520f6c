"""The causes of a failure in words: what each check showed, what the sources say of it, and what to measure next."""

from collections.abc import Callable

from catalog_db.family import Family, Variant
from tools.base.naming import advice_for
from tools.base.numbers import celsius, exact
from tools.base.results import Check, Result
from tools.engine.diagnosis import Cause, CauseId, Status
from tools.explain.alignment import Alignment
from tools.explain.checks import check_of

_TITLES: dict[CauseId, str] = {
    "overload": "Перегрузка",
    "starts": "Пуски и удары",
    "misalignment": "Несоосность валов",
    "heat": "Температура",
    "bore": "Расточка и посадка ступицы",
    "speed": "Частота вращения",
    "vibration": "Крутильные колебания",
    "grease": "Смазка",
}
_ASKS = {
    "power_kw": "мощность двигателя",
    "speed_rpm": "частоту вращения",
    "machine": "рабочую машину",
    "starts_per_hour": "число пусков в час",
    "radial_mm": "радиальное смещение валов (или биение по ободу)",
    "angular_deg": "перекос (или биение по торцу)",
    "temperature_c": "температуру возле муфты",
    "shaft1_mm": "диаметр ведущего вала",
    "shaft2_mm": "диаметр ведомого вала",
    "drive_inertia_kgm2": "момент инерции двигателя",
    "load_inertia_kgm2": "момент инерции машины",
    "vibratory_torque_nm": "амплитуду переменного момента",
    "gear_ratio": "передаточное число редуктора",
}


def _temperatures(low_c: float | None, high_c: float | None) -> str:
    if high_c is None:
        return "Температура не названа, и её пределов для этой муфты в источниках нет."
    return f"Температура не названа; муфта работает {f'от {celsius(low_c)} ' if low_c else ''}до {celsius(high_c)}."


_CASES: dict[str, Callable[..., str]] = {
    "checked": lambda: "",
    "no_torque": lambda: "Без момента на муфте не проверить.",
    "by_nameplate": lambda: "Это по паспорту привода: заклинивания и ударов сверх него расчёт не видит.",
    "load_assumed": lambda: "Это при средней нагрузке, а при самой тяжёлой муфта не выдержит.",
    "starts_unrated": lambda: "Предела по числу пусков для этой муфты в источниках нет.",
    "starts_unstated": lambda most: (
        "Число пусков не названо"
        + (f"; по методу изготовителя муфта выдержит до {exact(most)} в час." if most else ".")
    ),
    "no_temperature": _temperatures,
    "weakened": lambda: "При +20 °C эта проверка проходит: упругий элемент ослаблен нагревом.",
    "derated": lambda factor: f"Но нагрев ослабляет упругий элемент: момент в расчёте умножается на {exact(factor)}.",
    "over_bored": lambda shaft_mm, most_mm: (
        f"Вал {exact(shaft_mm)} мм, а наибольшее отверстие этого размера {exact(most_mm)} мм: "
        "ступица расточена сверх каталога, и паспортный момент к ней не относится."
    ),
    "loose": lambda shaft_mm, bore_mm: (
        f"В обозначении отверстие {exact(bore_mm)} мм, а вал {exact(shaft_mm)} мм: "
        "проверьте, не сидит ли полумуфта с зазором или на переходной втулке."
    ),
    "no_shafts": lambda most_mm: f"Известны не оба вала; отверстие у этого размера допустимо до {exact(most_mm)} мм.",
    "bores_in_range": lambda shaft_mm, most_mm: (
        f"Вал {exact(shaft_mm)} мм при наибольшем отверстии {exact(most_mm)} мм."
    ),
    "bores_of_code": lambda bore_mm, most_mm: (
        f"По обозначению отверстие {exact(bore_mm)} мм при наибольшем {exact(most_mm)} мм; "
        "если ступицу растачивали, назовите диаметры валов."
    ),
    "no_offsets": lambda: "Центровка не измерена.",
    "half_measured": lambda: "Измерено не всё.",
    "by_angle": lambda: "Без перекоса эта проверка проходит.",
    "look": lambda: "Расчётом не проверяется: вскройте муфту и посмотрите, есть ли смазка и целы ли уплотнения.",
}


class FailureCause(Result):
    """`status`: a limit is broken (`found`); none is, but there is a warning (`suspect`); a figure in `missing` would
    decide (`open`); the sources have no limit (`no_data`); or `ruled_out`. `background` is the sources' word on it.
    """

    id: CauseId
    title: str
    status: Status
    text: str
    checks: list[Check]
    missing: list[str]
    background: str
    sources: list[str]


def cause_of(cause: Cause, family: Family, variant: Variant, alignment: Alignment | None = None) -> FailureCause:
    """Where something is wrong, only that is said."""
    checks = list(map(check_of, cause.findings))
    wrong = [each for each in checks if each.verdict == "fail"] or [each for each in checks if each.verdict != "pass"]
    told = checks if cause.case == "derated" else wrong or checks
    said = [each.text for each in told]
    if alignment:
        said.insert(0 if cause.status == "suspect" else len(said), alignment.text)
    advice = advice_for(family, variant, cause.id, "failures") if cause.status != "ruled_out" else []
    sources = [each.source for each in told] + [row.citation for row in advice]
    return FailureCause(
        id=cause.id,
        title=_TITLES[cause.id],
        status=cause.status,
        text=" ".join(filter(None, (*said, _CASES[cause.case](*cause.facts)))),
        checks=checks,
        missing=list(cause.missing),
        background=" ".join(row.cells["text"] for row in advice),
        sources=list(dict.fromkeys(sources + ([alignment.source] if alignment else []))),
    )


def asked_for(fields: list[str]) -> list[str]:
    return [_ASKS[each] for each in fields if each in _ASKS]

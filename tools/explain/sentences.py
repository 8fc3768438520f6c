"""The sentence of each case that a rule can find."""

import math
from collections.abc import Callable
from dataclasses import replace

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding
from tools.base.kinds import kinds
from tools.base.naming import size_text
from tools.base.numbers import (
    TOLERANCE,
    TORQUE_UNIT,
    apart,
    celsius,
    exact,
    figure_text,
    rounded,
    shown,
    with_unit,
)
from tools.base.wording import capital
from tools.drive.fields import value_text
from tools.drive.machines import Machine
from tools.explain import bores, brakes, offsets, room
from tools.rules.editions import later_columns, misprint


def sentence(found: Finding) -> str:
    words = _SENTENCES[found.case]
    return words if isinstance(words, str) else words(found, *found.facts)


def _against(found: Finding, tail: str = "", subject: str = "") -> str:
    topic, required, allowed = found.topic, found.required or 0, found.allowed or 0
    subject, unit = subject or topic.subject or topic.title, topic.unit
    if unit and unit != "°":
        unit = f" {unit}"
    if required <= allowed * TOLERANCE:
        return f"{subject} {rounded(required)}{unit} при допустимых {shown(allowed)}{unit}{tail}."
    return f"{subject} {apart(required, allowed)}{unit} больше допустимых {shown(allowed)}{unit}{tail}."


def _amended(found: Finding, coupling: Coupling, column: str, times: float) -> str:
    """The printed figure is shown beside the one that governs."""
    if column in later_columns(coupling):
        printed = exact(coupling.item.figures[column] * times)
        return _against(found, f" по более позднему изданию (в прежнем {printed})")
    return _against(found, f" (в источнике опечатка: {misprint(coupling, column)})")


def worded(found: Finding) -> tuple[str, str]:
    """The sentence, and what is compared, if the sentence holds nothing but that and the two figures."""
    if found.case == "compared":
        subject = found.topic.subject or found.topic.title
        return _against(found, "", subject), subject
    if found.case == "key" and found.verdict == "pass":
        subject = _key_subject(found.facts[0])
        return _against(found, "", f"{subject}:"), subject
    return sentence(found), ""


def _outside(edge: str) -> Callable[[Finding, str], str]:
    def words(found: Finding, symbol: str) -> str:
        end, value = (figure_text(each or 0, found.topic.unit) for each in (found.allowed, found.required))
        return f"Таблица коэффициента {symbol} {edge} {end}, а задано {value}."

    return words


def _low_factor(found: Finding, own: float, machine: Machine | None) -> str:
    whose = f"машины «{machine.name}» в этих условиях" if machine else "этих условий"
    return f"Заданный коэффициент {exact(found.required)} меньше, чем {exact(own)}, который берётся для {whose}."


def _temperature(found: Finding) -> str:
    return f"Температура {celsius(found.required)}"


def _allowed(by_atex: bool) -> str:
    return "допустимых по ATEX" if by_atex else "допустимых"


def _both_ends(_: Finding, cold: Finding, hot: Finding) -> str:
    if (cold.case, cold.facts) == (hot.case, hot.facts) and cold.case in ("in_range", "usual_range"):
        span = f"Температура от {celsius(cold.required)} до {celsius(hot.required)}"
        return span + sentence(hot).removeprefix(_temperature(hot))
    return f"{sentence(cold)} {sentence(hot)}"


def _no_speed(found: Finding) -> str:
    limit = f": допускается до {exact(found.allowed)} {found.topic.unit}" if found.allowed else ""
    return f"Частота вращения не задана и не проверена{limit}."


def _resonance(found: Finding, natural_hz: float) -> str:
    near, far = "это близко к резонансу, нужен расчёт крутильных колебаний", "они различаются больше чем в √2 раза"
    figures = f"Возбуждение {exact(found.required)} Гц при собственной частоте {rounded(natural_hz)} Гц"
    return f"{figures}: {far if found.verdict == 'pass' else near}."


def _passes_resonance(_: Finding, estimate_nm: float | None) -> str:
    estimate = f"; по грубой оценке он {rounded(estimate_nm)} {TORQUE_UNIT}" if estimate_nm else ""
    return f"При разгоне привод проходит резонанс, а пиковый момент в нём не задан{estimate}."


def _overstressed(found: Finding, family: Family, size: str | None) -> str:
    if size is None:
        return _against(found, "; проверка справочная; большего размера, который прошёл бы её по данным каталога, нет")
    return _against(found, f"; проверка справочная, с запасом её проходит размер {size_text(family, size)}")


def _fail_safe(found: Finding, is_makers: bool) -> str:
    whose = "" if is_makers else " (по правилу mufta, по типу муфты: изготовитель об этом молчит)"
    if found.verdict == "pass":
        return f"Муфта не разъединяет валы при разрушении упругого элемента или не имеет его{whose}."
    return (
        "После разрушения промежуточного элемента муфта перестаёт передавать момент, "
        f"поэтому для подъёма груза не годится{whose}."
    )


def _reversal(found: Finding, factor: float, family: Family, size: str | None) -> str:
    advice = f"; его держит размер {size_text(family, size)}" if size else "; его не держит ни один размер"
    return _against(found, f" (S_R = {exact(factor)} по нынешнему методу KTR){advice * (found.verdict != 'pass')}")


def _by_mass_factor(_: Finding, failed: Finding, share: float, is_top: bool) -> str:
    bound, times = "не больше" if is_top else "около", math.floor(100 * share / (1 - share) + 1e-9) / 100
    return (
        f"{sentence(failed)} Но моменты инерции не заданы, и весь удар отнесён к муфте. Проверка пройдёт, если доля "
        f"удара (фактор масс) {bound} {exact(share)}, то есть отношение момента инерции машины к моменту инерции "
        f"двигателя {bound} {exact(times)}. Назовите оба."
    )


def _by_load(_: Finding, failed: Finding, load: str, needs_inertias: bool) -> str:
    inertias = " и известны моменты инерции" * needs_inertias
    return (
        f"{sentence(failed)} Но машина не названа, и нагрузка принята средней. Проверка может пройти, если нагрузка "
        f"{value_text('load', load)}{inertias}. Назовите машину."
    )


def _key_subject(bore_mm: float) -> str:
    return f"Смятие шпонки на отверстии {exact(bore_mm)} мм"


def _key(found: Finding, bore_mm: float, basis: str) -> str:
    advice = "" if found.verdict == "pass" else "; возьмите более длинную или прочную ступицу, две шпонки либо шлицы"
    return _against(found, f" ({basis}){advice}" if basis and advice else advice, f"{_key_subject(bore_mm)}:")


_SENTENCES: dict[str, str | Callable[..., str]] = {
    "compared": _against,
    # Torque and speed
    "amended": _amended,
    "no_limit": lambda f: (
        f"{f.topic.subject or f.topic.title} {with_unit(rounded(f.required), f.topic.unit)}: "
        "допустимого значения в каталоге нет."
    ),
    "peak_by_rating": lambda f: _against(f, " (максимального момента в каталоге нет, взят номинальный)"),
    "brake_by_rating": lambda f: _against(f, " (пикового предела нет, по правилу mufta взят номинальный момент)"),
    "before_table": _outside("начинается с"),
    "past_table": _outside("кончается на"),
    "low_factor": _low_factor,
    "old_rating": lambda f: (
        f"Муфты прежних выпусков этого размера рассчитаны на {exact(f.allowed)} {TORQUE_UNIT}: проверьте год выпуска."
    ),
    "peak_guessed": lambda _, passed: (
        f"{sentence(passed)} Но наибольший момент кранового двигателя принят лишь вдвое больше номинального, "
        "а он бывает выше. Назовите его или кратность по паспорту."
    ),
    "by_mass_factor": _by_mass_factor,
    "by_hours": lambda _, failed, hours: (
        f"{sentence(failed)} Это при работе круглые сутки; до {hours} ч в сутки муфта проходит. Назовите часы работы."
    ),
    "by_load": _by_load,
    "lost_offset": lambda f: (
        f"{f.topic.title}: допускается {with_unit(shown(f.allowed), f.topic.unit)}, а у исходной муфты "
        f"{with_unit(shown(f.required), f.topic.unit)}. Замена годится, только если валы выставлены точнее."
    ),
    "offset_unknown": lambda f: (
        f"{f.topic.title}: у исходной муфты допускается {with_unit(shown(f.required), f.topic.unit)}, "
        "а у этой предела в каталоге нет."
    ),
    "lost_damping": "Исходная муфта смягчает удары, а эта передаёт их целиком.",
    "lost_stiff": "Исходная муфта жёсткая на кручение, а эта нет.",
    "lost_fail_safe": "Исходная муфта передаёт момент и после разрушения упругого элемента, а эта нет.",
    "no_speed": _no_speed,
    "no_speed_limit": "Допустимой частоты вращения для этого размера в каталоге нет.",
    "speed_ceiling": lambda f: _against(f, " без вставки; со вставкой предел ниже, его сообщает изготовитель"),
    "fast_unsure": lambda f, sure_rpm: _against(
        f, f"; выше {exact(sure_rpm)} {f.topic.unit} работу муфты подтверждает изготовитель" * (f.verdict != "fail")
    ),
    # Bores
    "below_pilot": lambda f: (
        f"Отверстие {exact(f.required)} мм меньше чернового, {exact(f.allowed)} мм, с которым делают эти ступицы: "
        "узнайте, изготовят ли такую."
    ),
    "bores_unknown": "Пределов отверстий для этой муфты в каталоге нет.",
    "misfit": bores.unfit,
    "bores_fit": bores.fitting,
    "unlisted_bore": bores.unlisted,
    "other_form": bores.other_form,
    "form_to_order": bores.form_to_order,
    "form_fits": bores.form_fits,
    "end_holds_hub": bores.end_length(", а ступице нужно {} мм"),
    "short_end": bores.end_length(", а ступице нужно {} мм: её придётся укоротить или заказать короткой"),
    "long_cone": bores.end_length(", а полумуфта сделана под короткий конус, {} мм: сверьте её с валом"),
    "no_hub_length": bores.end_length(", а длины ступицы в каталоге нет"),
    "other_bore": lambda f: f"Вал {exact(f.required)} мм не подходит к отверстию {exact(f.allowed)} мм.",
    "thin_shaft": lambda f, shaft_mm: (
        f"Вал {exact(shaft_mm)} мм такой момент не передаст: напряжение кручения {rounded(f.required)} МПа. "
        "Проверьте диаметр и единицы."
    ),
    "clamp_at_bore": lambda f, bore_mm: _against(f, f" на отверстии {exact(bore_mm)} мм"),
    "clamp_at_best": lambda f: _against(f, " на наибольшем отверстии; на меньших зажим слабее, а валы не заданы"),
    "clamp_unsized": "Момент зажима не проверен: расчётный момент не найден.",
    **room.SENTENCES,
    "offsets": offsets.sentence,
    # The type of coupling
    "shocks": lambda _, kind: f"{capital(kinds()[kind]['title'])} муфта не годится для сильных ударов.",
    "slack": "Из-за зазоров эту муфту не ставят в реверсивные приводы.",
    "fail_safe": _fail_safe,
    "starts_unstated": lambda _, taken: (
        f"Число пусков не задано: принято {exact(taken)} в час, а у грузоподъёмных машин их бывает намного больше."
    ),
    "discontinued": lambda _, spacer_mm=None: (
        f"В нынешнем каталоге изготовителя {f'вставки {exact(spacer_mm)} мм' if spacer_mm else 'этого размера'} нет: "
        f"узнайте, можно ли {'её' if spacer_mm else 'его'} купить."
    ),
    "one_copy": "Данные этой муфты взяты из одной копии, которая не называет источника: сверьте их со стандартом.",
    "atex_yes": "Муфта допущена по ATEX; группу и температурный класс сверьте с вашей зоной.",
    "atex_request": "Исполнение по ATEX делают по запросу: укажите это в заказе.",
    "atex_category3": "Зажимные ступицы без шпонки допущены по ATEX только для категории 3: сверьте её с вашей зоной.",
    "atex_aluminium": "У серии есть допуск ATEX; для алюминиевых ступиц, по правилу mufta, его нужно подтвердить.",
    "atex_no": "Исполнения по ATEX у этой муфты нет.",
    "atex_silent": "О работе во взрывоопасной зоне в каталоге ничего не сказано.",
    "vertical_yes": "Муфта допускает вертикальную установку.",
    "vertical_no": "Муфта рассчитана только на горизонтальные валы.",
    "vertical_silent": "О вертикальной установке в каталоге ничего не сказано.",
    **brakes.SENTENCES,
    "has_backlash": "Муфта не заявлена как беззазорная.",
    "no_backlash": "Муфта беззазорная и держится на валах зажимом.",
    "key_backlash": "Шпонка даёт люфт: нужны зажимные ступицы.",
    # Temperature
    "too_cold": lambda f, by_atex: f"{_temperature(f)} ниже {_allowed(by_atex)} {celsius(f.allowed)}.",
    "too_hot": lambda f, by_atex: f"{_temperature(f)} выше {_allowed(by_atex)} {celsius(f.allowed)}.",
    "hot_unsure": lambda f, sure_c: (
        f"{_temperature(f)}: выше {celsius(sure_c)} нагрузку на муфту подтверждает изготовитель."
    ),
    "in_range": lambda f, by_atex, low_c, high_c: (
        f"{_temperature(f)} при {_allowed(by_atex)} от {celsius(low_c)} до {celsius(high_c)}."
    ),
    "below_top": lambda f: f"{_temperature(f)} при допустимых {celsius(f.allowed)}.",
    "usual_range": lambda f, low_c, high_c: (
        f"{_temperature(f)}: предела в каталоге нет; "
        f"по правилу mufta без оговорок допускается от {celsius(low_c)} до {celsius(high_c)}."
    ),
    "too_hot_for_rubber": lambda f: (
        f"{_temperature(f)}: предела в каталоге нет, а выше {celsius(f.allowed)} эластомер по правилу mufta не годится."
    ),
    "both_ends": _both_ends,
    "too_cold_for_version": lambda f, climate: (
        f"{_temperature(f)}, а исполнение {climate} рассчитано на мороз до {celsius(f.allowed)}."
    ),
    "sheltered_version": lambda _, climate: (
        f"Исполнение {climate} не для открытого воздуха: нужна категория 1 или укрытие."
    ),
    # Vibration and twist
    "torsional_analysis": "Поршневая машина возбуждает крутильные колебания: изготовитель требует их расчёта.",
    "own_torsional_analysis": "Поршневая машина возбуждает крутильные колебания: нужен их расчёт.",
    "reversal": _reversal,
    "no_inertias": "Резонанс не проверен: нужны моменты инерции двигателя и нагрузки.",
    "no_stiffness": "Резонанс не проверен: жёсткости муфты в каталоге нет.",
    "resonance": _resonance,
    "passes_resonance": _passes_resonance,
    "natural_frequency": lambda f: _against(f, " (собственная частота)"),
    "no_vibration_limit": "Допустимого переменного момента в каталоге нет.",
    "no_excitation": "Нагрев эластомера не проверен: не задана частота возбуждения.",
    "no_damping_limit": "Нагрев эластомера не проверен: допустимой мощности демпфирования в каталоге нет.",
    "warm_damping": lambda f, at_c: _against(f, f" для {celsius(at_c)}; в тепле предел ниже, и каталог его не даёт"),
    "twist_at_rating": lambda f, limit_deg: _against(
        replace(f, allowed=limit_deg), "; угла при вашем моменте каталог не даёт"
    ),
    "no_twist_figure": "Данных об угле закручивания в каталоге нет.",
    # The designer's checks
    "no_parts": lambda f: f"{f.topic.title}: нужных для расчёта данных этого размера в каталоге нет.",
    "overstressed": _overstressed,
    "key": _key,
    "no_key": "Смятие шпонки не проверено: для этого отверстия нет стандартной шпонки или не известна длина ступицы.",
}

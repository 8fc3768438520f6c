"""The sections of a note, in their order."""

from collections.abc import Sequence
from datetime import date

from assistant.drawing import misalignment_svg, section_svg
from assistant.drawing.layout import lacks_gap
from assistant.drawing.paper.stamp import Stamp, given_in, with_noun
from assistant.printable import printable
from assistant.report import tables
from assistant.report.blocks import Document, Heading, TextRun
from assistant.report.draft import Draft
from assistant.report.findings import Findings
from assistant.report.query import NoteQuery
from assistant.report.text import literal, prose
from prompts.russian import plural
from tools.base.results import Candidate, Step
from tools.base.versions import versions
from tools.base.wording import capital, clause

CONFIRM = "Перед заказом выбор необходимо сверить с действующим каталогом изготовителя или текстом стандарта."
_MOST_ALTERNATIVES = 6
# The steps that depend on the size, and so come after it has been chosen.
_OF_MISALIGNMENT = {"spacer_offset", "angular_gap", "radial_share", "angular_share", "axial_share", "misalignment"}
_OF_VIBRATION = {"natural_frequency", "twist", "damping_power", "resonance_estimate", "alternating_torque"}
CONCLUSIONS = {
    "pass": "проходит все выполненные проверки",
    "warn": "пригодна с замечаниями",
    "unknown": "пригодна условно: для части проверок нет данных",
    "fail": "для этого привода не пригодна",
}


def compose(query: NoteQuery, found: Findings, remarks: Sequence[str], today: date) -> Document:
    """`remarks` say how the request's words were read."""
    draft, coupling = Draft(found.coupling.family), found.coupling
    title = "Проверочный расчёт муфты" if found.checked else "Расчёт и выбор муфты"
    draft.say(title, "title")
    if project := printable(query.project or ""):
        draft.say(literal(project), "subtitle")
    draft.say(literal(coupling.order_code or coupling.name, bold=True), "subtitle")
    draft.say(f"Муфта {CONCLUSIONS[found.verdict]}", "subtitle")

    _inputs(draft, query, found, remarks)
    draft.section("Расчётная нагрузка")
    draft.steps(step for step in coupling.steps if step.id not in _OF_MISALIGNMENT | _OF_VIBRATION)
    _choice(draft, found)
    _checks(draft, found)
    _strength(draft, coupling, found.special_steps)
    _alternatives(draft, found)
    _conclusion(draft, found)
    stamp = Stamp(with_noun(coupling.name), title, given_in(query)) if query.is_framed() else None
    if stamp is None:
        tables.signatures(draft, query.author, query.checker)

    draft.blocks.append(Heading("Список использованных источников"))
    for number, source in enumerate(draft.sources.titles, 1):
        draft.say(literal(source.removesuffix(".") + "."), "item", f"{number}.")
    made = "Расчёт выполнен программой mufta {product}, версия каталога {catalog}".format_map(versions())
    draft.say(f"{made}, {today:%d.%m.%Y}. Числа округлены только при записи.", "small")
    return Document(f"{coupling.name}. {title}", printable(query.author or ""), tuple(draft.blocks), stamp)


def _inputs(draft: Draft, query: NoteQuery, found: Findings, remarks: Sequence[str]) -> None:
    draft.section("Исходные данные")
    if words := printable(query.request or ""):
        draft.say(literal(f"Задание: «{words}»."))
    draft.say(f"Величины, по которым ведётся расчёт, приведены в таблице {draft.next('table')}.")
    tables.inputs(draft, found.duty.inputs)
    draft.items("Замечания программы к тексту задания:", [literal(each) for each in remarks])
    draft.items("Приняты допущения:", found.duty.assumptions)


def _choice(draft: Draft, found: Findings) -> None:
    coupling = found.coupling
    draft.section("Проверяемая муфта" if found.checked else "Выбор муфты")
    maker = "" if coupling.maker == "ГОСТ" else f" ({coupling.maker})"
    name = clause(coupling.name) if coupling.name.startswith("Муфта") else f"муфта {coupling.name}"
    draft.say(f"{'Проверяется' if found.checked else 'Принята'} {name}{maker}. {coupling.suits}")
    if coupling.below:
        draft.say(coupling.below.reason)
    for note in coupling.notes:
        draft.say(note)
    is_bored_to_order = coupling.order_code is None and any(hub.to_order for hub in coupling.hubs)
    cited = next((draft.sources.cite(each.source) for each in coupling.checks if each.id == "rated_torque"), "")
    draft.say(
        f"Данные муфты{cited} приведены в таблице {draft.next('table')}, "
        f"разрез показан на рисунке {draft.next('figure')}. "
        "Размеры на нём даны в миллиметрах; детали без размеров показаны условно."
        + " Отверстие, которое растачивают по заказу, показано цилиндрическим."
        * is_bored_to_order
    )
    tables.ratings(draft, coupling)
    draft.figure(section_svg(coupling), coupling.name)


def _checks(draft: Draft, found: Findings) -> None:
    coupling = found.coupling
    draft.section("Проверка муфты")
    draft.steps(step for step in coupling.steps if step.id in _OF_MISALIGNMENT)
    use = coupling.misalignment
    if use and (use.radial_percent, use.angular_percent, use.axial_percent) != (None, None, None):
        shared = use.rule == "radial+angular+axial" and use.axial_percent and use.radial_limit_mm
        draft.say(
            f"На рисунке {draft.next('figure')} допустимые смещения закрашены, а заданные отмечены точкой."
            + (" Область уменьшена на долю осевого смещения." if shared else "")
        )
        draft.figure(misalignment_svg(use), "Смещения валов")
    draft.steps(step for step in coupling.steps if step.id in _OF_VIBRATION)
    draft.say(f"Результаты проверок сведены в таблицу {draft.next('table')}.")
    tables.checks(draft, "Проверки муфты", [check for check in coupling.checks if not check.advisory])


def _strength(draft: Draft, coupling: Candidate, special: Sequence[Step]) -> None:
    if not coupling.design_steps:
        return
    draft.section("Расчёт деталей муфты и соединения с валами")
    draft.say("Этот расчёт справочный: на выбор размера он не влияет.", "lead")
    draft.steps(coupling.design_steps)
    if advisory := [check for check in coupling.checks if check.advisory]:
        draft.say(f"Напряжения сопоставлены с допускаемыми в таблице {draft.next('table')}.")
        tables.checks(draft, "Проверки деталей", advisory)
    if special:
        draft.section("Специальная муфта")
        draft.say(
            "Специальная МУВП имеет те же пальцы и втулки, что и стандартная, и изготавливается по своему чертежу."
        )
        titles = (step.title.removeprefix("Специальная МУВП: ") for step in special)
        draft.steps(
            step.model_copy(update={"title": capital(title)}) for step, title in zip(special, titles, strict=True)
        )


def _alternatives(draft: Draft, found: Findings) -> None:
    draft.section("Другие варианты")
    others = found.alternatives
    if not others:
        draft.say("В других семействах каталога подходящей муфты нет.")
        return
    count = plural(len(others), "семействе", "семействах", "семействах")
    which = (
        "Лучшие из них приведены" if others[_MOST_ALTERNATIVES:] else "Они приведены" if others[1:] else "Она приведена"
    )
    draft.say(
        f"{'Подходящие муфты есть' if others[1:] else 'Подходящая муфта есть'} ещё в {count}. "
        f"{which} в таблице {draft.next('table')}. У каждого семейства своя методика расчёта."
    )
    tables.alternatives(draft, others[:_MOST_ALTERNATIVES])


def _conclusion(draft: Draft, found: Findings) -> None:
    coupling, checked = found.coupling, found.checked
    draft.section("Заключение")
    name = with_noun(coupling.name)
    draft.say((*prose(f"{name} "), *prose(CONCLUSIONS[found.verdict], bold=True), TextRun(".")), "lead")
    draft.items(
        "Причины и замечания:" if found.verdict == "fail" else "Замечания:", [c.text for c in found.open_checks]
    )
    if checked and checked.realignment:
        draft.say(checked.realignment.text, "lead")
    if found.verdict != "fail":
        _order(draft, coupling, "Обозначение для заказа:")
    elif checked and checked.replacement:
        _order(draft, checked.replacement, f"В этом семействе подходит {clause(checked.replacement.name)}:")
        draft.items("Замечания к ней:", checked.replacement.conditions)
    elif checked and checked.refusal:
        draft.say(f"Замены в этом семействе нет. {checked.refusal.reason}", "lead")
    draft.say(CONFIRM, "lead")


def _order(draft: Draft, coupling: Candidate, lead: str) -> None:
    if coupling.order_code:
        draft.say(lead, "lead")
        draft.say(literal(coupling.designation or coupling.order_code, bold=True), "code")
    elif lacks_gap(coupling) or not coupling.hubs[0].bore_mm:
        lacking = "расстояние между торцами валов" if coupling.hubs[0].bore_mm else "диаметры валов"
        draft.say(f"Чтобы записать обозначение муфты {coupling.name} для заказа, нужно знать {lacking}.", "lead")
    else:
        lines = [literal(line) for line in coupling.order_text.splitlines()]
        draft.items("Готового обозначения для такой муфты нет, её заказывают по описанию:", lines)

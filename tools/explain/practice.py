"""Narrow questions of fitting and upkeep: the answer where the sources have one, or else what they lack."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, get_args

from tools.base.steps import OWN_RULE
from tools.codes.order import Order
from tools.explain.advice import claimed, is_aside, words_on
from tools.explain.quoted import quoted_section
from tools.explain.service import Fact, Section, Topic, section, worded
from tools.explain.spares import spares_of

Practice = Literal[
    "locking", "axial_fixing", "press_on", "heating", "orientation", "assembly_lube", "aligning_how", "first_start",
    "removal", "element_swap", "life", "inspection", "partial", "medium", "insulation", "noise",
]  # fmt: skip
PRACTICES: tuple[Practice, ...] = get_args(Practice)
Finder = Callable[[Order], Iterator[Fact]]
_MOST_LINES = 4


@dataclass(frozen=True)
class _Question:
    """`lacking` is said with no answer, and `rest` after one. `derived` answers where no words do."""

    title: str
    lacking: str
    rest: str | None = None
    derived: Finder | None = None
    nearest: tuple[Finder, ...] = ()


def _held(topic: Topic, *ids: str) -> Finder:
    """The catalog's figures on a wider topic: those named, or else all."""

    def find(order: Order) -> Iterator[Fact]:
        facts = section(order, topic).facts
        return (each for each in facts if (each.id in ids if ids else each.id != "advice"))

    return find


def _claim(quality: str, text: str) -> Finder:
    def find(order: Order) -> Iterator[Fact]:
        if source := claimed(order, quality):
            yield worded(quality, text, source)

    return find


def _materials(order: Order) -> Iterator[Fact]:
    return iter(quoted_section(order, "material", None).facts)


def _hold_on_shaft(order: Order) -> Iterator[Fact]:
    coupling, hub = order.coupling, order.seats[0].hub
    unless_told = "yes" if coupling.clamp else "no"
    keyless = [seat.hub.cells.get("keyless", unless_told) == "yes" for seat in order.seats]
    if any(keyless):
        source = coupling.clamp.citation if coupling.clamp else coupling.citations.get("keyless", hub.row.citation)
        yield worded("keyless", "Ступицу без шпонки держит на валу трение: её стягивают винтами.", source)
    if not all(keyless) and (screw := hub.cells.get("set_screw")):
        text = f"Ступицу со шпонкой держит от сдвига по валу установочный винт {screw}."
        yield worded("set_screw", text, coupling.citations.get("set_screw", hub.row.citation))


def _swap(order: Order) -> Iterator[Fact]:
    if not spares_of(order.family, order.coupling):
        yield worded("no_spares", "Сменного упругого элемента у муфты этого типа нет.", OWN_RULE)
    yield from _claim("service-in-place", "По каталогу муфту обслуживают, не снимая валов.")(order)


_HUB_SCREWS = _held("tightening", "set_screw_torque_nm", "clamp_screw", "clamp_screw_torque_nm")
_SCREWS = _held("tightening")
_FIT = _held("fit", "bore_fit", "shaft_fit")
_WEAR = _held("wear", "wear_backlash_mm", "wear_tooth_mm")
_SPARES = _held("spares", "spare", "no_spares")
_QUESTIONS: dict[Practice, _Question] = {
    "locking": _Question(
        "Стопорение крепежа",
        "Чем стопорить крепёж этой муфты, фиксатором резьбы или шайбами, в источниках не сказано.",
        nearest=(_SCREWS,),
    ),
    "axial_fixing": _Question(
        "Осевая фиксация",
        "Чем удерживать эту полумуфту от сдвига вдоль вала, в источниках не сказано.",
        derived=_hold_on_shaft,
        nearest=(_HUB_SCREWS,),
    ),
    "press_on": _Question(
        "Насадка на вал",
        "Чем насаживать полумуфту на вал и можно ли по ней бить, в источниках не сказано.",
        rest="О прессе и о посадке ударами в источниках не сказано.",
        nearest=(_FIT,),
    ),
    "heating": _Question(
        "Нагрев ступицы",
        "Можно ли греть ступицу для посадки и до какой температуры, в источниках не сказано.",
        nearest=(_FIT,),
    ),
    "orientation": _Question("Сторона установки", "Какую полумуфту ставить на вал двигателя, в источниках не сказано."),
    "assembly_lube": _Question(
        "Смазка для сборки", "Можно ли при сборке смазывать детали муфты или вал и чем, в источниках не сказано."
    ),
    "aligning_how": _Question(
        "Приёмы центровки",
        "Приёмов центровки линейкой, щупом, индикатором или лазером и расчёта подкладок в источниках нет.",
        nearest=(_held("mounting", "mounting_radial_mm", "soft_foot_mm"),),
    ),
    "first_start": _Question(
        "Первый пуск",
        "Перечня проверок при первом пуске, обкатки и срока подтяжки винтов в источниках нет.",
        rest="Об обкатке и о подтяжке винтов после пуска в источниках не сказано.",
        nearest=(_held("gap", "gap_mm"), _SCREWS),
    ),
    "removal": _Question(
        "Демонтаж",
        "Как и каким съёмником снимать полумуфту с вала, в источниках не сказано.",
        rest="О съёмнике и о прикипевшей ступице в источниках не сказано.",
    ),
    "element_swap": _Question(
        "Замена элемента",
        "Как менять изношенный элемент и нужно ли для этого сдвигать машины, в источниках не сказано.",
        derived=_swap,
        nearest=(_held("spares", "spare"),),
    ),
    "life": _Question(
        "Срок службы",
        "Срока службы этой муфты и её деталей в часах или годах в источниках нет.",
        rest="Ресурса в часах или годах в источниках нет.",
        nearest=(_WEAR,),
    ),
    "inspection": _Question(
        "Осмотры",
        "Что и как часто осматривать у этой муфты, в источниках не сказано.",
        nearest=(_WEAR, _claim("no-maintenance", "По каталогу муфта не требует обслуживания.")),
    ),
    "partial": _Question(
        "Частичная замена",
        "Можно ли менять детали не комплектом или работать без части из них, в источниках не сказано.",
        nearest=(_SPARES,),
    ),
    "medium": _Question(
        "Стойкость к среде",
        "О стойкости этой муфты к маслу, воде, пыли, химикатам и солнцу в источниках не сказано.",
        rest="О других средах и о допуске к пищевым продуктам в источниках не сказано.",
        nearest=(_materials,),
    ),
    "insulation": _Question(
        "Электроизоляция",
        "Изолирует ли эта муфта валы друг от друга, в источниках не сказано.",
        derived=_claim("insulating", "По каталогу муфта электрически изолирует валы друг от друга."),
    ),
    "noise": _Question(
        "Шум",
        "Насколько шумит эта муфта, в источниках не сказано.",
        rest="Уровня шума в децибелах в источниках нет.",
        derived=_claim("quiet", "Изготовитель относит муфту к бесшумным."),
    ),
}


def practice_section(order: Order, topic: Practice) -> Section:
    question, rows = _QUESTIONS[topic], words_on(order, topic)
    answers = [worded("advice", row.cells["text"], row.citation) for row in rows if not is_aside(row)]
    if not answers and question.derived:
        answers = list(question.derived(order))
    lacks = next((row.cells["lacks"] for row in rows if "lacks" in row.cells), None)
    lacks = lacks or (question.rest if answers else question.lacking)
    not_held = [lacks] if lacks else []
    asides = [worded("advice", row.cells["text"], row.citation) for row in rows if is_aside(row)]
    facts = answers + asides + [fact for find in question.nearest for fact in find(order)]
    return Section(
        topic=topic,
        title=question.title,
        facts=facts[: _MOST_LINES - len(not_held)],
        not_held=not_held,
        answered=bool(answers),
    )

"""`service_data`: how one coupling is mounted and kept, which of its parts wear, and any one of its figures."""

from typing import Literal

from tools.api.parse_order_code import CODE_FIELD
from tools.api.tool import tool
from tools.base.inputs import optional
from tools.base.naming import item_name
from tools.base.results import Result
from tools.codes.reading import read_order
from tools.explain.measured import Measures, with_verdict
from tools.explain.overview import OVERVIEWS, Overview, overview_section
from tools.explain.practice import PRACTICES, Practice, practice_section
from tools.explain.quoted import FIGURES, Figure, quoted_section
from tools.explain.service import TOPICS, Section, Topic, section
from tools.explain.spares import Spare, spares_of

ALL_TOPICS = (*TOPICS, *FIGURES, *PRACTICES, *OVERVIEWS)


class ServiceQuery(Measures):
    code: str = CODE_FIELD
    topic: Literal[Topic, Figure, Practice, Overview] | None = optional(
        "Тема", "Без неё выдаётся всё о монтаже и обслуживании."
    )


class ServiceData(Result):
    """`figures` has the sections' numbers by their `id`. `not_held` says which ones the sources lack."""

    name: str
    order_code: str | None
    family: str
    variant: str
    size: str
    sections: list[Section]
    figures: dict[str, float]
    spares: list[Spare]
    not_held: list[str]
    assumptions: list[str]
    sources: list[str]


@tool(
    "Монтаж и обслуживание муфты: зазор, затяжка, посадка, смазка, износ, запчасти; по теме и любая цифра каталога.",
    {"code": "ROTEX 42 92 ShA"},
    place=13,
)
def service_data(query: ServiceQuery) -> ServiceData:
    order = read_order(query.code)
    item = order.coupling.item
    sections = [section(order, each) for each in TOPICS if query.topic in (None, each)]
    sections += [quoted_section(order, each, query.speed_rpm) for each in FIGURES if query.topic == each]
    sections += [practice_section(order, each) for each in PRACTICES if query.topic == each]
    sections += [overview_section(order, each) for each in OVERVIEWS if query.topic == each]
    sections = [with_verdict(each, order, query) for each in sections]
    facts = [fact for each in sections for fact in each.facts]
    return ServiceData(
        name=item_name(order.family, item),
        order_code=order.code,
        family=order.family.id,
        variant=item.variant.id,
        size=item.size,
        sections=sections,
        figures={
            each.id: each.value for each in facts if each.value is not None and each.id not in ("spare", "key_b_mm")
        },
        spares=list(spares_of(order.family, order.coupling)) if query.topic in (None, "spares") else [],
        not_held=[text for each in sections for text in each.not_held],
        assumptions=order.sizing_remarks,
        sources=list(dict.fromkeys(source for each in facts for source in each.source.split("; "))),
    )

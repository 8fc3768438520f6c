"""`find_equivalents`: replacements from other families. They are never said to be interchangeable."""

from catalog_db import catalog
from tools.api.parse_order_code import CODE_FIELD
from tools.api.select_coupling import LIMIT_FIELD
from tools.api.tool import EXAMPLE_CODE, tool
from tools.base.inputs import optional
from tools.base.naming import find_family
from tools.base.results import Candidate, DutyResult, Refusal
from tools.codes.reading import read_order
from tools.drive.fields import Drive
from tools.engine.equivalents import needs_boring, replacements
from tools.engine.search import Found
from tools.explain.basis import basis
from tools.explain.candidate import found_candidate, order_of
from tools.explain.figures import differences, figures
from tools.explain.order_code import OrderCode, described
from tools.explain.reasons import refusal

_TO_BE_BORED = (
    "У исходной муфты коническое или шлицевое отверстие, а у этой цилиндрическое: расточку нужно заказать отдельно."
)
_NOT_INTERCHANGEABLE = (
    "Это замена муфты целиком: детали разных серий между собой не сочетаются. "
    "Сверьте место, длину концов валов и шпонки."
)


class EquivalentsQuery(Drive):
    code: str = CODE_FIELD
    families: list[str] | None = optional("Семейства", "Среди каких искать замену.", max_length=100)
    limit: int | None = LIMIT_FIELD


class Equivalents(DutyResult):
    """`basis` is `drive` when the drive gives a torque, and `rating` when the original's own figures are the demand.

    `slower` hold the torque and take the bores, but not the original's highest speed; a stated speed may admit them.
    """

    original: OrderCode
    basis: str
    candidates: list[Candidate]
    slower: list[Candidate]
    refused: list[Refusal]
    notes: list[str]
    missing: list[str]


@tool(
    "Ищет замену муфте среди других семейств: с теми же отверстиями и не слабее, а если задан привод, то по нему.",
    {"code": EXAMPLE_CODE},
    place=8,
    decides=True,
)
def find_equivalents(query: EquivalentsQuery) -> Equivalents:
    order = read_order(query.code)
    named = [find_family(name, "families") for name in query.families or ()]
    families = list(dict.fromkeys(named)) or [each for each in catalog().families.values() if each is not order.family]
    ends, by_drive, fitting, slower, refused = replacements(order, query, families)
    if query.limit and fitting:
        refused = []
        families = [each.search.family for each in fitting[: query.limit]]
    working_rpm = ends.duty.top_speed_rpm if by_drive or query.speed_rpm or query.speed_max_rpm else None
    was = figures(order, working_rpm)

    def shown(found: Found) -> Candidate:
        new = found_candidate(found, detailed=False)
        update: dict[str, object] = {"differences": differences(was, figures(order_of(found), working_rpm))}
        if needs_boring(order, found.search.family):
            update |= {"status": "conditional", "conditions": [*new.conditions, _TO_BE_BORED]}
        return new.model_copy(update=update)

    report = basis(ends.duty, ends.defaults_used(families) if by_drive else ())
    if not by_drive:
        report["inputs"] = [each for each in report["inputs"] if getattr(query, each.field) is not None]
    return Equivalents(
        **report,
        original=described(order),
        basis="drive" if by_drive else "rating",
        candidates=list(map(shown, fitting[: query.limit])),
        slower=list(map(shown, slower[: query.limit])),
        refused=list(map(refusal, refused)),
        notes=[_NOT_INTERCHANGEABLE],
        missing=[] if ends.duty.shafts_mm else ["shaft1_mm", "shaft2_mm"],
    )

"""`find_equivalents`: replacements from other families. They are never said to be interchangeable."""

from tools.api.parse_order_code import CODE_FIELD
from tools.api.select_coupling import LIMIT_FIELD, PREFER_FIELD
from tools.api.tool import EXAMPLE_CODE, tool
from tools.base.inputs import optional
from tools.base.naming import find_family, offered_families
from tools.base.results import Candidate, Offer, Refusal
from tools.codes.reading import read_order
from tools.drive.fields import Drive
from tools.engine.equivalents import replacements
from tools.engine.preference import preferred_families
from tools.engine.search import Found
from tools.explain.basis import basis, common_assumptions
from tools.explain.candidate import found_candidate, order_of
from tools.explain.figures import differences, figures
from tools.explain.order_code import OrderCode, described
from tools.explain.reasons import refusal
from tools.explain.twins import beside_twin

_NOT_INTERCHANGEABLE = (
    "Это замена муфты целиком: детали разных серий между собой не сочетаются. "
    "Сверьте место, длину концов валов и шпонки."
)


class EquivalentsQuery(Drive):
    code: str = CODE_FIELD
    families: list[str] | None = optional("Семейства", "Среди каких искать замену.", max_length=100)
    prefer: list[str] | None = PREFER_FIELD
    limit: int | None = LIMIT_FIELD


class Equivalents(Offer):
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
    families = list(dict.fromkeys(named)) or [each for each in offered_families() if each is not order.family]
    found = replacements(order, query, families, preferred_families(query.prefer))
    ends, by_drive, working_rpm, fitting, slower, refused = found
    if query.limit and fitting:
        fitting, refused = fitting[: query.limit], []
    was = figures(order, working_rpm)

    def shown(found: Found) -> Candidate:
        changes = differences(was, figures(order_of(found), working_rpm))
        return found_candidate(found, detailed=False).model_copy(update={"differences": changes})

    searches = [each.search for each in fitting] + refused
    report = basis(ends.duty, set().union(*(each.sizing.uses for each in searches)) if by_drive else ())
    if not by_drive:
        report["inputs"] = [each for each in report["inputs"] if getattr(query, each.field) is not None]
    return Equivalents(
        **report,
        common_assumptions=common_assumptions(report, ends.duty),
        original=described(order),
        basis="drive" if by_drive else "rating",
        candidates=list(map(shown, fitting)),
        slower=list(map(shown, slower[: query.limit])),
        refused=list(map(refusal, refused)),
        notes=[*filter(None, [beside_twin(order.coupling)]), _NOT_INTERCHANGEABLE],
        missing=[] if ends.duty.shafts_mm else ["shaft1_mm", "shaft2_mm"],
    )

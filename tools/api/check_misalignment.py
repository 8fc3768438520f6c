"""`check_misalignment`: measured offsets against one size's limits."""

from typing import Literal

from pydantic import Field

from tools.api.tool import tool
from tools.base.errors import InputError
from tools.base.inputs import Label, optional
from tools.base.naming import assumed_variant, couplings_of, find_family, find_items, find_variant, item_name
from tools.base.results import Check, MisalignmentUse, Realignment, Result, Step, Verdict
from tools.base.steps import step_of
from tools.drive.fields import GAP_RANGE, SPEED_RANGE, Misalignment, bounds
from tools.explain import offsets
from tools.explain.checks import check_of
from tools.rules.geometry import bridge_of
from tools.rules.misalignment import Assessment
from tools.rules.mounting import mount


class MisalignmentQuery(Misalignment):
    family: str = Field(title="Семейство")
    variant: Label | None = optional("Исполнение", "Без него берётся стандартное.")
    size: Label = Field(title="Размер")
    speed_rpm: float | None = optional(
        "Частота вращения, об/мин", "От неё зависят пределы упругих муфт KTR.", **bounds(SPEED_RANGE)
    )
    gap_mm: float | None = optional("Расстояние между торцами валов, мм", "Для муфты со вставкой.", **bounds(GAP_RANGE))


class MisalignmentResult(Result):
    """`used_percent` is null where the coupling allows no such offset at all, or the catalog has no limit."""

    verdict: Verdict
    used_percent: float | None
    name: str
    family: str
    variant: str
    size: str
    text: str
    checks: list[Check]
    steps: list[Step]
    use: MisalignmentUse
    realignment: Realignment | None
    assumptions: list[str]
    missing: list[Literal["speed_rpm"]]


@tool(
    "Проверяет радиальное, угловое и осевое смещения валов для данной муфты и говорит, насколько их уменьшить.",
    {"family": "gearex", "size": "20", "radial_mm": 0.3, "angular_deg": 0.2},
    place=5,
    decides=True,
)
def check_misalignment(query: MisalignmentQuery) -> MisalignmentResult:
    family = find_family(query.family)
    item = find_items(family, find_variant(family, query.variant) if query.variant else None, query.size)[0]
    if not query.has_misalignment:
        raise InputError(
            "radial_mm", "Нужно хотя бы одно смещение: радиальное, угловое или осевое.", missing=("radial_mm",)
        )
    coupling = couplings_of(family, item)[0]
    bridge = bridge_of(coupling, mount(family, coupling, None), query.gap_mm)
    found = Assessment(coupling, query, query.speed_rpm, bridge.spacer_mm)
    check = check_of(found.finding())
    assumed = not query.variant and len(family.variants) > 1 and not item.variant.design
    return MisalignmentResult(
        verdict=check.verdict,
        used_percent=check.used_percent,
        name=item_name(family, item),
        family=family.id,
        variant=item.variant.id,
        size=item.size,
        text=check.text,
        checks=[check],
        steps=list(map(step_of, offsets.workings(found))),
        use=offsets.use(found),
        realignment=offsets.realignment(found),
        assumptions=[assumed_variant(family, item.variant)] * assumed,
        missing=["speed_rpm"] if found.table_rpm and not query.speed_rpm and check.verdict == "unknown" else [],
    )

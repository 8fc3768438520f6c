"""`check_misalignment`: measured offsets against one size's limits, and against the working tolerance."""

from typing import Literal

from pydantic import Field

from tools.api.tool import tool
from tools.base.errors import InputError
from tools.base.inputs import Label, optional
from tools.base.naming import assumed_variant, couplings_of, find_family, find_items, find_variant, item_name
from tools.base.results import Check, MisalignmentUse, Realignment, Result, Step, Verdict
from tools.base.steps import step_of
from tools.drive.dial import Dial, measured
from tools.drive.fields import GAP_RANGE, SPEED_RANGE, bounds
from tools.engine.offsets import judge_offsets
from tools.explain import offsets
from tools.explain.alignment import Alignment, AngleCost, alignment_of, angle_cost, why_no_alignment
from tools.explain.checks import check_of
from tools.rules.alignment import Tolerance
from tools.rules.geometry import bridge_of, hub_pair, outer_diameter_mm
from tools.rules.mounting import mount


class MisalignmentQuery(Dial):
    family: str = Field(title="Семейство")
    variant: Label | None = optional("Исполнение", "Без него берётся стандартное.")
    size: Label = Field(title="Размер")
    speed_rpm: float | None = optional(
        "Частота вращения, об/мин", "От неё зависят рабочий допуск и пределы муфт KTR.", **bounds(SPEED_RANGE)
    )
    gap_mm: float | None = optional("Расстояние между торцами валов, мм", "Для муфты со вставкой.", **bounds(GAP_RANGE))


class MisalignmentResult(Result):
    """`verdict` is what the coupling can bear; `alignment` is the far closer tolerance that a fitter works to.

    `used_percent` is null where the coupling allows no such offset at all, or the catalog has no limit. Where
    `alignment` is null, `alignment_note` says why, and `alignment_missing` names what would give it.
    """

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
    alignment: Alignment | None = None
    alignment_note: str = ""
    alignment_missing: list[Literal["speed_rpm"]] = Field([])
    angle_cost: AngleCost | None = None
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
    coupling = couplings_of(family, item)[0]
    dial = measured(query, outer_diameter_mm(hub_pair(coupling, None)))
    if not dial.offsets.has_misalignment:
        raise InputError(
            "radial_mm", "Нужно хотя бы одно смещение: радиальное, угловое или осевое.", missing=("radial_mm",)
        )
    bridge = bridge_of(coupling, mount(family, coupling, None), query.gap_mm)
    found, tolerance = judge_offsets(family, coupling, bridge, dial.offsets, query.speed_rpm)
    alignment, note = None, ""
    if isinstance(tolerance, Tolerance):
        alignment = alignment_of(tolerance, query.speed_rpm, query.face_diameter_mm)
    else:
        note = why_no_alignment(tolerance)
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
        steps=list(map(step_of, dial.steps + offsets.workings(found))),
        use=offsets.use(found),
        realignment=offsets.realignment(found),
        alignment=alignment,
        alignment_note=note,
        alignment_missing=["speed_rpm"] if tolerance == "no_speed" else [],
        angle_cost=angle_cost(family, coupling, dial.offsets.angular_deg),
        assumptions=[assumed_variant(family, item.variant)] * assumed + dial.assumptions,
        missing=["speed_rpm"] if found.table_rpm and not query.speed_rpm and check.verdict == "unknown" else [],
    )

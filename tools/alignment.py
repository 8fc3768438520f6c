"""`check_misalignment`."""

from typing import Literal

from pydantic import Field

from tools.drive import GAP_RANGE, SPEED_RANGE, Misalignment
from tools.errors import InputError
from tools.geometry import span_of
from tools.inputs import Label, optional
from tools.misalignment import Assessment, Realignment
from tools.mounting import mount
from tools.naming import assumed_variant, couplings_of, find_family, find_items, find_variant, item_name
from tools.results import Check, MisalignmentUse, Result, Step, Verdict


class MisalignmentQuery(Misalignment):
    family: str = Field(title="Семейство")
    variant: Label | None = optional("Исполнение", "Без него берётся стандартное.")
    size: Label = Field(title="Размер")
    speed_rpm: float | None = optional(
        "Частота вращения, об/мин", "От неё зависят пределы упругих муфт KTR.", **SPEED_RANGE
    )
    gap_mm: float | None = optional("Расстояние между торцами валов, мм", "Для GAS с валом-удлинителем.", **GAP_RANGE)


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


def check_misalignment(query: MisalignmentQuery) -> MisalignmentResult:
    family = find_family(query.family)
    item = find_items(family, find_variant(family, query.variant) if query.variant else None, query.size)[0]
    if not query.has_misalignment:
        raise InputError(
            "radial_mm", "Нужно хотя бы одно смещение: радиальное, угловое или осевое.", missing=("radial_mm",)
        )
    coupling = couplings_of(family, item)[0]
    span = span_of(coupling, mount(family, coupling, None), query.gap_mm)
    found = Assessment(coupling, query, query.speed_rpm, span.made_mm)
    check = found.check()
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
        steps=list(found.steps()),
        use=found.use(),
        realignment=found.realignment(),
        assumptions=[assumed_variant(family, item.variant)] * assumed,
        missing=["speed_rpm"] if found.table_rpm and not query.speed_rpm and check.verdict == "unknown" else [],
    )

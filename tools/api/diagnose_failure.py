"""`diagnose_failure`: why an installed coupling keeps breaking, as far as the sources' checks can tell."""

from dataclasses import replace
from typing import Literal

from tools.api.parse_order_code import CODE_FIELD
from tools.api.tool import EXAMPLE_CODE, EXAMPLE_CONVEYOR, tool
from tools.base.errors import InputError
from tools.base.naming import item_name
from tools.base.results import Candidate, Given, Result
from tools.codes.fields import CodeFields, order_from
from tools.codes.order import Order
from tools.codes.reading import read_order, typed_fields
from tools.drive.dial import DIAL_FIELDS, Dial, measured
from tools.drive.fields import Drive
from tools.engine.diagnosis import STATUSES, Diagnosis
from tools.engine.search import Found
from tools.explain.alignment import Alignment, alignment_of
from tools.explain.basis import basis
from tools.explain.candidate import found_candidate
from tools.explain.causes import FailureCause, asked_for, cause_of
from tools.rules.alignment import Tolerance
from tools.rules.geometry import hub_pair, outer_diameter_mm

_OPEN_NOT_ASSUMED = ("misalignment", "vibration", "shaft1_mm", "shaft2_mm")


class FailureQuery(Drive, Dial):
    code: str = CODE_FIELD


class FailureDiagnosis(Result):
    """`causes` come in the order of their status, the found ones first; `verdict` is the first one's.

    `missing` are the drive's fields that would decide the open causes, and `wanted` names them in Russian.
    `replacement` is the family's smallest size that holds, where this one is too weak, too slow or too narrow.
    """

    verdict: Literal["found", "suspect", "open", "no_data", "ruled_out"]
    name: str
    family: str
    size: str
    causes: list[FailureCause]
    missing: list[str]
    wanted: list[str]
    alignment: Alignment | None
    replacement: Candidate | None
    torque_nm: float | None
    speed_rpm: float | None
    inputs: list[Given]
    assumptions: list[str]


@tool(
    "Почему муфта ломается: что найдено, что исключено и что замерить. Привод не обязателен.",
    EXAMPLE_CONVEYOR | {"code": EXAMPLE_CODE, "radial_mm": 0.5},
    place=15,
    decides=True,
)
def diagnose_failure(query: FailureQuery) -> FailureDiagnosis:
    order, shafts_mm = _installed(query.code)
    family, item = order.family, order.coupling.item
    dial = measured(query, outer_diameter_mm(hub_pair(order.coupling, order.seats)))
    stated = query.model_dump(exclude={"code", *DIAL_FIELDS}, exclude_none=True)
    found = Diagnosis(order, Drive.parse(shafts_mm | stated | dial.offsets.model_dump(exclude_none=True)))
    duty, tolerance = found.whole.trial.duty, found.offsets and found.offsets.tolerance
    alignment = None
    if isinstance(tolerance, Tolerance):
        alignment = alignment_of(tolerance, duty.top_speed_rpm, query.face_diameter_mm)
    causes = [
        cause_of(each, family, item.variant, alignment if each.id == "misalignment" else None)
        for each in sorted(found.causes(), key=lambda each: STATUSES.index(each.status))
    ]
    missing = list(dict.fromkeys(name for each in causes for name in each.missing))
    report, better = basis(duty, found.whole.trial.sizing.uses), found.successor()
    # What a selection takes by default is here an open cause, and is said there.
    said_as_cause = {each.text for name, each in duty.defaults.items() if name in _OPEN_NOT_ASSUMED}
    assumptions = order.sizing_remarks if found.unknown_torque else report["assumptions"]
    return FailureDiagnosis(
        verdict=causes[0].status,
        name=item_name(family, item),
        family=family.id,
        size=item.size,
        causes=causes,
        missing=missing,
        wanted=asked_for(missing),
        alignment=alignment,
        replacement=found_candidate(better, detailed=False) if isinstance(better, Found) else None,
        torque_nm=None if found.unknown_torque else duty.torque_nm,
        speed_rpm=duty.speed_rpm,
        inputs=[each for each in report["inputs"] if not found.unknown_torque or each.field in stated],
        assumptions=[each for each in dial.assumptions + assumptions if each not in said_as_cause],
    )


def _installed(code: str) -> tuple[Order, dict[str, float]]:
    """A bore that the size is not made with is what a re-bored hub has, so it is taken for the shaft."""
    try:
        return read_order(code), {}
    except InputError as error:
        try:
            fields = typed_fields(code, [])
            bores_mm = [fields.pop(name, None) for name in ("bore1_mm", "bore2_mm")]
            bare = order_from(CodeFields.parse(fields))
        except InputError:
            raise error from None
        if not bores_mm[0]:
            raise
    shafts_mm = {"shaft1_mm": bores_mm[0], "shaft2_mm": bores_mm[1] or bores_mm[0]}
    remark = "С такими отверстиями этот размер не выпускается: они приняты за диаметры валов."
    return replace(bare, remarks=[*bare.remarks, remark]), shafts_mm

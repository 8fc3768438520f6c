"""The room that the coupling must fit: the gap between the shafts, a largest diameter, a largest length."""

from collections.abc import Iterator

from tools.base.findings import Finding, Topic, compared, unknown
from tools.base.numbers import within
from tools.base.results import Verdict
from tools.base.steps import OWN_RULE
from tools.rules.geometry import extent, gap_tolerance_mm, has_spacer, hub_pair, overhang_mm, shortest_made_mm
from tools.rules.trial import Trial

_GAP = Topic("gap", "Расстояние между валами", "мм")
_SPACER = Topic("spacer", "Вставка")
_DIAMETER, _LENGTH = Topic("diameter", "Наружный диаметр", "мм"), Topic("length", "Длина", "мм")


def gap(trial: Trial) -> Iterator[Finding]:
    coupling, bridge, gap_mm = trial.coupling, trial.bridge, trial.duty.drive.gap_mm or 0
    hubs, tolerance_mm = hub_pair(coupling, trial.seats), gap_tolerance_mm(trial.limits, trial.duty.drive.axial_mm or 0)

    def found(verdict: Verdict, case: str, source: str, *facts: object) -> Finding:
        return Finding(_GAP, verdict, case, source, gap_mm, bridge.gap_mm, facts)

    if bridge.made_to_length:
        least_mm = shortest_made_mm(coupling, hubs)
        if bridge.gap_mm != gap_mm:
            yield found("fail", "made_for_other_gap", OWN_RULE)
        elif gap_mm > least_mm:
            yield found("pass", "made_to_length", OWN_RULE)
        else:
            yield found("fail", "too_short_to_make", OWN_RULE, least_mm)
    elif bridge.spacer_mm:
        source = coupling.item.parts["spacers"][0].citation
        if within(abs(gap_mm - bridge.spacer_mm), tolerance_mm):
            yield found("pass", "spacer_fits", source)
        else:
            yield found("fail", "other_spacer", source, coupling)
    elif bridge.gap_mm is None:
        yield found("unknown", "no_gap_figure", trial.cite("gap_mm"))
    elif within(abs(gap_mm - bridge.gap_mm), tolerance_mm):
        yield found("pass", "own_gap", trial.cite("gap_mm"))
    elif gap_mm > bridge.gap_mm and within(gap_mm - bridge.gap_mm, overhang_mm(hubs)):
        yield found("warn", "overhang", OWN_RULE, (gap_mm - bridge.gap_mm) / 2)
    else:
        yield found("fail", "other_gap", trial.cite("gap_mm"))


def spacer(trial: Trial) -> Iterator[Finding]:
    """A spacer that was asked for, or ruled out. Its length is the gap's concern, where a gap is stated."""
    coupling, bridge, drive = trial.coupling, trial.bridge, trial.duty.drive
    if has_spacer(coupling, bridge) != drive.spacer:
        yield Finding(_SPACER, "fail", "no_spacer" if drive.spacer else "unwanted_spacer", trial.cite(""))
    elif drive.spacer and drive.gap_mm is None and bridge.gap_mm is None:
        yield Finding(_SPACER, "unknown", "spacer_to_length", OWN_RULE)
    elif drive.spacer and drive.gap_mm is None:
        rows = coupling.item.parts.get("spacers")
        source = rows[0].citation if rows else trial.cite("gap_mm")
        yield Finding(_SPACER, "pass", "standard_spacer", source, facts=(coupling, bridge.gap_mm))


def envelope(trial: Trial) -> Iterator[Finding]:
    drive, size = trial.duty.drive, extent(trial.coupling, trial.seats, trial.bridge)
    # A drum that is made to order is in no table of dimensions.
    drum_mm = trial.duty.brake and trial.duty.brake.diameter_mm
    outer_mm = max(size.outer_diameter_mm or 0, drum_mm or 0)
    for topic, column, own_mm, room_mm in (
        (_DIAMETER, "outer_diameter_mm", outer_mm, drive.max_diameter_mm),
        (_LENGTH, "length_mm", size.length_mm, drive.max_length_mm),
    ):
        if room_mm and own_mm:
            yield compared(topic, own_mm, room_mm, trial.cite(column))
        elif room_mm:
            yield unknown(topic, "no_dimension", trial.cite(column))

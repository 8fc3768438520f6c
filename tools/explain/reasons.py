"""Why not: the size below a candidate, and a family with no candidate."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from catalog_db.family import Coupling, Family
from catalog_db.records import Cells
from tools.base.findings import Finding
from tools.base.naming import item_name, size_text
from tools.base.results import Refusal, SizeBelow, as_float, unchecked
from tools.base.wording import clause
from tools.drive.duty import Duty
from tools.engine.ranking import TORQUE_CHECKS
from tools.engine.search import Found, Search
from tools.explain.brakes import why_no_brake
from tools.explain.sentences import sentence
from tools.rules.brakes import TOPICS
from tools.rules.geometry import needs_spacer
from tools.rules.trial import Trial

_LARGER_FAIL_TOO = " Размеры крупнее тоже не проходят."
_CONDITIONS = {
    "temperature": "температуры",
    "gap": "расстояния между валами",
    "atex": "взрывозащиты",
    "vertical": "вертикальной установки",
    "brake": "тормоза",
    "room": "габаритов",
    "misalignment": "смещений валов",
}
_below, _refusal = unchecked(SizeBelow), unchecked(Refusal)


def _clauses(checks: Iterable[Finding]) -> str:
    return "; ".join(map(clause, map(sentence, checks)))


def _label(search: Search, coupling: Coupling) -> str:
    """A size, with its variant where that is not the one that the reader expects."""
    variant, size = coupling.item.variant, size_text(search.family, coupling.item.size)
    if variant is search.lanes[0].sizes[0][0].item.variant:
        return size
    return f"{size} (тип {variant.code})" if search.family.designs else f"{size} ({variant.code})"


def _nearest(search: Search, couplings: Sequence[Coupling]) -> Trial:
    if len(couplings) == 1:
        return search.faults(couplings[0])
    gap_mm = search.duty.drive.gap_mm or 0
    trials = map(search.faults, couplings)
    return min(trials, key=lambda trial: (len(trial.failed), gap_mm and abs((trial.bridge.gap_mm or 0) - gap_mm)))


def _why_not(search: Search, trial: Trial, index: int, place: int) -> tuple[str, list[str]]:
    label = _label(search, trial.coupling)
    if trial.failed:
        ids = [check.topic.id for check in trial.failed]
        verb = "не проходит:" if TORQUE_CHECKS.intersection(ids) else "держит момент, но"
        return f"Размер {label} {verb} {_clauses(trial.failed)}.", ids
    evaded = search.evaded(trial, index, place)
    assert evaded
    other, failure = evaded
    text = (
        f"Для размера {label} в каталоге нет предела, по которому не прошёл размер "
        f"{_label(search, other.coupling)}: {clause(sentence(failure))}."
    )
    return text, [failure.topic.id]


def size_below(found: Found) -> SizeBelow:
    search = found.search
    if not found.place:
        reason = f"Меньших размеров в {'этом исполнении' if found.lane else 'серии'} нет."
        return _below({"size": None, "failed": [], "reason": reason})
    couplings = search.lanes[found.lane].sizes[found.place - 1]
    if len(couplings) > 1:
        variant = found.judged.trial.coupling.item.variant
        couplings = tuple([each for each in couplings if each.item.variant is variant]) or couplings
    trial = _nearest(search, couplings)
    reason, failed = _why_not(search, trial, found.lane, found.place - 1)
    return _below({"size": trial.coupling.item.size, "failed": failed, "reason": reason})


def why_not_standard(search: Search) -> str:
    """For a candidate from a later lane."""
    reason, _, _ = _lane_reason(search, 0)
    return f"Стандартное исполнение не подошло. {reason}"


def _lane_reason(search: Search, index: int) -> tuple[str, list[str], Coupling | None]:
    """The reason, the failed checks, and the smallest coupling that holds the torque."""
    lane = search.lanes[index]
    place = search.holder(lane)
    holder = None if place is None else max(lane.sizes[place], key=lambda each: each.max_bore_mm)
    if unfit := search.unfit(lane):
        return " ".join(sentence(check) for check in unfit), [check.topic.id for check in unfit], holder
    if place is None:
        trial = _nearest(search, lane.sizes[-1])
        failed = [check for check in trial.failed if check.topic.id in TORQUE_CHECKS or check.topic.id == "speed"]
        return (
            f"Мал даже наибольший размер {_label(search, trial.coupling)}: {_clauses(failed)}.",
            [check.topic.id for check in failed],
            None,
        )
    trial = _nearest(search, lane.sizes[place])
    reason, ids = _why_not(search, trial, index, place)
    if "bore" in ids:
        taker = search.taker(lane, place + 1)
        if taker is None:
            reason += " Размеры крупнее эти валы тоже не принимают." * (place + 1 < len(lane.sizes))
        else:
            other = _nearest(search, [each for each in lane.sizes[taker] if search.seats(each)])
            new = [check for check in other.failed if check.topic.id not in ids]
            if new:
                reason += f" Валы принимает размер {_label(search, other.coupling)}, но {_clauses(new)}."
            elif not other.failed:
                reason += f" {_why_not(search, other, index, taker)[0]}"
            else:
                reason += _LARGER_FAIL_TOO
            ids += [check.topic.id for check in new]
    elif place + 1 < len(lane.sizes):
        reason += _LARGER_FAIL_TOO
    return reason, ids, holder


def _why_no_spacer(search: Search, told: int) -> str:
    """A type with a spacer comes after the plain ones, and must say for itself why it cannot bridge the gap."""
    variants = [lane.sizes[0][0].item.variant for lane in search.lanes]
    index = next((place for place, each in enumerate(variants) if each.is_own_type and needs_spacer(each)), told)
    return f" {_lane_reason(search, index)[0]}" if index > told else ""


def _telling_lane(search: Search) -> int:
    """The first of a fit type that holds the torque; or else the strongest of those, or the least unfit."""
    fit = []
    for index, lane in enumerate(search.lanes):
        if not search.unfit(lane):
            if search.holder(lane) is not None:
                return index
            fit.append(index)
    if fit:
        return max(fit, key=lambda each: search.lanes[each].sizes[-1][0].limits["rated_torque_nm"])
    return min(range(len(search.lanes)), key=lambda each: len(search.unfit(search.lanes[each])))


def refusal(search: Search) -> Refusal:
    family, holder = search.family, None
    if outside := search.outside:
        reason, failed = sentence(outside), [outside.topic.id]
    elif not search.lanes and (brake := search.duty.brake):
        reason, failed = why_no_brake(family, brake), [TOPICS[brake.column].id]
    elif not search.lanes and search.duty.drive.spacer and not search.wishes.hub_option:
        is_made = any(each.spacer for each in family.variants.values())
        reason, failed = f"Исполнения со вставкой в этой серии {'для такой температуры ' * is_made}нет.", ["spacer"]
    elif not search.lanes:
        reason, failed = "В этом исполнении таких ступиц не делают.", ["hub_option"]
    else:
        index = _telling_lane(search)
        reason, failed, holder = _lane_reason(search, index)
        if "gap" in failed:
            reason += _why_no_spacer(search, index)
    return _refusal(
        {
            "family": family.id,
            "name": family.title,
            "reason": " ".join([reason, *on_request(family, failed, search.duty)]),
            "failed": failed,
            "size": holder.item.size if holder else None,
            "min_bore_mm": float(holder.min_bore_mm) if holder and holder.min_bore_mm else None,
            "max_bore_mm": as_float(holder.known_max_bore_mm) if holder else None,
        }
    )


def obstacle(condition: str, found: Found) -> str:
    name = item_name(found.search.family, found.judged.trial.coupling.item)
    return f"Всё, кроме {_CONDITIONS[condition]}, выполняет {clause(name) if name.startswith('Муфта') else name}."


@cache
def _made_on_request(family: Family) -> tuple[Cells, ...]:
    return tuple(row.cells for row in family.document.rows("on_request"))


def on_request(family: Family, ids: list[str], duty: Duty) -> Iterator[str]:
    """The maker's versions made on request that would lift one of these checks."""
    for cells in _made_on_request(family):
        is_warm_enough = cells.get("min_temperature_c", duty.coldest_c) <= duty.coldest_c
        is_cool_enough = duty.temperature_c <= cells.get("max_temperature_c", duty.temperature_c)
        if cells["lifts"] in ids and is_warm_enough and is_cool_enough:
            yield cells["text"]

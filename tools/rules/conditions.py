"""What a type of coupling can stand, whatever its size."""

from collections.abc import Iterator
from functools import cache

from catalog_db.family import Coupling, Family
from tools.base.findings import Finding, Topic
from tools.base.kinds import traits
from tools.base.results import Verdict
from tools.base.steps import OWN_RULE
from tools.drive.climate import OPEN_AIR, frost_limits
from tools.drive.duty import DEFAULT_TEMPERATURE_C
from tools.methods.sizing import STARTS, TEMPERATURE
from tools.rules.trial import Trial, citation

# The columns that these rules read: couplings that agree in them get the same verdicts.
COLUMNS = (
    *("fail_safe", "reversing", "atex", "vertical", "backlash_free", "keyless"),
    *("min_temperature_c", "max_temperature_c", "sure_max_temperature_c"),
    *("atex_min_temperature_c", "atex_max_temperature_c"),
)
# Our own cautious range for a catalog that gives none.
USUAL_RANGE_C = (-20, 40)
# T-PUR, made for heat, ends here; a rubber whose maker names no limit is not taken to outlast it.
_ELASTOMER_TOP_C = 120

_Range = tuple[float | None, float | None]
_ANSWERS: dict[str, Verdict] = {
    "yes": "pass",
    "request": "warn",
    "category3": "warn",
    "no": "fail",
    "silent": "unknown",
}
_ATEX, _VERTICAL = Topic("atex", "Взрывоопасная зона"), Topic("vertical", "Вертикальные валы")
_BACKLASH, _FAIL_SAFE = Topic("backlash", "Беззазорность"), Topic("fail_safe", "Отказобезопасность")
_CLIMATE = Topic("climate", "Климатическое исполнение", "°C")


def duty_type(trial: Trial) -> Iterator[Finding]:
    duty, limits, kind = trial.duty, trial.limits, trial.family.kind
    if duty.shock == "heavy" and "no-shocks" in traits(kind):
        yield Finding(Topic("shocks", "Удары"), "fail", "shocks", OWN_RULE, facts=(kind,))
    if duty.reversing and limits.get("reversing") == "no":
        yield Finding(Topic("reversing", "Реверс"), "fail", "slack", trial.cite("reversing"))
    if "lifting" in duty.traits:
        is_safe, source = fail_safety(trial.family, trial.coupling)
        verdict: Verdict = "pass" if is_safe else "fail"
        yield Finding(_FAIL_SAFE, verdict, "fail_safe", source, facts=("fail_safe" in limits,))


def fail_safety(family: Family, coupling: Coupling) -> tuple[bool, str]:
    """Whether it keeps driving once its flexible part is destroyed, and who says so: its maker, or we by its type."""
    if answer := coupling.limits.get("fail_safe"):
        return answer == "yes", coupling.citations["fail_safe"]
    return "fail-safe" in traits(family.kind), OWN_RULE


def unstated_starts(trial: Trial) -> Iterator[Finding]:
    """A crane may start hundreds of times an hour, so here the default is a condition."""
    yield Finding(STARTS.bare, "unknown", "starts_unstated", OWN_RULE, facts=(trial.duty.starts_per_hour,))


def climate(trial: Trial) -> Iterator[Finding]:
    """A version's limits do not show that the coupling stands the frost, so they can only count against a code."""
    if not (trial.climate and trial.family.designs):
        return
    row, value_c = frost_limits().get(trial.climate[:-1]), trial.duty.temperature_c
    if row and value_c < (lowest_c := row.cells["min_temperature_c"]):
        yield Finding(_CLIMATE, "fail", "too_cold_for_version", row.citation, value_c, lowest_c, (trial.climate,))
    elif trial.duty.drive.outdoors and trial.climate[-1] != OPEN_AIR:
        yield Finding(_CLIMATE.bare, "warn", "sheltered_version", OWN_RULE, facts=(trial.climate,))


def demands(trial: Trial) -> Iterator[Finding]:
    drive, limits, option = trial.duty.drive, trial.limits, trial.coupling.option
    for is_wanted, topic in ((drive.atex, _ATEX), (drive.vertical, _VERTICAL)):
        if not is_wanted:
            continue
        answer = limits.get(topic.id, "silent")
        if topic is _ATEX and answer == "yes" and limits.get("material") == "aluminium":
            # One Ex mark heads a page of several materials.
            yield Finding(topic, "warn", "atex_aluminium", OWN_RULE)
        else:
            yield Finding(topic, _ANSWERS[answer], f"{topic.id}_{answer}", trial.cite(topic.id))
    if trial.duty.backlash_free:
        source = trial.cite("backlash_free")
        if limits.get("backlash_free") != "yes":
            yield Finding(_BACKLASH, "fail", "has_backlash", source)
        elif (option and option.clamp) or limits.get("keyless") == "yes":
            yield Finding(_BACKLASH, "pass", "no_backlash", source)
        else:
            yield Finding(_BACKLASH, "fail", "key_backlash", OWN_RULE)


def temperature(trial: Trial) -> tuple[Finding, ...]:
    duty, sizing = trial.duty, trial.sizing
    if sizing.refusal and sizing.refusal.topic is TEMPERATURE:
        return ()
    if duty.temperature_is_stated:
        return (_at(duty.temperature_c, trial.family, trial.coupling, sizing.range_c, bool(duty.drive.atex)),)
    return _at_default(trial.family, trial.coupling, sizing.range_c, bool(duty.drive.atex))


@cache
def _at_default(family: Family, coupling: Coupling, range_c: _Range, for_atex: bool) -> tuple[Finding, ...]:
    """A default is no demand on a coupling for which the catalog gives no limits."""
    if _limits_c(coupling, range_c, for_atex)[1:] == (None, None):
        return ()
    return (_at(DEFAULT_TEMPERATURE_C, family, coupling, range_c, for_atex),)


@cache
def _limits_c(coupling: Coupling, range_c: _Range, for_atex: bool) -> tuple[str, float | None, float | None]:
    """The prefix of the columns that govern, and their figures, narrowed to the range of the method's table."""
    limits, (from_c, up_to_c) = coupling.limits, range_c
    prefix = "atex_" if for_atex and "atex_max_temperature_c" in limits else ""
    low_c, high_c = limits.get(f"{prefix}min_temperature_c"), limits.get(f"{prefix}max_temperature_c")
    low_c = low_c if low_c is None or from_c is None else max(low_c, from_c)
    high_c = high_c if high_c is None or up_to_c is None else min(high_c, up_to_c)
    return prefix, low_c, high_c


def _at(value_c: float, family: Family, coupling: Coupling, range_c: _Range, for_atex: bool) -> Finding:
    prefix, low_c, high_c = _limits_c(coupling, range_c, for_atex)
    sure_c = coupling.limits.get("sure_max_temperature_c")
    source = citation(coupling, f"{prefix}max_temperature_c" if high_c is not None else "sure_max_temperature_c")
    allowed_c, by_atex = low_c if value_c < 0 else high_c, bool(prefix)
    if low_c is not None and value_c < low_c:
        return Finding(TEMPERATURE, "fail", "too_cold", source, value_c, low_c, (by_atex,))
    if high_c is not None and value_c > high_c:
        return Finding(TEMPERATURE, "fail", "too_hot", source, value_c, high_c, (by_atex,))
    if high_c is None and value_c > _ELASTOMER_TOP_C and "damping" in traits(family.kind):
        return Finding(TEMPERATURE, "fail", "too_hot_for_rubber", OWN_RULE, value_c, _ELASTOMER_TOP_C)
    if sure_c is not None and value_c > sure_c:
        return Finding(TEMPERATURE, "unknown", "hot_unsure", source, value_c, allowed_c, (sure_c,))
    if low_c is not None and high_c is not None:
        return Finding(TEMPERATURE, "pass", "in_range", source, value_c, allowed_c, (by_atex, low_c, high_c))
    if value_c >= 0 and (top_c := sure_c or high_c) is not None:
        return Finding(TEMPERATURE, "pass", "below_top", source, value_c, top_c)
    inside = (low_c is not None or USUAL_RANGE_C[0] <= value_c) and value_c <= USUAL_RANGE_C[1]
    return Finding(TEMPERATURE, "pass" if inside else "unknown", "usual_range", OWN_RULE, value_c, None, USUAL_RANGE_C)

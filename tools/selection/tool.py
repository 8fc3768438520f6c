"""`select_coupling` and `calculate_torque`."""

from collections.abc import Callable, Iterable

from catalog_db import catalog
from catalog_db.family import Family
from tools.codes.fields import DESIGN_RANGE
from tools.codes.order import DEFAULT_CLIMATE, read_climate
from tools.drive import Drive
from tools.duty import Duty, duty_of
from tools.errors import InputError, quoted
from tools.inputs import Label, optional
from tools.methods import check_families, sizing_for
from tools.naming import find_family, find_option, find_variant, has_option, has_variant
from tools.results import Candidate, DutyResult, Refusal, Step
from tools.selection.candidate import found_candidate
from tools.selection.ranking import rank
from tools.selection.reasons import refusal
from tools.selection.search import Search, Wishes
from tools.trial import Sizing


class SelectionQuery(Drive):
    families: list[str] | None = optional(
        "Семейства", "Только если пользователь их назвал: gearex, rotex, muvp…", max_length=100
    )
    variant: Label | None = optional("Исполнение", "Например, FH, 98ShA или AZR.")
    hub_option: Label | None = optional("Вариант ступиц", "Материал (GJL, St), clamp или втулка Taper.")
    design1: int | None = optional("Исполнение полумуфты ведущего вала", "Для муфт по ГОСТ.", **DESIGN_RANGE)
    design2: int | None = optional("Исполнение полумуфты ведомого вала", **DESIGN_RANGE)
    climate: str | None = optional("Климатическое исполнение", "Для муфт по ГОСТ, например У3 или Т2.")


class Selection(DutyResult):
    """`missing` names what the order codes still need."""

    candidates: list[Candidate]
    refused: list[Refusal]
    missing: list[str]


class TorqueQuery(Drive):
    family: str | None = optional("Семейство", "Чей метод даёт расчётный момент.")


class Torque(DutyResult):
    """`design_torque_nm` and `peak_torque_nm` are by the family's method, and null with no family."""

    family: str | None
    design_torque_nm: float | None
    peak_torque_nm: float | None
    steps: list[Step]


def select_coupling(query: SelectionQuery) -> Selection:
    check_families()
    names = query.families or catalog().families
    families = list(dict.fromkeys(find_family(name, "families") for name in names))
    wishes = _wishes(query, families)
    duty = duty_of(query)
    sizings = {method: sizing_for(method, duty) for method in dict.fromkeys(family.method for family in wishes)}
    candidates, refused = search_all(duty, wishes, lambda family: sizings[family.method])
    refused += [_not_made(family, query) for family in families if family not in wishes]
    report = duty.report(name for sizing in sizings.values() for name in sizing.uses)
    coded = [catalog().families[each.family] for each in candidates if each.order_code]
    if gost := [family for family in coded if family.designs]:
        report["assumptions"] += _gost_defaults(query, gost)
    missing = [] if duty.shafts_mm else ["shaft1_mm", "shaft2_mm"]
    if duty.shafts_mm and any(each.order_code is None for each in candidates):
        missing.append("gap_mm")
    return Selection(**report, candidates=candidates, refused=refused, missing=missing)


def search_all(
    duty: Duty, wishes: dict[Family, Wishes], sizing_of: Callable[[Family], Sizing]
) -> tuple[list[Candidate], list[Refusal]]:
    """Every family ends up either a candidate, best first, or refused."""
    ranked, refused = [], []
    for family, wanted in wishes.items():
        search = Search(family, duty, sizing_of(family), wanted)
        if found := search.find():
            candidate = found_candidate(search, found, detailed=len(wishes) == 1)
            ranked.append((rank(found.trial, candidate), candidate))
        else:
            refused.append(refusal(search))
    return [candidate for _, candidate in sorted(ranked, key=lambda each: each[0])], refused


def _wishes(query: SelectionQuery, families: list[Family]) -> dict[Family, Wishes]:
    """For each family that is made in the named variant and hubs. A name that none of them knows is an error."""
    climate = read_climate(query.climate) if query.climate else DEFAULT_CLIMATE
    variant, option = query.variant, query.hub_option
    if variant:
        families = _having(families, "variant", variant, has_variant, find_variant)
    if option:
        families = _having(families, "hub_option", option, has_option, find_option)
    designs = query.design1, query.design2 or query.design1
    return {
        family: Wishes(
            variant=_variant(family, variant, query.design1),
            hub_option=find_option(family, option).id if option else None,
            designs=designs if family.designs else (None, None),
            climate=climate,
        )
        for family in families
    }


def _variant(family: Family, name: str | None, design: int | None) -> str | None:
    by_design = next((each.id for each in family.variants.values() if design and each.design == design), None)
    return by_design or (find_variant(family, name).id if name else None)


def _having(
    families: list[Family],
    field: str,
    name: str,
    has: Callable[[Family, str], bool],
    find: Callable[[Family, str], object],
) -> list[Family]:
    if found := [family for family in families if has(family, name)]:
        return found
    if len(families) == 1:
        find(families[0], name)
    raise InputError(field, f"Исполнения {quoted(name)} нет ни в одном из выбранных семейств.")


def _not_made(family: Family, query: SelectionQuery) -> Refusal:
    field = "variant" if query.variant and not has_variant(family, query.variant) else "hub_option"
    return Refusal(
        family=family.id,
        name=family.title,
        reason=f"Исполнения {quoted(getattr(query, field))} в этой серии нет.",
        failed=[field],
    )


def _gost_defaults(query: SelectionQuery, families: list[Family]) -> Iterable[str]:
    parts = []
    # МУВП's variant is its hub design; a chain's is only its type.
    by_variant = query.variant and all(find_variant(each, query.variant).design for each in families)
    if not (query.design1 or by_variant):
        parts.append("полумуфты исполнения 1, с цилиндрическим отверстием")
    if not query.climate:
        parts.append(f"климатическое исполнение {DEFAULT_CLIMATE}")
    return [f"Для муфт по ГОСТ: {'; '.join(parts)}."] if parts else []


def calculate_torque(query: TorqueQuery) -> Torque:
    check_families()
    family = find_family(query.family) if query.family else None
    duty = duty_of(query)
    sizing = sizing_for(family.method, duty) if family else Sizing()
    if outside := sizing.refusal:
        field = {"temperature": "temperature_c", "starts": "starts_per_hour"}.get(outside.id, "angular_deg")
        raise InputError(field, f"Метод этого изготовителя здесь неприменим. {outside.text}")
    heated = any(step.id == "temperature_factor" for step in sizing.steps)
    return Torque(
        **duty.report(sizing.uses | ({"temperature_c"} if heated else set()), selecting=False),
        family=family.id if family else None,
        design_torque_nm=sizing.design_torque_nm,
        peak_torque_nm=sizing.peak_nm or None,
        steps=duty.steps + sizing.steps,
    )

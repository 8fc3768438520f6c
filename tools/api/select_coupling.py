"""`select_coupling`: from each family the smallest size that fails no check, best first."""

from collections.abc import Callable
from dataclasses import replace

from pydantic import Field

from catalog_db.family import Family
from tools.api.tool import EXAMPLE_PUMP, tool
from tools.base.errors import InputError, quoted
from tools.base.inputs import Label, optional
from tools.base.naming import find_family, find_option, find_variant, has_option, has_variant, offered_families
from tools.base.results import Candidate, Offer, Refusal, unchecked
from tools.codes.fields import DESIGN_RANGE
from tools.drive.climate import read_climate
from tools.drive.duty import Duty, duty_of
from tools.drive.fields import Drive
from tools.engine.choice import SHORTLIST, choose
from tools.engine.ends import Ends
from tools.engine.obstacles import obstacles
from tools.engine.preference import preferred_families
from tools.engine.search import Found, Wishes
from tools.explain.basis import basis, common_assumptions
from tools.explain.candidate import found_candidates, order_of
from tools.explain.reasons import obstacle, refusal
from tools.rules.brakes import brake_of

LIMIT_FIELD = optional(
    "Сколько муфт выдать", "Только лучшие; отказы тогда перечисляются, лишь если не подошла ни одна.", ge=1, le=100
)

PREFER_FIELD = optional(
    "Что ставить первым",
    "Семейства или изготовители: muvp, KTR, ГОСТ. Только если пользователь просил.",
    max_length=100,
)


class WishedDrive(Drive):
    """A drive, with what narrows the choice of a coupling."""

    families: list[str] | None = optional(
        "Семейства", "Только если пользователь их назвал: gearex, rotex, muvp…", max_length=100
    )
    variant: Label | None = optional("Исполнение", "Например, FH, 98ShA или AZR.")
    hub_option: Label | None = optional("Вариант ступиц", "Материал (GJL, St), clamp или втулка Taper.")
    design1: int | None = optional("Исполнение полумуфты ведущего вала", "Для муфт по ГОСТ.", **DESIGN_RANGE)
    design2: int | None = optional("Исполнение полумуфты ведомого вала", **DESIGN_RANGE)
    climate: str | None = optional("Климатическое исполнение", "Для муфт по ГОСТ, например У3 или Т2.")
    prefer: list[str] | None = PREFER_FIELD


class SelectionQuery(WishedDrive):
    limit: int | None = LIMIT_FIELD


class Selection(Offer):
    """`missing` names what the order codes still need, and then a figure that would lift a condition from all.

    Where nothing fits, `obstacles` name each condition without which something would.
    """

    candidates: list[Candidate]
    refused: list[Refusal]
    missing: list[str]
    obstacles: list[str] = Field([])


_selection = unchecked(Selection)


@tool(
    "Подбирает муфты для привода: из каждого семейства наименьший подходящий размер с кодом заказа и расчётом. "
    "Нужны мощность и частота вращения либо момент; для кода нужны валы.",
    EXAMPLE_PUMP | {"shaft1_mm": 48, "shaft2_mm": 42},
    place=1,
    decides=True,
)
def select_coupling(query: SelectionQuery) -> Selection:
    named = dict.fromkeys(find_family(name, "families") for name in query.families or ())
    families = list(named or offered_families())
    wishes = _wishes(query, families)
    ends = Ends(_with_named_brake(duty_of(query), wishes))
    choice, duty = choose(ends, wishes, preferred_families(query.prefer), query.limit), ends.duty
    made = [_gost_defaults(query, each) for each in choice.found]
    candidates = found_candidates(choice.found, made, detailed=len(wishes) == 1)
    refused = list(map(refusal, choice.refused))
    if not (query.limit and candidates):
        refused += [_not_made(family, query) for family in families if family not in wishes]
    searches = [each.search for each in choice.found] + choice.refused
    report = basis(duty, set().union(*[each.sizing.uses for each in searches]))
    common = common_assumptions(report, duty)
    report["assumptions"] += dict.fromkeys(line for assumed in made for line in assumed)
    missing = [] if duty.shafts_mm else ["shaft1_mm", "shaft2_mm"]
    uncoded = [each for each, shown in zip(choice.found[:SHORTLIST], candidates, strict=False) if not shown.order_code]
    if duty.shafts_mm and any("gap_mm" in order_of(each).missing for each in uncoded):
        missing.append("gap_mm")
    if "shaft1_mm" in duty.defaults and duty.supplied.get("speed_rpm") == "motor" and not query.after_gearbox:
        # The motor is known, and its shaft is not in the table.
        missing.append("shaft1_mm")
    if duty.brake and not duty.brake.diameter_mm:
        missing.append(duty.brake.column)
    if duty.peak_is_guessed:
        missing.append("start_torque_ratio")
    if any(finding.case == "starts_unstated" for each in choice.found[:1] for finding in each.judged.open):
        missing.append("starts_per_hour")

    def best_for(drive: Drive) -> Found | None:
        return next(iter(choose(Ends(duty_of(drive)), wishes, {}, 1).found), None)

    return _selection(
        {
            **report,
            "common_assumptions": common,
            "candidates": candidates,
            "refused": refused,
            "missing": missing,
            "obstacles": [] if candidates else [obstacle(*each) for each in obstacles(query, best_for)],
        }
    )


def _wishes(query: SelectionQuery, families: list[Family]) -> dict[Family, Wishes]:
    """For each family that is made in the named variant and hubs. A name that none of them knows is an error."""
    climate = read_climate(query.climate) if query.climate else None
    variant, option = query.variant, query.hub_option
    if variant:
        families = _having(families, "variant", variant, has_variant, find_variant)
    if option:
        families = _having(families, "hub_option", option, has_option, find_option)
    designs = query.design1, query.design2 or query.design1
    if not (variant or option or any(designs)):
        return dict.fromkeys(families, Wishes(climate=climate))
    return {
        family: Wishes(
            variant=_variant(family, variant, query.design1),
            hub_option=find_option(family, option).id if option else None,
            designs=designs if family.designs else (None, None),
            climate=climate,
        )
        for family in families
    }


def _with_named_brake(duty: Duty, wishes: dict[Family, Wishes]) -> Duty:
    """A variant with a drum, such as BTAN, asks for one, and the drum's size is not ours to guess."""
    for family, wish in wishes.items():
        if wish.variant and not (wish.hub_option or duty.brake):
            own = next(each for each in family.couplings if each.item.variant.id == wish.variant)
            if brake := brake_of(own):
                return replace(duty, brake=brake._replace(diameter_mm=None))
    return duty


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


def _gost_defaults(query: SelectionQuery, found: Found) -> list[str]:
    """What a GOST code states that the user did not."""
    search, seats = found.search, found.judged.trial.seats
    if not (search.family.designs and seats and seats[0].bore_mm):
        return []
    parts = []
    # МУВП's variant is its hub design; a chain's is only its type.
    if not (query.design1 or (query.variant and find_variant(search.family, query.variant).design)):
        if not all(shaft.form for shaft in search.duty.shafts) and any(seat.hub.design == 1 for seat in seats):
            where = "" if seats[0].hub.design == seats[1].hub.design else "на валу, о конце которого не сказано, "
            parts.append(f"{where}полумуфты исполнения 1, с цилиндрическим отверстием")
        if any(shaft.form == "cone" and not shaft.length_mm for shaft in search.duty.shafts):
            parts.append("длина конического конца не задана, сверьте её с исполнением полумуфты")
    if not query.climate:
        parts.append(f"климатическое исполнение {search.climate}")
    return [f"Для муфт по ГОСТ: {'; '.join(parts)}."] if parts else []

"""Requests that need no drive: the catalog's families, a motor, the list of machines, a term."""

from assistant.dialogue.turn import Turn
from assistant.dialogue.wording import quote
from assistant.reader.intent import terms_in
from catalog_db import catalog
from tools.api.list_machines import list_machines
from tools.api.lookup_catalog import lookup_catalog
from tools.api.lookup_motor import lookup_motor
from tools.base.kinds import kinds
from tools.base.naming import has_variant

_MOST_TERMS = 2


def families(turn: Turn) -> None:
    named, variant = turn.reading.families, turn.reading.options.get("variant")
    if len(named) == 1:
        has_it = variant and has_variant(catalog().families[named[0]], str(variant))
        turn.show(lookup_catalog, {"family": named[0], "variant": variant if has_it else None})
    else:
        page = turn.call(lookup_catalog, {})
        listed = [each for each in page.families if not named or each.family in named]
        turn.tell(lookup_catalog, page.model_copy(update={"families": listed}))


def motor(turn: Turn) -> None:
    if name := turn.memory.drive.get("motor"):
        turn.show(lookup_motor, {"motor": name})
    else:
        turn.remark("which_motor")


def machines(turn: Turn) -> None:
    turn.show(list_machines, {})


def term(turn: Turn) -> None:
    terms = turn.reading.terms or terms_in(turn.reading)
    if not (terms or turn.reading.families):
        turn.say("answers", topic="no_term", text=quote(turn.message))
        return
    # «коэффициент пусков» is one term, though each of its words is one too.
    describe(turn, terms[: _MOST_TERMS if "and" in turn.reading.tags else 1], turn.reading.families)


def describe(turn: Turn, terms: list[str], named: list[str]) -> None:
    by_kind: dict[str, list[str]] = {}
    for family in map(catalog().families.__getitem__, named):
        by_kind.setdefault(family.kind, []).append(family.title)
    described = [dict(kinds()[kind], families=titles) for kind, titles in by_kind.items()]
    is_about_variants = len(named) == 1 and "variant" in turn.reading.options
    variants = list(catalog().families[named[0]].variants.values()) if is_about_variants else []
    turn.say("terms", terms=terms, kinds=described, variants=variants)

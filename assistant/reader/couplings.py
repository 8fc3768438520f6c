"""Which couplings the message asks for or rules out, and in what make."""

import re
from functools import cache

from assistant.reader.figures import Figure
from assistant.reader.qualities import is_denied, phrase_end
from assistant.reader.reading import Reading
from assistant.reader.spelling import fold, pattern
from assistant.reader.tokens import Token, at
from catalog_db import catalog, reference
from catalog_db.records import Cells
from tools.base.naming import offered_families
from tools.codes.hardness import variant_of

_CLIMATE = pattern(r"(?<![\w-])(?:ухл|хл|тв|ом|у|т) ?[1-5з](?![\w,.]\d|\w| ?[=:])")
_CLIMATES = str.maketrans("з", "3", " ")


@cache
def _variants() -> dict[str, tuple[str, list[str]]]:
    """By a variant's name in letters: its own spelling, and the families that have it."""
    found: dict[str, tuple[str, list[str]]] = {}
    for family in catalog().families.values():
        for variant in family.variants:
            if variant.isalpha():
                found.setdefault(fold(variant), (variant, []))[1].append(family.id)
    return found


@cache
def _groups() -> dict[str, Cells]:
    return {row.cells["id"]: row.cells for row in reference("groups")}


def _members(group: str, name: str) -> list[str]:
    families = catalog().families.values()
    if group == "family":
        return [name]
    if group == "kind":
        members = [each for each in families if each.kind in _groups()[name]["kinds"] or name in each.groups]
        # Of those taken only by name, a standard's own type is its name.
        return [each.id for each in members if not each.only_by_name or (each.standards and name in each.groups)]
    return [each.id for each in offered_families() if fold(each.maker).startswith(fold(name))]


def read_couplings(reading: Reading, text: str, folded: str, tokens: list[Token]) -> None:
    named: dict[str, list[str]] = {"family": [], "kind": [], "maker": []}
    broad: list[str] = []
    for index, token in enumerate(tokens):
        if not token.leads:
            continue
        for tag in sorted(token.tags):
            group, _, name = tag.partition(":")
            if group in ("maker", "kind") and at(tokens, phrase_end(tokens, index)).kind == "code":
                continue
            if group == "family" and reading.codes and any(each.startswith("variant:") for each in token.tags):
                continue
            if group in named:
                wanted = broad if group == "kind" and "broad" in _groups()[name] else named[group]
                is_out = is_denied(tokens, index) or at(tokens, index - 1).text == "вместо"
                (reading.excluded if is_out else wanted).extend(_members(group, name))
            elif group in ("variant", "hub", "climate") and not is_denied(tokens, index):
                reading.options["hub_option" if group == "hub" else group] = name
            elif tag == "spider":
                reading.options["variant"] = variant_of(re.findall(r"\d\d", token.text)[0])
            elif tag == "standard":
                named["family"] += [each.id for each in catalog().families.values() if _is_standard_of(token, each.id)]
        if token.kind == "word" and token.text in _variants():
            _take_variant(reading, text, tokens, index, named["family"])
    families = named["family"] or named["kind"] or broad or named["maker"]
    if named["family"] and named["kind"] and "or" in reading.tags:
        families = named["family"] + named["kind"]
    if "ask:compare" in reading.tags:
        families = named["family"] + named["kind"] + broad or families
    if not named["family"] and named["maker"]:
        families = [each for each in families if each in named["maker"]] or families
    reading.excluded = list(dict.fromkeys(reading.excluded))
    reading.families = [each for each in dict.fromkeys(families) if each not in reading.excluded]
    _take_whole_variant(reading, text)
    _take_climate(reading, folded, tokens)


def _is_standard_of(token: Token, family: str) -> bool:
    return any(re.findall(r"\d+", each)[0] in token.text for each in catalog().families[family].standards)


def _take_variant(reading: Reading, text: str, tokens: list[Token], index: int, families: list[str]) -> None:
    token, before = tokens[index], at(tokens, index - 1)
    variant, owners = _variants()[token.text]
    is_announced = before.tags & {"design_no", "type_no"} or any(f"family:{each}" in before.tags for each in owners)
    is_announced = is_announced or (before.text in ("-", "/") and any(each in families for each in owners))
    is_latin = text[token.start : token.end].isascii() and len(token.text) > 1 and before.end < max(token.start, 1)
    is_length = at(tokens, index + 1).kind == "number" and at(tokens, index + 2).unit in ("", "mm")
    is_symbol = at(tokens, index + 1).text == "=" or (len(token.text) == 1 and is_length)
    if (is_announced or is_latin) and not is_symbol:
        reading.options["variant"] = variant
        token.tags, token.known = frozenset(), True
        if len(owners) == 1 and not families:
            families.append(owners[0])


def _take_whole_variant(reading: Reading, text: str) -> None:
    """«ADR-BTA» and «BTAN 98 ShA» hold the names of plainer variants, and are not those."""
    if "variant" not in reading.options:
        return
    families = [catalog().families[each] for each in reading.families] or catalog().families.values()
    compound = [name for family in families for name in family.variants if "-" in name]
    for name in sorted(compound, key=len, reverse=True):
        letters = "[ -]?".join(map(re.escape, name.replace("-", "")))
        if re.search(rf"(?<!\w){letters}(?!\w)", text, re.IGNORECASE):
            reading.options["variant"] = name
            return


def _take_climate(reading: Reading, folded: str, tokens: list[Token]) -> None:
    starts = {token.start: index for index, token in enumerate(tokens) if token.kind == "word"}
    for found in _CLIMATE.finditer(folded):
        index = starts.get(found.start())
        if index is None:
            continue
        is_announced = any(each.tags & {"design_no", "term:climate"} for each in tokens[max(0, index - 3) : index])
        following = at(tokens, index + 2)
        if is_announced or (
            " " not in found[0] and following.kind not in ("number", "unit") and "second" not in tokens[index].tags
        ):
            # «Ц2У-160-20-12 У2» is the gearbox's own climate.
            if is_announced or not (at(tokens, index - 1).kind == "island" or at(tokens, index - 2).text == "-"):
                reading.options["climate"] = found[0].translate(_CLIMATES).upper()
            tokens[index].tags, tokens[index].known = frozenset(), True
            if at(tokens, index + 1).kind == "number":
                tokens[index + 1].kind = "island"


def read_numbered_options(reading: Reading, figures: list[Figure]) -> None:
    """«исполнение 1 и 4», «тип 2», «типоразмер 20»."""
    designs = [each for each in figures if each.role == "design" and each.number in (1, 2, 3, 4)][:2]
    if designs:
        reading.options["design1"], reading.options["design2"] = int(designs[0].number), int(designs[-1].number)
    types = [each for each in figures if each.role == "type" and each.number in (1, 2, 3)][:1]
    sizes = [each for each in figures if each.role == "size" and each.number < 1e6][:1]
    for name, chosen in (("variant", types), ("size", sizes)):
        for figure in chosen:
            reading.options[name] = f"{figure.number:g}"
    for figure in designs + types + sizes:
        figure.status = "placed"

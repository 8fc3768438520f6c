"""Finds the driven machine, in any inflection and word order."""

from assistant.reader.lexicon import lexicon, machine_stems
from assistant.reader.measures import HEADS
from assistant.reader.reading import Value
from assistant.reader.tokens import Token, at
from tools.drive.machines import LOADS, machines

_REACH = 5
_MACHINE = frozenset({"machine"})
_MASCULINE = ("ый", "ой", "ий", "ого", "ому", "ым", "ом")
# Tags that a word keeps inside a machine's name: «реверсивный стан» does reverse.
_KEPT = ("flag:", "driver:", "shaft")


def find_machine(tokens: list[Token], known: str | None) -> Value | None:
    """Also retags the machine's words, so that «осевой» of «осевой насос» is no misalignment."""
    found: list[tuple[str, list[int]]] = []
    used: set[int] = set()
    present = {key for token in tokens for key in token.keys}
    for index, token in enumerate(tokens):
        if index in used or not _stem(token):
            continue
        machine, places = _longest_name(tokens, [index], present)
        if len(places) > 1:
            # «мостовой кран» is a name, but its «кран» is also in «кран тяжёлого режима».
            machine, places = _longest_name(tokens, places, present)
        if places and not used.intersection(places):
            used.update(places)
            if not _is_denied(tokens, min(places)):
                found.append((machine, sorted(places)))
    for index in used:
        token = tokens[index]
        kept = frozenset(tag for tag in token.tags if tag.startswith(_KEPT))
        token.tags, token.known = (token.tags if "driver:servo" in kept else kept | _MACHINE), True
    if not found:
        return _refinement(tokens, known) if known else None
    found.sort(key=lambda each: _is_whereabouts(tokens, each[1]))
    machine, places = found[0]
    for other, other_places in found[1:20]:
        if _refines(other, machine):
            machine, places = other, other_places
    if known and _refines(known, machine):
        # «вал насоса 35» does not make a centrifugal pump a pump of no type.
        return None
    differ = any(other != machine and not _refines(machine, other) for other, _ in found[:20])
    return Value(machine, (tokens[places[0]].start, tokens[places[-1]].end), "machines" if differ else "")


def _is_whereabouts(tokens: list[Token], places: list[int]) -> bool:
    """«после дробилки» and «на стане стоит» say where the driven machine stands."""
    before = at(tokens, places[0] - 1).text
    is_locative = before in ("на", "в") and at(tokens, places[-1] + 1).text.startswith(("стоит", "установлен"))
    return is_locative or before in ("от", "после", "перед", "возле", "около", "из")


def _longest_name(tokens: list[Token], anchors: list[int], present: set[str]) -> tuple[str, list[int]]:
    """Of two names of one length, that of the heavier machine."""
    matches = (
        (machine, _places(tokens, index, stem, stems))
        for index in anchors
        if (stem := _stem(tokens[index]))
        for stems, machine in lexicon().machines[stem]
        if present.issuperset(stems)
    )
    return max(matches, key=lambda match: (len(match[1]), LOADS.index(machines()[match[0]].load)), default=("", []))


def _stem(token: Token) -> str:
    return next((key for key in token.keys if key in lexicon().machines), "") if token.kind == "word" else ""


def _is_denied(tokens: list[Token], index: int) -> bool:
    before = at(tokens, index - 1)
    if before.tags & {"for", "by"}:
        before = at(tokens, index - 2)
    return bool(before.tags & {"not", "without"}) or before.text == "вместо"


def _places(tokens: list[Token], index: int, stem: str, stems: tuple[str, ...]) -> list[int]:
    """Where the words of one name stand near `index`; nothing if one is missing."""
    places = [index]
    for wanted in stems:
        if wanted != stem:
            near = (index + step * way for step in range(1, _REACH + 1) for way in (1, -1))
            place = next(
                (each for each in near if wanted in at(tokens, each).keys and not _is_denied(tokens, each)), None
            )
            if place is None:
                return []
            places.append(place)
    first, last = min(places), max(places)
    if len(places) > 1 and _is_denied(tokens, index) and at(tokens, index + 1).kind == "mark":
        return []
    between = tokens[first : last + 1]
    is_unbroken = (
        all(each.kind == "word" or each.text in ("-", "/") for each in between) and len(between) <= len(stems) + 2
    )
    in_order = is_unbroken and all(
        wanted in tokens[place].keys for wanted, place in zip(stems, sorted(places), strict=True)
    )
    # The «цепная» of «цепная муфта для конвейера» is the coupling's.
    names_coupling = len(between) > len(stems) and any(tag.startswith("kind:") for tag in between[0].tags)
    if in_order and len(places) > 1 and not names_coupling:
        return places
    for place in places:
        token = tokens[place]
        in_phrase = not token.leads or not at(tokens, place + 1).leads
        has_meaning = token.tags & HEADS or any(tag.startswith(("kind:", "grade:")) for tag in token.tags)
        if (in_phrase and "driver:servo" not in token.tags) or (
            has_meaning and not (is_unbroken and token.text.endswith(_MASCULINE))
        ):
            return []
    return places


def _refines(narrow: str, wide: str) -> bool:
    wide_stems = set(machine_stems(machines()[wide].name))
    names = (machines()[narrow].name, *machines()[narrow].aliases)
    return narrow != wide and any(wide_stems < set(machine_stems(name)) for name in names)


def _refinement(tokens: list[Token], known: str) -> Value | None:
    """«поршневой», said of the pump that is already known."""
    known_stems = set(machine_stems(machines()[known].name))
    for index, token in enumerate(tokens):
        if (stem := _stem(token)) and not token.tags & HEADS and not _is_denied(tokens, index):
            for stems, machine in lexicon().machines[stem]:
                if (
                    len(stems) == 2
                    and stem not in known_stems
                    and stems[1] in known_stems
                    and not token.tags - {"belt"}
                ):
                    token.known = True
                    return Value(machine, (token.start, token.end))
    return None

"""The reader's passes, in order."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from assistant.reader import bare, codes, conditions, labels, layout, numbers, roles, tagging
from assistant.reader.couplings import read_couplings, read_numbered_options
from assistant.reader.designations import hide_types
from assistant.reader.duty import SLOWEST_MOTOR_RPM, settle_duty
from assistant.reader.figures import Figure, find_figures
from assistant.reader.intent import find_intent, terms_in
from assistant.reader.machines import find_machine
from assistant.reader.notation import simplify
from assistant.reader.place import find_place, place_by_shafts
from assistant.reader.qualities import is_denied, read_qualities
from assistant.reader.reading import Quantity, Reading, Reason, Scalar, Value
from assistant.reader.settling import Ledger
from assistant.reader.shafts import plausible_shafts, settle_same_shaft, settle_shafts
from assistant.reader.spelling import fold
from assistant.reader.tokens import Token, at, scan

MESSAGE_LIMIT = 20_000
_NOTHING: Mapping[str, Scalar] = MappingProxyType({})
_MOST_QUESTIONS = 5
_MOST_COUNTS = 20
_CHANGES = {"no", "what_if", "correction", "swap", "instead", "more", "less"}
_REASONS: dict[str, Reason] = {"foreign": "measure", "aside": "superseded", "unplaced": "unknown"}


def read(text: str, known: Mapping[str, Scalar] = _NOTHING, asked: str = "") -> Reading:
    """`known` is the drive so far, and `asked` the field of our last question; both give bare numbers their meaning.

    `known` may also hold `place`, as an earlier reading's options gave it.
    """
    reading = Reading()
    folded = simplify(fold(text))
    tokens = tagging.tag(text, scan(text, folded))
    tokens, reading.codes = codes.extract(text, folded, tokens)
    if any("reset" in token.tags for token in tokens):
        known, asked = _NOTHING, ""
    machine = known.get("machine")
    if found := find_machine(tokens, machine if isinstance(machine, str) else None):
        reading.values["machine"] = found
    reading.tags = frozenset().union(
        *(token.tags for token in tokens), (f"unit:{each.unit}" for each in tokens if each.unit)
    )
    reading.unknown_words = [each.text for each in tokens if each.kind == "word" and not each.known and each.text[3:]]
    read_couplings(reading, text, folded, tokens)
    read_qualities(reading, tokens)
    _read_motor(reading, text, tokens)
    if found and found.value == "rolling_mill" and reading.drive.get("reversing"):
        # GEAREX's table has a row of its own for a mill that reverses.
        reading.values["machine"] = replace(found, value="reversing_rolling_mill")

    tokens = layout.arrange(folded, numbers.join(folded, hide_types(text, folded, tokens)))
    figures = find_figures(text, tokens)
    labels.label(tokens, figures)
    roles.assign(text, tokens, figures)
    bare.mark_replaced(figures, known, swaps=bool(reading.tags & {"swap", "ask:replace", "more", "less", "correction"}))
    bare.apply_changes(figures, known)
    bare.place_bare(figures, asked, known, reading.tags)
    _settle(Ledger(reading, text, known), tokens, figures, asked)

    codes.join_make(reading)
    reading.quantities = [_quantity(text, figure) for figure in figures]
    reading.cleared = [name for name in dict.fromkeys(reading.cleared) if name not in reading.values]
    reading.ambiguities = list({each.field: each for each in reversed(reading.ambiguities)}.values())[::-1][
        :_MOST_QUESTIONS
    ]
    is_change = bool(reading.tags & _CHANGES) or any(each.replaced for each in figures)
    reading.corrected = [name for name in reading.values if is_change or name == asked]
    reading.intent = find_intent(reading)
    if reading.intent in ("term", "explain"):
        reading.terms = terms_in(reading)
    return reading


def _read_motor(reading: Reading, text: str, tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if "motor_name" in token.tags and not is_denied(tokens, index) and at(tokens, index - 1).text != "вместо":
            reading.values["motor"] = Value(text[token.start : token.end], (token.start, token.end))


def _settle(ledger: Ledger, tokens: list[Token], figures: list[Figure], asked: str) -> None:
    reading = ledger.reading
    for figure in figures:
        if not figure.replaced and figure.status != "foreign":
            ledger.figures.setdefault(figure.role, []).append(figure)
    ledger.counts = [each for each in figures if each.status == "foreign" and not each.unit][:_MOST_COUNTS]
    read_numbered_options(reading, figures)
    conditions.settle_conditions(ledger, asked)
    conditions.settle_gearbox(ledger)

    shafts = plausible_shafts(ledger)
    has_gearbox = asked == "after_gearbox" or _has_gearbox(ledger)
    place = ""
    if has_gearbox:
        place, ledger.place_span = find_place(tokens, figures, is_answer=asked == "after_gearbox")
        place = place or str(ledger.known.get("place", "")) or place_by_shafts(shafts)
        place = place or ("after" if "geared" in reading.tags else "")
        if place:
            reading.options["place"] = place
    settle_duty(ledger, place, has_gearbox=has_gearbox)
    conditions.settle_start_ratio(ledger)
    settle_shafts(ledger, shafts, place)
    settle_same_shaft(ledger)


def _has_gearbox(ledger: Ledger) -> bool:
    """A motor has an «выходной вал» too, so that word alone means a gearbox only at a low speed."""
    tags = ledger.reading.tags
    if ledger.has("gear_ratio") or "place" in ledger.known or tags & {"gearbox", "after", "slow"}:
        return True
    speeds = [each.value for each in ledger.claims("speed")]
    is_slow = min(speeds) < SLOWEST_MOTOR_RPM if speeds else not tags & {"motor", "motor_name"}
    return "output" in tags and is_slow


def _quantity(text: str, figure: Figure) -> Quantity:
    return Quantity(
        kind=figure.kind,
        value=figure.value,
        typed=figure.typed,
        span=figure.span,
        text=text[slice(*figure.span)],
        status=figure.status,
        field=figure.role
        if (figure.status == "placed" and "_" in figure.role) or figure.role == "efficiency"
        else None,
        reason=_REASONS.get(figure.status, ""),
    )

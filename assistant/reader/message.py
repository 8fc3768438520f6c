"""The reader's passes, in order: rewrite the text, tag the words, give figures roles and owners, settle the drive."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from types import MappingProxyType

from assistant.reader import (
    changes,
    codes,
    followups,
    formulas,
    habits,
    heeding,
    labels,
    layout,
    leftovers,
    numbers,
    owners,
    roles,
    second_opinion,
    tagging,
)
from assistant.reader.couplings import read_couplings
from assistant.reader.designations import hide_types
from assistant.reader.draft import Draft
from assistant.reader.drive import settle_drive
from assistant.reader.figures import Figure, find_figures
from assistant.reader.grids import Grid
from assistant.reader.intent import find_intent, terms_in
from assistant.reader.languages import into_russian
from assistant.reader.machines import find_machine
from assistant.reader.not_held import find_not_held
from assistant.reader.qualities import read_names, read_qualities
from assistant.reader.reading import MOST_ROWS, Ambiguity, Choice, Quantity, Reading, Reason, Scalar, Value
from assistant.reader.rows import is_of_shafts, names_of, pick, read_tables, spelled
from assistant.reader.scene import Scene
from assistant.reader.settling import Ledger
from assistant.reader.tokens import Token, scan
from tools.drive.fields import FIELDS

MESSAGE_LIMIT = 20_000
_NOTHING: Mapping[str, Scalar] = MappingProxyType({})
_MOST_QUESTIONS = 5
_REASONS: dict[str, Reason] = {"foreign": "measure", "aside": "superseded", "unplaced": "unknown"}


def read(text: str, known: Mapping[str, Scalar] = _NOTHING, asked: str = "", rows: Sequence[Choice] = ()) -> Reading:
    """`known` is the drive so far, and `asked` the field of our last question; both give bare numbers their meaning.

    `known` may also hold `place`, as an earlier reading's options gave it, `side`, a place that wins over the text,
    and `last`, the field changed last. `rows` are those of an earlier reading, for the message to pick from.
    """
    draft = Draft(text)
    into_russian(draft)
    formulas.without_legend(draft)
    draft.rewrite("not_data")
    draft.rewrite("notation")
    formulas.read_by_results(draft)
    table = read_tables(draft)
    picked = _picked_row(draft, rows, asked) if rows and not table else {}
    reading = _read_draft(draft, known, asked)
    reading.values = picked | reading.values
    reading.corrected += [name for name in picked if name not in reading.corrected]
    if table:
        _offer_rows(reading, *table)
    reading.intent = find_intent(reading)
    if reading.intent in ("term", "explain"):
        reading.terms = terms_in(reading)
    return reading if draft.text == text else _as_typed(reading, draft, text)


def _read_draft(draft: Draft, known: Mapping[str, Scalar], asked: str) -> Reading:
    reading, scene = _settled(draft, known, asked, None)
    if opinion := second_opinion.opinion_of(scene, reading):
        reading, scene = _settled(draft, known, asked, opinion)
        reading.corrected += [scene.figures[index].role for index in opinion.firm]
    return reading


def _settled(
    draft: Draft, known: Mapping[str, Scalar], asked: str, opinion: second_opinion.Opinion | None
) -> tuple[Reading, Scene]:
    reading, text, folded = Reading(), draft.text, draft.folded
    tokens = tagging.tag(text, scan(text, folded))
    tokens, reading.codes = codes.extract(text, folded, tokens)
    if any("reset" in token.tags for token in tokens):
        known, asked = _NOTHING, ""
    _read_words(reading, draft, tokens, known)

    tokens = layout.arrange(numbers.join(folded, hide_types(text, folded, tokens)))
    scene = Scene(text, tokens, find_figures(text, tokens), reading.tags, known, asked)
    labels.label(tokens, scene.figures)
    roles.assign(scene)
    owners.assign(scene)
    changes.mark_replaced(scene)
    changes.apply_differences(scene)
    followups.change_known(reading, scene)
    habits.place_bare(scene)
    ledger = Ledger(reading, scene, heard_place=opinion.place if opinion else "")
    if opinion:
        heeding.heed(scene, opinion)
    settle_drive(ledger)
    if opinion:
        heeding.insist(ledger, opinion)
    changes.take_back(reading, scene)
    codes.join_make(reading)

    reading.quantities = [_quantity(figure, scene, reading) for figure in scene.figures]
    reading.unread, reading.unknown_words = (
        leftovers.unread_demands(text, tokens),
        leftovers.unknown_words(text, tokens),
    )
    reading.not_held = find_not_held(reading, draft, tokens)
    reading.cleared = [name for name in dict.fromkeys(reading.cleared) if name not in reading.values]
    first_of_each = {each.field: each for each in reversed(reading.ambiguities)}
    reading.ambiguities = list(first_of_each.values())[::-1][:_MOST_QUESTIONS]
    reading.corrected = changes.corrected(reading, scene)
    reading.retracts = "retract" in reading.tags and not (reading.values.keys() - {"machine"} or reading.cleared)
    return reading, scene


def _read_words(reading: Reading, draft: Draft, tokens: list[Token], known: Mapping[str, Scalar]) -> None:
    machine = known.get("machine")
    if found := find_machine(tokens, machine if isinstance(machine, str) else None):
        reading.values["machine"] = found
    reading.tags = frozenset().union(
        *(token.tags for token in tokens), (f"unit:{each.unit}" for each in tokens if each.unit)
    )
    read_couplings(reading, draft.text, draft.folded, tokens)
    read_qualities(reading, tokens, known)
    read_names(reading, draft.text, tokens)
    if found and found.value == "rolling_mill" and reading.drive.get("reversing"):
        # GEAREX's table has a row of its own for a mill that reverses.
        reading.values["machine"] = replace(found, value="reversing_rolling_mill")


def _offer_rows(reading: Reading, grid: Grid, source: Draft, is_picked: bool) -> None:
    for row, names in zip(grid.rows[:MOST_ROWS], names_of(grid), strict=False):
        draft = copy(source)
        draft.edit([((0, len(draft.text)), spelled(row, source, of_shafts=is_of_shafts(grid)))])
        reading.rows.append(Choice(_read_draft(draft, _NOTHING, "").drive, " ".join(names)))
    if not is_picked and (fields := [name for name in FIELDS if name in reading.rows[0].values]):
        cause = "shaft_row" if is_of_shafts(grid) else "variant_row"
        reading.ambiguities.insert(0, Ambiguity(fields[0], cause, (0, 0), ""))


def _picked_row(draft: Draft, rows: Sequence[Choice], asked: str) -> dict[str, Value]:
    """«вариант 3», said of an earlier message's table. Those words are then taken out of the draft."""
    is_answer = asked in rows[0].values and len(draft.text.split()) < 5 and not draft.text.strip()[2:3].isdecimal()
    picked = pick([row.cue.split() for row in rows], draft.folded, is_answer=is_answer)
    if not picked:
        return {}
    index, words = picked
    if any(char.isdecimal() for char in words[0]):
        draft.edit([(words.span(words.lastindex or 0), ["¤"])])
    return {name: Value(value, words.span()) for name, value in rows[index].values.items()}


def _quantity(figure: Figure, scene: Scene, reading: Reading) -> Quantity:
    is_placed = figure.status == "placed"
    return Quantity(
        kind=figure.kind,
        value=figure.value,
        typed=figure.typed,
        span=figure.span,
        text=scene.text[slice(*figure.span)],
        status=figure.status,
        field=figure.role if is_placed and figure.role in FIELDS else None,
        owner=figure.owner,
        reason="" if is_placed else figure.reason or _REASONS.get(figure.status, ""),
        could_be=() if is_placed else leftovers.could_be(figure, scene, reading),
        is_unsure=figure.is_unsure,
    )


def _as_typed(reading: Reading, draft: Draft, text: str) -> Reading:
    """Moves the spans from the draft to the user's own text."""
    reading.values = {name: replace(each, span=draft.typed(each.span)) for name, each in reading.values.items()}
    reading.codes = [replace(each, span=draft.typed(each.span)) for each in reading.codes]
    reading.ambiguities = [replace(each, span=draft.typed(each.span)) for each in reading.ambiguities]
    spans = [draft.typed(each.span) for each in reading.quantities]
    reading.quantities = [
        replace(each, span=span, text=text[slice(*span)]) for each, span in zip(reading.quantities, spans, strict=True)
    ]
    reading.unread = [replace(each, span=draft.typed(each.span)) for each in reading.unread]
    return reading

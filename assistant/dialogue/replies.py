"""Tools' results and the reader's findings as text, through the templates of `prompts/replies`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from assistant.dialogue.memory import Memory
from assistant.dialogue.state import Doubt
from assistant.dialogue.wording import given, givens, offer_text, quote
from assistant.reader import Quantity, Reading
from prompts import has_template, render
from tools.api.lookup_catalog import CatalogPage
from tools.base.results import Result
from tools.drive.fields import FIELDS, Drive, value_text
from tools.drive.ranges import RANGE_OF, without_repeats

_MOST_QUOTED = 6
_CORRECTIONS = {"not", "instead", "correction", "swap", "ask:replace", "arrow"}


def render_result(tool: str, output: Mapping[str, Any] | Result) -> str:
    """The reply for any tool of the registry: plain text, with paragraphs split by an empty line."""
    # A catalog's item is open-ended: its template goes through whatever figures it has.
    return render(f"replies/{tool}", result=output.model_dump() if isinstance(output, CatalogPage) else output)


def render_brief(tool: str, output: Result, whole: str) -> str:
    """A result in a few lines. `whole` is its reply."""
    opening = whole.partition("\n\n")[0]
    if not has_template(f"brief/{tool}"):
        return opening
    return render(f"brief/{tool}", result=output, opening=opening, headline=opening.partition("\n")[0])


def render_changes(memory: Memory) -> str:
    shown = without_repeats(memory.drive)
    changes = [
        given(name, memory.replaced[name]) | {"now": value_text(name, shown[name])}
        for name in FIELDS
        if name in memory.replaced and name in shown
    ]
    return render("replies/changes", changes=changes) if changes else ""


def render_question(missing: Sequence[str], *, is_optional: bool = False) -> str:
    """Asks for the first of these fields of the drive by name, so that a bare number can answer."""
    title = Drive.model_fields[missing[0]].title
    return render("replies/question", field=missing[0], title=title, missing=missing, is_optional=is_optional)


def _quotes(quantities: Iterable[Quantity]) -> list[str]:
    return list(dict.fromkeys(quote(each.text) for each in quantities))


def render_reading(message: str, reading: Reading, memory: Memory, *, with_drive: bool) -> str:
    """The reader's own choices, and every number that it did not use."""
    ranged = {name for pair in RANGE_OF.items() if pair[0] in memory.drive for name in pair}
    chosen = [
        {
            "remark": found.remark,
            "title": FIELDS[name].title,
            "value": value_text(name, found.value),
            "text": quote(message[slice(*found.span)]),
        }
        for name, found in reading.values.items()
        if found.remark and memory.drive.get(name) == found.value and name not in ranged
    ]
    is_explained = reading.tags & _CORRECTIONS or any(each.remark == "range" for each in reading.values.values())
    aside = _quotes(
        each
        for each in reading.quantities
        if (each.status == "foreign" and each.kind != "number" and each.reason != "not_data")
        or (each.status == "aside" and not is_explained and each.value not in memory.drive.values())
    )
    asked = {each.text for each in memory.doubts}
    unplaced = [each for each in _quotes(reading.unplaced) if each not in asked]
    unread = list(dict.fromkeys(quote(each.text) for each in reading.unread))
    understood = givens(memory.stated()) if with_drive and reading.values else []
    if str(reading.options.get("climate", "")).isalpha() and "climate" in memory.options:
        chosen.append({"remark": "climate", "title": "", "value": memory.options["climate"], "text": ""})
    has_form = "design1" in memory.options or memory.drive.keys() & {"shaft1_end", "shaft2_end"}
    if "odd_seat" in reading.tags and reading.tags & {"shaft", "shafts"} and not has_form:
        chosen.append({"remark": "odd_seat", "title": "", "value": "", "text": ""})
    if reading.tags >= {"frequent", "starts"} and "starts_per_hour" not in memory.drive:
        chosen.append({"remark": "frequent", "title": "", "value": "", "text": ""})
    if not (understood or chosen or aside or unplaced or unread or memory.dropped or reading.not_held):
        return ""
    return render(
        "replies/reading",
        understood=understood,
        chosen=chosen,
        dropped=givens(memory.dropped),
        aside=aside,
        unplaced=unplaced,
        unread=unread,
        not_held=[{"kind": each.kind, "text": quote(each.text)} for each in reading.not_held],
        most=_MOST_QUOTED,
    )


def render_doubt(doubt: Doubt) -> str:
    values = (getattr(offer.values, doubt.field) for offer in doubt.offers)
    offers = [value_text(doubt.field, value) for value in values if value is not None]
    titles = [FIELDS[name].title for offer in doubt.offers for name in offer.values.model_dump(exclude_none=True)]
    title = FIELDS[doubt.field].title
    choices = [offer_text(doubt, each) for each in doubt.offers]
    return render(
        "replies/doubt", cause=doubt.cause, text=doubt.text, title=title, offers=offers, titles=titles, choices=choices
    )

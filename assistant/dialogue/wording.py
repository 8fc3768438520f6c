"""The user's own words and figures, as a reply quotes them."""

from collections.abc import Mapping
from typing import Any

from assistant.dialogue.state import Doubt, Offer
from assistant.reader.reading import Scalar
from prompts import render
from tools.drive.fields import FIELDS, value_text
from tools.drive.ranges import without_repeats

_LONGEST_QUOTE = 60


def quote(text: str) -> str:
    return " ".join("".join(char if char.isprintable() else " " for char in text[:_LONGEST_QUOTE]).split())


def given(name: str, value: Scalar) -> dict[str, Any]:
    """A field of the drive, as the templates' `givens` takes it."""
    return {"field": name, "title": FIELDS[name].title, "value": value, "text": value_text(name, value)}


def givens(drive: Mapping[str, Scalar]) -> list[dict[str, Any]]:
    shown = without_repeats(drive)
    return [given(name, shown[name]) for name in FIELDS if name in shown]


def offer_text(doubt: Doubt, offer: Offer) -> str:
    """A choice as the user would say it. Sent back word for word, it picks that choice."""
    values = {"after_gearbox": offer.drive.get("after_gearbox", False)} if doubt.cause == "place" else offer.drive
    dropped = [FIELDS[name].title for name in offer.drops if name in FIELDS]
    has_twin = sum(each.values == offer.values for each in doubt.offers) > 1
    return render(
        "replies/offer", cause=doubt.cause, text=doubt.text, values=givens(values), dropped=dropped if has_twin else []
    )

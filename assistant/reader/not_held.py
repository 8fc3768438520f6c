"""Couplings, motors, pumps and gearboxes that are plainly named, and that no table holds."""

import re
from typing import Literal

from assistant.reader.draft import Draft
from assistant.reader.reading import NotHeld, Reading
from assistant.reader.tokens import Token, at
from tools.base.patterns import lazy
from tools.base.spelling import fold_in_place
from tools.codes.words import names_in

_MOST = 3
_STEPPER = lazy(r"\b(?:nema|нема)[ -]?\d\d\b", re.IGNORECASE)
# К100-65-200, 1Д315-71, ЦНС 60-132, КМ 80-50-200а.
_PUMP = lazy(
    r"(?<![\w-])(?:[12]?(?:КМ?|ХМ?|АХ|СМ|СД)[ -]?\d{2,3}-\d{2,3}-\d{3}"
    r"|[12]?Д[ -]?\d{3,4}-\d{2,3}|ЦНСГ?[ -]?\d{2,3}-\d{2,4})"
    r"[аб]?(?![\w-])"
)
# A type right after the name of its kind: capitals, and then digits.
_TYPE = lazy(r"[A-ZА-ЯЁ\d][A-Za-zА-ЯЁ]{0,11}(?:[ -][A-ZА-ЯЁ]{1,4})?[ -]?\d[\w./-]{0,15}(?<![.-])")
_KINDS: dict[str, Literal["coupling", "motor", "gearbox"]] = {
    "coupling": "coupling",
    "motor": "motor",
    "gearbox": "gearbox",
}


def find_not_held(reading: Reading, draft: Draft, tokens: list[Token]) -> list[NotHeld]:
    text = draft.text
    found = [NotHeld("stepper", f"NEMA {each[0][-2:]}") for each in _STEPPER.finditer(draft.source)]
    found += [NotHeld("pump", each[0]) for each in _PUMP.finditer(text) if "machine" in reading.tags]
    found += [NotHeld("coupling", text[each.start : each.end]) for each in tokens if "alien" in each.tags]
    for name in names_in(fold_in_place(text)):
        typed = text[name.start : name.end]
        if name.family is None and not any(typed in each.text for each in found):
            found.append(NotHeld("coupling", typed))
    for index, token in enumerate(tokens):
        if not ("noise" in token.tags if token.kind == "island" else token.kind == "word" and not token.known):
            continue
        kind = next((name for tag, name in _KINDS.items() if tag in at(tokens, index - 1).tags), None)
        is_named = kind and "symbol" not in at(tokens, index - 1).tags and kind not in reading.values
        match = _TYPE.match(text, token.start) if is_named else None
        if kind and match and not _holds_a_value(reading, match.span()):
            found += [] if any(match[0][:3] in each.text for each in found) else [NotHeld(kind, match[0])]
    return found[:_MOST]


def _holds_a_value(reading: Reading, span: tuple[int, int]) -> bool:
    """«двигатель Siemens 15 кВт» names a maker, and no type."""
    return any(each.span[0] < span[1] and span[0] < each.span[1] for each in reading.values.values())

"""Asks `tools.codes` where the order codes are, and tells it what the words round them mean."""

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from assistant.reader.lexicon import lexicon, units
from assistant.reader.qualities import phrase_end
from assistant.reader.reading import Code, Reading
from assistant.reader.tokens import END, Token, at
from catalog_db import catalog
from tools.base.errors import InputError
from tools.base.patterns import lazy
from tools.codes.extent import Surroundings
from tools.codes.finding import find_codes
from tools.codes.restating import MAKE, restated
from tools.codes.words import Name
from tools.drive.climate import DEFAULT_CLIMATE

_CODE = frozenset({"code"})
_ALIEN = frozenset({"noise", "alien"})
_THOUSANDS = lazy(r" \d{3}(?!\d)")
_COUNTED = lazy(r" ?(?:пуск|вкл|тыс|раз[ а]|шт(?![а-я])|штук|компл)")
_ADJECTIVE = lazy(r"...(?:ая|яя|ую|ое|ые|ие|ый|ий|ой|ыми|ими|ым)$")
# Said of a coupling, these change nothing in it.
_HARMLESS = lazy("стар|нов|наш|так|эт|сам|как|котор|данн|прежн|родн|штатн|обычн|стандартн|имеющ|существ|стоящ|.*вш")
_WITH = ("с", "со", "из", "без")


class _Words(Surroundings):
    def __init__(self, folded: str, tokens: list[Token]) -> None:
        self.folded, self.tokens = folded, tokens

    def _at(self, start: int) -> Token:
        token = at(self.tokens, bisect_right(self.tokens, start, key=lambda each: each.start) - 1)
        return token if start < token.end else END

    def names(self) -> Iterator[Name]:
        for index, token in enumerate(self.tokens):
            if token.leads and token.tags and not any(tag.startswith("variant:") for tag in token.tags):
                for family in (tag.removeprefix("family:") for tag in token.tags if tag.startswith("family:")):
                    end = self.tokens[phrase_end(self.tokens, index) - 1].end
                    yield Name(token.start, end, catalog().families[family])

    def may_be_name(self, start: int) -> bool:
        token = self._at(start)
        is_coupling = "coupling" in token.tags or any(tag.startswith(("family:", "kind:")) for tag in token.tags)
        return is_coupling or (token.kind == "word" and not token.known)

    def is_quantity(self, start: int, end: int) -> bool:
        if end - start <= 2 and (thousands := _THOUSANDS.match(self.folded, end)):
            # «38 1 500 об/мин»; but in «ROTEX 38 500 Н·м» the 38 is a size.
            return end - start == 1 and self._has_unit(thousands.end()) and not self._follows_name(start)
        return self._has_unit(end)

    def _follows_name(self, start: int) -> bool:
        return self.folded[start - 1 : start] in ("-", "№")

    def _has_unit(self, end: int) -> bool:
        if _COUNTED.match(self.folded, end):
            return True
        unit = units().regex.match(self.folded, end + (self.folded[end : end + 1] == " "))
        return bool(unit and len(unit[0]) > 1 and not units().key(unit).endswith("_period"))

    def has_meaning(self, start: int) -> bool:
        return self._at(start).known


def extract(text: str, folded: str, tokens: list[Token]) -> tuple[list[Token], list[Code]]:
    """Returns the tokens with each code made one token, and the codes. A coupling that is not held is no code."""
    codes = []
    for mention in find_codes(text, _Words(folded, tokens)):
        start, end = mention.span
        before = [token for token in tokens if token.start < start]
        after = [token for token in tokens if token.start >= end]
        # What is left of a phrase that began before the code or inside it.
        while after and not after[0].leads:
            del after[0]
        if mention.family is None and not mention.text[0].isdecimal():
            tokens = [*before, Token("island", start, end, "", _ALIEN), *after]
            continue
        tokens = [*before, Token("code", start, end, "", _CODE), *after]
        codes.append(Code(mention.text, mention.span, _unknown_beside(text, tokens, len(before))))
    return tokens, codes


def make_of(reading: Reading) -> dict[str, str | int]:
    make = {name: value for name, value in reading.options.items() if name in MAKE}
    if str(make.get("climate", "")).isalpha():
        make["climate"] = f"{make['climate']}{DEFAULT_CLIMATE[-1]}"
    return make


def join_make(reading: Reading) -> None:
    """«ROTEX 38, ступицы стальные»: what stands apart from the only code is still a part of it."""
    if len(reading.codes) == 1 and (make := make_of(reading)):
        with suppress(InputError):
            reading.codes = [replace(reading.codes[0], text=restated(reading.codes[0].text, make)[0])]


def _unknown_beside(text: str, tokens: list[Token], index: int) -> str:
    """«усиленная», «с кожухом»: words that may describe the coupling, and that nothing has read."""
    before, after, next_but_one = at(tokens, index - 1), at(tokens, index + 1), at(tokens, index + 2)
    if before.tags & {"coupling"}:
        before = at(tokens, index - 2)
    if after.text in (",", "(") and at(tokens, index + 3).kind != "word":
        after, next_but_one = next_but_one, END
    spans = [(each.start, each.end) for each in (before, after) if _is_unknown(each) and _ADJECTIVE.search(each.text)]
    if after.text in _WITH and after.leads and (_is_unknown(next_but_one) or _is_bare_part(tokens, index + 2)):
        is_phrase = _ADJECTIVE.search(next_but_one.text) and at(tokens, index + 3).kind == "word"
        spans.append((after.start, at(tokens, index + 2 + bool(is_phrase)).end))
    return ", ".join(text[start:end] for start, end in spans)


def _is_unknown(token: Token) -> bool:
    is_machine = not lexicon().machines.keys().isdisjoint(token.keys)
    return token.kind == "word" and not (token.known or is_machine or _HARMLESS.match(token.text))


def _is_bare_part(tokens: list[Token], index: int) -> bool:
    """A word that the reader knows only as the owner of a number, and that has none."""
    tags = at(tokens, index).tags
    return bool(tags) and tags <= {"foreign", "outer"} and not at(tokens, index + 1).tags & {"diameter", "equals"}

"""Finds where an order code begins and ends in a sentence. `parse_order_code` reads what is inside."""

import re
from functools import cache

from assistant.reader.lexicon import units
from assistant.reader.qualities import phrase_end
from assistant.reader.reading import Code
from assistant.reader.spelling import fold, pattern
from assistant.reader.tokens import Token, at
from catalog_db import catalog

_GOST_HEADS = {
    "muvp": "МУВП",
    "gost-star": "Муфта упругая со звездочкой",
    "gost-chain": "Муфта цепная",
    "gost-gear": "Муфта зубчатая",
    "gost-tyre": "Муфта упругая с торообразной оболочкой",
}
_COUPLING_STANDARD = re.compile("21424|14084|20742|5006|20884|20720|20761|25021|26455")
_MOST_PARTS = 16
_MOST_CODES = 4
_CODE = frozenset({"code"})


@cache
def _part() -> re.Pattern[str]:
    variants = {fold(variant) for family in catalog().families.values() for variant in family.variants}
    words = "|".join(sorted((re.escape(each) for each in variants if each[:1].isalpha()), key=len, reverse=True))
    return pattern(
        r"[ \t/.-]{0,3}(?:"
        r"(?P<standard>(?:по )?гост(?: ?р)? ?\d{4,5}(?: ?- ?\d{2,4}(?!\d| ?квт))?·?)"
        r"|(?P<spider>(?:92|95|98|64) ?°? ?(?:sh(?:ore)?|шор[ау]?)(?:[ -]?[ad])?(?![а-я])"
        r"|(?:shore|шор[ау]?) ?[ad]? ?\d\d(?: ?[ad](?![а-я]))?)"
        r"|(?P<bore>(?:d[12] ?=? ?)?(?:[øф]|ду|d(?=\d\d)) ?\d+(?:[.,]\d+)?(?: ?h7)?|d[12] ?= ?\d+)"
        r"|(?P<climate>(?:ухл|хл|тв|ом|у|т) ?[1-5з](?![\w=]| =))"
        r"|(?P<size>\d+(?:[.,]\d+)?(?:[ab](?![а-я]))?"
        r"(?:(?: ?- ?|/)(?!\d+ ?(?:шт|компл))(?:\d+(?:[.,]\d+)?|i{1,2}(?!\w))){0,8}(?:-(?:го|й|я))?)"
        rf"|(?P<word>(?:{words}|gjl|gjs|gg[g]?|st|al-[dh]|sint|t-pur|pur|gr|gs|sg|cce|kx"
        r"|типоразмер[а]?|размер[а]?|номер|тип|(?:красн|желт)(?:ая|ый)(?! (?:зв|вен|эла)))(?![а-яd-z])|[№#]))"
    )


def extract(text: str, folded: str, tokens: list[Token]) -> tuple[list[Token], list[Code]]:
    """Returns the tokens with each code made one token, and the codes."""
    kept: list[Token] = []
    codes: list[Code] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        code = _code_at(text, folded, tokens, index) if len(codes) < _MOST_CODES else None
        if code is None and codes and at(kept, len(kept) - 2).kind == "code":
            code = _another_size(text, folded, tokens, index, codes[-1])
        if code is None:
            kept.append(token)
            index += 1
            continue
        codes.append(code)
        families = frozenset(
            f"coded:{tag.partition(':')[2]}" for tag in token.tags if tag.startswith(("family:", "heads:"))
        )
        kept.append(Token("code", *code.span, "", _CODE | families))
        while index < len(tokens) and tokens[index].start < code.span[1]:
            index += 1
    return kept, codes


def _code_at(text: str, folded: str, tokens: list[Token], index: int) -> Code | None:
    token = tokens[index]
    if "article" in token.tags:
        return Code(text[token.start : token.end], (token.start, token.end))
    if token.kind == "number":
        may_be_code = at(tokens, index + 1).text == "-" and _COUPLING_STANDARD.search(folded, token.end, token.end + 60)
        end, parts = _tail(folded, token.start) if may_be_code else (0, [])
        is_code = "standard" in parts and _COUPLING_STANDARD.search(folded, token.start, end)
        return Code(f"Муфта {text[token.start : end]}", (token.start, end)) if is_code else None
    if not token.leads or not token.tags:
        return None
    named = {tag.partition(":")[0]: tag.partition(":")[2] for tag in token.tags}
    family = named.get("family") if "variant" not in named else None
    family = family or named.get("heads")
    if not family and "kind" not in named:
        return None
    after = phrase_end(tokens, index)
    name_end = tokens[after - 1].end
    tail_start = tokens[after].end if "coupling" in at(tokens, after).tags else name_end
    end, parts = _tail(folded, tail_start)
    if "size" not in parts or ("kind" in named and not family and token.text not in ("мз", "мзп")):
        return None
    head = _GOST_HEADS.get(family or "") or (
        catalog().families[family].title if family else text[token.start : name_end]
    )
    tail = text[tail_start:end]
    return Code(head + (tail if tail[0] in " -/®" else f" {tail}"), (token.start, end))


def _another_size(text: str, folded: str, tokens: list[Token], index: int, last: Code) -> Code | None:
    """The 42 of «ROTEX 38 и 42»."""
    token, after = tokens[index], at(tokens, index + 1)
    if token.kind != "number" or not tokens[index - 1].tags & {"and", "or", "from"} or after.kind in ("unit", "number"):
        return None
    head, _, size = last.text.rpartition(" ")
    return Code(f"{head} {text[token.start : token.end]}", (token.start, token.end)) if size.isdecimal() else None


def _tail(folded: str, start: int) -> tuple[int, list[str]]:
    """The end of the code's parts after the name, and their kinds. A number with a unit is the drive's."""
    end = place = start
    parts: list[str] = []
    while len(parts) < _MOST_PARTS and (found := _part().match(folded, place)):
        kind = found.lastgroup or ""
        if kind == "size" and (_is_quantity(folded, found) or "standard" in parts or "climate" in parts):
            break
        if ". " in found[0][: found.start(kind) - place] or (kind == "bore" and "size" not in parts):
            break
        parts.append(kind)
        place = found.end()
        if kind != "word" or not found[kind].startswith(("тип", "разм", "ном", "№", "#")):
            end = place
    return end, parts


def _is_quantity(folded: str, size: re.Match[str]) -> bool:
    after = size.end() + (folded[size.end() : size.end() + 1] == " ")
    if len(size["size"]) == 1 and re.match(r"\d{3}(?!\d)", folded[after : after + 4]) and after > size.end():
        return True
    if re.match(r"пуск|вкл|тыс|раз[ а]", folded[after : after + 4]):
        return True
    unit = units().regex.match(folded, after)
    if unit is None:
        return False
    return len(unit[0]) > 1 and not units().key(unit).endswith("_period")

"""Joins the tokens of one number: «1 450», «двадцать два», «1 1/4"», «0°30′»; and parts what only looks like one."""

import re
from dataclasses import replace

from assistant.reader.measures import HEADS, fits
from assistant.reader.tokens import SPOKEN, Token, at, digits_value
from tools.base import units

_GROUP = re.compile(r"\d{3}(?:[.,]\d+)?")
_INCH_FRACTIONS = (2, 4, 8, 16, 32)
_SPEEDS = ("rpm", "revolutions", "per_minute")
_LABEL_REACH = 8
# An insertion copies the list, so it must not happen all along a long message.
_LATEST_INSERTION = 200


def join(folded: str, tokens: list[Token]) -> list[Token]:
    joined: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if token.unit == "inch" and _is_one_inch(joined, token, at(tokens, index + 1)):
            tokens = [*tokens[:index], Token("number", token.start, token.start, "", value=1), *tokens[index:]]
            token = tokens[index]
        if token.kind != "number":
            joined.append(token)
            index += 1
            continue
        if parts := _two_numbers(joined, token, at(tokens, index + 1)):
            joined += parts
            index += 1
            continue
        value, end = _in_words(tokens, index) if token.tags & SPOKEN else _in_digits(folded, joined, tokens, index)
        value, end = _with_fraction(tokens, value, end)
        value, end, unit = _with_minutes(tokens, value, end)
        number = replace(token, end=tokens[end - 1].end, value=value) if end > index + 1 else token
        joined += [number, Token("unit", number.end, number.end, "", unit=unit)] if unit else [number]
        index = end
    return joined


def _is_one_inch(before: list[Token], token: Token, following: Token) -> bool:
    """«вал дюйм с четвертью», «дюймовый вал»: the unit with no number is one inch."""
    if token.text not in ("дюйм", "дюймовый"):
        return False
    last = at(before, len(before) - 1)
    is_heading = last.text in (",", "(") or following.kind == "number" or following.tags & {"equals", "dash"}
    return last.kind != "number" and not is_heading and len(before) < _LATEST_INSERTION


def _label_heads(before: list[Token]) -> set[str]:
    """The measures named since the last unit or the start of the clause."""
    heads: set[str] = set()
    for token in before[: -_LABEL_REACH - 1 : -1]:
        if token.kind == "unit" or token.tags & {"stop", "comma", "noise"}:
            break
        if token.kind == "word" and not token.known and token is before[-1] and len(token.text) <= 4:
            heads.add("foreign")
        heads |= token.tags & HEADS
        if heads and token.kind == "number":
            break
    return heads


def _is_mislabelled(before: list[Token], unit: Token) -> bool:
    heads = _label_heads(before)
    return bool(heads) and unit.kind == "unit" and not fits(heads, unit.unit)


def _two_numbers(before: list[Token], token: Token, following: Token) -> list[Token]:
    """«валы 40,15 кВт» and «валы 38,42» are lists typed without the space."""
    left, comma, right = token.text.partition(",")
    if not (comma and left.isdecimal() and right.isdecimal() and len(left) > 1 and len(right) > 1 and right[0] != "0"):
        return []
    heads = _label_heads(before)
    is_length = following.kind != "unit" or following.unit == "mm"
    two_shafts = is_length and "shafts" in heads and not heads - {"shafts", "diameter"} and at(before, len(before) - 1)
    shaft_then_duty = not is_length and heads & {"shafts", "diameter"} and _is_mislabelled(before, following)
    if not (shaft_then_duty or (two_shafts and units.agree(float(left), float(right), 0.5))):
        return []
    middle = token.start + len(left)
    return [
        Token("number", token.start, middle, left, value=digits_value(left)),
        Token("mark", middle, middle + 1, ",", frozenset({"comma"})),
        Token("number", middle + 1, token.end, right, value=digits_value(right)),
    ]


def _in_digits(folded: str, before: list[Token], tokens: list[Token], index: int) -> tuple[float, int]:
    token, end, digits = tokens[index], index + 1, tokens[index].text
    if digits.isdecimal() and len(digits) <= 3 and digits[0] != "0":
        while (
            end - index < 4
            and digits.isdecimal()
            and _GROUP.fullmatch(at(tokens, end).text)
            and folded[tokens[end - 1].end : tokens[end].start] == " "
        ):
            digits += tokens[end].text
            end += 1
        if end > index + 1 and _are_thousands(before, token, tokens[index + 1], at(tokens, end)):
            return digits_value(digits), end
    following, after = at(tokens, index + 1), at(tokens, index + 2)
    if following.tags & SPOKEN and following.value >= 1000 and token.value < 1000 and not after.tags & SPOKEN:
        return units.spoken([token.value, following.value]), index + 2
    if following.text in ("к", "k") and following.start == token.end and after.unit in ("rpm", "revolutions"):
        return units.spoken([token.value, 1000]), index + 2
    if following.text == "с" and after.tags & SPOKEN and after.value < 1:
        return _in_words(tokens, index)
    is_spaced_decimal = following.text == "," and after.text in ("5", "2", "75", "55", "37", "25", "1")
    if is_spaced_decimal and token.text.isdecimal() and token.value < 19 and at(tokens, index + 3).unit == "kw":
        last = at(before, len(before) - 1)
        if not _label_heads(before) - {"power"} and last.end < token.start + (last.kind != "word"):
            return digits_value(f"{token.text},{after.text}"), index + 3
    return token.value, index + 1


def _are_thousands(before: list[Token], first: Token, group: Token, unit: Token) -> bool:
    """Not in «вал 48 980 об/мин», «валы 100 110» or «ЦНС 38-44 132 кВт»."""
    if group.text[0] == "0":
        return True
    last, heads, is_short = at(before, len(before) - 1), _label_heads(before), len(first.text) == 1
    if last.end == first.start and (last.kind == "word" or last.text in ("-", "/", "№")):
        is_range = last.kind == "mark" and is_short and at(before, len(before) - 2).value >= 100
        if not is_range and not (last.tags & HEADS and fits(last.tags, unit.unit or "other")):
            return False
    if _is_mislabelled(before, unit) and not (unit.text == "обороты" and heads & {"torque", "power"}):
        # A label that has had its number, or a symbol in the wrong case, says nothing against «1 450 об/мин».
        is_spent = any(each.kind == "number" for each in before[-4:]) and not last.tags & (HEADS | {"equals"})
        is_speed = unit.unit in _SPEEDS and not heads & {"ratio", "factor", "starts"}
        is_speed = is_speed and units.is_motor_speed(digits_value(first.text + group.text))
        is_symbol = last.text == "=" and heads <= {"temperature", "foreign", "speed"}
        if heads & {"shaft", "shafts", "diameter"} and last.tags & {"and", "slash"}:
            return False
        if is_spent and group.text.endswith("00") and unit.unit not in _SPEEDS and not heads & {"shaft", "shafts"}:
            return True
        return is_symbol or (is_short and (is_spent or is_speed or heads <= {"shaft", "shafts"}))
    if is_short:
        return True
    if (heads and heads <= {"shaft", "shafts", "diameter"}) or "starts" in unit.tags:
        return False
    return group.text.endswith("00") or unit.unit not in (*_SPEEDS, "kw", "mm")


def _in_words(tokens: list[Token], index: int) -> tuple[float, int]:
    parts, end = _falling(tokens, index)
    if tokens[index].text == "две" and end == index + 1 and at(tokens, end).tags & SPOKEN and tokens[end].value >= 100:
        # «две девятьсот» leaves out its «тысячи».
        rest, end = _falling(tokens, end)
        parts += [1000, *rest]
    joint, following = at(tokens, end), at(tokens, end + 1)
    if joint.text == "с" and following.tags & SPOKEN and following.value < 1:
        parts, end = [*parts, following.value], end + 2
        if at(tokens, end).tags & SPOKEN and tokens[end].value >= 1000:
            parts, end = [*parts, tokens[end].value], end + 1
        return units.spoken(parts), end
    whole = units.spoken(parts)
    if joint.tags & SPOKEN and joint.value == 0.25:
        return units.fraction(whole, 4), end + 1
    if places := _places(joint):
        return units.scaled(whole, -places), end + 1
    # «пять целых пять десятых», and as it is said: «пять и пять киловатт», «ноль два».
    has_joint = "whole" in joint.tags or joint.text == "и"
    start = end + has_joint + (joint.text != "и" and following.text == "и")
    if at(tokens, start).tags & SPOKEN and (has_joint or whole == 0):
        zeros = int(tokens[start].value == 0 and bool(at(tokens, start + 1).tags & SPOKEN))
        digits, last = _falling(tokens, start + zeros)
        tail, places = units.spoken(digits), _places(at(tokens, last))
        if places or joint.text != "и" or (tail < 10 and at(tokens, last).unit == "kw"):
            shift = places or len(f"{tail:.0f}") + zeros
            return units.spoken([whole, units.scaled(tail, -shift)]) if whole != 1000 else whole, last + bool(places)
    return whole, end


def _places(token: Token) -> int:
    return 1 if "tenths" in token.tags else 2 if "hundredths" in token.tags else 0


def _falling(tokens: list[Token], index: int) -> tuple[list[float], int]:
    """Number words belong together while each is of a lower order: «сорок пять», but not «сорок пятьдесят»."""
    parts, end = [tokens[index].value], index + 1
    while at(tokens, end).tags & SPOKEN and len(parts) < 8:
        last, value = parts[-1], tokens[end].value
        room = 1000 if last >= 1000 else 100 if last >= 100 else 10 if last >= 20 else 0
        if not (1 <= value < room or (value >= 1000 and last < 1000 and value not in parts)):
            break
        parts.append(value)
        end += 1
    return parts, end


def _with_fraction(tokens: list[Token], value: float, end: int) -> tuple[float, int]:
    """Inches: «3/4"», «1 1/4"», «1-1/4"», «1¼"»."""
    if "fraction" in at(tokens, end).tags:
        return units.fraction(tokens[end].value, 1, value), end + 1
    for slash in (end, end + 1, end + 2):
        if at(tokens, slash).text != "/":
            continue
        is_listed = at(tokens, slash + 2).text == "и" and any(t.unit == "inch" for t in tokens[slash : slash + 9])
        if at(tokens, slash + 2).unit == "inch" or is_listed:
            top, bottom = tokens[slash - 1], tokens[slash + 1]
            is_mixed = slash == end + 1 or (slash == end + 2 and tokens[end].text in ("-", "."))
            is_fraction = top.kind == "number" and top.value < bottom.value and bottom.value in _INCH_FRACTIONS
            if is_fraction and (slash == end or is_mixed):
                return units.fraction(top.value, bottom.value, value if is_mixed else 0), slash + 2
    return value, end


def _with_minutes(tokens: list[Token], value: float, end: int) -> tuple[float, int, str]:
    """«0°30′», «1 градус 30 минут», «0°10′30″», and «дюйм с четвертью» after a number."""
    unit, minutes = at(tokens, end).unit, at(tokens, end + 1)
    if unit == "degrees" and minutes.kind == "number" and minutes.value < 60:
        if at(tokens, end + 2).unit in ("arcmin", "minute"):
            has_seconds = at(tokens, end + 3).kind == "number" and at(tokens, end + 4).unit in ("inch", "second")
            seconds = tokens[end + 3].value if has_seconds else 0
            return units.angle_deg(value, minutes.value, seconds), end + (5 if has_seconds else 3), "deg"
        if minutes.start == tokens[end].end and value < 10 and at(tokens, end + 2).kind != "unit":
            return units.angle_deg(value, minutes.value), end + 2, "deg"
    part = at(tokens, end + 2)
    if unit == "inch" and minutes.text == "с" and part.tags & SPOKEN and part.value < 1:
        return units.fraction(part.value, 1, value), end + 3, "inch"
    return value, end, ""

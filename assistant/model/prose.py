"""The guard coming out: the model's prose is shown whole or not at all. What cannot be checked fails."""

import re
import unicodedata
from functools import cache

from assistant.model.facts import TERM, Facts, code_key, figure_kind
from assistant.model.measures import kind_of
from assistant.model.verdicts import SIZE_WORD, is_fair, subjects_of
from assistant.reader import Quantity, Reading, read
from catalog_db import catalog
from tools.base.naming import size_key
from tools.base.numbers import exact
from tools.base.spelling import name_key

_LONGEST = 1500
_MARKUP = re.compile(r"\*\*|`|^#+ +", re.MULTILINE)
_LIST_MARK = re.compile(r"^ *(?:[-*•]|[1-9][.)]) +(?=[^\W\d])", re.MULTILINE)
_STRANGE = re.compile(r"[^\n a-zA-Zа-яА-ЯёЁ0-9α-ωΔØø.,:;!?()«»\"“”„'/%°·×+=−–—…•_²-]|[^\W\d_]\.[a-zA-Z]{2}|\.рф|//")
_SENTENCE_END = re.compile(r"(?<=[.!?…]) +(?=[A-ZА-ЯЁ«•])|\n+")
_ALWAYS_KNOWN = ("ГОСТ", "КПД", "ДВС", "АИР", "ATEX", "DIN", "IEC", "mufta")
# Every form of a number word, for those that the reader has not turned into a figure.
_NUMBER_WORD = re.compile(
    r"\b(?:в|на)?(?:н[оу]л[ьяюе]|ед[ие]ниц[ыеу]?\b|дв(?:а|е(?!р)|у|о[ейи])|тр(?:и\b|и[дн]|ист|[её]х|ем[ся]?|о[ейи])"
    r"|трет[ьи]\b|четыр|четв[её]р|пят(?!н[оа]\b)|шест(?!ер[её]?н)|сем[ьин]|семер|седьм|вос[еь]м|девя[тн]|десят"
    r"|одиннад|сорок|ст[оа]\b|сот(?:[енкыоау]|\b)|тысяч|тыщ|миллион|миллиард|полтор|полутор|половин|пол\b|дюжин"
    r"|пол(?:сот|тин|тонн|метр|миллиметр|градус|год|час|оборот|процент|киловат)|пар[ауые]\b|порядок (?:выше|ниже))"
    r"|\bна порядок|\bу(?:дв|тр)[оа][еия]|\b(?:один|одн(?:а|о|у|ой|ого|ом|им))\b(?! из\b| сторон| и т)",
    re.IGNORECASE,
)
# «Возьмите второй размер» names a size with no digit.
_SIZE_IN_WORDS = re.compile(
    rf"\b(?:перв|втор|трет)\w+ (?:{SIZE_WORD}|исполнени|тип)|{SIZE_WORD}\w* (?:перв|втор|трет)", re.IGNORECASE
)
_AFTER_SIZE_WORD = re.compile(rf"{SIZE_WORD}\w* (?:№ ?)?$", re.IGNORECASE)
_FACTOR_WORD = re.compile(r"(?:коэффициент|кратност|фактор|передаточн|КПД)[^\d]*$|\w ?= ?$", re.IGNORECASE)
_ONE_OF = re.compile(r"од(?:ин|н\w+) из\b", re.IGNORECASE)


def plain(text: str) -> str:
    """Replies are plain text, and models write Markdown."""
    text = re.sub(r"[^\S\n]+", " ", unicodedata.normalize("NFC", text).replace("‑", "-").replace("⋅", "·"))
    lines = _LIST_MARK.sub("• ", _MARKUP.sub("", text)).split("\n")
    return "\n".join(filter(None, map(str.strip, lines)))


def fault(text: str, facts: Facts) -> str:
    """Why `plain` prose cannot be shown, in words fit for the log; empty if it can."""
    if len(text) > _LONGEST:
        return "too long"
    if _STRANGE.search(text) or not re.search("[а-яё]{2}", text):
        return "not plain Russian text"
    return next(filter(None, (_sentence_fault(each, facts) for each in _SENTENCE_END.split(text))), "")


def _sentence_fault(sentence: str, facts: Facts) -> str:
    reading = read(sentence)
    if any(code_key(each.text) not in facts.codes for each in reading.codes):
        return "a code or size that no tool returned"
    families = {each.family for each in subjects_of(sentence, reading, facts)}
    # Whatever has been checked is blanked out; no number or name may be left.
    rest = sentence
    for code in reading.codes:
        rest = _blanked(rest, code.span)
    for term in TERM.finditer(rest):
        if any(map(str.isdigit, term[0])) and name_key(term[0]) in facts.terms:
            rest = _blanked(rest, term.span())
    for quantity in reading.quantities:
        if rest[slice(*quantity.span)].strip():
            if not _is_backed(quantity, sentence, reading, facts, families):
                return "a number that no tool or user gave"
            rest = _blanked(rest, quantity.span)
    if any(map(str.isdigit, rest)) or _NUMBER_WORD.search(rest) or _SIZE_IN_WORDS.search(rest):
        return "a number that cannot be checked"
    if any(_is_name(each) and name_key(each) not in facts.terms | _catalog_terms() for each in TERM.findall(rest)):
        return "a name that no tool returned"
    if not is_fair(sentence, facts):
        return "a verdict that no tool gave"
    return ""


def _blanked(text: str, span: tuple[int, int]) -> str:
    return text[: span[0]] + " " * (span[1] - span[0]) + text[span[1] :]


def _is_backed(quantity: Quantity, sentence: str, reading: Reading, facts: Facts, families: set[str]) -> bool:
    kind, value, before = figure_kind(quantity), quantity.value, sentence[: quantity.span[0]]
    if kind == "degrees":
        kinds = [kind_of(quantity.field)] if quantity.field else ["angle", "temperature"]
        return any(facts.has_figure(each, value, families) for each in kinds)
    if kind == "times":
        # The tools say «вдвое» only of the starting torque; «двукратный запас» would be the model's own sum.
        return "пуск" in sentence.lower() and "запас" not in sentence.lower() and facts.has_figure(kind, value, set())
    if kind != "number":
        return facts.has_figure("speed" if kind == "per_minute" else kind, value, families)
    if _ONE_OF.match(sentence, quantity.span[0]):
        return True
    if _AFTER_SIZE_WORD.search(before):
        owners = facts.sizes.get(size_key(quantity.text), set())
        return bool(owners & families if families else owners)
    if _FACTOR_WORD.search(before) and kind_of(quantity.field or "") == "number":
        return facts.has_figure(kind, value, families)
    # «валы 48 и 42»: the label stands for the unit.
    labelled, stated = reading.values.get(quantity.field or ""), facts.drive.get(quantity.field or "")
    return bool(labelled and labelled.sure and isinstance(stated, float) and exact(stated) == exact(value))


def _is_name(word: str) -> bool:
    """Latin words and abbreviations: other makers' couplings, Roman numerals, numbers in English."""
    return bool(re.search("[a-zA-Z]", word)) or (len(word) > 1 and word.isupper())


@cache
def _catalog_terms() -> frozenset[str]:
    names = [name for each in catalog().families.values() for name in (each.title, each.maker)]
    return frozenset(name_key(word) for name in (*names, *_ALWAYS_KNOWN) for word in TERM.findall(name))

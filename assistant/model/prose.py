"""The guard coming out: the model's prose is shown whole or not at all. What cannot be checked fails."""

import re
import unicodedata
from functools import cache

from assistant.model.facts import TERM, Facts, Named, code_key, figure_kind
from assistant.model.measures import kind_of
from assistant.reader import Quantity, Reading, read
from catalog_db import catalog
from tools.naming import size_key
from tools.numbers import exact
from tools.spelling import name_key

_LONGEST = 1500
_MARKUP = re.compile(r"\*\*|`|^#+ +", re.MULTILINE)
_LIST_MARK = re.compile(r"^ *(?:[-*•]|[1-9][.)]) +(?=[^\W\d])", re.MULTILINE)
_STRANGE = re.compile(r"[^\n a-zA-Zа-яА-ЯёЁ0-9α-ωΔØø.,:;!?()«»\"“”„'/%°·×+=−–—…•_²-]|[^\W\d_]\.[a-zA-Z]{2}|\.рф|//")
_SENTENCE_END = re.compile(r"(?<=[.!?…]) +(?=[A-ZА-ЯЁ«•])|\n+")
_CLAUSE_END = re.compile(r";|,? (?:а|но|зато|однако) ")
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
_SIZE_WORD = r"(?:типо)?(?:размер|габарит|номер)"
# «Возьмите второй размер» names a size with no digit.
_SIZE_IN_WORDS = re.compile(
    rf"\b(?:перв|втор|трет)\w+ (?:{_SIZE_WORD}|исполнени|тип)|{_SIZE_WORD}\w* (?:перв|втор|трет)", re.IGNORECASE
)
_AFTER_SIZE_WORD = re.compile(rf"{_SIZE_WORD}\w* (?:№ ?)?$", re.IGNORECASE)
_FACTOR_WORD = re.compile(r"(?:коэффициент|кратност|фактор|передаточн|КПД)[^\d]*$|\w ?= ?$", re.IGNORECASE)
_ONE_OF = re.compile(r"од(?:ин|н\w+) из\b", re.IGNORECASE)
_VERDICT = re.compile(
    r"\b(?P<not>(?:не|нельзя|вряд ли|едва ли) (?:\w+ )??|не)?"
    r"(?:(?P<fails>слома\w+|разруш(?:ит|ат)ся|перегружен\w*|слаб(?:а|овата)|мала|непригодн\w+|негодн\w+)"
    r"|подход[ия]т|подо(?:йд[её]т|йдут|шл[аи]|ш[её]л)|(?:вы)?держ[иа]т|выдерживает|год[ия]тся|годн\w+|пригодн\w+"
    r"|проход[ия]т|пройд[её]т|прошл[аи]|справ[ия]тся|справляется|потян[еу]т|хват(?:ит|ает)|достаточн[аы]|допустим[оаы]?"
    r"|над[её]жн[аы]|безопасн[оаы]|рекоменду\w+|совету\w+|(?:по)?ставьте|(?:по)?ставить|берите|возьмите|заказывайте"
    r"|(?:можно|можете) (?:\w+ )?(?:брать|взять|использовать|применять|заказывать|эксплуатировать|работать)"
    r"|в норме|в порядке|в допуске|в пределах|вс[её] хорошо|с запасом)\b(?! ли\b)"
    r"(?P<not_after>(?: \w+){0,2} (?:нельзя|не стоит|не следует)\b)?",
    re.IGNORECASE,
)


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
    families = {each.family for each in _subjects(sentence, reading, facts)}
    # Whatever has been checked is blanked out; no number or name may be left.
    rest = sentence
    for code in reading.codes:
        rest = _blanked(rest, code.span)
    for term in TERM.finditer(rest):
        if any(map(str.isdigit, term[0])) and name_key(term[0]) in facts.terms:
            rest = _blanked(rest, term.span())
    for quantity in reading.quantities:
        if rest[slice(*quantity.span)].strip():
            if not _is_backed(quantity, sentence, facts, families):
                return "a number that no tool or user gave"
            rest = _blanked(rest, quantity.span)
    if any(map(str.isdigit, rest)) or _NUMBER_WORD.search(rest) or _SIZE_IN_WORDS.search(rest):
        return "a number that cannot be checked"
    if any(_is_name(each) and name_key(each) not in facts.terms | _catalog_terms() for each in TERM.findall(rest)):
        return "a name that no tool returned"
    if not all(_is_fair(clause, sentence, facts) for clause in _CLAUSE_END.split(sentence)):
        return "a verdict that no tool gave"
    return ""


def _blanked(text: str, span: tuple[int, int]) -> str:
    return text[: span[0]] + " " * (span[1] - span[0]) + text[span[1] :]


def _is_backed(quantity: Quantity, sentence: str, facts: Facts, families: set[str]) -> bool:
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
    stated = facts.drive.get(quantity.field or "")
    return isinstance(stated, float) and exact(stated) == exact(value) and quantity.field != "service_factor"


def _is_name(word: str) -> bool:
    """Latin words and abbreviations: other makers' couplings, Roman numerals, numbers in English."""
    return bool(re.search("[a-zA-Z]", word)) or (len(word) > 1 and word.isupper())


@cache
def _catalog_terms() -> frozenset[str]:
    names = [name for each in catalog().families.values() for name in (each.title, each.maker)]
    return frozenset(name_key(word) for name in (*names, *_ALWAYS_KNOWN) for word in TERM.findall(name))


def _subjects(text: str, reading: Reading, facts: Facts) -> list[Named]:
    """The couplings that a text speaks of. A word such as «упругая» names many families, and so none."""
    found = [facts.codes.get(code_key(each.text), Named("", None)) for each in reading.codes]
    coded = {each.family for each in found}
    for family in (*reading.families, *reading.excluded):
        names = catalog().families[family].names
        if family not in coded and any(name_key(name)[:7] in name_key(text) for name in names):
            found.append(Named(family, facts.families.get(family)))
    return found


def _is_fair(clause: str, sentence: str, facts: Facts) -> bool:
    """A «подходит» or «не выдержит» must be the tools' own answer for that coupling."""
    said = {bool(found["not"] or found["not_after"]) == bool(found["fails"]) for found in _VERDICT.finditer(clause)}
    if not said:
        return True
    subjects = _subjects(clause, read(clause), facts)
    if size := re.search(rf"{_SIZE_WORD}\w* (\d[\d,]*\d|\d)", clause, re.IGNORECASE):
        titles = (catalog().families[each].title for each in facts.sizes.get(size_key(size[1]), ()))
        subjects = [facts.codes.get(code_key(f"{title} {size[1]}"), Named("", None)) for title in titles]
    verdicts = [each.holds for each in subjects or _subjects(sentence, read(sentence), facts)] or facts.verdicts
    return set(verdicts) == said and len(said) == 1

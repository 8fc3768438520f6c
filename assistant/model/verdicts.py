"""A «подходит» or «не выдержит» in the model's prose must be the tools' own answer for that coupling."""

import re

from assistant.model.facts import Facts, Named, code_key
from assistant.reader import Reading, read
from catalog_db import catalog
from tools.base.naming import size_key
from tools.base.spelling import name_key

SIZE_WORD = r"(?:типо)?(?:размер|габарит|номер)"
_CLAUSE_END = re.compile(r";|,? (?:а|но|зато|однако) ")
_VERDICT = re.compile(
    r"\b(?P<not>(?:не|нельзя|вряд ли|едва ли) (?:\w+ )??|не)?"
    r"(?:(?P<fails>слома\w+|разруш(?:ит|ат)ся|перегружен\w*|слаб(?:а|овата)|мала|непригодн\w+|негодн\w+)"
    r"|подход[ия]т|подо(?:йд[её]т|йдут|шл[аи]|ш[её]л)|(?:вы)?держ[иа]т|выдерживает|год[ия]тся|годн\w+|пригодн\w+"
    r"|проход[ия]т|пройд[её]т|прошл[аи]|справ[ия]тся|справляется|потян[еу]т|хват(?:ит|ает)|достаточн[аы]|допустим[оаы]?"
    r"|над[её]жн[аы]|безопасн[оаы]|рекоменду\w+|совету\w+|(?:по)?ставьте|(?:по)?ставить|берите|возьмите|заказывайте"
    r"|(?:можно|можете) (?:\w+ )?(?:брать|взять|использовать|применять|заказывать|эксплуатировать|работать)"
    r"|(?:лучш|отличн|идеальн|хорош|правильн|оптимальн|подходящ)\w+ (?:выбор|вариант|решение)|лучше(?= (?-i:[A-ZА-Я]))"
    r"|в норме|в порядке|в допуске|в пределах|вс[её] хорошо|с запасом)\b(?! ли\b)"
    r"(?P<not_after>(?: \w+){0,2} (?:нельзя|не стоит|не следует)\b)?",
    re.IGNORECASE,
)


def subjects_of(text: str, reading: Reading, facts: Facts) -> list[Named]:
    """The couplings that a text speaks of. A word such as «упругая» names many families, and so none."""
    found = [facts.codes.get(code_key(each.text), Named("", None)) for each in reading.codes]
    coded = {each.family for each in found}
    for family in (*reading.families, *reading.excluded):
        names = catalog().families[family].names
        if family not in coded and any(name_key(name)[:7] in name_key(text) for name in names):
            found.append(Named(family, facts.families.get(family)))
    return found


def is_fair(sentence: str, facts: Facts) -> bool:
    return all(_is_fair_clause(clause, sentence, facts) for clause in _CLAUSE_END.split(sentence))


def _is_fair_clause(clause: str, sentence: str, facts: Facts) -> bool:
    said = {bool(found["not"] or found["not_after"]) == bool(found["fails"]) for found in _VERDICT.finditer(clause)}
    if not said:
        return True
    subjects = subjects_of(clause, read(clause), facts)
    if size := re.search(rf"{SIZE_WORD}\w* (\d[\d,]*\d|\d)", clause, re.IGNORECASE):
        titles = (catalog().families[each].title for each in facts.sizes.get(size_key(size[1]), ()))
        subjects = [facts.codes.get(code_key(f"{title} {size[1]}"), Named("", None)) for title in titles]
    verdicts = [each.holds for each in subjects or subjects_of(sentence, read(sentence), facts)] or facts.verdicts
    return set(verdicts) == said and len(said) == 1

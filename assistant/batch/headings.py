"""What one column's heading means. Every word of it must be known, so that «Мощность освещения» is nobody's power."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from assistant.batch.spelled_units import OWN_UNITS, kind_of, takes, unit_named
from assistant.reader.spelling import LOOK_ALIKES, fold
from tools.drive.fields import FIELDS, Drive

Tags = frozenset[str]

# The roles that are no fields of the drive.
ROLES = {
    "shafts": "валы",
    "code": "установленная муфта",
    "family": "семейство муфт",
    "climate": "климатическое исполнение",
    "text": "описание привода",
    "name": "название",
    "note": "примечание",
    "position": "позиция",
    "power_or_speed": "мощность или частота вращения",
    "torque_or_temperature": "момент или температура",
}
_FIELD_OF_ROLE = {"shafts": "shaft1_mm"}
_MEASURE_OF_KIND = {
    "power": "power",
    "speed": "speed",
    "per_minute": "speed",
    "torque": "torque",
    "temperature": "temperature",
    "daily_hours": "day",
}
_WORD = re.compile(r"[^\W\d_]+|\d+|[%№]")
_UNIT_START = re.compile(r"^|(?<=[ ,(\[_/:])|(?=[°%/])")
_FOOTNOTE = re.compile(r"[\s*:]+$")
_BROKEN_WORD = re.compile(r"(?<=[а-я]{2})- ?(?=[а-я]{2})")
# A column like these may well bear on the choice, so leaving it out deserves a remark in each row.
_NEAR = {
    r"(?:момент|оборот|частот|вал).*(?:выход|тихоход)|(?:выходн|тихоход).*(?:момент|оборот|частот|вал)": (
        "для муфты после редуктора назовите столбцы «Момент», «Обороты» и «Вал» или добавьте «Место муфты»"
    ),
    r"^(?!.*(?:длин|высот|материал))(?=.*\bвал)(?=.*(?:[ø⌀∅]|диам|\bd|мм))": "неясно, чей это вал",
    r"тормоз": "у тормоза нужны «Марка тормоза», «Тормозной шкив», «Тормозной диск, мм» или «Тормозной момент»",
    r"^(?:температур|мощност|момент|оборот)": "в заголовке есть незнакомые слова",
}
_LONGEST = 120
_LONGEST_PHRASE = 3


class Meaning(NamedTuple):
    """With no `role` the heading is not understood; `cause` says why, where it nearly was."""

    role: str = ""
    unit: str = ""
    second_choice: bool = False
    tags: Tags = frozenset()
    cause: str = ""

    @property
    def field(self) -> str:
        """The field of the drive whose unit and limits hold for the column's numbers, if it has numbers."""
        name = _FIELD_OF_ROLE.get(self.role, self.role)
        return name if name in OWN_UNITS else ""


class _Rule(NamedTuple):
    role: str
    needs: list[Tags]
    allows: Tags


def role_title(role: str) -> str:
    return ROLES.get(role) or FIELDS[role].title[0].lower() + FIELDS[role].title[1:]


def _table(name: str) -> Iterator[list[str]]:
    text = (Path(__file__).with_name("vocabulary") / f"{name}.txt").read_text(encoding="utf-8")
    return ([part.strip() for part in line.split("|")] for line in text.splitlines() if line and line[0] != "#")


@cache
def _words() -> dict[str, Tags]:
    return {
        word.strip().translate(LOOK_ALIKES): frozenset(tags.split()) - {"-"}
        for tags, words in _table("words")
        for word in words.split(";")
    }


@cache
def _rules() -> list[_Rule]:
    return [
        _Rule(role, [frozenset(each.strip().split("+")) for each in needs.split(";")], frozenset(allows.split()))
        for role, needs, allows in _table("columns")
    ]


@cache
def _exact() -> dict[str, Meaning]:
    """A field's own name or title, as the API and the page have them."""
    return {
        " ".join(_WORD.findall(fold(text))): Meaning(name, OWN_UNITS.get(name, ""))
        for name, info in Drive.model_fields.items()
        for text in (name, str(info.title))
        if text != "Тип двигателя"
    }


def _tags(name: str) -> Tags | None:
    words, known = _WORD.findall(fold(name)), _words()
    tags: set[str] = set()
    while words:
        phrases = ((" ".join(words[:count]), count) for count in range(_LONGEST_PHRASE, 0, -1))
        beginnings = ((words[0][:length] + "*", 1) for length in range(len(words[0]), 2, -1))
        key, count = next((each for each in (*phrases, *beginnings) if each[0] in known), ("", 0))
        if not key:
            return None
        tags |= known[key]
        del words[:count]
    return frozenset(tags)


def _splits(title: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to take a unit out of the title: the rest, the unit, and whether it was set off. Last, no unit.

    The search goes from the end, since «Обороты» of «Обороты, об/с» spells a unit too.
    """
    starts = [found.start() for found in _UNIT_START.finditer(title)]
    ends = [len(title), *(found.start() for found in re.finditer(r"[ ,:)\]]", title))]
    spans = [(start, end) for end in sorted(ends, reverse=True) for start in starts if 0 < end - start < 30]
    for start, end in spans:
        spelled = title[start:end]
        # A letter alone is a symbol unless a comma or a bracket sets it off: «Частота n» is not in newtons.
        is_set_off = title[:start].rstrip()[-1:] in (",", "(", "[") and start > 0
        if (len(spelled) > 1 or is_set_off or not spelled.isalpha()) and (unit := unit_named(spelled)):
            yield f"{title[:start]} {title[end:]}", unit, is_set_off
    yield title, "", False


def _by_rules(tags: Tags, unit: str) -> Meaning:
    if "omega" in tags and unit == "per_second":
        unit = "rad_s"
    if (unit == "per_second" and tags & {"n", "speed", "frequency"}) or ("omega" in tags and not unit):
        return Meaning(cause="неясно, рад/с это или об/с; напишите единицу в заголовке")
    measure = _MEASURE_OF_KIND.get(kind_of(unit)) or ("temperature" if unit == "degrees" and "t" in tags else "")
    if unit == "per_day_period" and "hours" in tags:
        measure = "day"
    for stated in (tags, tags | {measure}) if measure else (tags,):
        for rule in _rules():
            if any(needs <= stated <= needs | rule.allows for needs in rule.needs):
                meaning = Meaning(rule.role.rstrip("?"), unit, rule.role.endswith("?"), stated)
                if not unit or takes(meaning.field, unit):
                    return meaning
    return Meaning()


@lru_cache(maxsize=4096)
def read_heading(title: str) -> Meaning:
    """
    >>> [read_heading(each)[:2] for each in ("N, Вт", "N, об/мин", "t, °C", "Вал насоса (дюймы)", "Цех")]
    [('power_kw', 'w'), ('speed_rpm', 'rpm'), ('temperature_c', 'celsius'), ('shaft2_mm', 'inch'), ('', '')]
    """
    title = _FOOTNOTE.sub("", title)
    if not title or len(title) > _LONGEST:
        return Meaning()
    if found := _exact().get(" ".join(_WORD.findall(fold(title)))):
        return found
    for spelling in dict.fromkeys((title, _BROKEN_WORD.sub("", title))):
        for name, unit, is_set_off in _splits(spelling):
            if (tags := _tags(name)) is None:
                continue
            meaning = _by_rules(tags, unit)
            if meaning.role or meaning.cause:
                return meaning
            if is_set_off:
                # «Мощность, кВА» is nearly ours; «U, В» is plainly not.
                is_named = len(name.strip(" ,([])")) > 2 and _by_rules(tags, "").field
                return Meaning(cause="единица не подходит к этой величине" if is_named else "")
    name, comma, _ = title.rpartition(",")
    is_ours = comma and (tags := _tags(name)) and _by_rules(tags, "").field
    if is_ours:
        return Meaning(cause="после запятой стоит незнакомая единица")
    return Meaning(cause=next((cause for words, cause in _NEAR.items() if re.search(words, title.lower())), ""))

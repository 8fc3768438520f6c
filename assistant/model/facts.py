"""What a reply may mention: the figures, couplings and words that this turn's tools gave and that the user stated."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from assistant.model.coupling_guard import parsed
from assistant.model.measures import is_number, kind_of
from assistant.reader import Quantity, read
from catalog_db import catalog
from tools.base.errors import InputError
from tools.base.naming import size_text
from tools.base.numbers import exact, rounded
from tools.base.spelling import fold, name_key

CodeKey = tuple[str, ...]
# A word or a designation: «ROTEX», «S_t», «АИР112М4», «ГОСТ 21424-93», «92 ShA».
TERM = re.compile(r"(?:ГОСТ|DIN|ISO)(?: Р)? ?\d+(?:-\d+)?|\d\d ?Sh[AD]\b|[^\W\d_]\w*", re.IGNORECASE)
_CODE_PART = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_Ø]+")
_CODE_TAIL = re.compile(r"(?: ?(?:УХЛ|У|Т) ?\d)?(?: ГОСТ .*)?$")
_OWN_UNIT = re.compile(r"[\d\s.,+−-]+")
# The digits of a field's name, or of a quoted hub's, are no figure.
_NAME = re.compile(r"^[a-z][a-z\d]*_\w+$|«\w{1,4}»")
_CACHED = 2048
_LISTS_SHOWN_IN_PART = ("candidates", "slower", "refused", "items", "families")


def code_key(text: str) -> CodeKey:
    """
    >>> code_key("gearex fa20 Ø70 Ø65") == code_key("GEAREX FA 20 Ø70 Ø65")
    True
    """
    return tuple(part.replace(",", ".") for part in _CODE_PART.findall(fold(text)))


def figure_kind(quantity: Quantity) -> str:
    """A unit that the reader does not convert, such as volts or kilograms, has to be the same in spelling."""
    unit = name_key(_OWN_UNIT.sub("", quantity.text))
    is_mass = quantity.kind == "force" and not re.search("H|N|C|F", unit)
    return f"other:{unit}" if quantity.kind == "other" or is_mass else quantity.kind


@dataclass(frozen=True, slots=True)
class Named:
    """`holds` is None where no tool gave a plain yes or no."""

    family: str
    holds: bool | None


@dataclass(slots=True)
class Facts:
    """A figure belongs to the families in whose records it stands; to the family "" if it is the whole drive's."""

    drive: Mapping[str, object] = field(default_factory=dict)
    figures: dict[tuple[str, str], set[str]] = field(default_factory=dict)
    codes: dict[CodeKey, Named] = field(default_factory=dict)
    sizes: dict[str, set[str]] = field(default_factory=dict)
    families: dict[str, bool | None] = field(default_factory=dict)
    verdicts: list[bool | None] = field(default_factory=list)
    terms: set[str] = field(default_factory=set)

    def add_figure(self, kind: str, value: float, family: str = "") -> None:
        for text in {exact(value), rounded(value) if value > 0 else exact(value)}:
            self.figures.setdefault((kind, text), set()).add(family)

    def has_figure(self, kind: str, value: float, families: set[str]) -> bool:
        owners = self.figures.get((kind, exact(value)), set())
        return bool(owners & {"", *families} if families else owners)

    def add_text(self, text: str, family: str = "") -> None:
        self.terms |= _terms_in(text)
        for kind, value in _figures_in(text):
            self.add_figure(kind, value, family)

    def add_drive(self, drive: Mapping[str, object]) -> None:
        self.drive = drive
        self._walk(dict(drive), "", "", "")

    def add_output(self, output: dict[str, Any], shown: str) -> None:
        """Of a long list only what `shown` names counts: among twenty couplings almost any figure could be found."""
        if "verdict" in output or "candidates" in output:
            best = output if "verdict" in output else next(iter(output["candidates"]), {"verdict": "fail"})
            self.verdicts.append(_holds(best))
        for each in output.get("refused", ()):
            self.families[each["family"]] = False
        for each in output.get("candidates", ()):
            self.families[each["family"]] = _holds(each)
        for row in output.get("rows", ()):
            for coupling, text in zip(output["couplings"], row["texts"], strict=True):
                self.add_text(text, coupling["family"])
        self._walk(output, "", "", shown)

    def _walk(self, value: Any, key: str, family: str, shown: str) -> None:
        if isinstance(value, dict):
            family = self._record(value, family)
            for name, each in value.items():
                if name in _LISTS_SHOWN_IN_PART:
                    each = [one for one in each if _is_shown(one, shown)]
                if name not in ("columns", "rows", "substitution"):
                    self._walk(each, name, family, shown)
        elif isinstance(value, list):
            for each in value:
                self._walk(each, key, family, shown)
        elif isinstance(value, str):
            self.add_text(value, family)
        elif is_number(value) and key.endswith("_kg"):
            self.add_text(f"{exact(value)} кг", family)
        elif is_number(value) and (kind_of(key) != "number" or key.endswith(("_factor", "_ratio", "efficiency"))):
            self.add_figure(kind_of(key), value, family)

    def _record(self, record: dict[str, Any], family: str) -> str:
        """Notes the coupling or the factor that a record is; returns the family that its figures belong to."""
        if record.get("unit") == "" and is_number(record.get("value")):
            self.add_figure("number", record["value"], family)
        if "name" not in record or not record.keys() & {"size", "order_code"}:
            return family
        own = record.get("family") or record.get("coupling", {}).get("family", "")
        holds = _holds(record)
        for text in filter(None, (record["name"], record.get("order_code"), record.get("designation"))):
            self._add_code(text, Named(own, holds))
        if own:
            self.families[own] = holds if holds is not None else self.families.get(own)
            self._add_size(own, record.get("size") or _size_in(record["name"]), holds)
            self._add_size(own, (record.get("below") or {}).get("size"), holds=False)
        # A check's own record also holds the drive, which is everyone's.
        return family if "inputs" in record else own

    def _add_size(self, family: str, size: str | None, holds: bool | None) -> None:
        if size is not None:
            found = catalog().families[family]
            self.sizes.setdefault(size, set()).add(family)
            self._add_code(f"{found.title} {size_text(found, size)}", Named(family, holds))

    def _add_code(self, text: str, named: Named) -> None:
        for key in _code_keys(text):
            earlier = self.codes.get(key)
            if earlier is None or earlier.holds is None or named.holds is False:
                self.codes[key] = named


# Most of the tools' sentences are the same from turn to turn.
@lru_cache(_CACHED)
def _terms_in(text: str) -> frozenset[str]:
    return frozenset(map(name_key, TERM.findall(text)))


@lru_cache(_CACHED)
def _figures_in(text: str) -> list[tuple[str, float]]:
    """A number with no unit means nothing outside its sentence, so it is not taken."""
    if not any(map(str.isdigit, text)) and "вдвое" not in text:
        return []
    found = [each for each in read(_NAME.sub(" ", text)).quantities if each.kind != "number"]
    return [("angle" if each.kind == "degrees" else figure_kind(each), each.value) for each in found]


@lru_cache(_CACHED)
def _code_keys(text: str) -> list[CodeKey]:
    """As the reader would find it in a sentence; a GOST code also without its standard and its climate."""
    codes = [each.text for each in read(text).codes[:1]]
    return [code_key(form) for code in codes for form in (code, code.partition(" ГОСТ")[0], _CODE_TAIL.sub("", code))]


def _size_in(name: str) -> str | None:
    try:
        return str(parsed(name)["size"])
    except InputError:
        return None


def _is_shown(record: dict[str, Any], shown: str) -> bool:
    return any(record.get(name) and record[name] in shown for name in ("order_code", "name", "title"))


def _holds(record: dict[str, Any]) -> bool | None:
    if "reason" in record:
        return False
    if any(each.get("verdict") == "fail" and not each["advisory"] for each in record.get("checks", ())):
        return False
    return {"pass": True, "ok": True, "fail": False}.get(record.get("verdict") or record.get("status", ""))

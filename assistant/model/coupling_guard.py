"""The guard going in, for couplings: a code, a size or a make is the user's or a tool's, never the model's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from assistant.model.drive_guard import Given
from assistant.model.measures import is_number, kind_of, restates, value_for
from assistant.model.rejection import RejectionError
from assistant.model.stated import Stated
from assistant.reader import read
from tools.api import registry
from tools.api.parse_order_code import parse_order_code
from tools.base.errors import InputError
from tools.base.naming import find_family, size_key
from tools.base.spelling import name_key
from tools.codes.fields import CodeFields

Fields = dict[str, Any]
_MAKE = ("variant", "hub_option", "design1", "design2", "climate", "hub1", "hub2")
_BORES = {"bore1_mm": "shaft1_mm", "bore2_mm": "shaft2_mm"}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_PART = re.compile(r"\d+(?:\.\d+)?|[A-Z]+")
_GIVEN = {"torque": ("torque_nm", "design_torque_nm", "rated_torque_nm"), "speed": ("speed_rpm",)}


def parsed(code: str) -> Fields:
    """A code's fields, so that its spelling does not matter. Raises `InputError`."""
    return parse_order_code.call({"code": code}).model_dump(include=set(CodeFields.model_fields))


@lru_cache(1024)
def _parsed_or_empty(code: str) -> Fields:
    try:
        return parsed(code)
    except InputError:
        return {}


def couplings_in(value: Any) -> Iterator[dict[str, Any]]:
    """Every record of a tool's output that names a coupling."""
    if isinstance(value, dict):
        if "name" in value and value.keys() & {"size", "order_code"} and "reason" not in value:
            yield value
        value = [each for name, each in value.items() if name not in ("steps", "checks", "parts", "columns")]
    for each in value if isinstance(value, list) else ():
        yield from couplings_in(each)


@dataclass(slots=True)
class Couplings:
    """`others` are the codes and names that the tools gave in this turn, and that the user wrote in earlier ones."""

    stated: Stated
    others: list[str]

    @classmethod
    def of(cls, stated: Stated) -> "Couplings":
        return cls(stated, [each.text for text in stated.texts[1:] for each in read(text).codes])

    def add(self, output: dict[str, Any]) -> None:
        for each in couplings_in(output):
            self.others += filter(None, (each.get("order_code"), each["name"]))

    def check_code(self, code: str) -> str:
        """The same coupling in the user's or a tool's spelling: the model's own text goes no further."""
        fields = parsed(code)
        own, others = _of_size(self.stated.codes, fields), _of_size(self.others, fields)
        for known in (own, others):
            # «ROTEX 38» for «ROTEX 38 98 ShA» would otherwise be checked with the standard spider.
            shortened = [each for each in known if _parts(code) <= _parts(each)]
            if same := [each for each in known if known[each] == fields] or shortened:
                return same[0]
            if own and self.stated.reading.codes and fields not in others.values():
                raise RejectionError("changed", "code", next(iter(own)))
        if fields["family"] in self._families() and _numbers(code) <= self._bare_numbers():
            found = parse_order_code.call({"code": code})
            return found.order_code or found.name
        raise RejectionError("unknown_code", "code")

    def check_fields(self, tool: str, arguments: Fields, given: Given) -> Fields:
        """For the tools that take a coupling in parts. The parts of the user's own code are put back."""
        family = find_family(arguments["family"]).id if "family" in arguments else None
        wanted = {"family": family, "size": arguments.get("size", "")}
        same = list(_of_size([*self.stated.codes, *self.others], wanted).values())
        is_said = family in self._families() and _numbers(wanted["size"]) <= self._bare_numbers(with_torques=True)
        if wanted["size"] and not (same or (is_said and _numbers(wanted["size"]))):
            raise RejectionError("unknown_code", "size")
        pinned = self._pinned(tool, next(iter(_of_size(self.stated.codes, wanted).values()), {}))
        for name, value in arguments.items():
            if name in pinned and not _agree(value, pinned[name]):
                raise RejectionError("changed", name, pinned[name])
            if name in pinned or any(_agree(value, each.get(name)) for each in same):
                continue
            # Any variant may be looked up: the catalog's row says which one it is.
            if name in _MAKE and tool != "lookup_catalog":
                raise RejectionError("invented", name)
            if is_number(value):
                arguments = arguments | {name: check_figure(name, value, self.stated, given)}
        # The tools read «2 (38/45)» as size 2, so a bracket could carry anything.
        return arguments | pinned | ({"size": size_key(wanted["size"])} if wanted["size"] else {})

    def _pinned(self, tool: str, own: Fields) -> Fields:
        if tool == "lookup_catalog":
            return {}
        pinned = {name: own.get(name) for name in (*_BORES, "gap_mm")}
        typed = name_key(" ".join(self.stated.codes))
        # A code's fields also hold the defaults of what it left out; a code with its bores leaves out nothing.
        pinned |= {name: own[name] for name in _MAKE if own and (own["bore1_mm"] or name_key(str(own[name])) in typed)}
        pinned |= {name: value for name, value in self.stated.reading.options.items() if name in _MAKE}
        said = self.stated.reading.drive
        if shafts := {bore: said[shaft] for bore, shaft in _BORES.items() if shaft in said}:
            pinned |= {"bore2_mm": None, "hub1": None, "hub2": None} | shafts
        pinned["gap_mm"] = said.get("gap_mm", pinned["gap_mm"])
        fields = registry.TOOLS[tool].input.model_fields
        return {name: value for name, value in pinned.items() if value is not None and name in fields}

    def _families(self) -> list[str]:
        return [*self.stated.reading.families, *self.stated.options.get("families", [])]

    def _bare_numbers(self, *, with_torques: bool = False) -> set[float]:
        """A GOST size is its rated torque, and people give it with the unit."""
        reading = self.stated.reading
        numbers = {each.value for each in self.stated.free if each.kind == "number"}
        torques = {each.value for each in reading.quantities if each.kind == "torque" and with_torques}
        return numbers | torques | _numbers(str(reading.options.get("size", "")))


def check_figure(name: str, value: float, stated: Stated, given: Given) -> float:
    """A number that is no part of the drive, such as a bore or a filter of the catalog."""
    kind = kind_of(name)
    known: list[Any] = [value_for(name, each) for each in stated.free]
    # The reader has no field for these, so it takes them for the drive's or for none of ours.
    known += [each.value for each in stated.reading.quantities if each.kind == kind and not name.startswith("bore")]
    known += [each.value for each in stated.reading.quantities if name == "pin_count" and "пал" in each.text.lower()]
    drive = stated.memory.stated()
    if name.startswith("bore"):
        known += [*(drive.get(shaft) for shaft in _BORES.values()), *given.get("bore_mm", ())]
    elif kind in _GIVEN:
        known += [drive.get(_GIVEN[kind][0]), *(each for key in _GIVEN[kind] for each in given.get(key, ()))]
    else:
        known += [drive.get(name), *given.get(name, ())]
    for each in known:
        if each is not None and restates(value, each):
            return value if isinstance(value, int) and value == each else float(each)
    raise RejectionError("invented", name)


def _numbers(text: str) -> set[float]:
    return {float(each.replace(",", ".")) for each in _NUMBER.findall(text)}


def _parts(code: str) -> set[str]:
    """Its numbers and Latin words: a GOST coupling's name has many spellings, and its numbers say the rest."""
    return set(_PART.findall(code.upper().replace(",", ".")))


def _of_size(codes: list[str], wanted: Fields) -> dict[str, Fields]:
    found = {code: _parsed_or_empty(code) for code in codes}
    key = wanted["family"], size_key(wanted["size"])
    return {code: each for code, each in found.items() if each and (each["family"], size_key(each["size"])) == key}


def _agree(value: Any, known: Any) -> bool:
    if is_number(value) and is_number(known):
        return restates(value, known)
    return known is not None and name_key(str(value)) == name_key(str(known))

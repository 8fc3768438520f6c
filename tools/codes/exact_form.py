"""Reads a code that follows its family's template to the letter, whatever a user's own family calls its sizes."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from catalog_db.family import Family
from tools.base.spelling import fold

_NUMBER = r"\d+(?:[.,]\d+)?(?![\d.,])"
_FIELDS = {"option": "hub_option", "bore1": "bore1_mm", "bore2": "bore2_mm", "gap": "gap_mm", "dbse": "gap_mm"}


@cache
def _reader(family: Family) -> Callable[[str], dict[str, Any] | None]:
    hubs = {fold(hub.name): hub.name for each in family.couplings for hub in each.hubs if hub.name}
    words = {
        "size": {fold(item.size): item.size for item in family.items},
        "variant": {fold(each.code): each.id for each in family.variants.values() if not each.is_own_type},
        "option": {fold(each.code): each.id for each in family.options.values() if each.code},
        "hub1": hubs,
        "hub2": hubs,
    }
    slots = {name: f"(?P<{name}>{'|'.join(map(re.escape, known)) or '(?!)'})(?!\\d)" for name, known in words.items()}
    slots |= {name: f"Ø(?P<{name}>{_NUMBER})" for name in ("bore1", "bore2")}
    slots |= {"gap": f"(?P<gap>{_NUMBER})", "dbse": f"DBSE (?P<dbse>{_NUMBER})"}
    parts, seen = [], set()
    for index, part in enumerate(re.split(r"\{(\w+)\}", family.code)):
        if index % 2:
            slot = f"(?P={part})" if part in seen else slots[part]
            parts.append(slot if part == "size" else f"(?:{slot})?")
            seen.add(part)
        else:
            parts.append(" ?".join(map(re.escape, fold(f"|{part}|")[1:-1].split(" "))))
    pattern = re.compile("".join(parts))

    def read(text: str) -> dict[str, Any] | None:
        match = pattern.fullmatch(text)
        if match is None:
            return None
        found = {name: value for name, value in match.groupdict().items() if value}
        return {"family": family.id} | {
            _FIELDS.get(name, name): words[name][value] if name in words else float(value.replace(",", "."))
            for name, value in found.items()
        }

    return read


def read(family: Family, text: str) -> dict[str, Any] | None:
    """Only a code with both bores counts as exact; a shorter one is left to the tolerant reader."""
    fields = None if family.designs else _reader(family)(text)
    return fields if fields and fields.keys() >= {"bore1_mm", "bore2_mm"} else None

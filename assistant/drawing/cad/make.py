"""From a query to a finished file."""

import re
from dataclasses import dataclass
from importlib import import_module

from assistant.apart import run_apart
from assistant.drawing.cad.notes import gaps_in
from assistant.drawing.cad.query import MEDIA_TYPES, STEP_ADVICE, DrawQuery, Format, has_step
from assistant.drawing.paper.stamp import Stamp, given_in, with_noun
from tools.base.errors import InputError
from tools.base.numbers import shown
from tools.codes.reading import read_order
from tools.explain.outline import Outline, outline_of
from tools.rules.geometry import needs_spacer


@dataclass(frozen=True, slots=True)
class Drawing:
    """`filename` is plain ASCII. `remarks` say what the code left out, and what the catalog does not give."""

    content: bytes
    media_type: str
    filename: str
    subject: str
    remarks: tuple[str, ...]


def make_drawing(query: DrawQuery, *, apart: bool = False) -> Drawing:
    """Raises `InputError`. With `apart` it is written in a process of its own, as STEP always is."""
    outline = read_outline(query)
    size = outline.dimensions
    if not (size.outer_diameter_mm or size.length_mm or any(hub.bore_mm for hub in outline.hubs)):
        message = f"{outline.name}: в каталоге нет её размеров. С отверстиями в коде будут начерчены хотя бы они."
        raise InputError("code", message)
    if query.format == "step":
        if not has_step():
            raise InputError("format", STEP_ADVICE)
        if not (size.outer_diameter_mm and size.length_mm):
            lacking = "длины" if size.outer_diameter_mm else "наружного диаметра"
            raise InputError("code", f"{outline.name}: в каталоге нет {lacking}, и габаритную модель построить нельзя.")
    stamp = Stamp(
        with_noun(outline.name), "Габаритный чертёж", given_in(query), shown(size.mass_kg) if size.mass_kg else ""
    )
    task = outline, stamp, query.format
    # OpenCascade prints to standard output, which is the caller's.
    content = run_apart(_write, *task) if apart or query.format == "step" else _write(*task)
    bores = "-".join(f"{hub.bore_mm:g}" for hub in outline.hubs if hub.bore_mm)
    stem = re.sub(r"[^A-Za-z0-9]+", "-", f"mufta-{outline.family}-{outline.size}-{bores}").strip("-")
    subject, remarks = outline.order_code or outline.name, (*outline.remarks, *gaps_in(outline))
    return Drawing(content, MEDIA_TYPES[query.format], f"{stem}.{query.format}", subject, remarks)


def read_outline(query: DrawQuery) -> Outline:
    given: dict[str, object] = {"hub_option": query.hub_option} if query.hub_option else {}
    order = read_order(query.code, given)
    lacks_gap = needs_spacer(order.coupling.item.variant) and order.gap_mm is None
    if query.gap_mm and (lacks_gap or query.gap_mm != order.bridge(order.seats).gap_mm):
        return outline_of(read_order(query.code, given | {"gap_mm": query.gap_mm}))
    if lacks_gap:
        message = "Чтобы начертить муфту со вставкой, нужно расстояние между торцами валов."
        raise InputError("gap_mm", message, missing=("gap_mm",))
    return outline_of(order)


def _write(outline: Outline, stamp: Stamp, kind: Format) -> bytes:
    # Each writer's library is heavy, so only the one in use is loaded.
    try:
        writer = import_module(f"{__package__}.{kind}")
    except ImportError as error:
        if kind != "step":
            raise
        advice = "В Debian и Ubuntu ему нужен пакет libgl1."
        raise InputError("format", f"Дополнение cad установлено, но не загружается: {error}. {advice}") from None
    return bytes(writer.write(outline, stamp))

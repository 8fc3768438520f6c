"""One measured figure against one limit of the catalog."""

import math
from typing import Literal

from tools.base.numbers import within

Place = Literal["above", "below", "inside"]


def is_worn_out(backlash_mm: float, limit_mm: float) -> bool:
    """An element is replaced at the limit, not past it."""
    return within(limit_mm, backlash_mm)


def gap_excess_mm(gap_mm: float, nominal_mm: float) -> float:
    return gap_mm - nominal_mm


def radial_room_mm(axis_to_frame_mm: float, diameter_mm: float) -> float:
    return axis_to_frame_mm - diameter_mm / 2


def is_allowed(figure: float, largest: float) -> bool:
    """For a bore or a speed."""
    return within(figure, largest)


def rim_speed_ms(diameter_mm: float, speed_rpm: float) -> float:
    return math.pi * diameter_mm * speed_rpm / 60_000


def needs_balancing(rim_ms: float, limit_ms: float) -> bool:
    return not within(rim_ms, limit_ms)


def place_in_range(asked_c: float, lowest_c: float | None, highest_c: float | None) -> Place | None:
    """One known end can refuse a temperature; only both can accept it."""
    if highest_c is not None and asked_c > highest_c:
        return "above"
    if lowest_c is not None and asked_c < lowest_c:
        return "below"
    return None if lowest_c is None or highest_c is None else "inside"

"""Where nothing fits: the stated conditions of which each alone stands in the way."""

from collections.abc import Callable, Iterator

from tools.drive.fields import Drive
from tools.engine.search import Found

# Conditions that a maker may meet in a version that no catalog here lists. The load is never one of them.
CONDITIONS = {
    "temperature": ("temperature_c", "temperature_min_c", "temperature_max_c"),
    "gap": ("gap_mm", "spacer"),
    "atex": ("atex",),
    "vertical": ("vertical",),
    "brake": ("brake", "brake_drum", "brake_drum_mm", "brake_disc_mm"),
    "room": ("max_diameter_mm", "max_length_mm"),
    "misalignment": ("radial_mm", "angular_deg", "axial_mm"),
}


def obstacles(drive: Drive, best_for: Callable[[Drive], Found | None]) -> Iterator[tuple[str, Found]]:
    """Each with the coupling that meets all the rest."""
    for name, fields in CONDITIONS.items():
        is_stated = any(getattr(drive, each) is not None for each in fields)
        if is_stated and (found := best_for(drive.model_copy(update=dict.fromkeys(fields)))):
            yield name, found

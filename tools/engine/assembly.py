"""One particular coupling: a size with its hubs, bores and spacer."""

from dataclasses import dataclass, field

from catalog_db.family import Coupling, Family
from tools.drive.climate import CLIMATE_ASSUMED, DEFAULT_CLIMATE
from tools.rules.geometry import Bridge, bridge_of, needs_spacer
from tools.rules.mounting import Designs, Seats


@dataclass(slots=True)
class Assembly:
    """`gap_mm` is a spacer's length. `modules_mm` are those of involute splines. `remarks` say what was filled in.

    It `awaits_gap` if it is to have a spacer made to length, and no length is known; and `awaits_drum` if it
    is to carry a drum whose diameter is not known.
    """

    family: Family
    coupling: Coupling
    seats: Seats
    gap_mm: float | None = None
    climate: str = DEFAULT_CLIMATE
    modules_mm: tuple[float | None, float | None] = (None, None)
    remarks: list[str] = field(default_factory=list)
    awaits_gap: bool = False
    awaits_drum: bool = False

    def bridge(self, seats: Seats | None, stated_gap_mm: float | None = None) -> Bridge:
        """Its own spacer. A stated gap counts only for a variant that must have one and names none."""
        variant = self.coupling.item.variant
        if self.gap_mm and variant.spacer != "listed":
            return Bridge(self.gap_mm, self.gap_mm, made_to_length=True)
        return bridge_of(self.coupling, seats, self.gap_mm or (stated_gap_mm if needs_spacer(variant) else None))

    @property
    def designs(self) -> Designs:
        return self.seats[0].hub.design, self.seats[1].hub.design

    @property
    def stated_climate(self) -> str | None:
        return None if any(each is CLIMATE_ASSUMED for each in self.remarks) else self.climate

    @property
    def is_bored_to_order(self) -> bool:
        return self.seats[0].to_order or self.seats[1].to_order

    @property
    def sizing_remarks(self) -> list[str]:
        """The climate has no bearing on a calculation."""
        return [each for each in self.remarks if each is not CLIMATE_ASSUMED]

"""A coupling's main figures, to set beside another's."""

from tools.base.kinds import kinds
from tools.base.numbers import TORQUE_UNIT, shown, with_unit
from tools.base.results import Difference
from tools.codes.order import Order
from tools.engine.likeness import offset_limits
from tools.rules.geometry import extent

Entry = float | str | None
ROWS = {
    "kind": ("Тип", ""),
    "rated_torque_nm": ("Номинальный момент", TORQUE_UNIT),
    "max_torque_nm": ("Максимальный момент", TORQUE_UNIT),
    "max_speed_rpm": ("Наибольшая частота вращения", "об/мин"),
    "outer_diameter_mm": ("Наружный диаметр", "мм"),
    "length_mm": ("Длина", "мм"),
    "gap_mm": ("Расстояние между валами", "мм"),
    "mass_kg": ("Масса", "кг"),
    "radial_mm": ("Радиальное смещение", "мм"),
    "angular_deg": ("Угловое смещение", "°"),
    "axial_mm": ("Осевое смещение", "мм"),
}


def figures(order: Order, speed_rpm: float | None) -> dict[str, Entry]:
    """The governing figures; limits that depend on the speed are for this one, or the highest tabulated."""
    coupling, bridge = order.coupling, order.bridge(order.seats)
    limits = offset_limits(order, speed_rpm)
    return {
        "kind": kinds()[order.family.kind]["title"],
        **{column: coupling.limits.get(column) for column in ("rated_torque_nm", "max_torque_nm")},
        "max_speed_rpm": None if bridge.made_to_length else coupling.max_speed_rpm,
        **extent(coupling, order.seats, bridge)._asdict(),
        "radial_mm": limits.get("radial"),
        "angular_deg": limits.get("angular"),
        "axial_mm": coupling.limits.get("sure_axial_mm", limits.get("axial")),
    }


def sources_of(order: Order) -> list[str]:
    rows = [row for row in order.coupling.item.rows if not ROWS.keys().isdisjoint(row.cells)]
    return [row.source for row in (*rows, *(seat.hub.row for seat in order.seats))]


def cell_text(value: Entry, unit: str) -> str:
    return "нет данных" if value is None else value if isinstance(value, str) else with_unit(shown(value), unit)


def differences(was: dict[str, Entry], now: dict[str, Entry]) -> list[Difference]:
    """A figure that one side lacks is a difference too: nothing says that it is the same."""
    found = []
    for id, (title, unit) in ROWS.items():
        old, new = was[id], now[id]
        if old != new:
            text = f"{title}: {cell_text(old, unit)} → {cell_text(new, unit)}"
            found.append(Difference(id=id, title=title, was=old, now=new, unit=unit, text=text))
    return found

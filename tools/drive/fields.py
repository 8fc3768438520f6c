"""The one table of the drive's fields, on which the tools, the form, the sheet, the guard and the reader draw."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from pydantic import field_validator

from tools.base import units
from tools.base.inputs import Input, optional
from tools.base.numbers import celsius, shown, with_unit
from tools.drive.machines import find_machine

Load = Literal["uniform", "light", "medium", "heavy", "very_heavy"]
Shock = Literal["light", "medium", "heavy"]
Driver = Literal["electric", "servo", "diesel", "turbine", "hydraulic"]
Consequence = Literal["stop", "accident", "chain_accident", "casualties"]
ShaftEnd = Literal["cylinder", "cone", "spline"]
Side = Literal["", "motor", "machine"]
# Of a range's lower and upper end, the one that is harder on a coupling.
Worse = Callable[[float, float], float]

TORQUE_RANGE = (1e-4, 1e8)
SPEED_RANGE = (1e-3, 200_000)
BORE_RANGE = (1, 2000)
LENGTH_RANGE = (1, 20_000)
GAP_RANGE = (0, 20_000)
_INERTIA_RANGE = (1e-9, 1e7)
_TEMPERATURE_RANGE = (-273, 1000)

# In the order in which people read them.
GROUPS = DUTY, SITE, ENDS, BRAKE, STARTS, OFFSETS, GEARING, DYNAMICS = (
    *("Привод", "Условия работы", "Концы валов", "Тормоз", "Пуск и удары", "Смещения валов"),
    *("Редуктор и конвейер", "Колебания и прочность"),
)


@dataclass(frozen=True, slots=True)
class DriveField:
    """`unit` is a key of `tools.base.units`, and `unit_text` is how it is written. `side` says whose figure it is.

    With no `worse` end a range makes no sense. `ends` names the fields that keep a range's lower and upper end.
    `short` and `example` are for a form.
    """

    group: str
    title: str
    unit_text: str
    limits: tuple[float, float] | None = None
    side: Side = ""
    worse: Worse | None = None
    ends: tuple[str, str] | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    short: str = ""
    example: str = ""
    unit: str = ""
    is_flag: bool = False


def bounds(limits: tuple[float, float]) -> dict[str, float]:
    return {"ge": limits[0], "le": limits[1]}


def declare(group: str, title: str, limits: tuple[float, float] | None = None, hint: str = "", **traits: Any) -> Any:
    """A row of the table. A title ends with the unit after a comma; `traits` are those of `DriveField`."""
    info = optional(title, hint, **(bounds(limits) if limits else {}))
    info.metadata.append(DriveField(group, *title.partition(", ")[::2], limits, **traits))
    return info


def _farther(low: float, high: float) -> float:
    return max(low, high, key=abs)


class Misalignment(Input):
    radial_mm: float | None = declare(OFFSETS, "Радиальное смещение, мм", (0, 100), worse=_farther)
    axial_mm: float | None = declare(
        OFFSETS, "Осевое смещение, мм", (-200, 200), "Минус: валы сближаются.", worse=_farther
    )
    angular_deg: float | None = declare(OFFSETS, "Угловое смещение, °", (0, 45), worse=_farther)

    @property
    def has_misalignment(self) -> bool:
        return self.radial_mm is not None or self.angular_deg is not None or self.axial_mm is not None


_LOADS = {
    "uniform": "равномерная",
    "light": "лёгкая",
    "medium": "средняя",
    "heavy": "тяжёлая",
    "very_heavy": "сверхтяжёлая",
}
_SHOCKS = {"light": "лёгкие", "medium": "средние", "heavy": "сильные"}
_DRIVERS = {
    "electric": "электродвигатель",
    "servo": "серводвигатель",
    "diesel": "двигатель внутреннего сгорания",
    "turbine": "турбина",
    "hydraulic": "гидромотор",
}
_SHAFT_ENDS = {"cylinder": "цилиндрический", "cone": "конический", "spline": "шлицевой"}
_CONSEQUENCES = {
    "stop": "останов машины",
    "accident": "авария машины",
    "chain_accident": "авария ряда машин",
    "casualties": "угроза людям",
}


class Drive(Misalignment):
    power_kw: float | None = declare(DUTY, "Мощность, кВт", (1e-5, 200_000), side="motor", worse=max)
    # At one power the slow end has the greater torque.
    speed_rpm: float | None = declare(
        DUTY,
        "Частота вращения, об/мин",
        SPEED_RANGE,
        side="motor",
        worse=min,
        ends=("speed_rpm", "speed_max_rpm"),
        short="Частота",
    )
    torque_nm: float | None = declare(
        DUTY, "Крутящий момент, Н·м", TORQUE_RANGE, "Номинальный, без коэффициентов.", side="motor", worse=max
    )
    shaft1_mm: float | None = declare(DUTY, "Диаметр ведущего вала, мм", BORE_RANGE, short="Ведущий вал")
    shaft2_mm: float | None = declare(DUTY, "Диаметр ведомого вала, мм", BORE_RANGE, short="Ведомый вал")
    motor: str | None = declare(
        DUTY,
        "Марка двигателя",
        hint="Например, АИР112М4, 4А132М8 или IEC 160M 4.",
        short="Двигатель",
        example="АИР160S4",
    )
    driver: Driver | None = declare(DUTY, "Тип двигателя", choices=_DRIVERS, short="Его тип")
    machine: str | None = declare(DUTY, "Рабочая машина", hint="Код или название из list_machines.", short="Машина")
    load: Load | None = declare(DUTY, "Характер нагрузки", choices=_LOADS, short="Нагрузка")
    service_factor: float | None = declare(
        DUTY, "Коэффициент режима", (1, 20), "Только если его назвал пользователь.", worse=max
    )

    starts_per_hour: float | None = declare(SITE, "Число пусков, 1/ч", (0, 100_000), worse=max)
    temperature_c: float | None = declare(
        SITE,
        "Температура, °C",
        _TEMPERATURE_RANGE,
        worse=units.worse_temperature_c,
        ends=("temperature_min_c", "temperature_max_c"),
    )
    temperature_min_c: float | None = declare(SITE, "Наименьшая температура, °C", _TEMPERATURE_RANGE, worse=min)
    temperature_max_c: float | None = declare(SITE, "Наибольшая температура, °C", _TEMPERATURE_RANGE, worse=max)
    speed_max_rpm: float | None = declare(
        SITE,
        "Наибольшая частота вращения, об/мин",
        SPEED_RANGE,
        "Момент остаётся тем, что при speed_rpm.",
        side="motor",
        worse=max,
    )
    hours_per_day: float | None = declare(SITE, "Работа в сутки, ч", (0.01, 24), worse=max)
    outdoors: bool | None = declare(SITE, "На открытом воздухе")
    reversing: bool | None = declare(SITE, "Реверс")
    atex: bool | None = declare(SITE, "Взрывоопасная зона")
    vertical: bool | None = declare(SITE, "Вертикальные валы")
    backlash_free: bool | None = declare(SITE, "Беззазорная передача")
    spacer: bool | None = declare(SITE, "Муфта со вставкой", hint="Без gap_mm берётся стандартная длина.")
    gap_mm: float | None = declare(SITE, "Расстояние между торцами валов, мм", GAP_RANGE)
    max_diameter_mm: float | None = declare(SITE, "Наибольший наружный диаметр, мм", LENGTH_RANGE, worse=min)
    max_length_mm: float | None = declare(SITE, "Наибольшая длина муфты, мм", LENGTH_RANGE, worse=min)
    failure_consequence: Consequence | None = declare(
        SITE, "Последствия отказа", hint="Задаёт k1 зубчатой муфты по ГОСТ.", choices=_CONSEQUENCES
    )

    shaft1_length_mm: float | None = declare(ENDS, "Длина конца ведущего вала, мм", BORE_RANGE, worse=min)
    shaft2_length_mm: float | None = declare(ENDS, "Длина конца ведомого вала, мм", BORE_RANGE, worse=min)
    shaft1_end: ShaftEnd | None = declare(ENDS, "Конец ведущего вала", choices=_SHAFT_ENDS)
    shaft2_end: ShaftEnd | None = declare(ENDS, "Конец ведомого вала", choices=_SHAFT_ENDS)
    shafts_fixed: bool | None = declare(ENDS, "Валы уже изготовлены", hint="Их диаметры менять нельзя.")

    brake: str | None = declare(BRAKE, "Марка тормоза", hint="Например, ТКГ-300.", short="Тормоз", example="ТКГ-300")
    brake_drum: bool | None = declare(BRAKE, "Тормозной шкив на муфте")
    brake_drum_mm: float | None = declare(BRAKE, "Диаметр тормозного шкива, мм", (50, 2000))
    brake_disc_mm: float | None = declare(BRAKE, "Диаметр тормозного диска, мм", (50, 2000))
    brake_torque_nm: float | None = declare(BRAKE, "Тормозной момент, Н·м", TORQUE_RANGE, worse=max)

    shock: Shock | None = declare(STARTS, "Удары", choices=_SHOCKS)
    start_torque_nm: float | None = declare(
        STARTS, "Пусковой момент, Н·м", TORQUE_RANGE, "Наибольший момент двигателя.", side="motor", worse=max
    )
    start_torque_ratio: float | None = declare(
        STARTS, "Кратность пускового момента", (0.1, 20), side="motor", worse=max
    )
    loaded_start: bool | None = declare(STARTS, "Пуск под нагрузкой")
    load_torque_nm: float | None = declare(
        STARTS, "Номинальный момент нагрузки, Н·м", TORQUE_RANGE, side="machine", worse=max
    )
    load_peak_torque_nm: float | None = declare(
        STARTS, "Пиковый момент нагрузки, Н·м", TORQUE_RANGE, side="machine", worse=max
    )
    drive_inertia_kgm2: float | None = declare(STARTS, "Момент инерции двигателя, кг·м²", _INERTIA_RANGE, side="motor")
    load_inertia_kgm2: float | None = declare(STARTS, "Момент инерции нагрузки, кг·м²", _INERTIA_RANGE, side="machine")

    vibratory_torque_nm: float | None = declare(
        DYNAMICS, "Амплитуда переменного момента, Н·м", TORQUE_RANGE, "На муфте.", worse=max
    )
    excitation_hz: float | None = declare(DYNAMICS, "Частота возбуждения, Гц", (0.01, 100_000), "Крутильных колебаний.")
    resonance_torque_nm: float | None = declare(DYNAMICS, "Пиковый момент при резонансе, Н·м", TORQUE_RANGE, worse=max)
    max_twist_deg: float | None = declare(DYNAMICS, "Допустимый угол закручивания, °", (1e-4, 45), worse=min)
    key_limit_mpa: float | None = declare(DYNAMICS, "Допускаемое напряжение смятия шпонки, МПа", (10, 2000), worse=min)

    gearbox: str | None = declare(
        GEARING, "Марка редуктора", hint="Например, Ц2У-200-25 или NMRV 063-30.", example="Ц2У-200-25"
    )
    gear_ratio: float | None = declare(GEARING, "Передаточное число редуктора", (0.01, 100_000))
    efficiency: float | None = declare(GEARING, "КПД редуктора", (0.05, 1))
    after_gearbox: bool | None = declare(
        GEARING,
        "Муфта после редуктора",
        hint="Тогда мощность, частота и моменты двигателя пересчитываются через редуктор.",
    )
    pull_kn: float | None = declare(GEARING, "Тяговое усилие, кН", (1e-3, 10_000), side="machine", worse=max)
    belt_speed_ms: float | None = declare(GEARING, "Скорость ленты, м/с", (1e-3, 50), side="machine")
    drum_mm: float | None = declare(GEARING, "Диаметр барабана, мм", (10, 10_000), side="machine")

    @field_validator("machine")
    @classmethod
    def _machine_id(cls, name: str | None) -> str | None:
        return None if name is None else find_machine(name).id


def _table() -> dict[str, DriveField]:
    rows = {
        name: replace(each, unit=units.unit_of(name), is_flag=info.annotation == bool | None)
        for name, info in Drive.model_fields.items()
        for each in info.metadata
        if isinstance(each, DriveField)
    }
    return dict(sorted(rows.items(), key=lambda row: GROUPS.index(row[1].group)))


FIELDS = _table()


def value_text(name: str, value: float | bool | str) -> str:
    """A field's value in Russian, with its unit.

    >>> value_text("power_kw", 7.5), value_text("load", "heavy"), value_text("atex", True)
    ('7,5 кВт', 'тяжёлая', 'да')
    """
    row = FIELDS[name]
    if isinstance(value, bool):
        return "да" if value else "нет"
    if isinstance(value, str):
        return find_machine(value).name if name == "machine" else row.choices.get(value, value)
    if row.unit == "celsius":
        return celsius(value)
    return with_unit(shown(value), "в час" if row.unit == "per_hour" else row.unit_text)

"""The drive as the user states it: flat, every field optional, the unit in the name."""

from typing import Literal

from pydantic import field_validator

from tools.inputs import Input, optional
from tools.machines import find_machine
from tools.numbers import celsius, shown, with_unit

Load = Literal["uniform", "light", "medium", "heavy", "very_heavy"]
Shock = Literal["light", "medium", "heavy"]
Driver = Literal["electric", "servo", "diesel", "turbine", "hydraulic"]
Consequence = Literal["stop", "accident", "chain_accident", "casualties"]

TORQUE_RANGE = {"ge": 1e-4, "le": 1e8}
SPEED_RANGE = {"ge": 1e-3, "le": 200_000}
BORE_RANGE = {"ge": 1, "le": 2000}
LENGTH_RANGE = {"ge": 1, "le": 20_000}
GAP_RANGE = {"ge": 0, "le": 20_000}
_INERTIA_RANGE = {"ge": 1e-9, "le": 1e7}


class Misalignment(Input):
    radial_mm: float | None = optional("Радиальное смещение, мм", ge=0, le=100)
    axial_mm: float | None = optional("Осевое смещение, мм", "Минус: валы сближаются.", ge=-200, le=200)
    angular_deg: float | None = optional("Угловое смещение, °", ge=0, le=45)

    @property
    def has_misalignment(self) -> bool:
        return (self.radial_mm, self.angular_deg, self.axial_mm) != (None, None, None)


class Drive(Misalignment):
    power_kw: float | None = optional("Мощность, кВт", ge=1e-5, le=200_000)
    speed_rpm: float | None = optional("Частота вращения, об/мин", **SPEED_RANGE)
    torque_nm: float | None = optional("Крутящий момент, Н·м", "Номинальный, без коэффициентов.", **TORQUE_RANGE)
    shaft1_mm: float | None = optional("Диаметр ведущего вала, мм", **BORE_RANGE)
    shaft2_mm: float | None = optional("Диаметр ведомого вала, мм", **BORE_RANGE)
    motor: str | None = optional("Марка двигателя", "Например, АИР112М4, 4А132М8 или IEC 160M 4.")
    driver: Driver | None = optional("Тип двигателя")
    machine: str | None = optional("Рабочая машина", "Код или название из list_machines.")
    load: Load | None = optional("Характер нагрузки")
    service_factor: float | None = optional("Коэффициент режима", "Только если его назвал пользователь.", ge=1, le=20)

    starts_per_hour: float | None = optional("Число пусков, 1/ч", ge=0, le=100_000)
    temperature_c: float | None = optional("Температура, °C", ge=-273, le=1000)
    reversing: bool | None = optional("Реверс")
    atex: bool | None = optional("Взрывоопасная зона")
    vertical: bool | None = optional("Вертикальные валы")
    backlash_free: bool | None = optional("Беззазорная передача")
    brake_drum: bool | None = optional("Тормозной шкив на муфте")
    gap_mm: float | None = optional("Расстояние между торцами валов, мм", **GAP_RANGE)
    max_diameter_mm: float | None = optional("Наибольший наружный диаметр, мм", **LENGTH_RANGE)
    max_length_mm: float | None = optional("Наибольшая длина муфты, мм", **LENGTH_RANGE)
    failure_consequence: Consequence | None = optional("Последствия отказа", "Задаёт k1 зубчатой муфты по ГОСТ.")

    shock: Shock | None = optional("Удары")
    start_torque_nm: float | None = optional("Пусковой момент, Н·м", "Наибольший момент двигателя.", **TORQUE_RANGE)
    start_torque_ratio: float | None = optional("Кратность пускового момента", ge=0.1, le=20)
    loaded_start: bool | None = optional("Пуск под нагрузкой")
    load_torque_nm: float | None = optional("Номинальный момент нагрузки, Н·м", **TORQUE_RANGE)
    load_peak_torque_nm: float | None = optional("Пиковый момент нагрузки, Н·м", **TORQUE_RANGE)
    drive_inertia_kgm2: float | None = optional("Момент инерции двигателя, кг·м²", **_INERTIA_RANGE)
    load_inertia_kgm2: float | None = optional("Момент инерции нагрузки, кг·м²", **_INERTIA_RANGE)

    vibratory_torque_nm: float | None = optional("Амплитуда переменного момента, Н·м", "На муфте.", **TORQUE_RANGE)
    excitation_hz: float | None = optional("Частота возбуждения, Гц", "Крутильных колебаний.", ge=0.01, le=100_000)
    resonance_torque_nm: float | None = optional("Пиковый момент при резонансе, Н·м", **TORQUE_RANGE)
    max_twist_deg: float | None = optional("Допустимый угол закручивания, °", ge=1e-4, le=45)
    key_limit_mpa: float | None = optional("Допускаемое напряжение смятия шпонки, МПа", ge=10, le=2000)

    gear_ratio: float | None = optional("Передаточное число редуктора", ge=0.01, le=100_000)
    efficiency: float | None = optional("КПД редуктора", ge=0.05, le=1)
    after_gearbox: bool | None = optional(
        "Муфта после редуктора", "Тогда мощность, частота и моменты двигателя пересчитываются через редуктор."
    )
    pull_kn: float | None = optional("Тяговое усилие, кН", ge=1e-3, le=10_000)
    belt_speed_ms: float | None = optional("Скорость ленты, м/с", ge=1e-3, le=50)
    drum_mm: float | None = optional("Диаметр барабана, мм", ge=10, le=10_000)

    @field_validator("machine")
    @classmethod
    def _machine_id(cls, name: str | None) -> str | None:
        return None if name is None else find_machine(name).id


# The fields in the order and the groups in which people read them.
FIELD_GROUPS = {
    "Привод": (
        *("power_kw", "speed_rpm", "torque_nm", "shaft1_mm", "shaft2_mm"),
        *("motor", "driver", "machine", "load", "service_factor"),
    ),
    "Условия работы": (
        *("starts_per_hour", "temperature_c", "reversing", "atex", "vertical", "backlash_free", "brake_drum"),
        *("gap_mm", "max_diameter_mm", "max_length_mm", "failure_consequence"),
    ),
    "Пуск и удары": (
        *("shock", "start_torque_nm", "start_torque_ratio", "loaded_start"),
        *("load_torque_nm", "load_peak_torque_nm", "drive_inertia_kgm2", "load_inertia_kgm2"),
    ),
    "Смещения валов": ("radial_mm", "axial_mm", "angular_deg"),
    "Редуктор и конвейер": ("gear_ratio", "efficiency", "after_gearbox", "pull_kn", "belt_speed_ms", "drum_mm"),
    "Колебания и прочность": (
        *("vibratory_torque_nm", "excitation_hz", "resonance_torque_nm", "max_twist_deg", "key_limit_mpa"),
    ),
}
FIELDS = tuple(field for group in FIELD_GROUPS.values() for field in group)

CHOICES = {
    "load": {
        "uniform": "равномерная",
        "light": "лёгкая",
        "medium": "средняя",
        "heavy": "тяжёлая",
        "very_heavy": "сверхтяжёлая",
    },
    "shock": {"light": "лёгкие", "medium": "средние", "heavy": "сильные"},
    "driver": {
        "electric": "электродвигатель",
        "servo": "серводвигатель",
        "diesel": "двигатель внутреннего сгорания",
        "turbine": "турбина",
        "hydraulic": "гидромотор",
    },
    "failure_consequence": {
        "stop": "останов машины",
        "accident": "авария машины",
        "chain_accident": "авария ряда машин",
        "casualties": "угроза людям",
    },
}

# Each field's name and unit, such as ("Мощность", "кВт").
LABELS = {field: str(info.title).partition(", ")[::2] for field, info in Drive.model_fields.items()}


def value_text(field: str, value: float | bool | str) -> str:
    """A field's value in Russian, with its unit.

    >>> value_text("power_kw", 7.5), value_text("load", "heavy"), value_text("atex", True)
    ('7,5 кВт', 'тяжёлая', 'да')
    """
    if isinstance(value, bool):
        return "да" if value else "нет"
    if isinstance(value, str):
        return find_machine(value).name if field == "machine" else CHOICES.get(field, {}).get(value, value)
    if field == "temperature_c":
        return celsius(value)
    return with_unit(shown(value), "в час" if field == "starts_per_hour" else LABELS[field][1])

"""What a named motor, gearbox or brake supplies of a drive. The user's own figures always win."""

import re
from typing import Any, NamedTuple

from catalog_db import reference
from tools.base.errors import quoted
from tools.base.patterns import lazy
from tools.base.spelling import fold, name_key
from tools.drive.fields import FIELDS, Drive, value_text
from tools.drive.motors import Motor, motor_of
from tools.drive.torque import is_unloaded

_NUMBER = r"\d+(?:[.,]\d+)?"
_NMRV = lazy(rf"NMRV[ -]?0?(\d{{2,3}})(?!\d)(?:[ /-]+(?:I ?= ?)?({_NUMBER}))?")
# These series write the centre distance and then the ratio. A geared motor's second number is its speed.
_WITH_RATIO = lazy(
    rf"(?:[12]?{fold('Ц')}[23{fold('З')}]?[{fold('УН')}]?|{fold('РМ|РЦД|КЦ[12]|ВКУ?|[12]?Ч2?|РЧУ|ЦДН')})"
    rf"[ -]?\d{{2,4}}[MH]?-({_NUMBER})(?![\d.,]\d)"
)
# By a ratio this small or smaller, a second number is something else.
_RATIOS = (1.2, 4000)


class Supplied(NamedTuple):
    """`remark` says where the figures come from, and what the name does not tell."""

    figures: dict[str, Any]
    remark: str = ""


def _unstated(drive: Drive, figures: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in figures.items() if value and getattr(drive, name) in (None, value)}


def _listed(figures: dict[str, Any]) -> str:
    return ", ".join(f"{FIELDS[name].title.lower()} {value_text(name, value)}" for name, value in figures.items())


def from_motor(drive: Drive, motor: Motor | None) -> Supplied:
    """Behind a gearbox, or under a sensor, the motor's shaft is not the coupling's."""
    if is_unloaded(drive):
        return Supplied({"speed_rpm": motor.speed_rpm} if motor and not drive.speed_rpm else {})
    if motor is None:
        unknown = "Марка двигателя по таблицам не определена: расчёт идёт только по заданным величинам."
        return Supplied({}, unknown if drive.motor else "")
    own = {
        "power_kw": None if drive.torque_nm else motor.power_kw,
        "speed_rpm": motor.speed_rpm,
        "shaft1_mm": None if drive.after_gearbox else motor.shaft_mm,
    }
    figures = _unstated(drive, own)
    said = [f"По таблице двигателя {motor.motor}: {_listed(figures)}.", *motor.notes] if figures else []
    if motor.made_for == "crane" and drive.machine is None:
        figures["machine"] = "crane"
        said.append("Двигатель крановый, поэтому машиной принят механизм подъёма крана.")
    if motor.made_for == "atex" and drive.atex is None:
        figures["atex"] = True
        said.append("Двигатель взрывозащищённый, поэтому зона принята взрывоопасной.")
    return Supplied(figures, " ".join(said))


def from_gearbox(drive: Drive) -> Supplied:
    """
    >>> [from_gearbox(Drive(gearbox=name)).figures for name in ("РМ-500-31,5", "Ц2У-200", "МЦ2С-63-56")]
    [{'gear_ratio': 31.5}, {}, {}]
    """
    if not drive.gearbox:
        return Supplied({})
    folded, (side, part) = fold(drive.gearbox), ("1", "nmrv_output") if drive.after_gearbox else ("2", "nmrv_input")
    worm, named = _NMRV.match(folded), _WITH_RATIO.match(folded)
    ratio = float(((worm and worm[2]) or (named and named[1]) or "0").replace(",", "."))
    figures = _unstated(drive, {"gear_ratio": ratio if _RATIOS[0] < ratio < _RATIOS[1] else None})
    said = [f"По марке редуктора {quoted(drive.gearbox)}: {_listed(figures)}, номинальное."] if figures else []
    shaft = f"shaft{side}_mm"
    if row := next((each for each in reference(part) if worm and int(each.cells["id"]) == int(worm[1])), None):
        if own := _unstated(drive, {shaft: row.cells["shaft_mm"]}):
            own |= _unstated(drive, {f"shaft{side}_length_mm": row.cells["shaft_length_mm"]})
            said += [f"По таблице NMRV ({row.citation}): {_listed(own)}.", *(each.reason for each in row.corrections)]
        figures |= own
    elif getattr(drive, shaft) is None:
        said.append(f"Валов редуктора {quoted(drive.gearbox)} в таблицах нет: возьмите диаметр из его паспорта.")
    return Supplied(figures, " ".join(said))


def from_brake(drive: Drive) -> Supplied:
    """
    >>> from_brake(Drive(brake="ткг 300")).figures
    {'brake_drum_mm': 300, 'brake_torque_nm': 800}
    """
    if not drive.brake:
        return Supplied({})
    key = name_key(drive.brake)
    row = next((each for each in reference("brakes") if name_key(each.cells["id"]) == key), None)
    cells = row.cells if row else {}
    # The first number of a shoe brake's name is its drum.
    drum = re.match(rf"{fold('ТК[ГТП]')}\D{{0,3}}(\d00|160)(?!\d)", fold(drive.brake))
    own = {"brake_drum_mm": drum and int(drum[1]), "brake_torque_nm": cells.get("brake_torque_nm")}
    figures = _unstated(drive, own if drive.brake_drum is not False else {"brake_torque_nm": own["brake_torque_nm"]})
    said = [f"По марке тормоза {quoted(drive.brake)}: {_listed(figures)}."] if figures else []
    if row and "brake_torque_nm" in figures:
        said.append(f"Момент взят из одного источника ({row.citation}); сверьте его с паспортом тормоза.")
    elif drive.brake_torque_nm is None:
        said.append(f"Момента тормоза {quoted(drive.brake)} в таблицах нет: назовите его по паспорту.")
    return Supplied(figures, " ".join(said))


def completed(drive: Drive) -> Drive:
    """The drive with what its names supply. Raises `InputError` for a motor that is needed and not found."""
    supplies = from_motor(drive, motor_of(drive)), from_gearbox(drive), from_brake(drive)
    figures = {name: value for each in supplies for name, value in each.figures.items()}
    # The length of a table's shaft goes with that shaft, and is no statement of the user's.
    return drive.model_copy(update={name: value for name, value in figures.items() if "length" not in name})

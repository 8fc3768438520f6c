"""From the figures, each with its role, to the fields of the drive."""

from assistant.reader import conditions, fittings, gearing, speeds
from assistant.reader.couplings import read_numbered_options
from assistant.reader.duty import settle_duty
from assistant.reader.settling import Ledger
from assistant.reader.shafts import plausible_shafts, settle_same_shaft, settle_shafts


def settle_drive(ledger: Ledger) -> None:
    ledger.scene.gather()
    read_numbered_options(ledger.reading, ledger.scene.figures)
    if ledger.scene.figures:
        conditions.settle_conditions(ledger)
        gearing.settle_conveyor(ledger)
        gearing.settle_gearbox(ledger)
    shafts = plausible_shafts(ledger)
    has_gearbox = gearing.has_gearbox(ledger)
    place = gearing.settle_place(ledger, shafts) if has_gearbox else ""
    settle_duty(ledger, place, has_gearbox=has_gearbox)
    speeds.settle_hertz(ledger)
    conditions.settle_start_ratio(ledger)
    settle_shafts(ledger, shafts, place)
    settle_same_shaft(ledger)
    fittings.settle_ends(ledger, place)
    fittings.settle_spacer(ledger)
    fittings.settle_brake(ledger)

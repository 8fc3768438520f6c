"""A motor with more than one speed: two windings, a plate for 50 and 60 Hz, a converter."""

from assistant.reader.figures import Figure
from assistant.reader.settling import Ledger, set_aside
from tools.base import units
from tools.drive import customs

SYNCHRONOUS_RPM = (750, 1000, 1500, 3000)
_MAINS_HZ, _OTHER_MAINS_HZ = 50, 60
_FASTEST_CONVERTER_HZ = 400


def one_rating(ledger: Ledger, powers: list[Figure], speeds: list[Figure]) -> tuple[list[Figure], list[Figure]]:
    """Each power goes with its own speed. Returns the pair that the coupling must carry."""
    if len(speeds) != 2 or len(powers) not in (1, 2) or speeds[0].value <= 0 or speeds[1].value <= 0:
        return powers, speeds
    pairs = sorted(zip(powers * (3 - len(powers)), speeds, strict=True), key=lambda pair: pair[1].value)
    slow, fast = pairs
    hertz = [each.number for each in ledger.claims("hertz")]
    if {_MAINS_HZ, _OTHER_MAINS_HZ} <= set(hertz) and units.agree(fast[1].value, 1.2 * slow[1].value, 0.03):
        # The user's own word on the mains comes after the plate.
        is_sixty = hertz[2:3] == [_OTHER_MAINS_HZ] and hertz[3:] == []
        (power, speed), remark = fast if is_sixty else slow, "mains"
    elif len(powers) == 2 and (ledger.mentions("two_speed") or powers[1].link == speeds[1].link == "slash"):
        power, speed = max(pairs, key=lambda pair: pair[0].value / pair[1].value)
        remark = "two_speed"
    else:
        return powers, speeds
    set_aside(powers + speeds)
    if remark == "two_speed" and speed is slow[1]:
        ledger.put("speed_max_rpm", fast[1])
    power.remark, speed.link = remark, ""
    return [power], [speed]


def rated_speed(ledger: Ledger, speeds: list[Figure]) -> list[Figure]:
    """On a converter the torque stays that of the rated speed; of the others only a higher one matters."""
    known = ledger.known.get("speed_rpm")
    is_range = len(speeds) == 2 and speeds[1].link in ("range", "dash")
    if is_range and ledger.mentions("constant_torque") and ledger.claims("power"):
        set_aside(speeds)
        top = max(speeds, key=lambda each: each.value)
        top.remark = "constant_torque"
        return [top]
    varied = [each for each in speeds if _is_varied(each, ledger)]
    rated = [each for each in speeds if each not in varied]
    rated_rpm = rated[0].value if rated else known if ledger.has("power_kw") or ledger.has("motor") else None
    if not varied or not isinstance(rated_rpm, float):
        return speeds
    set_aside(varied)
    top = max(varied, key=lambda each: each.value)
    if top.value > rated_rpm:
        ledger.put("speed_max_rpm", top)
    return rated


def _is_varied(speed: Figure, ledger: Ledger) -> bool:
    if speed.tags & {"rated", "sync"} and not speed.has_word("реальн", "факт", "рабоч"):
        return False
    if any(each.value in SYNCHRONOUS_RPM and 0.9 < speed.value / each.value < 1 for each in ledger.claims("speed")):
        return False
    in_range = any(
        each and each.role == "speed" and each.link in ("range", "dash") for each in (speed, speed.following)
    )
    is_limit = bool(speed.tags & {"to", "peak", "least"})
    is_beside_power = speed.previous is not None and speed.previous.role == "power" and speed.link != ""
    if ledger.mentions("converter") or ledger.mentions("varies"):
        is_run = bool(speed.tags & {"converter", "varies", "works"}) or speed.has_word("крут", "реальн", "факт")
        is_faster = isinstance(known := ledger.known.get("speed_rpm"), float) and speed.value > 1.1 * known
        is_run = is_run or (is_faster and not ledger.mentions("correction"))
        return in_range or is_limit or (is_run and not is_beside_power)
    return is_limit and not in_range and "speed_rpm" in ledger.known and bool(speed.tags & {"peak", "varies"})


def settle_hertz(ledger: Ledger) -> None:
    """«частотником до 70 Гц» gives the highest speed."""
    figures, rated_rpm = ledger.claims("hertz"), ledger.get("speed_rpm")
    for figure in figures:
        figure.leave_out()
    is_varied = ledger.mentions("converter") or ledger.mentions("varies") or "speed_max_rpm" in ledger.known
    fast = [each for each in figures if _MAINS_HZ < each.number <= _FASTEST_CONVERTER_HZ]
    fast = [each for each in fast if not (each.link == "slash" and each.number == _OTHER_MAINS_HZ)]
    if not (fast and is_varied and isinstance(rated_rpm, float)) or "speed_max_rpm" in ledger.reading.values:
        return
    top = max(fast, key=lambda each: each.number)
    top.number, top.unit, top.remark = customs.speed_at_rpm(rated_rpm, top.number), "rpm", "hertz"
    ledger.put("speed_max_rpm", top)

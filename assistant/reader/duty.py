"""Power, speed and torque: whose they are, and which of them stand at the coupling."""

from assistant.reader.figures import Figure
from assistant.reader.reading import Choice, Value
from assistant.reader.settling import Ledger, set_aside
from assistant.reader.speeds import SYNCHRONOUS_RPM, one_rating, rated_speed
from tools.base import units

_MOTOR_SIDES = ("motor", "input", "first")
_OUTPUT_SIDES = ("output", "load", "second")
# A speed that is given for no shaft in particular is a gearbox's output below this, and a motor's above.
SLOWEST_MOTOR_RPM = 600
# With no unit, a power from here up may as well be in watts.
_DOUBTFUL_POWER = 500
_LARGEST_TORQUE_RATIO = 4


def settle_duty(ledger: Ledger, place: str, *, has_gearbox: bool) -> None:
    """`place` is `before` or `after` a gearbox, or empty if the message and the conversation do not say."""
    _keep_scale(ledger)
    powers, speeds = _clear_powers(ledger), _clear_speeds(ledger)
    torques = _rated_torques(ledger, has_power=bool(powers), behind_gearbox=place == "after")
    powers, speeds = one_rating(ledger, powers, speeds)
    speeds = rated_speed(ledger, speeds)
    if any("at_coupling" in each.tags for each in powers + torques):
        powers, speeds, torques = _stated_at_coupling(ledger, powers, speeds, torques)
    elif has_gearbox or _have_two_shafts(speeds):
        powers, speeds, torques = _at_coupling(ledger, place, powers, speeds, torques)
    else:
        torques = _without_load_torque(ledger, torques, has_power=bool(powers))
    ledger.settle("power_kw", _motor_first(powers))
    ledger.settle("torque_nm", _motor_first(torques))
    ledger.settle("speed_rpm", _actual(_motor_first(speeds)))


def _keep_scale(ledger: Ledger) -> None:
    """After «2,4 кН·м», a bare «момент 2,9» is in the same unit."""
    known_nm = ledger.known.get("torque_nm")
    if not isinstance(known_nm, float):
        return
    for figure in [each for each in ledger.claims("torque") if not each.unit]:
        for unit in ("knm", "nmm"):
            if units.agree(units.convert(figure.number, unit), known_nm, 0.6):
                figure.unit, figure.remark = unit, "unit"


def _stated_at_coupling(ledger: Ledger, *groups: list[Figure]) -> list[list[Figure]]:
    """The figures of the coupling's own shaft leave no use for the motor's."""
    for group in groups:
        set_aside(group)
    _set_after_gearbox(ledger, raised=False, stated=ledger.has("gear_ratio"))
    powers, speeds, torques = ([each for each in group if "at_coupling" in each.tags] for group in groups)
    return [powers, speeds or [each for each in groups[1] if each.topic != "motor"], torques]


def _clear_powers(ledger: Ledger) -> list[Figure]:
    powers = []
    for figure in ledger.claims("power"):
        count = _motors_counted(ledger, figure) if "each" in figure.tags else 0
        figure.remark = "each" if count else figure.remark
        if count and ledger.mentions("common_shaft"):
            total = units.changed(figure.value, count, "times", up=True)
            ledger.ask("power_kw", "motors", [figure], [Choice({"power_kw": each}) for each in (figure.value, total)])
        elif figure.unit or figure.number < _DOUBTFUL_POWER or ("answer" in figure.marks and figure.number < 1000):
            if not figure.unit and "answer" not in figure.marks:
                figure.remark = figure.remark or "unit"
            powers.append(figure)
        else:
            readings = (("unit:w", units.convert(figure.number, "w")), ("unit:kw", figure.number))
            ledger.ask("power_kw", "watts", [figure], [Choice({"power_kw": value}, cue) for cue, value in readings])
    return [each for each in powers if not ledger.doubts_digits("power_kw", each)]


def _motors_counted(ledger: Ledger, power: Figure) -> float:
    """The 2 of «два двигателя по 15 кВт»."""
    count = power.previous
    is_count = count and count.status == "foreign" and not count.unit and power.first - count.last <= 4
    return count.number if count and is_count and count.number > 1 else 0


def _clear_speeds(ledger: Ledger) -> list[Figure]:
    speeds, has_plain = [], any(each.unit == "rpm" for each in ledger.claims("speed"))
    for figure in ledger.claims("speed"):
        if figure.unit == "per_second" and has_plain and not figure.tags & {"speed", "omega", "frequency"}:
            # «Исх. № 214/с».
            continue
        if figure.unit == "per_second":
            choices = [
                Choice({"speed_rpm": units.convert(figure.number, unit)}, f"unit:{unit}") for unit in ("rad_s", "rps")
            ]
            ledger.ask("speed_rpm", "per_second", [figure], choices)
        elif figure.kind == "frequency" or (not figure.unit and "frequency" in figure.tags and figure.number < 100):
            is_rotation = figure.kind == "frequency" and any(word.text.startswith("вращ") for word in figure.label)
            if is_rotation and figure.number not in (50, 60):
                figure.unit, figure.remark = "rps", "unit"
                speeds.append(figure)
        elif not ledger.doubts_digits("speed_rpm", figure):
            if not figure.unit and "omega" in figure.tags:
                figure.unit, figure.remark = "rad_s", "unit"
            speeds.append(figure)
    return speeds


def _rated_torques(ledger: Ledger, *, has_power: bool, behind_gearbox: bool) -> list[Figure]:
    """Places the starting and peak torques, and returns the others."""
    figures = [each for each in ledger.claims("torque") if not ledger.doubts_digits("torque_nm", each)]
    starts = [each for each in figures if each.tags & {"start", "starts"}]
    peaks = [each for each in figures if "peak" in each.tags and not each.tags & {"start", "starts"}]
    rated = [each for each in figures if not each.tags & {"start", "starts", "peak"}]
    if has_power:
        # «редуктор держит 5000 Н·м» is its rating, and no load.
        set_aside([each for each in rated if each.has_word("держ", "выдерж", "допус", "рассчитан")])
        rated = [each for each in rated if each.status != "aside"]
    if not (rated or has_power or ledger.has("power_kw") or ledger.has("torque_nm") or ledger.has("motor")):
        # «максимальный момент 300 Н·м» and nothing else is the torque to carry.
        rated = [each for each in peaks if not any(word.text.startswith("пик") for word in each.label)]
        peaks = [] if rated else peaks
    ratios = [
        each
        for each in starts + peaks
        if not each.unit and each.number <= _LARGEST_TORQUE_RATIO and (has_power or not rated)
    ]
    for figure in ratios:
        ledger.move(figure, "start_torque_ratio")
    starts, peaks = ([each for each in group if each.role == "torque"] for group in (starts, peaks))

    def is_loads(figure: Figure) -> bool:
        named = figure.side in _OUTPUT_SIDES or "load_word" in figure.tags
        is_motors = "motor" in (figure.side, figure.topic)
        return named or (not is_motors and (bool(starts) or (figure.has_word("пик", "удар") and not has_power)))

    ledger.settle("load_peak_torque_nm", [each for each in peaks if is_loads(each)])
    ledger.settle("start_torque_nm", starts + [each for each in peaks if not is_loads(each)], is_range=True)
    for figure in rated:
        if "design" in figure.tags:
            figure.remark = "design_torque"
        elif not figure.unit and "answer" not in figure.marks:
            figure.remark = "unit"
        if "load_word" in figure.tags and not behind_gearbox:
            figure.side = figure.side or "load"
    if has_power and all("design" in each.tags for each in rated):
        set_aside(rated)
        return []
    return rated


def _without_load_torque(ledger: Ledger, torques: list[Figure], *, has_power: bool) -> list[Figure]:
    """The machine's own torque is a field apart, unless it is all that there is to go by."""
    # «Двигатель: 160 кВт. Компрессор: момент 930 Н·м».
    is_sectioned = any(each.topic == "motor" for each in ledger.claims("power"))
    loads = [
        each
        for each in torques
        if each.tags & {"torque", "load_word"}
        and (each.side == "load" or (each.topic == "load" and not each.side and is_sectioned))
    ]
    others = [each for each in torques if all(each is not load for load in loads)]
    if not (others or has_power or ledger.has("power_kw") or ledger.has("motor")):
        return torques
    ledger.settle("load_torque_nm", loads)
    return others


def _motor_first(figures: list[Figure]) -> list[Figure]:
    """Of a motor's figure and its machine's, the motor's is the one that the coupling can meet."""
    sides = [each.side or each.topic for each in figures]
    if "motor" not in sides or "load" not in sides:
        return figures
    set_aside(figures)
    return [each for each, side in zip(figures, sides, strict=True) if side != "load"]


def _actual(speeds: list[Figure]) -> list[Figure]:
    """«1500 (1450) об/мин»: the synchronous speed, and the real one."""
    if len(speeds) == 2 and speeds[1].link not in ("range", "dash"):
        slow, fast = sorted(speeds, key=lambda each: each.value)
        if fast.value in SYNCHRONOUS_RPM and units.agree(slow.value, fast.value, 0.1):
            set_aside([fast])
            return [slow]
    return speeds


def _have_two_shafts(speeds: list[Figure]) -> bool:
    sides = {each.side for each in speeds}
    apart = bool(speeds) and not units.agree(speeds[0].value, speeds[-1].value, 0.1)
    return apart and bool(sides & set(_OUTPUT_SIDES))


def _is_output(figure: Figure, same_role: list[Figure], fastest_rpm: float) -> bool:
    if (
        figure.kind == "speed"
        and not units.agree(figure.value, fastest_rpm, 0.1)
        and figure.link not in ("range", "dash")
    ):
        is_range = len(same_role) == 2 and same_role[1].link in ("range", "dash")
        return not is_range or figure.side in _OUTPUT_SIDES
    if figure.role == "speed" and len(same_role) > 1:
        return figure.side in _OUTPUT_SIDES
    if figure.role == "speed" and figure.side == "load":
        return figure.value < SLOWEST_MOTOR_RPM
    if figure.role == "power" and "power" not in figure.tags and len(same_role) == 1:
        return False
    if figure.side:
        return figure.side in _OUTPUT_SIDES
    return figure.topic in _OUTPUT_SIDES and (len(same_role) > 1 or figure.role == "torque")


def _at_coupling(
    ledger: Ledger, place: str, powers: list[Figure], speeds: list[Figure], torques: list[Figure]
) -> tuple[list[Figure], list[Figure], list[Figure]]:
    fastest_rpm = max((each.value for each in speeds), default=0)
    groups = (powers, speeds, torques)
    out = [[each for each in group if _is_output(each, group, fastest_rpm)] for group in groups]
    if place == "before" and powers:
        # A gearbox is rated by the torque at its output.
        out[2] += [each for each in torques if (each.side or each.topic) == "gearbox"]
    out_ids = {id(each) for group in out for each in group}
    rest = [[each for each in group if id(each) not in out_ids] for group in groups]
    (out_powers, out_speeds, out_torques), (powers, speeds, torques) = out, rest

    ratio, known_speed = ledger.get("gear_ratio"), ledger.known.get("speed_rpm")
    speed_rpm = speeds[0].value if speeds else known_speed if isinstance(known_speed, float) else None
    threshold = SLOWEST_MOTOR_RPM if ratio or (speeds and speeds[0].topic == "motor") else 900
    is_motors = (speed_rpm or 0) >= threshold or any(each.side in _MOTOR_SIDES for each in speeds)
    is_motors = is_motors or (speed_rpm is None and ledger.has("motor"))
    if not ratio and torques and not powers and all(each.side not in _MOTOR_SIDES for each in speeds + torques):
        is_motors = False

    if not place and is_motors and (ratio or out_speeds) and not ledger.has("pull_kn"):
        _ask_place(ledger, out_speeds, has_ratio=bool(ratio))
    if place == "before" or (not place and is_motors):
        set_aside([*out_powers, *out_speeds, *out_torques])
        if place and not (powers or torques or ledger.has("power_kw") or ledger.has("motor")):
            for figure in out_powers + out_torques:
                figure.status = "unplaced"
        _set_after_gearbox(ledger, raised=False, stated=bool(place))
        return powers, speeds, torques

    has_own_load = bool(out_powers or out_torques)
    if not has_own_load and (not out_speeds or (ratio and is_motors)):
        set_aside(out_speeds)
        awaits_motor = speed_rpm is None and bool(ratio) and not torques and not ledger.has("pull_kn")
        _set_after_gearbox(ledger, raised=bool(place) and (is_motors or awaits_motor), stated=False)
        return powers, speeds, torques
    out_speeds = out_speeds or [each for each in speeds if each.previous in out_powers and each.has_word("при")]
    speeds = [each for each in speeds if each not in out_speeds]
    if speeds and is_motors and not out_speeds and isinstance(ratio, float) and ratio > 0:
        geared = speeds[0]
        geared.number, geared.unit, geared.remark = units.output_speed_rpm(geared.value, ratio), "rpm", "geared"
        out_speeds, speeds = [geared], speeds[1:]
    _set_after_gearbox(ledger, raised=False, stated=bool(ratio))
    set_aside(powers + speeds + torques)
    if has_own_load:
        ledger.reading.cleared += [name for name in ("power_kw", "torque_nm") if name in ledger.known]
    own_torques = out_torques or [each for each in torques if each.side not in _MOTOR_SIDES]
    return out_powers or ([] if own_torques else powers), out_speeds or ([] if is_motors else speeds), own_torques


def _set_after_gearbox(ledger: Ledger, *, raised: bool, stated: bool) -> None:
    if raised or stated or ledger.known.get("after_gearbox"):
        ledger.reading.values["after_gearbox"] = Value(raised, ledger.place_span)


def _ask_place(ledger: Ledger, speeds: list[Figure], *, has_ratio: bool) -> None:
    after: dict[str, float | bool | str] = {"after_gearbox": True}
    if speeds and not has_ratio:
        after = {"after_gearbox": False, "speed_rpm": speeds[0].value}
    choices = (Choice({"after_gearbox": False}, "place:before"), Choice(after, "place:after"))
    ledger.ask_about("after_gearbox", "place", choices)

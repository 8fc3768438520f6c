"""The numbers of the drive other than its duty and its shafts."""

from itertools import pairwise

from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.reading import Choice, Value
from assistant.reader.settling import Ledger, set_aside
from assistant.reader.tails import tags_of
from assistant.reader.tokens import END, at
from tools.base import units
from tools.drive import customs
from tools.drive.fields import BRAKE, FIELDS, GEARING

# These have rules of their own. Any other field takes the figures that `roles.txt` gives it, as they are.
_RULED = (
    *("temperature_c", "radial_mm", "axial_mm", "angular_deg", "starts_per_hour", "start_torque_ratio"),
    *("service_factor", "gap_mm", "max_diameter_mm"),
)
_PLAIN = [name for name, row in FIELDS.items() if name not in _RULED and row.group not in (GEARING, BRAKE)]
_PREPOSITIONS = ("до", "от", "между", "на")
_ENDS = ("торц", "конц", "ним", "них")
# No coupling takes a larger angle, so more degrees than this are a temperature.
_LARGEST_ANGLE_DEG = 6
_LARGEST_FACTOR = 20
_MOTORS_FACTOR = 1.15


def settle_conditions(ledger: Ledger) -> None:
    ledger.settle("gap_mm", [each for each in ledger.claims("gap_mm") if not _is_elsewhere(each)])
    ledger.settle("max_diameter_mm", [each for each in ledger.claims("max_diameter_mm") if not _is_frame(each)])
    for name in _PLAIN:
        ledger.settle(name, ledger.claims(name))
    _settle_degrees(ledger, ledger.scene.asked)
    _settle_temperature(ledger)
    _settle_misalignment(ledger)
    _settle_inertias(ledger)
    _settle_starts(ledger)
    _settle_factor(ledger)


def _is_frame(figure: Figure) -> bool:
    """«редуктор Ч-63, габарит 63»."""
    is_bare = not figure.unit and not figure.tags & {"limit", "to", "peak", "coupling", "diameter"}
    return is_bare and figure.topic in ("motor", "gearbox")


def _is_elsewhere(figure: Figure) -> bool:
    """«расстояние до стены», «запас на складе»: the measure is of a thing that we do not know."""
    head = max((index for index, word in enumerate(figure.label) if word.tags & HEADS), default=len(figure.label))
    words = figure.label[head:]
    return any(
        before.text in _PREPOSITIONS and word.kind == "word" and not word.tags and not word.text.startswith(_ENDS)
        for before, word in pairwise(words)
    )


def _settle_degrees(ledger: Ledger, asked: str) -> None:
    for figure in ledger.claims("degrees"):
        if not figure.plain and figure.label[-1:] and figure.label[-1].text == "на":
            # «поворот на 90 градусов».
            continue
        is_small = (
            0 < figure.number <= _LARGEST_ANGLE_DEG and not figure.marks & {"signed"} and "room" not in figure.tags
        )
        speaks_of_offsets = ledger.claims("radial_mm") or ledger.claims("axial_mm") or asked == "radial_mm"
        if not is_small or asked == "temperature_c" or (figure.link in ("range", "dash") and figure.number > 3):
            ledger.move(figure, "temperature_c")
        elif speaks_of_offsets or (not figure.number.is_integer() and figure.number < 2):
            ledger.move(figure, "angular_deg")
        else:
            choices = [
                Choice({"angular_deg": figure.number}, "angle"),
                Choice({"temperature_c": figure.number}, "temperature"),
            ]
            ledger.ask("angular_deg", "degrees", [figure], choices)


def _settle_temperature(ledger: Ledger) -> None:
    figures = sorted(ledger.claims("temperature_c"), key=lambda each: each.first)
    dashes_part_values = figures and sum("loose_dash" in each.marks for each in ledger.scene.figures) > 1
    for figure in figures:
        if "signed" in figure.marks:
            continue
        if "frost" in figure.tags or (
            "hyphen" in figure.marks and not figure.link and not _hyphens_part_values(ledger)
        ):
            figure.number = -figure.number
        elif _is_of_winter(figure) or (not dashes_part_values and len(figures) == 1 and _may_be_negative(figure)):
            choices = [
                Choice({"temperature_c": figure.value}, "plus"),
                Choice({"temperature_c": -figure.value}, "minus"),
            ]
            ledger.ask("temperature_c", "sign", [figure], choices)
            return
    if ambient := [each for each in figures if "room" in each.tags]:
        figures = (
            ambient if len(ambient) > 1 or not any(each.tags & {"frost", "heat", "to"} for each in figures) else figures
        )
    for figure in figures:
        if "tolerance" in figure.marks:
            figure.remark = "range"
    ledger.settle("temperature_c", figures, is_range=True)


def _is_of_winter(figure: Figure) -> bool:
    """«зимой под сорок» leaves the minus unsaid."""
    return figure.has_word("зим") and not figure.has_word("тепл") and 10 <= figure.number <= 60


def _may_be_negative(figure: Figure) -> bool:
    """«температура - 20», but not the table row «Температура, °C - 20»."""
    is_row = any(word.kind == "unit" for word in figure.label)
    return "loose_dash" in figure.marks and 0 < figure.number <= 60 and not is_row


def _hyphens_part_values(ledger: Ledger) -> bool:
    """«мощность-15, температура-40»."""
    return any("hyphen" in each.marks for role in ("power", "speed", "torque", "shaft") for each in ledger.claims(role))


def _settle_misalignment(ledger: Ledger) -> None:
    for figure in ledger.claims("angular_deg"):
        if figure.kind == "slope":
            figure.number, figure.unit = units.slope_deg(figure.value), "deg"
        elif not figure.unit and "answer" not in figure.marks:
            figure.remark = "unit"
    for figure in ledger.claims("opening"):
        ledger.ask("angular_deg", "opening", [figure])
    for figure in ledger.claims("radial_mm"):
        if {"radial", "axial", "each"} <= figure.tags:
            # «осевое и радиальное по 0,5».
            ledger.scene.claims.setdefault("axial_mm", []).append(figure)
        if "radial" not in figure.tags and "answer" not in figure.marks:
            figure.remark = "radial"
    for name in ("radial_mm", "axial_mm", "angular_deg"):
        ledger.settle(name, ledger.claims(name))


def _settle_inertias(ledger: Ledger) -> None:
    figures = [each for each in ledger.claims("inertia") if each.kind != "torque" and "coupling" not in each.tags]
    for figure in figures:
        if "flywheel" in figure.tags:
            figure.number, figure.unit = units.inertia_kgm2(figure.value), "kgm2"
    sides = ["load" if "load_word" in each.tags else each.side or each.topic for each in figures]
    if len(figures) == 2 and not figures[1].side and (figures[1].link in ("and", "slash") or sides[0] == sides[1]):
        sides = ["motor", "load"] if sides[0] != "load" or not figures[0].side else ["load", "motor"]
    for name, owners in (("drive_inertia_kgm2", ("motor", "first")), ("load_inertia_kgm2", ("load", "second"))):
        ledger.settle(name, [each for each, side in zip(figures, sides, strict=True) if side in owners])
    for figure in [each for each, side in zip(figures, sides, strict=True) if not side][:1]:
        choices = [
            Choice({f"{name}_inertia_kgm2": figure.value}, cue)
            for name, cue in (("drive", "motor"), ("load", "machine"))
        ]
        ledger.ask("load_inertia_kgm2", "inertia", [figure], choices)


def _settle_starts(ledger: Ledger) -> None:
    figures = [
        each for each in ledger.claims("starts_per_hour") if each.plain or each.tags & {"starts", "flag:reversing"}
    ]
    for figure in figures:
        if figure.kind != "rate" and "answer" not in figure.marks:
            figure.remark = "per_hour"
    ledger.settle("starts_per_hour", figures)


def settle_start_ratio(ledger: Ledger) -> None:
    """Of a starting and a breakdown ratio the larger is what the coupling meets."""
    figures = ledger.claims("start_torque_ratio")
    for figure in figures:
        if figure.kind == "percent":
            figure.number, figure.unit = units.share(figure.number), ""
    if figures:
        set_aside(figures)
        ledger.put("start_torque_ratio", max(figures, key=lambda each: each.value))


def _settle_factor(ledger: Ledger) -> None:
    figures = []
    for figure in ledger.claims("service_factor"):
        if figure.kind == "percent":
            figure.number, figure.unit = units.changed(1, figure.number, "percent", up=True), ""
            figure.remark = "reserve"
        if "answer" not in figure.marks and _is_other_factor(figure, ledger):
            figure.leave_out("owner")
        elif figure.number <= _LARGEST_FACTOR or "symbol" not in figure.tags:
            figures.append(figure)
    partial = {_index(each): each for each in figures if _index(each)}
    whole = [each for each in figures if not _index(each)]
    if len(partial) > 1 and not whole:
        first, *_, last = parts = list(partial.values())
        for figure in figures:
            figure.status = "placed"
        value = customs.product(each.value for each in parts)
        ledger.reading.values["service_factor"] = Value(value, (first.span[0], last.span[1]), "product")
        return
    set_aside(figures if whole else [])
    ledger.settle("service_factor", whole)


def _index(factor: Figure) -> str:
    """Which of k1, k2 and k3 it is."""
    symbols = [word for word in factor.label if {"symbol", "factor"} <= word.tags][-1:]
    return "".join(tags_of(symbols) & {"first", "second", "numbered"})


def _is_other_factor(figure: Figure, ledger: Ledger) -> bool:
    """A motor's own service factor, a gearbox's, Kс of a day's use, «коэффициент заполнения»."""
    words = [word for word in figure.label if word.kind == "word"]
    named = [index for index, word in enumerate(words) if word.tags & {"factor", "reserve"}]
    following = at(words, named[-1] + 1) if named else END
    if following.tags & {"motor", "gearbox", "power"} or _is_elsewhere(figure):
        return True
    if figure.number <= _MOTORS_FACTOR and (ledger.reading.tags & {"unit:hz", "unit:hp"} or figure.number < 1):
        return "symbol" in figure.tags or figure.number >= 1
    if any(not words[index].leads or ("reserve" in words[index].tags and following.known) for index in named):
        return False
    is_obscure = ("obscure" in figure.tags and not _index(figure)) or "sync" in figure.tags
    return is_obscure or not following.known

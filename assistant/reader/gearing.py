"""A gearbox, the side of it on which the coupling sits, and a conveyor behind it."""

from assistant.reader.duty import SLOWEST_MOTOR_RPM
from assistant.reader.figures import Figure
from assistant.reader.place import find_place, place_by_shafts
from assistant.reader.settling import Ledger, set_aside
from tools.base import units
from tools.drive import customs

_SMALLEST_DRUM_MM = 160
_TEETH = (5, 60)


def has_gearbox(ledger: Ledger) -> bool:
    """A motor has an «выходной вал» too, so that word alone means a gearbox only at a low speed."""
    tags = ledger.reading.tags
    is_known = ledger.has("gear_ratio") or "place" in ledger.known or ("gearbox" in ledger.known and "between" in tags)
    if is_known or tags & {"gearbox", "after", "slow"}:
        return True
    speeds = [each.value for each in ledger.claims("speed")]
    is_slow = min(speeds) < SLOWEST_MOTOR_RPM if speeds else not tags & {"motor", "motor_name"}
    return ledger.scene.asked == "after_gearbox" or ("output" in tags and is_slow)


def settle_place(ledger: Ledger, shafts: list[Figure]) -> str:
    """`before` or `after` the gearbox; empty if neither the message nor the conversation says."""
    scene, former = ledger.scene, str(ledger.known.get("place", ""))
    place, ledger.place_span = find_place(scene.tokens, scene.figures, is_answer=scene.asked == "after_gearbox")
    side, heard = str(ledger.known.get("side", "")), ledger.heard_place
    if not side and heard and place not in ("", heard):
        # The rules and the tagger differ, so the user is asked.
        return ""
    names_port = any(each.side in ("input", "output") for each in shafts)
    place = side or place or heard or (names_port and place_by_shafts(shafts)) or former
    place = place or place_by_shafts(shafts) or ("after" if ledger.mentions("geared") else "")
    if place:
        ledger.reading.options["place"] = place
    if place == "before":
        # Of several stages none matters on this side.
        ledger.reading.ambiguities = [each for each in ledger.reading.ambiguities if each.field != "gear_ratio"]
        set_aside([each for each in ledger.claims("gear_ratio") if each.status == "ambiguous"])
    if former and place != former:
        # The shafts were those of the other side.
        ledger.reading.cleared += [name for name in ledger.known if name.startswith(("shaft1", "shaft2"))]
    return place


def settle_gearbox(ledger: Ledger) -> None:
    """Only a gearbox's efficiency is ours; a motor's and a pump's are on their datasheets too."""
    ratios = ledger.claims("gear_ratio")
    if overall := [each for each in ratios if "overall" in each.tags]:
        set_aside(ratios)
        ratios = overall
    if len(ratios) > 1 and any(each.tags & {"stage", "belt"} for each in ratios):
        ledger.ask("gear_ratio", "stages", ratios)
    else:
        ledger.settle("gear_ratio", ratios)
    ratio_at = min((each.first for each in ledger.claims("gear_ratio")), default=None)
    figures = []
    for figure in ledger.claims("efficiency"):
        follows_ratio = (ratio_at is not None and ratio_at < figure.first) or "gear_ratio" in ledger.known
        owner = figure.side or ("gearbox" if follows_ratio else figure.topic)
        is_gearboxes = owner in ("gearbox", "input", "output") or "answer" in figure.marks
        if is_gearboxes or (ledger.has("gear_ratio") and figure.side not in ("motor", "load") and owner != "motor"):
            if figure.kind == "percent" or 5 < figure.number <= 100:
                figure.number, figure.unit = units.share(figure.number), ""
            figures.append(figure)
        else:
            figure.status = "foreign"
    ledger.settle("efficiency", figures)


def settle_conveyor(ledger: Ledger) -> None:
    has_belt = ledger.claims("drum_mm") or ledger.claims("belt_speed_ms") or ledger.has("drum_mm")
    is_expected = has_belt or ledger.scene.asked == "pull_kn"
    # The F of a motor's drawing is its key's width.
    pulls = [each for each in ledger.claims("pull_kn") if is_expected or each.unit or "symbol" not in each.tags]
    if "power_kw" in ledger.known and not (is_expected or ledger.mentions("belt") or "pull_kn" in ledger.known):
        # With the motor known, a lone force is a press's or a ram's.
        set_aside(pulls)
        pulls = []
    ledger.settle("pull_kn", pulls)
    has_pull = ledger.has("pull_kn")
    for figure in list(ledger.claims("drum_mm")) if ledger.claims("drum_mm")[1:] and not has_pull else ():
        # «барабан 1,6х8 м» is the machine's size.
        ledger.move(figure, "foreign")
        figure.leave_out()
    ledger.settle("belt_speed_ms", [each for each in ledger.claims("belt_speed_ms") if has_pull or _is_conveyors(each)])
    for figure in ledger.claims("shaft") if has_pull and not ledger.claims("drum_mm") else ():
        if not figure.tags & {"shaft", "shafts"} and (figure.value >= _SMALLEST_DRUM_MM or figure.value < 1):
            ledger.move(figure, "drum_mm")
    for figure in ledger.claims("drum_mm"):
        if not figure.unit and figure.number < 3:
            figure.unit, figure.remark = "m", "unit"
        elif _is_drums_shaft(figure, ledger):
            ledger.move(figure, "shaft")
            figure.tags |= {"shaft"}
    _sprocket(ledger)
    ledger.settle("drum_mm", ledger.claims("drum_mm"))


def _is_conveyors(figure: Figure) -> bool:
    return bool(figure.tags & {"belt", "drum"} or "answer" in figure.marks)


def _is_drums_shaft(figure: Figure, ledger: Ledger) -> bool:
    """«вал 80, у барабана 75»."""
    shafts = ledger.scene.values("shaft")
    is_like = bool(shafts) and units.agree(figure.value, shafts[0], 0.4) and "diameter" not in figure.tags
    return is_like or (figure.value < _SMALLEST_DRUM_MM and "at" in figure.tags)


def _sprocket(ledger: Ledger) -> None:
    """A chain conveyor's sprocket is given by its pitch and its teeth."""
    pitches, teeth = ledger.claims("pitch"), ledger.claims("teeth")
    for figure in pitches + teeth:
        figure.leave_out()
    is_wanted = ledger.has("pull_kn") and not ledger.claims("drum_mm")
    if is_wanted and len(pitches) == len(teeth) == 1 and _TEETH[0] <= teeth[0].number <= _TEETH[1]:
        pitch, teeth[0].status = pitches[0], "placed"
        pitch.number, pitch.unit = customs.sprocket_mm(pitch.value, teeth[0].number), "mm"
        pitch.remark = "sprocket"
        ledger.put("drum_mm", pitch)

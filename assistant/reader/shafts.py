"""Which diameter is the driving shaft's and which the driven one's."""

from dataclasses import replace

from assistant.reader.duty import SLOWEST_MOTOR_RPM
from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.reading import Choice, Value
from assistant.reader.settling import Ledger, set_aside
from assistant.reader.sides import SIDE_TAGS, side_of
from assistant.reader.tails import tags_of
from tools.base import units
from tools.drive import customs

# From the motor to the machine.
_ORDER = {"motor": 0, "first": 1, "input": 2, "gearbox": 3, "output": 4, "second": 5, "load": 6}
_FAR = {"before": ("output", "load"), "after": ("motor", "input")}
_CHANGES = frozenset({"correction", "what_if", "swap", "no", "not", "instead", "measured"})
_LARGEST_BARE_DIAMETER_MM = 250
_LARGEST_MACHINE_DIAMETER_MM = 100


def plausible_shafts(ledger: Ledger) -> list[Figure]:
    """A diameter that no word calls a shaft may be a wheel's or a screw's, and is then left unplaced."""
    claims = ledger.claims("shaft")
    named = [each for each in claims if each.tags & {"shaft", "shafts"} and not _is_far(each)]
    kept: list[Figure] = []
    for index, figure in enumerate(claims):
        in_pair = bool(figure.tags & {"first", "second"}) or any(
            each.inherits and each.link in ("and", "slash") for each in claims[index : index + 2]
        )
        if figure.tags & {"shaft", "shafts"} or "answer" in figure.marks:
            is_guess = _is_far(figure) and figure.side != "output"
            is_shaft = not (is_guess and kept and not units.agree(figure.value, kept[-1].value, 0.55))
        else:
            near_named = not named or (len(named) == 1 and units.agree(figure.value, named[0].value, 0.5))
            near_named = near_named or (figure.topic == "motor" and all(each.topic != "motor" for each in named))
            # «d3» alone is the third shaft of a kinematic scheme.
            is_only = len(claims) == 1 and "numbered" in figure.tags
            is_shaft = is_only or (near_named and not _is_something_else(figure, in_pair=in_pair))
        if is_shaft:
            kept.append(figure)
    return kept


def _is_far(figure: Figure) -> bool:
    return figure.inherits and not figure.link


def _is_something_else(figure: Figure, *, in_pair: bool) -> bool:
    if "obscure" in figure.tags or figure.value > _LARGEST_BARE_DIAMETER_MM:
        return True
    words = [word for word in figure.label if word.kind == "word"]
    spelled = next(
        (index for index, word in enumerate(words) if "diameter" in word.tags and "symbol" not in word.tags), None
    )
    if spelled is not None and not all(word.known for word in words[max(0, spelled - 1) :]):
        return True
    return "machine" in figure.tags and figure.value > _LARGEST_MACHINE_DIAMETER_MM and not (figure.inherits or in_pair)


def settle_shafts(ledger: Ledger, shafts: list[Figure], place: str) -> None:
    for figure in shafts if ledger.mentions("measured") else ():
        if figure.unit in ("", "mm") and (nominal_mm := customs.nominal_mm(figure.number)) != figure.number:
            figure.number, figure.remark = nominal_mm, "measured"
    shafts = _without_ranges(shafts)
    _name_two_pairs(ledger, shafts)
    shafts = _distinct(shafts)
    if (
        len(shafts) == 2
        and shafts[0].side == shafts[1].side == "motor"
        and shafts[1].tags & {"rotor", "driver:turbine"}
    ):
        # Beside a motor, a rotor or a turbine is the machine's.
        shafts[1].side = "load"
    if len(shafts) > 1 and not all(each.side for each in shafts):
        _sides_from_topics(shafts, ledger.get("speed_rpm"))
    if len(shafts) > 2 and shafts[-1].side == "first" and ledger.mentions("gearbox"):
        # After a gearbox, «приводной вал» is the machine's.
        shafts[-1].side = "load"
    _name_gearbox_pair(ledger, shafts)
    if len(shafts) == 4 and [each.side for each in shafts[1:3]] == ["input", "output"]:
        # Shafts are listed from the motor to the machine.
        shafts[0].side = shafts[0].side or "motor"
        shafts[-1].side = "load" if shafts[-1].side in ("", "gearbox") else shafts[-1].side
    if not place and {"input", "output"} <= {each.side for each in shafts} and ledger.mentions("gearbox"):
        _ask_which_side(ledger, shafts)
        return
    if len(shafts) == 1 and _precedes_gearbox(ledger, shafts[0]):
        _mark_as_motors(ledger, shafts[0], place)
    if place == "after" and (ledger.has("gear_ratio") or not ledger.mentions("geared")):
        set_aside(shafts)
        shafts = [each for each in shafts if each.side not in _FAR[place]]
    if len(shafts) > 2 or (len(shafts) == 2 and place):
        near = [each for each in shafts if each.side not in _FAR.get(place, ())]
        if near and (len(shafts) > 2 or {each.side for each in shafts} & {"input", "output"}):
            set_aside(shafts)
            shafts = near
    if len(shafts) > 2 or (len(shafts) == 2 and shafts[0].side and shafts[0].side == shafts[1].side):
        ledger.ask("shaft1_mm", "many_shafts", shafts)
    elif len(shafts) == 2:
        first, second = shafts
        if _is_driven(ledger, first, second, place):
            first, second = second, first
        ledger.put("shaft1_mm", first)
        ledger.put("shaft2_mm", second)
    elif shafts:
        _settle_one(ledger, shafts[0], place)


def _name_two_pairs(ledger: Ledger, shafts: list[Figure]) -> None:
    """«редуктор i=20, на входе валы 38 и 32, на выходе 60 и 60»: a thin pair and a thick one, from the motor on."""
    if len(shafts) != 4 or not ledger.mentions("gearbox") or not ledger.has("gear_ratio"):
        return
    fast, slow = shafts[:2], shafts[2:]
    is_paired = all(pair[1].link in ("and", "slash") for pair in (fast, slow))
    is_open = {each.side for each in fast} <= {"", "input"} and {each.side for each in slow} <= {"", "output"}
    if is_paired and is_open and max(each.value for each in fast) < min(each.value for each in slow):
        for figure, side in zip(shafts, ("motor", "input", "output", "load"), strict=True):
            figure.side = side


def _name_gearbox_pair(ledger: Ledger, shafts: list[Figure]) -> None:
    """«двигатель вал 24, редуктор валы 22 и 55, вал машины 55»: of a gearbox's two the thicker is the slow one."""
    own = [each for each in shafts if (each.side or each.topic) == "gearbox"]
    own = own[:2] if len(own) == 3 and own[1].link == "and" and not own[2].link else own
    if len(own) != 2 or not 2 < len(shafts) < 5 or own[0].value >= own[1].value or not ledger.mentions("gearbox"):
        return
    at = shafts.index(own[0])
    if shafts[at + 1] is own[1] and at <= 1 and len(shafts) - at <= 3:
        own[0].side, own[1].side = "input", "output"
        for figure, side in ((shafts[0], "motor"), (shafts[-1], "load")):
            figure.side = side if figure.side in ("", "gearbox") else figure.side


def _precedes_gearbox(ledger: Ledger, figure: Figure) -> bool:
    """«22 кВт, 1470 об/мин, вал 48, редуктор u=20» gives the motor's shaft."""
    is_first = any(figure.first < each.first and each.topic != figure.topic for each in ledger.claims("gear_ratio"))
    is_first = is_first and not figure.side and figure.topic in ("", "motor", "load") and "shafts" not in figure.tags
    return is_first or figure.side == "motor"


def _mark_as_motors(ledger: Ledger, figure: Figure, place: str) -> None:
    if place == "after" and figure.topic == "motor":
        figure.side = "motor"
    for index, asked in enumerate(ledger.reading.ambiguities):
        if asked.cause == "place":
            before, after = asked.choices
            before = replace(before, values={**before.values, "shaft1_mm": figure.value})
            ledger.reading.ambiguities[index] = replace(asked, choices=(before, after))


def _ask_which_side(ledger: Ledger, shafts: list[Figure]) -> None:
    """Both shafts of a gearbox are named, so it is the coupling's place that picks its pair."""
    asked = [each for each in ledger.reading.ambiguities if each.cause == "place"]
    # Shafts are listed from the motor to the machine.
    shafts[0].side, shafts[-1].side = shafts[0].side or "motor", shafts[-1].side or "load"
    choices = []
    for index, (place, far) in enumerate(_FAR.items()):
        values = dict(asked[0].choices[index].values) if asked else {}
        near = [each for each in shafts if each.side not in ("", *far)]
        for figure in near if len(near) <= 2 else ():
            values["shaft1_mm" if drives(ledger, figure.side, place) else "shaft2_mm"] = figure.value
        choices.append(Choice(values, f"place:{place}"))
    for figure in shafts:
        figure.status = "ambiguous" if figure.side else "unplaced"
    ledger.reading.ambiguities = [each for each in ledger.reading.ambiguities if each.cause != "place"]
    ledger.ask_about("after_gearbox", "place", choices)


def _without_ranges(shafts: list[Figure]) -> list[Figure]:
    """«валы 38-42» are two shafts; «вал 38–42» and «вал 38 или 42» are one, sized by the larger."""
    kept: list[Figure] = []
    for figure in shafts:
        is_range = figure.link in ("range", "or") or (figure.link == "dash" and "shafts" not in figure.tags)
        # «22 to 20 mm».
        is_range = is_range and not (kept and "unnamed" in kept[-1].marks and "from" not in kept[-1].tags)
        restates = kept and figure.unit != kept[-1].unit and units.agree(figure.value, kept[-1].value, 0.01)
        is_same_shaft = kept and (figure.side == kept[-1].side or not tags_of(figure.label) & (HEADS | SIDE_TAGS))
        corrects = is_same_shaft and figure.corrects and figure.link != "and"
        if kept and (is_range or corrects or (restates and figure.link in ("bracket", "colon"))):
            smaller, larger = sorted((kept.pop(), figure), key=lambda each: each.value)
            set_aside([smaller, larger])
            larger.side = larger.side or smaller.side
            larger.remark = "range" if is_range else ""
            figure.side = figure.side or larger.side or smaller.side
            figure = figure if corrects else larger
        kept.append(figure)
    return kept


def _distinct(shafts: list[Figure]) -> list[Figure]:
    if len(shafts) < 2 or (len(shafts) == 2 and not (shafts[0].side and shafts[0].side == shafts[1].side)):
        return shafts
    set_aside(shafts)
    return list({(each.value, each.side): each for each in shafts}.values())


def _sides_from_topics(shafts: list[Figure], speed_rpm: object) -> None:
    """«Двигатель: 15 кВт, вал 48. Насос: вал 42»."""
    if any(each.side == "second" for each in shafts):
        return
    sides = [each.side or each.topic for each in shafts]
    for index, figure in enumerate(shafts):
        # «пресс, 55 кВт, 1480 об/мин, вал 65; у редуктора 55»: the duty before it is the motor's.
        is_fast = isinstance(speed_rpm, float) and speed_rpm >= SLOWEST_MOTOR_RPM
        if is_fast and not index and not figure.side and {"gearbox", "input"} & {*sides}:
            sides[index] = "motor"
    if len(set(sides)) == len(sides) and not any(
        each.link in ("and", "slash") and not each.side for each in shafts[1:]
    ):
        for figure, side in zip(shafts, sides, strict=True):
            figure.side = side


def _is_driven(ledger: Ledger, figure: Figure, other: Figure, place: str) -> bool:
    if "rotor" in other.tags and "motor" in (figure.side, figure.topic):
        return False
    if figure.side and other.side:
        return _ORDER[figure.side] > _ORDER[other.side]
    if figure.side:
        return not drives(ledger, figure.side, place)
    return bool(other.side) and drives(ledger, other.side, place)


def drives(ledger: Ledger, side: str, place: str) -> bool:
    if side != "gearbox":
        return side in ("motor", "first", "output") or (side == "input" and not ledger.mentions("gearbox"))
    speed = ledger.get("speed_rpm")
    return place == "after" or (not place and isinstance(speed, float) and speed < SLOWEST_MOTOR_RPM)


def _settle_one(ledger: Ledger, figure: Figure, place: str) -> None:
    side = figure.side
    if not side and ledger.known and len(ledger.scene.figures) == 1 and ledger.mentions("swap"):
        # «второй вал изношен, проточили до 45».
        side = side_of(ledger.scene.tokens[: figure.first])
    if not side and "motor" in ledger.reading.values and figure.topic in ("load", "gearbox"):
        side = figure.topic
    first, second = ledger.known.get("shaft1_mm"), ledger.known.get("shaft2_mm")
    is_disowned = any("defined" in each.marks and each.value == second for each in ledger.scene.figures)
    if is_disowned or (ledger.known.get("last") == "shaft2_mm" and ledger.mentions("correction")):
        side = side or "second"
    if figure.tags & {"smaller", "larger"} and isinstance(first, float) and isinstance(second, float):
        side = side or ("second" if (second <= first) == ("smaller" in figure.tags) else "first")
    is_both = "listed" in figure.marks or "both" in figure.tags or {"first", "second", "symbol"} <= figure.tags
    is_joined = figure.has_word("валов") and figure.has_word("соедин")
    if is_both or ("shafts" in figure.tags and (is_joined or not side)):
        ledger.put("shaft2_mm", figure)
        ledger.put("shaft1_mm", figure)
    elif side and not drives(ledger, side, place):
        ledger.put("shaft2_mm", figure)
    else:
        is_passing = ledger.reading.tags.isdisjoint(_CHANGES) and not all(each.known for each in figure.label)
        if is_passing and not side and second is None and isinstance(first, float) and first != figure.value:
            # It may as well be the shaft that was not yet given.
            figure.rivals = (Choice({"shaft1_mm": first, "shaft2_mm": figure.value}),)
        ledger.put("shaft1_mm", figure)


def settle_same_shaft(ledger: Ledger) -> None:
    """«второй такой же», «оба одинаковые»."""
    first = ledger.get("shaft1_mm")
    if first is not None and _says_same(ledger) and "shaft2_mm" not in ledger.reading.values:
        found = ledger.reading.values.get("shaft1_mm")
        ledger.reading.values["shaft2_mm"] = Value(first, found.span if found else (0, 0))


def _says_same(ledger: Ledger) -> bool:
    tokens = ledger.scene.tokens
    if ledger.mentions("both") and (ledger.mentions("shaft") or ledger.mentions("shafts") or len(tokens) < 6):
        return True
    for index, token in enumerate(tokens) if ledger.mentions("same") else ():
        near = tags_of(tokens[max(0, index - 3) : index])
        is_of_shaft = "shaft1_mm" in ledger.reading.values or near & {"shaft", "second"} or len(tokens) < 6
        is_driven = "second" in near or (near & {"machine", "gearbox"} and near & {"at", "by", "shaft"})
        if "same" in token.tags and is_of_shaft and is_driven and "shaft2_mm" not in ledger.known:
            return True
    return ledger.mentions("second") and ledger.mentions("same") and len(tokens) < 8

"""What words alone say of the drive: yes-or-no demands, the load, the shocks, the kind of motor."""

from collections.abc import Callable, Mapping

from assistant.reader.measures import HEADS
from assistant.reader.reading import Reading, Scalar, Span, Value
from assistant.reader.scene import around
from assistant.reader.tails import tags_of
from assistant.reader.tokens import END, Token, at

_DENIALS = frozenset({"not", "without", "remove", "no"})
_BREAKS = frozenset({"stop", "comma", "but"})
_SHOCKS = {"uniform": "light", "light": "light", "medium": "medium", "heavy": "heavy", "very_heavy": "heavy"}
_REMOVABLE = {
    "temperature": ["temperature_c"],
    "starts": ["starts_per_hour"],
    "start": ["start_torque_nm", "start_torque_ratio"],
    "gap": ["gap_mm"],
    "radial": ["radial_mm"],
    "axial": ["axial_mm"],
    "angle": ["angular_deg"],
    "offset": ["radial_mm", "axial_mm", "angular_deg"],
    "factor": ["service_factor"],
    "reserve": ["service_factor"],
    "power": ["power_kw"],
    "torque": ["torque_nm"],
    "inertia": ["drive_inertia_kgm2", "load_inertia_kgm2"],
    "outer": ["max_diameter_mm", "max_length_mm"],
    "gearbox": ["gearbox", "gear_ratio", "efficiency", "after_gearbox"],
    "efficiency": ["efficiency"],
    "frost": ["temperature_c"],
    "length": ["max_length_mm"],
    "space": ["max_diameter_mm", "max_length_mm"],
    "converter": ["speed_max_rpm"],
    "limit": ["max_diameter_mm", "max_length_mm"],
}
_LIMITS = {"length": "max_length_mm", "diameter": "max_diameter_mm"}
_MISREAD = _REMOVABLE | {
    "shaft": ["shaft1_mm", "shaft2_mm"],
    "shafts": ["shaft1_mm", "shaft2_mm"],
    "diameter": ["shaft1_mm", "shaft2_mm"],
    "speed": ["speed_rpm"],
}
_WEAR = ("съе", "порв", "рвет", "износ", "изнаш", "стер", "крош", "раскрош", "рассып", "лопн")
_GENITIVE = ("ых", "их", "ой", "ого")
_EMPTY_BOXES = ("☐", "□")
_REACH = 4


def phrase_end(tokens: list[Token], index: int) -> int:
    end = index + 1
    while not at(tokens, end).leads:
        end += 1
    return end


def _span(tokens: list[Token], index: int) -> Span:
    return tokens[index].start, tokens[phrase_end(tokens, index) - 1].end


def is_denied(tokens: list[Token], index: int) -> bool:
    """«без реверса», «ни реверса, ни ударов», «реверс: нет», «взрывозащита не нужна», «☐ реверс»."""
    if at(tokens, index - 1).text in _EMPTY_BOXES:
        return True
    for place in range(index - 1, index - 1 - _REACH, -1):
        token = at(tokens, place)
        if token.tags & _DENIALS:
            # «реверса нет взрывоопасная зона»: that «нет» has been used.
            start = place - (not token.leads)
            if "no" in token.tags and _is_quality(at(tokens, start - 1 - (at(tokens, start - 1).text in (":", "-")))):
                break
            return True
        in_list = "and" in token.tags or "or" in token.tags or bool(at(tokens, place + 1).tags & {"and", "or"})
        is_filler = token.kind == "word" and (
            not token.tags or token.tags & {"within", "load_word", "starts", "coupling"} or token.text == "с"
        )
        if token.tags & _BREAKS or not (in_list or (is_filler and token.known) or token.text in ("во", "особых")):
            break
    end = phrase_end(tokens, index)
    for place in range(end, end + _REACH):
        token = at(tokens, place)
        if "remove" in token.tags and place == end:
            return True
        if "no" in token.tags:
            # The «нет» of «взрывоопасная зона нет реверса» is the next word's.
            following = at(tokens, place + 1)
            is_nexts = _is_quality(following) and following.text.endswith(("а", "ов", "ы"))
            return not (is_nexts and tokens[end - 1].text.endswith(("ая", "ый", "ое", "ые")))
        if token.text == "-" and place > end and tokens[end].text in (":", "|") and _ends_cell(at(tokens, place + 1)):
            return True
        in_list = "and" in token.tags or "and" in at(tokens, place - 1).tags
        if token.tags & (_BREAKS | {"yes"}) or token.kind == "number" or (_is_quality(token) and not in_list):
            break
    return False


def _ends_cell(token: Token) -> bool:
    return bool(token.tags & _BREAKS) or token.text == "|"


def _is_quality(token: Token) -> bool:
    return any(tag.startswith(("flag:", "unflag:", "shock_word", "family:", "kind:")) for tag in token.tags)


def read_qualities(reading: Reading, tokens: list[Token], known: Mapping[str, Scalar]) -> None:
    for index, token in enumerate(tokens):
        if not (token.leads and token.tags):
            continue
        for tag in token.tags:
            group, _, name = tag.partition(":")
            if group in ("flag", "unflag"):
                _flag(reading, tokens, index, name, raised=group == "flag")
            elif group in ("driver", "failure_consequence") and not is_denied(tokens, index):
                reading.values[group] = Value(name, _span(tokens, index))
            elif group == "grade":
                _grade(reading, tokens, index, name)
            elif tag == "atex":
                reading.values["atex"] = Value(True, _span(tokens, index))
        if "shock_word" in token.tags and "shock" not in reading.values:
            _ungraded_shocks(reading, tokens, index)
        if not token.tags.isdisjoint(_REMOVABLE):
            _removal(reading, tokens, index)
        if "copula" in token.tags and known:
            _misread(reading, tokens, index, known)
        if "pulley" in token.tags and (known.get("brake_drum") or "brake" in reading.tags):
            _pulley(reading, tokens, index)
    if reading.drive.get("outdoors") is False and "outdoors" not in known:
        del reading.values["outdoors"]


def _flag(reading: Reading, tokens: list[Token], index: int, name: str, *, raised: bool) -> None:
    is_other = _OTHER_SENSES.get(name)
    if is_other and raised and is_other(tokens, index):
        return
    denied = is_denied(tokens, index)
    if raised and "other_unit" in tags_of(around(tokens, index, _BREAKS)):
        return
    if raised or not denied:
        reading.values[name] = Value(raised and not denied, _span(tokens, index))


def _near(tokens: list[Token], index: int) -> list[Token]:
    return tokens[max(0, index - _REACH) : phrase_end(tokens, index) + 3]


def _no_start_is_meant(tokens: list[Token], index: int) -> bool:
    """«под нагрузкой греется»."""
    return not any(each.tags & {"starts", "start"} or "пуск" in each.text for each in around(tokens, index, END.tags))


def _another_thing_is_upright(tokens: list[Token], index: int) -> bool:
    """«вертикально-фрезерный» is said of the spindle, and «редуктор вертикальный» of shafts one above the other."""
    before, after = at(tokens, index - 1), at(tokens, index + 1)
    is_compound = after.text == "-" and "machine" in at(tokens, index + 2).tags
    is_gearbox = "gearbox" in before.tags | after.tags and not (before.tags | after.tags) & {"geared", "shaft"}
    is_plane = before.text == "по" or after.text.startswith("плоскост")
    return is_compound or is_gearbox or is_plane or bool(tags_of(_near(tokens, index)) & {"offset", "radial"})


def _brake_is_elsewhere(tokens: list[Token], index: int) -> bool:
    """«двигатель с тормозным шкивом», «шкив на другом конце»."""
    is_motors = at(tokens, index - 1).tags & {"motor", "motor_name", "gearbox"} and tokens[index].text in ("с", "со")
    return bool(is_motors) or ("elsewhere" in tags_of(around(tokens, index, _BREAKS)) and not is_denied(tokens, index))


def _only_the_weather_is_outside(tokens: list[Token], index: int) -> bool:
    """«на улице −30, в цеху +10»."""
    later = around(tokens, index, END.tags)
    return any("unflag:outdoors" in each.tags and each.start > tokens[index].start for each in later)


def _the_element_is_meant(tokens: list[Token], index: int) -> bool:
    """«вставку съело»: a spacer does not wear."""
    return tokens[index].text.startswith("вставк") and any(each.text.startswith(_WEAR) for each in _near(tokens, index))


_OTHER_SENSES: dict[str, Callable[[list[Token], int], bool]] = {
    "loaded_start": _no_start_is_meant,
    "spacer": _the_element_is_meant,
    "vertical": _another_thing_is_upright,
    "brake_drum": _brake_is_elsewhere,
    "outdoors": _only_the_weather_is_outside,
}


def _pulley(reading: Reading, tokens: list[Token], index: int) -> None:
    """Where a brake is spoken of, «шкив» is its drum."""
    is_asked_for = at(tokens, index - 1).text in ("с", "со") or "coupling" in tags_of(_near(tokens, index))
    if is_denied(tokens, index) or is_asked_for:
        _flag(reading, tokens, index, "brake_drum", raised=True)


def _grade(reading: Reading, tokens: list[Token], index: int, grade: str) -> None:
    """The noun is the nearest one: «нагрузка с лёгкими ударами» grades the shocks."""
    end = phrase_end(tokens, index)
    places = [end]
    if at(tokens, end).kind == "word" and not at(tokens, end).tags & HEADS:
        places.append(end + 1)
    back = index - 1
    while index - back < 3 and (at(tokens, back).tags & {"equals", "dash"} or not at(tokens, back).tags):
        back -= 1
    for place in (end, back, *places[1:]):
        noun = at(tokens, place)
        if noun.tags & {"shock_word", "load_word"} and "not" not in at(tokens, index - 1).tags:
            span = min(noun.start, tokens[index].start), max(noun.end, tokens[end - 1].end)
            if "shock_word" not in noun.tags:
                if not (tokens[end - 1].text.endswith(_GENITIVE) and is_denied(tokens, index)):
                    reading.values["load"] = Value(grade, span)
            elif not is_denied(tokens, index):
                reading.values["shock"] = Value(_SHOCKS[grade], span)
            return


def _ungraded_shocks(reading: Reading, tokens: list[Token], index: int) -> None:
    if is_denied(tokens, index) or "without" in at(tokens, index - 2).tags:
        reading.values["shock"] = Value("light", _span(tokens, index))
    else:
        reading.values["shock"] = Value("heavy", _span(tokens, index), "shocks")


def _removal(reading: Reading, tokens: list[Token], index: int) -> None:
    """«убери температуру», «про зазор забудь», «без редуктора», «температура обычная»."""
    token, before, after = tokens[index], at(tokens, index - 1), at(tokens, phrase_end(tokens, index))
    clause = around(tokens, index, _BREAKS)
    is_usual = "temperature" in token.tags and "usual" in before.tags | after.tags
    is_gone = "no" in after.tags and not token.tags & {"starts", "start", "power", "torque"}
    is_removed = (is_gone or "remove" in tags_of(clause)) and all(each.kind != "number" for each in clause)
    is_next = "remove" in before.tags | after.tags or ("without" in before.tags and "starts" not in token.tags)
    if is_usual or is_removed or is_next:
        # «ограничение по длине снимаем» leaves the diameter's.
        named = [name for tag, name in _LIMITS.items() if tag in tags_of(clause)]
        for names in (_REMOVABLE.get(tag, []) for tag in token.tags):
            reading.cleared += named if named and names == _REMOVABLE["limit"] else names


def _misread(reading: Reading, tokens: list[Token], index: int, known: Mapping[str, Scalar]) -> None:
    """«это не вал», said of the number that was taken last."""
    head = at(tokens, index + 2)
    if at(tokens, index + 1).text != "не" or at(tokens, index - 1).kind in ("number", "unit"):
        return
    names = [name for tag in sorted(head.tags) for name in _MISREAD.get(tag, ()) if name in known]
    if at(tokens, index - 1).text != "-" and names:
        reading.cleared += [str(known["last"])] if known.get("last") in names else names


def read_names(reading: Reading, text: str, tokens: list[Token]) -> None:
    """The types of the motor, the gearbox and the brake. One that stood here or stands elsewhere is not ours."""
    for index, token in enumerate(tokens):
        for name in ("motor", "gearbox", "brake") if token.kind == "island" else ():
            if f"{name}_name" not in token.tags or is_denied(tokens, index) or at(tokens, index - 1).text == "вместо":
                continue
            earlier = [each for each in around(tokens, index, _BREAKS) if each.start < token.start]
            cue = next((each for each in reversed(earlier) if each.tags & {"ours", "former", "other_unit"}), END)
            is_replaced = "former" in cue.tags and (name in reading.values or "ours" in tags_of(tokens[index:][:40]))
            if not (is_replaced or "other_unit" in cue.tags):
                reading.values[name] = Value(text[token.start : token.end], (token.start, token.end))

"""What words alone say of the drive: yes-or-no demands, the load, the shocks, the kind of motor."""

from assistant.reader.measures import HEADS
from assistant.reader.reading import Reading, Span, Value
from assistant.reader.tokens import Token, at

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
    "gearbox": ["gear_ratio", "efficiency", "after_gearbox"],
    "efficiency": ["efficiency"],
}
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


def read_qualities(reading: Reading, tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if not token.leads:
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
        if token.tags & HEADS or "gearbox" in token.tags:
            _removal(reading, tokens, index)


def _flag(reading: Reading, tokens: list[Token], index: int, name: str, *, raised: bool) -> None:
    nearby = tokens[max(0, index - _REACH) : phrase_end(tokens, index) + 3]
    if name == "loaded_start" and not any(each.tags & {"starts", "start"} or "пуск" in each.text for each in nearby):
        return
    # «вертикально-фрезерный» is said of the spindle.
    is_compound = at(tokens, index + 1).text == "-" and "machine" in at(tokens, index + 2).tags
    if name == "vertical" and (is_compound or any(each.tags & {"offset", "radial"} for each in nearby)):
        return
    if name == "brake_drum" and raised and at(tokens, index - 1).tags & {"motor", "motor_name", "gearbox"}:
        return
    denied = is_denied(tokens, index)
    if raised or not denied:
        reading.values[name] = Value(raised and not denied, _span(tokens, index))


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
    before, after = at(tokens, index - 1), at(tokens, phrase_end(tokens, index))
    is_usual = "temperature" in tokens[index].tags and "usual" in before.tags | after.tags
    if (
        is_usual
        or "remove" in before.tags | after.tags
        or ("without" in before.tags and not tokens[index].tags & {"starts"})
    ):
        for tag in tokens[index].tags:
            reading.cleared += _REMOVABLE.get(tag, [])

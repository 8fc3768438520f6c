"""Numbers that no word names: an answer to our question, a correction of a known value, or a habitual shorthand."""

from collections.abc import Mapping

from assistant.reader.figures import Figure
from assistant.reader.lexicon import Tags
from assistant.reader.measures import HEADS
from assistant.reader.reading import Scalar
from tools.base import units

ROLES_OF_FIELDS = {
    "power_kw": "power",
    "speed_rpm": "speed",
    "torque_nm": "torque",
    "shaft1_mm": "shaft",
    "shaft2_mm": "shaft",
}
_SIDES_OF_FIELDS = {"shaft1_mm": "first", "shaft2_mm": "second"}
_SIDES_OF_SHAFTS = ("first", "second", "load")
_ALREADY_RELATIVE = ("foreign", "start_torque_ratio", "service_factor")
_LARGEST_UNNAMED_SHAFT_MM = 250
_LARGEST_ANSWERED_SHAFT_MM = 450


def mark_replaced(figures: list[Figure], known: Mapping[str, Scalar], *, swaps: bool) -> None:
    """«не 15, а 22», «22 вместо 15», «замени 40 на 45»: the old figure is set aside and names the new one's field."""
    for index, figure in enumerate(figures):
        before = figures[index - 1] if index else None
        after = figures[index + 1] if index + 1 < len(figures) else None
        tags = frozenset().union(*(word.tags for word in figure.label[-4:]))
        is_denied = any("not" in word.tags and word.text != "кроме" for word in figure.label[-2:])
        # Not in «ещё не решили 1450 об/мин».
        is_denied = is_denied and figure.label[-1].known
        is_former = "instead" in tags and (figure.link == "instead" or after is not None)
        moves_on = after and (
            "arrow" in (tag for word in after.label for tag in word.tags)
            or (
                after.link in ("by", "range", "and")
                and after.label[-1].text in ("на", "до")
                and (swaps or "with" in tags)
            )
        )
        moves_on = bool(moves_on and _fields_holding(figure, known))
        if not (is_denied or is_former or moves_on):
            continue
        looks_back = before and not before.replaced and figure.link and not moves_on and not (after and after.link)
        new = before if looks_back or (before and after is None and figure.link) else after
        if new is None or (new.unit and figure.unit and new.kind != figure.kind):
            figure.replaced, figure.status = is_denied, "aside" if is_denied else figure.status
            continue
        figure.replaced, figure.status = True, "aside"
        new.link = "" if new is after else new.link
        if new.status == "foreign" and moves_on:
            new.role, new.status = "", "unplaced"
        if not new.role:
            new.role, new.unit = figure.role, new.unit or figure.unit
            new.tags, new.side = new.tags | figure.tags, new.side or figure.side
        figure.unit = figure.unit or new.unit
        _take_field(figure, new, known, figures[max(0, index - 8) : index])


def _fields_holding(figure: Figure, known: Mapping[str, Scalar]) -> list[str]:
    return [name for name, value in known.items() if not isinstance(value, bool) and value == figure.value]


def _take_field(old: Figure, new: Figure, known: Mapping[str, Scalar], earlier: list[Figure]) -> None:
    for each in earlier:
        if each is not new and each.role and each.value == old.value and new.role in ("", each.role):
            each.replaced, each.status = True, "aside"
            new.role, new.unit, new.tags, new.side = each.role, new.unit or each.unit, each.tags, each.side
    role = "shaft" if new.kind == "length" and not new.role and not _fields_holding(old, known) else new.role
    fields = [name for name in _fields_holding(old, known) if role in ("", ROLES_OF_FIELDS.get(name, name))]
    if len({ROLES_OF_FIELDS.get(name, name) for name in fields}) == 1:
        new.role, new.marks = ROLES_OF_FIELDS.get(fields[0], fields[0]), new.marks | {"answer"}
        new.side = new.side or old.side
        if len(fields) == 2 and not new.side:
            new.tags |= {"shafts"}
        elif new.role == "shaft" and not new.side:
            new.side = _SIDES_OF_FIELDS[fields[0]]


def apply_changes(figures: list[Figure], known: Mapping[str, Scalar]) -> None:
    """«на 20 % больше», «увеличь вал на 5 мм»: a difference is never itself the value."""
    for index, figure in enumerate(figures):
        way = figure.tags & {"more", "less"}
        last = figure.label[-1].text if figure.label else ""
        if not way or not (last == "на" or figure.kind == "times") or figure.role in _ALREADY_RELATIVE:
            continue
        named = [role for role in ("power", "speed", "torque", "shaft") if role in figure.tags or role == figure.role]
        if "shafts" in figure.tags and not named:
            named = ["shaft"]
        role = (
            named[0] if named else "speed" if any(word.unit == "revolutions" for word in figure.label) else figure.role
        )
        if role == "degrees":
            role = "temperature_c"
        fields = [name for name in known if ROLES_OF_FIELDS.get(name, name) == role]
        if figure.side in ("second", "load") and role == "shaft":
            fields = fields[-1:]
        base = known[fields[0]] if fields else None
        if role == "shaft" and index and figures[index - 1].role == role:
            # «вал двигателя 48, у насоса на 6 мм меньше».
            base = figures[index - 1].value
        differ = role == "shaft" and "shafts" in figure.tags and len({known[name] for name in fields}) > 1
        if isinstance(base, str | None) or differ or figure.value <= 0:
            figure.role = "part"
            continue
        figure.number = units.changed(base, figure.value, figure.kind, up="more" in way)
        figure.role, figure.unit, figure.marks = role, "", figure.marks | {"answer"}


def place_bare(figures: list[Figure], asked: str, known: Mapping[str, Scalar], tags: Tags) -> None:
    """`tags` are those of the whole message."""
    free = [each for each in figures if not each.role and not each.replaced and each.kind in ("number", "length")]
    if tags & {"unknown", "commerce"}:
        # «не знаю, померю к 10» answers nothing, but «не знаю, примерно 40» does.
        free = [each for each in free if each.plain and "commerce" not in tags]
    roles = {each.role for each in figures}
    role = ROLES_OF_FIELDS.get(asked, asked)
    if role and role not in roles and not _answers_another_question(free, role, roles):
        _answer(free, role, asked)
    for index, figure in enumerate(figures):
        if figure.role or figure.replaced:
            continue
        before = figures[index - 1] if index else None
        after = figures[index + 1] if index + 1 < len(figures) else None
        _shorthand(before, figure, after, roles, known)
        roles.add(figure.role)


def _answers_another_question(free: list[Figure], role: str, roles: set[str]) -> bool:
    """«960» is no shaft, and «48 и 42» no speed, whatever we asked for."""
    if role == "shaft" and free and not free[0].unit and free[0].number > _LARGEST_ANSWERED_SHAFT_MM:
        if "speed" not in roles and free[0].plain:
            free[0].role, free[0].remark = "speed", "unnamed"
            roles.add("speed")
        return True
    is_pair = len(free) == 2 and free[1].link in ("and", "slash")
    return role == "speed" and is_pair and _is_unnamed_shaft(None, free[0], free[1], has_duty=True)


def _answer(free: list[Figure], role: str, asked: str) -> None:
    kinds = ("number", "length") if asked.endswith("_mm") else ("number",)
    answers = [each for each in free if each.kind in kinds and (each.plain or len(free) <= 2)]
    if role != "temperature_c":
        answers = [each for each in answers if "signed" not in each.marks or len(free) == 1]
    for place, figure in enumerate(answers):
        if role == "shaft" and place == 1 and figure.link == "by" and figure.value > 1.4 * answers[0].value:
            # «48х110» is a diameter and a length.
            figure.role, figure.status = "foreign", "foreign"
            break
        is_more = figure.link in ("range", "dash", "or") or (role == "shaft" and place == 1)
        if place and not is_more:
            break
        figure.role, figure.marks = role, figure.marks | {"answer"}
        if not figure.plain:
            figure.remark = "unnamed"
        if asked == "shaft2_mm" and len(answers) == 1:
            figure.side = figure.side or "second"


def _shorthand(
    before: Figure | None, figure: Figure, after: Figure | None, roles: set[str], known: Mapping[str, Scalar]
) -> None:
    if figure.kind == "number" and "signed" in figure.marks and abs(figure.number) < 300 and not figure.tags & HEADS:
        figure.role = "temperature_c"
        if before and not before.role and figure.link == "range":
            before.role = figure.role
    elif not figure.plain or figure.tags & HEADS or figure.kind not in ("number", "length"):
        return
    elif before and before.role and figure.inherits and figure.link in ("range", "dash", "or", "and", "slash"):
        is_speed = before.role == "power" and units.is_motor_speed(figure.number) and figure.link == "slash"
        figure.role, figure.remark = ("speed", "unnamed") if is_speed else (before.role, before.remark)
    elif (
        not figure.unit
        and units.is_motor_speed(figure.number)
        and ("speed" not in roles or (figure.topic == "motor" and figure.link in ("space", "by")))
        and ((before and before.role in ("power", "torque")) or (after and after.role == "power" and after.link))
    ):
        figure.role, figure.remark = "speed", "unnamed"
    elif (
        after
        and after.role == "shaft"
        and "with" in figure.tags
        and after.link
        and units.agree(figure.number, after.number, 0.3)
    ):
        # «с 38 на 42 вал».
        figure.role, figure.tags, after.link = "shaft", figure.tags | {"shaft"}, "and"
    elif _is_unnamed_ratio(figure) and "gear_ratio" not in roles:
        figure.role, figure.remark = "gear_ratio", "unnamed"
    elif not figure.unit and "power" not in roles and after and _is_motor_rating(figure, after):
        figure.role, figure.remark = "power", "unnamed"
        after.link, after.inherits = "", False
    elif _is_unnamed_shaft(before, figure, after, has_duty=bool({"power", "torque"} & roles or known)):
        figure.role, figure.remark = "shaft", "" if figure.unit and figure.side else "unnamed"
        figure.marks |= {"unnamed"}


def _is_unnamed_ratio(figure: Figure) -> bool:
    """«редуктор на 16»."""
    words = figure.label[-2:]
    is_phrase = len(words) == 2 and "gearbox" in words[0].tags and words[1].text == "на"
    return is_phrase and not figure.unit and 1 < figure.number <= 100


def _is_motor_rating(figure: Figure, speed: Figure) -> bool:
    """«7,5/1500», «двигатель 11 на 1500»."""
    is_speed = speed.kind in ("number", "speed") and units.is_motor_speed(speed.number)
    is_joined = speed.link in ("slash", "by") or (speed.link in ("space", "comma") and figure.side == "motor")
    return is_speed and is_joined and figure.number <= 400


def _is_owned(figure: Figure) -> bool:
    """«второй 42» and «у насоса 42», but not «насос 42», which may be its type."""
    return figure.side != "load" or bool(figure.tags & {"at", "by"})


def _is_unnamed_shaft(before: Figure | None, figure: Figure, after: Figure | None, *, has_duty: bool) -> bool:
    if not 3 <= figure.value <= _LARGEST_UNNAMED_SHAFT_MM or figure.tags & {"belt", "limit", "coupling"}:
        return False
    if figure.unit or (has_duty and figure.side in _SIDES_OF_SHAFTS and _is_owned(figure) and not (before or after)):
        return True
    if before and "unnamed" in before.marks:
        is_other_side = figure.side and before.side not in ("", figure.side)
        return bool(is_other_side or figure.link == "space") and units.agree(figure.number, before.number, 0.5)
    if after is None or after.role or after.kind not in ("number", "length"):
        return False
    is_pair = after.link in ("and", "slash", "space") or (figure.side and after.side and figure.side != after.side)
    return bool((has_duty or figure.side) and is_pair) and units.agree(figure.number, after.number, 0.5)

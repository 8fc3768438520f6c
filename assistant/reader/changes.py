"""A message that changes what was said: «не 15, а 22», «на 20 % больше», «120 — это вода»."""

from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.reading import Reading
from assistant.reader.scene import Scene, role_of
from assistant.reader.sides import SIDE_TAGS
from assistant.reader.tails import tags_of
from tools.base import units

_SIDES_OF_FIELDS = {"shaft1_mm": "first", "shaft2_mm": "second"}
_ALREADY_RELATIVE = ("foreign", "start_torque_ratio", "service_factor")
_SWAPS = frozenset({"swap", "ask:replace", "more", "less", "correction"})
_CHANGES = _SWAPS | {"no", "what_if", "instead", "keeps"}
_EARLIER_FIGURES = 8


def fields_holding(figure: Figure, scene: Scene) -> list[str]:
    return [name for name, value in scene.numbers() if value == figure.value]


def mark_replaced(scene: Scene) -> None:
    """The old figure is set aside, and names the new one's field."""
    for index, old in enumerate(scene.figures):
        is_denied, moves_on = _is_denied(old), _moves_on(old, scene)
        if fields_holding(old, scene) and _is_called_off(old, scene):
            old.replaced, old.status, old.marks = True, "aside", old.marks | {"taken_back"}
            continue
        if old.reason == "owner" or not (is_denied or moves_on or _is_former(old)):
            continue
        new = _successor(old, moves_on=moves_on)
        if new is None or (new.unit and old.unit and new.kind != old.kind) or _differ(old, new, moves_on=moves_on):
            old.replaced, old.status = is_denied, "aside" if is_denied else old.status
            continue
        old.replaced, old.status = True, "aside"
        new.link = "" if new is old.following else new.link
        if new.status == "foreign" and moves_on:
            new.become("")
        if not new.role:
            new.role, new.unit = old.role, new.unit or old.unit
            new.tags, new.side = new.tags | old.tags, new.side or old.side
        old.unit, new.marks = old.unit or new.unit, new.marks | {"replaces"}
        _replace_earlier(old, new, scene.figures[max(0, index - _EARLIER_FIGURES) : index])
        _take_field(old, new, scene)


def _is_called_off(figure: Figure, scene: Scene) -> bool:
    """«про 3400 забудьте», «1200 отменяется»."""
    return "remove" in tags_of(scene.clause(figure)) or scene.after(figure).text.startswith("отмен")


def _is_denied(figure: Figure) -> bool:
    """«не 15», but not «ещё не решили 1450 об/мин»."""
    label = figure.label
    return any("not" in word.tags and word.text != "кроме" for word in label[-2:]) and label[-1].known


def _is_former(figure: Figure) -> bool:
    """«22 вместо 15», «было 15, стало 22»."""
    is_marked = any("instead" in word.tags for word in figure.label[-4:])
    return is_marked and (figure.link == "instead" or figure.following is not None)


def _moves_on(figure: Figure, scene: Scene) -> bool:
    """«40 → 45», «замени 40 на 45», «с 40 до 45»."""
    new = figure.following
    if not (new and scene.known and fields_holding(figure, scene)):
        return False
    is_swap = scene.tags & _SWAPS or "with" in tags_of(figure.label[-4:])
    is_joined = new.link in ("by", "range", "and") and new.label[-1].text in ("на", "до")
    return "arrow" in tags_of(new.label) or bool(is_swap and is_joined)


def _successor(old: Figure, *, moves_on: bool) -> Figure | None:
    before, after = old.previous, old.following
    if not before or before.replaced or not old.link:
        return after
    is_stated_first = old.link == "instead" and old.has_word("вместо") and before.role
    return before if after is None or is_stated_first or not (moves_on or after.link) else after


def _differ(old: Figure, new: Figure, *, moves_on: bool) -> bool:
    if "signed" in old.marks and new.role in ("power", "speed", "torque", "shaft"):
        return True
    return bool(old.role and new.role) and old.role != new.role and not moves_on and old.role != "foreign"


def _replace_earlier(old: Figure, new: Figure, earlier: list[Figure]) -> None:
    """«15 кВт, 1460 об/мин, ой, не 15, а 22»."""
    for each in earlier:
        if each is not new and each.role and each.value == old.value and new.role in ("", each.role):
            each.replaced, each.status = True, "aside"
            new.role, new.unit, new.tags, new.side = each.role, new.unit or each.unit, each.tags, each.side


def _take_field(old: Figure, new: Figure, scene: Scene) -> None:
    holding = fields_holding(old, scene)
    role = "shaft" if new.kind == "length" and not new.role and not holding else new.role
    fields = [name for name in holding if role in ("", role_of(name))]
    if len({role_of(name) for name in fields}) != 1:
        return
    new.role, new.marks, new.side = role_of(fields[0]), new.marks | {"answer"}, new.side or old.side
    if len(fields) == 2 and not new.side:
        new.tags |= {"shafts"}
    elif new.role == "shaft" and not new.side:
        new.side = _SIDES_OF_FIELDS[fields[0]]


def apply_differences(scene: Scene) -> None:
    """«на 20 % больше», «увеличь вал на 5 мм»: a difference is never itself the value."""
    for figure in scene.figures:
        way = figure.tags & {"more", "less"}
        is_difference = way and (figure.kind == "times" or (figure.label and figure.label[-1].text == "на"))
        if not is_difference or figure.role in _ALREADY_RELATIVE:
            continue
        role = _changed_role(figure)
        base = _base(figure, role, scene)
        if base is None or figure.value <= 0:
            figure.role = "part"
            continue
        figure.number = units.changed(base, figure.value, figure.kind, up="more" in way)
        figure.role, figure.unit, figure.marks = role, "", figure.marks | {"answer", "difference"}


def _changed_role(figure: Figure) -> str:
    named = [role for role in ("power", "speed", "torque", "shaft") if role in figure.tags or role == figure.role]
    if named or "shafts" in figure.tags:
        return named[0] if named else "shaft"
    if any(word.unit == "revolutions" for word in figure.label):
        return "speed"
    follows_shaft = figure.previous is not None and figure.previous.role == "shaft"
    if not figure.role and (figure.side or follows_shaft) and figure.kind in ("number", "length"):
        return "shaft"
    return "temperature_c" if figure.role == "degrees" else figure.role


def _base(figure: Figure, role: str, scene: Scene) -> float | None:
    if role == "shaft" and figure.previous and figure.previous.role == role:
        # «вал двигателя 48, у насоса на 6 мм меньше».
        return figure.previous.value
    values = [value for name, value in sorted(scene.numbers()) if role_of(name) == role]
    if role == "shaft" and figure.side in ("second", "load"):
        values = values[-1:]
    return None if not values or ("shafts" in figure.tags and len(set(values)) > 1) else values[0]


def take_back(reading: Reading, scene: Scene) -> None:
    """A known number that is now said to be something else leaves its field: «120 — это температура воды»."""
    is_replaced = any("replaces" in each.marks for each in scene.figures)
    for figure in scene.figures if scene.known else ():
        if figure.marks & {"defined", "taken_back"} or (figure.replaced and _is_denied(figure) and not is_replaced):
            holding = fields_holding(figure, scene)
            kept = figure.status == "placed" and figure.role in holding
            reading.cleared += [] if kept else holding
    if (
        "fluid" in scene.tags
        and "copula" in scene.tags
        and not any(each.role == "temperature_c" for each in scene.figures)
    ):
        # «это температура воды», said of the last message.
        is_of_heat = "temperature" in scene.tags or scene.known.get("last") == "temperature_c"
        reading.cleared += ["temperature_c"] * (is_of_heat and "temperature_c" in scene.known)


def _is_named(figure: Figure) -> bool:
    """«мощность 22», «пусков будет 10»."""
    words = [word for word in figure.label[-3:] if word.tags or not word.known]
    return bool(words and words[-1].tags & (HEADS | SIDE_TAGS | {"room"})) or any(
        word.tags & HEADS for word in figure.label[-2:]
    )


def corrected(reading: Reading, scene: Scene) -> list[str]:
    """The fields that the message gives as a correction, a what-if or an answer, or under their own plain name."""
    if scene.tags & _CHANGES or any(each.replaced for each in scene.figures):
        return list(reading.values)
    plain = {each.role for each in scene.figures if _is_named(each)}
    plain |= {each.role for each in scene.figures if each.plain}
    return [name for name in reading.values if name == scene.asked or name in plain]

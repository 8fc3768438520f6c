"""Whose a figure is. The neighbour's motor, the old coupling and the pumped water put nothing into the drive.

A cue such as «на соседнем» or «раньше стоял» opens a scope, which runs to the end of its sentence or to a cue that
comes back to our drive: «у нас», «теперь». A figure in a scope gives way to any figure of ours for the same thing.
"""

from dataclasses import dataclass, field

from assistant.reader.figures import Figure
from assistant.reader.reading import DUTY_FIELDS, Owner
from assistant.reader.scene import Rules, Scene, role_of
from assistant.reader.sides import OBJECTS
from assistant.reader.tails import SHAFTS, tags_of
from assistant.reader.tokens import Token, at
from tools.base import units

_CUES = frozenset({"second", "third", "other_unit", "former", "coupling", "code", "coupling_name"})
_DUTY = ("power", "torque", "pull_kn")
_OF_A_UNIT = (*_DUTY, "speed", "shaft", "end_length")
_OUTLINE = ("max_diameter_mm", "max_length_mm")
_LIMITS = frozenset({"limit", "to", "peak", "space"})
_OWNERS: dict[str, Owner] = {"motor": "motor", "load": "machine", "gearbox": "gearbox"}
_OWNERS |= {"input": "input", "output": "output"}
_FITTING = ("сажа", "посад", "ступиц", "полумуфт")
# No room is this warm unless the user says that it is the room.
_HOT_C = 55
_SCALDING_C = 100
_BURNING_C = 160


@dataclass(slots=True)
class Scope:
    """`is_closed`: the user marked its end, so all that it holds is the other owner's."""

    owner: Owner
    start: int
    end: int = 0
    is_closed: bool = False
    figures: list[Figure] = field(default_factory=list)


def assign(scene: Scene) -> None:
    for figure in scene.figures:
        if figure.role in ("temperature_c", "degrees", "medium"):
            _WARM.apply(figure, scene)
    scopes = _scopes(scene) if scene.tags & _CUES else []
    for scope in scopes:
        for figure in scope.figures:
            figure.owner = figure.owner or scope.owner
    scene.gather()
    ours = {role: [each for each in claims if not each.owner] for role, claims in scene.claims.items()}
    for scope in scopes:
        _hand_on(scope, ours)
        for figure in [each for each in scope.figures if each.role and _gives_way(each, scope, scene, ours)]:
            figure.leave_out("owner")
    for figure in scene.figures:
        figure.is_guess = figure.is_guess or (figure.owner == "other" and figure.status != "foreign")
        figure.owner = figure.owner or ("room" if "room" in figure.tags else _OWNERS.get(figure.side, ""))


def _scopes(scene: Scene) -> list[Scope]:
    tokens, scopes = scene.tokens, list[Scope]()
    index = 0
    while index < len(tokens):
        if tokens[index].tags & _CUES and (owner := _opens(tokens, index)):
            scopes.append(_extent(tokens, Scope(owner, index)))
            index = scopes[-1].end - 1
        index += 1
    remaining = iter(scopes)
    scope = next(remaining, None)
    for figure in scene.figures:
        while scope and figure.first >= scope.end:
            scope = next(remaining, None)
        if scope and figure.first > scope.start:
            scope.figures.append(figure)
        elif "defined" in figure.marks and figure.tags & {"other_unit", "former"}:
            # «30 кВт — это у соседа».
            figure.leave_out("owner", "other")
    return scopes


def _opens(tokens: list[Token], index: int) -> Owner:
    token, before = tokens[index], tokens[max(0, index - 3) : index]
    near = tags_of(before[-2:] + tokens[index + 1 : index + 3])
    if any(word.text == "как" for word in before):
        # «такой же, как у соседа».
        return ""
    if "other_unit" in token.tags:
        return "other"
    if token.tags & {"second", "third"}:
        # «на второй насосной стоит 30 кВт».
        following = tags_of(tokens[index + 1 : index + 5])
        is_place = at(tokens, index - 1).text in ("на", "у", "в") and not following & (SHAFTS | {"end", "at"})
        return "former" if is_place and following & {"installed", "works", "former"} else ""
    if "former" in token.tags:
        return "coupling" if near & {"coupling", "code", "coupling_name"} or "of_coupling" in token.tags else "former"
    is_heading = at(tokens, index - 1).tags & {"stop"} and "listing" in tags_of(tokens[index : index + 120])
    return "coupling" if "code" in token.tags or is_heading or near & {"installed", "former"} else ""


def _extent(tokens: list[Token], scope: Scope) -> Scope:
    """A heading, such as «Старый двигатель:», and a coupling's listing go on past the end of a line."""
    in_bracket = False
    for token in reversed(tokens[max(0, scope.start - 4) : scope.start]):
        in_bracket = in_bracket or "open" in token.tags
    is_listing = scope.owner == "coupling" and "listing" in tags_of(tokens[scope.start : scope.start + 120])
    runs_on, has_number, index = is_listing, False, scope.start + 1
    for index in range(scope.start + 1, len(tokens) + 1):
        token = at(tokens, index)
        has_number = has_number or token.kind == "number"
        runs_on = runs_on or (token.text == "\n" and tokens[index - 1].text == ":")
        leaves_coupling = scope.owner == "coupling" and token.tags & OBJECTS and not is_listing
        leaves_coupling = leaves_coupling or (is_listing and token.tags & {"motor", "motor_name"} and has_number)
        # The «у нас» of «на соседней станции у нас 132 кВт» is still of that station.
        is_same_clause = (
            scope.owner == "other" and not has_number and "comma" not in tags_of(tokens[scope.start : index])
        )
        if (
            "ours" in token.tags and index > scope.start + 1 and not (is_same_clause and token.text in ("у", "нас"))
        ) or (in_bracket and "close" in token.tags):
            scope.is_closed = True
            break
        if leaves_coupling or ("stop" in token.tags and not runs_on) or (token.text == "а" and has_number):
            scope.is_closed = token.text == "а"
            break
    scope.end = index
    return scope


def _hand_on(scope: Scope, ours: dict[str, list[Figure]]) -> None:
    """«был на 11 кВт, поставили 15»: a bare number after the scope is the same thing as its like in the scope."""
    heir = scope.figures[-1].following if scope.figures else None
    if not heir or heir.role or heir.unit or heir.first - scope.end > 5 or scope.owner == "coupling":
        return
    likes = [each for each in scope.figures if each.role in _OF_A_UNIT and units.agree(each.number, heir.number, 0.6)]
    if likes and "ours" in heir.tags:
        heir.role, heir.unit, heir.side = likes[0].role, likes[0].unit, heir.side or likes[0].side
        ours.setdefault(heir.role, []).append(heir)


def _gives_way(figure: Figure, scope: Scope, scene: Scene, ours: dict[str, list[Figure]]) -> bool:
    is_known = any(role_of(name) == figure.role for name in scene.known)
    has_rival = bool(ours.get(figure.role))
    if scope.owner == "other":
        is_first = figure is scope.figures[0] and figure.role in _OF_A_UNIT
        is_first = is_first and "comma" not in tags_of(scene.tokens[scope.start : figure.first][:12])
        return has_rival or is_known or is_first or (scope.is_closed and figure.role in _OF_A_UNIT)
    if scope.owner == "former":
        if figure.role == "shaft":
            return _is_replaced_shaft(figure, ours.get("shaft", []), is_known=is_known)
        return has_rival or is_known or (figure.role in _DUTY and "motor_name" in scene.tags and scope.is_closed)
    return _is_the_couplings(figure, scope, scene, ours)


def _is_replaced_shaft(figure: Figure, shafts: list[Figure], *, is_known: bool) -> bool:
    """A new motor leaves the machine its shaft."""
    is_driven = figure.side in ("load", "second", "gearbox", "input") or figure.link in ("and", "slash")
    if is_driven:
        return len(shafts) > 1 or any(each.side == figure.side != "" for each in shafts) or (is_known and not shafts)
    return any(each.side not in ("load", "second", "gearbox") for each in shafts) or (is_known and not shafts)


def _is_the_couplings(figure: Figure, scope: Scope, scene: Scene, ours: dict[str, list[Figure]]) -> bool:
    """Its outline and its ratings are the coupling's own; its bores are our shafts, unless those are given too."""
    is_listing = "listing" in tags_of(scene.tokens[scope.start : min(scope.end, scope.start + 120)])
    has_duty = any(ours.get(role) for role in _DUTY) or "motor_name" in scene.tags
    if figure.role in _OUTLINE:
        return not figure.tags & _LIMITS or is_listing
    if figure.role in ("shaft", "end_length"):
        is_outline = not figure.tags & SHAFTS and any(scene.text[word.start] == "D" for word in figure.label[-2:])
        is_outline = is_outline or (not figure.tags & SHAFTS and figure.has_word("диаметр") and not figure.following)
        return is_outline or len(ours.get("shaft", ())) > (not is_listing and bool(figure.tags & SHAFTS))
    if figure.role == "torque":
        is_rating = is_listing or figure.has_word("на", "номин", "держ", "рассч") or figure is scope.figures[0]
        is_old = bool(scene.known.keys() & DUTY_FIELDS) and not scene.tags & {"ask:check", "what_if"}
        return is_rating and (has_duty or is_old)
    return is_listing and (has_duty or figure.role != "speed")


_WARM = Rules()


def _medium(figure: Figure, *, is_sure: bool) -> bool:
    figure.leave_out("owner", "medium")
    figure.could_be = () if is_sure else ("temperature_c",)
    return True


@_WARM
def _named_medium(figure: Figure, _: Scene) -> bool:
    return figure.role == "medium" and _medium(figure, is_sure=True)


@_WARM
def _compressed_air(figure: Figure, _: Scene) -> bool:
    """«температура воздуха на нагнетании 110»."""
    return figure.has_word("нагнет", "сжат", "дуть") and figure.value >= _HOT_C and _medium(figure, is_sure=True)


@_WARM
def _heating_for_a_fit(figure: Figure, scene: Scene) -> bool:
    """«греть полумуфту до 100 градусов?»"""
    words = [word.text for word in scene.tokens[max(0, figure.first - 12) : figure.last + 4]]
    is_heated = figure.value >= _HOT_C and any(each.startswith(("греть", "нагреть", "нагревать")) for each in words)
    return is_heated and _medium(figure, is_sure=any(each.startswith(_FITTING) for each in words))


@_WARM
def _the_room(figure: Figure, scene: Scene) -> bool:
    return bool(figure.tags & {"room", "frost", "coupling"} or figure.has_word("жар")) or (
        scene.asked == "temperature_c" and figure.plain
    )


@_WARM
def _end_of_the_mediums_range(figure: Figure, _: Scene) -> bool:
    previous = figure.previous
    return bool(previous and previous.owner == "medium" and figure.inherits and figure.link) and _medium(
        figure, is_sure=True
    )


@_WARM
def _temperature_of_a_thing(figure: Figure, _: Scene) -> bool:
    """«температура клинкера 90», «асфальт 160 градусов»: a noun that we do not know owns it."""
    words = [word for word in figure.label if word.kind == "word"]
    named = next((index for index, word in enumerate(words) if "temperature" in word.tags), None)
    owners = words[-3:] if named is None else words[named + 1 : named + 3]
    is_owned = any(not word.known and len(word.text) > 3 for word in owners)
    return is_owned and figure.value >= _HOT_C and _medium(figure, is_sure=figure.value >= _SCALDING_C)


@_WARM
def _beside_a_medium(figure: Figure, scene: Scene) -> bool:
    """«Среда: бензин, плотность 750, температура 60 °C»."""
    earlier = [word for word in scene.sentence(figure) if word.start < figure.span[0]]
    is_described = any("fluid" in word.tags and scene.text[word.end : word.end + 1] == ":" for word in earlier)
    is_near = "fluid" in tags_of(earlier) and figure.value >= _HOT_C
    return (is_described or is_near) and _medium(figure, is_sure=is_described or figure.value >= _SCALDING_C)


@_WARM
def _too_hot_for_a_room(figure: Figure, scene: Scene) -> bool:
    if figure.value >= _SCALDING_C and (figure.tags & {"warming", "heater"} or figure.value >= _BURNING_C):
        return _medium(figure, is_sure=bool(figure.tags & {"warming", "heater"}))
    figure.is_guess = figure.value >= _SCALDING_C and "machine" in scene.tags
    return False

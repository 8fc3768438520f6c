"""Numbers that no word names: a habit of writing such as «15 кВт 1460 48 42»."""

from assistant.reader.answering import LENGTHS, SHAFT_MM, take_answer
from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS
from assistant.reader.scene import Rules, Scene, role_of
from assistant.reader.tokens import MAINS_V
from tools.base import units
from tools.drive import customs

_HABITS = Rules()
_LISTS = ("range", "dash", "or", "and", "slash")
_ENGINE_RPM = (480, 4000)
_WEATHER_C = (-70, 90)
_CHANGES = frozenset({"no", "what_if", "correction", "swap", "instead", "keeps", "another", "reset", "measured"})
_LARGEST_RATING_KW = 400
_FASTEST_BELT_MS = 6
_JOINTS = frozenset({"at", "by", "and", "but"})
_NO_SHAFT = frozenset({"belt", "limit", "coupling", "room", "commerce", "noise"})


def place_bare(scene: Scene) -> None:
    scene.gather()
    take_answer(scene)
    for _ in range(2):
        # A shaft is told by its torque, which a later number may give.
        for figure in scene.figures:
            is_free = not (figure.role or figure.replaced) and figure.kind in LENGTHS and not figure.tags & HEADS
            if is_free and "defined" not in figure.marks and _HABITS.apply(figure, scene):
                scene.claims.setdefault(figure.role, []).append(figure)
    for figure in scene.claims.get("speed", ()):
        _belt_speed(figure, scene)
    _spare_the_stated(scene)


def _spare_the_stated(scene: Scene) -> None:
    """In talk of prices and quantities, no figure replaces a stated one unless a word says that it is a change."""
    is_talk = sum(token.kind == "word" and not token.known for token in scene.tokens) > 1 or "commerce" in scene.tags
    if not is_talk or scene.tags & _CHANGES:
        return
    stated = {role_of(name) for name in scene.known if name != "shaft1_mm"}
    stated |= {"power", "torque"} if stated & {"power", "torque"} else set()
    for figure in scene.figures:
        is_guess = figure.remark == "unnamed" and "answer" not in figure.marks
        if figure.role in stated and (is_guess or ("commerce" in scene.tags and not figure.tags & HEADS)):
            figure.leave_out("not_data")


def _unnamed(figure: Figure, role: str) -> bool:
    figure.become(role, "unnamed")
    figure.is_guess = not figure.plain and not (figure.label and figure.label[-1].known and figure.side)
    return True


@_HABITS
def _weather(figure: Figure, _: Scene) -> bool:
    """«до −30», «в цеху 35»."""
    is_signed = "signed" in figure.marks and abs(figure.number) < 300
    is_rooms = "room" in figure.tags and _WEATHER_C[0] < figure.number < _WEATHER_C[1] and not figure.side
    if figure.unit or not (is_signed or is_rooms):
        return False
    figure.role = "medium" if "fluid" in figure.tags and "room" not in figure.tags else "temperature_c"
    if figure.previous and not figure.previous.role and figure.link == "range":
        figure.previous.role = figure.role
    return True


@_HABITS
def _hot_medium(figure: Figure, _: Scene) -> bool:
    """«вода 95»."""
    if is_mediums := bool(figure.label) and "fluid" in figure.tags and not (figure.unit or figure.side):
        figure.leave_out("owner", "medium")
    return is_mediums


@_HABITS
def _next_in_a_list(figure: Figure, _: Scene) -> bool:
    previous = figure.previous
    if not (previous and previous.role and figure.plain and figure.inherits and figure.link in _LISTS):
        return False
    if previous.role == "power" and units.is_motor_speed(figure.number) and figure.link == "slash":
        return _unnamed(figure, "speed")
    figure.become(previous.role, previous.remark)
    figure.marks |= previous.marks & {"unnamed"}
    if previous.status == "foreign":
        figure.leave_out(previous.reason, previous.owner)
    return True


@_HABITS
def _speed_beside_a_power(figure: Figure, scene: Scene) -> bool:
    """«15 кВт 1460», «13 сил, 3600», «мотор тысячник»."""
    previous, following = figure.previous, figure.following
    if figure.unit or not _ENGINE_RPM[0] <= figure.number <= _ENGINE_RPM[1]:
        return False
    is_beside = (previous and previous.role in ("power", "torque")) or (following and following.role == "power")
    is_usual = units.is_motor_speed(figure.number)
    if "speed" in scene.claims:
        is_motors = figure.topic == "motor" or (previous and previous.role == "power")
        is_motors = is_motors and is_beside and figure.link in ("space", "by") and figure.plain
        is_motors = is_motors or bool(figure.tags & {"rated", "converter", "varies"})
        return bool(is_usual and is_motors) and _unnamed(figure, "speed")
    if "speed_rpm" in scene.known:
        if figure.tags & {"converter", "varies"}:
            return _unnamed(figure, "speed")
        return bool(is_usual and figure.plain and (is_beside or figure.side == "motor")) and _unnamed(figure, "speed")
    has_duty = scene.values("power") or scene.values("torque") or figure.side == "motor"
    return bool((is_usual and has_duty) or (is_beside and figure.plain and figure.number not in MAINS_V)) and _unnamed(
        figure, "speed"
    )


@_HABITS
def _ratio_of_a_gearbox(figure: Figure, scene: Scene) -> bool:
    """«редуктор на 16»."""
    words = figure.label[-2:]
    is_phrase = len(words) == 2 and "gearbox" in words[0].tags and words[1].text == "на"
    is_ratio = is_phrase and not figure.unit and 1 < figure.number <= 100
    return is_ratio and "gear_ratio" not in scene.claims and _unnamed(figure, "gear_ratio")


@_HABITS
def _power_before_a_speed(figure: Figure, scene: Scene) -> bool:
    """«7,5/1500», «двигатель 11 на 1500»."""
    speed = figure.following
    if figure.unit or "power" in scene.claims or not speed or figure.number > _LARGEST_RATING_KW:
        return False
    is_speed = speed.kind in ("number", "speed") and units.is_motor_speed(speed.number)
    is_rating = figure.side == "motor" or (
        figure.plain and customs.is_motor_rating(figure.number) and scene.after(figure).text != ";"
    )
    if not (is_speed and (speed.link in ("slash", "by") or (speed.link in ("space", "comma") and is_rating))):
        return False
    speed.link, speed.inherits = "", False
    if not speed.role:
        speed.become("speed", "unnamed")
        scene.claims.setdefault("speed", []).append(speed)
    figure.become("power", "unnamed")
    return True


@_HABITS
def _motor_by_its_rating(figure: Figure, scene: Scene) -> bool:
    """«движок на 22», «серву на 400»; where a power is known, «на движке 22» is a shaft."""
    noun = next((word for word in reversed(figure.label) if "motor" in word.tags), None)
    if figure.unit or not noun or "power" in scene.claims or noun.text.endswith("е") or "at" in figure.tags:
        return False
    is_by = figure.label[-1].text == "на"
    if is_by and "driver:servo" in figure.tags and customs.is_motor_rating(units.convert(figure.number, "w") * 10):
        figure.unit = "w"
        return _unnamed(figure, "power")
    is_paired = figure.following and not figure.following.role and figure.following.side not in ("", "motor")
    is_open = not (scene.values("power") or scene.values("torque") or is_paired)
    is_changed = "power_kw" in scene.known and scene.asked[:5] != "shaft" and not is_paired and _has_both_shafts(scene)
    return customs.is_motor_rating(figure.number) and (is_by or is_open or is_changed) and _unnamed(figure, "power")


def _has_both_shafts(scene: Scene) -> bool:
    return {"shaft1_mm", "shaft2_mm"} <= scene.known.keys()


def may_be_shaft(figure: Figure, scene: Scene) -> bool:
    if not SHAFT_MM[0] <= figure.value <= SHAFT_MM[1] or figure.kind not in LENGTHS:
        return False
    others, torque_nm = scene.values("shaft"), scene.torque_nm()
    if any(units.agree(figure.value, each, 0.55) for each in others):
        return True
    return not others and (torque_nm is None or "gearbox" in scene.tags or customs.shaft_suits(figure.value, torque_nm))


def _shaft(figure: Figure) -> bool:
    _unnamed(figure, "shaft")
    figure.remark, figure.marks = "" if figure.unit and figure.side else "unnamed", figure.marks | {"unnamed"}
    return True


@_HABITS
def _both_ports_of_a_gearbox(figure: Figure, scene: Scene) -> bool:
    """«вход 35, выход 70»: the output is the thicker, so these are no speeds."""
    first, second = (figure, figure.following) if figure.side == "input" else (figure.previous, figure)
    if not (first and second and (first.side, second.side) == ("input", "output") and "gearbox" in scene.tags):
        return False
    is_pair = {first.kind, second.kind} <= {*LENGTHS} and SHAFT_MM[0] <= first.value < second.value <= SHAFT_MM[1]
    figure.tags |= {"shaft"} if is_pair else set()
    return is_pair and _shaft(figure)


@_HABITS
def _no_shaft(figure: Figure, scene: Scene) -> bool:
    """Ends the search: the rules below are all of shafts."""
    is_full = len(scene.claims.get("shaft", ())) > 1 and not (figure.unit and figure.plain)
    if "coupling" in figure.tags and _has_mate(figure):
        # «муфта 38 на 32».
        return is_full
    return is_full or bool(figure.tags & _NO_SHAFT) or not SHAFT_MM[0] <= figure.value <= SHAFT_MM[1]


@_HABITS
def _millimetres_alone(figure: Figure, _: Scene) -> bool:
    return bool(figure.unit and figure.plain) and _shaft(figure)


@_HABITS
def _shaft_by_its_owner(figure: Figure, scene: Scene) -> bool:
    """«вал 42, насос 38», «на движке 41,9», «ШВП конец 10»."""
    shafts = scene.claims.get("shaft", [])
    is_owned = figure.side or (figure.label and "end" in figure.label[-1].tags) or "named_after" in figure.marks
    if not is_owned or (figure.label and not figure.label[-1].known) or not may_be_shaft(figure, scene):
        return False
    figure.side = figure.side or (figure.topic if "named_after" in figure.marks or shafts else "")
    if any(each.side == figure.side != "" for each in shafts):
        return False
    return bool(
        shafts or scene.torque_nm() or scene.values("shaft") or "motor" in scene.known or _has_mate(figure)
    ) and _shaft(figure)


@_HABITS
def _shaft_of_an_unknown_machine(figure: Figure, _: Scene) -> bool:
    """«двигатель 24, дозатор 20»: next to the motor's shaft, a noun that we do not know is the driven machine."""
    first, words = figure.previous, [word for word in figure.label if word.kind == "word" and not word.tags & _JOINTS]
    is_next = first and first.role == "shaft" and first.side == "motor" and figure.first - first.last <= 5
    if not (
        first and is_next and len(words) == 1 and not words[0].known and units.agree(figure.value, first.value, 0.45)
    ):
        return False
    figure.side = "load"
    return _shaft(figure)


def _has_mate(figure: Figure) -> bool:
    mate = figure.following
    if not mate or mate.role not in ("", "shaft") or mate.kind not in LENGTHS:
        return False
    is_pair = mate.link in ("and", "slash", "space", "range", "by", "dash") or figure.side != mate.side != ""
    return is_pair and units.agree(figure.number, mate.number, 0.55)


@_HABITS
def _first_of_a_pair(figure: Figure, scene: Scene) -> bool:
    """«48 и 42», «с 38 на 42 вал», «22 to 20 mm»."""
    mate = figure.following
    has_duty = scene.values("power") or scene.values("torque") or scene.known or "motor_name" in scene.tags
    if not (mate and _has_mate(figure) and (has_duty or mate.role) and may_be_shaft(figure, scene)):
        return False
    if mate.role and not (mate.link and ("with" in figure.tags or mate.unit)):
        return False
    mate.link = "and" if mate.link in ("range", "by", "dash") else mate.link
    mate.tags, figure.plain, mate.plain = mate.tags - {"to"}, True, mate.plain or bool(mate.link)
    return _shaft(figure)


@_HABITS
def _second_of_a_pair(figure: Figure, _: Scene) -> bool:
    first = figure.previous
    is_next = first and "unnamed" in first.marks and figure.link in ("space", "and", "slash")
    return bool(first and is_next and units.agree(figure.number, first.number, 0.55)) and _shaft(figure)


def _belt_speed(figure: Figure, scene: Scene) -> None:
    """«сила 3,5, скорость 1,0»."""
    if not figure.unit and figure.number < _FASTEST_BELT_MS and scene.values("pull_kn") and figure.has_word("скор"):
        figure.become("belt_speed_ms", "unit")

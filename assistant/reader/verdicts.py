"""Weighs the tagger's chances for each figure against what the rules did with it."""

from collections.abc import Mapping
from typing import NamedTuple

from assistant.reader.evidence import LABELS, NONE, OTHER, ruled_label
from assistant.reader.figures import Figure
from assistant.reader.reading import Reading
from assistant.reader.scene import Scene, role_of
from tools.drive.fields import FIELDS

# The chance from which another reading is kept as a rival; then, rising, those from which the rules are overruled.
RIVAL, LIKELY, SURE, _VERY_SURE = 0.25, 0.55, 0.8, 0.9
# Below this chance a language model's reading of the figure may stand against ours.
BEYOND_DOUBT = 0.97
_NEVER = 2
_SINGLE = ("p", "n", "t", "d1", "d2")
_OF_A_SIDE = ("power", "speed", "torque", "shaft")
# The questions that ask which figure is ours. The others ask what a figure means, which no tagger can know.
_WHICH_FIGURE = frozenset({"two_values", "many_shafts", "which", "place"})


class Verdict(NamedTuple):
    """`is_new` if the rules did otherwise with the figure."""

    label: str
    chance: float
    is_new: bool
    rival: str = ""


class _Case(NamedTuple):
    figure: Figure
    chances: Mapping[str, float]
    scene: Scene
    reading: Reading

    @property
    def best(self) -> str:
        return max(self.chances, key=self.chances.__getitem__)

    @property
    def role(self) -> str:
        return role_of(self.figure.role)


def usual_chance(reading: Reading) -> float:
    """The rules are seldom wrong where they know every word."""
    return LIKELY if reading.unknown_words else SURE


def verdicts_of(
    chances: list[dict[str, float]], scene: Scene, reading: Reading, *, is_side_open: bool
) -> dict[int, Verdict]:
    """With the side of a gearbox still open, the text does not say which shafts and which duty are ours."""
    _share_out(chances, scene)
    verdicts = {}
    for index, (figure, own) in enumerate(zip(scene.figures, chances, strict=True)):
        case = _Case(figure, own, scene, reading)
        if any(rule(case) for rule in (_is_worked_out, _is_of_several_speeds, _is_for_the_user)):
            continue
        verdict = _verdict(case)
        if not (is_side_open and (verdict.label in _SINGLE or case.role in _OF_A_SIDE)):
            verdicts[index] = verdict
    _keep_open_questions(verdicts, scene)
    _keep_one_each(verdicts, scene)
    return verdicts


def _share_out(figures: list[dict[str, float]], scene: Scene) -> None:
    """A field of the duty or a shaft has one value, so a figure that is likelier for it takes it from the others."""
    for label in _SINGLE:
        claims = [
            (own[label], each.value, own) for each, own in zip(scene.figures, figures, strict=True) if label in own
        ]
        top, value, _ = max(claims, key=lambda claim: claim[0], default=(0, 0, {}))
        for chance, other, own in claims:
            if other != value and chance < top and chance < BEYOND_DOUBT:
                own[label] *= 1 - top
                total = sum(own.values())
                own.update({each: share / total for each, share in own.items()})


def _is_worked_out(case: _Case) -> bool:
    """The rules have made something else of the figure: a value from it, a part of one, an option."""
    figure = case.figure
    is_made = figure.role not in FIELDS or figure.remark in ("geared", "sprocket")
    return bool(figure.marks & {"difference", "taken_back"}) or (figure.status == "placed" and is_made)


def _is_of_several_speeds(case: _Case) -> bool:
    """Which of a motor's speeds governs is a matter of arithmetic."""
    figure, scene = case.figure, case.scene
    has_pairs = any(each.remark in ("two_speed", "mains") for each in case.reading.values.values())
    is_end = case.role in ("speed", "speed_max_rpm") and figure.remark == "range"
    is_slowed = figure.status == "aside" and "converter" in scene.tags and "speed_rpm" in scene.known
    return (has_pairs and case.role in ("power", "speed")) or is_end or (is_slowed and case.role == "speed")


def _is_for_the_user(case: _Case) -> bool:
    """The figure's very meaning is asked; or, with every word known, two values of one field are truly two."""
    figure, reading = case.figure, case.reading
    if figure.status != "ambiguous":
        return False
    causes = {
        each.cause for each in reading.ambiguities if each.span == figure.span or role_of(each.field) == case.role
    }
    if "watts" in causes:
        return all(chance < SURE for label, chance in case.chances.items() if label not in ("p", OTHER))
    is_elsewhere = case.best in LABELS and role_of(LABELS[case.best][0]) != case.role
    has_owners = any(each.side for each in case.scene.figures if each.status == "ambiguous")
    is_listed = "two_values" in causes or ("many_shafts" in causes and not has_owners)
    is_plain = is_listed and not (reading.unknown_words or is_elsewhere)
    return bool(figure.literal) or is_plain or not causes <= _WHICH_FIGURE


def _drops_a_named_figure(case: _Case) -> bool:
    figure = case.figure
    is_guess = figure.remark == "unnamed" or "answer" in figure.marks
    is_named = figure.unit or figure.plain or figure.role == "service_factor" or figure.value < 0
    is_first = figure.status == "placed" and figure.role not in case.scene.known
    return case.best == NONE and is_first and bool(is_named) and not is_guess


def _needed(case: _Case) -> float:
    """The chance that it takes to overrule the rules on this figure."""
    figure, scene = case.figure, case.scene
    if _drops_a_named_figure(case):
        # That is the costlier mistake. Of frost, or where every word is known, only the user decides.
        return _VERY_SURE if case.reading.unknown_words and figure.value >= 0 else _NEVER
    if case.best == "m" and figure.value <= max(scene.values("speed_rpm") + scene.values("speed"), default=0):
        # A top speed is above the others.
        return _NEVER
    if {case.best, ruled_label(figure)} == {"d1", "d2"} and figure.side and figure.plain:
        has_motor = any(each.side == "motor" for each in scene.figures) or "motor_name" in scene.tags
        return BEYOND_DOUBT if has_motor or "motor" in scene.known else _VERY_SURE
    return SURE if figure.status == "foreign" and figure.reason == "measure" else usual_chance(case.reading)


def _least_for_a_rival(case: _Case, label: str) -> float:
    if label == NONE and (_drops_a_named_figure(case) or case.figure.status == "ambiguous"):
        return 1 - BEYOND_DOUBT
    if label == NONE:
        # A later message is seldom sent for nothing.
        return RIVAL / 2 if case.scene.known else RIVAL
    if _needed(case) >= BEYOND_DOUBT:
        return SURE
    return RIVAL if case.reading.unknown_words and "room" not in case.figure.tags else LIKELY


def _verdict(case: _Case) -> Verdict:
    chances, ruled = case.chances, ruled_label(case.figure)
    label = case.best if case.best != OTHER and chances[case.best] >= _needed(case) else ruled
    least = _least_for_a_rival(case, label)
    rivals = [each for each in chances if each not in (label, OTHER) and chances[each] >= least]
    is_new = label != ruled or case.figure.status == "ambiguous"
    return Verdict(label, chances[label], is_new, max(rivals, key=chances.__getitem__, default=""))


def _keep_one_each(verdicts: dict[int, Verdict], scene: Scene) -> None:
    """Where the rules' figure keeps its field, the tagger's own choice for that field is only a rival."""
    kept = {each.label: scene.figures[index].value for index, each in verdicts.items() if not each.is_new}
    for index, verdict in verdicts.items():
        figure = scene.figures[index]
        if verdict.is_new and verdict.label in _SINGLE and kept.get(verdict.label, figure.value) != figure.value:
            verdicts[index] = Verdict(ruled_label(figure), 1 - verdict.chance, is_new=False, rival=verdict.label)


def _keep_open_questions(verdicts: dict[int, Verdict], scene: Scene) -> None:
    """Of figures that claim one field it must pick some and be clear of the rest; otherwise the user is asked."""
    asked: dict[str, list[int]] = {}
    for index in verdicts:
        if scene.figures[index].status == "ambiguous":
            asked.setdefault(role_of(scene.figures[index].role), []).append(index)
    for role, claims in asked.items():
        own = [verdicts[index] for index in claims]
        needed = _VERY_SURE if role in ("power", "torque") else LIKELY
        is_stray = len(own) == 1 and own[0].chance >= BEYOND_DOUBT
        if (all(each.label == NONE for each in own) and not is_stray) or any(each.chance < needed for each in own):
            for index in claims:
                del verdicts[index]

"""A learned tagger's opinion of a message. Where it is sure that the rules are wrong, the message is settled anew.

It only says which field a typed number belongs to, if any, and which condition some words state; it never makes a
number. Where it wavers, the other reading becomes a rival.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from assistant.reader.evidence import FLAGS, LABELS, NONE, OTHER, PLACES, evidence_of, ruled_label
from assistant.reader.figures import Figure
from assistant.reader.reading import Reading, Span
from assistant.reader.scene import Scene, role_of
from tools.drive.fields import FIELDS

# The chance from which it overrules the rules, is sure, and keeps another reading as a rival.
LIKELY, SURE, _RIVAL = 0.55, 0.8, 0.25
# To drop a figure that a unit or a word names is the costlier mistake.
_DROPS_NAMED, _DROPS_TIDY = 0.9, 0.99
_OF_A_SIDE = ("power", "speed", "torque", "shaft")
_SINGLE = ("p", "n", "t", "d1", "d2")
# Below this chance a language model's reading of the figure may stand against ours.
BEYOND_DOUBT = 0.97
_MOST_FIGURES, _MOST_TOKENS = 120, 1500
# The questions that ask which figure is ours. The others ask what a figure means, which no tagger can know.
_WHICH_FIGURE = frozenset({"two_values", "many_shafts", "which", "place"})


class Verdict(NamedTuple):
    """`is_new` if the rules did otherwise with the figure."""

    label: str
    chance: float
    is_new: bool
    rival: str = ""


@dataclass(frozen=True, slots=True)
class Opinion:
    """`verdicts` are by the figure's place, and leave out those that are the rules' own affair."""

    verdicts: Mapping[int, Verdict]
    place: str
    raised: Mapping[str, tuple[float, Span]]

    @property
    def firm(self) -> list[int]:
        """The figures that it is sure are meant as inputs, and not mentioned in passing."""
        return [index for index, each in self.verdicts.items() if each.label != NONE and each.chance >= SURE]


def is_wanted(scene: Scene, reading: Reading) -> bool:
    """A message whose every word is known, and whose every figure is plainly named, is left to the rules."""
    is_simple = not reading.unknown_words and "gearbox" not in scene.tags
    is_tidy = is_simple and all(_is_plain(each, scene) for each in scene.figures)
    has_data = 0 < len(scene.figures) <= _MOST_FIGURES or not (scene.figures or "?" in scene.text)
    return has_data and not is_tidy and len(scene.tokens) <= _MOST_TOKENS


def _is_plain(figure: Figure, scene: Scene) -> bool:
    if figure.status != "placed":
        return figure.kind == "other"
    is_bare_answer = "answer" in figure.marks and all(each.kind != "word" for each in scene.tokens)
    is_named = figure.remark != "unnamed" and "answer" not in figure.marks and "to" not in figure.tags
    return is_bare_answer or (is_named and figure.kind != "number") or (is_named and not scene.known)


def opinion_of(scene: Scene, reading: Reading) -> Opinion | None:
    if not is_wanted(scene, reading):
        return None
    # numpy is slow to import, and a tidy message never needs it.
    from assistant.reader.network import chances

    figures, words = chances(evidence_of(scene, reading))
    # The rules are seldom wrong where they know every word.
    needed = LIKELY if reading.unknown_words else SURE
    place = max(PLACES, key=lambda each: words[each][0])
    is_heard = words[place][0] >= needed and min(words[each][0] for each in PLACES) < _RIVAL
    # Which shafts and which duty are ours may hang on a side of the gearbox that the text does not give.
    is_open = "side" in scene.known or (not is_heard and any(each.cause == "place" for each in reading.ambiguities))
    _share_out(figures, scene)
    verdicts = {
        index: _verdict(figure, own, needed, scene)
        for index, (figure, own) in enumerate(zip(scene.figures, figures, strict=True))
        if not _is_rules_affair(figure, own, scene, reading)
    }
    if is_open:
        verdicts = {
            index: each
            for index, each in verdicts.items()
            if each.label not in _SINGLE and role_of(scene.figures[index].role) not in _OF_A_SIDE
        }
    _keep_open_questions(verdicts, scene)
    _keep_one_each(verdicts, scene)
    raised = {name: words[label] for label, name in FLAGS.items() if words[label][0] >= SURE}
    return Opinion(verdicts, place if is_heard else "", raised)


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


def _is_rules_affair(figure: Figure, chances: Mapping[str, float], scene: Scene, reading: Reading) -> bool:
    """A worked-out value, a part of one, an option; or a figure whose very meaning is asked."""
    role = role_of(figure.role)
    if figure.marks & {"difference", "taken_back"}:
        return True
    if role in ("power", "speed") and any(each.remark in ("two_speed", "mains") for each in reading.values.values()):
        return True
    if role in ("speed", "speed_max_rpm") and figure.remark == "range":
        return True
    if figure.status == "aside":
        return role == "speed" and "converter" in scene.tags and "speed_rpm" in scene.known
    if figure.status != "ambiguous":
        return figure.status == "placed" and (figure.role not in FIELDS or figure.remark in ("geared", "sprocket"))
    causes = {each.cause for each in reading.ambiguities if each.span == figure.span or role_of(each.field) == role}
    if "watts" in causes:
        return all(chances[each] < SURE for each in chances if each not in ("p", OTHER))
    # With every word known, two values of one field are truly two.
    best = max(chances, key=chances.__getitem__)
    is_elsewhere = best in LABELS and role_of(LABELS[best][0]) != role
    is_plain = "two_values" in causes and not (reading.unknown_words or is_elsewhere)
    return bool(figure.literal) or is_plain or not causes <= _WHICH_FIGURE


def _needed(figure: Figure, best: str, usual: float, scene: Scene) -> float:
    """The chance that it takes to overrule the rules on this figure."""
    is_named = figure.remark != "unnamed" and "answer" not in figure.marks
    is_named = is_named and bool(figure.unit or figure.plain or figure.role == "service_factor")
    if best == NONE and figure.status == "placed" and is_named and figure.role not in scene.known:
        return _DROPS_NAMED if usual == LIKELY else _DROPS_TIDY
    if {best, ruled_label(figure)} == {"d1", "d2"} and figure.side and figure.plain:
        has_motor = any(each.side == "motor" for each in scene.figures) or "motor_name" in scene.tags
        return BEYOND_DOUBT if has_motor or "motor" in scene.known else _DROPS_NAMED
    return SURE if figure.status == "foreign" and figure.reason == "measure" else usual


def _verdict(figure: Figure, chances: Mapping[str, float], usual: float, scene: Scene) -> Verdict:
    ruled = ruled_label(figure)
    best = max(chances, key=chances.__getitem__)
    needed = _needed(figure, best, usual, scene)
    label = best if best != OTHER and chances[best] >= needed else ruled
    if label == NONE:
        # A later message is seldom sent for nothing.
        least = _RIVAL / 2 if scene.known else _RIVAL
    else:
        least = SURE if needed >= BEYOND_DOUBT else _RIVAL if usual == LIKELY else LIKELY
    rivals = [each for each in chances if each not in (label, OTHER) and chances[each] >= least]
    is_new = label != ruled or figure.status == "ambiguous"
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
    for claims in asked.values():
        own = [verdicts[index] for index in claims]
        if all(each.label == NONE for each in own) or any(each.chance < LIKELY for each in own):
            for index in claims:
                del verdicts[index]

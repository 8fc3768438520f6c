"""A learned tagger's opinion of a message. Where it is sure that the rules are wrong, the message is settled anew.

It only says which field a typed number belongs to, if any, and which condition some words state; it never makes a
number. Where it wavers, the other reading becomes a rival.
"""

from collections.abc import Mapping
from typing import NamedTuple

from assistant.reader.evidence import FLAGS, NONE, PLACES, evidence_of
from assistant.reader.figures import Figure
from assistant.reader.reading import Reading, Span
from assistant.reader.scene import Scene
from assistant.reader.verdicts import RIVAL, SURE, Verdict, usual_chance, verdicts_of

_MOST_FIGURES, _MOST_TOKENS = 120, 1500


class Opinion(NamedTuple):
    """`verdicts` are by the figure's place. A flag is `raised` with its chance."""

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
    (faint, _), (chance, place) = sorted((words[each][0], each) for each in PLACES)
    is_heard = chance >= usual_chance(reading) and faint < RIVAL
    is_asked = not is_heard and any(each.cause == "place" for each in reading.ambiguities)
    verdicts = verdicts_of(figures, scene, reading, is_side_open=is_asked or "side" in scene.known)
    raised = {name: words[label] for label, name in FLAGS.items() if words[label][0] >= SURE}
    return Opinion(verdicts, place if is_heard else "", raised)

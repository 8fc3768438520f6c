"""What the learned tagger sees of a message: each word, and each figure with the rules' own verdict on it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from assistant.reader.figures import Figure
from assistant.reader.reading import Reading, Span
from assistant.reader.scene import Scene
from assistant.reader.spelling import stem
from assistant.reader.tokens import Token
from tools.base import units
from tools.drive import customs

NONE, OTHER = "-", "x"
_LENGTH, _SPEED, _TORQUE = ("length",), ("speed", "per_minute"), ("torque",)
# A label, with its field and the kinds of quantity that it may have besides a bare number.
LABELS = {
    "p": ("power_kw", ("power",)),
    "n": ("speed_rpm", _SPEED),
    "t": ("torque_nm", _TORQUE),
    "d1": ("shaft1_mm", _LENGTH),
    "d2": ("shaft2_mm", _LENGTH),
    "c": ("temperature_c", ("temperature", "degrees")),
    "s": ("starts_per_hour", ("rate", "times")),
    "h": ("hours_per_day", ("daily_hours", "time")),
    "k": ("service_factor", ()),
    "g": ("gap_mm", _LENGTH),
    "D": ("max_diameter_mm", _LENGTH),
    "L": ("max_length_mm", _LENGTH),
    "u": ("gear_ratio", ()),
    "l1": ("shaft1_length_mm", _LENGTH),
    "l2": ("shaft2_length_mm", _LENGTH),
    "m": ("speed_max_rpm", _SPEED),
    "e": ("efficiency", ("percent",)),
    "b": ("brake_drum_mm", _LENGTH),
    "B": ("brake_disc_mm", _LENGTH),
    "bt": ("brake_torque_nm", _TORQUE),
    "r": ("radial_mm", _LENGTH),
    "a": ("angular_deg", ("angle", "degrees")),
    "z": ("axial_mm", _LENGTH),
    "ts": ("start_torque_nm", _TORQUE),
}
# What words may say: a side of the gearbox, or a flag of the drive.
PLACES = ("before", "after")
FLAGS = {"rev": "reversing", "out": "outdoors", "ex": "atex", "vert": "vertical", "spacer": "spacer"}
FLAGS |= {"loaded": "loaded_start", "nolash": "backlash_free", "brake": "brake_drum"}
FIGURE_LABELS, WORD_LABELS = (NONE, OTHER, *LABELS), (*PLACES, *FLAGS)

_LABEL_OF = {field: label for label, (field, _) in LABELS.items()}
_LABEL_OF |= {"temperature_min_c": "c", "temperature_max_c": "c", "load_peak_torque_nm": "ts"}
_MAIN = ("p", "n", "t", "d1", "d2")


class FigureEvidence(NamedTuple):
    """`relations` are those of each possible label; their weights are shared between labels."""

    step: int
    ruled: str
    relations: dict[str, list[str]]


class Evidence(NamedTuple):
    """A step is a word, a mark or a whole figure; the first stands for the conversation so far."""

    steps: list[list[str]]
    spans: list[Span]
    figures: list[FigureEvidence]


def label_of(name: str) -> str:
    return _LABEL_OF.get(name, OTHER)


def ruled_label(figure: Figure) -> str:
    return label_of(figure.role) if figure.status == "placed" else NONE


def evidence_of(scene: Scene, reading: Reading) -> Evidence:
    turn = "later" if scene.known else "first"
    context = [f"^{turn}", f"^asked:{scene.asked}", f"^last:{scene.known.get('last')}"]
    context += [f"^place:{scene.known.get('place')}", *(f"^has:{name}" for name in scene.known if name in _LABEL_OF)]
    found = Evidence([context], [(0, 0)], [])
    starts = {figure.first: figure for figure in scene.figures}
    ruled = {each.span[0]: name for name, each in reading.values.items() if not isinstance(each.value, float)}
    place = f"place:{reading.options.get('place')}"
    index = 0
    while index < len(scene.tokens):
        token = scene.tokens[index]
        if figure := starts.get(index):
            relations = _relations(figure, scene, reading, turn)
            facts = [*_of_figure(figure, turn), *(f"{x}:{each}" for x in _MAIN for each in relations.get(x, ())[:1])]
            found.figures.append(FigureEvidence(len(found.steps), ruled_label(figure), relations))
            index = max(index, figure.last)
        else:
            facts = [*_of_token(token, scene), *([f"ruled:{ruled[token.start]}"] if token.start in ruled else ())]
            facts += [place] * bool(token.tags & {"gearbox", "output", "input", "before"})
        found.steps.append(facts)
        found.spans.append(figure.span if figure else (token.start, token.end))
        index += 1
    return found


def _of_token(token: Token, scene: Scene) -> Iterator[str]:
    yield from (f"#{tag}" for tag in sorted(token.tags))
    if token.kind == "word":
        word = token.text
        yield from (f"w:{stem(word)[:8]}", f"<{word[:4]}", f">{word[-2:]}", f"known{token.known}")
        yield "case:" + "".join("A" if each.isupper() else "a" for each in scene.text[token.start : token.end][:2])
    else:
        yield {"unit": f"[{token.unit}]", "mark": f"m:{token.text[:1]!r}"}.get(token.kind, token.kind)


def _of_figure(figure: Figure, turn: str) -> Iterator[str]:
    value = abs(figure.value)
    verdict = ruled_label(figure) if figure.status == "placed" else f"{figure.status}:{figure.role}:{figure.reason}"
    yield from (f"={verdict}", f"={verdict}+{turn}", f"kind:{figure.kind}", f"unit:{figure.unit}", f"~{figure.link}")
    for fineness in (1.5, 4):
        yield f"{figure.kind}/{fineness}~{round(fineness * math.log10(value)) if value else 'zero'}"
    yield f"whole{value % 1 == 0}+negative{figure.value < 0}"
    yield f"rating{customs.is_motor_rating(value)}+speed{units.is_motor_speed(value)}"
    yield f"plain{figure.plain}+{figure.remark}+guess{figure.is_guess}"
    yield from (f"side:{figure.side}", f"topic:{figure.topic}", f"owner:{figure.owner}")
    yield from (f"@{tag}" for tag in sorted(figure.tags))
    yield from (f"!{mark}" for mark in sorted(figure.marks))


def _relations(figure: Figure, scene: Scene, reading: Reading, turn: str) -> dict[str, list[str]]:
    ruled = ruled_label(figure)
    found: dict[str, list[str]] = {NONE: [], OTHER: [], ruled: []}
    # A unit may only have been handed on, and the «об» of «мотор 7,5 об 965» is the next figure's.
    is_nexts = figure.kind == "speed" and figure.following and figure.following.first == figure.last + 1
    may_be_bare = is_nexts or scene.tokens[figure.last].kind == "number"
    for label, (_, kinds) in LABELS.items():
        if figure.kind == "number" or figure.kind in kinds or (may_be_bare and label in _MAIN):
            found[label] = list(_relations_to(figure, label, scene, reading, turn))
    found[ruled].append(f"ruled+{figure.plain}+{figure.remark}")
    return found


def _relations_to(figure: Figure, label: str, scene: Scene, reading: Reading, turn: str) -> Iterator[str]:
    """How the figure stands to the value that this field has in the message and in the conversation."""
    name, value = LABELS[label][0], figure.value
    taken, known = reading.values.get(name), scene.known.get(name)
    state = (
        "free" if not taken else "own" if taken.span == figure.span else "twice" if taken.value == value else "taken"
    )
    if isinstance(known, float):
        nearness = next((each for each in (0, 0.15, 0.35, 0.6) if units.agree(known, value, each + 1e-9)), "far")
        state += f"+known{nearness}+last{scene.known.get('last') == name}"
    state += f"+asked{scene.asked == name}+{turn}"
    yield from (state, f"{state}+{figure.kind == 'number'}+{figure.status}")
    if label in ("d1", "d2"):
        other = {**scene.known, **reading.drive}.get("shaft2_mm" if label == "d1" else "shaft1_mm")
        mate = isinstance(other, float) and next((x for x in (0.15, 0.35, 0.6) if units.agree(other, value, x)), "far")
        torque_nm = scene.torque_nm()
        yield f"mate{mate}+{state}"
        yield f"{label}+side:{figure.side}+motor{'motor' in reading.values or 'motor' in scene.known}"
        yield f"suits{bool(torque_nm) and customs.shaft_suits(value, torque_nm or 1)}+{state}"

"""What the learned tagger sees of a figure: the rules' own verdict, the words round it, and its likeness to others."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from assistant.reader.figures import Figure
from assistant.reader.reading import Reading
from assistant.reader.scene import Scene
from assistant.reader.spelling import stem
from assistant.reader.tokens import Token
from tools.base import units
from tools.drive import customs

NONE, OTHER = "-", "x"
# A label, with its field and the kinds of quantity that it may have besides a bare number.
LABELS = {
    "p": ("power_kw", ("power",)),
    "n": ("speed_rpm", ("speed", "per_minute")),
    "t": ("torque_nm", ("torque",)),
    "d1": ("shaft1_mm", ("length",)),
    "d2": ("shaft2_mm", ("length",)),
    "c": ("temperature_c", ("temperature", "degrees")),
    "s": ("starts_per_hour", ("rate", "times")),
    "h": ("hours_per_day", ("daily_hours", "time")),
    "k": ("service_factor", ()),
    "g": ("gap_mm", ("length",)),
    "D": ("max_diameter_mm", ("length",)),
    "L": ("max_length_mm", ("length",)),
    "u": ("gear_ratio", ()),
}
_LABEL_OF = {field: label for label, (field, _) in LABELS.items()}
_LABEL_OF |= {"temperature_min_c": "c", "temperature_max_c": "c"}
_MOODS = frozenset({"correction", "what_if", "swap", "no", "not", "commerce", "measured", "former", "other_unit"})
_MOODS |= {"instead", "ours", "unknown", "gearbox", "coupling"}
_BEFORE, _AFTER = 6, 4


class Evidence(NamedTuple):
    """`facts` hold whatever the label. `relations` are those of each possible label, and are shared between labels."""

    ruled: str
    facts: list[str]
    relations: dict[str, list[str]]


def ruled_label(figure: Figure) -> str:
    return _LABEL_OF.get(figure.role, OTHER) if figure.status == "placed" else NONE


def evidence_of(scene: Scene, reading: Reading) -> list[Evidence]:
    ruled = list(map(ruled_label, scene.figures))
    turn = "later" if scene.known else "first"
    moods = [f"{turn}+{tag}" for tag in sorted(scene.tags & _MOODS)] + [f"{turn}+?"] * ("?" in scene.text)
    shared = [f"{turn}+figures{min(len(ruled), 8) // 2 if len(ruled) > 2 else -len(ruled)}", *moods]
    shared.append(f"{turn}+words{int(math.log2(len(scene.tokens) + 1))}")
    found = []
    for index, figure in enumerate(scene.figures):
        verdict = ruled[index] if figure.status == "placed" else f"{figure.status}:{figure.role}:{figure.reason}"
        before, after = (ruled[at] if 0 <= at < len(ruled) else "$" for at in (index - 1, index + 1))
        facts = ["", verdict, f"{turn}+{verdict}", f"{figure.kind}+{verdict}", f"<{before}+{figure.link}", f">{after}"]
        facts += [*shared, *_own(figure), *_words(figure, scene)]
        possible = [label for label, (_, kinds) in LABELS.items() if figure.kind == "number" or figure.kind in kinds]
        relations = {label: list(_relations(figure, label, scene, reading, turn)) for label in possible}
        found.append(Evidence(ruled[index], facts, {NONE: [], OTHER: [], ruled[index]: []} | relations))
    return found


def _own(figure: Figure) -> Iterator[str]:
    value = abs(figure.value)
    yield f"{figure.kind}~{round(2.5 * math.log10(value)) if value else 'zero'}"
    yield f"whole{value % 1 == 0}+{figure.kind}"
    yield f"plain{figure.plain}+{figure.remark}+guess{figure.is_guess}"
    yield f"side:{figure.side}"
    yield f"topic:{figure.topic}"
    yield f"owner:{figure.owner}"
    yield from (f"#{tag}" for tag in sorted(figure.tags))
    yield from (f"!{mark}" for mark in sorted(figure.marks))


def _word(token: Token) -> str:
    if token.kind == "word":
        return stem(token.text)[:7]
    return {"number": "0", "unit": f"[{token.unit}]", "mark": token.text.replace("\n", "¶") or "$"}.get(token.kind, "¤")


def _words(figure: Figure, scene: Scene) -> Iterator[str]:
    for way, step_to, reach in (("<", scene.before, _BEFORE), (">", scene.after, _AFTER)):
        tokens = [step_to(figure, step) for step in range(1, reach + 1)]
        words = list(map(_word, tokens))
        yield f"{way}1{words[0]}"
        yield f"{way}2{words[1]}"
        yield f"{way}12{words[0]} {words[1]}"
        yield f"{way}known{tokens[0].known}{tokens[1].known}"
        yield from (f"{way}#{tag}" for tag in sorted(tokens[0].tags))
        for token, word in zip(tokens, words, strict=True):
            if token.kind == "number" or "stop" in token.tags:
                break
            yield f"{way}{word}"
    yield from dict.fromkeys(f"~{_word(each)}" for each in scene.sentence(figure) if each.kind == "word")


def _relations(figure: Figure, label: str, scene: Scene, reading: Reading, turn: str) -> Iterator[str]:
    name, value = LABELS[label][0], figure.value
    taken, known = reading.values.get(name), scene.known.get(name)
    state = (
        "free" if not taken else "own" if taken.span == figure.span else "twice" if taken.value == value else "taken"
    )
    if isinstance(known, float):
        nearness = next((each for each in (0, 0.15, 0.35, 0.6) if units.agree(known, value, each + 1e-9)), "far")
        state += f"+known{nearness}+last{scene.known.get('last') == name}"
    state += f"+asked{scene.asked == name}+{turn}"
    yield from (state, f"{state}+{figure.kind == 'number'}+{figure.status}", f"{label}+{state}")
    yield from (f"{state}+{tag}" for tag in sorted(scene.tags & _MOODS))
    if label in ("d1", "d2"):
        other = {**scene.known, **reading.drive}.get("shaft2_mm" if label == "d1" else "shaft1_mm")
        mate = isinstance(other, float) and next((x for x in (0.15, 0.35, 0.6) if units.agree(other, value, x)), "far")
        torque_nm = scene.torque_nm()
        yield f"mate{mate}+{state}"
        yield f"suits{bool(torque_nm) and customs.shaft_suits(value, torque_nm or 1)}+{state}"
    elif label in ("p", "n"):
        yield f"{label}+usual{customs.is_motor_rating(value) if label == 'p' else units.is_motor_speed(value)}+{state}"

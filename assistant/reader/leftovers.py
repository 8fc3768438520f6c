"""Accounts for what no field took: which fields a number could still be, and which demands were not understood."""

from assistant.reader.figures import Figure
from assistant.reader.habits import may_be_shaft
from assistant.reader.qualities import is_denied, phrase_end
from assistant.reader.reading import Reading, Unread
from assistant.reader.scene import Scene
from assistant.reader.tokens import Token, at
from tools.base import units
from tools.drive.fields import FIELDS

_SHAFTS = ("shaft1_mm", "shaft2_mm")
_FIELDS_OF_KINDS = {
    "power": "power_kw",
    "speed": "speed_rpm",
    "torque": "torque_nm",
    "temperature": "temperature_c",
    "degrees": "temperature_c",
    "rate": "starts_per_hour",
}
_INSTRUMENTAL = ("ом", "ем", "ой", "ей", "ами", "ями", "ым", "им", "ью")
_FEMININE = ("ая", "ую", "яя", "юю")
_MOST = 4
_SHORTEST_WORD = 4


def could_be(figure: Figure, scene: Scene, reading: Reading) -> tuple[str, ...]:
    if figure.status != "unplaced" or figure.could_be or "stray" in figure.marks:
        return figure.could_be
    if figure.kind in _FIELDS_OF_KINDS:
        return (_FIELDS_OF_KINDS[figure.kind],)
    if figure.role in FIELDS:
        return (figure.role,)
    if "coupling_name" in scene.before(figure).tags:
        return ()
    drive = {**scene.known, **reading.values}
    names = [name for name in _SHAFTS if name not in drive][:1] if may_be_shaft(figure, scene) else []
    if "speed_rpm" not in drive and not figure.unit and units.is_motor_speed(figure.value):
        names.append("speed_rpm")
    # A later message with a number that went nowhere is likely to change something.
    is_change = figure.plain or scene.tags & {"correction", "what_if", "swap"}
    is_alone = len(scene.figures) == 1 and scene.after(figure).kind != "word"
    near = [
        (abs(value - figure.value), name)
        for name, value in scene.numbers()
        if name in FIELDS and name not in reading.values and units.agree(value, figure.value, 0.6)
        if figure.kind == "number" or (figure.kind == "length" and name.endswith("_mm"))
    ]
    last = scene.known.get("last") if is_alone else None
    return tuple(names + [name for _, name in sorted(near) if is_change or name == last])[:_MOST]


def unread_demands(text: str, tokens: list[Token]) -> list[Unread]:
    spans = []
    for index, token in enumerate(tokens):
        if token.leads and (end := _demand_end(tokens, index)) and not is_denied(tokens, index):
            spans.append((token.start, tokens[end - 1].end))
    return [Unread(text[slice(*span)], span) for span in spans[:_MOST]]


def _demand_end(tokens: list[Token], index: int) -> int:
    """Where the demand that starts here ends; 0 if there is none."""
    token = tokens[index]
    if "demand" in token.tags:
        return phrase_end(tokens, index)
    if token.known and "with" not in token.tags:
        return 0
    before, after = at(tokens, index - 1), at(tokens, index + 1)
    is_of_coupling = before.tags & {"coupling", "coupling_name", "must"}
    if "with" in token.tags and is_of_coupling and _is_unknown(after) and after.text.endswith(_INSTRUMENTAL):
        return index + 2 + _is_unknown(at(tokens, index + 2))
    is_quality = _is_unknown(token) and token.text.endswith((*_FEMININE, "ой"))
    is_wanted = "must" in before.tags or ("coupling" in after.tags and before.tags & {"need", "ask:select"})
    return index + 1 if is_quality and is_wanted else 0


def _is_unknown(token: Token) -> bool:
    return token.kind == "word" and not token.known and len(token.text) >= _SHORTEST_WORD


def unknown_words(text: str, tokens: list[Token]) -> list[str]:
    return [text[token.start : token.end] for token in tokens if _is_unknown(token)]

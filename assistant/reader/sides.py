"""Which part of the drive a word speaks of: motor, input, gearbox, output, load; or just the first or second shaft."""

from collections.abc import Sequence

from assistant.reader.tokens import Token, at

_OBJECTS = {"motor": "motor", "motor_name": "motor", "gearbox": "gearbox", "machine": "load", "drum": "load"}
OBJECTS = frozenset(_OBJECTS)
SIDE_TAGS = OBJECTS | {"input", "output", "first", "second", "drive_word"}


def _object(token: Token) -> str:
    return next((side for tag, side in _OBJECTS.items() if tag in token.tags), "")


def side_of(words: Sequence[Token]) -> str:
    """The first thing named governs: «вал двигателя насоса» is the motor's."""
    tags = frozenset().union(*(word.tags for word in words))
    if not tags & SIDE_TAGS:
        return ""
    objects = sorted((word for word in words if word.tags & OBJECTS), key=lambda word: "rotor" in word.tags)
    named = _object(objects[0]) if objects else ""
    if named == "gearbox":
        if tags & {"output", "second", "geared"}:
            return "output"
        return "input" if tags & {"input", "first"} else "gearbox"
    if named:
        return named
    return next((side for side in ("output", "input", "second", "first") if side in tags), "first")


def sides_listed(words: Sequence[Token]) -> list[str]:
    """Both sides of «валы двигателя и насоса»."""
    cut = next((index for index, word in enumerate(words) if word.tags & {"and", "slash"}), 0)
    pair = [side_of(words[:cut]), side_of(words[cut:])]
    return pair if all(pair) and pair[0] != pair[1] else []


def topics(tokens: list[Token]) -> list[str]:
    """For each token, the part of the drive that was named last."""
    found, topic = [], ""
    for index, token in enumerate(tokens):
        if token.tags & SIDE_TAGS and token.leads and "symbol" not in token.tags:
            before = at(tokens, index - 1)
            if token.tags & {"input", "output"}:
                topic = side_of([token])
            elif token.tags & OBJECTS and not (before.tags & {"motor", "gearbox"} and "machine" in token.tags):
                is_port = "gearbox" in token.tags and (before.tags | at(tokens, index - 2).tags) & {"input", "output"}
                topic = topic if is_port else _object(token)
        found.append(topic)
    return found

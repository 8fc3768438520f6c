"""The end of every turn: an answer that was given before says so, and the user is offered what to ask next."""

import zlib

from assistant.dialogue.addressing import ALL_POSITIONS
from assistant.dialogue.questions import USUAL, offers
from assistant.dialogue.state import MOST_OFFERS, MOST_REMEMBERED
from assistant.dialogue.turn import Turn
from prompts import render

_OF_CODE = ("order_text", "gap", "spares", "=replace")
_ANSWERS = {
    "speed_rpm": ["750 об/мин", "1000 об/мин", "1500 об/мин", "3000 об/мин"],
    "starts_per_hour": ["30 пусков в час", "120 пусков в час", "240 пусков в час", "Не знаю"],
}


def finish(turn: Turn) -> None:
    memory = turn.memory
    mark = _mark(turn)
    if turn.paragraphs and mark in memory.answered and _is_repeat(turn, mark):
        turn.heading = " ".join(filter(None, (turn.heading, render("replies/answers", topic="repeated"))))
    if memory.drive or memory.code:
        memory.answered = [*(each for each in memory.answered if each != mark), mark][-MOST_REMEMBERED:]
    if turn.suggestions == [ALL_POSITIONS]:
        # The way back to the list leaves room for the usual questions.
        turn.suggestions = [*_next(turn)[: MOST_OFFERS - 1], ALL_POSITIONS]
    turn.suggestions = (turn.suggestions or _next(turn))[:MOST_OFFERS]


def was_said(turn: Turn) -> bool:
    return _mark(turn) in turn.memory.answered


def _mark(turn: Turn) -> int:
    """The same words after a change are news: the change has made no difference."""
    return zlib.crc32(f"{turn.reply()}{sorted(turn.memory.drive.items())}".encode(errors="replace"))


def _is_repeat(turn: Turn, mark: int) -> bool:
    """To go back to an earlier drive or position is to ask for its answer again."""
    return not turn.is_exact and (bool(turn.topics) or turn.memory.answered[-1] == mark)


def _next(turn: Turn) -> list[str]:
    memory = turn.memory
    if turn.missing and turn.missing[0] in _ANSWERS:
        return _ANSWERS[turn.missing[0]]
    if not turn.calls or not (memory.has_duty or memory.code):
        return []
    if any(getattr(each.result, "candidates", None) == [] for each in turn.calls):
        return offers(["=refused"]) if memory.task == "select" else []
    topics = USUAL if memory.task == "replace" or not memory.code else _OF_CODE
    usual = offers(
        [each for each in (*topics, "spares", "margin" if memory.has_duty else "wear") if each not in turn.topics]
    )
    return list(dict.fromkeys(["Не знаю"] * bool(turn.missing) + usual))

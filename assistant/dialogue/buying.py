"""The buyer's questions: the order, the name, the spares, and the files that go with them."""

import re

from assistant.dialogue.state import MOST_ORDERED
from assistant.dialogue.subject import subject_of
from assistant.dialogue.turn import Turn
from tools.api.check_coupling import Checked
from tools.api.parse_order_code import parse_order_code
from tools.api.service_data import service_data
from tools.base.patterns import lazy
from tools.base.results import Candidate
from tools.explain.order_code import OrderCode
from tools.explain.order_text import for_count

_COUNTED = lazy(
    r"\w+ ?(?:шт|компл|муфт|так(?:их|ие))|(?:(?<=все )|(?<=штук ))\w|(?<=по )\w+ кажд"
    r"|(?:(?<=на )|(?<=нужно )|(?<=надо )|(?<=нас )|(?<=по ))\w+\W*$",
    re.IGNORECASE,
)


def _to_order(turn: Turn) -> Candidate | OrderCode:
    """Nobody should order a coupling that has just failed its check."""
    subject = subject_of(turn)
    if isinstance(subject.result, Checked) and subject.result.verdict == "fail" and subject.result.replacement:
        turn.say("answers", topic="order_instead", name=subject.result.name)
        return subject.result.replacement
    return subject.candidate or turn.call(parse_order_code, {"code": subject.code})


def count_in(turn: Turn) -> int:
    """How many couplings this message or an earlier one has asked for. In a list «все три» are its positions."""
    counted = (each for each in turn.reading.quantities if _COUNTED.match(turn.message, each.span[0]))
    counts = (each.typed for each in counted if not (turn.memory.limit and "все" in turn.message[: each.span[0]][-4:]))
    turn.memory.count = next((int(each) for each in counts if 1 <= each <= MOST_ORDERED), turn.memory.count)
    return turn.memory.count or 1


def order_text(turn: Turn) -> None:
    turn.add(for_count(_to_order(turn).order_text, count_in(turn)))


def designation(turn: Turn) -> None:
    found = _to_order(turn)
    line = found.order_text.partition("\n")[0].rpartition(" — ")[0]
    if turn.memory.limit:
        turn.add(f"{line} — {turn.memory.count or 1} шт.")
    else:
        turn.say("buying", topic="designation", line=line, coupling=found)


def spares_order(turn: Turn) -> None:
    found = turn.call(service_data, {"code": subject_of(turn).code, "topic": "spares"})
    if found.spares:
        turn.say("buying", topic="spares_order", result=found, count=count_in(turn))
    else:
        turn.tell(service_data, found)


def same_item(turn: Turn) -> None:
    """A code in the question is the seller's, and is set beside the one in hand."""
    theirs = [each.text for each in turn.reading.codes[:1]]
    if not (turn.memory.has_duty or turn.memory.code):
        decode(turn)
        return
    turn.reading.codes, turn.reading.families = [], []
    ours = parse_order_code.call({"code": subject_of(turn).code})
    other = next((parse_order_code.call({"code": each}) for each in theirs), None)
    turn.say("buying", topic="same_item", ours=ours, theirs=other)


def about_delivery(turn: Turn, topic: str) -> None:
    turn.say("buying", topic=topic, coupling=turn.call(parse_order_code, {"code": subject_of(turn).code}))


def file(turn: Turn, topic: str) -> None:
    subject = subject_of(turn)
    query = {"code": subject.code}
    code = parse_order_code.call(query) if subject.candidate else turn.call(parse_order_code, query)
    name, gap_mm = code.order_code or code.name, None if code.gap_mm else turn.memory.drive.get("gap_mm")
    turn.say("buying", topic=topic, code=name, gap_mm=gap_mm, has_drive=subject.candidate is not None)


def decode(turn: Turn) -> None:
    turn.show(parse_order_code, {"code": subject_of(turn).code})

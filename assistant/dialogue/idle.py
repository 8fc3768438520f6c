"""A message with no request, no figure and no known question."""

from assistant.dialogue import questions
from assistant.dialogue.turn import Turn


def has_content(turn: Turn) -> bool:
    reading, memory = turn.reading, turn.memory
    if memory.asked and not memory.doubts and "unknown" in reading.tags and not reading.quantities:
        return bool(reading.values.keys() - {"after_gearbox"} or reading.families)
    said = (reading.intent, reading.values, reading.cleared, reading.families, reading.excluded, reading.codes)
    is_answer = memory.doubts or (memory.has_duty and reading.tags & {"any_family", "exchange"} and not memory.asked)
    is_answer = is_answer or (memory.has_duty and any(each.could_be for each in reading.quantities))
    return bool(any(said) or reading.options or reading.ambiguities or reading.not_held or is_answer)


def answer(turn: Turn) -> None:
    memory, tags = turn.memory, turn.reading.tags
    if "reset" in tags:
        turn.ask(["power_kw", "speed_rpm"])
    elif not (memory.has_duty or memory.code) and (
        wishes := sorted(tag[5:] for tag in tags if tag.startswith("wish:"))
    ):
        turn.remark(wishes[0])
    elif memory.asked and tags & {"unknown", "any_family", "no"} and not turn.reading.quantities:
        memory.declined = [*memory.declined[-20:], memory.asked]
        turn.say("declined", field=memory.asked)
        # Nothing can be computed without it, so it is still wanted.
        turn.missing = [] if memory.has_duty or memory.code else [memory.asked]
    elif memory.asked and (memory.has_duty or memory.code) and _is_only_talk(turn):
        questions.say_lost(turn)
        turn.ask([memory.asked])
    elif memory.asked:
        turn.say_reading()
        if not turn.reply():
            turn.remark("no_answer")
        turn.ask([memory.asked])
    elif (memory.has_duty or memory.code) and _is_only_talk(turn) and not turn.reading.unread:
        questions.say_lost(turn)
    elif memory.drive and not turn.reading.quantities and any(tag.startswith("unit:") for tag in tags):
        turn.remark("lone_unit")
    elif (turn.reading.unplaced or turn.reading.unread or "odd_seat" in tags) and (
        memory.drive or "coupling" in tags or turn.message.strip()[:1].isdigit()
    ):
        turn.say_reading()
        if not memory.drive:
            turn.ask(["power_kw", "speed_rpm"])
        elif not turn.reply():
            questions.say_lost(turn)
    elif "coupling" in tags and not memory.drive and not turn.paragraphs:
        turn.ask(["power_kw", "speed_rpm"])
    elif not turn.paragraphs and (memory.drive or memory.code):
        questions.say_lost(turn)
    elif not turn.paragraphs:
        turn.remark("off_topic")


def _is_only_talk(turn: Turn) -> bool:
    """Several words, with no digit and no unit among them."""
    has_unit = any(tag.startswith("unit:") for tag in turn.reading.tags)
    return len(turn.message.split()) > 2 and not (has_unit or any(map(str.isdigit, turn.message)))

"""A reply being put together: the tools called, the paragraphs said, and the question at its end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from assistant.dialogue.brief import Part, brief_of
from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import (
    render_brief,
    render_changes,
    render_doubt,
    render_question,
    render_reading,
    render_result,
)
from assistant.dialogue.state import Offer
from assistant.dialogue.wording import offer_text
from assistant.reader import Reading
from prompts import render
from tools.api.registry import AnyTool
from tools.api.tool import Output, Tool
from tools.base.errors import InputError
from tools.base.results import Result
from tools.drive.fields import Drive

_DRIVE_FIELDS = {"bore1_mm": "shaft1_mm", "bore2_mm": "shaft2_mm"}
# The question says all that the tool's message would.
_PLAINLY_MISSING = ("power_kw", "speed_rpm", "gear_ratio", "radial_mm", "bore1_mm", "drum_mm")


@dataclass(frozen=True)
class Called:
    """A call that the reply shows. `output` is its result as JSON would hold it, for whoever is outside Python."""

    tool: AnyTool
    input: dict[str, Any]
    result: Result

    @cached_property
    def output(self) -> dict[str, Any]:
        return self.result.model_dump()


@dataclass(slots=True)
class Turn:
    message: str
    memory: Memory
    reading: Reading
    calls: list[Called] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    question: str = ""
    missing: list[str] = field(default_factory=list)
    suggestions: list[str] = field(default_factory=list)
    # The choice of our open question that the message repeats word for word.
    pressed: Offer | None = None
    # The message is in words that we wrote ourselves, for a button or a mark.
    is_exact: bool = False
    # The memory holds the message's values.
    is_taken: bool = False
    # Nothing in the message was understood.
    is_lost: bool = False
    # The reading's spans are those of the message as it was sent.
    is_marked: bool = True
    # The words of a question that point at a coupling. None where the message is no question.
    pointer: str | None = None
    # The follow-up questions that were answered.
    topics: list[str] = field(default_factory=list)
    # Lines that open the brief: which position it is about, and «было → стало».
    heading: str = ""
    changes: str = ""
    # The first line of the first result.
    headline: str = ""
    # The short form of each paragraph that has one.
    short: dict[str, Part] = field(default_factory=dict)

    def call(self, tool: Tool[Any, Output], arguments: Mapping[str, object]) -> Output:
        """Raises `InputError`; a refused call is not recorded."""
        given = {name: value for name, value in arguments.items() if value is not None}
        result = tool.call(given)
        self.calls.append(Called(tool, given, result))
        return result

    def show(self, tool: Tool[Any, Output], arguments: Mapping[str, object]) -> Output:
        result = self.call(tool, arguments)
        self.tell(tool, result)
        return result

    def tell(self, tool: AnyTool, result: Result) -> None:
        whole = render_result(tool.name, result)
        self.add(whole, render_brief(tool.name, result, whole))
        self.headline = self.headline or self.short[whole].text.partition("\n")[0]

    def add(self, whole: str, short: str = "", *, must_stay: bool = False) -> None:
        self.paragraphs.append(whole)
        self.short[whole] = Part(short or whole, must_stay)

    def say(self, template: str, *, must_stay: bool = False, **values: object) -> None:
        self.add(render(f"replies/{template}", **values), must_stay=must_stay)

    def remark(self, topic: str) -> None:
        self.say("remarks", topic=topic)

    def say_reading(self) -> None:
        """How the message was read. The drive itself is repeated only where no result lists it."""
        self.changes = render_changes(self.memory)
        self.add(self.changes, must_stay=True)
        with_drive = not (self.calls or self.memory.limit)
        self.add(render_reading(self.message, self.reading, self.memory, with_drive=with_drive), must_stay=True)

    def ask(self, missing: Sequence[str], *, is_optional: bool = False) -> None:
        """Asks for the first of the fields by name. An optional one is dropped once the user has said «не знаю»."""
        if is_optional and missing[0] in self.memory.declined:
            return
        self.memory.asked, self.missing = missing[0], list(missing)
        self.question = render_question(missing, is_optional=is_optional)

    def ask_doubts(self) -> None:
        doubts = self.memory.doubts
        self.memory.asked, self.missing = doubts[0].field, [each.field for each in doubts]
        self.question = "\n".join(map(render_doubt, doubts))
        self.suggestions = list(dict.fromkeys(offer_text(doubts[0], each) for each in doubts[0].offers))

    def refuse(self, error: InputError) -> None:
        """A tool's refusal becomes a question where it names what is missing."""
        memory = self.memory
        missing = [_DRIVE_FIELDS.get(name, name) for name in error.missing]
        missing = [name for name in missing if name in Drive.model_fields and name not in memory.drive]
        if error.field in ("code", "size"):
            memory.code, memory.task = None, "select"
        # A make that does not exist must not spoil every later answer.
        memory.options.pop(error.field, None)
        if missing and error.asks:
            # Of the motors of one frame it is the speed that a bare number is likeliest to name.
            self.missing = sorted(missing, key=lambda name: name != "speed_rpm")
            memory.asked, self.question = self.missing[0], error.message
            return
        is_old_news = error.field == "motor" and "motor" not in self.reading.values
        if not (missing and (error.field in _PLAINLY_MISSING or is_old_news)):
            self.say("refusal", problems=error.problems, is_conflict=error.field == "torque_nm" and not missing)
        if missing[:1] == ["power_kw"] and any(each.kind == "stepper" for each in self.reading.not_held):
            missing = ["torque_nm"]
        if missing:
            self.ask(missing)

    def reply(self) -> str:
        return "\n\n".join(filter(None, (self.heading, *self.paragraphs, self.question)))

    def brief(self) -> str:
        opening = Part(" ".join(filter(None, (self.heading, self.changes))), must_stay=True)
        return brief_of([opening, *self._parts()], self.question)

    def gist(self) -> str:
        """The answer in one line, for a list."""
        said = (" ".join(each.text.split("\n")) for each in self._parts() if not each.must_stay)
        return self.headline if self.headline and not self.topics else " ".join(said)

    def notes(self) -> list[str]:
        return [line for each in self._parts() if each.must_stay for line in each.text.splitlines()]

    def _parts(self) -> list[Part]:
        return [self.short.get(each, Part(each)) for each in self.paragraphs if each and each != self.changes]

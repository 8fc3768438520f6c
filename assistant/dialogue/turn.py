"""A reply being put together: the tools called, the paragraphs said, and the question at its end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel, ConfigDict

from assistant.dialogue.memory import Memory
from assistant.dialogue.replies import Output, render_doubt, render_question, render_reading, render_result
from assistant.reader import Reading
from prompts import render
from tools import registry
from tools.drive import Drive, value_text
from tools.errors import InputError

_DRIVE_FIELDS = {"bore1_mm": "shaft1_mm", "bore2_mm": "shaft2_mm"}
# The question says all that the tool's message would.
_PLAINLY_MISSING = ("power_kw", "speed_rpm", "gear_ratio", "radial_mm", "bore1_mm", "drum_mm")


class ToolCall(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    tool: str
    input: dict[str, Any]
    output: dict[str, Any]


@dataclass(slots=True)
class Turn:
    message: str
    memory: Memory
    reading: Reading
    calls: list[ToolCall] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    question: str = ""
    missing: list[str] = field(default_factory=list)

    def peek(self, tool: str, arguments: Mapping[str, object]) -> Output:
        """A call that only leads to the one that answers, and is not recorded."""
        return registry.call(tool, _given(arguments)).model_dump()

    def call(self, tool: str, arguments: Mapping[str, object]) -> Output:
        """Raises `InputError`; a refused call is not recorded."""
        output = self.peek(tool, arguments)
        self.calls.append(ToolCall(tool=tool, input=_given(arguments), output=output))
        return output

    def show(self, tool: str, arguments: Mapping[str, object]) -> Output:
        output = self.call(tool, arguments)
        self.paragraphs.append(render_result(tool, output))
        return output

    def say(self, template: str, **values: object) -> None:
        self.paragraphs.append(render(f"replies/{template}", **values))

    def remark(self, topic: str) -> None:
        self.say("remarks", topic=topic)

    def range_note(self, doubts: list[dict[str, str]], shown: list[str]) -> str:
        """Says that both ends of a range were checked, and what the other end showed."""
        drive, ends = self.memory.drive, self.memory.other_ends
        ranges = [
            [value_text(name, end) for end in sorted((drive[name], ends[name]))] for name in ends if name in drive
        ]
        return render("replies/range", ranges=ranges, doubts=doubts, shown=shown) if ranges else ""

    def say_reading(self) -> None:
        """How the message was read. The drive itself is repeated only where no result lists it."""
        self.paragraphs.append(render_reading(self.message, self.reading, self.memory, with_drive=not self.calls))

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

    def refuse(self, error: InputError) -> None:
        """A tool's refusal becomes a question where it names what is missing."""
        memory = self.memory
        missing = [_DRIVE_FIELDS.get(name, name) for name in error.missing]
        missing = [name for name in missing if name in Drive.model_fields and name not in memory.drive]
        if error.field in ("code", "size"):
            memory.code, memory.task = None, "select"
        # A make that does not exist must not spoil every later answer.
        memory.options.pop(error.field, None)
        if missing and error.message.endswith("?"):
            # Of the motors of one frame it is the speed that a bare number is likeliest to name.
            self.missing = sorted(missing, key=lambda name: name != "speed_rpm")
            memory.asked, self.question = self.missing[0], error.message
            return
        is_old_news = error.field == "motor" and "motor" not in self.reading.values
        if not (missing and (error.field in _PLAINLY_MISSING or is_old_news)):
            self.say("refusal", problems=error.problems, is_conflict=error.field == "torque_nm" and not missing)
        if missing:
            self.ask(missing)

    def reply(self) -> str:
        return "\n\n".join(filter(None, (*self.paragraphs, self.question)))


def _given(arguments: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in arguments.items() if value is not None}

"""What the client carries between turns. It is untrusted, holds only what the user said, and never a result."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import Field, ValidationError

from assistant.reader.reading import MOST_ROWS
from tools.base.errors import InputError, from_validation
from tools.base.inputs import Input, Label
from tools.drive.fields import Drive

VERSION = 1
MOST_HISTORY_TURNS = 12
MOST_HISTORY_CHARS = 4000
MOST_OFFERS = 4
MOST_DOUBTS = 5
MOST_RIVALS = 8
MOST_ORDERED = 10_000
LONGEST_LABEL = 80
MOST_POSITIONS = 20
MOST_REMEMBERED = 8

Task = Literal[
    "select",
    "torque",
    "catalog",
    "misalignment",
    "write_code",
    "decode",
    "check",
    "replace",
    "motor",
    "strength",
    "failure",
]
# The task that a conversation is at, after a call of each tool.
TASKS: dict[str, Task] = {
    "select_coupling": "select",
    "calculate_torque": "torque",
    "check_coupling": "check",
    "check_misalignment": "misalignment",
    "format_order_code": "write_code",
    "find_equivalents": "replace",
    "design_checks": "strength",
    "diagnose_failure": "failure",
}


class Options(Input):
    """What narrows a selection. All but `excluded` are arguments of `select_coupling`."""

    families: list[str] = Field([], max_length=100)
    excluded: list[str] = Field([], max_length=100)
    variant: Label | None = None
    hub_option: str | None = None
    design1: int | None = Field(None, ge=1, le=4)
    design2: int | None = Field(None, ge=1, le=4)
    climate: str | None = None
    prefer: list[str] = Field([], max_length=100)


class Offer(Input):
    """One way to read an ambiguous place, and the tag of the words that would pick it."""

    values: Drive
    cue: str = ""
    drops: list[str] = Field([], max_length=100)

    @property
    def drive(self) -> dict[str, Any]:
        return self.values.model_dump(exclude_none=True)


class Doubt(Input):
    """A question that waits for its answer."""

    field: str
    cause: str
    text: str = ""
    offers: list[Offer] = Field([], max_length=MOST_OFFERS)
    # Of a rival: the user has been told that it changes nothing.
    is_told: bool = False


class Said(Input):
    role: Literal["user", "assistant"]
    content: str = Field(max_length=MOST_HISTORY_CHARS)


class Position(Input):
    """All that is known of one coupling's drive."""

    drive: Drive = Field(default_factory=Drive)
    options: Options = Field(default_factory=Options)
    task: Task = "select"
    # The coupling under discussion, as the user wrote it.
    code: str | None = None
    # What «она» means, if not the above or the first candidate: a family's id, or a code as the user wrote it.
    focus: str = ""
    # The families that were asked for before the present ones, for «сравни с прежней».
    earlier: list[str] = Field([], max_length=100)
    # How many are to be ordered; and a position's own words in its letter, by which it may be named.
    count: int | None = Field(None, ge=1, le=MOST_ORDERED)
    label: str = Field("", max_length=LONGEST_LABEL)
    # What the user has measured of a coupling with no marking, as `identify_coupling` takes it.
    measures: dict[str, float | str] = Field({}, max_length=20)
    # The field of our last question, which a bare number answers; and the one that «нет, 38» would correct.
    asked: str = ""
    last: str = ""
    # Fields that the user does not know.
    declined: list[str] = Field([], max_length=100)
    doubts: list[Doubt] = Field([], max_length=MOST_DOUBTS)
    # Other ways to read what was taken. Each is tried again whenever the drive changes.
    rivals: list[Doubt] = Field([], max_length=MOST_RIVALS)
    # Fields that were guessed, by the reader or by a model.
    unsure: list[str] = Field([], max_length=100)
    # The user has said that an absurd drive is as written.
    is_confirmed: bool = False
    # The side of a gearbox on which the coupling sits.
    place: Literal["before", "after"] | None = None
    # What a message said of each side of its gearbox; and once both couplings are wanted, which of them this is.
    sides: list[Offer] = Field([], max_length=2)
    side: Literal["before", "after"] | None = None
    # The rows of a pasted table of variants or shafts, for «вариант 3».
    rows: list[Offer] = Field([], max_length=MOST_ROWS)
    # The last message changed the drive, so «не учитывайте» has something to take back.
    is_fresh: bool = False
    # The drive before its last change, for «верни как было».
    previous: Drive | None = None
    # Only read: a state of the first release has one end of a range in its drive, and the other here.
    other_ends: Drive | None = None
    previous_ends: Drive | None = None


class State(Position):
    """Its own fields are those of the `position` under discussion, or of the first while the whole list is."""

    version: Literal[1]
    positions: list[Position] = Field([], max_length=MOST_POSITIONS)
    position: int | None = Field(None, ge=0, lt=MOST_POSITIONS)
    # Checksums of the last answers, so that none is repeated as if it were new.
    answered: list[int] = Field([], max_length=MOST_REMEMBERED)
    # The language model's memory. The built-in dialogue only carries it along.
    history: list[Said] = Field([], max_length=MOST_HISTORY_TURNS)

    def dump(self) -> dict[str, Any]:
        return self.model_dump(exclude_defaults=True)


def load_state(data: object) -> State:
    """None starts a conversation. Raises `InputError` for anything that this version did not write."""
    if data is None:
        return State(version=1)
    advice = "Начните диалог заново, передав state: null."
    if not isinstance(data, dict):
        raise InputError("state", f"Состояние диалога должно быть объектом из предыдущего ответа. {advice}")
    if data.get("version") != VERSION or data["version"] is True:
        raise InputError("state", f"Состояние диалога записано в другом формате: нужна версия {VERSION}. {advice}")
    try:
        return State.model_validate(data)
    except ValidationError as error:
        problem = from_validation(error, State)
        raise InputError("state", f"Состояние диалога повреждено в поле {problem.field}. {advice}") from None


def make_state(
    drive: Mapping[str, object], options: Mapping[str, object] | None = None, state: object = None
) -> dict[str, Any]:
    """A state from which a conversation goes on about this drive, such as one edited in a form.

    `options` are the fields of `Options`. Only the history is kept of an earlier `state`.
    """
    return State(
        version=1,
        drive=Drive.parse(dict(drive)),
        options=Options.parse({name: value for name, value in (options or {}).items() if value is not None}),
        history=load_state(state).history,
    ).dump()

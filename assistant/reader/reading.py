"""What the reader finds in a message. A span is a pair of offsets into the message, as for a slice."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Span = tuple[int, int]
Scalar = float | bool | str
Status = Literal["placed", "foreign", "aside", "ambiguous", "unplaced"]
# `stated`: a unit or a word names the field. `inferred`: habit does, as in «15 кВт, 1460». `doubtful`: see `rivals`.
Certainty = Literal["stated", "inferred", "doubtful"]
# Whose a number is. `former` is a unit that stood here before, and `other` one that stands elsewhere.
Owner = Literal["", "motor", "machine", "gearbox", "input", "output", "medium", "room", "coupling", "former", "other"]
# Why a number was left out. `owner`: it is not this drive's. `measure`: the drive has no such field, as for a voltage.
# `not_data`: a citation, a type, an address. `superseded`: another figure stands for it. `unknown`: not understood.
Reason = Literal["", "owner", "measure", "not_data", "superseded", "unknown"]
Intent = Literal[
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
    "compare",
    "explain",
    "term",
    "more",
    "pick",
    "refused",
    "machines",
    "help",
    "thanks",
    "undo",
    "other_coupling",
]

MOST_ROWS = 30
# The fields that say how much a drive transmits.
DUTY_FIELDS = frozenset({"power_kw", "torque_nm", "motor", "pull_kn"})


@dataclass(frozen=True, slots=True)
class Choice:
    """One way to read a place: the fields that it sets, and those that it `drops`. Dropping alone is «not ours».

    `cue` is the tag of the words by which a user would pick it.
    """

    values: Mapping[str, Scalar]
    cue: str = ""
    drops: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Value:
    """A field of the drive. `remark` names the reader's own choice, if it made one.

    `rivals` are the other ways to read the same place, each as a change to the drive that was read.
    """

    value: Scalar
    span: Span
    remark: str = ""
    rivals: tuple[Choice, ...] = ()

    @property
    def certainty(self) -> Certainty:
        return "doubtful" if self.rivals else "inferred" if self.remark else "stated"

    @property
    def sure(self) -> bool:
        return self.certainty == "stated"


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number of the message. `kind` and the unit of `value` are those of `tools.units`; a bare number is `number`.

    `status` is `placed` (it went into the drive or an option), `foreign` (plainly not ours, such as a voltage),
    `aside` (ours, but of another shaft, or replaced), `ambiguous` or `unplaced`. One that was left out has a
    `reason`. `could_be` holds the fields that it may yet be meant for, likeliest first, if there is any doubt.
    """

    kind: str
    value: float
    typed: float
    span: Span
    text: str
    status: Status
    field: str | None = None
    owner: Owner = ""
    reason: Reason = ""
    could_be: tuple[str, ...] = ()
    # The tagger gives some chance to another reading of it.
    is_unsure: bool = False


@dataclass(frozen=True, slots=True)
class Unread:
    """Words that ask something of the coupling, and that no field took: «с ограничителем момента»."""

    text: str
    span: Span


@dataclass(frozen=True, slots=True)
class NotHeld:
    """Equipment that is plainly named, and that no table holds."""

    kind: Literal["coupling", "motor", "stepper", "pump", "gearbox"]
    text: str


@dataclass(frozen=True, slots=True)
class Ambiguity:
    """A place of which nothing was taken, because no reading of it is likelier than another."""

    field: str
    cause: str
    span: Span
    text: str
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, slots=True)
class Code:
    """An order code or a size. `text` is as typed, but for the family's name, which is put in its usual form.

    `beside` holds the words next to it that may describe it and were not understood.
    """

    text: str
    span: Span
    beside: str = ""


@dataclass(slots=True)
class Reading:
    """`options` holds those named of `variant`, `hub_option`, `design1`, `design2`, `climate`, `size` and `place`.

    `cleared` lists the fields that the message takes back («это не вал», «без шкива»), and `retracts` says that it
    takes back all of the last change («это для другого агрегата»). `corrected` lists those of `values` that it gives
    as a correction, a what-if or an answer («не 15, а 22»). `tags` are the meanings of all its words.
    """

    values: dict[str, Value] = field(default_factory=dict)
    cleared: list[str] = field(default_factory=list)
    corrected: list[str] = field(default_factory=list)
    retracts: bool = False
    unread: list[Unread] = field(default_factory=list)
    not_held: list[NotHeld] = field(default_factory=list)
    unknown_words: list[str] = field(default_factory=list)
    # The rows of a table of variants or shafts. A `cue` holds the names of its row, split by spaces.
    rows: list[Choice] = field(default_factory=list)
    families: list[str] = field(default_factory=list)
    excluded: list[str] = field(default_factory=list)
    options: dict[str, str | int] = field(default_factory=dict)
    codes: list[Code] = field(default_factory=list)
    intent: Intent | None = None
    terms: list[str] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    ambiguities: list[Ambiguity] = field(default_factory=list)
    tags: frozenset[str] = frozenset()

    @property
    def drive(self) -> dict[str, Scalar]:
        """The values alone, not yet validated: a message may well say «0 кВт»."""
        return {name: found.value for name, found in self.values.items()}

    @property
    def unplaced(self) -> list[Quantity]:
        return [each for each in self.quantities if each.status == "unplaced"]

"""What the reader finds in a message. A span is a pair of offsets into the message, as for a slice."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Span = tuple[int, int]
Scalar = float | bool | str
Status = Literal["placed", "foreign", "aside", "ambiguous", "unplaced"]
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
    "refused",
    "machines",
    "help",
    "thanks",
    "undo",
    "other_coupling",
]

# The fields that say how much a drive transmits.
DUTY_FIELDS = frozenset({"power_kw", "torque_nm", "motor", "pull_kn"})


@dataclass(frozen=True, slots=True)
class Value:
    """A field of the drive. `remark` names the reader's own choice, if it made one."""

    value: Scalar
    span: Span
    remark: str = ""

    @property
    def sure(self) -> bool:
        return not self.remark


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number of the message. `kind` and the unit of `value` are those of `tools.units`; a bare number is `number`.

    `status` is `placed` (it went into the drive or an option), `foreign` (plainly not ours, such as a voltage),
    `aside` (ours, but of another shaft, or replaced), `ambiguous` or `unplaced`.
    """

    kind: str
    value: float
    typed: float
    span: Span
    text: str
    status: Status
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Choice:
    """One way to read an ambiguous place. `cue` is the tag of the words by which a user would pick it."""

    values: Mapping[str, Scalar]
    cue: str = ""


@dataclass(frozen=True, slots=True)
class Ambiguity:
    field: str
    cause: str
    span: Span
    text: str
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, slots=True)
class Code:
    """An order code or a size. `text` is as typed, but for the family's name, which is put in its usual form."""

    text: str
    span: Span


@dataclass(slots=True)
class Reading:
    """`options` holds those named of `variant`, `hub_option`, `design1`, `design2`, `climate`, `size` and `place`.

    `cleared` lists the fields that the message takes back. `tags` are the meanings of all its words.
    """

    values: dict[str, Value] = field(default_factory=dict)
    cleared: list[str] = field(default_factory=list)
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

"""How a model's call differs from the reader's drive."""

from dataclasses import dataclass, field

from assistant.model.stated import Stated, Written
from assistant.reader.reading import Scalar
from tools.drive.ranges import after_change


@dataclass(slots=True)
class Additions:
    """`values` are set, each number from its `sources`, and `dropped` are taken out. `borrowed` come from a tool's
    result and last for one call.

    Of the `disputed` fields the reader is sure too. `named` are all that the call spoke of; one that `is_whole` gave
    the drive in full, so what it left out, it left out on purpose.
    """

    values: dict[str, Scalar] = field(default_factory=dict)
    sources: dict[str, Written] = field(default_factory=dict)
    dropped: set[str] = field(default_factory=set)
    disputed: set[str] = field(default_factory=set)
    named: set[str] = field(default_factory=set)
    is_whole: bool = False
    borrowed: dict[str, Scalar] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)

    def drive(self, stated: Stated) -> dict[str, Scalar]:
        own = stated.memory.drive
        drive = {name: value for name, value in own.items() if name not in self.dropped} | self.values
        return after_change(drive, [name for name in {*own, *drive} if own.get(name) != drive.get(name)])

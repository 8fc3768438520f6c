"""What a rule finds: numbers and a verdict. `tools.explain` words those that are shown."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tools.base.numbers import TOLERANCE
from tools.base.results import Check, Verdict


@dataclass(frozen=True, slots=True)
class Topic:
    """What a check is about. `subject` leads its sentence, where the title does not. `advisory` marks a designer's."""

    id: str
    title: str
    unit: str = ""
    subject: str = ""
    advisory: bool = False

    @property
    def bare(self) -> "Topic":
        """For a finding with no figures."""
        return Topic(self.id, self.title, "", self.subject, self.advisory)


# Not frozen, which would triple the cost of making one; a changed finding is a `replace`d copy.
@dataclass(slots=True, unsafe_hash=True)
class Finding:
    """`case` says which way the check went, and so picks its sentence; `facts` are that sentence's other figures.

    `shown` keeps its check once it is worded, which pays for a finding that the catalog alone decides.
    """

    topic: Topic
    verdict: Verdict
    case: str
    source: str
    required: float | None = None
    allowed: float | None = None
    facts: tuple[Any, ...] = ()
    used_percent: float | None = None
    shown: Check | None = field(default=None, init=False, repr=False, compare=False)


class Remark(NamedTuple):
    """Something that the user should know, with no verdict."""

    case: str
    facts: tuple[Any, ...] = ()


def compared(
    topic: Topic,
    required: float,
    allowed: float,
    source: str,
    case: str = "compared",
    facts: tuple[Any, ...] = (),
    *,
    over: Verdict = "fail",
    under: Verdict = "pass",
) -> Finding:
    """A demand against a limit.

    >>> found = compared(Topic("length", "Длина", "мм"), 120, 100, "")
    >>> found.verdict, found.used_percent
    ('fail', 120.0)
    """
    verdict = under if required <= allowed * TOLERANCE else over
    return Finding(
        topic, verdict, case, source, required, allowed, facts, 100 * required / allowed if allowed else None
    )


def unknown(topic: Topic, case: str, source: str) -> Finding:
    """A check for which there are no figures at all."""
    return Finding(topic.bare, "unknown", case, source)

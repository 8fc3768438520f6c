"""A `State` in a form that can be changed, and the way back."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from assistant.dialogue.state import Doubt, Offer, Position, Said, State, Task
from assistant.reader.reading import Scalar
from catalog_db import catalog
from tools.base.errors import Problem
from tools.drive.fields import Drive
from tools.drive.ranges import with_other_ends


@dataclass(slots=True)
class Record:
    """The fields are those of `State`, but for the last four, which are of this turn alone.

    `replaced` holds the old values of what was changed, and `limit` is that of a selection for a line of a list.
    """

    drive: dict[str, Scalar] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    task: Task = "select"
    code: str | None = None
    focus: str = ""
    earlier: list[str] = field(default_factory=list)
    count: int | None = None
    label: str = ""
    measures: dict[str, float | str] = field(default_factory=dict)
    asked: str = ""
    last: str = ""
    declined: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    rivals: list[Doubt] = field(default_factory=list)
    unsure: list[str] = field(default_factory=list)
    is_confirmed: bool = False
    place: str | None = None
    sides: list[Offer] = field(default_factory=list)
    side: Literal["before", "after"] | None = None
    rows: list[Offer] = field(default_factory=list)
    is_fresh: bool = False
    previous: dict[str, Scalar] | None = None
    positions: list[Position] = field(default_factory=list)
    position: int | None = None
    answered: list[int] = field(default_factory=list)
    history: list[Said] = field(default_factory=list)
    dropped: dict[str, Scalar] = field(default_factory=dict)
    replaced: dict[str, Scalar] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    limit: int | None = None

    @classmethod
    def of(cls, state: State) -> Self:
        is_known = state.position is not None and state.position < len(state.positions)
        return replace(
            cls._of_position(state),
            positions=list(state.positions),
            position=state.position if is_known else None,
            answered=list(state.answered),
            history=state.history,
        )

    @classmethod
    def _of_position(cls, own: Position) -> Self:
        return cls(
            drive=_whole(own.drive, own.other_ends),
            options=own.options.model_dump(exclude_defaults=True),
            task=own.task,
            code=own.code,
            focus=own.focus,
            earlier=[each for each in own.earlier if each in catalog().families],
            count=own.count,
            label=own.label,
            measures=dict(own.measures),
            asked=own.asked if own.asked in Drive.model_fields else "",
            last=own.last if own.last in Drive.model_fields else "",
            declined=list(own.declined),
            doubts=[each for each in own.doubts if each.field in Drive.model_fields],
            rivals=[each for each in own.rivals if each.field in Drive.model_fields],
            unsure=list(own.unsure),
            is_confirmed=own.is_confirmed,
            place=own.place,
            sides=list(own.sides),
            side=own.side,
            rows=list(own.rows),
            is_fresh=own.is_fresh,
            previous=_whole(own.previous, own.previous_ends) if own.previous else None,
        )

    def at(self, place: int, *, is_listed: bool = False) -> Self:
        """The same conversation, turned to one of its positions as the last turn left it."""
        return replace(
            self._of_position(self.positions[place]),
            positions=list(self.positions),
            position=None if is_listed else place,
            answered=self.answered,
            history=self.history,
        )

    def as_position(self) -> Position:
        return Position.model_validate(self._own())

    def _own(self) -> dict[str, Any]:
        kept = {name: getattr(self, name) for name in Position.model_fields if hasattr(self, name)}
        for name in ("doubts", "rivals", "sides", "rows"):
            kept[name] = [each.model_dump(exclude_defaults=True) for each in kept[name]]
        return {name: value for name, value in kept.items() if value and (name, value) != ("task", "select")}

    def state(self) -> dict[str, Any]:
        positions = [each.model_dump(exclude_defaults=True) for each in self.positions]
        if positions:
            positions[self.position or 0] = self._own()
        shared = {
            "positions": positions,
            "position": self.position,
            "answered": self.answered,
            "history": [each.model_dump() for each in self.history],
        }
        return {"version": 1} | self._own() | {name: each for name, each in shared.items() if each not in (None, [])}


def _whole(drive: Drive, other_ends: Drive | None) -> dict[str, Scalar]:
    others = other_ends.model_dump(exclude_none=True) if other_ends else {}
    return with_other_ends(drive.model_dump(exclude_none=True), others)

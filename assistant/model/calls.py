"""Runs a model's call once the guard has passed it, and words the result as the built-in dialogue would."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

from assistant.dialogue import coded, doubts, selecting, weighing
from assistant.dialogue.state import TASKS
from assistant.dialogue.turn import Turn
from assistant.model.additions import Additions
from assistant.model.adoption import adopt, withdraw
from assistant.model.coupling_guard import Couplings, check_figure
from assistant.model.drive_guard import check_drive
from assistant.model.measures import is_number
from assistant.model.rejection import RejectionError
from assistant.model.schemas import takes_drive, typed
from assistant.model.stated import QUESTIONS, Stated
from assistant.model.wire import Call
from assistant.reader import Reading
from tools.api.check_misalignment import check_misalignment
from tools.api.registry import find_tool
from tools.base.errors import InputError
from tools.base.naming import find_family
from tools.base.spelling import name_key
from tools.drive.fields import Drive

_MOST_RESULTS = 6
_MAKE = ("variant", "hub_option", "design1", "design2", "climate")
_IN_PARTS = ("lookup_catalog", "check_misalignment", "format_order_code")
_GIVEN = ("torque_nm", "design_torque_nm", "rated_torque_nm", "speed_rpm", "start_torque_ratio", "gap_mm")


@dataclass(frozen=True, slots=True)
class Accepted:
    """`turn` holds the tool's output, its wording and the memory after it. `families` are the model's own choice."""

    tool: str
    turn: Turn
    additions: Additions
    families: list[str]


@dataclass(slots=True)
class Runner:
    """`rules` is the built-in dialogue's answer to the same message. A `question` for the user ends the turn."""

    rules: Turn
    stated: Stated
    couplings: Couplings
    accepted: list[Accepted] = field(default_factory=list)
    additions: Additions = field(default_factory=Additions)
    question: Turn | None = None
    _given: dict[str, set[float]] = field(default_factory=dict)
    _has_recalled: bool = False

    @classmethod
    def of(cls, rules: Turn, stated: Stated) -> "Runner":
        return cls(rules, stated, Couplings.of(stated))

    def run(self, call: Call) -> Accepted:
        """Raises `RejectionError` or `InputError`, either of which goes back to the model."""
        if call.arguments is None:
            raise RejectionError("broken")
        tool = find_tool(call.name)
        if len(self.accepted) >= _MOST_RESULTS or self.question:
            raise RejectionError("enough")
        arguments = tool.input.parse(typed(tool.name, call.arguments)).model_dump(exclude_none=True)
        additions, families = self.additions, []
        turn = Turn(self.rules.message, deepcopy(self.stated.memory), Reading())
        turn.memory.asked = ""
        if uses_drive(tool.name):
            drive = {name: arguments.pop(name) for name in Drive.model_fields if name in arguments}
            additions = check_drive(drive, additions, self.stated, self._given)
            adopt(additions, self.stated, turn.memory, needs_drive=tool.name != "lookup_motor")
        if tool.name in ("select_coupling", "find_equivalents"):
            families = self._families(arguments.pop("families", []), additions)
            turn.memory.options = self.stated.options | ({"families": families} if families else {})
        checked = self._checked(tool.name, arguments)
        if uses_drive(tool.name) and tool.name != "lookup_motor":
            weighing.answer_unless_in_doubt(turn, lambda each: self._answer(tool.name, checked, each))
            self._stop_for_question(turn, additions)
        else:
            self._answer(tool.name, checked, turn)

        turn.memory.drive, turn.memory.options = additions.drive(self.stated), self.stated.memory.options
        if self._repeats_dialogue(tool.name, turn, additions):
            turn = self.rules
        self.additions = replace(additions, borrowed={}, ignored=[])
        self.accepted.append(Accepted(tool.name, turn, additions, families))
        for each in turn.calls:
            self._remember(each.output)
        return self.accepted[-1]

    def _stop_for_question(self, turn: Turn, additions: Additions) -> None:
        if not (asked := turn.memory.doubts):
            return
        if asked[0].cause not in doubts.ABSURD:
            withdraw(additions, self.stated, turn.memory)
            self.question, self.additions = turn, additions
        raise RejectionError("absurd" if asked[0].cause in doubts.ABSURD else "asked", asked[0].field)

    def _families(self, names: list[str], additions: Additions) -> list[str]:
        """The user's choice of families stands; where they made none, a loose wish may narrow the search."""
        options = self.stated.options
        wanted = list(dict.fromkeys(find_family(name, "families").id for name in names))
        if not wanted or set(wanted) == set(options.get("families", ())):
            return []
        if options.get("families") or not self.stated.is_loose:
            additions.ignored.append("families")
            return []
        return [name for name in wanted if name not in options.get("excluded", ())]

    def _checked(self, tool: str, arguments: dict[str, Any]) -> dict[str, Any]:
        try:
            return self._check(tool, arguments)
        except RejectionError as error:
            if error.cause != "unknown_code" or self._has_recalled or not self.stated.memory.has_duty:
                raise
        # «Проверь вторую» points at an earlier selection. The history may be forged, so that one is made again.
        self._has_recalled = True
        with suppress(InputError):
            self.couplings.add(selecting.selection(Turn("", deepcopy(self.stated.memory), Reading())).model_dump())
        return self._check(tool, arguments)

    def _check(self, tool: str, arguments: dict[str, Any]) -> dict[str, Any]:
        if tool in _IN_PARTS:
            return self.couplings.check_fields(tool, arguments, self._given)
        checked = dict(arguments)
        for name, value in arguments.items():
            if name == "code":
                checked[name] = self.couplings.check_code(value)
            elif name == "codes":
                checked[name] = [self.couplings.check_code(each) for each in value]
            elif name in _MAKE:
                known = self.stated.options.get(name)
                if known is None or name_key(str(known)) != name_key(str(value)):
                    raise RejectionError("invented" if known is None else "changed", name, known)
            elif is_number(value):
                checked[name] = check_figure(name, value, self.stated, self._given)
        return checked

    def _answer(self, tool: str, arguments: dict[str, Any], turn: Turn) -> None:
        """Selections and checks go through the dialogue's own handlers, which ask for what is missing."""
        memory = turn.memory
        memory.task = TASKS.get(tool, memory.task)
        memory.code = None if tool == "select_coupling" else arguments.get("code", memory.code)
        if tool == "select_coupling":
            selecting.select(turn)
        elif tool == "check_coupling":
            coded.check(turn)
        elif tool == "find_equivalents":
            coded.replace(turn)
        elif tool == "check_misalignment":
            found = turn.show(check_misalignment, arguments | coded.offsets_of(memory))
            memory.code = memory.code if self.stated.reading.codes else found.name
            if found.missing:
                turn.ask(found.missing, is_optional=True)
        elif tool == "lookup_motor":
            turn.show(find_tool(tool), {"motor": memory.drive["motor"]})
        else:
            turn.show(find_tool(tool), (memory.drive if takes_drive(tool) else {}) | arguments)

    def _repeats_dialogue(self, tool: str, turn: Turn, additions: Additions) -> bool:
        """Then its wording is the better one: it knows «другие варианты» and «почему?» from a first selection."""
        if additions.borrowed or turn.memory.drive != self.rules.memory.drive:
            return False
        is_follow_up = self.rules.reading.intent in (*QUESTIONS, "more") and tool == "select_coupling"
        return any(each.tool.name == tool and (is_follow_up or each in turn.calls) for each in self.rules.calls)

    def _remember(self, output: dict[str, Any]) -> None:
        self.couplings.add(output)
        figures = [(name, output.get(name)) for name in _GIVEN]
        figures += [("bore_mm", output.get(name)) for name in ("bore1_mm", "bore2_mm")]
        figures += [("rated_torque_nm", each["rated_torque_nm"]) for each in output.get("items", ())]
        for name, value in figures:
            if value is not None:
                self._given.setdefault(name, set()).add(value)


def uses_drive(tool: str) -> bool:
    return takes_drive(tool) or tool in ("check_misalignment", "lookup_motor")

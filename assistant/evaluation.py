"""Scores an engine on labelled conversations: how many are right, stopped and misled."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from assistant.chat import ChatAnswer
from catalog_db.encoding import decode
from tools.api.calculate_torque import calculate_torque
from tools.base import units
from tools.base.errors import InputError, from_validation, quoted
from tools.base.numbers import exact
from tools.base.spelling import name_key
from tools.drive.ranges import RANGE_OF

CORPUS = Path(__file__).with_name("corpus.jsonl")
Engine = Callable[[str, Any], ChatAnswer]
Ending = Literal["right", "stopped", "misled", "other"]
_TOLERANCE = 0.005


class Case(BaseModel):
    """The user's messages, and what must hold of the answer to the last. Other keys are the labeller's notes."""

    model_config = ConfigDict(frozen=True, strict=True, allow_inf_nan=False)

    say: list[str] = Field(min_length=1)
    drive: dict[str, bool | float | str] | None = None
    more_allowed: bool = False
    code: str | None = None
    never_says: str | None = None
    no_code: bool = False
    asks: list[str] = []
    tool: str | None = None
    verdict: str | None = None
    torque_nm: float | None = None
    gearex_factor: float | None = None

    @field_validator("never_says")
    @classmethod
    def _is_pattern(cls, pattern: str | None) -> str | None:
        try:
            re.compile(pattern or "")
        except re.error:
            raise InputError("never_says", "В never_says нужно регулярное выражение.") from None
        return pattern


@dataclass(frozen=True, slots=True)
class Fault:
    """A misreading puts a wrong number into the drive. A fault `is_of_drive` if the answer is for another drive."""

    text: str
    is_misreading: bool = False
    is_of_drive: bool = False


@dataclass(frozen=True, slots=True)
class Outcome:
    line: int
    case: Case
    answers: list[ChatAnswer]
    faults: list[Fault]

    @property
    def ending(self) -> Ending:
        """`other` is a coupling named for the right drive, in an answer that is wrong in some other way."""
        if not self.faults:
            return "right"
        if len(self.answers) < len(self.case.say) or not _names_coupling(self.answers[-1]):
            return "stopped"
        return "misled" if any(each.is_of_drive for each in self.faults) else "other"


def _names_coupling(answer: ChatAnswer) -> bool:
    """A size with no bores counts, and so does a verdict on the user's own coupling."""
    return any(call.output.get("candidates") or call.output.get("verdict") for call in answer.calls)


def load_cases(path: Path) -> dict[int, Case]:
    """By line number."""
    try:
        text = decode(path.read_bytes())
    except OSError:
        raise InputError("", f"Не удалось прочитать файл {quoted(path)}.") from None
    cases = {}
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if line.strip():
                cases[number] = Case.model_validate(json.loads(line))
        except ValidationError as error:
            raise InputError("", f"{path}, строка {number}: {from_validation(error, Case)}") from None
        except (ValueError, RecursionError):
            raise InputError("", f"{path}, строка {number}: нужен объект JSON на одной строке.") from None
    if not cases:
        raise InputError("", f"В файле {quoted(path)} нет примеров.")
    return cases


def evaluate(cases: dict[int, Case], engine: Engine) -> Iterator[Outcome]:
    for line, case in cases.items():
        answers: list[ChatAnswer] = []
        try:
            for message in case.say:
                answers.append(engine(message, answers[-1].state if answers else None))
        except InputError as error:
            yield Outcome(line, case, answers, [Fault(f"отказ: {error}")])
        else:
            yield Outcome(line, case, answers, [*_drive_faults(case, answers[-1]), *_answer_faults(case, answers[-1])])


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _text(value: Any) -> str:
    return "ничего" if value is None else exact(value) if _is_number(value) else json.dumps(value, ensure_ascii=False)


def _matches(found: Any, wanted: Any) -> bool:
    if _is_number(found) and _is_number(wanted):
        return units.agree(found, wanted, _TOLERANCE)
    return type(found) is type(wanted) and found == wanted


def _is_implied(name: str, wanted: Any, case: Case, drive: dict[str, Any]) -> bool:
    """Equal shafts need one field, a gap says all that `spacer` does, and a name may be spelled in any way."""
    found = drive.get(name)
    if name in ("motor", "gearbox", "brake"):
        return isinstance(found, str) and name_key(found).startswith(name_key(wanted))
    is_same_shaft = name == "shaft2_mm" and wanted == (case.drive or {}).get("shaft1_mm")
    return found is None and (is_same_shaft or (name == "spacer" and "gap_mm" in drive))


def _drive_faults(case: Case, answer: ChatAnswer) -> Iterator[Fault]:
    if case.drive is None:
        return
    for name, wanted in case.drive.items():
        found = answer.drive.get(name)
        if not (_matches(found, wanted) or _is_implied(name, wanted, case, answer.drive)):
            yield Fault(f"{name}: ожидалось {_text(wanted)}, прочитано {_text(found)}", _is_number(found), True)
    for name, found in answer.drive.items():
        is_labelled = name in case.drive or RANGE_OF.get(name) in case.drive
        if not is_labelled and not case.more_allowed and (found is True or _is_number(found)):
            yield Fault(f"{name}: лишнее значение {_text(found)}", _is_number(found), True)


def _answer_faults(case: Case, answer: ChatAnswer) -> Iterator[Fault]:
    outputs = [call.output for call in answer.calls]
    if case.code is not None and case.code not in answer.reply:
        yield Fault(f"в ответе нет «{case.code}»")
    if case.no_code and any(each.get("order_code") for output in outputs for each in output.get("candidates", ())):
        yield Fault("предложен код заказа, хотя не должен", is_of_drive=True)
    if case.never_says and (said := re.search(case.never_says, answer.reply)):
        yield Fault(f"в ответе есть «{said[0]}»")
    if unasked := [name for name in case.asks if name not in answer.missing]:
        yield Fault(f"нет вопроса о {', '.join(unasked)}")
    verdicts = [call.output.get("verdict") for call in answer.calls if call.tool == case.tool]
    if case.tool and not verdicts:
        yield Fault(f"не вызван {case.tool}")
    elif case.tool and case.verdict and case.verdict not in verdicts:
        yield Fault(f"вердикт {verdicts[0]} вместо {case.verdict}")
    torque_nm = next((output["torque_nm"] for output in outputs if "torque_nm" in output), None)
    if case.torque_nm is not None and not _matches(torque_nm, case.torque_nm):
        yield Fault(f"момент {_text(torque_nm)} вместо {_text(case.torque_nm)}", is_of_drive=True)
    if case.gearex_factor is not None and not _matches(factor := _gearex_factor(answer), case.gearex_factor):
        yield Fault(f"коэффициент S_B {_text(factor)} вместо {_text(case.gearex_factor)}", is_of_drive=True)


def _gearex_factor(answer: ChatAnswer) -> float | None:
    """Depends on the machine and the load alone, so any torque will do to find it."""
    duty = {name: value for name, value in answer.drive.items() if name in ("machine", "load", "service_factor")}
    steps = calculate_torque.call({**duty, "torque_nm": 1, "family": "gearex"}).steps
    return next((step.value for step in steps if step.id == "service_factor"), None)

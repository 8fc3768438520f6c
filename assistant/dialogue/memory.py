"""The conversation so far, and how a new message changes it."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from assistant.dialogue.state import Doubt, Offer, Options, Said, State, Task
from assistant.reader import Ambiguity, Reading
from assistant.reader.reading import DUTY_FIELDS, Scalar
from catalog_db import catalog
from tools.base import units
from tools.base.errors import InputError, Problem
from tools.drive.climate import DEFAULT_CLIMATE
from tools.drive.fields import FIELDS, Drive
from tools.drive.motors import with_motor
from tools.drive.ranges import RANGE_OF, after_change, with_other_ends

# Of each group a later field takes the place of an earlier one.
_RIVALS = (("start_torque_nm", "start_torque_ratio"),)
_ORDINALS = ("first", "second", "third")
_LIKE_CUES = {
    "unit:rad_s": {"unit:rad", "omega"},
    "unit:rps": {"unit:revolutions"},
    "speed": {"unit:revolutions", "unit:rpm"},
    "power": {"unit:kw"},
    "first": {"motor"},
    "second": {"machine"},
}
_SHAFTS = {"shaft1_mm", "shaft2_mm"}
_CHANGES = {"what_if", "correction", "swap", "same", "instead", "ask:replace"}
_MAKE = ("variant", "hub_option", "design1", "design2")


@dataclass(slots=True)
class Memory:
    """A `State` that can be changed. `dropped` and `problems` are of this turn alone."""

    drive: dict[str, Scalar] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    task: Task = "select"
    code: str | None = None
    asked: str = ""
    last: str = ""
    declined: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    place: str | None = None
    previous: dict[str, Scalar] | None = None
    history: list[Said] = field(default_factory=list)
    dropped: dict[str, Scalar] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    @classmethod
    def of(cls, state: State) -> "Memory":
        return cls(
            drive=_whole(state.drive, state.other_ends),
            options=state.options.model_dump(exclude_defaults=True),
            task=state.task,
            code=state.code,
            asked=state.asked if state.asked in Drive.model_fields else "",
            last=state.last if state.last in Drive.model_fields else "",
            declined=list(state.declined),
            doubts=[each for each in state.doubts if each.field in Drive.model_fields],
            place=state.place,
            previous=_whole(state.previous, state.previous_ends) if state.previous else None,
            history=state.history,
        )

    def state(self) -> dict[str, Any]:
        kept = {
            "drive": self.drive,
            "options": self.options,
            "task": self.task if self.task != "select" else None,
            "code": self.code,
            "asked": self.asked,
            "last": self.last,
            "declined": self.declined,
            "doubts": [each.model_dump(exclude_defaults=True) for each in self.doubts],
            "place": self.place,
            "previous": self.previous,
            "history": [each.model_dump() for each in self.history],
        }
        return {"version": 1} | {name: value for name, value in kept.items() if value}

    @property
    def known(self) -> dict[str, Scalar]:
        """What the reader needs to make sense of a correction or a bare number."""
        return self.drive | {"place": self.place} if self.place else self.drive

    @property
    def has_duty(self) -> bool:
        return _has_duty(self.drive)

    def stated(self) -> dict[str, Scalar]:
        """The drive with what its motor supplies. Until a ratio is known, nothing is computed through a gearbox."""
        drive = dict(self.drive)
        if "motor" in drive:
            with suppress(InputError):
                drive = with_motor(Drive.parse(drive)).model_dump(exclude_none=True)
        if drive.get("after_gearbox") and "gear_ratio" not in drive:
            del drive["after_gearbox"]
        return drive

    def shown(self) -> dict[str, Scalar]:
        """An answer's `drive`. With a torque and no power, the harder end of a speed range is the fast one."""
        drive = self.stated()
        if "torque_nm" in drive and "power_kw" not in drive and drive.keys() >= {"speed_rpm", "speed_max_rpm"}:
            drive["speed_rpm"] = drive["speed_max_rpm"]
        return drive

    def families(self) -> list[str] | None:
        """Those to search; None where any will do. Raises `InputError` if none is left."""
        options = self.options
        if options.get("families") or not options.get("excluded"):
            return options.get("families")
        left = [name for name in catalog().families if name not in options["excluded"]]
        if not left:
            raise InputError("excluded", "Вы исключили все семейства муфт, поэтому я снял это ограничение.")
        return left

    def selection_query(self) -> dict[str, Any]:
        """The arguments of `select_coupling`, the same for the chat, the page and a sheet."""
        options = {name: value for name, value in self.options.items() if name != "excluded"}
        return {
            name: value
            for name, value in (self.drive | options | {"families": self.families()}).items()
            if value is not None
        }

    def undo(self) -> bool:
        if not self.previous:
            return False
        self.drive, self.previous, self.doubts = self.previous, self.drive, []
        return True

    def restarted(self) -> "Memory":
        return Memory(history=self.history, previous=self.drive or None)

    def is_other_drive(self, reading: Reading) -> bool:
        """A whole duty for another machine is a new job, even if no word says so."""
        machine = reading.drive.get("machine")
        differs = "another" in reading.tags or (machine and self.drive.get("machine") not in (None, machine))
        return bool(differs) and self.has_duty and _has_duty(reading.drive) and not reading.tags & {"same", "what_if"}

    def take_drive(self, reading: Reading) -> None:
        before = dict(self.drive)
        stated = self._valid(self._answers(reading) | reading.drive)
        if "exchange" in reading.tags and not stated and before.keys() >= {"shaft1_mm", "shaft2_mm"}:
            stated = {"shaft1_mm": before["shaft2_mm"], "shaft2_mm": before["shaft1_mm"]}
        # Another motor leaves the machine's shaft as it was.
        is_of_motor = "motor" in reading.tags and bool(reading.tags & _CHANGES)
        for name in (*reading.cleared, *self._outdated(stated, is_of_motor=is_of_motor)):
            if name in self.drive and name not in stated:
                self.dropped[name] = self.drive.pop(name)
        self.drive |= stated
        self.doubts = [_doubt(each) for each in reading.ambiguities] + self._still_open(reading, stated)
        del self.doubts[5:]
        # A value that the user has called into question must not be used meanwhile.
        for name in [each.field for each in self.doubts if each.cause != "which"] + [
            each.field for each in self.problems
        ]:
            self.drive.pop(name, None)
        if "gear_ratio" in reading.cleared:
            self.place = None
        elif "place" in reading.options:
            self.place = str(reading.options["place"])
        self.drive = after_change(self.drive, {*stated, *(before.keys() - self.drive.keys())})
        numbers = [name for name, value in stated.items() if isinstance(value, float) and name not in RANGE_OF]
        self.last = numbers[0] if len(numbers) == 1 else ""
        if before and self.drive != before:
            self.previous = before

    def _valid(self, stated: dict[str, Scalar]) -> dict[str, Scalar]:
        while stated:
            try:
                Drive.parse(stated)
            except InputError as error:
                self.problems += error.problems
                wrong = {each.field for each in error.problems} & stated.keys() or stated.keys()
                stated = {name: value for name, value in stated.items() if name not in wrong}
            else:
                break
        return stated

    def _answers(self, reading: Reading) -> dict[str, Scalar]:
        """«в ваттах», «второе», «после»: words that pick one of the readings offered."""
        if not self.doubts:
            return {}
        doubt, cues = self.doubts[0], reading.tags | {f"place:{reading.options.get('place')}"}
        cues |= {cue for cue, words in _LIKE_CUES.items() if reading.tags & words}
        picked = [each for each in doubt.offers if each.cue in cues]
        if not picked and not reading.quantities:
            picked = [each for each, ordinal in zip(doubt.offers, _ORDINALS, strict=False) if ordinal in cues]
            picked = picked or (doubt.offers[-1:] if "last" in cues else [])
        if len(picked) != 1:
            return {}
        if picked[0].cue.startswith("place:"):
            reading.options["place"] = picked[0].cue.removeprefix("place:")
        self.doubts = self.doubts[1:]
        values = picked[0].values.model_dump(exclude_none=True)
        if doubt.cause == "place":
            # A shaft that only the other reading holds is on the other side of the gearbox.
            for offer in doubt.offers:
                far = offer.values.model_dump(include=_SHAFTS - values.keys(), exclude_none=True)
                reading.cleared += [name for name, value in far.items() if self.drive.get(name) == value]
            values = {name: value for name, value in values.items() if name not in _SHAFTS & self.drive.keys()}
        return values

    def _still_open(self, reading: Reading, stated: dict[str, Scalar]) -> list[Doubt]:
        """A doubt lasts until it is settled, or until the user says that they do not know."""
        settled = {*stated, *reading.cleared, *(each.field for each in reading.ambiguities)}
        if "place" in reading.options:
            settled.add("after_gearbox")
        return [
            each
            for index, each in enumerate(self.doubts)
            if each.cause != "which"
            and not settled & _settling_fields(each)
            and not (index == 0 and each.cause != "place" and reading.tags & {"unknown", "remove"})
        ]

    def _outdated(self, stated: dict[str, Scalar], *, is_of_motor: bool) -> list[str]:
        """The earlier figures that the new ones replace without naming them."""
        old, drive = self.drive, self.drive | stated
        names = [name for group in _RIVALS if stated.keys() & set(group) for name in group]
        if "motor" in stated and stated["motor"] != old.get("motor") and self.has_duty:
            names += [name for name, row in FIELDS.items() if row.side == "motor"]
        power, speed, torque = (drive.get(name) for name in ("power_kw", "speed_rpm", "torque_nm"))
        if isinstance(power, float) and isinstance(speed, float) and isinstance(torque, float) and self.has_duty:
            rival = "power_kw" if "torque_nm" in stated else "torque_nm"
            is_changed = stated.keys() & {"power_kw", "speed_rpm", "torque_nm"}
            names += [rival] if is_changed and not units.is_same_duty(power, speed, torque) else []
        if self.has_duty and _has_duty(stated) and "shaft1_mm" in stated and not is_of_motor:
            names.append("shaft2_mm")
        return names

    def take_options(self, reading: Reading) -> None:
        options = self.options
        if "any_family" in reading.tags and not reading.families:
            options = {name: value for name, value in options.items() if name == "climate"}
        if reading.families:
            kept = options.get("families", []) if "also" in reading.tags else []
            families = list(dict.fromkeys([*kept, *reading.families]))
            if families != options.get("families"):
                options = {name: value for name, value in options.items() if name not in _MAKE}
            options["families"] = families
        excluded = [each for each in options.get("excluded", []) if each not in reading.families]
        options["excluded"] = list(dict.fromkeys([*excluded, *reading.excluded]))
        options["families"] = [each for each in options.get("families", []) if each not in reading.excluded]
        options |= {name: value for name, value in reading.options.items() if name in Options.model_fields}
        if options.get("climate", "") and options["climate"].isalpha():
            options["climate"] += DEFAULT_CLIMATE[-1]
        self.options = {name: value for name, value in options.items() if value}


def _whole(drive: Drive, other_ends: Drive | None) -> dict[str, Scalar]:
    others = other_ends.model_dump(exclude_none=True) if other_ends else {}
    return with_other_ends(drive.model_dump(exclude_none=True), others)


def _settling_fields(doubt: Doubt) -> set[str]:
    names = {doubt.field, *(name for offer in doubt.offers for name in offer.values.model_fields_set)}
    return names - _SHAFTS if doubt.cause == "place" else names


def _has_duty(drive: dict[str, Scalar]) -> bool:
    return any(name in drive for name in DUTY_FIELDS - {"power_kw"}) or ("power_kw" in drive and "speed_rpm" in drive)


def _doubt(ambiguity: Ambiguity) -> Doubt:
    offers = []
    for choice in ambiguity.choices:
        try:
            offers.append(Offer(values=Drive.parse(dict(choice.values)), cue=choice.cue))
        except InputError:
            continue
    text = "".join(char if char.isprintable() else " " for char in ambiguity.text)
    return Doubt(field=ambiguity.field, cause=ambiguity.cause, text=text, offers=offers)

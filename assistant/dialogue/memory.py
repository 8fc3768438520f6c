"""The conversation so far, and how a new message changes it."""

from contextlib import suppress
from typing import Any

from assistant.dialogue import doubts
from assistant.dialogue.record import Record
from assistant.dialogue.state import (
    MOST_DOUBTS,
    MOST_POSITIONS,
    MOST_RIVALS,
    Doubt,
    Offer,
    Options,
    Position,
)
from assistant.reader import Choice, Reading
from assistant.reader.reading import DUTY_FIELDS, Scalar
from tools.base import units
from tools.base.errors import InputError
from tools.base.naming import offered_families
from tools.drive.climate import DEFAULT_CLIMATE
from tools.drive.equipment import completed
from tools.drive.fields import FIELDS, Drive, value_text
from tools.drive.ranges import RANGE_OF, after_change

# Of each group a later field takes the place of an earlier one.
_ALTERNATIVES = (("start_torque_nm", "start_torque_ratio"),)
_SHAFTS = {"shaft1_mm", "shaft2_mm"}
# A change to any of these makes another drive of one that the user has confirmed.
_LOADING = DUTY_FIELDS | _SHAFTS | {"speed_rpm", "gear_ratio", "after_gearbox", "drum_mm"}
# A remark marks a guess, unless it marks a worst case.
_NO_GUESSES = ("", "range", "shocks")
# So many unknown words make a story of a message, in which a figure may be anybody's.
_STORY_WORDS = 2
_CHANGES = {"what_if", "correction", "swap", "same", "instead", "ask:replace"}
_MAKE = ("variant", "hub_option", "design1", "design2")


class Memory(Record):
    __slots__ = ()

    @property
    def known(self) -> dict[str, Scalar]:
        """What the reader needs to make sense of a correction or a bare number."""
        return self.drive | {name: value for name, value in (("place", self.place), ("last", self.last)) if value}

    @property
    def has_duty(self) -> bool:
        return has_duty(self.drive)

    def stated(self) -> dict[str, Scalar]:
        """The drive with what its names supply. Until a ratio is known, nothing is computed through a gearbox."""
        drive = dict(self.drive)
        if drive.keys() & {"motor", "gearbox", "brake"}:
            with suppress(InputError):
                drive = completed(Drive.parse(drive)).model_dump(exclude_none=True)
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
        left = [each.id for each in offered_families() if each.id not in options["excluded"]]
        if not left:
            raise InputError("excluded", "Вы исключили все семейства муфт, поэтому я снял это ограничение.")
        return left

    def selection_query(self) -> dict[str, Any]:
        """The arguments of `select_coupling`, the same for the chat, the page and a sheet."""
        options = {name: value for name, value in self.options.items() if name != "excluded"}
        return {
            name: value
            for name, value in (self.drive | options | {"families": self.families(), "limit": self.limit}).items()
            if value is not None
        }

    def undo(self) -> bool:
        """A change that is still being asked about is the last one."""
        if any(each.cause == "change" for each in self.doubts):
            self.doubts = []
            return True
        if not self.previous:
            return False
        before, self.drive, self.doubts = self.drive, self.previous, []
        self.dropped = {name: value for name, value in before.items() if name not in self.drive}
        self.note_change(before)
        return True

    def note_change(self, before: dict[str, Scalar]) -> None:
        """After any change to the drive: what rested on the old values goes with them."""
        changed = {name for name in {*before, *self.drive} if before.get(name) != self.drive.get(name)}
        self.replaced |= {name: before[name] for name in changed & before.keys() & self.drive.keys()}
        self.settle(changed)
        self.is_confirmed = self.is_confirmed and not changed & _LOADING
        if before and changed:
            self.previous, self.focus, self.is_fresh = before, "", True

    def settle(self, names: set[str]) -> None:
        self.rivals = [each for each in self.rivals if not names & doubts.fields_of(each)]
        self.unsure = [name for name in self.unsure if name not in names]

    def restarted(self, *, is_added: bool = False) -> "Memory":
        """A drive that `is_added` becomes the next position, and the earlier ones are kept."""
        fresh = Memory(history=self.history, previous=self.drive or None)
        if is_added and self.has_duty and len(self.positions) < MOST_POSITIONS:
            fresh.positions = [*(self.positions or [self.as_position()]), Position()]
            fresh.position = len(fresh.positions) - 1
        return fresh

    def is_other_drive(self, reading: Reading) -> bool:
        """A whole duty for another machine is a new job, even if no word says so."""
        machine = reading.drive.get("machine")
        differs = "another" in reading.tags or (machine and self.drive.get("machine") not in (None, machine))
        return bool(differs) and self.has_duty and has_duty(reading.drive) and not reading.tags & {"same", "what_if"}

    def take_drive(self, reading: Reading, message: str = "", pressed: Offer | None = None) -> None:
        """`pressed` is the choice of the open question that the message repeats word for word."""
        before = dict(self.drive)
        self.rows = doubts.offers_of(reading.rows) or self.rows
        answered = self._other_sides_shafts(reading) | self._answers(reading, pressed)
        stated = self._valid(answered | reading.drive)
        held = self._unasked_changes(reading, stated, answered)
        stated = {name: value for name, value in stated.items() if name not in held}
        is_confirmed = any(each.cause in doubts.ABSURD and _restates(stated, self.stated()) for each in self.doubts)
        if "exchange" in reading.tags and not stated and before.keys() >= {"shaft1_mm", "shaft2_mm"}:
            stated = {"shaft1_mm": before["shaft2_mm"], "shaft2_mm": before["shaft1_mm"]}
        # Another motor leaves the machine's shaft as it was.
        is_of_motor = "motor" in reading.tags and bool(reading.tags & _CHANGES)
        for name in (*reading.cleared, *self._outdated(stated, is_of_motor=is_of_motor)):
            if name in self.drive and name not in stated:
                self.dropped[name] = self.drive.pop(name)
        self.drive |= stated
        still_open = self._still_open(reading, stated)
        # A rival that was asked and not answered is weighed again, since the new data may have made it harmless.
        self.rivals = [each for each in still_open if each.cause in doubts.RIVALS] + self.rivals
        self.doubts = [*map(doubts.of_ambiguity, reading.ambiguities), *([self._change(held)] if held else [])]
        self.doubts += [each for each in still_open if each.cause not in doubts.RIVALS | doubts.ABSURD]
        del self.doubts[MOST_DOUBTS:]
        # A value that the user has called into question must not be used meanwhile.
        questioned = [each.field for each in self.doubts if each.cause not in ("which", *doubts.KEEPING)]
        for name in questioned + [each.field for each in self.problems]:
            self.drive.pop(name, None)
        if "gear_ratio" in reading.cleared:
            self.place = None
        elif "place" in reading.options:
            self.place = str(reading.options["place"])
        self.drive = after_change(self.drive, {*stated, *(before.keys() - self.drive.keys())})
        numbers = [name for name, value in stated.items() if isinstance(value, float) and name not in RANGE_OF]
        self.last = numbers[0] if len(numbers) == 1 else ""
        self.note_change(before)
        self.settle({*stated, *reading.cleared})
        self.is_confirmed |= is_confirmed
        found = [each for each in doubts.rivals_of(message, reading, self.stated()) if len(each.offers) > 1]
        self.rivals = [*found, *self.rivals][:MOST_RIVALS]
        guessed = {name for name, each in reading.values.items() if each.rivals or each.remark not in _NO_GUESSES}
        guessed |= {each.field or "" for each in reading.quantities if each.is_unsure}
        self.unsure += sorted(guessed & stated.keys())

    def _other_sides_shafts(self, reading: Reading) -> dict[str, Scalar]:
        """A coupling that moves across the gearbox takes the shafts that were given for that side."""
        place = reading.options.get("place")
        if not self.place or place in (None, self.place) or reading.values.keys() & _SHAFTS:
            return {}
        offers = (each.drive for each in self.sides if each.cue == place)
        return {name: value for drive in offers for name, value in drive.items() if name in _SHAFTS}

    def _unasked_changes(
        self, reading: Reading, stated: dict[str, Scalar], answered: dict[str, Scalar]
    ) -> dict[str, Scalar]:
        """Only a correction, an answer or a plain statement changes a stated value, and a passing mention does not."""
        if len(reading.unknown_words) < _STORY_WORDS or has_duty(stated) or reading.retracts or "same" in reading.tags:
            return {}
        open_to_change = {*reading.corrected, *answered, *self.unsure, *RANGE_OF, *(each.field for each in self.doubts)}
        return {
            name: value
            for name, value in stated.items()
            if isinstance(value, float) and self.drive.get(name, value) != value and name not in open_to_change
        }

    def _change(self, held: dict[str, Scalar]) -> Doubt:
        name = next(iter(held))
        choices = [Choice(held), Choice({each: self.drive[each] for each in held})]
        return doubts.doubt_of(name, "change", value_text(name, held[name]), choices)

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

    def _answers(self, reading: Reading, pressed: Offer | None) -> dict[str, Scalar]:
        if not self.doubts or not (picked := pressed or doubts.picked(reading, self.doubts[0])):
            return {}
        doubt, *self.doubts = self.doubts
        if picked.cue.startswith("place:"):
            reading.options["place"] = picked.cue.removeprefix("place:")
        self.is_confirmed |= doubt.cause in doubts.ABSURD
        reading.cleared += picked.drops
        values = picked.drive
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
        is_given_up = reading.tags & {"unknown", "remove"}
        return [
            each
            for index, each in enumerate(self.doubts)
            if each.cause != "which"
            and not settled & doubts.fields_of(each)
            and not (index == 0 and is_given_up and each.cause not in ("place", *doubts.KEEPING))
        ]

    def _outdated(self, stated: dict[str, Scalar], *, is_of_motor: bool) -> list[str]:
        """The earlier figures that the new ones replace without naming them."""
        old, drive = self.drive, self.drive | stated
        names = [name for group in _ALTERNATIVES if stated.keys() & set(group) for name in group]
        if "motor" in stated and stated["motor"] != old.get("motor") and self.has_duty:
            names += [name for name, row in FIELDS.items() if row.side == "motor"]
        if "brake" in stated and stated["brake"] != old.get("brake"):
            names += ["brake_drum_mm", "brake_torque_nm"]
        power, speed, torque = (drive.get(name) for name in ("power_kw", "speed_rpm", "torque_nm"))
        if isinstance(power, float) and isinstance(speed, float) and isinstance(torque, float) and self.has_duty:
            rival = "power_kw" if "torque_nm" in stated else "torque_nm"
            is_changed = stated.keys() & {"power_kw", "speed_rpm", "torque_nm"}
            names += [rival] if is_changed and not units.is_same_duty(power, speed, torque) else []
        is_new_duty = has_duty(stated) and stated.get("power_kw", 0) != self.stated().get("power_kw")
        if self.has_duty and is_new_duty and "shaft1_mm" in stated and not is_of_motor:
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
                self.earlier = [each for each in options.get("families", []) if each not in families]
                options = {name: value for name, value in options.items() if name not in _MAKE}
            options["families"] = families
        excluded = [each for each in options.get("excluded", []) if each not in reading.families]
        options["excluded"] = list(dict.fromkeys([*excluded, *reading.excluded]))
        options["families"] = [each for each in options.get("families", []) if each not in reading.excluded]
        options |= {name: value for name, value in reading.options.items() if name in Options.model_fields}
        if options.get("climate", "") and options["climate"].isalpha():
            options["climate"] += DEFAULT_CLIMATE[-1]
        self.options = {name: value for name, value in options.items() if value}


def _restates(stated: dict[str, Scalar], drive: dict[str, Scalar]) -> bool:
    return bool(stated.keys() & _LOADING) and stated.items() <= drive.items()


def has_duty(drive: dict[str, Scalar]) -> bool:
    return any(name in drive for name in DUTY_FIELDS - {"power_kw"}) or ("power_kw" in drive and "speed_rpm" in drive)

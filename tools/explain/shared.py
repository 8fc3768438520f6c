"""What the candidates for one duty have in common. It is worded once, and lives no longer than their request."""

from collections.abc import Iterator
from dataclasses import dataclass

from tools.base.results import Step
from tools.base.steps import step_of
from tools.drive.duty import DEFAULT_STARTS_PER_HOUR, Duty
from tools.engine.ranking import application
from tools.explain.basis import method_defaults
from tools.explain.order_text import duty_line
from tools.methods.sizing import Sizing

_SHIFT_HOURS = 8
_HEEDS_SHOCKS = ("shock_factor", "consequence_factor")


@dataclass(slots=True)
class OfMethod:
    """`steps` run from the drive's torque through the maker's method. `assumptions` are those that the method adds."""

    steps: list[Step]
    assumptions: list[str]
    notes: list[str]


class Shared:
    def __init__(self, duty: Duty) -> None:
        self.duty, self.duty_line, self.work = duty, duty_line(duty), application(duty)
        self.has_misalignment = duty.drive.has_misalignment
        self._steps, self._defaults = list(map(step_of, duty.steps)), method_defaults(duty).items()
        self._is_often_started = duty.starts_per_hour > DEFAULT_STARTS_PER_HOUR
        self._is_long_run = (duty.drive.hours_per_day or 0) > _SHIFT_HOURS
        self._is_only_shaken = duty.drive.shock == "heavy" and duty.load not in ("heavy", "very_heavy")
        self._is_hard = self._is_often_started or self._is_long_run or self._is_only_shaken
        self._methods: dict[Sizing, OfMethod] = {}

    def of_method(self, sizing: Sizing) -> OfMethod:
        if sizing not in self._methods:
            self._methods[sizing] = OfMethod(
                [*self._steps, *map(step_of, sizing.steps)],
                [text for name, text in self._defaults if name in sizing.uses],
                list(self._unheeded(sizing)) if self._is_hard and sizing.design_torque_nm else [],
            )
        return self._methods[sizing]

    def _unheeded(self, sizing: Sizing) -> Iterator[str]:
        """Hard conditions that the user stated and this maker's method has no factor for."""
        if self._is_often_started and all(step.id != "start_factor" for step in sizing.steps):
            yield "Метод этой серии частоту пусков не учитывает."
        if self._is_long_run and "hours_per_day" not in sizing.uses:
            yield "Метод этой серии число часов работы в сутки не учитывает."
        if self._is_only_shaken and all(step.id not in _HEEDS_SHOCKS for step in sizing.steps):
            yield "Метод этой серии учитывает удары только через характер нагрузки; при сильных ударах задайте тяжёлую."

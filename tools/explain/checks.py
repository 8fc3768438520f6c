"""A trial's outcomes as the checks, steps and notes of a result."""

from collections.abc import Callable, Iterator

from tools.base.findings import Finding, Remark
from tools.base.numbers import SPEED_UNIT, exact, rounded, with_unit
from tools.base.results import Check, Step, unchecked
from tools.base.steps import Working, step_of, taken
from tools.explain import offsets
from tools.explain.sentences import worded
from tools.rules.editions import later_columns
from tools.rules.misalignment import assessment_of
from tools.rules.trial import Trial

_REMARKS: dict[str, Callable[..., str]] = {
    "balancing": lambda rim_ms, limit_ms: (
        f"Окружная скорость {rounded(rim_ms)} м/с выше {exact(limit_ms)} м/с: "
        "изготовитель рекомендует динамическую балансировку."
    ),
    "brake_inertia": lambda mass_kg, inertia_kgm2: (
        f"Шкив или диск весит {exact(mass_kg)} кг; его момент инерции {exact(inertia_kgm2)} кг·м² "
        "входит в момент инерции нагрузки: учтите его, когда задаёте тот."
    ),
}
_check = unchecked(Check)


def check_of(found: Finding) -> Check:
    if found.shown is not None:
        return found.shown
    topic, required, allowed = found.topic, found.required, found.allowed
    text, subject = worded(found)
    found.shown = _check(
        {
            "id": topic.id,
            "title": topic.title,
            "verdict": found.verdict,
            "required": None if required is None else float(required),
            "allowed": None if allowed is None else float(allowed),
            "unit": topic.unit,
            "used_percent": None if found.used_percent is None else float(found.used_percent),
            "text": text,
            "source": found.source,
            "advisory": topic.advisory,
            "subject": subject,
        }
    )
    return found.shown


def remarks_of(trial: Trial) -> list[str]:
    return [_REMARKS[each.case](*each.facts) for each in trial.outcomes if type(each) is Remark]


def own_steps(trial: Trial) -> list[Step]:
    """Those of this size's own figures, which follow the method's."""
    workings: list[Working] = []
    for outcome in trial.outcomes:
        if type(outcome) is Working:
            workings.append(outcome)
        elif type(outcome) is Finding:
            workings += _behind(outcome)
    return list(map(step_of, workings))


def _behind(found: Finding) -> Iterator[Working]:
    if assessment := assessment_of(found):
        yield from offsets.workings(assessment)
    elif found.case == "amended":
        coupling, column, times = found.facts
        if times == 1 and column in later_columns(coupling):
            topic, item = found.topic, coupling.item
            printed = with_unit(exact(item.figures[column]), topic.unit)
            note = f"Прежнее издание ({item.origins[column].source}) даёт {printed}; действует более строгое."
            symbol, title = "n_max" if topic.unit == SPEED_UNIT else "T_KN", f"{topic.title}: предел муфты"
            yield taken(f"later_{topic.id}", title, symbol, found.allowed or 0, topic.unit, found.source, note)

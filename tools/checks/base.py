"""Builds checks."""

from tools.numbers import apart, shown, with_unit, within
from tools.results import Check, Verdict


def compared(
    id: str,
    title: str,
    subject: str,
    required: float,
    allowed: float,
    unit: str,
    source: str,
    *,
    over: Verdict = "fail",
    under: Verdict = "pass",
    remark: str = "",
    advisory: bool = False,
) -> Check:
    """A demand against a figure. `remark` ends the sentence."""
    holds = within(required, allowed)
    demand, limit = with_unit(apart(required, allowed), unit), with_unit(shown(allowed), unit)
    return Check(
        id=id,
        title=title,
        verdict=under if holds else over,
        required=required,
        allowed=allowed,
        unit=unit,
        used_percent=100 * required / allowed if allowed else None,
        text=f"{subject} {demand} {'при допустимых' if holds else 'больше допустимых'} {limit}{remark}.",
        source=source,
        advisory=advisory,
    )


def stated(
    id: str,
    title: str,
    verdict: Verdict,
    text: str,
    source: str,
    required: float | None = None,
    unit: str = "",
    allowed: float | None = None,
) -> Check:
    """A verdict that the caller has reached; its figures, if any, make no share of a limit."""
    return Check(
        id=id, title=title, verdict=verdict, required=required, allowed=allowed, unit=unit, text=text, source=source
    )

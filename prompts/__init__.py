"""Jinja templates: the wording of replies, and the instructions for a language model."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from prompts.russian import plural
from tools import numbers, wording

_FILTERS: tuple[Callable[..., str], ...] = (
    *(numbers.exact, numbers.rounded, numbers.shown, numbers.celsius, numbers.with_unit),
    *(wording.capital, wording.clause, wording.listed, plural),
)


@cache
def environment() -> Environment:
    """The templates give plain text, so nothing is escaped: whoever shows a reply in a page escapes it there."""
    found = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    found.filters.update({each.__name__: each for each in _FILTERS})
    return found


def render(template: str, /, **values: Any) -> str:
    """`template` is a path under `prompts/` without its `.j2`, such as `replies/selection`."""
    return environment().get_template(f"{template}.j2").render(values).strip()

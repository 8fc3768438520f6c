"""Shorter ways through Jinja for what replies do most: calling a macro, and picking items by an attribute."""

import operator
from collections.abc import Callable, Iterable
from typing import Any, cast

from jinja2 import pass_context
from jinja2.filters import FILTERS
from jinja2.runtime import Context, Macro
from pydantic import BaseModel

_TESTS: dict[str, Callable[[Any, Any], bool]] = {"eq": operator.eq, "in": lambda value, among: value in among}


class MacroContext(Context):
    """Jinja asks every callable what it wants passed, which takes longer than a short macro runs."""

    def call(self, called: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        if type(called) is not Macro:
            return super().call(called, *args, **kwargs)
        # Jinja adds these for functions that take the context.
        kwargs.pop("_loop_vars", None)
        kwargs.pop("_block_vars", None)
        return called(*args, **kwargs)


def picking(name: str) -> Callable[..., Iterable[Any]]:
    """`selectattr` or `rejectattr`. Jinja's own try each item as a mapping first, and look the test up every time."""
    wanted, own = name == "selectattr", cast("Callable[..., Iterable[Any]]", FILTERS[name])

    @pass_context
    def picked(context: Context, items: Iterable[Any], *args: Any) -> Iterable[Any]:
        items = list(items or ())
        is_plain = len(args) == 3 and args[1] in _TESTS
        if not (is_plain and all(isinstance(each, BaseModel) and args[0] in vars(each) for each in items)):
            return own(context, items, *args)
        field, test, other = args[0], _TESTS[args[1]], args[2]
        return (each for each in items if test(getattr(each, field), other) is wanted)

    return picked

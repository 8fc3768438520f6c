"""Shorter ways through Jinja for what replies do most: calling a macro, and picking items by an attribute."""

import operator
from collections.abc import Callable, Iterable, MutableMapping
from contextlib import suppress
from types import BuiltinMethodType
from typing import Any, cast

from jinja2 import Environment, pass_context
from jinja2.filters import FILTERS
from jinja2.runtime import Context, Macro

_TESTS: dict[str, Callable[[Any, Any], bool]] = {"eq": operator.eq, "in": operator.contains}


class MacroContext(Context):
    """Jinja asks every callable what it wants passed, which takes longer than a short macro or a `str` method runs."""

    def call(self, called: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        if type(called) not in (Macro, BuiltinMethodType):
            return super().call(called, *args, **kwargs)
        # Jinja adds these for functions that take the context.
        kwargs.pop("_loop_vars", None)
        kwargs.pop("_block_vars", None)
        return called(*args, **kwargs)


class QuickEnvironment(Environment):
    context_class = MacroContext

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's chained view would be copied key by key for every rendering. Ours have no globals that change."""
        return {**self.globals, **(d or {})}


def picking(name: str) -> Callable[..., Iterable[Any]]:
    """`selectattr` or `rejectattr`. Jinja's own try each item as a mapping first, and look the test up every time."""
    wanted, own = name == "selectattr", cast("Callable[..., Iterable[Any]]", FILTERS[name])

    @pass_context
    def picked(context: Context, items: Iterable[Any], *args: Any) -> Iterable[Any]:
        items = list(items or ())
        if len(args) == 3 and args[1] in _TESTS:
            field, test, other = args[0], _TESTS[args[1]], args[2]
            # A model's fields are in its `vars`. Any other item, and a dotted name, is left to Jinja.
            with suppress(KeyError, TypeError):
                return iter([each for each in items if test(other, vars(each)[field]) is wanted])
        return own(context, items, *args)

    return picked

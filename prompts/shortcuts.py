"""Shorter ways through Jinja for what replies do most: calling a macro, and picking items by an attribute."""

from collections.abc import Callable, MutableMapping
from types import BuiltinMethodType
from typing import Any

from jinja2 import Environment
from jinja2.runtime import Context, Macro
from pydantic import BaseModel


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

    def getitem(self, obj: Any, argument: Any) -> Any:
        """`selectattr` and its kin ask for items, and a model has none: this spares an exception for each."""
        if isinstance(obj, BaseModel) and isinstance(argument, str) and argument in vars(obj):
            return vars(obj)[argument]
        return super().getitem(obj, argument)

"""Jinja templates: the wording of replies, and the instructions for a language model."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from jinja2.bccache import Bucket, BytecodeCache

from catalog_db import store
from catalog_db.sealed import read_sealed, write_sealed
from prompts.russian import grouped, plural
from prompts.shortcuts import QuickEnvironment, picking
from tools.base import numbers, wording

_FILTERS: dict[str, Callable[..., object]] = {
    "exact": numbers.exact,
    "rounded": numbers.rounded,
    "shown": numbers.shown,
    "celsius": numbers.celsius,
    "with_unit": numbers.with_unit,
    "capital": wording.capital,
    "clause": wording.clause,
    "listed": wording.listed,
    "plural": plural,
    "grouped": grouped,
    "selectattr": picking("selectattr"),
    "rejectattr": picking("rejectattr"),
}


class _CompiledTemplates(BytecodeCache):
    """Compiling the templates takes longer than a selection."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def load_bytecode(self, bucket: Bucket) -> None:
        if code := read_sealed(self._folder / bucket.key):
            bucket.bytecode_from_string(code)

    def dump_bytecode(self, bucket: Bucket) -> None:
        write_sealed(self._folder / bucket.key, bucket.bytecode_to_string())


def _compiled_templates() -> _CompiledTemplates | None:
    # The compiled form depends on Jinja's version, and on the settings in this file.
    key = store.fingerprint([jinja2.__version__.encode(), Path(__file__).read_bytes()])
    try:
        return _CompiledTemplates(store.cache_folder() / f"templates-{key}")
    except RuntimeError:
        return None


@cache
def environment() -> Environment:
    """The templates give plain text, so nothing is escaped: whoever shows a reply in a page escapes it there."""
    found = QuickEnvironment(
        loader=FileSystemLoader(Path(__file__).parent),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=_compiled_templates(),
    )
    found.filters.update(_FILTERS)
    return found


@cache
def has_template(template: str) -> bool:
    return Path(__file__).parent.joinpath(f"{template}.j2").is_file()


@cache
def _template(name: str) -> Template:
    return environment().get_template(f"{name}.j2")


def render(template: str, /, **values: Any) -> str:
    """`template` is a path under `prompts/` without its `.j2`, such as `replies/selection`."""
    return _template(template).render(values).strip()

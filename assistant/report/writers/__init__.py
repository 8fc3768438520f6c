"""One module for each format, with `write(document) -> bytes`."""

from collections.abc import Callable
from importlib import import_module

from assistant.report.blocks import Document


def write(document: Document, kind: str) -> bytes:
    # Each writer's library is heavy, so only the one in use is loaded.
    writer: Callable[[Document], bytes] = import_module(f"{__name__}.{kind}").write
    return writer(document)

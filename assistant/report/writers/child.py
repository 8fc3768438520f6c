"""Writes a document in a process of its own, for a server."""

from assistant.apart import run_apart
from assistant.report.blocks import Document
from assistant.report.writers import write


def write_apart(document: Document, kind: str) -> bytes:
    return write(document, kind) if kind == "html" else run_apart(write, document, kind)

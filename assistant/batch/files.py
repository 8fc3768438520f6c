"""Runs a job into a file, which appears whole or not at all."""

import io
import os
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from assistant.batch.output import CsvWriter, JsonWriter, Writer
from assistant.batch.run import Job, Progress
from assistant.batch.settings import Format


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` once it is complete."""
    partial = path.with_name(f".mufta-{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write(job: Job, file: IO[bytes], kind: Format, progress: Progress, also: Sequence[Writer] = ()) -> None:
    if kind == "xlsx":
        from assistant.batch.xlsx_output import XlsxWriter

        book = XlsxWriter()
        try:
            job.run([book, *also], progress)
            book.finish(file, job.summary.text(with_errors=False).splitlines())
        finally:
            book.abandon()
        return
    text = io.TextIOWrapper(file, encoding="utf-8", errors="replace", newline="")
    try:
        writer = JsonWriter(text.write) if kind == "json" else CsvWriter(text, several_sheets=len(job.parts) > 1)
        job.run([writer, *also], progress)
    finally:
        text.detach()

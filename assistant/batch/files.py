"""Runs a job into an open file, in one of the formats."""

import codecs
from collections.abc import Sequence
from contextlib import closing
from typing import IO

from assistant.batch.output import CsvWriter, JsonWriter, Writer
from assistant.batch.run import Job, Progress
from assistant.batch.settings import Format


def write(job: Job, file: IO[bytes], kind: Format, progress: Progress, also: Sequence[Writer] = ()) -> None:
    if kind == "xlsx":
        from assistant.batch.xlsx_output import XlsxWriter

        with closing(XlsxWriter()) as book:
            job.run([book, *also], progress)
            book.finish(file, job.summary.text(with_errors=False).splitlines())
        return
    text = codecs.getwriter("utf-8")(file, "replace")
    writer = JsonWriter(text.write) if kind == "json" else CsvWriter(text, several_sheets=len(job.parts) > 1)
    job.run([writer, *also], progress)

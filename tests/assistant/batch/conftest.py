import io
import json

import pytest
from openpyxl import Workbook

from assistant.batch import files
from assistant.batch.run import open_job
from assistant.batch.settings import Settings


class Result(list):
    """The lines of `--json`, with the summary's text."""

    summary = ""

    @property
    def drives(self):
        return [each["drive"] for each in self]


@pytest.fixture
def output(tmp_path):
    """`output(content, kind)`: the bytes that a run writes, and its summary. Text is saved as UTF-8."""

    def run(content, kind, **settings):
        path, file = tmp_path / "table", io.BytesIO()
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_job(path, Settings(**settings)) as job:
            files.write(job, file, kind, lambda *_: None)
        return file.getvalue(), job.summary.text()

    return run


@pytest.fixture
def batch(output):
    def run(content, **settings):
        data, summary = output(content, "json", **settings)
        result = Result(map(json.loads, data.decode().splitlines()))
        result.summary = summary
        assert not any("Сбой" in (each["error"] or "") for each in result)
        return result

    return run


@pytest.fixture
def book():
    """`book(rows, "A1:A2", …)`: a workbook of one sheet, with those cells merged."""

    def make(rows, *merges):
        made = Workbook()
        for row in rows:
            made.active.append(row)
        for merge in merges:
            made.active.merge_cells(merge)
        return made

    return make

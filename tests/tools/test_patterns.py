import re

import pytest

from tools.base import patterns

SOURCE = r"(?P<size>\d+)(?: ?(мм|см))?|" + "|".join(f"муфта{number}" for number in range(20))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path))
    return tmp_path / "patterns"


def test_a_kept_pattern_is_the_one_that_re_compiles(folder):
    for flags in (0, re.IGNORECASE):
        patterns.compiled(SOURCE, flags)
        kept = patterns.compiled(SOURCE, flags)
        assert kept == re.compile(SOURCE, flags)
        assert kept is not re.compile(SOURCE, flags)
        found = kept.search("вал 40")
        assert (found["size"], found.lastgroup) == ("40", "size")
    assert len(list(folder.iterdir())) == 2


def test_a_damaged_file_is_not_believed(folder):
    patterns.compiled(SOURCE)
    (path,) = folder.iterdir()
    path.write_bytes(path.read_bytes()[:-20])
    assert patterns.compiled(SOURCE) == re.compile(SOURCE)


def test_a_python_with_other_internals_compiles_as_usual(monkeypatch):
    monkeypatch.setattr(patterns, "import_module", lambda _: None)
    assert patterns.compiled(SOURCE) == re.compile(SOURCE)

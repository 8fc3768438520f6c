import gc
import os
import subprocess
import sys

import pytest

from catalog_db import store
from catalog_db.loader import load
from catalog_db.text_format import parse

KEY = "0123456789ab"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def documents(format_1):
    return [parse("own.txt", format_1)]


def not_parsed():
    raise AssertionError("the cache was not used")


def test_the_cache_gives_back_what_was_parsed(folder, documents):
    assert store.cached(KEY, lambda: documents) == documents
    assert store.cached(KEY, not_parsed) == documents
    assert [path.name for path in folder.iterdir()] == [f"catalog-{KEY}.db"]


def test_a_file_name_need_not_be_text(folder, format_1):
    documents = [parse("\udcf1\udcea\udceb\udce0\udce4.txt", format_1)]
    assert store.cached(KEY, lambda: documents) == documents


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: b"not a database" * 100,
        lambda content: content[: len(content) // 2],
        lambda content: content.replace(b'"rated_torque_nm": 250', b'"rated_torque_nm": 950'),
        lambda content: content.replace(b'"rated_torque_nm"', b'"rated_\xff\xffrque_nm"'),
    ],
    ids=["empty", "foreign", "cut", "one digit", "not text"],
)
def test_a_damaged_cache_is_built_again(folder, documents, damage):
    store.cached(KEY, lambda: documents)
    (path,) = folder.iterdir()
    whole = path.read_bytes()
    assert damage(whole) != whole
    path.write_bytes(damage(whole))
    assert store.cached(KEY, lambda: documents) == documents
    assert store.cached(KEY, not_parsed) == documents


def test_a_cache_of_other_data_is_not_taken_under_this_name(folder, documents, documented_family):
    store.cached("other", lambda: [parse("own.txt", documented_family)])
    (folder / "catalog-other.db").rename(folder / f"catalog-{KEY}.db")
    assert store.cached(KEY, lambda: documents) == documents


def test_it_works_in_memory_where_nothing_can_be_written(folder, documents):
    # Unlike permissions, a file in the folder's place stops root too.
    folder.write_text("a file")
    assert store.cached(KEY, lambda: documents) == documents
    assert folder.read_text() == "a file"


def test_old_caches_are_removed_and_other_files_are_not(folder, documents):
    folder.mkdir()
    names = ["catalog-mine.db", *(f"catalog-{age:012}.db" for age in range(10))]
    for age, name in enumerate(names):
        (folder / name).touch()
        os.utime(folder / name, (age, age))
    store.cached(KEY, lambda: documents)
    assert {path.name for path in folder.iterdir()} == {names[0], *names[-7:], f"catalog-{KEY}.db"}


def test_processes_that_start_together_share_one_whole_cache(folder, families):
    program = "import sys, catalog_db; print(len(catalog_db.catalog().families), 'sqlite_utils' in sys.modules)"
    command = [sys.executable, "-c", program]
    started = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    assert [process.communicate()[0].split()[0] for process in started] == ["28"] * 3
    assert len(list(folder.iterdir())) == 1
    assert subprocess.check_output(command, text=True).split() == ["28", "False"]


def test_loading_leaves_the_collector_on():
    load()
    assert gc.isenabled()

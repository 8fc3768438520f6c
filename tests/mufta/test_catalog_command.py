import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from catalog_db import catalog, reference
from mufta.cli import main
from tools.methods import methods

DOCS = Path(__file__).parents[2] / "docs"


def printed(capsys, *words):
    assert main(["catalog", *words]) == 0
    return capsys.readouterr().out


def words_of(text):
    return [line.split() for line in text.splitlines()]


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "каталог.db"
    assert main(["catalog", "export", str(path)]) == 0
    return path


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(sql).fetchall()


def test_list_is_the_default_and_names_every_family(capsys):
    text = printed(capsys, "list")
    assert ["rotex", "ROTEX", "KTR", "упругая", "кулачковая", "17", "7,5…35000", "200"] in words_of(text)
    assert [line[0] for line in words_of(text)[1:29]] == list(catalog().families)
    assert printed(capsys) == text


def test_a_family_shows_both_editions_its_sources_and_corrections(capsys):
    text = printed(capsys, "show", "гирекс", "--variant", "fab")
    assert ["20", "3500", "7000", "5400*", "(6900)", "до", "80", "178"] in words_of(text)
    assert "• KTR, «GEAREX: стальные зубчатые муфты»" in text
    assert "FAB 35 — Расстояние между валами: 23 мм (напечатано 21,5)." in text
    assert "Исполнение FA:" not in text


def test_a_size_shows_each_figure_under_its_source(capsys):
    text = printed(capsys, "show", "МУВП", "31,5")
    (block,) = (each for each in text.split("\n\n") if "Наибольшая частота вращения: 6360 об/мин\n" in each)
    assert block.splitlines()[0].endswith("ГГТУ, 2010, табл. П5")
    assert "напечатано 6260" in block
    assert "Отверстия: 16; 18; 19 мм" in text


def test_a_size_does_not_show_a_general_figure_that_it_replaces(capsys):
    text = printed(capsys, "show", "gas-sg", "5", "--variant", "CCE")
    assert "98 ShA" in text
    assert "92 ShA" not in text


@pytest.mark.parametrize("name", catalog().families)
def test_every_family_and_size_can_be_shown(capsys, name):
    family = catalog().families[name]
    assert "Источники:" in printed(capsys, "show", name)
    for size in {item.size for item in family.items}:
        assert "Номинальный момент: " in printed(capsys, "show", name, size)


@pytest.mark.parametrize(
    ("words", "message"),
    [("show rotx", "rotex"), ("show rotex 39", "38 и 42"), ("show rotex --variant FA", "92ShA")],
)
def test_a_wrong_name_gets_the_right_ones(capsys, words, message):
    assert main(["catalog", *words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("sql", "rows"),
    [
        ("select count(*) from families", [(28,)]),
        (
            "select rated_torque_nm, max_speed_rpm, max_bore_mm, length_mm from couplings"
            " where family = 'rotex' and variant = '92ShA' and size = '90' and option = 'GJL'",
            [(2400, 3300, 100, 245)],
        ),
        (
            "select part, value from figures"
            " where family = 'gearex' and variant = 'FA' and size = '20' and name = 'max_speed_rpm'",
            [("sizes", 6900), ("later", 5400)],
        ),
        ("select rated_torque_nm from couplings where family = 'gc' and size = '00'", [(95,)]),
        ("select torque_nm from clamp_torques where family = 'gsf' and size = '3' and bore_mm = 24", [(54,)]),
        ("select gap_mm from spacers where variant = 'PKA' and size = '22'", [(180,), (250,)]),
        ("select printed, accepted from corrections where size = '35' and name = 'gap_mm'", [("21,5", "23")]),
        ("select power_kw, shaft_mm from motors_air where id = '160S4'", [(15, 48)]),
    ],
)
def test_the_export_answers_queries(exported, sql, rows):
    assert query(exported, sql) == rows


def test_an_export_replaces_an_earlier_one(capsys, exported):
    assert "couplings" in printed(capsys, "export", str(exported))
    assert list(exported.parent.iterdir()) == [exported]
    assert query(exported, "select catalog_version from about") == [(catalog().version,)]


def test_an_export_destroys_nothing_else(capsys, tmp_path):
    own = tmp_path / "orders.db"
    query(own, "create table orders (code)")
    content = own.read_bytes()
    for path, message in ((own, "уже есть"), (tmp_path, "уже есть"), (tmp_path / "no" / "a.db", "Не удалось")):
        assert main(["catalog", "export", str(path)]) == 2
        assert message in capsys.readouterr().err
    assert (own.read_bytes(), list(tmp_path.iterdir())) == (content, [own])


def test_the_corrections_page_is_current(capsys):
    page = (DOCS / "corrections.md").read_text(encoding="utf-8")
    assert printed(capsys, "corrections") == page, "run `make docs`"
    assert "| 35 | Расстояние между валами | 21,5 | 23 мм |" in page


def test_the_catalog_page_names_every_method_kind_and_exported_table(exported):
    named = set(re.findall(r"`([\w-]+)`", (DOCS / "catalog.md").read_text(encoding="utf-8")))
    tables = [name for (name,) in query(exported, "select name from sqlite_master where type = 'table'")]
    assert {*methods(), *(row.cells["id"] for row in reference("kinds")), *tables} <= named

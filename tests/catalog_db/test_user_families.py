import json
import os
import subprocess
import sys

import pytest

from catalog_db.errors import CatalogError
from catalog_db.loader import load


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))


def mufta(folder, *words):
    program = "import sys; from mufta.cli import main; sys.exit(main())"
    environment = {**os.environ, "MUFTA_CATALOGS": str(folder)}
    return subprocess.run(
        [sys.executable, "-c", program, *words], env=environment, capture_output=True, encoding="utf-8"
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
def test_a_family_loads_in_any_of_the_usual_encodings(tmp_path, documented_family, families, encoding):
    (tmp_path / "Склад.TXT").write_text(documented_family, encoding=encoding, newline="\r\n")
    loaded = load(str(tmp_path)).families
    assert list(loaded) == [*families, "dealer-jaw"]
    assert loaded["dealer-jaw"].maker == "Свой склад"
    assert [item.figures["rated_torque_nm"] for item in loaded["dealer-jaw"].items] == [100, 250, 600]


def test_an_edit_changes_the_figure_and_the_version(tmp_path, documented_family):
    (tmp_path / "own.txt").write_text(documented_family, encoding="utf-8")
    before = load(str(tmp_path))
    (tmp_path / "own.txt").write_text(documented_family.replace("| 250 ", "| 240 "), encoding="utf-8")
    after = load(str(tmp_path))
    assert after.families["dealer-jaw"].items[1].figures["rated_torque_nm"] == 240
    assert before.version != after.version


def test_other_files_in_the_folder_are_left_alone(tmp_path, families):
    for name in ("price.pdf", "._own.txt", "~$own.txt"):
        (tmp_path / name).write_bytes(b"\x00\x05\x16\x07")
    assert list(load(str(tmp_path)).families) == list(families)


def test_a_file_that_is_not_a_family_cannot_add_to_the_reference_tables(tmp_path):
    factors = "format: 1\n[factors]\nsource: a\ntable: b\nid | key | factor\ngearex | heavy | 1\n"
    (tmp_path / "factors.txt").write_text(factors, encoding="utf-8")
    with pytest.raises(CatalogError, match=r"factors\.txt:1: .*family"):
        load(str(tmp_path))


@pytest.mark.parametrize(("old", "new", "line"), [("dealer-jaw", "rotex", 2), ("title: МКД", "title: Rotex", 3)])
def test_a_family_cannot_take_the_name_of_another(tmp_path, documented_family, old, new, line):
    (tmp_path / "own.txt").write_text(documented_family.replace(old, new), encoding="utf-8")
    with pytest.raises(CatalogError, match=rf"own\.txt:{line}: .*уже есть в rotex\.txt"):
        load(str(tmp_path))


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(CatalogError, match=r"absent: .*MUFTA_CATALOGS"):
        load(str(tmp_path / "absent"))


@pytest.mark.parametrize(("old", "new", "line"), [("din740", "din", 6), ("kind: jaw", "kind: claw", 5)])
def test_the_command_line_names_an_unknown_method_or_kind(tmp_path, documented_family, old, new, line):
    (tmp_path / "own.txt").write_text(documented_family.replace(old, new), encoding="utf-8")
    done = mufta(tmp_path, "catalog", "list")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{tmp_path / 'own.txt'}:{line}: " in done.stderr


def test_the_documented_family_is_selected(tmp_path, documented_family):
    (tmp_path / "own.txt").write_text(documented_family, encoding="utf-8")
    drive = {"power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 42, "families": ["dealer-jaw"]}
    done = mufta(tmp_path, "tool", "select_coupling", json.dumps(drive))
    # 98 N·m, and a starting shock of 2·1,8 times that, 353 N·m: size 10 allows 200, size 20 allows 500.
    assert [each["order_code"] for each in json.loads(done.stdout)["candidates"]] == ["МКД 20 Ø42 Ø42"]


@pytest.mark.parametrize(
    ("template", "size", "code"),
    [
        (("МКД L{size} {bore1} {bore2}"), "20", "МКД L20 Ø42 Ø38"),
        ("ДК-{size}/{bore1}x{bore2}", "A20/28", "ДК-A20/28/Ø42xØ38"),
    ],
)
def test_a_code_in_the_familys_own_template_reads_back(tmp_path, documented_family, template, size, code):
    text = documented_family.replace("МКД {size} {bore1} {bore2}", template).replace("\n20   |", f"\n{size} |")
    (tmp_path / "own.txt").write_text(text, encoding="utf-8")
    read = json.loads(mufta(tmp_path, "tool", "parse_order_code", json.dumps({"code": code})).stdout)
    assert (read["size"], read["bore1_mm"], read["order_code"]) == (size, 42, code)


def test_a_sketch_is_the_variants_or_else_the_familys(tmp_path, documented_family):
    def sketch(text):
        (tmp_path / "own.txt").write_text(text, encoding="utf-8")
        return load(str(tmp_path)).families["dealer-jaw"].variants["standard"].sketch

    named = documented_family.replace("kind: jaw", "kind: jaw\nsketch: star")
    own = named.replace("| group", "| group | sketch").replace("стандартное | 1", "стандартное | 1 | pocket-jaw")
    assert [sketch(each) for each in (documented_family, named, own)] == [None, "star", "pocket-jaw"]
    with pytest.raises(CatalogError, match=r"own\.txt:6: sketch «стар» неизвестен; есть: jaw, "):
        sketch(named.replace("star", "стар"))

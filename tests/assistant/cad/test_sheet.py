import re
import shutil
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import pytest
from shapely import box

import mufta
from assistant.drawing.cad import make
from assistant.drawing.cad.notes import WARNING, gaps_in
from assistant.drawing.cad.sheet import sheet_of
from assistant.drawing.paper.marks import Label
from assistant.drawing.paper.stamp import Stamp
from tools.codes.reading import read_order
from tools.explain.outline import outline_of

SVG = "{http://www.w3.org/2000/svg}"
MARKUP = '<script>a()</script> #panic("x") &amp;'


def texts(code, **fields):
    root = ElementTree.fromstring(mufta.draw(code, "svg", **fields).content)
    assert {each.tag.removeprefix(SVG) for each in root.iter()} == {"svg", "title", "rect", "path", "text"}
    return [each.text for each in root.iter(f"{SVG}text")]


def test_views_stay_inside_the_frame_and_clear_of_each_other_and_the_notes(orders):
    for order in orders:
        sheet = sheet_of(outline_of(read_order(order.order_code, {"gap_mm": order.gap_mm})), Stamp("", ""))
        notes_top = max(mark.at[1] for mark in sheet.paper.marks if isinstance(mark, Label) and mark.at[0] > 230)
        taken = [box(230, 5, 415, notes_top + 2.5), box(20, 278, 90, 292)]
        for view in sheet.views[1:]:
            taken.append(box(*(view.at[axis % 2] + view.box[axis] * view.scale for axis in range(4))))
        assert all(box(20, 5, 415, 292).covers(each) for each in taken), order.order_code
        assert not any(one.intersection(two).area for one, two in combinations(taken, 2)), order.order_code


def test_the_svg_is_to_the_scale_that_it_names():
    root = ElementTree.fromstring(mufta.draw("GEAREX FA 10 Ø42 Ø30", "svg").content)
    assert (root.get("width"), root.get("viewBox")) == ("420mm", "0 0 420 297")
    thick = [each.get("d") for each in root.iter(f"{SVG}path") if each.get("stroke-width") == "0.5"]
    points = [
        (float(x), float(y)) for x, y in re.findall(r"([\d.]+) ([\d.]+)", "".join(d for d in thick if "A" not in d))
    ]
    xs, ys = zip(*((x, y) for x, y in points if 21 < x < 229 and 20 < y < 290), strict=True)
    # KTR's L is 89 and DA1 is 111.
    assert (max(xs) - min(xs), max(ys) - min(ys)) == pytest.approx((89, 111), abs=0.02)
    assert {"1:1", "Ø111", "89", "45,3", "12"} <= set(texts("GEAREX FA 10 Ø42 Ø30"))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_pdf_is_one_a3_page_with_its_words_as_text():
    pdf = mufta.draw("МУВП 250-40-1", "pdf", designation=MARKUP, author="Иванова").content
    page = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    (size,) = re.findall(r'<page width="([\d.]+)" height="([\d.]+)"', page)
    assert [round(float(each) * 25.4 / 72) for each in size] == [420, 297]
    words = " ".join(re.findall(r">([^<]+)</word>", page))
    assert all(each in words for each in (WARNING, "Иванова", "#panic", "Ø140", "225"))


def test_a_users_text_stays_text():
    assert MARKUP in texts("ROTEX 38", designation=f"{MARKUP}\x00\u202e\n")


def test_what_was_assumed_or_is_not_in_the_catalog_is_on_the_sheet():
    words = " ".join(texts("МУВП 250-40"))
    assert "Исполнение полумуфты не указано" in words and "В каталоге нет диаметра ступиц" in words


@pytest.mark.parametrize("code", ["HRC 150 F Ø48 Ø42", "POLY-NORM 48 TB1 1610 Ø38 Ø38"])
def test_a_taper_bush_is_not_passed_off_as_a_bored_hub(code):
    assert "Втулки Taper" in " ".join(texts(code))


def test_a_brake_is_said_to_be_unplaced_just_where_the_catalog_does_not_place_it(orders, listed, limits_of):
    for order in orders:
        cells, outline = limits_of(listed(order)), outline_of(read_order(order.order_code, {"gap_mm": order.gap_mm}))
        is_unplaced = "brake_width_mm" in cells and "brake_place_mm" not in cells
        assert ("вдоль оси" in " ".join(gaps_in(outline))) == is_unplaced, order.order_code


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"code": "GEAREX FH 10 Ø42 Ø42"}, "gap_mm", "расстояние между торцами"),
        ({"code": "Муфта зубчатая 2-1000-40-1"}, "gap_mm", "расстояние между торцами"),
        ({"code": "POLY-NORM 42 AZR Ø30 Ø30"}, "gap_mm", "расстояние между торцами"),
        ({"code": "МУВП 250-40-1", "gap_mm": 100}, "code", "нет вставки"),
        ({"code": "GEAREX FA 10 Ø90 Ø90"}, "code", "Ближайший"),
        ({"code": "МЗ8"}, "code", "нет её размеров"),
        ({"code": "насос"}, "code", "известной серии"),
        ({"code": "ROTEX 38", "format": "dwg"}, "format", "dxf"),
        ({"code": "ROTEX 38", "format": "svg", "author": "Ш" * 60}, "author", "не вмещает"),
    ],
)
def test_what_cannot_be_drawn_is_refused(fields, field, cause):
    with pytest.raises(mufta.InputError, match=cause) as raised:
        mufta.draw(**fields)
    assert raised.value.field == field


def test_without_the_extra_a_line_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(make, "has_step", lambda: False)
    with pytest.raises(mufta.InputError, match=r"\[cad\]"):
        mufta.draw("ROTEX 38", "step")

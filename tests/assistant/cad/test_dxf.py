import io

import ezdxf
import pytest
from ezdxf import bbox
from shapely import Polygon

import mufta
from assistant.drawing.cad.notes import WARNING


def read(code, **fields):
    document = ezdxf.read(io.StringIO(mufta.draw(code, **fields).content.decode()))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def extent(space, layer="Контур"):
    box = bbox.extents(space.query(f'*[layer=="{layer}"]'))
    return tuple(round(each, 2) for each in (box.extmin.x, box.extmax.x, box.extmin.y, box.extmax.y))


def figures(space):
    """What each dimension measures between its points, having checked that it shows the same."""
    found = []
    for dimension in space.query("DIMENSION"):
        assert dimension.dxf.text.endswith("<>")
        (shown,) = [each.plain_text() for each in dimension.virtual_entities() if each.dxftype() == "MTEXT"]
        found.append(round(dimension.get_measurement(), 3))
        assert shown.removeprefix("Ø") == f"{found[-1]:g}".replace(".", ",")
    return sorted(found)


def texts(space):
    return [each.dxf.text for each in space.query("TEXT")]


def test_every_family_has_the_catalogs_extents_and_only_its_dimensions(orders, listed):
    for order in orders:
        coupling, model = listed(order), read(order.order_code, gap_mm=order.gap_mm).modelspace()
        size = coupling.dimensions
        left, right, bottom, top = extent(model)
        if "тормозным шкивом" in order.order_text:
            # A wide drum overhangs its hub.
            assert left <= 0 and right >= size.length_mm
            left, right = 0, size.length_mm
        assert (left, bottom) == (0, -top), order.order_code
        assert (right, 2 * top) == pytest.approx((size.length_mm or right, size.outer_diameter_mm or 2 * top), abs=0.02)
        known = {size.outer_diameter_mm, size.length_mm, size.gap_mm}
        known |= {figure for hub in coupling.hubs for figure in (hub.bore_mm, hub.length_mm, hub.diameter_mm)}
        section = {
            round(each.get_measurement(), 3) for each in model.query("DIMENSION") if each.dxf.defpoint2.x <= right
        }
        assert section == {round(each, 3) for each in known if each}, order.order_code
        assert figures(model)
        assert model.query("HATCH")


def test_the_figures_are_the_printed_ones():
    # KTR's table for GEAREX FA 10: DA1 111, D 67, l1 43, E 3, L 89. Keyways: 12 by 3,3 at Ø42, and 8 by 3,3 at Ø30.
    document = read("GEAREX FA 10 Ø42 Ø30")
    model = document.modelspace()
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    assert extent(model) == (0, 89, -55.5, 55.5)
    assert figures(model) == sorted([111, 67, 43, 43, 3, 89, 42, 30, 42, 12, 45.3, 30, 8, 33.3])
    assert [each.dxf.radius for each in model.query("ARC")] == [21, 15]
    _, _, bottom, top = extent(model, "Отверстия")
    assert (bottom, top) == (-21, 24.3)
    assert document.layers.get("Оси").dxf.linetype == "CENTER"
    assert {WARNING, "GEAREX FA 10 Ø42 Ø30", "А", "Б", "А (1:1)", "Б (1:1)"} == set(texts(model))


def test_hatching_keeps_out_of_the_bore_and_never_overlaps():
    model = read("МУВП 250-40-1").modelspace()
    areas = []
    for hatch in model.query('HATCH[layer=="Штриховка"]'):
        border, *holes = ([vertex[:2] for vertex in path.vertices] for path in hatch.paths)
        areas.append(Polygon(border, holes))
    # The keyway for Ø40 is 3,3 deep.
    areas.append(Polygon([(0, -20), (225, -20), (225, 23.3), (0, 23.3)]))
    assert len(areas) > 8
    assert max(one.intersection(two).area for place, one in enumerate(areas) for two in areas[:place]) < 0.01
    assert {each.dxf.pattern_name for each in model.query("HATCH")} == {"ANSI31", "ANSI37", "SOLID"}


def test_the_sheet_has_the_title_block_and_sees_the_model_at_its_scale():
    given = {"designation": "АБВГ.303530.001 ГЧ", "author": "Иванова", "organisation": "Завод"}
    sheet = read("МУВП 2000-80-1", **given).paperspace("Лист А3")
    assert extent(sheet, "Рамка") == (8, 415, 5, 292)
    assert {*given.values(), f"1. {WARNING}", "Разраб.", "Габаритный чертёж", "1:2"} <= set(texts(sheet))
    _, section, *ends = sheet.query("VIEWPORT")
    assert [each.dxf.height / each.dxf.view_height for each in (section, *ends)] == pytest.approx([0.5, 0.5, 0.5])
    left, bottom, right, top = section.get_modelspace_limits()
    # The standard's D is 250 and L is 348.
    assert left < 0 < 348 < right and bottom < -125 < 125 < top


def test_a_long_spacer_is_whole_in_the_model_and_broken_on_the_sheet():
    document = read("GEAREX FH 10 Ø42 Ø42 5000")
    assert extent(document.modelspace())[:2] == (0, 5086)
    sheet = document.paperspace("Лист А3")
    left, right, _, _ = extent(sheet)
    assert 20 < left < right < 415
    assert {"5000", "5086"} <= {each.dxf.text for each in sheet.query("DIMENSION")}


@pytest.mark.parametrize(
    ("code", "circles", "remark"),
    [
        ("GTR-S 2 Ø20 Ø20 clamp", 2, None),
        ("МУВП 250-40-3", 2, "паз в конусе не показан"),
        ("Муфта цепная 500-1-45-3", 2, "Шлицы показаны условно"),
        ("ROTEX 38", 0, "ступицы показаны сплошными"),
    ],
)
def test_no_keyway_is_made_up(code, circles, remark):
    model = read(code).modelspace()
    assert (len(model.query("CIRCLE")), len(model.query("ARC"))) == (circles, 0)
    assert not remark or remark in " ".join(mufta.draw(code, "svg").remarks)


def test_a_users_text_is_no_command_to_the_cad_program():
    sheet = read("ROTEX 38", organisation="%%c ^J\n\\U+0041").paperspace("Лист А3")
    assert "%%%%%%c ^ J \\U+005CU+0041" in " ".join(texts(sheet))

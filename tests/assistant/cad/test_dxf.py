import io

import ezdxf
import pytest
from ezdxf import bbox
from shapely import Point, Polygon

import mufta
from assistant.drawing.cad.notes import WARNING


def read(code, **fields):
    document = ezdxf.read(io.StringIO(mufta.draw(code, **fields).content.decode()))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def base_x(space):
    return space.doc.header["$INSBASE"][0]


def extent(space, layer="Контур"):
    """In the model, from the base point."""
    box, x = bbox.extents(space.query(f'*[layer=="{layer}"]')), base_x(space) * space.is_modelspace
    return tuple(round(each, 2) for each in (box.extmin.x - x, box.extmax.x - x, box.extmin.y, box.extmax.y))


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


def test_every_family_has_the_catalogs_extents_and_only_its_dimensions(orders, listed, limits_of):
    for order in orders:
        coupling, model = listed(order), read(order.order_code, gap_mm=order.gap_mm).modelspace()
        size = coupling.dimensions
        left, right, bottom, top = extent(model)
        cells = limits_of(coupling)
        ends = right + base_x(model)
        if "brake_drum_mm" in cells:
            # A wide drum overhangs its hub.
            assert left <= 0 and right >= size.length_mm
            left, right = 0, size.length_mm
        assert (left, bottom) == (0, -top), order.order_code
        assert (right, 2 * top) == pytest.approx((size.length_mm or right, size.outer_diameter_mm or 2 * top), abs=0.02)
        known = {size.outer_diameter_mm, size.length_mm, size.gap_mm}
        known |= {figure for hub in coupling.hubs for figure in (hub.bore_mm, hub.length_mm, hub.diameter_mm)}
        if "brake_width_mm" in cells:
            known |= {cells["brake_width_mm"], abs(cells.get("brake_place_mm", 0)), cells["outer_diameter_mm"]}
        section = {
            round(each.get_measurement(), 3) for each in model.query("DIMENSION") if each.dxf.defpoint2.x <= ends
        }
        assert section == {round(each, 3) for each in known if each}, order.order_code
        assert figures(model)
        assert model.query("HATCH")
        # A program that draws the sheet over the model must not hide the views.
        assert model.dxf_layout.dxf.extmin.x >= 420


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
        border, *holes = ([(x - base_x(model), y) for x, y, _ in path.vertices] for path in hatch.paths)
        areas.append(Polygon(border, holes))
    # The four halves of the two rubber bushes are hatched both ways.
    assert len(areas) - len(set(areas)) == 4
    areas = list(set(areas))
    # The keyway for Ø40 is 3,3 deep.
    areas.append(Polygon([(0, -20), (225, -20), (225, 23.3), (0, 23.3)]))
    assert len(areas) > 8
    assert max(one.intersection(two).area for place, one in enumerate(areas) for two in areas[:place]) < 0.01
    assert {each.dxf.pattern_name for each in model.query("HATCH")} == {"ANSI31", "SOLID"}


def test_the_sheet_has_the_title_block_and_sees_the_model_at_its_scale():
    given = {"designation": "АБВГ.303530.001 ГЧ", "author": "Иванова", "organisation": "Завод"}
    sheet = read("МУВП 2000-80-1", **given).paperspace("Лист А3")
    assert extent(sheet, "Рамка") == (8, 415, 5, 292)
    assert {*given.values(), f"1. {WARNING}", "Разраб.", "Габаритный чертёж", "1:2"} <= set(texts(sheet))
    _, section, *ends = sheet.query("VIEWPORT")
    assert [each.dxf.height / each.dxf.view_height for each in (section, *ends)] == pytest.approx([0.5, 0.5, 0.5])
    left, bottom, right, top = section.get_modelspace_limits()
    # The standard's D is 250 and L is 348.
    assert left - base_x(sheet) < 0 < 348 < right - base_x(sheet) and bottom < -125 < 125 < top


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


def test_a_clamping_hub_beside_a_keyed_one_takes_no_keyway_from_it():
    document = read("ROTEX GS 24 98 ShA-GS 2.5 - Ø24 1.0 - Ø20")
    model = document.modelspace()
    assert [each.dxf.radius for kind in ("CIRCLE", "ARC") for each in model.query(kind)] == [12, 10]
    # The key for Ø20 is 6 wide, and its keyway 2,8 deep.
    assert {6, 22.8} <= set(figures(model))
    assert "Левая ступица зажимная" in " ".join(texts(document.paperspace("Лист А3")))


def hatched(model, x, y):
    """How many hatches cover the point: one on metal, two on an elastomer."""
    borders = (Polygon([vertex[:2] for vertex in each.paths[0].vertices]) for each in model.query("HATCH"))
    return sum(border.covers(Point(base_x(model) + x, y)) for border in borders)


@pytest.mark.parametrize(
    ("code", "radius", "start", "end", "printed"),
    [
        # KTR's C for this drum on size 42 is −5, and DH is 95.
        ("ROTEX 42 BTAN Ø315x118 98 ShA 1Nd Ø42 1 Ø38", 157, -5, 113, {315, 118, 5, 95}),
        # Its N1 for this disc on size 65 is 53,5, and DH is 135.
        ("ROTEX 65 SBAN Ø400x16 98 ShA 1Nd Ø60 1 Ø55", 199, 45.5, 61.5, {400, 16, 53.5, 135}),
    ],
)
def test_a_brake_stands_where_the_catalog_puts_it(code, radius, start, end, printed):
    model = read(code).modelspace()
    assert [hatched(model, x, radius) for x in (start - 0.1, start + 0.1, end - 0.1, end + 0.1)] == [0, 1, 1, 0]
    assert printed <= set(figures(model))


def test_the_spiders_of_a_drop_out_rotex_stand_where_the_catalog_puts_them():
    # KTR's size 38 with LA 140: l 45, E 24, L11 73. So the spiders lie within 45…69 and 142…166.
    document = read("ROTEX 38 ZS-DKM-H 140 98 ShA-GS 7.6 Ø38 7.6 Ø30")
    assert [hatched(document.modelspace(), x, -30) for x in (44, 47, 67, 70, 141, 144, 164, 167)] == [1, 2, 2, 1] * 2
    assert not document.paperspace("Лист А3").query("DIMENSION")


def test_a_users_text_is_no_command_to_the_cad_program():
    sheet = read("ROTEX 38", organisation="%%c ^J\n\\U+0041").paperspace("Лист А3")
    assert "%%%%%%c ^ J \\U+005CU+0041" in " ".join(texts(sheet))

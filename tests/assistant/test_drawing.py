import re
from xml.etree import ElementTree

import pytest

from assistant.drawing import misalignment_svg, section_svg
from assistant.drawing.scene import Scene
from assistant.drawing.sketches import SKETCHES
from assistant.drawing.svg import Canvas
from catalog_db import catalog
from catalog_db.columns import sketch_names
from tools.api.registry import call
from tools.base.kinds import kinds
from tools.base.naming import option_id
from tools.base.results import MisalignmentUse

SVG = "{http://www.w3.org/2000/svg}"
DRIVE = {"torque_nm": 150, "speed_rpm": 700, "shaft1_mm": 42, "shaft2_mm": 38}


def selected(family, **fields):
    return call("select_coupling", DRIVE | fields | {"families": [family]}).candidates[0]


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def figures(svg):
    return sorted(text for text in texts(svg) if re.search(r"\d", text))


def points(path):
    numbers = [float(each) for each in re.findall(r"-?[\d.]+", path.get("d"))]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def assert_inline_safe_and_inside(svg):
    root = ElementTree.fromstring(svg)
    left, top, width, height = map(float, root.get("viewBox").split())
    assert root.get("aria-label")
    for element in root.iter():
        assert element.tag.removeprefix(SVG) in ("svg", "path", "text", "circle")
        assert not element.attrib.keys() & {"style", "id", "class", "href"}
        assert {element.get("fill"), element.get("stroke")} <= {None, "none", "currentColor"}
        for x, y in points(element) if element.get("d") else ():
            assert left <= x <= left + width and top <= y <= top + height, root.get("aria-label")


def catalog_candidates():
    """The smallest, a middle and the largest size of each variant and hub option, with no bores and with the widest."""
    for family in catalog().families.values():
        for variant, option in dict.fromkeys((each.item.variant.id, option_id(each)) for each in family.couplings):
            sizes = [each for each in family.couplings if (each.item.variant.id, option_id(each)) == (variant, option)]
            for coupling in dict.fromkeys((sizes[0], sizes[len(sizes) // 2], sizes[-1])):
                query = {"families": [family.id], "variant": variant, "hub_option": option or None}
                query["torque_nm"] = coupling.limits["rated_torque_nm"] / 6
                for shaft_mm in (None, coupling.max_bore_mm):
                    yield from call("select_coupling", query | {"shaft1_mm": shaft_mm}).candidates


def test_every_sketch_that_a_file_may_name_is_drawn_and_every_kind_names_one():
    assert list(SKETCHES) == sketch_names()
    assert len(set(SKETCHES.values())) == len(SKETCHES)
    assert {kind["sketch"] for kind in kinds().values()} <= SKETCHES.keys()


def test_the_whole_catalog_is_drawn_with_its_own_figures_only(limits_of):
    drawn = set()
    for candidate in catalog_candidates():
        svg, size = section_svg(candidate), candidate.dimensions
        assert_inline_safe_and_inside(svg)
        known = {size.outer_diameter_mm, size.length_mm, size.gap_mm}
        known |= {figure for hub in candidate.hubs for figure in (hub.bore_mm, hub.length_mm, hub.diameter_mm)}
        if "brake_width_mm" in (cells := limits_of(candidate)):
            known |= {cells["brake_width_mm"], abs(cells.get("brake_place_mm", 0)), cells["outer_diameter_mm"]}
        lettered = {float(text.removeprefix("Ø").replace(",", ".")) for text in figures(svg)}
        assert lettered == known - {None, 0}, candidate.name
        drawn.add(candidate.family)
    assert drawn == catalog().families.keys()


def test_dimensions_are_the_printed_ones():
    # KTR's table for GEAREX FA 10: DA1 111, D 67, l1 43, E 3, L 89.
    assert figures(section_svg(selected("gearex"))) == sorted(["Ø111", "Ø67", "Ø42", "Ø38", "43", "43", "3", "89"])


def test_a_spacer_of_unknown_length_has_no_figure():
    assert figures(section_svg(selected("gearex", variant="FH"))) == sorted(["Ø111", "Ø67", "Ø42", "Ø38", "43", "43"])


def test_a_long_spacer_is_broken_and_keeps_its_true_length():
    short, long = (section_svg(selected("gearex", gap_mm=gap_mm)) for gap_mm in (1000, 5000))
    assert {"5000", "5086"} <= set(figures(long))
    assert ElementTree.fromstring(short).get("viewBox") == ElementTree.fromstring(long).get("viewBox")


@pytest.mark.parametrize(("family", "diameter_mm", "length_mm"), [("gearex", 111, 89), ("muvp", 140, 195)])
def test_the_outline_is_to_scale(family, diameter_mm, length_mm):
    paths = ElementTree.fromstring(section_svg(selected(family))).iter(f"{SVG}path")
    xs, ys = zip(*points(next(path for path in paths if path.get("stroke-width") == "1.4")), strict=True)
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(length_mm / diameter_mm, rel=0.002)


def test_the_driving_shaft_is_on_the_left_whatever_the_order_of_the_code():
    candidate = call("check_coupling", DRIVE | {"code": "ROTEX 48 Ø42 Ø38", "shaft1_mm": 38, "shaft2_mm": 42}).coupling
    assert [hub.shaft for hub in candidate.hubs] == [2, 1]
    places = {each.text: each.get("x") for each in ElementTree.fromstring(section_svg(candidate)).iter(f"{SVG}text")}
    assert float(places["Ø38"]) < 0 < float(places["Ø42"])


def test_a_name_with_markup_stays_text():
    name = '<script>"&'
    svg = section_svg(selected("gearex").model_copy(update={"name": name}))
    assert ElementTree.fromstring(svg).get("aria-label").startswith(name)


def test_a_later_part_hides_the_hatching_under_it():
    scene, sheet = Scene(), Canvas()
    scene.box(0, 100, 0, 100, "rising")
    scene.box(40, 200, -50, 150, "plain")
    scene.draw(sheet, 1)
    hatching = next(ElementTree.fromstring(sheet.svg(0, 0, 1, 1, "")).iter(f"{SVG}path"))
    assert max(x for x, _ in points(hatching)) == 40


def use(radial, angular, axial=None, rule="radial+angular", limits=(0.3, 1, 5)):
    return MisalignmentUse(
        **dict(zip(MisalignmentUse.model_fields, (rule, *limits, radial, angular, axial), strict=True))
    )


@pytest.mark.parametrize(
    ("given", "inside"),
    [
        (use(40, 50), True),
        (use(60, 50), False),
        (use(40, 50, 30), True),
        (use(40, 50, 30, "radial+angular+axial"), False),
        (use(None, 90), True),
        (use(1e6, 0), False),
    ],
)
def test_the_point_is_in_the_region_only_when_the_sum_passes(given, inside):
    svg = misalignment_svg(given)
    assert_inline_safe_and_inside(svg)
    root = ElementTree.fromstring(svg)
    _, (x_end, _), (_, y_end) = points(root.find(f"{SVG}path"))
    dot = root.find(f"{SVG}circle")
    assert (float(dot.get("cx")) / x_end + float(dot.get("cy")) / y_end <= 1) == inside
    assert {"0,3 мм", "1°"} <= set(texts(svg))


def test_limits_of_zero_and_absent_ones_are_not_drawn_as_room():
    assert texts(misalignment_svg(use(None, 40, limits=(0, 1, None)))) == [
        "Радиальное: не допускается",
        "Угловое: 40 % от 1°",
    ]
    assert texts(misalignment_svg(use(None, None, limits=(None, None, None)))) == ["Допустимых смещений в каталоге нет"]

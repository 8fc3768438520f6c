"""Needs the extra `cad`. CI sets MUFTA_REQUIRE_STEP, so that there these cannot be skipped."""

import math
import os
import re
from importlib import import_module
from itertools import combinations
from unittest.mock import ANY

import pytest

(import_module if os.environ.get("MUFTA_REQUIRE_STEP") == "1" else pytest.importorskip)("OCP")

from OCP.Bnd import Bnd_Box  # noqa: E402
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common  # noqa: E402
from OCP.BRepBndLib import BRepBndLib  # noqa: E402
from OCP.BRepCheck import BRepCheck_Analyzer  # noqa: E402
from OCP.BRepClass3d import BRepClass3d_SolidClassifier  # noqa: E402
from OCP.BRepGProp import BRepGProp  # noqa: E402
from OCP.gp import gp_Pnt  # noqa: E402
from OCP.GProp import GProp_GProps  # noqa: E402
from OCP.STEPControl import STEPControl_Reader  # noqa: E402
from OCP.TopAbs import TopAbs_ShapeEnum, TopAbs_State  # noqa: E402
from OCP.TopExp import TopExp_Explorer  # noqa: E402

import mufta  # noqa: E402
from assistant.drawing.cad import make  # noqa: E402


@pytest.fixture
def solids_of(tmp_path, monkeypatch):
    # A process for each file would cost seconds of imports.
    monkeypatch.setattr(make, "run_apart", lambda function, *arguments: function(*arguments))

    def read(code, **fields):
        (path := tmp_path / "model.step").write_bytes(mufta.draw(code, "step", **fields).content)
        reader = STEPControl_Reader()
        reader.ReadFile(str(path))
        reader.TransferRoots()
        explorer, solids = TopExp_Explorer(reader.OneShape(), TopAbs_ShapeEnum.TopAbs_SOLID), []
        while explorer.More():
            solids.append(explorer.Current())
            explorer.Next()
        assert all(BRepCheck_Analyzer(solid).IsValid() for solid in solids), code
        return solids

    return read


def extent(*solids):
    """The first and the last x, and the sizes along y and z."""
    box = Bnd_Box()
    for solid in solids:
        BRepBndLib.AddOptimal_s(solid, box, False, False)
    low, high = box.CornerMin(), box.CornerMax()
    assert (low.Y(), low.Z()) == pytest.approx((-high.Y(), -high.Z()), abs=0.01)
    return pytest.approx((low.X(), high.X(), high.Y() - low.Y(), high.Z() - low.Z()), abs=0.01)


def volume(shape):
    BRepGProp.VolumeProperties_s(shape, properties := GProp_GProps())
    return properties.Mass()


def is_metal(solids, *point):
    return any(
        BRepClass3d_SolidClassifier(each, gp_Pnt(*point), 1e-6).State() == TopAbs_State.TopAbs_IN for each in solids
    )


def test_every_family_has_the_catalogs_extents_and_bores(orders, listed, limits_of, solids_of):
    for order in orders:
        coupling = listed(order)
        size = coupling.dimensions
        if not (size.length_mm and size.outer_diameter_mm):
            with pytest.raises(mufta.InputError, match="в каталоге нет"):
                solids_of(order.order_code, gap_mm=order.gap_mm)
            continue
        solids = solids_of(order.order_code, gap_mm=order.gap_mm)
        # A wide drum overhangs its hub.
        ends = (ANY, ANY) if "brake_drum_mm" in limits_of(coupling) else (0, size.length_mm)
        assert extent(*solids) == (*ends, size.outer_diameter_mm, size.outer_diameter_mm), order.order_code
        for hub, x in zip(coupling.hubs, (0.01, size.length_mm - 0.01), strict=True):
            radius = hub.bore_mm / 2
            assert [is_metal(solids, x, 0, radius + off) for off in (-0.02, 0.02)] == [False, True], order.order_code


def test_hubs_are_separate_and_have_their_keyways(solids_of):
    # KTR's table for GEAREX FA 10: D 67, l1 43, E 3. Keyways: 12 by 3,3 at Ø42, and 8 by 3,3 at Ø30.
    left, right, sleeve = solids = solids_of("GEAREX FA 10 Ø42 Ø30")
    assert (extent(left).expected[:2], extent(right).expected[:2]) == (pytest.approx((0, 43)), pytest.approx((46, 89)))
    for x, half, top in ((0.1, 6, 24.3), (42.9, 6, 24.3), (46.1, 4, 18.3), (88.9, 4, 18.3)):
        points = (top - 0.02, half - 0.02), (top - 0.02, 0.02 - half), (top + 0.02, 0), (top - 0.02, half + 0.02)
        assert [is_metal(solids, x, *each) for each in (*points, (0.02 - top, 0))] == [False, False, True, True, True]
    assert all(volume(BRepAlgoAPI_Common(*pair).Shape()) < 0.001 for pair in combinations(solids, 2))
    assert is_metal([sleeve], 44.5, 55, 0) and not is_metal([sleeve], 44.5, 0, 0)


def test_a_clamping_hub_is_a_plain_ring_and_an_unbored_one_is_solid(solids_of):
    bored, unbored = (solids_of(code)[0] for code in ("GTR-S 2 Ø20 Ø20 clamp", "GTR-S 2 clamp"))
    start, end, _, _ = extent(bored).expected
    assert volume(unbored) - volume(bored) == pytest.approx(math.pi * 10**2 * (end - start))


def test_a_brakes_drum_is_a_part_of_its_own(solids_of):
    # KTR's C for this drum on size 42 is −5.
    _, _, drum, _ = solids = solids_of("ROTEX 42 BTAN Ø315x118 98 ShA 1Nd Ø42 1 Ø38")
    assert extent(drum) == (-5, 113, 315, 315)
    assert all(volume(BRepAlgoAPI_Common(*pair).Shape()) < 0.001 for pair in combinations(solids, 2))


def test_the_file_is_ascii_in_millimetres_and_the_caller_sees_no_printing(capfd):
    text = mufta.draw("МУВП 250-40-1", "step").content.decode("ascii").replace("\n", "")
    assert capfd.readouterr() == ("", "")
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    text = re.sub(r"\\X2\\(\w+)\\X0\\", lambda found: bytes.fromhex(found[1]).decode("utf-16-be"), text)
    names = re.findall(r"PRODUCT\('([^']+)'", text)
    assert names[:3] == [
        "МУВП 250-40-1 У3 ГОСТ 21424-93 (габаритная модель)",
        "Полумуфта 1 Ø40 (диаметр ступицы условный)",
        "Полумуфта 2 Ø40 (диаметр ступицы условный)",
    ]

import pytest
from pytest import approx

from tools.api.registry import call


def check(family, size, **fields):
    return call("check_misalignment", {"family": family, "size": size} | fields)


@pytest.mark.parametrize(
    ("family", "size", "fields", "verdict", "used_percent"),
    [
        # 0,4 mm and 0,5°; the axial 1 mm is checked alone.
        ("gearex", "10", {"radial_mm": 0.12, "angular_deg": 0.35, "axial_mm": 0.9}, "pass", 100),
        ("gearex", "10", {"radial_mm": 0.3, "angular_deg": 0.2}, "fail", 115),
        ("gearex", "10", {"axial_mm": -1.1}, "fail", 110),
        # 0,20 mm and a gap difference of 1,2 mm at 69 mm: 69·tg 0,5° = 0,602.
        ("poly-norm", "28", {"radial_mm": 0.05, "angular_deg": 0.5, "speed_rpm": 1500}, "pass", 75.18),
        ("poly-norm", "28", {"radial_mm": 0.05, "speed_rpm": 2900}, "unknown", 25),
        ("poly-norm", "28", {"radial_mm": 0.25, "speed_rpm": 2900}, "fail", 125),
        ("poly-norm", "28", {"radial_mm": 0.05}, "unknown", 25),
        # 0,8 mm up to 750 rpm, 0,7 up to 1000; 86·tg 0,2° = 0,300.
        ("poly", "8", {"radial_mm": 0.45, "angular_deg": 0.2, "speed_rpm": 750}, "pass", 93.77),
        ("poly", "8", {"radial_mm": 0.45, "angular_deg": 0.2, "speed_rpm": 760}, "fail", 107.17),
        ("rotex", "24", {"radial_mm": 0.15, "speed_rpm": 2900}, "pass", 100),
        ("rotex", "14", {"axial_mm": 0.8}, "warn", 80),
        ("rotex", "14", {"axial_mm": -0.8}, "fail", 160),
        # ComInTec adds all three: 0,3 mm, 1°, 1 mm.
        ("gd", "1", {"radial_mm": 0.15, "angular_deg": 0.3, "axial_mm": 0.3}, "fail", 110),
        ("gtr", "1", {"radial_mm": 0.01}, "fail", None),
        ("gtr", "1", {"radial_mm": 0.395, "variant": "D"}, "pass", 50),
        ("gri", "10", {"radial_mm": 0, "angular_deg": 0}, "pass", 0),
        ("gec", "7", {"radial_mm": 0.1}, "unknown", None),
        ("muvp", "16", {"axial_mm": 1}, "pass", 100),
        ("muvp", "16", {"axial_mm": 3}, "unknown", 60),
        ("muvp", "16", {"axial_mm": 5.5}, "fail", 110),
        ("gost-chain", "63", {"radial_mm": 0.08, "angular_deg": 0.1}, "unknown", 50),
        ("gost-chain", "63", {"radial_mm": 0.2, "angular_deg": 0.1}, "fail", 125),
    ],
)
def test_each_familys_own_rule(family, size, fields, verdict, used_percent):
    result = check(family, size, **fields)
    assert (result.verdict, result.used_percent) == (verdict, used_percent and approx(used_percent, rel=1e-3))
    assert (result.realignment is not None) == (verdict == "fail")
    if result.realignment:
        after = result.realignment.model_dump(exclude={"text"}, exclude_none=True)
        assert check(family, size, **fields | after).verdict != "fail"


def test_a_fail_says_by_how_much_to_realign():
    # 75 % + 40 %: both down to 1/1,15, or radial alone to 60 %, or the angle alone to 25 %.
    advice = check("gearex", "10", radial_mm=0.3, angular_deg=0.2).realignment
    assert (advice.radial_mm, advice.angular_deg) == (0.26, 0.17)
    assert "только радиальное смещение на 0,06 мм (с 0,3 до 0,24 мм)" in advice.text
    assert "до 0,12°" in advice.text


def test_what_is_missing_is_asked_for(error_of):
    assert check("poly", "8", radial_mm=0.1).missing == ["speed_rpm"]
    assert error_of("check_misalignment", family="gearex", size=10).missing == ("radial_mm",)

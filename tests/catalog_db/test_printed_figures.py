"""Figures typed from the catalogs themselves."""

import pytest

from catalog_db import reference

# Family, variant, size, hubs: rated torque, peak torque, speed, largest bore, outside diameter.
LIMITS = [
    ("gearex FA 15 -", 2000, 4000, 6400, 64, 152),
    ("gearex FH 20 -", 3500, 7000, None, 80, 178),
    ("gearex DA 90 -", 290000, 580000, 1500, 350, 640),
    ("rotex 92ShA 90 GJL", 2400, 4800, 3300, 100, 200),
    ("rotex 64ShD 100 St", 6185, 12370, 3350, 115, 225),
    ("poly-norm AR 75 -", 850, 1700, 3600, 75, 158),
    ("poly-norm AZR 60 -", 410, 820, 4400, 65, 129),
    ("poly-norm TB1 60 2012", 410, 820, 4400, 50, 129),
    ("poly PKD 20 -", 820, 1640, 3300, 70, 205),
    ("poly PKA 22 -", 1100, 2200, 3000, 105, 224),
    ("revolex KX-D 170 GJL", 41000, 82000, 1250, 180, 533),
    ("revolex KX-D 520 St", 810000, 1620000, 740, 520, 1540),
    ("gtr S 4 clamp", 700, 1400, 16000, 45, 136),
    ("gri 1 35 -", 205, None, 2700, 35, 70),
    ("gsf standard 3 -", 35, 70, 8500, 30, 58),
    ("gec green 7 -", 30000, 35000, 1500, 180, 364),
    ("gd standard 4 -", 51.5, 103.5, 8500, 28, 66),
    ("gf W 5 -", 1850, None, 2500, 85, 235),
    ("gfi standard 00.35 -", 1.9, 3.4, 16500, 11, 35.5),
    ("gc standard 2 -", 700, 1400, 2200, 55, 126),
    ("gas 64ShD 7 key", 2410, 4820, 4750, 95, 160),
    ("gas-sg 98ShA 6 key", 1040, 2080, 5600, 80, 135),
    ("muvp 1 31.5 -", 31.5, None, 6360, 19, 90),
    ("gost-star 1 400 -", 400, None, 1500, 48, 166),
    ("gost-chain 1 1000 -", 1000, None, 960, 71, None),
    ("gost-gear 1 2500 -", 2500, None, 1900, 60, 185),
    ("gost-tyre 1 12500 -", 12500, None, 1020, 160, 630),
    ("gost-tyre 2 63 -", 63, None, None, 30, None),
]


def find(families, name):
    family, *wanted = name.split()
    (found,) = (
        each
        for each in families[family].couplings
        if [each.item.variant.id, each.item.size, each.option.id if each.option else "-"] == wanted
    )
    return found


@pytest.mark.parametrize(("name", "figures"), [(name, figures) for name, *figures in LIMITS])
def test_governing_limits(families, name, figures):
    coupling = find(families, name)
    limits = {**coupling.limits, "max_bore_mm": coupling.max_bore_mm}
    columns = ("rated_torque_nm", "max_torque_nm", "max_speed_rpm", "max_bore_mm", "outer_diameter_mm")
    assert [limits.get(column) for column in columns] == figures


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("poly PKZ", "8 9 10 12 14 15 17 19 20 22 25 28 30"),
        ("poly PKD", "15 17 19 20 25 28 30 35 40 45"),
        ("gec black", "00 0 1 2 3 4 5"),
        ("gas-sg 64ShD", "01 00 0 1 2 3 4"),
        ("gost-tyre 1", "20 80 125 200 315 500 800 1250 2000 3150 5000 8000 12500 20000 31500"),
    ],
)
def test_sizes_of_a_variant(families, name, sizes):
    family, variant = name.split()
    assert [item.size for item in families[family].items if item.variant.id == variant] == sizes.split()


@pytest.mark.parametrize(
    ("name", "bores_mm"),
    [
        ("muvp 1 250 -", [32, 35, 36, 38, 40, 42, 45]),
        ("muvp 4 16 -", [16]),
        ("gost-chain 1 1000 -", [50, 53, 55, 56, 60, 63, 65, 70, 71]),
        ("gost-tyre 1 315 -", [35, 36, 38, 40, 42, 45, 48]),
        ("gost-tyre 2 40000 -", [190, 200, 210, 220, 240]),
    ],
)
def test_listed_bores(families, name, bores_mm):
    assert sorted({bore for hub in find(families, name).hubs for bore in hub.bores_mm}) == bores_mm


def test_a_later_edition_governs_and_the_printed_figure_stays(families):
    coupling = find(families, "gearex FA 20 -")
    assert (coupling.item.figures["max_speed_rpm"], coupling.limits["max_speed_rpm"]) == (6900, 5400)
    assert "2021" in coupling.citations["max_speed_rpm"]
    assert "GEAREX" in coupling.citations["rated_torque_nm"]


def test_a_later_speed_is_only_a_ceiling_for_a_coupling_with_a_spacer(families):
    assert find(families, "gearex FH 20 -").limits["speed_ceiling_rpm"] == 5400
    assert find(families, "gearex DH 80 -").limits["speed_ceiling_rpm"] == 1750


@pytest.mark.parametrize(
    ("name", "column", "value", "printed"),
    [
        ("gearex FAB 35 -", "gap_mm", 23, "21,5"),
        ("gas-sg 92ShA 01 key", "gap_mm", 13, "12"),
        ("gd standard 1 -", "max_temperature_c", 80, "90"),
        ("muvp 1 500 -", "pin_diameter_mm", 18, "1,0"),
        ("gost-tyre 2 2500 -", "outer_diameter_mm", 410, "4100"),
    ],
)
def test_a_corrected_figure_keeps_the_printed_one(families, name, column, value, printed):
    row = find(families, name).item.origins[column]
    assert row.cells[column] == value
    assert [fix.printed for fix in row.corrections if fix.column == column] == [printed]


@pytest.mark.parametrize(
    ("name", "bands"),
    [
        ("gearex-starts", {10: 1, 25: 1.2, 50: 1.4}),
        ("din-temperature", {30: 1, 40: 1.2, 60: 1.4, 80: 1.8}),
        ("din-starts", {100: 1, 200: 1.2, 400: 1.4, 800: 1.6}),
        ("gost-k3", {0.25: 1, 0.5: 1.25, 1: 1.5, 1.5: 1.75}),
        ("gas-temperature", {30: 1, 40: 1.2, 60: 1.4, 80: 1.8}),
        ("gas-starts", {100: 1, 200: 1.2, 400: 1.4, 800: 1.6, 1600: 1.8}),
        ("gec-temperature", {60: 1, 100: 1.2, 120: 1.4, None: 1.6}),
        ("gec-starts", {120: 1, 240: 1.2, 400: 1.4, 800: 1.6}),
        ("gd-temperature", {60: 1, 70: 1.2, 80: 1.4, 90: 1.6, 100: 1.8}),
        ("gd-starts", {100: 1, 200: 1.2, 400: 1.4, 800: 1.6}),
    ],
)
def test_factor_bands(name, bands):
    rows = [row.cells for row in reference("bands") if row.cells["id"] == name]
    assert [(row.get("up_to"), row["factor"]) for row in rows] == list(bands.items())


@pytest.mark.parametrize(
    ("name", "factors"),
    [
        ("gearex", [1, 1.25, 1.5, 2, 2.5]),
        ("din-shock", [1.5, 1.8, 2.5]),
        ("gost", [1.2, 1.5, 2, 3]),
        ("gost-k1", [1, 1.2, 1.5, 1.8]),
        ("gost-k2", [1, 1.3, 1.5]),
        ("gtr-direction", [1, 1.2]),
        ("gtr-shock", [1.5, 2, 2, 4]),
        ("gsf-shock", [1.5, 2, 3, 4]),
        ("gas-shock", [1, 1.4, 1.8]),
        ("gas-material", [0.25, 0.35]),
        ("gec-shock", [1.2, 1.5, 1.8]),
        ("gd-shock", [1, 1.5, 1.8]),
    ],
)
def test_factors(name, factors):
    assert [row.cells["factor"] for row in reference("factors") if row.cells["id"] == name] == factors

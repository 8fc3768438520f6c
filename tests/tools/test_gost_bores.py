"""The bores of a GOST code, beside the small numbers that are no bores."""

import pytest

from tools.api.registry import call
from tools.base.errors import InputError
from tools.codes.finding import find_codes

TWO_BORES = "МУВП 250-32-1-40-1 У3 ГОСТ 21424-93"
GEAR = "Муфта зубчатая 1-1600-32-1 У3 ГОСТ 5006-94"


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("Муфта зубчатая 1600 d2 Ø32", GEAR),
        ("Муфта зубчатая 1600 d2 32", GEAR),
        ("Муфта зубчатая 1600 d Ø32", GEAR),
        ("МУВП 250 d1 Ø32 d2 Ø40", TWO_BORES),
        ("МУВП 250 d1 = ф32 d2=Ø 40", TWO_BORES),
        ("МУВП 250 d1 32 d2 40", TWO_BORES),
        ("МУВП 250 d32 d40", TWO_BORES),
        ("МУВП 250 d2 Ø40 d1 Ø32 У3", TWO_BORES),
    ],
)
def test_the_number_of_a_half_is_no_bore(typed, code):
    assert call("parse_order_code", {"code": typed}).order_code == code


def test_numbered_halves_are_found_in_a_sentence():
    (mention,) = find_codes("стоит МУВП 250 d1 Ø32 d2 Ø40, 15 кВт")
    assert call("parse_order_code", {"code": mention.text}).order_code == TWO_BORES


@pytest.mark.parametrize("bores", ["Ø4", "Ø2 Ø32", "Ø32 Ø3"])
def test_a_bore_that_would_read_as_a_design_is_refused(bores):
    with pytest.raises(InputError, match="в коде не записать"):
        call("parse_order_code", {"code": f"Муфта зубчатая 1600 {bores}"})


def test_a_selection_writes_no_such_bore():
    found = call("select_coupling", {"torque_nm": 1, "shaft1_mm": 3, "shaft2_mm": 32, "families": ["gost-gear"]})
    assert (found.candidates, "в коде не записать" in found.refused[0].reason) == ([], True)

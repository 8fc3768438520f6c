"""A selection's results are made without validation, and share parts with later ones."""

import pytest

from tools.api.select_coupling import Selection, select_coupling

PUMP = {"power_kw": 15, "speed_rpm": 1460, "machine": "centrifugal_pump", "shaft1_mm": 48, "shaft2_mm": 42}


@pytest.mark.parametrize(
    "drive",
    [
        PUMP,
        {"torque_nm": 250},
        {"motor": "АИР160S4", "families": ["muvp"]},
        PUMP | {"gap_mm": 140, "atex": True, "radial_mm": 0.2},
        PUMP | {"temperature_min_c": -35, "temperature_max_c": 60, "speed_max_rpm": 3000},
        PUMP | {"brake_drum_mm": 200, "machine": "crusher", "reversing": True},
        PUMP | {"max_diameter_mm": 20},
    ],
)
def test_a_selection_is_what_validation_would_make_of_it(drive):
    found = select_coupling.call(drive)
    validated = Selection.model_validate(found.model_dump())
    assert found == validated
    # A repr also tells 250 from 250.0, and one order of fields from another.
    assert repr(found.model_dump()) == repr(validated.model_dump())


def _empty_lists(value):
    for each in value if isinstance(value, list) else getattr(value, "__dict__", {}).values():
        _empty_lists(each)
    if isinstance(value, list):
        value.clear()


def test_a_caller_who_changes_a_result_does_not_change_the_next():
    first = select_coupling.call(PUMP)
    before = first.model_dump_json()
    _empty_lists(first)
    assert select_coupling.call(PUMP).model_dump_json() == before

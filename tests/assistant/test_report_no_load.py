"""Notes for which no torque is stated."""

import pytest

from assistant.report.from_text import read_query
from assistant.report.note import make_note


@pytest.mark.parametrize(
    ("text", "subject", "basis"),
    [
        ("чем заменить МЗ3-Н55-Н60, 980 об/мин?", "Муфта зубчатая 1-4000-55-1-60-1 У3 ГОСТ 5006-94", "3090"),
        ("энкодер, 1400 об/мин, валы 6 и 10", "200816006010", "пренебрежимо"),
    ],
)
def test_a_replacement_and_a_sensor_need_no_torque(text, subject, basis):
    note = make_note(*read_query(text, {"format": "html"}))
    assert (note.subject, basis in note.content.decode()) == (subject, True)


def test_a_motor_and_a_brake_named_by_type_are_enough():
    note = make_note(*read_query("подъём крана, MTF 411-6, тормоз ТКГ-300, валы 65 и 50", {"format": "html"}))
    assert "шкивом Ø300" in note.content.decode()

"""Expected figures are KTR's (the catalog of 2021 and KTR-N 40210) and those of ГОСТ 21424 and 23360."""

import pytest

from catalog_db import catalog
from tools.api.registry import call
from tools.api.service_data import ALL_TOPICS
from tools.base.naming import item_name


def service(code, topic=None, **measures):
    return call("service_data", {"code": code, **measures} | ({"topic": topic} if topic else {}))


def texts(found):
    return " ".join(fact.text for section in found.sections for fact in section.facts)


@pytest.mark.parametrize(
    ("size", "gap", "width", "clearance", "hole", "shaft", "screw", "torque", "wear"),
    [
        (14, 13, 10, 1.5, 10, 7, "M4", 1.5, 2),
        (24, 18, 14, 2, 27, 20, "M5", 2, 3),
        (42, 26, 20, 3, 46, 36, "M8", 10, 4),
        (65, 35, 26, 4.5, 68, 55, "M10", 17, 5),
        (90, 45, 34, 5.5, 100, 80, "M12", 40, 8),
        (125, 60, 46, 7, 147, 120, "M16", 80, 10),
        (180, 85, 64, 10.5, 220, 185, "M20", 140, 14),
    ],
)
def test_rotex(size, gap, width, clearance, hole, shaft, screw, torque, wear):
    found = service(f"ROTEX {size}")
    names = ("gap_mm", "element_clearance_mm", "shaft_in_element_mm", "set_screw_torque_nm", "wear_backlash_mm")
    assert [found.figures[name] for name in names] == [gap, clearance, shaft, torque, wear]
    assert f"винт {screw}:" in texts(found)
    (spider,) = found.spares
    assert spider.count == 1 and f"ширина {width} мм, отверстие {hole} мм" in spider.text


@pytest.mark.parametrize(("size", "gap_mm", "screw"), [(28, 3, "M5"), (48, 5, "M8"), (75, 5, "M10"), (100, 6, "M12")])
def test_poly_norm_has_a_gap_and_a_screw_and_no_wear_limit(size, gap_mm, screw):
    found = service(f"POLY-NORM {size} AR")
    assert found.figures["gap_mm"] == gap_mm and f"винт {screw}" in texts(found)
    assert "wear_backlash_mm" not in found.figures
    assert any(each.startswith("Предела износа") for each in found.not_held)


@pytest.mark.parametrize(("size", "screw", "torque_nm"), [(24, "M5", 2), (42, "M8", 10), (65, "M10", 17)])
def test_bowex_screws(size, screw, torque_nm):
    assert f"{screw}: затяжка {torque_nm} Н·м" in texts(service(f"BoWex M-{size}", "tightening"))


def test_spider_colours_come_with_their_hardness_and_torque():
    said = texts(service("ROTEX 42", "spares"))
    assert "жёлтый — полиуретан 92 ShA, 265 Н·м" in said and "красный — полиуретан 98 ShA, 450 Н·м" in said


def test_muvp_wears_its_bushes_and_pins():
    bush, pin = service("МУВП 250-40-1").spares
    assert (bush.count, pin.count) == (6, 6) and "Ø14 мм, резьба M10" in pin.text


def test_each_bore_has_its_key():
    said = texts(service("ROTEX 38 Ø42 Ø38", "fit"))
    assert "42 мм шпонка 12×8, паз в ступице шириной 12 мм и глубиной 3,3" in said and "38 мм шпонка 10×8" in said
    assert "H7" in said and "JS9" in said and "P9" in said


def test_only_a_greased_type_is_greased():
    assert service("GEAREX FA 20", "grease").figures == {"grease_dm3": 0.08}
    assert service("GEAREX FA 20", "grease").not_held[0].startswith("Марки смазки")
    assert "без смазки" in texts(service("ROTEX 42", "grease"))


@pytest.mark.parametrize(
    ("code", "topic", "measure", "verdict"),
    [
        ("ROTEX 55", "wear", {"backlash_mm": 4.9}, "меньше предельного"),
        ("ROTEX 55", "wear", {"backlash_mm": 5}, "пора менять"),
        ("ROTEX 42", "gap", {"gap_mm": 29}, "на 3 мм больше"),
        ("ROTEX 42", "gap", {"gap_mm": 24.5}, "на 1,5 мм меньше"),
        ("ROTEX 42", "gap", {"gap_mm": 26}, "равен"),
        ("МУВП 250", "bores", {"bore_mm": 45}, "не больше"),
        ("МУВП 250", "bores", {"bore_mm": 48}, "нельзя"),
        ("МУВП 710", "speed", {"speed_rpm": 3000}, "не выше"),
        ("МУВП 710", "speed", {"speed_rpm": 3600}, "нельзя"),
        ("ROTEX 42", "temperature", {"temperature_c": 100}, "выше наибольшей"),
        ("ROTEX 42", "temperature", {"temperature_c": -45}, "ниже наименьшей"),
        ("ROTEX 42", "temperature", {"temperature_c": 50}, "в пределах каталога"),
        # π · 0,255 m · n / 60, against 30 m/s.
        ("REVOLEX KX-D 75", "balancing", {"speed_rpm": 985}, "13,2 м/с: балансировка не требуется"),
        ("REVOLEX KX-D 75", "balancing", {"speed_rpm": 3000}, "40,1 м/с: балансировка нужна"),
    ],
)
def test_a_measure_gets_its_verdict_first(code, topic, measure, verdict):
    first = service(code, topic, **measure).sections[0].facts[0]
    assert first.id == "verdict" and verdict in first.text


@pytest.mark.parametrize(("topic", "measure"), [("wear", {"backlash_mm": 1}), ("temperature", {"temperature_c": -45})])
def test_no_limit_gives_no_verdict(topic, measure):
    (section,) = service("МУВП 250", topic, **measure).sections
    assert section.not_held and "verdict" not in [each.id for each in section.facts]


@pytest.mark.parametrize("family", catalog().families.values(), ids=lambda each: each.id)
def test_every_topic_gives_sourced_facts_or_says_what_is_lacking(family):
    name = item_name(family, family.items[len(family.items) // 2])
    for topic in ALL_TOPICS:
        (section,) = service(name, topic, speed_rpm=1000).sections
        assert section.facts or section.not_held, topic
        assert all(each.source and each.text for each in section.facts), topic


def test_bad_input_is_refused(error_of):
    assert error_of("service_data", code="ROTEX 43").field in ("code", "size")
    assert error_of("service_data", code="ROTEX 42", topic="price").field == "topic"
    assert error_of("service_data", code="ROTEX 42", backlash_mm=-1).field == "backlash_mm"


def test_a_rated_torque_is_a_power_at_a_speed():
    assert service("МУВП 710", "torque", speed_rpm=955).figures["power_kw"] == pytest.approx(71)

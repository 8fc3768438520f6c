import random

import pytest

from catalog_db import catalog
from tools.api.registry import call
from tools.base.errors import InputError
from tools.base.naming import item_name
from tools.codes.fields import CodeFields
from tools.rules.geometry import listed_spacers


def parse(code):
    return call("parse_order_code", {"code": code})


@pytest.mark.parametrize(
    ("code", "family", "variant", "size", "bores_mm", "more"),
    [
        ("GEAREX FA 10 Ø50 Ø50", "gearex", "FA", "10", (50, 50), {}),
        ("GEAREX FH 10 Ø50 Ø50 250", "gearex", "FH", "10", (50, 50), {"gap_mm": 250}),
        ("ROTEX 38 GJL 92 ShA 1a Ø45 1 Ø25", "rotex", "92ShA", "38", (45, 25), {}),
        ("POLY-NORM 38 AR Ø38 Ø30", "poly-norm", "AR", "38", (38, 30), {}),
        ("POLY-NORM 42 AZR 140 Ø38 Ø42", "poly-norm", "AZR", "42", (38, 42), {"gap_mm": 140}),
        ("POLY PKD 28 Ø90 Ø80", "poly", "PKD", "28", (90, 80), {}),
        ("POLY PKA 28 140 Ø38 Ø40", "poly", "PKA", "28", (38, 40), {"gap_mm": 140}),
        ("REVOLEX KX-D 170 GJL Ø120 Ø150", "revolex", "KX-D", "170", (120, 150), {}),
        ("2AA971010016", "gsf", "standard", "1", (10, 16), {}),
        ("200965000020", "gtr", "S", "0", (0, 20), {}),
        ("GAS 2 92 ShA Ø38 Ø42", "gas", "92ShA", "2", (38, 42), {}),
        ("2QQ827028036", "gas-sg", "CCE", "1", (28, 36), {}),
        ("GTR-S 0 Ø14 Ø12 с зажимными ступицами", "gtr", "S", "0", (14, 12), {"hub_option": "clamp"}),
        ("МУВП 250-40-1 У3 ГОСТ 21424-93", "muvp", "1", "250", (40, 40), {}),
        ("МУВП 31,5-16-1 У3 ГОСТ 21424-93", "muvp", "1", "31.5", (16, 16), {}),
        (
            ("МУВП 250-32-1-40-4 Т2 ГОСТ 21424-93"),
            "muvp",
            "1",
            "250",
            (32, 40),
            {"design1": 1, "design2": 4, "climate": "Т2"},
        ),
        ("Муфта упругая со звездочкой 125-32-1 У3 ГОСТ 14084-93", "gost-star", "1", "125", (32, 32), {}),
        ("Муфта цепная 1000-1-50-1 У3 ГОСТ 20742-93", "gost-chain", "1", "1000", (50, 50), {}),
        (
            "Муфта цепная 1000-2-60-1-60×H7×1,5-4 У3 ГОСТ 20742-93",
            *("gost-chain", "2", "1000", (60, 60), {"design1": 1, "design2": 4, "module2_mm": 1.5}),
        ),
        ("Муфта зубчатая 1-2500-50-1 У3 ГОСТ 5006-94", "gost-gear", "1", "2500", (50, 50), {}),
        ("Муфта упругая с торообразной оболочкой 315-1-40-1 У3 ГОСТ 20884-93", "gost-tyre", "1", "315", (40, 40), {}),
    ],
)
def test_each_form_both_ways(code, family, variant, size, bores_mm, more):
    fields = {
        "family": family,
        "variant": variant,
        "size": size,
        "bore1_mm": bores_mm[0],
        "bore2_mm": bores_mm[1],
    } | more
    assert call("format_order_code", fields).order_code == code
    read = parse(code)
    assert read.order_code == code
    assert {name: getattr(read, name) for name in fields} == fields
    assert {"family", "size", "bore1_mm"} <= {part.field for part in read.parts}


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("Муфта упругая втулочно-пальцевая 250-40-1 УЗ ГОСТ 21424-93", "МУВП 250-40-1 У3 ГОСТ 21424-93"),
        ("MYBП 250 — 40 — 1 Y3", "МУВП 250-40-1 У3 ГОСТ 21424-93"),
        ("мувп250-32-I.1-40-II.2-ухл4 гост 21424-75", "МУВП 250-32-1-40-4 УХЛ4 ГОСТ 21424-93"),
        ("МУВП-7 Ду45", "МУВП 500-45-1 У3 ГОСТ 21424-93"),
        ("Муфта 1000–1–56–1 У3 ГОСТ 20742–96", "Муфта цепная 1000-1-56-1 У3 ГОСТ 20742-93"),
        ("Муфта со звездочкой 125-28 ГОСТ 14084-76", "Муфта упругая со звездочкой 125-28-1 У3 ГОСТ 14084-93"),
        ("400 - 40 ГОСТ 14084—76*", "Муфта упругая со звездочкой 400-40-1 У3 ГОСТ 14084-93"),
        ("Муфта 315-45 ГОСТ 20884-82", "Муфта упругая с торообразной оболочкой 315-1-45-1 У3 ГОСТ 20884-93"),
        ("Муфта 315-1-45-1 ГОСТ Р 50892-96", "Муфта упругая с торообразной оболочкой 315-1-45-1 У3 ГОСТ 20884-93"),
        ("Муфта 1-4000-50-1У2 ГОСТ 5006 – 83", "Муфта зубчатая 1-4000-50-1 У2 ГОСТ 5006-94"),
        ("GEAREX® FA 10 d1 Ø 50 d2 Ø 50", "GEAREX FA 10 Ø50 Ø50"),
        ("gearex fa10 ф50 ф50", "GEAREX FA 10 Ø50 Ø50"),
        ("Муфта зубчатая гирекс ФА 20 70х65", "GEAREX FA 20 Ø70 Ø65"),
        ("RОТЕХ 38 GG 92 Sh-A ступица 1a ⌀45 ступица 1 ⌀25", "ROTEX 38 GJL 92 ShA 1a Ø45 1 Ø25"),
        ("poly norm azr 42 140 38 42", "POLY-NORM 42 AZR 140 Ø38 Ø42"),
        ("GAS 2 (38/45) 98 ShA 38/42", "GAS 2 98 ShA Ø38 Ø42"),
        ("GAS/SG/CCE 1 98 ShA d28 d36", "2QQ827028036 98 ShA"),
        ("Муфта ROTEX 38 в сборе 38/30", "ROTEX 38 GJL 92 ShA 1 Ø38 1 Ø30"),
        ("ROTEX 38 St 95 ShA 1.0 Ø38 1.0 Ø30", "ROTEX 38 St 98 ShA 1 Ø38 1 Ø30"),
        ("ROTEX 90 92 80", "ROTEX 90 GJL 92 ShA 1 Ø92 1 Ø80"),
        ("POLY-NORM 48 AR TB1 1610 Ø30", "POLY-NORM 48 TB1 1610 Ø30 Ø30"),
        ("МУВП 1 000-50-1", "МУВП 1000-50-1 У3 ГОСТ 21424-93"),
        ("Муфта МУВП-5 (125 Нм) d=28/25", "МУВП 125-28-1-25-1 У3 ГОСТ 21424-93"),
        ("Муфта со звездочкой 125-32-1-2 У3", "Муфта упругая со звездочкой 125-32-1-32-2 У3 ГОСТ 14084-93"),
        ("Муфта цепная 1000-1-8x52x60-3 У3", "Муфта цепная 1000-1-60-3 У3 ГОСТ 20742-93"),
        ("2QQ827.028036", "2QQ827028036"),
        ("2АА971 010 016", "2AA971010016"),
        ("ГЕС 00 Ø10 Ø12", "200650010012"),
    ],
)
def test_codes_as_people_type_them(typed, clean):
    assert parse(typed).order_code == clean


@pytest.mark.parametrize(
    ("typed", "family", "variant", "size"),
    [
        ("МУВП-5", "muvp", "1", "125"),
        ("МУВП №2", "muvp", "1", "16"),
        ("МУВП-250", "muvp", "1", "250"),
        ("ROTEX 28/38 92SH A", "rotex", "92ShA", "28"),
        ("Rotex 38 PUR 92 Sh-A", "rotex", "92ShA", "38"),
        ("ROTEX 42 GGG Shore 98A", "rotex", "98ShA", "42"),
        ("ROTEX GR 28", "rotex", "92ShA", "28"),
        ("ROTEX 100-98", "rotex", "98ShA", "100"),
        ("ROTEX 65 64", "rotex", "64ShD", "65"),
        ("ROTEX 38 92А", "rotex", "92ShA", "38"),
        ("ROTEX 28 красная", "rotex", "98ShA", "28"),
        ("GAS 38/45 98 ShA", "gas", "98ShA", "2"),
        ("GD 38", "gd", "standard", "6"),
        ("GTR-D10", "gtr", "D", "10"),
    ],
)
def test_a_code_without_bores_names_what_is_missing(typed, family, variant, size):
    read = parse(typed)
    assert (read.family, read.variant, read.size, read.order_code) == (family, variant, size, None)
    assert read.missing == ["bore1_mm", "bore2_mm"]


def test_whatever_is_filled_in_or_doubted_is_remarked():
    assert "20742-96" in parse("Муфта 1000-1-56-1 У3 ГОСТ 20742-96").remarks[0]
    assert [remark.split()[0] for remark in parse("МУВП 250-40").remarks] == ["Исполнение", "Климатическое"]
    assert "высокопрочного чугуна" in parse("ROTEX 42 GGG Shore 98A").remarks[0]
    assert parse("МУВП 250-40-1 У3 ГОСТ 21424-93").remarks == []


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("МУВП-40", "диаметр вала?"),
        ("МУВП-7 Ду50", "МУВП 710-50-1 У3"),
        ("МЗ-17 ГОСТ 5006-55", "есть только № 1–15"),
        ("МЗП-3", "в каталоге нет"),
        ("Муфта 160-32 ГОСТ 20720-81", "ГОСТ 20720 в каталоге нет"),
        ("МУВП 250-40-1 ГОСТ 20742-93", "другой муфте"),
        ("МУВП 300-40-1", "Ближайшие: 250 и 500"),
        ("МУВП 250-41-1", "МУВП 250-42-1 У3"),
        ("GEAREX FA 15 Ø70 Ø65", "наибольшего отверстия 64 мм. Ближайший существующий код: GEAREX FA 20 Ø70 Ø65"),
        ("GEAREX FA 80 Ø200 Ø200", "есть в исполнениях: DA"),
        ("GEAREX FA 10 Ø50 Ø50 250", "нет вставки"),
        ("POLY-NORM 42 AZR 130 Ø38 Ø42", "100, 120, 140"),
        ("POLY PKZ 8 Ø28 Ø20", "POLY PKZ 8 Ø20 Ø28"),
        ("ROTEX 38 GJL 92 ShA 1 Ø45 1 Ø25", "от 12 до 40"),
        ("1000-1-50-1-3 FOCT 20742-93", "лишнее число"),
        ("МУВП-5 (250 Нм)", "Какой верен?"),
        ("МУВП 250-40-1 У9", "«У»"),
        ("2AA971000000", "черновым"),
        ("200999010010", "Артикула"),
        ("подшипник 6205", "нет ни известной серии"),
    ],
)
def test_a_code_that_cannot_exist_is_refused_with_the_cause(error_of, typed, words):
    error = error_of("parse_order_code", code=typed)
    assert error.field == "code"
    assert words in error.message


def test_format_names_the_bad_field(error_of):
    gearex = {"family": "gearex", "size": 10, "bore1_mm": 50}
    assert error_of("format_order_code", **gearex, bore2_mm=51).field == "bore2_mm"
    assert error_of("format_order_code", **gearex, variant="FH").missing == ("gap_mm",)
    assert error_of("format_order_code", **gearex, design1=2).field == "design1"
    assert error_of("format_order_code", family="muvp", size=250, bore1_mm=40, climate="Ж9").field == "climate"
    assert error_of("format_order_code", family="gearex", size=10).field == "bore1_mm"


def test_format_puts_bores_in_the_hubs_order_and_writes_pilot_bores():
    swapped = call("format_order_code", {"family": "poly", "size": 8, "bore1_mm": 28, "bore2_mm": 20})
    assert swapped.order_code == "POLY PKZ 8 Ø20 Ø28"
    assert any("переставлены" in remark for remark in swapped.remarks)
    assert call("format_order_code", {"family": "gd", "size": 1}).order_code == "200911000000"
    assert call("format_order_code", {"family": "gd", "size": 1, "bore1_mm": 12.7}).order_code == "GD 1 Ø12,7 Ø12,7"


def random_fields(rng, family, coupling):
    item = coupling.item
    fields = {"family": family.id, "variant": item.variant.id, "size": item.size}
    fields["hub_option"] = coupling.option and coupling.option.id
    for place in (1, 2):
        own = [hub for hub in coupling.hubs if hub.side in (0, place)]
        hub = rng.choice([each for each in own if place == 2 or item.variant.design in (None, each.design)])
        smallest_mm = max(hub.min_bore_mm, 5)
        bore_mm = rng.choice(hub.bores_mm or (hub.max_bore_mm, smallest_mm, min(smallest_mm + 0.5, hub.max_bore_mm)))
        fields |= {f"bore{place}_mm": bore_mm, f"design{place}": hub.design}
        if "{hub1}" in (item.variant.template or family.code):
            fields[f"hub{place}"] = hub.name
        if family.id == "gost-chain" and hub.design == 4:
            fields[f"module{place}_mm"] = rng.choice((1.5, 2))
    if family.designs:
        fields["climate"] = rng.choice(("У3", "Т2", "УХЛ4", "О1"))
    elif item.variant.spacer == "listed":
        fields["gap_mm"] = rng.choice(list(listed_spacers(coupling)))
    elif item.variant.spacer == "custom" or (item.variant.spacer == "optional" and rng.random() < 0.3):
        fields["gap_mm"] = rng.choice((500, 750.5))
    return fields


def test_every_code_that_can_be_written_reads_back():
    rng = random.Random(4)
    for family in catalog().families.values():
        for coupling in family.couplings * 2:
            fields = random_fields(rng, family, coupling)
            written = call("format_order_code", fields)
            expected = {name: value for name, value in fields.items() if value is not None}
            if fields["hub_option"] == "mixed":
                # Only the hubs' names tell this option, and two of a kind are another one.
                del expected["hub_option"]
            for code in filter(None, (written.order_code, written.designation, written.order_code.lower())):
                read = parse(code)
                assert read.order_code == written.order_code
                assert {name: getattr(read, name) for name in expected} == expected, code
            again = {name: getattr(read, name) for name in CodeFields.model_fields}
            assert call("format_order_code", again).order_code == written.order_code


def test_arbitrary_text_is_read_or_refused():
    rng = random.Random(6)
    pieces = (
        *(
            "МУВП",
            "ROTEX",
            "GTR",
            "GEAREX",
            "POLY",
            "GAS",
            "МЗ",
            "цепная",
            "ГОСТ 20884",
            ("ГОСТ 5006-94"),
            "GRI",
            "200965",
        ),
        *(
            "250",
            "38",
            "1",
            "2",
            "4",
            "0",
            "00",
            "31,5",
            "1a",
            "99999999999999999999",
            "1.1",
            "/",
            "38/",
            "Ø",
            "Ø40",
            "Ø0",
        ),
        *(
            "№",
            "№3",
            "-",
            " ",
            " ",
            "У3",
            ("92 ShA"),
            "AZR",
            "FH",
            "D",
            "×H7×2",
            "DBSE 0",
            "L",
            "²",
            "٣",
            "\x00",
            "(",
            "м5",
        ),
    )
    outcomes = set()
    for _ in range(4000):
        try:
            outcomes.add(type(parse(rng.choice(("", " ", "-")).join(rng.choices(pieces, k=rng.randint(1, 6))))))
        except InputError as error:
            outcomes.add(error.field)
    assert len(outcomes) == 2 and "code" in outcomes


def test_every_name_that_the_product_gives_a_size_reads_back():
    for family in catalog().families.values():
        for item in family.items:
            read = parse(item_name(family, item))
            assert (read.family, read.size) == (family.id, item.size)
            assert item.variant.design or read.variant == item.variant.id

"""A code means the same in a sentence as it does alone."""

import random

import pytest

from assistant import chat
from assistant.reader import read
from catalog_db import catalog
from tests.tools.test_order_codes import random_fields
from tools.api.registry import call
from tools.base.errors import InputError
from tools.codes.finding import find_codes
from tools.codes.reading import read_order

DRIVE = {"power_kw": 12, "speed_rpm": 2900}
ASKINGS = (
    "выдержит ли {} при 12 кВт, 2900 об/мин?",
    "стоит {}, 12 кВт 2900 об/мин, потянет?",
    "12 кВт, 2900 об/мин. Проверь {}",
    "проверь {} 12 кВт 2900 об/мин",
)


def checks(output):
    return output["name"], [(each["id"], each["verdict"], each["text"]) for each in output["checks"]]


def test_a_clamp_in_the_code_is_checked():
    said = chat.answer("выдержит ли GTR-S 2 Ø20 Ø20 с зажимными ступицами при 12 кВт, 2900 об/мин?")
    assert said.calls[0].output["verdict"] == "fail"
    assert "102,7" in said.reply and "46 Н·м" in said.reply


@pytest.mark.parametrize("family", catalog().families.values(), ids=lambda each: each.id)
def test_every_written_code_gets_the_tools_checks(family):
    rng = random.Random(family.id)
    by_make = {}
    for coupling in family.couplings:
        by_make.setdefault((coupling.item.variant.id, coupling.option and coupling.option.id), []).append(coupling)
    for couplings in by_make.values():
        codes = []
        for coupling in couplings:
            written = call("format_order_code", random_fields(rng, family, coupling))
            codes += filter(None, (written.order_code, written.designation))
        for code in codes:
            reading = read(rng.choice(ASKINGS).format(code))
            assert reading.drive == DRIVE, code
            found = [call("parse_order_code", {"code": each}) for each in (code, reading.codes[0].text)]
            assert found[0] == found[1], code
        for code in rng.sample(codes, min(len(codes), 2)):
            said = chat.answer(rng.choice(ASKINGS).format(code))
            wanted = call("check_coupling", DRIVE | {"code": code}).model_dump()
            assert checks(said.calls[0].output) == checks(wanted), code


@pytest.mark.parametrize(
    ("typed", "fields"),
    [
        ("Муфта упругая втулочно-пальцевая 250-40-1 УЗ ГОСТ 21424-93", {"family": "muvp", "climate": "У3"}),
        ("Муфта 1000–1–56–1 У3 ГОСТ 20742–96", {"family": "gost-chain", "bore1_mm": 56}),
        ("Муфта со звездочкой 125-28 ГОСТ 14084-76", {"family": "gost-star", "size": "125", "bore1_mm": 28}),
        ("400 - 40 ГОСТ 14084—76*", {"family": "gost-star", "size": "400", "bore1_mm": 40}),
        ("Муфта 315-45 ГОСТ 20884-82", {"family": "gost-tyre", "size": "315", "bore1_mm": 45}),
        ("МУВП-5", {"size": "125"}),
        ("МУВП №2", {"size": "16"}),
        ("МУВП-7 Ду40", {"size": "500", "bore1_mm": 40}),
        ("МУВП-7 500 Н·м", {"size": "500", "bore1_mm": None}),
        ("МУВП-250", {"size": "250"}),
        ("ROTEX 28/38 92SH A", {"size": "28", "variant": "92ShA"}),
        ("Rotex 38 PUR 92 Sh-A", {"size": "38", "variant": "92ShA"}),
        ("ROTEX 42 GGG Shore 98A", {"size": "42", "variant": "98ShA"}),
        ("ROTEX GR 28", {"family": "rotex", "size": "28"}),
        ("Муфта 1-4000-50-1У2 ГОСТ 5006 – 83", {"family": "gost-gear", "size": "4000", "climate": "У2"}),
        ("GEAREX® FA 10 d1 Ø 50 d2 Ø 50", {"order_code": "GEAREX FA 10 Ø50 Ø50"}),
        ("gearex fa10 ф50 ф50", {"order_code": "GEAREX FA 10 Ø50 Ø50"}),
        ("2QQ827.028036", {"family": "gas-sg", "size": "1", "bore1_mm": 28, "bore2_mm": 36}),
        ("ROTEX 38 с красной звёздочкой и стальными ступицами", {"variant": "98ShA", "hub_option": "St"}),
        ("ротекса 38, ступицы из стали", {"hub_option": "St"}),
        ("GTR-S 2 Ø20 Ø20, ступицы зажимные", {"hub_option": "clamp", "bore2_mm": 20}),
        ("зажимная 200965014012", {"hub_option": "clamp", "bore2_mm": 12}),
        ("200965014012 с зажимными ступицами", {"hub_option": "clamp"}),
        ("двухрядная цепная муфта 1000-50", {"variant": "2", "bore1_mm": 50}),
        ("МУВП 250-40, исполнение 2, для тропиков", {"design1": 2, "climate": "Т3"}),
    ],
)
def test_codes_as_people_type_them(typed, fields):
    for message in (typed, f"что значит {typed}?"):
        said = chat.answer(message)
        assert said.calls[0].tool == "parse_order_code"
        assert {name: said.calls[0].output[name] for name in fields} == fields
        assert not said.drive


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("МУВП №2 с тормозным шкивом", "своя нумерация"),
        ("МУВП-40", "диаметр вала?"),
        ("МЗ-3 ГОСТ 5006-55", "5006-55"),
        ("М34 Н70", "5006-55"),
        ("Муфта 160-32 ГОСТ 20720-81", "ГОСТ 20720-81» в каталоге нет"),
        ("выдержит ли ROTEX 38 AFN 100 Нм?", "ROTEX AFN"),
        ("выдержит ли ROTEX 38 усиленная 100 Нм?", "«усиленная»"),
        ("выдержит ли нержавеющая ROTEX 38 100 Нм?", "«нержавеющая»"),
        ("выдержит ли 200965014012 с кожухом 10 Нм?", "«с кожухом»"),
        ("выдержит ли 200965014012 XL 10 Нм?", "«xl»"),
        ("выдержит ли МУВП 250 с зажимными ступицами 100 Нм?", "Не учтено: зажимные ступицы"),
    ],
)
def test_nothing_beside_a_code_is_passed_over(typed, words):
    assert words in chat.answer(typed).reply


def test_a_make_named_later_changes_the_code_in_hand():
    first = chat.answer("выдержит ли GTR-S 2 Ø20 Ø20 при 12 кВт, 2900 об/мин?")
    second = chat.answer("а с зажимными ступицами?", first.state)
    assert [each.calls[0].output["verdict"] for each in (first, second)] == ["pass", "fail"]


def test_a_mention_has_its_span_and_its_reading():
    text = "На складе GEAREX FH 10 Ø50 Ø50 250, рядом муфта."
    (mention,) = find_codes(text)
    assert text[slice(*mention.span)] == "GEAREX FH 10 Ø50 Ø50 250"
    assert (mention.family.id, read_order(mention.text).gap_mm) == ("gearex", 250)


@pytest.mark.parametrize("word", ["усиленная", "Ø25", "ROTEX"])
def test_the_tool_refuses_what_contradicts_an_article(word):
    with pytest.raises(InputError, match=r"(?i)артикул"):
        call("parse_order_code", {"code": f"200965014012 {word}"})

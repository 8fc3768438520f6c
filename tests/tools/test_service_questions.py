"""Expected words and figures are those of KTR's, ComInTec's and SATI's catalogs, KTR-N 45510 and the textbook."""

import pytest

from catalog_db import catalog, reference
from tools.api.registry import call
from tools.base.kinds import kinds
from tools.base.naming import item_name
from tools.base.steps import OWN_RULE
from tools.explain.overview import OVERVIEWS
from tools.explain.practice import PRACTICES
from tools.explain.service import TOPICS


def name_of(family, variant=None):
    family = catalog().families[family]
    return item_name(family, next(each for each in family.items if variant in (None, each.variant.id)))


def asked(code, topic, **measures):
    (section,) = call("service_data", {"code": code, "topic": topic, **measures}).sections
    return section


def lines(section):
    facts = [each.text for each in section.facts]
    return facts + section.not_held if section.answered else section.not_held + facts


@pytest.mark.parametrize("family", catalog().families.values(), ids=lambda each: each.id)
def test_every_variant_gets_a_short_answer_or_one_sentence_on_what_is_lacking(family):
    for item in {each.variant.id: each for each in family.items}.values():
        for topic in (*PRACTICES, *OVERVIEWS):
            section = asked(item_name(family, item), topic)
            assert 1 <= len(lines(section)) <= 4, topic
            assert section.facts if section.answered else len(section.not_held) == 1, topic
            assert all(each.source for each in section.facts), topic


@pytest.mark.parametrize("kind", kinds())
def test_every_kind_is_described(kind):
    rows = [row.cells for row in reference("kind_advice") if kind in row.cells["kinds"]]
    assert sorted(row["topic"] for row in rows if row["topic"] != "insulation") == [
        "class",
        "cons",
        "principle",
        "pros",
    ]
    (text,) = (row["text"] for row in rows if row["topic"] == "class")
    expected = dict.fromkeys(("gear", "sleeve", "chain", "disc", "bellows"), "компенсирующая") | {"rigid": "жёсткая"}
    assert f"{expected.get(kind, 'упругая')} муфта" in text


@pytest.mark.parametrize(
    ("family", "variant", "topic", "words", "source"),
    [
        ("gec", None, "locking", "резьбовой фиксатор", "ComInTec"),
        ("gtr", None, "locking", "10.9 с самоконтрящимися", "ComInTec"),
        ("gd", None, "first_start", "свободно ходит", "ComInTec"),
        ("gas-sg", None, "insulation", "изолирует", "ComInTec"),
        ("gf", None, "noise", "бесшумным", "ComInTec"),
        ("gsf", None, "partial", "вся муфта", "ComInTec"),
        ("gas", None, "maker", "Италия", "ComInTec"),
        ("poly", "PKZ", "orientation", "2Z", "KTR"),
        ("poly", "PKD", "orientation", "деталь 1", "KTR"),
        ("poly-norm", "ADR", "element_swap", "не снимая", "KTR"),
        ("poly-norm", "AR", "element_swap", "только для исполнений ADR и AZR", "KTR"),
        ("poly-norm", "TB1", "axial_fixing", "Taper", "KTR"),
        ("rotex", "92ShA", "medium", "масла, озона", "KTR"),
        ("rotex-gs", None, "inspection", "3000 ч или 6 месяцев", "45510"),
        ("muvp", None, "material", "СЧ20", "Акулов"),
        ("muvp", None, "principle", "конических отверстиях", "Акулов"),
        ("gost-chain", None, "material", "45Л", "Акулов"),
        ("gost-chain", None, "grease", "масле", "Акулов"),
        ("gost-gear", None, "insulation", "не изолирует", OWN_RULE),
        ("gost-star", None, "stiffness", "гасит", OWN_RULE),
    ],
)
def test_the_first_line_answers(family, variant, topic, words, source):
    section = asked(name_of(family, variant), topic)
    assert section.answered and words in section.facts[0].text and source in section.facts[0].source


@pytest.mark.parametrize(
    ("code", "topic", "lacking", "nearest"),
    [
        ("ROTEX 42", "locking", "стопорить", "M8: затяжка 10 Н·м"),
        ("ROTEX 42", "heating", "греть", "H7"),
        ("ROTEX 42", "first_start", "первом пуске", "26 мм"),
        ("ROTEX 42", "life", "Срока службы", "4 мм"),
        ("ROTEX 42", "inspection", "осматривать", "4 мм"),
        ("МУВП 250", "aligning_how", "линейкой", "0,06 мм"),
        ("МУВП 250", "partial", "не комплектом", "6 шт."),
        ("МУВП 250", "medium", "маслу", "СЧ20"),
    ],
)
def test_what_is_lacking_comes_before_the_nearest_figure(code, topic, lacking, nearest):
    first, *others = lines(asked(code, topic))
    assert lacking in first and nearest in " ".join(others)


def test_our_own_ranking_is_no_makers_claim():
    assert not asked(name_of("hrc"), "inspection").facts
    assert "не требует обслуживания" in lines(asked(name_of("poly-norm"), "inspection"))[-1]


def test_a_clamp_and_a_keyed_hub_are_held_differently():
    clamp, keyed, *_ = lines(asked("ROTEX GS 24 98 ShA-GS 2.5 - Ø24 1.0 - Ø20", "axial_fixing"))
    assert "трение" in clamp and "винт M5" in keyed


@pytest.mark.parametrize(("size", "limit_mm"), [(7, 0.5), (12, 0.6), (14, 1.25), (24, 1), (48, 2.25), (90, 3.25)])
def test_rotex_gs_wear_limit(size, limit_mm):
    verdict, limit, proviso = asked(f"ROTEX GS {size}", "wear", backlash_mm=limit_mm).facts
    assert "пора менять" in verdict.text and limit.value == limit_mm and "допустим" in proviso.text


@pytest.mark.parametrize(("size", "width", "hole"), [(70, "18", 31), (130, "36", 50), (280, "74,5", 119)])
def test_hrc_spider(size, width, hole):
    assert f"ширина {width} мм, отверстие {hole} мм" in lines(asked(f"HRC {size}", "spares"))[0]


def test_bolts_and_letters():
    assert lines(asked("GEAREX FA 15", "parts"))[:3] == [
        "Число болтов: 8.",
        "Болты: M8.",
        "Класс прочности болтов: 10.9.",
    ]
    assert [each.value for each in asked("Муфта фланцевая 16", "parts").facts] == [9, 55]
    assert lines(asked("МУВП 250-40-1", "dimensions")) == ["Наружный диаметр D: 140 мм.", "Длина L: 225 мм."]


def test_a_wide_topic_does_not_deny_what_a_narrow_one_holds():
    assert "какой стороной" in asked("ROTEX 42", "mounting").not_held[0]
    assert "какой стороной" not in asked(name_of("poly"), "mounting").not_held[0]
    assert "осмотр" not in " ".join(asked("ROTEX GS 24", "wear").not_held)


def test_no_topic_gives_the_wide_ones_only():
    assert tuple(each.topic for each in call("service_data", {"code": "ROTEX 42"}).sections) == TOPICS


def test_a_doubtful_torque_is_quoted_with_its_doubt():
    assert "сомнительна" in lines(asked(name_of("gsf"), "locking"))[1]

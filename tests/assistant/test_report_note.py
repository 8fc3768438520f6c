import io
import re
import shutil
import subprocess
import zipfile
from datetime import date
from html.parser import HTMLParser
from xml.etree import ElementTree

import docx
import pytest

from assistant.report.blocks import Figure, Formula, Heading, Paragraph, Table
from assistant.report.findings import gather
from assistant.report.from_text import read_query
from assistant.report.note import make_note
from assistant.report.query import NoteQuery
from assistant.report.sections import CONFIRM, compose
from catalog_db import catalog
from tools.api.registry import call
from tools.base.errors import InputError
from tools.base.versions import versions

CONVEYOR = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 42, "shaft2_mm": 40}
MUVP = CONVEYOR | {"family": "muvp", "radial_mm": 0.1, "angular_deg": 0.3}
MARKUP = '<script>a()</script> #panic("x") $x_1$ *b* @ref &amp; {{7*7}} T_N'
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def blocks(fields):
    query = NoteQuery.parse(fields)
    return compose(query, gather(query), (), date(2030, 1, 2)).blocks


def plain(spans):
    return "".join(span.text for span in spans).replace("\xa0", " ")


def paragraphs(fields):
    return [f"{each.marker} {plain(each.text)}".strip() for each in blocks(fields) if isinstance(each, Paragraph)]


def table(fields, title):
    found = next(each for each in blocks(fields) if isinstance(each, Table) and title in each.caption)
    return [[plain(cell.text) for cell in row] for row in found.rows]


def content(fields, kind):
    return make_note(NoteQuery.parse(fields | {"format": kind})).content


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(markup.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes |= {name for name, _ in attrs}

    def handle_data(self, data):
        self.text += data


def word_xml(data):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml"))


def text_of(fields, kind):
    """With no spaces, since each format breaks its lines in its own way."""
    data = content(fields, kind)
    if kind == "pdf":
        if not shutil.which("pdftotext"):
            pytest.skip("pdftotext (poppler-utils) is not installed")
        text = subprocess.run(
            ["pdftotext", "-raw", "-", "-"], input=data, capture_output=True, check=True
        ).stdout.decode()
    else:
        text = Page(data).text if kind == "html" else "".join(word_xml(data).itertext())
    return squeezed(text)


def squeezed(text):
    return re.sub(r"[\s\xad\u200b-]", "", text)


def test_the_parts_of_a_note_and_their_numbers():
    found = blocks(MUVP)
    assert [each.text for each in found if isinstance(each, Heading)] == [
        "1 Исходные данные",
        "2 Расчётная нагрузка",
        "3 Выбор муфты",
        "4 Проверка муфты",
        "5 Расчёт деталей муфты и соединения с валами",
        "6 Другие варианты",
        "7 Заключение",
        "Список использованных источников",
    ]
    numbers = [each.number for each in found if isinstance(each, Formula)]
    assert numbers == list(range(1, len(numbers) + 1))
    assert [each.caption for each in found if isinstance(each, Figure)] == [
        "Рисунок 1 – МУВП 250",
        "Рисунок 2 – Смещения валов",
    ]
    said = paragraphs(MUVP)
    assert {CONFIRM, "где P = 15 кВт – мощность;", "– Температура +20 °C."} <= set(said)
    assert "mufta {product}, версия каталога {catalog}, 02.01.2030".format_map(versions()) in said[-1]


def test_the_table_of_checks():
    # 1,2 · 9550 · 15 / 970 = 177,2 N·m, against the standard's 250.
    assert table(MUVP, "Проверки муфты")[0] == [
        "Расчётный момент [1, табл. П5]",
        "177,2 Н·м",
        "250 Н·м",
        "70,9 %",
        "проходит",
    ]


@pytest.mark.parametrize("family", catalog().families)
def test_every_family_gets_a_note_with_all_its_steps_and_checks(family):
    drives = CONVEYOR, {"torque_nm": 0.5, "speed_rpm": 900, "shaft1_mm": 10}
    drive, candidate = next(
        (drive, each) for drive in drives for each in call("select_coupling", drive | {"families": [family]}).candidates
    )
    found = blocks(drive | {"family": family})
    steps = candidate.steps + candidate.design_steps
    assert sum(isinstance(each, Formula) for each in found) == sum(bool(step.substitution) for step in steps)
    checks = [each for each in found if isinstance(each, Table) and "Проверки" in each.caption]
    assert sum(len(each.rows) for each in checks) == len(candidate.checks)

    said = [each for each in found if isinstance(each, Paragraph)]
    cells = [cell for each in found if isinstance(each, Table) for row in each.rows for cell in row]
    text = " ".join(plain(each.text) for each in (*said, *cells))
    assert candidate.order_code in text and "None" not in text and "_" not in text
    cited = {int(number) for number in re.findall(r"\[(\d+)[,\]]", text)}
    assert cited == {int(each.marker[:-1]) for each in said if each.marker.endswith(".")}
    assert content(drive | {"family": family}, "pdf").startswith(b"%PDF")


@pytest.mark.parametrize("kind", ["pdf", "docx", "html"])
def test_each_format_holds_the_figures_and_keeps_users_text_as_text(kind):
    fields = MUVP | {"request": f"{MARKUP}\x00\x1b\u202e\uffff", "project": "<b>Цех</b> & #1", "author": "</w:t>Ли"}
    text = text_of(fields, kind)
    # T, T_р, the bushes' 2000 · 177,2 / (6 · 105 · 14 · 28), and the force 50 · √T.
    figures = "147,7Н·м", "177,2Н·м", "1,44МПа", "607,6Н"
    for expected in (MARKUP, "<b>Цех</b> & #1", "</w:t>Ли", "МУВП 250-42-1-40-1 У3 ГОСТ 21424-93", CONFIRM, *figures):
        assert squeezed(expected) in text


def test_html_needs_nothing_from_outside():
    data = content(MUVP | {"request": MARKUP}, "html")
    page = Page(data)
    assert {"math", "mfrac", "svg"} <= page.tags
    assert not page.tags & {"script", "link", "img", "iframe"} and not page.attributes & {"src", "href"}
    assert b"url(" not in data and b"@import" not in data


def test_word_gets_real_equations_on_a4():
    data = content(MUVP, "docx")
    word, body = docx.Document(io.BytesIO(data)), word_xml(data)
    assert (round(word.sections[0].page_width.mm), round(word.sections[0].page_height.mm)) == (210, 297)
    assert len(word.inline_shapes) == 2
    equations = list(body.iter(f"{MATH}oMath"))
    assert len(equations) == sum(len(each.lines) for each in blocks(MUVP) if isinstance(each, Formula))
    fraction = equations[0].findall(f"{MATH}f")[1]
    assert ["".join(part.itertext()) for part in fraction] == ["9550⋅15", "970"]
    assert {each.get(f"{WORD}val") for each in body.iter(f"{WORD}pStyle")} <= {each.style_id for each in word.styles}


def test_with_no_family_the_note_is_about_the_best_candidate():
    best, second, *_ = call("select_coupling", CONVEYOR).candidates
    assert make_note(NoteQuery.parse(CONVEYOR | {"format": "html"})).subject == best.order_code
    found = gather(NoteQuery.parse(CONVEYOR | {"excluded": [best.family]}))
    assert found.coupling.order_code == second.order_code
    assert not {best.family, second.family} & {each.family for each in found.alternatives}


def test_a_failed_coupling_is_never_offered_for_order():
    found = blocks(CONVEYOR | {"code": "МУВП 125-30-1"})
    said = [(each.role, plain(each.text)) for each in found if isinstance(each, Paragraph)]
    assert ("subtitle", "Муфта для этого привода не пригодна") in said
    assert [text for role, text in said if role == "code"] == [
        "Муфта упругая втулочно-пальцевая 250-42-1-40-1 У3 ГОСТ 21424-93"
    ]


def test_the_alternatives_to_a_checked_coupling_fit_the_motors_shaft():
    found = gather(NoteQuery.parse({"motor": "АИР180М4", "code": "ROTEX 38 98ShA Ø38 Ø35"}))
    assert found.alternatives
    assert all(55 in [hub.shaft_mm for hub in each.hubs] for each in found.alternatives)


def test_without_shafts_the_note_says_what_the_code_needs():
    said = paragraphs({"torque_nm": 200, "speed_rpm": 900, "family": "rotex"})
    assert any("нужно знать диаметры валов" in each for each in said)


def test_an_unknown_at_the_other_end_of_a_range_is_no_pass():
    fields = CONVEYOR | {"family": "gost-tyre", "other_end": CONVEYOR | {"temperature_c": -30}, "temperature_c": 30}
    assert gather(NoteQuery.parse(fields)).verdict == "unknown"
    assert [row[-1] for row in table(fields, "Проверки муфты") if row[0].startswith("Температура")] == ["нет данных"]
    found = gather(NoteQuery.parse(fields))
    muvp = next(each for each in found.alternatives if each.family == "muvp")
    assert "unknown" in {check.verdict for check in muvp.checks}
    # GF is rated down to −25 °C.
    assert "gf" not in {each.family for each in found.alternatives}


def test_a_checked_coupling_fails_if_it_fails_at_either_end():
    fields = CONVEYOR | {"code": "GF X 3 Ø42 Ø40", "other_end": CONVEYOR | {"temperature_c": -30}}
    assert gather(NoteQuery.parse(fields)).verdict == "fail"
    assert ["Наименьшая температура", "−30 °C", "задано"] in table(fields, "Исходные")


def test_the_special_muvp_comes_when_asked_for():
    assert "Специальная" not in " ".join(paragraphs(MUVP))
    # ⌊2,8 · 140 / d_0⌋ pins, with bushes 27 or 28 mm across.
    assert any("Число пальцев zс = 14" in each for each in paragraphs(MUVP | {"pin_circle_mm": 140}))


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        (CONVEYOR | {"family": "gfi"}, "family", "Подходящей муфты нет"),
        (
            CONVEYOR | {"family": "gf", "other_end": CONVEYOR | {"temperature_c": -30}},
            "family",
            "−30 °C ниже допустимых",
        ),
        (CONVEYOR | {"family": "rotex", "code": "МУВП 250"}, "family", "другому семейству"),
        (CONVEYOR | {"family": "rotex", "special": True}, "special", "только для МУВП"),
        (CONVEYOR | {"excluded": list(catalog().families)}, "excluded", "Исключены все"),
        (CONVEYOR | {"format": "rtf"}, "format", "pdf"),
        (CONVEYOR | {"candidates": []}, "candidates", "Неизвестное поле"),
    ],
)
def test_refusals(fields, field, words):
    with pytest.raises(InputError, match=words) as caught:
        make_note(NoteQuery.parse(fields))
    assert caught.value.field == field


def test_a_text_is_read_as_the_chat_reads_it():
    query, remarks = read_query(
        "ROTEX 98 ShA для насоса 15 кВт, 1460 об/мин, валы 42 и 38, от -10 до +50 °C, 8 бар", {}
    )
    assert (query.families, query.variant, query.power_kw) == (["rotex"], "98ShA", 15)
    assert (query.temperature_max_c, query.temperature_min_c) == (50, -10)
    assert any("8 бар" in each for each in remarks)


@pytest.mark.parametrize(
    ("text", "chosen", "family", "is_check"),
    [
        ("ROTEX 98 ShA, 15 кВт, 1460 об/мин, вал 42", {"family": "МУВП"}, "muvp", False),
        ("выдержит ли МУВП 250-40-1 привод 15 кВт, 970 об/мин", {}, "muvp", True),
        ("выдержит ли МУВП 250-40-1 привод 15 кВт, 970 об/мин", {"family": "gearex"}, "gearex", False),
        ("15 кВт, 970 об/мин", {"code": "GEAREX FA 10 Ø40 Ø40"}, "gearex", True),
        ("замени МУВП 250-40-1 на ROTEX, 15 кВт, 970 об/мин", {}, "rotex", True),
    ],
)
def test_what_a_text_and_the_options_choose(text, chosen, family, is_check):
    found = gather(read_query(text, chosen)[0])
    assert (found.coupling.family, found.checked is not None) == (family, is_check)


@pytest.mark.parametrize("text", ["", "привет", "насос 15 кВт", "что такое МУВП", "МУВП 250-40-1", "-5 кВт 900 об/мин"])
def test_a_text_with_no_whole_drive_gives_no_note(text):
    with pytest.raises(InputError, match="Записка не составлена"):
        read_query(text, {})

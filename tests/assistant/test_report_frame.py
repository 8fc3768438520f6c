import io
import re
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import pytest

from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.paper.title_block import frame
from assistant.report.note import make_note
from assistant.report.query import NoteQuery
from tools.base.errors import InputError

DRIVE = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 42, "family": "muvp"}
GIVEN = {
    "designation": "АБВГ.303530.001-РР",
    "organisation": '<b>&amp;#panic("x")',
    "author": "Иванова",
    "checker": "Петров",
    "inspector": "Сидоров",
    "approver": "Кузнецов",
}
MM = 25.4 / 72


def note(**fields):
    return make_note(NoteQuery.parse(DRIVE | fields)).content


def pages_of(pdf):
    """Each page's words, with their middles in mm from its lower left corner."""
    markup = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    pages = []
    for page in ElementTree.fromstring(markup).iterfind(".//{*}page"):
        middles = (
            (word, *((float(word.get(f"{a}Min")) + float(word.get(f"{a}Max"))) * MM / 2 for a in "xy")) for word in page
        )
        pages.append([(word.text, x, 297 - y) for word, x, y in middles])
    return pages


def within(page, left, right, bottom, top):
    """By the standard's coordinates, from the corner of the title block, which is at 20 and 5."""
    return " ".join(text for text, x, y in page if left < x - 20 < right and bottom < y - 5 < top)


def assert_framed(pdf):
    first, *others = pages = pages_of(pdf)
    assert others
    assert within(first, 65, 185, 25, 40) == GIVEN["designation"]
    assert within(first, 135, 185, 0, 15) == GIVEN["organisation"]
    assert [within(first, 17, 40, y, y + 5) for y in (20, 15, 5, 0)] == ["Иванова", "Петров", "Сидоров", "Кузнецов"]
    assert within(first, 65, 135, 0, 25) == "Муфта МУВП 250 Расчёт и выбор муфты"
    assert (within(first, 150, 165, 15, 20), within(first, 165, 185, 15, 20)) == ("1", str(len(pages)))
    assert within(first, 0, 185, 40, 49) == ""
    for number, page in enumerate(others, 2):
        assert (within(page, 65, 175, 0, 15), within(page, 175, 185, 0, 8)) == (GIVEN["designation"], str(number))
        assert within(page, 0, 185, 15, 24) == ""


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_a_pdf_has_form_2_and_then_2a_and_its_text_keeps_off_them():
    assert_framed(note(frame=True, **GIVEN))


@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and poppler")
def test_so_has_a_docx_in_libreoffice(tmp_path):
    (tmp_path / "note.docx").write_bytes(note(format="docx", frame=True, **GIVEN))
    command = [
        "soffice",
        f"-env:UserInstallation={tmp_path.as_uri()}",
        "--headless",
        "--convert-to",
        "pdf",
        "note.docx",
    ]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, timeout=300)
    assert_framed((tmp_path / "note.pdf").read_bytes())


def test_a_docx_has_the_forms_in_its_headers_as_text_and_fields():
    with zipfile.ZipFile(io.BytesIO(note(format="docx", **GIVEN))) as word:
        parts = [ElementTree.fromstring(word.read(name)) for name in word.namelist() if re.search(r"/header\d", name)]
        assert b"<w:titlePg/>" in word.read("word/document.xml")
    first, other = sorted(({each.text for each in part.iter() if each.text} for part in parts), key=len, reverse=True)
    assert {*GIVEN.values(), "PAGE", "NUMPAGES", "Листов"} <= first
    assert {GIVEN["designation"], "PAGE"} <= other and "Разраб." not in other


@pytest.mark.parametrize(
    ("form", "paper", "corner", "height", "columns"),
    [
        ("1", "A3", 230, 55, {0, 7, 17, 40, 55, 65, 135, 140, 145, 150, 155, 167}),
        ("2", "A4", 20, 40, {0, 7, 17, 40, 55, 65, 135, 140, 145, 150, 165}),
        ("2a", "A4", 20, 15, {0, 7, 17, 40, 55, 65, 175}),
    ],
)
def test_the_forms_have_the_standards_sizes(form, paper, corner, height, columns):
    lines = [each.points for each in frame(form, paper, Stamp("", "")).strokes if len(each.points) == 2]
    block = [(one, two) for one, two in lines if one[0] >= corner]
    assert {one[0] - corner for one, two in block if one[0] == two[0]} == columns
    assert max((two[1] - 5, two[0] - corner) for _, two in block) == (height, 185)


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"frame": True, "format": "html"}, "frame"),
        ({"designation": "А.1", "format": "html"}, "frame"),
        ({"frame": False, "organisation": "Завод"}, "frame"),
        ({"frame": True, "author": "Ш" * 60}, "author"),
        ({"organisation": "Очень длинное название " * 12, "format": "docx"}, "organisation"),
    ],
)
def test_nothing_that_the_user_gave_is_dropped_in_silence(fields, field):
    with pytest.raises(InputError) as raised:
        note(**fields)
    assert raised.value.field == field

"""Damaged inputs for each parser of ours. Any of them is read or refused with our own error, and none hangs.

`FUZZ_SECONDS=120` runs each for that much processor time from a new seed, which a failure prints as `FUZZ_SEED`.
"""

import io
import os
import random
import re
import signal
import time
from contextlib import suppress
from datetime import datetime
from itertools import count, takewhile
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

from assistant.batch import files
from assistant.batch.run import open_job
from assistant.batch.settings import Limits, Settings
from assistant.reader import MESSAGE_LIMIT
from catalog_db import catalog
from catalog_db.assemble import assemble
from catalog_db.columns import DATA
from catalog_db.errors import CatalogError
from catalog_db.text_format import decode, parse
from catalog_db.validate import validate_families
from tests.assistant.batch import books
from tests.assistant.batch.books import COVERED, Error, Shown, Span
from tests.tools.test_order_codes import random_fields
from tools.api.registry import call
from tools.base.errors import InputError
from tools.codes.finding import find_codes
from tools.codes.reading import read_order
from tools.codes.restating import restated

SECONDS = float(os.environ.get("FUZZ_SECONDS", 0))
SEED = int(os.environ.get("FUZZ_SEED") or (random.randrange(10**9) if SECONDS else 1))
HANG_CPU_S = 20
ODD = [
    *("", " ", "0", "-1", "1e999", "nan", "inf", "9" * 30, "9" * 5000, "0,0", "1,450", "1/0", "٣", "²", "½", "1e-320"),
    *("\0", "\n", "\r", "\t", '"', ";", ",", "|", "<", ">", "&", "{", "}", "{0}", "(", "[", "\\", "*", "-", ":", "#"),
    *("A0", "XFD1048576", "ZZZZ1", "A1:XFD9", "B2:A1", "300", "65536", "_x0000_", "\ufeff", "\uffff", "Ø", "я" * 3000),
]
ROWS = [
    [Span("Ведомость", across=3), COVERED, COVERED],
    ["Машина", Span("Мощность, кВт", across=2), COVERED, "n, об/мин", "Валы", "t, °C", "Тормозной шкив", "Муфта"],
    ["Насос", Span(7.5, across=2), COVERED, 1450, "38/35", Span("-10…+45", down=2), "нет", "МУВП 250-38"],
    ["Дробилка", Shown(750, "Вт"), None, "1 450", 24, COVERED, 200],
    ["Цех 2"],
    ["Мешалка", datetime(2024, 5, 7), None, Error()],
    ["Итого", 15],
]


def mutated(chance, text):
    """Words are dropped, doubled, swapped, or replaced by odd ones."""
    words = re.findall(r"\w+|\W", text)
    for _ in range(chance.choice((1, 1, 2, 3, 8))):
        places = [index for index, word in enumerate(words) if word.isdigit()] if chance.random() < 0.5 else []
        at = chance.choice(places or range(len(words) or 1))
        span = words[at : at + chance.choice((1, 1, 1, 2, 9, 40))]
        new = chance.choice(([chance.choice(ODD)], [chance.choice(words or ODD)], [], span * chance.choice((2, 400))))
        words[at : at + len(span)] = new
    return "".join(words)


def marked_up(chance, text):
    """Mostly still well-formed, so that the damage gets past the XML parser."""
    if chance.random() < 0.2:
        return mutated(chance, text)
    for _ in range(chance.randint(1, 4)):
        pattern = chance.choice((r'(?<==")[^"<]*', r"(?<=>)[^<]+", r' [\w:-]+="[^"]*"', r"<([\w:-]+)[ >].*?</\1>"))
        if found := list(re.finditer(pattern, text)):
            one = chance.choice(found)
            others = (chance.choice(found)[0], chance.choice(ODD).strip('<&"\0\uffff'), "")
            text = text[: one.start()] + chance.choice(others) + text[one.end() :]
    return text


def scratched(chance, data):
    data = bytearray(data)
    filled = [index for index, byte in enumerate(data) if byte not in (0, 255)] or [0]
    for _ in range(chance.choice((1, 2, 6))):
        at = chance.choice(filled)
        data[at : at + 1] = [chance.choice((0, 1, 127, 255, chance.randrange(256)))]
    return bytes(data[: chance.randrange(len(data))] if chance.random() < 0.05 else data)


def repacked(chance, data):
    if chance.random() < 0.1:
        return scratched(chance, data)
    with ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not re.search("theme|docProps", name)}
    name = chance.choice([*parts, *[name for name in parts if re.search("sheet1|content", name)] * 6])
    return books.packed(parts | {name: marked_up(chance, parts[name].decode())})


def plain(cell):
    return None if cell is COVERED else cell[0] if isinstance(cell, tuple) else cell


def xlsx():
    book, saved = Workbook(), io.BytesIO()
    for row in (*ROWS, ["=A1", True]):
        book.active.append([plain(cell) for cell in row])
    for merge in ("A1:C1", "B2:C2", "F3:F4"):
        book.active.merge_cells(merge)
    book.active["B4"].number_format, book.active.row_dimensions[6].outlineLevel = '0" Вт"', 1
    book.save(saved)
    return saved.getvalue()


def csv(chance):
    separator = chance.choice(";\t,")
    text = "\n".join(separator.join(f'"{plain(cell) or ""}"' for cell in row) for row in ROWS)
    text = mutated(chance, text.replace('"', "") if chance.random() < 0.5 else text)
    data = text.encode(chance.choice(("utf-8", "cp1251", "utf-16")), "replace")
    return scratched(chance, data) if data and chance.random() < 0.2 else data


TABLES = {
    "csv": csv,
    "xlsx": lambda chance: repacked(chance, xlsx()),
    "ods": lambda chance: repacked(chance, books.ods({"Лист": ROWS})),
    "xls": lambda chance: scratched(chance, books.xls({"Лист": ROWS})),
    "xml2003": lambda chance: marked_up(chance, books.xml2003({"Лист": ROWS}).decode("cp1251")).encode(),
    "html": lambda chance: mutated(chance, books.html({"Лист": ROWS}).decode("cp1251")).encode(),
}


def fuzz(rounds, attempt, refusal):
    """Returns the share of inputs that were read. The alarm counts this process's own work, not the clock."""
    has_alarm, end, read = hasattr(signal, "setitimer"), time.process_time() + SECONDS, 0
    if has_alarm:
        signal.signal(signal.SIGVTALRM, lambda *_: pytest.fail("it hangs"))
    for done in takewhile(lambda done: done < rounds or time.process_time() < end, count()):
        try:
            if has_alarm:
                signal.setitimer(signal.ITIMER_VIRTUAL, HANG_CPU_S)
            with suppress(refusal):
                attempt(random.Random(SEED + done))
                read += 1
        except BaseException as error:
            error.add_note(f"FUZZ_SEED={SEED + done}")
            raise
        finally:
            if has_alarm:
                signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    print(f"{done + 1} inputs, {read} read")
    return read / (done + 1)


@pytest.mark.parametrize("kind", TABLES)
def test_a_table(kind, tmp_path, caplog):
    def attempt(chance):
        (tmp_path / "table").write_bytes(TABLES[kind](chance))
        with open_job(tmp_path / "table", Settings(Limits(200, 5, 50, ""), workers=1)) as job:
            files.write(job, io.BytesIO(), chance.choice(("xlsx", "csv", "csv", "json")), lambda *_: None)
        job.summary.text().encode()
        # A row that crashes is logged, and the run goes on.
        assert not caplog.records

    assert fuzz(30, attempt, InputError) > 0.2


def test_a_catalog_file():
    paths = [Path(__file__).parent / "catalog_db" / "format_1.txt", *sorted((DATA / "families").glob("*.txt"))]
    texts = [path.read_text(encoding="utf-8") for path in paths]
    catalog()

    def attempt(chance):
        lines = chance.choice([texts[0], chance.choice(texts)]).split("\n")
        at = chance.randrange(len(lines)) if chance.random() < 0.5 else chance.randrange(25)
        lines[at] = mutated(chance, lines[at])
        data = "\n".join(lines).encode()
        document = parse("own.txt", decode("own.txt", scratched(chance, data) if chance.random() < 0.1 else data))
        validate_families([document])
        assemble(document)

    assert 0.1 < fuzz(100, attempt, CatalogError) < 0.9


def test_an_order_code():
    families = list(catalog().families.values())

    def written(chance):
        family = chance.choice(families)
        order = call("format_order_code", random_fields(chance, family, chance.choice(family.couplings)))
        return chance.choice([each for each in (order.order_code, order.designation, order.name) if each])

    def attempt(chance):
        code = written(chance)
        if chance.random() < 0.3:
            other = written(chance)
            code = code[: chance.randint(0, len(code))] + other[chance.randint(0, len(other)) :]
        if chance.random() < 0.8:
            code = mutated(chance, code)
        code = chance.choice((str, str, str.lower, lambda text: text.replace(" ", "")))(code)
        for mention in find_codes(f"стоит {code}, 15 кВт"[:MESSAGE_LIMIT]):
            with suppress(InputError):
                read_order(mention.text)
        if clean := call("parse_order_code", {"code": code}).order_code:
            # A refusal of our own clean code is a fault, and must not pass for a refusal of the damaged one.
            try:
                assert call("parse_order_code", {"code": clean}).order_code == clean, code
            except InputError as error:
                pytest.fail(f"{code!r} gave {clean!r}: {error}")

    assert 0.1 < fuzz(300, attempt, InputError) < 0.9


def test_an_endless_code_is_refused_before_it_is_parsed():
    with pytest.raises(InputError, match="длиннее 300"):
        restated("ROTEX 38 " + "9" * 19_000, {"variant": "98"})

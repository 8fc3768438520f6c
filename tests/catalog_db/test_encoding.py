import io

import pytest

from catalog_db.encoding import decode, read_lines
from catalog_db.errors import CatalogError
from catalog_db.text_format import decode as decode_catalog

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251", "cp866", "koi8-r", "mac-cyrillic"]
TEXT = "Дробилка щековая, 55 кВт, 980 об/мин\nвалы 75 и 70, взрывоопасная зона\n"


class Trickle(io.RawIOBase):
    """A pipe that gives these pieces one at a time."""

    def __init__(self, pieces):
        self.pieces = list(pieces)

    def read(self, _size):
        return self.pieces.pop(0) if self.pieces else b""


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_document_a_file_and_a_slow_pipe_read_alike(encoding):
    data = TEXT.replace("\n", "\r\n").encode(encoding)
    assert decode(data).replace("\r", "") == TEXT
    for stream in (io.BytesIO(data), Trickle(data[start : start + 5] for start in range(0, len(data), 5))):
        assert list(read_lines(stream)) == TEXT.splitlines(keepends=True)


@pytest.mark.parametrize("encoding", ["cp1251", "cp866"])
@pytest.mark.parametrize("text", ["да", "нет", "валы 42", "МУВП", "АИР160S4", "15 кВт", "насос", "ещё", "t = 40 °C"])
def test_a_short_answer_is_read(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_line_is_given_before_the_next_has_come():
    pipe = Trickle([b"15\n", "вентилятор\n".encode("cp866")])
    lines = read_lines(pipe)
    assert (next(lines), len(pipe.pieces)) == ("15\n", 1)
    assert next(lines) == "вентилятор\n"


def test_the_code_page_is_found_far_from_the_start():
    assert list(read_lines(io.BytesIO(b"15;1450\n" * 20_000 + TEXT.encode("cp866"))))[-2:] == TEXT.splitlines(True)


def test_a_stray_byte_in_a_catalog_spoils_a_comment_or_names_its_line():
    head = "title: Муфта МКД\n".encode()
    assert decode_catalog("own.txt", head + b"# caf\xe9\n").startswith("title: Муфта МКД\n")
    with pytest.raises(CatalogError, match=r"^own\.txt:2: "):
        decode_catalog("own.txt", head + b"code: MKD \xd8{d}\n")

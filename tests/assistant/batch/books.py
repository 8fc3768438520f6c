"""One table in each format that is not XLSX. A cell is a value, or a `Shown` number, an `Error` or a `Span`."""

import io
from datetime import datetime
from html import escape
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import xlwt


class Shown(NamedTuple):
    value: float
    unit: str


class Error(NamedTuple):
    text: str = "#REF!"


class Span(NamedTuple):
    value: object
    down: int = 1
    across: int = 1


# Stands in each place that a `Span` covers.
COVERED = object()


def _spans(row):
    return [(index, *(each if isinstance(each, Span) else Span(each))) for index, each in enumerate(row)]


def xls(sheets, hidden=()):
    book, saved = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for place, row in enumerate(rows):
            for index, value, down, across in _spans(row):
                style = "dd.mm.yyyy" if isinstance(value, datetime) else "General"
                if isinstance(value, Shown):
                    value, style = value.value, f'0" {value.unit}"'
                if isinstance(value, Error):
                    sheet.row(place).set_cell_error(index, value.text)
                elif down * across > 1:
                    sheet.write_merge(place, place + down - 1, index, index + across - 1, value)
                elif value not in (None, COVERED):
                    sheet.write(place, index, value, xlwt.easyxf(num_format_str=style))
    book.save(saved)
    return saved.getvalue()


def _ods_cell(value, down, across):
    if value is COVERED:
        return "<table:covered-table-cell/>"
    kind, shown = 'office:value-type="string"', "" if value is None else value
    if isinstance(value, Shown):
        kind, shown = f'office:value-type="float" office:value="{value.value}"', f"{value.value} {value.unit}"
    elif isinstance(value, Error):
        kind, shown = f'table:formula="of:=A0" {kind} office:string-value="" calcext:value-type="error"', value.text
    elif isinstance(value, datetime):
        kind = f'office:value-type="date" office:date-value="{value:%Y-%m-%d}"'
    elif isinstance(value, int | float):
        kind = f'office:value-type="float" office:value="{value}"'
    spans = f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}"'
    note = "<office:annotation><text:p>9</text:p></office:annotation>"
    return f"<table:table-cell {kind} {spans}>{note}<text:p>{escape(str(shown))}</text:p></table:table-cell>"


def flat_ods(sheets, hidden=()):
    """Rows may be given as markup."""
    rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    tables = "".join(
        f'<table:table table:name="{name}" table:style-name="{"off" if name in hidden else "on"}">'
        + "".join(
            row
            if isinstance(row, str)
            else "<table:table-row>" + "".join(_ods_cell(*each[1:]) for each in _spans(row)) + rest
            for row in rows
        )
        + f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table>'
        for name, rows in sheets.items()
    )
    style = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
    root = '<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0">'
    return f'<?xml version="1.0"?>{root}{style}{tables}</office:document>'.encode()


def packed(parts):
    saved = io.BytesIO()
    with ZipFile(saved, "w", ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return saved.getvalue()


def ods(sheets, hidden=()):
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return packed({"mimetype": mimetype, "content.xml": flat_ods(sheets, hidden)})


def _xml_cell(index, value, down, across):
    kind, style = "Number" if isinstance(value, int | float) else "String", ""
    if isinstance(value, Shown):
        kind, style, value = "Number", value.unit, value.value
    elif isinstance(value, Error | datetime):
        kind, value = ("Error", value.text) if isinstance(value, Error) else ("DateTime", value.isoformat())
    place = f'ss:Index="{index + 1}" ss:MergeDown="{down - 1}" ss:MergeAcross="{across - 1}" ss:StyleID="{style}"'
    note = "<Comment><ss:Data>9</ss:Data></Comment>"
    return f'<Cell {place}><Data ss:Type="{kind}">{escape(str(value))}</Data>{note}</Cell>'


def xml2003(sheets, hidden=()):
    tables = "".join(
        f'<Worksheet ss:Name="{name}"><Table>'
        + "".join(
            "<Row>" + "".join(_xml_cell(*each) for each in _spans(row) if each[1] not in (None, COVERED)) + "</Row>"
            for row in rows
        )
        + f"</Table><Visible>{'SheetHidden' if name in hidden else 'SheetVisible'}</Visible></Worksheet>"
        for name, rows in sheets.items()
    )
    style = """<Style ss:ID="Вт"><NumberFormat ss:Format='0" Вт"'/></Style>"""
    return f'<?xml version="1.0" encoding="windows-1251"?><Workbook>{style}{tables}</Workbook>'.encode("cp1251")


def _html_text(value):
    if isinstance(value, datetime):
        return f"{value:%d.%m.%Y}"
    return " ".join(map(str, value)) if isinstance(value, tuple) else escape("" if value is None else str(value))


def html(sheets):
    """With no end tags, which HTML allows."""
    rows = (
        "<TR>"
        + "".join(
            f"<TD rowspan={down} colspan={across}>{_html_text(value)}"
            for _, value, down, across in _spans(row)
            if value is not COVERED
        )
        for rows in sheets.values()
        for row in rows
    )
    return f"<HTML><STYLE>td {{}}</STYLE><TABLE>{''.join(rows)}</TABLE>".encode("cp1251")

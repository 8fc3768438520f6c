"""One HTML file that loads nothing and runs nothing, and prints on A4."""

from html import escape
from pathlib import Path

from assistant.report.blocks import Block, Document, Figure, Formula, Heading, Paragraph, Table, Text, TextRun
from assistant.report.formulas import mathml

_STYLE = Path(__file__).with_name("note.css")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def _span(span: TextRun) -> str:
    markup = escape(span.text)
    for tag, is_on in (("i", span.italic), ("b", span.bold), ("sub", span.subscript)):
        markup = f"<{tag}>{markup}</{tag}>" if is_on else markup
    return markup


def _text(text: Text) -> str:
    return "".join(map(_span, text))


def _table(table: Table) -> str:
    head = "".join(f'<th scope="col" style="width:{each.percent}%">{escape(each.title)}</th>' for each in table.columns)
    rows = (
        "".join(
            f'<td class="{align}" colspan="{cell.columns}">{_text(cell.text)}</td>'
            for _, cell, align in table.placed(row)
        )
        for row in table.rows
    )
    start = f"<table><caption>{escape(table.caption)}</caption>" if table.caption else '<table class="form">'
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return f'<div class="wide">{start}<thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>'


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return f"<h2>{escape(text)}</h2>"
        case Paragraph(text, "title"):
            return f"<h1>{_text(text)}</h1>"
        case Paragraph(text, "item" | "legend" as role, marker):
            return f'<p class="{role}"><span>{escape(marker)} </span><span>{_text(text)}</span></p>'
        case Paragraph(text, role):
            return f'<p class="{role}">{_text(text)}</p>'
        case Formula(lines, number):
            markup = "".join(f"<div>{mathml(line)}</div>" for line in lines)
            return f'<div class="formula"><div class="wide">{markup}</div><span>({number})</span></div>'
        case Table():
            return _table(block)
        case Figure(svg, _, caption):
            return f"<figure>{svg}<figcaption>{escape(caption)}</figcaption></figure>"


def write(document: Document) -> bytes:
    lines = [
        '<!doctype html>\n<html lang="ru">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(document.title)}</title>",
        f"<style>\n{_STYLE.read_text(encoding='utf-8')}</style>\n</head>\n<body>\n<main>",
        *map(_block, document.blocks),
        "</main>\n</body>\n</html>\n",
    ]
    return "\n".join(lines).encode()

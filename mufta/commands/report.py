"""`mufta report TEXT -o FILE`: the calculation note."""

import argparse
import sys
from pathlib import Path

from mufta import piped
from mufta.file_errors import writing
from tools.base.errors import InputError, quoted

_FORMATS = {".pdf": "pdf", ".docx": "docx", ".html": "html", ".htm": "html"}
STAMP_FIELDS = ("designation", "organisation", "author", "checker", "inspector", "approver")
_FIELDS = ("family", "code", "project", "special", "pin_circle_mm", "pin_count", "frame", *STAMP_FIELDS)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("text", nargs="+", metavar="текст", help="описание привода; «-» читает его из stdin")
    add("-o", "--output", type=Path, required=True, metavar="ФАЙЛ", help="файл .pdf, .docx или .html")
    subject = parser.add_mutually_exclusive_group()
    subject.add_argument("--family", metavar="СЕМЕЙСТВО", help="подобрать из этого семейства, а не лучшую из всех")
    subject.add_argument("--code", metavar="КОД", help="проверить эту муфту, а не подбирать")
    add("--project", metavar="ТЕКСТ", help="строка под заголовком: объект или шифр")
    add("--frame", action="store_true", default=None, help="рамка и основная надпись ЕСКД, для PDF и DOCX")
    add_stamp_arguments(parser)
    add("--special", action="store_true", default=None, help="добавить расчёт специальной МУВП")
    add("--pin-circle", dest="pin_circle_mm", type=number, metavar="ММ", help="её диаметр окружности пальцев")
    add("--pin-count", type=int, metavar="N", help="её число пальцев")


def add_stamp_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--designation", metavar="ШИФР", help="обозначение документа в основной надписи")
    add("--organisation", "--organization", metavar="НАЗВАНИЕ", help="организация в основной надписи")
    add("--author", metavar="ФАМИЛИЯ", help="кто разработал")
    add("--checker", metavar="ФАМИЛИЯ", help="кто проверил")
    add("--inspector", metavar="ФАМИЛИЯ", help="нормоконтроль, в основной надписи")
    add("--approver", metavar="ФАМИЛИЯ", help="кто утвердил, в основной надписи")


def number(text: str) -> float:
    return float(text.replace(",", "."))


def run(args: argparse.Namespace) -> int:
    from assistant.report.from_text import read_query
    from assistant.report.note import make_note

    path: Path = args.output
    if path.suffix.lower() not in _FORMATS:
        raise InputError("", f"Формат записки задаёт окончание файла: .pdf, .docx или .html, а не {quoted(path.name)}.")
    chosen = {name: getattr(args, name) for name in _FIELDS} | {"format": _FORMATS[path.suffix.lower()]}
    query, remarks = read_query(piped.message() if args.text == ["-"] else " ".join(args.text), chosen)
    with writing(path) as file:
        note = make_note(query, remarks)
        file.write(note.content)
    for remark in remarks:
        print(remark, file=sys.stderr)
    print(f"{note.conclusion}\nЗаписка: {path}")
    return 0

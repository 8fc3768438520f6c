"""`mufta draw CODE -o FILE`: a coupling's outline drawing or envelope model."""

import argparse
import sys
from pathlib import Path

from mufta.commands.report import STAMP_FIELDS, add_stamp_arguments, number
from mufta.file_errors import writing
from tools.base.errors import InputError, quoted

_FORMATS = {".dxf": "dxf", ".pdf": "pdf", ".svg": "svg", ".step": "step", ".stp": "step"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("code", nargs="+", metavar="код", help="код муфты: «МУВП 250-40-1», «ROTEX 38 Ø38 Ø42»")
    add("-o", "--output", type=Path, required=True, metavar="ФАЙЛ", help="файл .dxf, .pdf, .svg или .step")
    add("--gap", dest="gap_mm", type=number, metavar="ММ", help="расстояние между торцами валов, если его нет в коде")
    add_stamp_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from assistant.drawing.cad.make import make_drawing
    from assistant.drawing.cad.query import DrawQuery

    path: Path = args.output
    kind = _FORMATS.get(path.suffix.lower())
    if kind is None:
        message = f"Формат чертежа задаёт окончание файла: .dxf, .pdf, .svg или .step, а не {quoted(path.name)}."
        raise InputError("", f"{message} КОМПАС, nanoCAD и AutoCAD открывают .dxf.")
    fields = {name: getattr(args, name) for name in ("gap_mm", *STAMP_FIELDS)}
    with writing(path) as file:
        try:
            drawing = make_drawing(DrawQuery.parse(fields | {"code": " ".join(args.code), "format": kind}))
        except InputError as error:
            raise InputError("", error.message + " Укажите его: --gap ММ." * ("gap_mm" in error.missing)) from None
        file.write(drawing.content)
    for remark in drawing.remarks:
        print(remark, file=sys.stderr)
    print(f"{drawing.subject}\n{'Габаритная модель' if kind == 'step' else 'Габаритный чертёж'}: {path}")
    return 0

"""The command line. A command's module is imported only when it runs, which keeps start-up short."""

import argparse
import errno
import io
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any, NoReturn

from catalog_db.errors import CatalogError
from tools.base.errors import InputError

BAD_INPUT = 2
COMMANDS = {
    "ask": "ответить на один запрос",
    "chat": "диалог в терминале",
    "serve": "запустить страницу и HTTP API",
    "tool": "вызвать инструмент с аргументами в JSON",
    "batch": "подобрать муфты по таблице CSV, XLSX, XLS или ODS",
    "report": "записать расчётную записку: PDF, DOCX или HTML",
    "draw": "записать чертёж муфты в DXF, PDF или SVG либо модель в STEP",
    "catalog": "показать или выгрузить каталог",
    "mcp": "сервер MCP на stdio",
    "eval": "оценить понимание запросов на файле примеров",
}
_ARGPARSE_WORDS = {
    r"the following arguments are required": "не хватает аргументов",
    r"unrecognized arguments": "лишние аргументы",
    r"invalid choice": "недопустимое значение",
    r"choose from": "выберите из",
    r"invalid \w+ value": "недопустимое значение",
    r"expected one argument": "нужно значение",
    r"not allowed with argument": "несовместим с",
    r"^argument ": "аргумент ",
    r"^usage:": "вызов:",
    r"^positional arguments:": "аргументы:",
    r"^options:": "параметры:",
    r"show this help message and exit": "показать эту справку",
}


def _in_russian(text: str) -> str:
    for english, russian in _ARGPARSE_WORDS.items():
        text = re.sub(english, russian, text, flags=re.MULTILINE)
    return text


class _Parser(argparse.ArgumentParser):
    def format_help(self) -> str:
        return _in_russian(super().format_help())

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{_in_russian(self.format_usage())}Ошибка: {_in_russian(message)}\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from tools.base.versions import versions

        print("mufta {product}, каталог {catalog}".format_map(versions()), flush=True)
        parser.exit()


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(prog="mufta", description="Подбор муфт для валов по описанию привода.")
    parser.add_argument("--version", action=_Version, nargs=0, help="показать версии программы и каталога")
    commands = parser.add_subparsers(dest="command", required=True, metavar="команда")
    # The other commands are declared only for the help and the errors that list them.
    for name in [argv[0]] if argv and argv[0] in COMMANDS else COMMANDS:
        summary = COMMANDS[name]
        command = commands.add_parser(name, help=summary, description=summary)
        if argv and argv[0] == name:
            module = import_module(f"mufta.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser.parse_args(argv)


def main(argv: Sequence[str] | None = None) -> int:
    # A pipe on Windows defaults to a code page that has no «Ø».
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        args = _parse(sys.argv[1:] if argv is None else argv)
        status: int = args.run(args)
        sys.stdout.flush()
    except (InputError, CatalogError) as error:
        return _refused(error)
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        return _after_fault(error)
    return status


def _after_fault(error: OSError) -> int:
    """Commands explain the faults of their own files, so a full disk that gets here is the standard output's."""
    from assistant.disk import NO_ROOM
    from mufta.file_errors import drop_output, unprinted

    if not (isinstance(error, BrokenPipeError) or error.errno in {*NO_ROOM, errno.EIO}):
        raise error
    drop_output()
    # The reader, such as `head`, has left.
    return 0 if isinstance(error, BrokenPipeError) else _refused(unprinted(error))


def _refused(error: Exception) -> int:
    with suppress(OSError):
        print(f"Ошибка: {error}", file=sys.stderr)
    return BAD_INPUT

"""`mufta ask TEXT`: one request, one answer."""

import argparse
import gc
import sys

from tools.base.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="*", metavar="текст", help="запрос; без него читается стандартный ввод")
    parser.add_argument("--json", action="store_true", help="напечатать весь ответ в JSON, как /api/v1/chat")


def run(args: argparse.Namespace) -> int:
    # Nearly all that one answer allocates is code and catalog, which the collector would walk again and again.
    gc.disable()
    try:
        from assistant.engine import respond

        found = respond(_message(args.text), None)
    finally:
        gc.freeze()
        gc.enable()
    print(found.model_dump_json(indent=2) if args.json else found.reply)
    return 0


def _message(words: list[str]) -> str:
    if words and words != ["-"]:
        return " ".join(words)
    if sys.stdin.isatty():
        raise InputError("", 'Нужен текст запроса, например: mufta ask "насос 15 кВт, 1460 об/мин, валы 48 и 42".')
    from assistant.reader import MESSAGE_LIMIT
    from catalog_db.text_format import decode

    # Four bytes a character at most, and some more so that a longer text is refused and not cut.
    return decode("stdin", sys.stdin.buffer.read(8 * MESSAGE_LIMIT))

"""`mufta ask TEXT`: one request, one answer."""

import argparse
import gc
import os
import sys

from tools.base.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="*", metavar="текст", help="запрос; без него читается стандартный ввод")
    parser.add_argument("--json", action="store_true", help="напечатать весь ответ в JSON, как /api/v1/chat")


def run(args: argparse.Namespace) -> int:
    # Nearly all that one answer allocates is code and catalog, which the collector would walk again and again.
    gc.disable()
    # Pydantic would search every installed package for a plugin.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    try:
        from assistant.engine import respond

        found = respond(_message(args.text), None, for_json=True)
    finally:
        gc.freeze()
        gc.enable()
    print(found.model_dump_json(indent=2) if args.json else found.reply)
    return 0


def _message(words: list[str]) -> str:
    if words and words != ["-"]:
        return " ".join(words)
    if sys.stdin and sys.stdin.isatty():
        raise InputError("", 'Нужен текст запроса, например: mufta ask "насос 15 кВт, 1460 об/мин, валы 48 и 42".')
    from mufta import piped

    return piped.message()

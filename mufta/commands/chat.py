"""`mufta chat`: a conversation in the terminal; plain text, a line a message, when piped."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from mufta import piped
from tools.base.errors import InputError

if TYPE_CHECKING:
    from assistant.chat import ChatAnswer

_GOODBYES = {"выход", "выйти", "exit", "quit", "/exit", "/quit"}
_WHOLE = {"+", "весь ответ", "полный ответ", "полностью"}
_WELCOME = "Опишите привод или спросите «что ты умеешь?». Полный ответ: «+». Выход: Ctrl+D или «выход»."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--plain", action="store_true", help="простой текст, без таблиц и правки строки")
    parser.add_argument("--full", action="store_true", help="всякий раз печатать полный ответ, с расчётом")


def run(args: argparse.Namespace) -> int:
    if args.plain or not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        _converse(piped.lines(), _print, is_full=args.full)
    else:
        print(_WELCOME)
        _converse(_typed(), _show, is_full=args.full)
    return 0


def _converse(messages: Iterable[str], show: Callable[["ChatAnswer", bool], None], *, is_full: bool) -> None:
    from assistant.engine import respond

    found = None
    for message in filter(None, map(str.strip, messages)):
        if message.casefold() in _GOODBYES:
            return
        if found and message.casefold() in _WHOLE:
            show(found, True)
            continue
        try:
            found = respond(message, found.state if found else None)
        except InputError as error:
            print(f"Ошибка: {error.message}", file=sys.stderr)
        else:
            show(found, is_full)


def _print(found: "ChatAnswer", is_full: bool) -> None:
    print(found.reply if is_full else found.brief, end="\n\n", flush=True)


def _typed() -> Iterator[str]:
    from prompt_toolkit import PromptSession

    session: PromptSession[str] = PromptSession("› ")
    while True:
        try:
            yield session.prompt()
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _show(found: "ChatAnswer", is_full: bool) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    from assistant.dialogue.tables import tables

    console = Console(highlight=False)
    # Text, not markup: a reply may quote the user's own brackets.
    reply = Text(found.reply if is_full else found.brief)
    codes = [each["order_code"] for call in found.calls for each in call.output.get("candidates", ())]
    reply.highlight_words([code for code in codes if code], "bold")
    *body, last = reply.split("\n\n")
    question = [last] if found.missing else []
    for paragraph in body if question else [*body, last]:
        console.print(paragraph, end="\n\n")
    listed = found.calls if is_full or len(found.calls) == 1 else []
    for heading, *rows in tables(listed, most_rows=8 if is_full else 3):
        table = Table(*heading, box=box.SIMPLE_HEAD)
        for row in rows:
            table.add_row(*map(Text, row))
        console.print(table)
    for paragraph in question:
        console.print(paragraph, style="bold", end="\n\n")
    hints = [f"«{each}»" for each in found.suggestions]
    hints += ["«+» — полный ответ"] * (not is_full and found.reply != found.brief)
    if hints:
        console.print(Text(" · ".join(hints), style="dim"), end="\n\n")

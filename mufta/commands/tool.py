"""`mufta tool NAME JSON`."""

import argparse
import json

from mufta import piped
from tools.api.registry import TOOLS, find_tool
from tools.base.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="ИМЯ", help="без имени выводится список инструментов")
    parser.add_argument("arguments", nargs="?", default="{}", metavar="JSON", help="аргументы; «-» читает их из stdin")


def run(args: argparse.Namespace) -> int:
    if args.name is None:
        for each in TOOLS.values():
            print(f"{each.name}\n    {each.description}\n    {json.dumps(each.example, ensure_ascii=False)}")
        return 0
    tool = find_tool(args.name)
    print(
        tool.call(_parsed("".join(piped.lines()) if args.arguments == "-" else args.arguments)).model_dump_json(
            indent=2
        )
    )
    return 0


def _parsed(text: str) -> object:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            "", f"Аргументы не читаются как JSON: ошибка в строке {error.lineno}, позиция {error.colno}."
        ) from None
    except (RecursionError, ValueError):
        raise InputError("", "Аргументы не читаются как JSON: нужен один объект, без глубокой вложенности.") from None

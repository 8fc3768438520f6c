"""`mufta mcp`: the tools over stdio. Stdout belongs to the protocol."""

import argparse

from tools.base.errors import InputError
from web import mcp_extra


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--brief", action="store_true", help="сокращать результаты до 20 000 знаков; остальное даёт инструмент get_part"
    )
    parser.epilog = "Эту команду запускает клиент MCP. По HTTP те же инструменты даёт mufta serve, по адресу /mcp."


def run(args: argparse.Namespace) -> int:
    if not mcp_extra.is_installed():
        raise InputError("", mcp_extra.ADVICE)
    import asyncio
    from logging.config import dictConfig

    from tools.engine.preference import preferred_families
    from tools.methods import check_families
    from web.logs import log_config
    from web.mcp_server import serve_stdio

    check_families()
    preferred_families(None)
    dictConfig(log_config("warning"))
    asyncio.run(serve_stdio(is_brief=args.brief))
    return 0

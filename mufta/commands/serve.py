"""`mufta serve`: the page, the HTTP API and MCP on one port."""

import argparse
import os

from tools.base.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", metavar="АДРЕС", help="по умолчанию 127.0.0.1: только с этого компьютера")
    parser.add_argument("--port", metavar="ПОРТ", help="по умолчанию 8000; 0 выбирает свободный")
    parser.add_argument("--workers", metavar="N", help="число процессов, по умолчанию 1")
    parser.add_argument("--public", action="store_const", const="1", help="отвечать в сети без ключей MUFTA_API_KEYS")


def run(args: argparse.Namespace) -> int:
    from assistant.model.settings import from_environment as model_settings
    from tools.engine.preference import preferred_families
    from tools.methods import check_families
    from web.server import listen, serve
    from web.settings import Settings

    # Each flag has a variable, and the environment is how it reaches the workers.
    flags = {f"MUFTA_{flag.upper()}": flag for flag in ("host", "port", "workers", "public") if getattr(args, flag)}
    os.environ.update({variable: getattr(args, flag) for variable, flag in flags.items()})
    try:
        settings = Settings.from_environment()
    except InputError as error:
        raise InputError(f"--{flags[error.field]}" if error.field in flags else error.field, error.message) from None
    # A fault in a setting or in a user's catalog stops the start here, and not every request.
    model = model_settings()
    check_families()
    preferred_families(None)
    listener = listen(settings)

    everywhere = settings.host in ("0.0.0.0", "::")
    address = f"http://{'localhost' if everywhere else settings.url_host}:{listener.getsockname()[1]}"
    if settings.api_keys:
        access = "по ключу"
    else:
        access = "без ключа, только с этого компьютера" if settings.on_loopback else "без ключа, для всех в сети"
    limit = f"; запросов в минуту: до {settings.requests_per_minute}" if settings.requests_per_minute else ""
    print(f"Страница: {address}/\nAPI:      {address}/schema/swagger", flush=True)
    print(f"Доступ:   {access}{limit}\nДиалог:   {f'модель {model.model}' if model else 'без языковой модели'}")
    print("Остановить: Ctrl+C", flush=True)
    serve(settings, listener)
    return 0

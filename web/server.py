"""Runs the application under uvicorn."""

import errno
import gc
import signal
import socket
from contextlib import suppress

import uvicorn
from litestar import Litestar
from uvicorn.supervisors import Multiprocess

from tools.base.errors import InputError, quoted
from web.logs import log_config
from web.settings import Settings

_BACKLOG = 2048
# Longer than the 60 s for which nginx and most balancers keep an idle connection, so that they close it first.
_KEEP_ALIVE_S = 75
# Enough for the longest table that may be uploaded, on a slow machine.
_SHUTDOWN_S = 120
_BIND_CAUSES = {
    errno.EADDRINUSE: "порт занят, выберите другой флагом --port",
    errno.EACCES: "нет прав на этот порт, выберите другой флагом --port",
}


def listen(settings: Settings) -> socket.socket:
    """Binds here and not in uvicorn, to tell of a failure in Russian and to learn the port that 0 stands for."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        listener = socket.create_server((settings.host, settings.port), family=family, backlog=_BACKLOG)
    except (OSError, TypeError) as error:
        cause = _BIND_CAUSES.get(getattr(error, "errno", 0), "у этого компьютера нет такого адреса")
        raise InputError("", f"Не удалось открыть {quoted(f'{settings.url_host}:{settings.port}')}: {cause}.") from None
    # asyncio does not set this on a socket that it is given, and each answer would wait 40 ms before its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    listener.set_inheritable(True)
    return listener


def _stop_on_hangup() -> None:
    """uvicorn stops gently on SIGINT and SIGTERM alone. A closed terminal means the same, unless `nohup` ignores it."""
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))


def _supervisor(config: uvicorn.Config, listener: socket.socket) -> Multiprocess:
    """uvicorn's takes SIGHUP for an order to restart the workers, which would then outlive their terminal."""
    before = {each: signal.getsignal(each) for each in signal.Signals if each.name == "SIGHUP"}
    supervisor = Multiprocess(config, sockets=[listener])
    for number, handler in before.items():
        signal.signal(number, handler)
    _stop_on_hangup()
    return supervisor


def worker_app() -> Litestar:
    """The application of one worker, warmed so that its first user does not wait for the catalog."""
    from assistant.chat import answer
    from catalog_db import catalog
    from tools.api.registry import TOOLS
    from web.app import create_app
    from web.routes.chat import EXAMPLE

    _stop_on_hangup()
    app = create_app()
    for tool in TOOLS.values():
        tool.call(tool.example).model_dump_json()
    answer(EXAMPLE, None)
    for family in catalog().families.values():
        for variant in family.variants:
            family.range_of(variant)
    # All this lives as long as the process; a collector that walked it would stall a request now and then.
    gc.collect()
    gc.freeze()
    # One selection makes some thousands of short-lived objects, and by default would be searched for cycles ten times.
    gc.set_threshold(20_000)
    return app


def serve(settings: Settings, listener: socket.socket) -> None:
    """Returns on SIGINT or SIGTERM, once the requests in hand are answered. Workers read the environment anew."""
    config = uvicorn.Config(
        f"{__name__}:worker_app",
        factory=True,
        workers=settings.workers,
        # uvloop accepts one connection per turn of its loop, so under load a new client would wait many seconds.
        loop="asyncio",
        ws="none",
        proxy_headers=bool(settings.trusted_proxies),
        forwarded_allow_ips=list(settings.trusted_proxies),
        server_header=False,
        access_log=False,
        log_config=log_config(settings.log_level),
        backlog=_BACKLOG,
        timeout_keep_alive=_KEEP_ALIVE_S,
        timeout_graceful_shutdown=_SHUTDOWN_S,
    )
    with listener, suppress(KeyboardInterrupt):
        if settings.workers > 1:
            _supervisor(config, listener).run()
        else:
            uvicorn.Server(config).run([listener])

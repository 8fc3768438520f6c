"""The server's `MUFTA_*` settings."""

import ipaddress
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from tools.base.errors import InputError, quoted

DEFAULT_RATE_PER_MINUTE = 300
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "[::1]")
_LOG_LEVELS = ("info", "warning", "error")
_HOST = r"(?:[a-z0-9_.-]+|\[[0-9a-f:.]+\])"


@dataclass(frozen=True)
class Settings:
    """`rate_limit` is in requests a minute: 0 is no limit, and None leaves it to the address."""

    host: str = "127.0.0.1"
    port: int = 8000
    workers: int = 1
    public: bool = False
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    rate_limit: int | None = None
    allowed_hosts: tuple[str, ...] = ()
    cors_origins: tuple[str, ...] = ()
    trusted_proxies: tuple[str, ...] = ()
    log_level: str = "info"

    def __post_init__(self) -> None:
        if not (self.on_loopback or self.api_keys or self.public):
            raise InputError(
                "",
                f"На адресе {quoted(self.host)} сервер доступен из сети. Задайте ключи доступа в MUFTA_API_KEYS "
                "или откройте его для всех явно, флагом --public.",
            )

    @property
    def on_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    @property
    def url_host(self) -> str:
        return f"[{self.host}]" if ":" in self.host else self.host

    @property
    def requests_per_minute(self) -> int:
        if self.rate_limit is not None:
            return self.rate_limit
        return 0 if self.on_loopback and not self.public else DEFAULT_RATE_PER_MINUTE

    @property
    def host_names(self) -> frozenset[str] | None:
        """What the Host header may name; None is anything."""
        if not (self.on_loopback or self.allowed_hosts):
            return None
        return frozenset((*_LOOPBACK_NAMES, self.url_host, *self.allowed_hosts))

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """Raises `InputError` that names the variable. An empty variable counts as unset."""
        given = {name: text.strip() for name, text in environment.items() if text.strip()}
        port = _whole(given, "MUFTA_PORT", 0, 65535)
        return cls(
            host=given.get("MUFTA_HOST", cls.host).lower().strip("[]"),
            port=cls.port if port is None else port,
            workers=_whole(given, "MUFTA_WORKERS", 1, 256) or cls.workers,
            public=_choice(given, "MUFTA_PUBLIC", ("0", "1")) == "1",
            api_keys=_keys(given),
            rate_limit=_whole(given, "MUFTA_RATE_LIMIT", 0, 1_000_000),
            allowed_hosts=_matching(
                given, "MUFTA_ALLOWED_HOSTS", _HOST, "имя без порта, латиницей, например mufta.example.com"
            ),
            cors_origins=_matching(
                given, "MUFTA_CORS_ORIGINS", rf"\*|https?://{_HOST}(?::\d+)?", "адрес вида https://erp.example.com"
            ),
            trusted_proxies=_networks(given),
            log_level=_choice(given, "MUFTA_LOG_LEVEL", _LOG_LEVELS),
        )


def _listed(given: Mapping[str, str], name: str) -> tuple[str, ...]:
    return tuple(given.get(name, "").replace(",", " ").split())


def _whole(given: Mapping[str, str], name: str, least: int, most: int) -> int | None:
    if name not in given:
        return None
    if not re.fullmatch(r"[0-9]{1,9}", given[name]) or not least <= int(given[name]) <= most:
        raise InputError(name, f"Нужно целое число от {least} до {most}, а задано {quoted(given[name])}.")
    return int(given[name])


def _choice(given: Mapping[str, str], name: str, choices: tuple[str, ...]) -> str:
    """The first choice is the default."""
    chosen = given.get(name, choices[0]).lower()
    if chosen not in choices:
        raise InputError(name, f"Допустимы значения {', '.join(choices)}, а задано {quoted(chosen)}.")
    return chosen


def _matching(given: Mapping[str, str], name: str, pattern: str, wanted: str) -> tuple[str, ...]:
    values = tuple(each.lower().removesuffix("/") for each in _listed(given, name))
    for value in values:
        if not re.fullmatch(pattern, value):
            raise InputError(name, f"Нужно указать {wanted}, а задано {quoted(value)}.")
    return values


def _keys(given: Mapping[str, str]) -> tuple[str, ...]:
    keys = _listed(given, "MUFTA_API_KEYS")
    if ("MUFTA_API_KEYS" in given and not keys) or not all(key.isascii() and key.isprintable() for key in keys):
        raise InputError("MUFTA_API_KEYS", "Нужны ключи через запятую, из латинских букв, цифр и знаков ASCII.")
    return keys


def _networks(given: Mapping[str, str]) -> tuple[str, ...]:
    proxies = _listed(given, "MUFTA_TRUSTED_PROXIES")
    for proxy in proxies:
        try:
            ipaddress.ip_network(proxy)
        except ValueError:
            raise InputError(
                "MUFTA_TRUSTED_PROXIES", f"Нужен IP-адрес или сеть вида 10.0.0.0/8, а задано {quoted(proxy)}."
            ) from None
    return proxies

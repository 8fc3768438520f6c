"""A token bucket for each client, in the memory of one worker."""

import ipaddress
import time
from collections import OrderedDict
from collections.abc import Callable

_MOST_CLIENTS = 10_000


class RateLimit:
    """A client may spend a minute's allowance at once, and earns it back evenly."""

    def __init__(self, per_minute: int, clock_s: Callable[[], float] = time.monotonic) -> None:
        self.per_minute = per_minute
        self._clock_s = clock_s
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def spend(self, client: str) -> float:
        """0 if the request may go on, or else the seconds until one may."""
        now_s, per_second = self._clock_s(), self.per_minute / 60
        tokens, seen_s = self._buckets.pop(client, (self.per_minute, now_s))
        tokens = min(self.per_minute, tokens + (now_s - seen_s) * per_second)
        allowed = tokens >= 1
        self._buckets[client] = (tokens - 1 if allowed else tokens, now_s)
        if len(self._buckets) > _MOST_CLIENTS:
            self._buckets.popitem(last=False)
        return 0 if allowed else (1 - tokens) / per_second


def client_of(address: str) -> str:
    """Who an address belongs to. One IPv6 subscriber has a whole /64.

    >>> client_of("2001:db8::7"), client_of("::ffff:192.0.2.1"), client_of("192.0.2.1")
    ('2001:db8::/64', '192.0.2.1', '192.0.2.1')
    """
    try:
        ip = ipaddress.ip_address(address)
    except ValueError:
        return "unknown"
    if isinstance(ip, ipaddress.IPv4Address):
        return str(ip)
    return str(ip.ipv4_mapped or ipaddress.IPv6Network((int(ip) >> 64 << 64, 64)))

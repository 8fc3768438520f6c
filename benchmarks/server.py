"""A real `mufta serve` on a free loopback port, for the benchmark and the tests."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory

HOST = "127.0.0.1"
MUFTA = (sys.executable, "-m", "mufta")
_PATIENCE_S = 60


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[bytes]
    port: int
    log_path: Path

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"

    def connect(self) -> HTTPConnection:
        return HTTPConnection(HOST, self.port, timeout=_PATIENCE_S)

    def log(self) -> str:
        return self.log_path.read_text(encoding="utf-8")


def plain_environment() -> dict[str, str]:
    """Without the user's own settings, so that no language model is called and no key is asked for."""
    return {
        name: value for name, value in os.environ.items() if not name.startswith("MUFTA_") or name == "MUFTA_CACHE_DIR"
    }


@contextmanager
def running_server(*flags: str, own_group: bool = False, **variables: str) -> Iterator[Server]:
    """Yields once /health answers."""
    with TemporaryDirectory() as folder:
        log_path = Path(folder) / "server.log"
        with log_path.open("wb") as log:
            command = [*MUFTA, "serve", "--host", HOST, "--port", "0", *flags]
            process = subprocess.Popen(
                command, env=plain_environment() | variables, stdout=log, stderr=log, start_new_session=own_group
            )
        try:
            server = Server(process, _announced_port(process, log_path), log_path)
            # The port listens from the moment it is announced, so this request waits for the first worker.
            with closing(server.connect()) as connection:
                connection.request("GET", "/health")
                connection.getresponse().read()
            yield server
        finally:
            process.terminate()
            try:
                process.wait(_PATIENCE_S)
            finally:
                process.kill()


def _announced_port(process: subprocess.Popen[bytes], log_path: Path) -> int:
    deadline_s = time.monotonic() + _PATIENCE_S
    while process.poll() is None and time.monotonic() < deadline_s:
        if found := re.search(rb"http://[\d.]+:(\d+)/", log_path.read_bytes()):
            return int(found[1])
        time.sleep(0.02)
    raise RuntimeError(f"the server did not start:\n{log_path.read_text(encoding='utf-8')}")

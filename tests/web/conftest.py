from contextlib import ExitStack

import pytest
from litestar.testing import TestClient

from benchmarks.server import running_server
from web.app import create_app
from web.settings import Settings


@pytest.fixture
def make_client():
    """`make_client(api_keys=("k",))`: the application in this process, with these settings."""
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(
            TestClient(create_app(Settings(**settings)), base_url="http://127.0.0.1")
        )


@pytest.fixture
def client(make_client):
    return make_client()


@pytest.fixture
def start_server():
    """`start_server("--workers", "2", MUFTA_API_KEYS="k")`: a process with `.url` and `.log()`."""
    with ExitStack() as stack:
        yield lambda *flags, **variables: stack.enter_context(running_server(*flags, **variables))


@pytest.fixture(scope="session")
def server():
    """One process with the default settings, shared by the tests."""
    with running_server() as running:
        yield running

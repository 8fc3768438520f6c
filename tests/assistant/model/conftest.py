"""A scripted model behind respx. Its address is on loopback, and a request that no route matches fails."""

import json
import os

import httpx
import pytest

from assistant import engine
from assistant.model import client

BASE_URL = "http://127.0.0.1:18080/v1"


def _message(step):
    if isinstance(step, str):
        return {"role": "assistant", "content": step}
    if isinstance(step, dict):
        return {"role": "assistant"} | step
    calls = [
        {"id": f"id{index}", "type": "function", "function": {"name": name, "arguments": json.dumps(arguments)}}
        for index, (name, arguments) in enumerate(step if isinstance(step, list) else [step])
    ]
    return {"role": "assistant", "content": None, "tool_calls": calls}


class Model:
    """A step of the script is prose, a `(tool, arguments)` call, a list of calls, a raw message, a response, an
    exception, or a function of the request that returns one of these. Past its end the model says nothing."""

    key = "sk-test-0123456789"

    def __init__(self):
        self.script = []
        self.requests = []

    def __call__(self, request):
        self.requests.append(request)
        step = self.script.pop(0) if self.script else ""
        return self.response(step(request) if callable(step) else step)

    @staticmethod
    def response(step):
        if isinstance(step, Exception):
            raise step
        if isinstance(step, httpx.Response):
            return step
        body = {"choices": [{"message": _message(step), "finish_reason": "stop"}]}
        return httpx.Response(200, content=json.dumps(body), headers={"content-type": "application/json"})

    def ask(self, message, *script, state=None):
        self.script, self.requests = list(script), []
        return engine.respond(message, state)

    @property
    def sent(self):
        return [json.loads(each.content) for each in self.requests]

    @property
    def results(self):
        """What the model was told of its calls."""
        return [json.loads(each["content"]) for each in self.sent[-1]["messages"] if each["role"] == "tool"]


@pytest.fixture(autouse=True)
def no_model_of_the_developer(monkeypatch):
    for name in [name for name in os.environ if name.startswith(("MUFTA_LLM_", "OPENAI_"))]:
        monkeypatch.delenv(name)


@pytest.fixture
def model(httpx2_mock, monkeypatch, caplog):
    monkeypatch.setenv("MUFTA_LLM_MODEL", "scripted")
    monkeypatch.setenv("MUFTA_LLM_BASE_URL", BASE_URL)
    monkeypatch.setenv("MUFTA_LLM_API_KEY", Model.key)
    monkeypatch.setattr(client, "RETRY_PAUSES_S", (0, 0))
    scripted = Model()
    scripted.route = httpx2_mock.post(f"{BASE_URL}/chat/completions").mock(side_effect=scripted)
    yield scripted
    # Some tests are about sending nothing.
    httpx2_mock.routes.clear()
    # The loop survives its own faults by falling back, and that must not pass for a working guard.
    assert [each.getMessage() for each in caplog.get_records("call") if each.levelname == "ERROR"] == []

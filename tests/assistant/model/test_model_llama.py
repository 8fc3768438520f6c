"""Opt-in: the loop against a real llama.cpp server on loopback. `docs/model.md` says how to run it.

The model is tiny and often wrong, so this tests the protocol and the guard, and measures no quality.
"""

import logging
import os
import re
import subprocess
from pathlib import Path

import pytest

from assistant import chat, engine
from assistant.model import client
from tools.api import registry

PYTHON = os.environ.get("MUFTA_TEST_LLAMA_PYTHON")
HERE = Path(__file__).parent
# Every number of these is plain to the reader, so a model has none of its own to add.
MESSAGES = [
    "15 кВт, 1460 об/мин, валы 48 и 42",
    "муфта, 7,5 кВт, 970 об/мин",
    "10 л.с., 3000 об/мин, вал 28",
    "дробилка 55 кВт, 980 об/мин, валы 75 и 70",
    "момент 250 Н·м, 100 об/мин, вал 40",
    "что значит ROTEX 38",
    "выдержит ли ROTEX 24 момент 150 Н·м?",
    "привет",
]

pytestmark = pytest.mark.skipif(not PYTHON, reason="MUFTA_TEST_LLAMA_PYTHON is not set")


@pytest.fixture(params=["", "llama_template.jinja"], ids=["stock template", "template with examples"])
def template(request, monkeypatch, tmp_path):
    command = [PYTHON, HERE / "llama_server.py", HERE / request.param if request.param else ""]
    with (
        (tmp_path / "server.log").open("w") as log,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, text=True) as server,
    ):
        address = next((line.strip() for line in server.stdout if line.startswith("http://127.0.0.1:")), None)
        assert address, f"The server did not start; see {log.name}"
        monkeypatch.setenv("MUFTA_LLM_MODEL", "smollm2")
        monkeypatch.setenv("MUFTA_LLM_BASE_URL", f"{address}/v1")
        monkeypatch.setenv("MUFTA_LLM_TIMEOUT", "300")
        monkeypatch.setenv("MUFTA_LLM_EXTRA_BODY", '{"temperature": 0.3, "seed": 1, "max_tokens": 100}')
        yield request.param


def test_a_real_server_takes_our_requests_and_its_model_changes_no_figure(template, monkeypatch, caplog):
    def parse_reply(body, *more, parse=client.parse_reply):
        prompts.append(int(re.search(rb'"prompt_tokens": ?(\d+)', body)[1]))
        replies.append(parse(body, *more))
        return replies[-1]

    monkeypatch.setattr(client, "parse_reply", parse_reply)
    caplog.set_level(logging.INFO, "mufta.model")
    accepted = 0
    for message in MESSAGES:
        prompts, replies = [], []
        caplog.clear()
        answer, expected = engine.respond(message), chat.answer(message)
        print(f"\n{message}: {answer.engine}, prose {answer.prose}, prompt tokens {prompts}")
        for reply in replies:
            print("  ", [(call.name, call.arguments) for call in reply.calls] or repr(reply.text[:100]))
        print("".join(f"   {line}\n" for line in caplog.messages), end="")

        assert 1 <= len(replies) <= 8
        assert not re.search("HTTP|unexpected|no connection|not a chat completion", " ".join(caplog.messages))
        assert answer.drive == expected.drive
        for call in answer.calls:
            assert call.output == registry.call(call.tool, call.input).model_dump()
            assert all(value == expected.drive[name] for name, value in call.input.items() if isinstance(value, float))
        if answer.engine == "rules":
            assert answer.reply == expected.reply
        accepted += answer.engine == "llm" and bool(answer.calls)
    assert accepted or not template

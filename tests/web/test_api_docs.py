"""Runs the examples of docs/api.md. The block after an example is what it must print."""

import json
import os
import re
import shutil
import subprocess
import sys
import threading
from dataclasses import fields
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import pairwise
from pathlib import Path

import pytest

from assistant.chat import ChatAnswer
from benchmarks.server import plain_environment
from tools.api.registry import TOOLS
from web.settings import Settings

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "api.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)
CURL = [(code, after) for (kind, code), (_, after) in pairwise(BLOCKS) if kind == "sh"]
PYTHON = [(code, after) for (kind, code), (then, after) in pairwise(BLOCKS) if (kind, then) == ("python", "text")]
[TOOL_LOOP] = [code for _, code in BLOCKS if "OpenAI(" in code]


def run(command, code, server, **variables):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        [*command, code.replace("http://127.0.0.1:8000", server.url)],
        env=plain_environment() | {"PATH": path, "PYTHONUTF8": "1", "no_proxy": "127.0.0.1"} | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def cut_to(whole, part):
    """What `whole` has under the keys of `part`."""
    if isinstance(part, dict):
        return {key: cut_to(whole[key], each) for key, each in part.items()}
    return [cut_to(*pair) for pair in zip(whole, part, strict=True)] if isinstance(part, list) else whole


def test_no_example_is_left_out():
    assert (len(CURL), len(PYTHON)) == (3, 2)
    assert len([kind for kind, _ in BLOCKS if kind in ("sh", "python")]) == 6


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("sh")), reason="needs curl and sh")
@pytest.mark.parametrize(("code", "shown"), CURL, ids=["tool", "chat", "error"])
def test_curl(server, code, shown):
    assert cut_to(json.loads(run(["sh", "-c"], code, server)), json.loads(shown)) == json.loads(shown)


@pytest.mark.parametrize(("code", "shown"), PYTHON, ids=["functions", "mcp"])
def test_python(server, code, shown):
    assert run([sys.executable, "-c"], code, server) == shown


class Model(BaseHTTPRequestHandler):
    """Forgets the speed, adds it when told, and then repeats the order code that it was given."""

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        last = request["messages"][-1]
        arguments = {"power_kw": 15, "machine": "belt_conveyor", "shaft1_mm": 40, "families": ["muvp"]}
        if last["role"] == "tool" and "speed_rpm" in json.loads(last["content"]).get("error", ""):
            arguments["speed_rpm"] = 970
        if "candidates" in last["content"]:
            message = {"content": json.loads(last["content"])["candidates"][0]["order_code"]}
        else:
            function = {"name": request["tools"][0]["function"]["name"], "arguments": json.dumps(arguments)}
            message = {"tool_calls": [{"id": "1", "type": "function", "function": function}]}
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps({"choices": [{"message": {"role": "assistant", **message}}]}).encode())


def test_openai_tool_loop(server):
    with HTTPServer(("127.0.0.1", 0), Model) as model:
        threading.Thread(target=model.serve_forever, daemon=True).start()
        variables = {"OPENAI_BASE_URL": f"http://127.0.0.1:{model.server_port}/v1", "OPENAI_API_KEY": "none"}
        try:
            printed = run([sys.executable, "-c"], TOOL_LOOP, server, MODEL="scripted", **variables)
        finally:
            model.shutdown()
    assert printed == "МУВП 250-40-1 У3 ГОСТ 21424-93\n"


def test_every_tool_route_and_setting_is_in_the_manual(client):
    assert all(f"| `{name}` |" in PAGE for name in TOOLS)
    routes = {path for path in client.get("/schema/openapi.json").json()["paths"] if "/tools/" not in path}
    assert {path for path in routes if f" {path}`" not in PAGE} == set()
    deployment = (DOCS / "deployment.md").read_text(encoding="utf-8")
    assert all(f"| `MUFTA_{field.name.upper()}` |" in deployment for field in fields(Settings))


def test_a_chat_clients_settings_ask_for_brief_results():
    [settings] = [json.loads(code) for _, code in BLOCKS if "mcpServers" in code]
    assert settings["mcpServers"]["mufta"]["args"] == ["mcp", "--brief"]


def test_every_field_of_a_chat_answer_and_every_status_is_in_the_manual(client):
    assert [name for name in ChatAnswer.model_fields if f"`{name}`" not in PAGE] == []
    paths = client.get("/schema/openapi.json").json()["paths"].values()
    statuses = {status for methods in paths for each in methods.values() for status in each["responses"]}
    assert [status for status in statuses if status not in PAGE] == []

"""`mufta serve` as a real process on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from benchmarks.server import MUFTA, plain_environment

TOOL = "/api/v1/tools/list_machines"


def talk(servers, messages):
    answers, state = [], None
    for server, message in zip(servers, messages, strict=True):
        response = httpx.post(f"{server.url}/api/v1/chat", json={"message": message, "state": state})
        answers.append(response.raise_for_status().json())
        state = answers[-1]["state"]
    return answers


def test_one_conversation_alternates_between_two_processes(server, start_server):
    other = start_server()
    assert other.process.pid != server.process.pid
    messages = ["МУВП для ленточного конвейера, 15 кВт", "970", "валы 40 мм", "а если 22 кВт?"]
    alternating = talk([server, other] * 2, messages)
    assert alternating[0]["missing"] == ["speed_rpm"]
    assert "МУВП 250-40-1 У3 ГОСТ 21424-93" in alternating[2]["reply"]
    assert "МУВП 500-40-1 У3 ГОСТ 21424-93" in alternating[3]["reply"]
    assert alternating == talk([server] * 4, messages)


def test_workers_get_the_settings_and_stop_with_their_parent(start_server):
    server = start_server("--workers", "2", "--public", MUFTA_API_KEYS="one")
    assert {httpx.post(server.url + TOOL).status_code for _ in range(6)} == {401}
    assert httpx.post(server.url + TOOL, headers={"X-API-Key": "one"}).status_code == 200
    server.process.terminate()
    server.process.wait(60)
    # Only once every worker has gone can the port be taken again.
    socket.create_server(("127.0.0.1", server.port)).close()
    assert "Traceback" not in server.log()


def test_the_log_holds_routes_but_no_keys_and_no_messages(start_server):
    server = start_server(MUFTA_API_KEYS="key-SECRET")
    with httpx.Client(base_url=server.url, headers={"Authorization": "Bearer key-SECRET"}) as client:
        client.post("/api/v1/chat?key=SECRET", json={"message": "насос SECRET 15 кВт 970 об/мин"})
        client.post("/api/v1/chat", json={"message": "насос", "state": {"SECRET": 1}})
        client.post("/api/v1/chat", content="{SECRET")
        client.post("/api/v1/chat", headers={"Authorization": "Bearer wrong-SECRET"})
        client.post("/api/v1/tools/SECRET")
        client.get("/SECRET")
        client.get("/health", headers={"Host": "SECRET"})
        for message in {"method": "SECRET"}, {"method": "tools/call", "params": {"name": ["SECRET"]}}:
            client.post("/mcp", json={"jsonrpc": "2.0", "id": 1, **message})
    assert "POST /api/v1/chat 200" in server.log()
    assert "POST /api/v1/chat 401" in server.log()
    assert "SECRET" not in server.log().upper()


@pytest.mark.parametrize(("proxies", "expected"), [("", [200, 429, 429]), ("127.0.0.1", [200, 200, 429])])
def test_a_forwarded_address_counts_only_from_a_trusted_proxy(start_server, proxies, expected):
    server = start_server(MUFTA_RATE_LIMIT="1", MUFTA_TRUSTED_PROXIES=proxies, FORWARDED_ALLOW_IPS="*")
    # In the last, a client has put an address of its own before the one that the proxy added.
    forwarded = ["192.0.2.1", "192.0.2.2", "192.0.2.3, 192.0.2.2"]
    responses = [httpx.post(server.url + TOOL, headers={"X-Forwarded-For": each}) for each in forwarded]
    assert [each.status_code for each in responses] == expected


def test_a_client_that_sends_too_much_still_gets_to_read_why(server):
    response = httpx.post(f"{server.url}/api/v1/chat", content=b" " * 8_000_000)
    assert (response.status_code, response.json()["status"]) == (413, 413)


@pytest.mark.skipif(sys.platform == "win32", reason="no SIGINT for one process")
def test_a_dropped_request_and_ctrl_c_leave_no_traceback(start_server):
    server = start_server()
    connection = server.connect()
    connection.request("POST", "/api/v1/chat", b"{", {"Content-Length": "100"})
    httpx.get(f"{server.url}/health")
    connection.close()
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(60) == 0
    assert "Traceback" not in server.log()
    assert "ERROR" not in server.log()


@pytest.mark.parametrize(
    ("flags", "variables", "told"),
    [
        ([], {}, "порт занят"),
        (["--host", "0.0.0.0"], {}, "--public"),
        (["--workers", "два"], {}, "--workers: Нужно целое число"),
        ([], {"MUFTA_LLM_MODEL": "any"}, "MUFTA_LLM_BASE_URL"),
        ([], {"MUFTA_RATE_LIMIT": "много"}, "MUFTA_RATE_LIMIT"),
        ([], {"MUFTA_PREFER": "Рога и копыта"}, "MUFTA_PREFER"),
    ],
)
def test_a_start_that_cannot_work_is_refused_in_russian(server, flags, variables, told):
    command = [*MUFTA, "serve", "--port", str(server.port), *flags]
    done = subprocess.run(
        command, env=plain_environment() | variables, capture_output=True, encoding="utf-8", timeout=60
    )
    assert done.returncode == 2
    assert told in done.stderr
    assert "Traceback" not in done.stderr


def test_a_worker_starts_without_the_heavy_libraries():
    script = "import sys, web.server; web.server.worker_app(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], env=plain_environment(), text=True).split()
    assert "litestar" in loaded
    assert not {"mcp", "openai", "typst", "docx", "openpyxl"} & set(loaded)


def children_of(pid):
    return [child for path in Path(f"/proc/{pid}/task").glob("*/children") for child in path.read_text().split()]


@pytest.mark.skipif(not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="needs Linux's /proc")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
def test_a_signal_to_the_group_lets_an_upload_and_a_note_finish(start_server, name):
    server, upload, note = start_server(own_group=True), b"P;n;d1\n" + b"15;1450;48\n" * 20, {"torque_nm": 98}
    connections = [server.connect(), server.connect()]
    connections[0].request("POST", "/api/v1/batch?format=json", upload)
    connections[1].request("POST", "/api/v1/report", json.dumps(note | {"format": "docx"}))
    seen, deadline = set(), time.monotonic() + 60
    while len(seen) < 2 and time.monotonic() < deadline:
        with suppress(OSError):
            seen |= {
                each for each in children_of(server.process.pid) if b"-P" in Path(f"/proc/{each}/cmdline").read_bytes()
            }
        time.sleep(0.01)
    os.killpg(server.process.pid, getattr(signal, name))
    table, document = (each.getresponse() for each in connections)
    assert (table.status, len(table.read().splitlines())) == (200, 20)
    assert (document.status, document.read()[:2]) == (200, b"PK")
    server.process.wait(60)


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="needs SIGHUP")
def test_a_closed_terminal_stops_a_server_of_several_workers(start_server):
    server = start_server("--workers", "2", own_group=True)
    os.killpg(server.process.pid, signal.SIGHUP)
    assert server.process.wait(60) == 0

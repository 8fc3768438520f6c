"""Both transports, with the official client, which also checks each result against the tool's output schema."""

import asyncio
import json
import sys
from functools import reduce

import httpx2
import pytest
from mcp import Client, MCPError, StdioServerParameters
from mcp.client.streamable_http import streamable_http_client

from mufta.cli import main
from tools.api.registry import TOOLS
from web import mcp_brief, mcp_extra

CONVEYOR = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 40}
CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"
LIST = {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
ACCEPT = {"Accept": "application/json, text/event-stream"}


async def use_every_tool(target, mode):
    async with Client(target, mode=mode, read_timeout_seconds=60) as client:
        listed = (await client.list_tools()).tools
        assert [tool.name for tool in listed] == list(TOOLS)
        assert listed[0].input_schema["properties"]["power_kw"]["type"] == "number"
        assert all(tool.annotations.read_only_hint and tool.output_schema for tool in listed)
        for tool in TOOLS.values():
            result = await client.call_tool(tool.name, tool.example)
            assert result.structured_content == tool.call(tool.example).model_dump(mode="json")

        one = await client.call_tool("select_coupling", CONVEYOR | {"families": ["muvp"]})
        assert one.structured_content["candidates"][0]["order_code"] == CODE
        assert json.loads(one.content[0].text) == one.structured_content

        many = await client.call_tool("select_coupling", CONVEYOR)
        text = json.loads(many.content[0].text)
        assert CODE in many.content[0].text
        assert text["assumptions"] == many.structured_content["assumptions"]
        for short, whole in zip(text["candidates"], many.structured_content["candidates"], strict=True):
            assert "steps" not in short
            assert (short["status"], short["conditions"]) == (whole["status"], whole["conditions"])

        bad = await client.call_tool("select_coupling", {"power_kw": -1})
        assert bad.is_error
        assert "power_kw: Мощность" in bad.content[0].text
        with pytest.raises(MCPError, match="Инструмента «select» нет"):
            await client.call_tool("select", {})


@pytest.mark.parametrize("mode", ["auto", "legacy"])
def test_stdio(mode):
    asyncio.run(use_every_tool(StdioServerParameters(command=sys.executable, args=["-m", "mufta", "mcp"]), mode))


@pytest.mark.parametrize("mode", ["auto", "legacy"])
def test_http(server, mode):
    asyncio.run(use_every_tool(f"{server.url}/mcp", mode))


def test_http_with_a_key_and_a_name_of_its_own(start_server):
    server = start_server(MUFTA_API_KEYS="one", MUFTA_ALLOWED_HOSTS="mufta.example")

    async def motor_power_kw(headers):
        async with (
            httpx2.AsyncClient(headers=headers, timeout=60) as http,
            Client(streamable_http_client(f"{server.url}/mcp", http_client=http)) as client,
        ):
            return (await client.call_tool("lookup_motor", {"motor": "АИР112М4"})).structured_content["power_kw"]

    assert asyncio.run(motor_power_kw({"Authorization": "Bearer one", "Host": "mufta.example"})) == 5.5
    with pytest.raises((MCPError, ExceptionGroup)):
        asyncio.run(motor_power_kw({}))
    assert "POST /mcp 401" in server.log()


def test_http_keeps_the_other_rules_of_access(make_client):
    client = make_client(rate_limit=1)
    assert client.post("/mcp", json=LIST, headers=ACCEPT | {"Host": "other.example"}).status_code == 400
    assert client.post("/mcp", json=LIST, headers=ACCEPT | {"Origin": "https://other.example"}).status_code == 403
    assert [client.post("/mcp", json=LIST, headers=ACCEPT).status_code for _ in range(2)] == [200, 429]
    assert client.get("/mcp").status_code == 405


@pytest.mark.parametrize("version", ["2025-06-18", "2026-07-28"])
@pytest.mark.parametrize("body", [b"{", b"[" * 100_000, b"\xff", b"[]"], ids=["cut", "deep", "bytes", "list"])
def test_a_broken_message_is_the_clients_error(client, body, version):
    headers = ACCEPT | {"Content-Type": "application/json", "MCP-Protocol-Version": version}
    assert client.post("/mcp", content=body, headers=headers).status_code == 400


def test_without_the_extra_both_say_what_to_install(client, monkeypatch, capsys):
    monkeypatch.setattr(mcp_extra, "is_installed", lambda: False)
    assert "pip install" in client.post("/mcp", json=LIST).json()["detail"]
    assert main(["mcp"]) == 2
    assert "pip install" in capsys.readouterr().err


LONG_CALLS = [
    ("select_coupling", CONVEYOR),
    ("lookup_catalog", {"family": "rotex"}),
    ("find_equivalents", TOOLS["find_equivalents"].example),
]


async def use_brief(target):
    async with Client(target, read_timeout_seconds=60) as client:

        async def call(name, arguments):
            result = await client.call_tool(name, arguments)
            assert len(result.content[0].text) <= 20_000
            assert len(json.dumps(result.structured_content, ensure_ascii=False)) <= 20_000
            assert json.loads(result.content[0].text) == result.structured_content
            return result.structured_content

        assert [tool.name for tool in (await client.list_tools()).tools] == [*TOOLS, "get_part"]
        for name, arguments in (*LONG_CALLS, *((tool.name, tool.example) for tool in TOOLS.values())):
            await call(name, arguments)
        short, whole = await call(*LONG_CALLS[0]), TOOLS["select_coupling"].call(CONVEYOR).model_dump(mode="json")
        assert (short["assumptions"], short["candidates"][0]["order_code"]) == (
            whole["assumptions"],
            whole["candidates"][0]["order_code"],
        )
        assert "candidates.2" in short["cut"]
        asked = {"tool": "select_coupling", "arguments": CONVEYOR, "path": "candidates.2"}
        assert (await call("get_part", asked))["value"] == whole["candidates"][2]
        for wrong in (
            {"path": "candidates.99"},
            {"path": "torque_nm.0:"},
            {"path": 5},
            {"tool": "x"},
            {"arguments": 1},
        ):
            assert (await client.call_tool("get_part", asked | wrong)).is_error


def test_brief_over_stdio():
    asyncio.run(use_brief(StdioServerParameters(command=sys.executable, args=["-m", "mufta", "mcp", "--brief"])))


def test_brief_over_http(server, client):
    asyncio.run(use_brief(f"{server.url}/mcp?brief=true"))
    assert client.post("/mcp?brief=short", json=LIST, headers=ACCEPT).status_code == 400


@pytest.mark.parametrize("limit", [20_000, 12_000])
@pytest.mark.parametrize(("name", "arguments"), LONG_CALLS)
def test_the_parts_that_were_cut_add_up_to_the_whole(name, arguments, limit, monkeypatch):
    monkeypatch.setattr(mcp_brief, "LIMIT_CHARS", limit)
    whole = TOOLS[name].call(arguments).model_dump(mode="json")
    joined = mcp_brief.brief(whole)
    waiting, _ = joined.pop("cut"), joined.pop("cut_note")
    while waiting:
        found = mcp_brief.part(whole, waiting.pop(0))
        assert len(json.dumps(found, ensure_ascii=False)) <= limit
        *steps, last = found["path"].split(".")
        place = reduce(lambda value, step: value[int(step) if step.isdecimal() else step], steps, joined)
        place[slice(int(last[:-1]), None) if last.endswith(":") else int(last)] = found["value"]
        waiting += found.get("cut", [])
    assert joined == whole


def test_a_brief_selection_keeps_a_choice_and_the_calculation_of_the_best():
    whole = TOOLS["select_coupling"].call(TOOLS["select_coupling"].example).model_dump(mode="json")
    short = mcp_brief.brief(whole)
    assert short["candidates"][0] == whole["candidates"][0]
    assert 3 <= len(short["candidates"]) < len(whole["candidates"])


def test_the_longest_catalog_page_is_not_measured_again_for_each_item(monkeypatch):
    whole = TOOLS["lookup_catalog"].call({"min_torque_nm": 1, "limit": 500}).model_dump(mode="json")
    size, measured = mcp_brief._size, []
    monkeypatch.setattr(mcp_brief, "_size", lambda value: measured.append(size(value)) or measured[-1])
    assert size(mcp_brief.brief(whole)) <= 20_000
    assert sum(measured) < 15 * size(whole)


def test_a_bad_preference_stops_the_start_and_not_each_call(monkeypatch, capsys):
    monkeypatch.setenv("MUFTA_PREFER", "Рога и копыта")
    assert main(["mcp"]) == 2
    assert "MUFTA_PREFER" in capsys.readouterr().err

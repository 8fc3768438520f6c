"""The quirks of real servers, and every way in which one can fail."""

import asyncio
import json
import logging
import re
import subprocess
import sys
from pathlib import Path

import httpx
import httpx2
import pytest

from assistant import chat, engine
from assistant.model.settings import from_environment
from tools.api.registry import TOOLS
from tools.base.errors import InputError

LOOSE = "агрегат 15 кВт, 1460 об/мин, железки 48 и 42"
SHAFTS = {"shaft1_mm": 48, "shaft2_mm": 42}
SELECT = ("select_coupling", SHAFTS)
AS_JSON = json.dumps(SHAFTS)
AS_CALL = json.dumps({"name": "select_coupling", "arguments": SHAFTS})


def with_arguments(arguments, **extra):
    return {"tool_calls": [{"function": {"name": "select_coupling", "arguments": arguments}} | extra]}


def assert_rules_answered(answer, message=LOOSE):
    expected = chat.answer(message)
    assert (answer.engine, answer.reply, answer.calls) == ("rules", expected.reply, expected.calls)


@pytest.mark.parametrize(
    "message",
    [
        pytest.param(with_arguments(AS_JSON), id="no id and no type"),
        pytest.param(with_arguments(AS_JSON, id=""), id="empty id"),
        pytest.param(with_arguments(SHAFTS), id="llama.cpp: arguments as an object"),
        pytest.param(with_arguments(json.dumps(AS_JSON)), id="arguments encoded twice"),
        pytest.param(with_arguments({"shaft1_mm": "48", "shaft2_mm": "42,0", "atex": "False"}), id="strings"),
        pytest.param(with_arguments(SHAFTS | {"families": '["rotex"]'}), id="vLLM: a list as a string"),
        pytest.param(with_arguments(SHAFTS | {"families": "rotex"}), id="a list as its one item"),
        pytest.param(with_arguments(SHAFTS | {"motor": "", "gap_mm": None, "families": []}), id="blanks"),
        pytest.param({"function_call": {"name": "select_coupling", "arguments": SHAFTS}}, id="GigaChat: function_call"),
        pytest.param(f"[TOOL_CALL_START]select_coupling\n{AS_JSON}", id="YandexGPT: a call as text"),
        pytest.param(f"<tool_call>\n{AS_CALL}\n</tool_call>", id="Hermes tags"),
        pytest.param(f"Считаю.\n```json\n{AS_CALL}\n```", id="a fence"),
        pytest.param(f"[TOOL_CALLS][{AS_CALL}]", id="Mistral's list"),
        pytest.param(f"<function=select_coupling>{AS_JSON}</function>", id="Llama's tag"),
        pytest.param(AS_CALL.replace("arguments", "parameters"), id="Llama's parameters"),
        pytest.param(f'<think>{{"name": "list_machines"}}</think>{AS_CALL}', id="a call after thoughts"),
    ],
)
def test_a_call_is_understood_in_any_form_and_echoed_in_the_standard_one(model, message):
    answer = model.ask(LOOSE, message)
    assert (answer.engine, answer.drive) == ("llm", {"power_kw": 15, "speed_rpm": 1460} | SHAFTS)
    echo, result = model.sent[1]["messages"][2:]
    (call,) = echo["tool_calls"]
    assert call["id"] == result["tool_call_id"] != ""
    assert call["type"] == "function"
    assert "shaft1_mm" in json.loads(call["function"]["arguments"])


@pytest.mark.parametrize("broken", [with_arguments('{"shaft1_mm": 48,'), with_arguments("[48]"), '<tool_call>{"na'])
def test_broken_arguments_go_back_as_an_error_and_are_not_echoed(model, broken):
    answer = model.ask(LOOSE, broken, SELECT)
    assert "JSON" in model.results[0]["error"]
    assert model.sent[1]["messages"][2]["tool_calls"][0]["function"]["arguments"] == "{}"
    assert (answer.engine, answer.drive["shaft2_mm"]) == ("llm", 42)


def test_repeated_ids_are_told_apart(model):
    call = with_arguments(AS_JSON, id="same")["tool_calls"][0]
    model.ask(LOOSE, {"tool_calls": [call, call]})
    assert len({each["tool_call_id"] for each in model.sent[1]["messages"][3:]}) == 2


def test_unknown_fields_are_sent_back_and_never_shown(model):
    first = with_arguments(AS_JSON, extra_content={"signature": "abc"}) | {"reasoning_content": "Думаю о 777 Н·м"}
    answer = model.ask(LOOSE, first, {"content": "Готово.", "reasoning_content": "Всё же 777"})
    echo = model.sent[1]["messages"][2]
    assert echo["reasoning_content"] == "Думаю о 777 Н·м"
    assert echo["tool_calls"][0]["extra_content"] == {"signature": "abc"}
    assert "777" not in answer.model_dump_json(include={"reply", "state"})


@pytest.mark.parametrize(
    "content",
    [
        "<think>Пусть 777 Н·м.</think>\nСверьте шпонки.",
        "Пусть 777 Н·м.</think>Сверьте шпонки.",
        "Сверьте шпонки.<think>Пусть 777",
        [{"type": "thinking", "thinking": "777"}, {"type": "text", "text": "Сверьте шпонки."}],
    ],
)
def test_thoughts_are_not_prose(model, content):
    assert model.ask(LOOSE, SELECT, {"content": content}).reply.endswith("Пояснение модели. Сверьте шпонки.")


def test_a_request_holds_only_what_every_server_takes(model):
    model.ask(LOOSE, SELECT)
    request = model.sent[1]
    assert request.keys() == {"model", "messages", "tools", "tool_choice"}
    assert request["tool_choice"] == "auto"
    assert [each["function"]["name"] for each in request["tools"]] == list(TOOLS)
    for word in ("$ref", "anyOf", "strict", "additionalProperties", "service_factor"):
        assert word not in json.dumps(request["tools"])
    assert [each["role"] for each in request["messages"]] == ["system", "user", "assistant", "tool"]
    assert "Также подходят" in request["messages"][3]["content"]
    assert isinstance(model.results[0], dict)


def test_yandex_gets_its_folder_and_any_server_its_extra_fields(model, monkeypatch):
    monkeypatch.setenv("MUFTA_LLM_MODEL", "gpt://b1gfolder/yandexgpt/latest")
    monkeypatch.setenv("MUFTA_LLM_EXTRA_BODY", '{"temperature": 0}')
    model.ask(LOOSE, SELECT)
    assert model.requests[0].headers["openai-project"] == "b1gfolder"
    assert model.requests[0].headers["authorization"] == f"Bearer {model.key}"
    assert model.requests[0].headers["x-data-logging-enabled"] == "false"
    assert model.sent[0]["temperature"] == 0


def test_stray_openai_variables_send_nothing(model, monkeypatch):
    monkeypatch.delenv("MUFTA_LLM_API_KEY")
    for name in ("API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"):
        monkeypatch.setenv(f"OPENAI_{name}", "stray")
    monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", "X-Token: stray\nAuthorization: Bearer stray")
    monkeypatch.setenv("OPENAI_BASE_URL", "http://127.0.0.1:18080/stray")
    assert model.ask(LOOSE, SELECT).engine == "llm"
    assert "stray" not in str(dict(model.requests[0].headers))
    assert "authorization" not in model.requests[0].headers

    monkeypatch.delenv("MUFTA_LLM_MODEL")
    assert_rules_answered(model.ask(LOOSE, SELECT))
    assert model.requests == []


def body(value):
    return httpx.Response(200, content=json.dumps(value), headers={"content-type": "application/json"})


def refusal(**error):
    return httpx.Response(400, json={"error": {"message": LOOSE} | error})


def stopped(reason, **message):
    return body({"choices": [{"message": message, "finish_reason": reason}]})


FAILURES = {
    "401": ([httpx.Response(401)], "HTTP 401"),
    "400": ([httpx.Response(400, json={"error": {"message": LOOSE}})], "HTTP 400"),
    "redirect": ([httpx.Response(307, headers={"location": "/v1/chat/completions"})], "HTTP 307"),
    "500 thrice": ([httpx.Response(500)] * 3, "HTTP 500"),
    "a long wait": ([httpx.Response(429, headers={"retry-after": "600"})], "HTTP 429"),
    "no connection": ([httpx2.ConnectError(LOOSE)] * 3, "no connection"),
    "html": ([httpx.Response(200, html="<h1>Proxy</h1>")], "not a chat completion"),
    "not utf-8": ([httpx.Response(200, content=b'{"\xff')], "not a chat completion"),
    "a string": ([body("hello")], "not a chat completion"),
    "null choices": ([body({"choices": None})], "not a chat completion"),
    "no choices": ([body({"choices": []})], "not a chat completion"),
    "null message": ([body({"choices": [{"message": None}]})], "not a chat completion"),
    "an error in a 200": ([body({"error": {"message": "no"}})], "answered with an error"),
    "a status in a 200": ([body({"error": {"code": 402, "message": LOOSE}})], "HTTP 402"),
    "a passing status in a 200": ([body({"error": {"code": "502"}})] * 3, "HTTP 502"),
    "a refused field": ([refusal(param="temperature", code="unsupported_value")], "the field temperature"),
    "a field named in words": ([refusal(message='"auto" tool choice requires a flag')], "the field tool_choice"),
    "the user's words as a field": ([refusal(param=LOOSE, code=LOOSE)], "HTTP 400."),
    "no effort helps": ([refusal(param="reasoning_effort")] * 2, "the field reasoning_effort"),
    "thoughts use up the limit": ([stopped("length", content="", reasoning_content="Думаю")], "token limit"),
    "a call cut short": ([stopped("length", **with_arguments('{"shaft1_mm": 4'))], "token limit"),
    "a call cut before its arguments": ([stopped("length", **with_arguments(""))], "token limit"),
    "GigaChat's filter": ([stopped("blacklist", content="Не люблю менять тему.")], "refused (blacklist)"),
    "a number for content": ([{"content": 5}], "not a chat completion"),
    "calls of no shape": ([{"tool_calls": [5]}], "not a chat completion"),
    "a call with no name": ([{"tool_calls": [{"function": {"name": None}}]}], "not a chat completion"),
    "deep nesting": ([httpx.Response(200, content="[" * 100_000)], "not a chat completion"),
    "huge": (["а" * 300_000], "too large"),
    "a flood of calls": ([[SELECT] * 17], "too many calls"),
    "a refusal": ([{"content": None, "refusal": "Не могу."}], "refused"),
    "a filter": ([body({"choices": [{"message": {}, "finish_reason": "content_filter"}]})], "refused"),
    "silence": ([""], "no call was accepted"),
    "prose in place of a call": (["Возьмите упругую муфту."], "no call was accepted"),
    "a loop": ([("select_coupling", {"power_kw": 1})] * 3, "repeats its calls"),
    "a failure after a call that answers nothing": ([("list_machines", {}), httpx.Response(403)], "HTTP 403"),
}


@pytest.mark.parametrize(("script", "reason"), FAILURES.values(), ids=FAILURES)
def test_on_any_failure_the_reader_answers_and_the_log_says_why(model, caplog, script, reason):
    caplog.set_level(logging.DEBUG)
    assert_rules_answered(model.ask(LOOSE, *script))
    assert len(model.requests) == len(script)
    (warning,) = (each.getMessage() for each in caplog.records if each.levelname == "WARNING")
    assert reason in warning
    assert model.key not in caplog.text
    assert "железки" not in caplog.text


ENDINGS = {
    "a refusal": ([httpx.Response(403)], "HTTP 403"),
    "no connection": ([httpx2.ConnectError("")] * 3, "no connection"),
    "the deadline": ([TimeoutError()], "more than 30 s"),
    "a loop": ([SELECT] * 2, "repeats its calls"),
    "the token limit": ([stopped("length", content="Сверьте шпонки.")], "cut by the token limit"),
    "a filter": ([stopped("blacklist", content="Сверьте шпонки.")], "blacklist"),
    "OpenRouter": ([stopped("error", content="Сверьте шпонки.")] * 3, "HTTP 502"),
    "DeepSeek": ([stopped("insufficient_system_resource", content="Сверьте шпонки.")] * 3, "insufficient_system"),
    "an unknown stop": ([stopped("abort", content="Сверьте шпонки.")], "did not end normally"),
    "no stop": ([stopped(None, content="Сверьте шпонки.")], "did not end normally"),
}


@pytest.mark.parametrize(("script", "reason"), ENDINGS.values(), ids=ENDINGS)
def test_an_accepted_call_is_shown_without_prose_however_the_turn_ends(model, caplog, script, reason):
    whole = model.ask(LOOSE, SELECT)
    answer = model.ask(LOOSE, SELECT, *script)
    assert (answer.engine, answer.reply, answer.drive["shaft2_mm"]) == ("llm", whole.reply, 42)
    assert reason in caplog.text


def test_an_accepted_call_is_shown_when_the_reasoning_cannot_be_sent_back(model, caplog):
    answer = model.ask(LOOSE, with_arguments(AS_JSON) | {"reasoning_content": "Думаю. " * 12_000})
    assert (answer.engine, answer.drive["shaft2_mm"], len(model.requests)) == ("llm", 42, 1)
    assert "does not fit" in caplog.text


def test_an_error_in_a_200_is_retried_like_its_status(model):
    in_choice = body({"choices": [{"error": {"code": 503}, "finish_reason": "error"}]})
    assert model.ask(LOOSE, body({"error": {"code": 429}}), in_choice, SELECT).engine == "llm"


def test_a_current_openai_model_works_by_default_and_with_each_setting_in_the_docs(model, monkeypatch):
    def gpt(request):
        sent = json.loads(request.content)
        if refused := sent.keys() & {"max_tokens", "temperature"}:
            return refusal(param=refused.pop())
        if sent.get("reasoning_effort") != "none":
            return refusal(param="reasoning_effort")
        return "Сверьте шпонки." if sent["messages"][-1]["role"] == "tool" else SELECT

    page = (Path(__file__).parents[3] / "docs" / "model.md").read_text(encoding="utf-8")
    documented = re.findall(r"(?:EXTRA_BODY|OpenAI).*`(\{\".*?\})`", page)
    assert documented
    for extra in ("", *documented):
        monkeypatch.setenv("MUFTA_LLM_EXTRA_BODY", extra)
        assert model.ask(LOOSE, *[gpt] * 3).prose == "shown"


def test_a_server_that_quotes_the_key_does_not_get_it_into_the_log(model, caplog):
    caplog.set_level(logging.DEBUG)
    answer = model.ask(LOOSE, httpx.Response(401, json={"error": {"message": f"Bad key {model.key}"}}))
    assert model.key not in caplog.text + answer.model_dump_json() + repr(from_environment())


def test_a_passing_failure_is_retried(model):
    assert model.ask(LOOSE, httpx.Response(503), httpx2.ReadError("reset"), SELECT).engine == "llm"


def test_retries_count_among_the_eight_requests(model, caplog):
    wrong = [("select_coupling", {"power_kw": power}) for power in range(1, 12)]
    assert_rules_answered(model.ask(LOOSE, httpx.Response(503), wrong[0], httpx.Response(429), *wrong[1:]))
    assert len(model.requests) == 8
    assert "8 requests" in caplog.text


def test_one_deadline_covers_all_the_requests_of_a_turn(model, monkeypatch, caplog):
    async def slow(request):
        await asyncio.sleep(0.1)
        return model(request)

    monkeypatch.setenv("MUFTA_LLM_TIMEOUT", "0,25")
    model.route.mock(side_effect=slow)
    wrong = [("select_coupling", {"power_kw": power}) for power in range(1, 4)]
    assert_rules_answered(model.ask(LOOSE, *wrong, SELECT))
    assert "more than 0.25 s" in caplog.text


def test_a_waiting_model_blocks_no_other_turn(model):
    async def both():
        second_done = asyncio.Event()

        async def server(request):
            if "привет" in request.content.decode():
                await second_done.wait()
            return model.response("Опишите привод.")

        model.route.mock(side_effect=server)
        first = asyncio.create_task(engine.respond_async("привет"))
        second = await engine.respond_async("спасибо")
        assert not first.done()
        second_done.set()
        return (await first).engine, second.engine

    assert asyncio.run(both()) == ("llm", "llm")


def test_respond_works_inside_a_running_loop(model):
    async def notebook():
        return model.ask(LOOSE, SELECT)

    assert asyncio.run(notebook()).engine == "llm"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("BASE_URL", url) for url in ("", "127.0.0.1:8080", "http://[", "http://127.0.0.1:port")),
        ("BASE_URL", "http://me:secret@127.0.0.1/v1"),
        ("BASE_URL", "http://127.0.0.1/v1?key=secret"),
        ("API_KEY", "secret-ключ"),
        *(("TIMEOUT", value) for value in ("secret", "0", "nan", "inf")),
        ("CONTEXT", "100"),
        *(("EXTRA_BODY", value) for value in ("secret", "[]", '{"stream": true}')),
    ],
)
def test_a_bad_setting_is_named_but_not_quoted(model, monkeypatch, name, value):
    monkeypatch.setenv(f"MUFTA_LLM_{name}", value)
    with pytest.raises(InputError) as raised:
        model.ask(LOOSE)
    assert raised.value.field == f"MUFTA_LLM_{name}"
    assert "secret" not in str(raised.value)
    assert model.requests == []


def test_with_no_model_its_libraries_are_not_imported():
    code = (
        "import sys; from assistant.engine import respond; respond('15 kW 1460 rpm');"
        "print(sorted({'openai', 'asyncio', 'httpx2'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"

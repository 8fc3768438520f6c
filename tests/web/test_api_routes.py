import json
import logging

import pytest
from litestar import post

from tools.api.registry import TOOLS
from web.bodies import AnyRequest
from web.logs import DiscreetFormatter

SELECT = "/api/v1/tools/select_coupling"
CHAT = "/api/v1/chat"


def problem(response, status):
    """The body of a response, after checking that it is a Russian problem document."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"].startswith("application/problem+json")
    body = response.json()
    assert body["status"] == status
    assert body["type"] == "about:blank"
    for text in body["title"], body["detail"]:
        assert any("а" <= letter <= "я" for letter in text)
    return body


def test_health(client):
    assert client.get("/health").json()["status"] == "ok"
    assert client.head("/health").status_code == 200


def test_selection_gives_the_catalog_example_with_cyrillic_unescaped(client):
    drive = {"power_kw": 30, "speed_rpm": 250, "load": "light", "shaft1_mm": 70, "shaft2_mm": 65}
    response = client.post(SELECT, json=drive | {"families": ["gearex"]})
    assert response.status_code == 200
    assert response.headers["content-type"] == "application/json"
    assert response.json()["torque_nm"] == pytest.approx(1146)
    assert '"GEAREX FA 20 Ø70 Ø65"' in response.text
    assert "Н·м" in response.text
    assert "\\u04" not in response.text


def test_nothing_fits_is_an_answer_and_not_an_error(client):
    response = client.post(SELECT, json={"torque_nm": 9e7, "speed_rpm": 3000, "shaft1_mm": 10})
    assert response.status_code == 200
    assert response.json()["candidates"] == []
    assert len(response.json()["refused"]) == 23


@pytest.mark.parametrize("tool", TOOLS.values(), ids=TOOLS)
def test_a_route_answers_as_its_tool_does(client, tool):
    response = client.post(f"/api/v1/tools/{tool.name}", json=tool.example)
    assert response.json() == tool.call(tool.example).model_dump(mode="json")


def test_tools_are_listed_as_functions(client):
    listed = client.get("/api/v1/tools").json()
    assert [each["function"]["name"] for each in listed] == list(TOOLS)
    assert {each["type"] for each in listed} == {"function"}


@pytest.mark.parametrize(
    ("body", "media_type"),
    [
        ('{"motor": "АИР112М4"}'.encode(), "application/x-www-form-urlencoded"),
        ('{"motor": "АИР112М4"}'.encode("utf-8-sig"), "application/json"),
    ],
    ids=["as curl -d sends it", "with a byte-order mark"],
)
def test_json_is_read_as_people_send_it(client, body, media_type):
    response = client.post("/api/v1/tools/lookup_motor", content=body, headers={"Content-Type": media_type})
    assert response.json()["power_kw"] == 5.5


def test_a_tool_without_arguments_needs_no_body(client):
    assert client.post("/api/v1/tools/list_machines").json()["machines"]


@pytest.mark.parametrize("path", [SELECT, CHAT])
@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b'{"power_kw": 15', "оборван"),
        (b'{"power_kw": 7,5}', "строке 1, позиция 16"),
        ('{\n"machine": "насос" x}'.encode(), "строке 2, позиция 20"),
        (b"[" * 100_000, "вложенность"),
        (b'{"state":' * 5000 + b"1" + b"}" * 5000, "вложенность"),
        ('{"machine": "насос"}'.encode("cp1251"), "UTF-8"),
        ('{"power_kw": 15}'.encode("utf-16"), "UTF-8"),
        (b'{"message": "\\ud800"}', "JSON"),
        (b'{"power_kw": ' + b"9" * 10_000 + b"}", "JSON"),
    ],
    ids=["cut", "comma", "letters", "lists", "objects", "cp1251", "utf-16", "half a character", "endless number"],
)
def test_broken_json_is_told_why(client, path, body, cause):
    assert cause in problem(client.post(path, content=body), 400)["detail"]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("0", "больше нуля"),
        ("-5", "больше нуля"),
        ("1e12", "неправдоподобно"),
        ("1e999", "конечное"),
        ("NaN", "конечное"),
        ("true", "нужно число"),
        ('"15"', "нужно число"),
        pytest.param("9" * 400, "число", id="beyond a float"),
    ],
)
def test_a_bad_value_is_named_with_its_field(client, value, cause):
    found = problem(client.post(SELECT, content=f'{{"power_kw": {value}, "speed_rpm": 1000}}'), 422)
    assert found["field"] == "power_kw"
    assert "power_kw" in found["detail"]
    assert cause in found["detail"]


def test_all_bad_fields_are_listed_and_missing_ones_apart(client):
    found = problem(client.post(SELECT, json={"power_kw": 0, "speed": 1}), 422)
    assert [each["field"] for each in found["errors"]] == ["power_kw", "speed"]
    assert "speed_rpm" in found["errors"][1]["message"]
    assert problem(client.post(SELECT, json={"power_kw": 15}), 422)["missing"] == ["speed_rpm"]


@pytest.mark.parametrize("path", [SELECT, CHAT])
@pytest.mark.parametrize("body", ["[]", "null", '"насос"', "15"])
def test_a_body_must_be_an_object(client, path, body):
    assert "объект" in problem(client.post(path, content=body), 422)["detail"]


def test_an_unknown_tool_gets_the_nearest_name(client):
    assert "select_coupling" in problem(client.post("/api/v1/tools/selct_coupling", json={}), 404)["detail"]


def test_the_frameworks_own_errors_are_problems_too(client):
    assert "/api/v2" in problem(client.get("/api/v2"), 404)["detail"]
    wrong_method = client.get(CHAT)
    assert "POST" in problem(wrong_method, 405)["detail"]
    assert "POST" in wrong_method.headers["allow"]
    problem(client.request("BREW", "/health"), 405)
    problem(client.post(CHAT, content="{}", headers={"Content-Length": "two"}), 400)


@pytest.mark.parametrize("path", [SELECT, CHAT, "/mcp"])
@pytest.mark.parametrize("announced", [True, False], ids=["with a length", "chunked"])
def test_a_body_over_the_limit_is_refused(client, path, announced):
    body = b"{" + b" " * 999_999 + b"}"
    response = client.post(path, content=body if announced else iter([body[:600_000], body[600_000:]]))
    assert "1 МБ" in problem(response, 413)["detail"]


def test_a_body_at_the_limit_is_read(client):
    assert client.post("/api/v1/tools/list_machines", content=b"{" + b" " * 999_998 + b"}").status_code == 200


def test_a_conversation_goes_on_through_its_state(client):
    first = client.post(CHAT, json={"message": "двигатель 15 кВт", "state": None}).json()
    assert (first["missing"], first["engine"]) == (["speed_rpm"], "rules")
    second = client.post(CHAT, json={"message": "970", "state": first["state"]}).json()
    assert second["drive"] == {"power_kw": 15, "speed_rpm": 970}
    assert second["calls"][0]["output"]["torque_nm"] == pytest.approx(9550 * 15 / 970)


@pytest.mark.parametrize(
    "state", ["text", 5, [], {}, {"version": 99}, {"version": 1, "drive": {"power_kw": -1}}, {"version": 1, "x": 1}]
)
def test_a_bad_state_says_how_to_start_again(client, state):
    found = problem(client.post(CHAT, json={"message": "насос", "state": state}), 422)
    assert found["field"] == "state"
    assert "заново" in found["detail"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [({}, "обязательно"), ({"message": ""}, "пуста"), ({"message": 5}, "строка"), ({"message": "я" * 20_001}, "20000")],
    ids=["absent", "empty", "a number", "too long"],
)
def test_a_bad_message_is_refused(client, body, cause):
    found = problem(client.post(CHAT, json=body), 422)
    assert found["field"] == "message"
    assert cause in found["detail"].replace(" ", "").replace("\xa0", "")


def test_the_longest_message_fits_the_body_limit_even_when_escaped(client):
    assert client.post(CHAT, content=json.dumps({"message": "🔧" * 20_000})).status_code == 200


def test_a_fault_is_logged_with_its_place_and_without_the_users_text(client, caplog):
    @post("/faulty")
    async def faulty(request: AnyRequest) -> None:
        data = await request.json()
        try:
            float(data["message"])
        except ValueError as error:
            raise ExceptionGroup(data["message"], [KeyError(data["message"])]) from error

    client.app.register(faulty)
    with caplog.at_level(logging.ERROR, "mufta"):
        response = client.post("/faulty", json={"message": "тайный заказ"})
    logged = DiscreetFormatter().format(caplog.records[-1])
    assert "тайный" not in problem(response, 500)["detail"] + logged
    assert all(part in logged for part in ("in faulty", "ExceptionGroup", "KeyError", "ValueError"))

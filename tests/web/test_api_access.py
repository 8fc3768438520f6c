"""The rules of access, in this process: `host` is only a setting here, and nothing is bound."""

import pytest
from litestar.routes import HTTPRoute

from tools.base.errors import InputError
from web.rate_limit import RateLimit
from web.settings import Settings

TOOL = "/api/v1/tools/list_machines"
NETWORK = "0.0.0.0"
ERP = "https://erp.example"


def statuses(client, count, **headers):
    return [client.post(TOOL, headers=headers).status_code for _ in range(count)]


@pytest.mark.parametrize("host", ["127.0.0.1", "127.0.0.1:8000", "localhost:8000", "LOCALHOST", "[::1]:8000"])
def test_loopback_answers_to_its_own_names(client, host):
    assert client.get("/health", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["other.example", "localhost.other.example", "127.0.0.1.example", "localhost:1@x", ""])
@pytest.mark.parametrize("path", ["/health", "/", "/api/v1/tools", "/mcp", "/nothing"])
def test_loopback_refuses_any_other_name(client, host, path):
    response = client.get(path, headers={"Host": host})
    assert response.status_code == 400
    assert "MUFTA_ALLOWED_HOSTS" in response.json()["detail"]


def test_listed_names_are_answered(make_client):
    client = make_client(allowed_hosts=("mufta.example",))
    assert statuses(client, 1, Host="mufta.example:8443") + statuses(client, 1, Host="other.example") == [200, 400]


def test_on_a_network_names_are_checked_only_if_listed_and_never_for_a_probe(make_client):
    assert statuses(make_client(host=NETWORK, public=True), 1, Host="any.example") == [200]
    listed = make_client(host=NETWORK, public=True, allowed_hosts=("mufta.example",))
    assert statuses(listed, 1, Host="any.example") == [400]
    assert listed.get("/health", headers={"Host": "any.example"}).status_code == 200


@pytest.mark.parametrize("host", [NETWORK, "::", "192.0.2.1", "mufta.example", ""])
def test_a_network_address_needs_keys_or_the_public_flag(host):
    with pytest.raises(InputError, match=r"MUFTA_API_KEYS.*--public"):
        Settings(host=host)
    assert Settings(host=host, public=True).requests_per_minute == 300
    assert Settings(host=host, api_keys=("one",)).requests_per_minute == 300


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Authorization": "Bearer one"}, 200),
        ({"Authorization": "bearer two"}, 200),
        ({"X-API-Key": "two"}, 200),
        ({"Authorization": "Basic Zm9yOm5naW54", "X-API-Key": "one"}, 200),
        ({}, 401),
        ({"Authorization": "Bearer on"}, 401),
        ({"Authorization": "Bearer "}, 401),
        ({"Authorization": "Basic one"}, 401),
        ({"X-API-Key": "one,two"}, 401),
        ({"X-API-Key": "ключ".encode()}, 401),
    ],
)
def test_keys(make_client, headers, status):
    response = make_client(host=NETWORK, api_keys=("one", "two")).post(TOOL, headers=headers)
    assert response.status_code == status
    assert response.headers.get("www-authenticate") == (None if status == 200 else "Bearer")


def test_every_route_that_takes_a_body_needs_the_key(make_client):
    client = make_client(api_keys=("one",), public=True)
    paths = [each.path_format for each in client.app.routes if isinstance(each, HTTPRoute) and "POST" in each.methods]
    assert {"/api/v1/chat", "/mcp", TOOL} <= set(paths)
    for path in [*paths, f"{TOOL}/", "/api//v1/chat", f"{TOOL}?key=one"]:
        assert client.post(path, json={}).status_code == 401, path
    assert client.get("/api/v1/tools").status_code == 401


@pytest.mark.parametrize("path", ["/health", "/schema/swagger", "/schema/openapi.json"])
def test_what_computes_nothing_is_open_and_not_counted(make_client, path):
    client = make_client(host=NETWORK, api_keys=("one",), rate_limit=1)
    assert [client.get(path).status_code for _ in range(3)] == [200] * 3


def test_loopback_has_no_rate_limit(client):
    assert {client.get("/api/v1/tools").status_code for _ in range(400)} == {200}


def test_the_rate_limit_says_how_long_to_wait(make_client):
    client = make_client(host=NETWORK, public=True, rate_limit=2)
    assert statuses(client, 2) == [200, 200]
    refused = client.post(TOOL)
    assert refused.status_code == 429
    assert 1 <= int(refused.headers["retry-after"]) <= 30
    assert "2 в минуту" in refused.json()["detail"]


def test_each_key_has_its_own_allowance_and_wrong_keys_share_one(make_client):
    client = make_client(host=NETWORK, api_keys=("one", "two"), rate_limit=2)
    assert [statuses(client, 1, Authorization=f"Bearer {wrong}")[0] for wrong in "abc"] == [401, 401, 429]
    assert statuses(client, 3, Authorization="Bearer one") == [200, 200, 429]
    assert statuses(client, 1, Authorization="Bearer two") == [200]


def test_an_invented_key_earns_nothing_on_a_public_server(make_client):
    client = make_client(host=NETWORK, public=True, rate_limit=2)
    assert [statuses(client, 1, Authorization=f"Bearer {made_up}")[0] for made_up in "abc"] == [200, 200, 429]


def test_an_allowance_comes_back_evenly_and_never_exceeds_a_minutes():
    now_s = 0
    limit = RateLimit(6, lambda: now_s)
    assert [limit.spend("a") for _ in range(7)] == [0] * 6 + [10]
    now_s = 4
    assert limit.spend("a") == pytest.approx(6)
    now_s = 11
    assert [limit.spend("a"), limit.spend("a")] == [0, pytest.approx(9)]
    now_s = 3600
    assert [limit.spend("a") for _ in range(7)] == [0] * 6 + [10]


def test_the_limit_forgets_the_client_that_was_seen_longest_ago():
    limit = RateLimit(1, lambda: 0)
    limit.spend("idle")
    for number in range(10_000):
        limit.spend("busy")
        limit.spend(str(number))
    assert (limit.spend("idle"), limit.spend("busy")) == (0, 60)


def preflight(client, origin):
    asked = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "authorization"}
    return client.options(TOOL, headers={"Origin": origin, **asked})


def test_cors_is_off_by_default(client):
    sent = (
        preflight(client, ERP),
        client.post(TOOL, headers={"Origin": ERP}),
        client.get("/health", headers={"Origin": ERP}),
    )
    assert [each.status_code for each in sent] == [403, 403, 200]
    assert "MUFTA_CORS_ORIGINS" in sent[1].json()["detail"]
    assert not [name for each in sent for name in each.headers if name.startswith("access-control")]


def test_our_own_page_may_post_even_through_a_proxy_that_renames_the_host(client):
    assert statuses(client, 1, Origin="http://localhost:8000", Host="localhost:8000") == [200]
    assert statuses(client, 1, Origin="http://localhost:3000", Host="localhost:8000") == [403]
    assert statuses(client, 1, Origin="https://mufta.example", **{"Sec-Fetch-Site": "same-origin"}) == [200]


def test_a_listed_origin_can_ask_without_a_key_and_read_errors(make_client):
    client = make_client(api_keys=("one",), cors_origins=(ERP,))
    allowed = preflight(client, ERP)
    assert allowed.status_code == 204
    assert allowed.headers["access-control-allow-headers"] == "authorization"
    refused = client.post(TOOL, headers={"Origin": ERP})
    assert refused.status_code == 401
    for response in allowed, refused:
        assert (response.headers["access-control-allow-origin"], response.headers["vary"]) == (ERP, "Origin")
    assert "access-control-allow-origin" not in preflight(client, f"{ERP}.other.example").headers
    assert preflight(make_client(cors_origins=("*",)), ERP).status_code == 204


def test_settings_are_read_as_people_write_them():
    settings = Settings.from_environment(
        {
            "MUFTA_HOST": "[::1]",
            "MUFTA_PORT": "",
            "MUFTA_API_KEYS": " first, Second ,",
            "MUFTA_RATE_LIMIT": "0",
            "MUFTA_PUBLIC": "1",
            "MUFTA_CORS_ORIGINS": "https://ERP.example/,http://localhost:3000",
            "MUFTA_TRUSTED_PROXIES": "127.0.0.1, 192.0.2.0/24",
            "MUFTA_LOG_LEVEL": "WARNING",
        }
    )
    assert (settings.host, settings.port, settings.on_loopback) == ("::1", 8000, True)
    assert (settings.api_keys, settings.requests_per_minute) == (("first", "Second"), 0)
    assert settings.cors_origins == (ERP, "http://localhost:3000")
    assert (settings.trusted_proxies, settings.log_level) == (("127.0.0.1", "192.0.2.0/24"), "warning")
    assert "first" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MUFTA_PORT", "70000"),
        ("MUFTA_WORKERS", "0"),
        ("MUFTA_RATE_LIMIT", "60/min"),
        ("MUFTA_RATE_LIMIT", "-1"),
        ("MUFTA_PUBLIC", "no"),
        ("MUFTA_API_KEYS", ","),
        ("MUFTA_API_KEYS", "тайна"),
        ("MUFTA_ALLOWED_HOSTS", "https://mufta.example"),
        ("MUFTA_CORS_ORIGINS", "erp.example"),
        ("MUFTA_TRUSTED_PROXIES", "*"),
        ("MUFTA_LOG_LEVEL", "loud"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(InputError) as raised:
        Settings.from_environment({name: value})
    assert raised.value.field == name
    assert "тайна" not in str(raised.value)

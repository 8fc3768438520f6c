import os
import re

import jsonschema
import pytest
import schemathesis
from hypothesis import HealthCheck, seed, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tools.api.registry import TOOLS
from web.app import create_app
from web.openapi import document
from web.settings import Settings

# Schemathesis calls the application under this name.
APP = create_app(Settings(allowed_hosts=("testserver",)))
DOCUMENT = document(APP, keyed=False)
OPERATIONS = {entry["operationId"]: entry for methods in DOCUMENT["paths"].values() for entry in methods.values()}
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "20"))

schema = schemathesis.openapi.from_asgi("/schema/openapi.json", APP)
# Trying every bound of every field is slow, so only the longer run does it.
schema.config.phases.coverage.enabled = "FUZZ_EXAMPLES" in os.environ


@schema.parametrize()
@seed(8)
@settings(max_examples=EXAMPLES, deadline=None, database=None, suppress_health_check=list(HealthCheck))
def test_generated_requests_get_no_5xx_and_no_answer_outside_the_schema(case):
    case.call_and_validate(checks=CHECKS)
    # A wholly random body is nearly always refused. A few of its numbers in a real request reach the calculation.
    if (tool := TOOLS.get(case.path.rpartition("/")[2])) and isinstance(case.body, dict):
        numbers = [(name, value) for name, value in case.body.items() if isinstance(value, int | float)]
        if numbers:
            case.body = tool.example | dict(numbers[:3])
            case.call_and_validate(checks=CHECKS)


def test_the_document_is_valid_openapi():
    schema.validate()
    assert len(OPERATIONS) == sum(map(len, DOCUMENT["paths"].values()))


@pytest.mark.parametrize("name", [*TOOLS, "chat"])
def test_each_route_has_its_own_types_and_examples_that_fit_them(name):
    entry = OPERATIONS[name]
    for part in entry["requestBody"], entry["responses"]["200"]:
        content = part["content"]["application/json"]
        assert content["schema"]["$ref"].startswith("#/components/schemas/")
        jsonschema.validate(content["example"], content["schema"] | {"components": DOCUMENT["components"]})


def test_bounds_and_closed_objects_are_in_the_document():
    query = DOCUMENT["components"]["schemas"]["SelectionQuery"]
    assert query["additionalProperties"] is False
    assert query["properties"]["efficiency"]["anyOf"][0] == {"type": "number", "minimum": 0.05, "maximum": 1}
    assert DOCUMENT["components"]["schemas"]["ChatRequest"]["properties"]["message"]["maxLength"] == 20_000


def test_the_document_asks_for_a_key_only_where_one_is_needed(make_client):
    assert DOCUMENT["security"] == []
    keyed = make_client(api_keys=("one",)).get("/schema/openapi.json").json()
    assert {"bearer": []} in keyed["security"]
    assert keyed["paths"]["/health"]["get"]["security"] == []


def test_swagger_needs_nothing_from_outside(client):
    page = client.get("/schema/swagger")
    assert page.headers["content-security-policy"].startswith("default-src 'self'")
    links = set(re.findall(r'(?:src|href)="([^"]+)"', page.text)) - {"data:,"}
    assert len(links) == 3
    for link in links:
        assert link.startswith("/schema/")
        assert client.get(link).status_code == 200
    assert "Apache License" in client.get("/schema/swagger/LICENSE").text
    assert client.get("/schema/swagger/README.md").status_code == 404


def test_the_document_suits_the_generators_of_clients():
    """`.ci/clients/run` tries the generators themselves."""
    for entry in OPERATIONS.values():
        if sent := entry.get("requestBody", {}).get("content", {}).get("application/json"):
            fields = DOCUMENT["components"]["schemas"][sent["schema"]["$ref"].rpartition("/")[2]]["properties"]
            assert [name for name, field in fields.items() if "default" in field] == []
        assert next(iter(entry["responses"]["200"]["content"])) in ("application/json", "application/octet-stream")
    # An object that says nothing of its properties becomes a type that only `{}` has.
    assert [each for each in objects(DOCUMENT) if not each.keys() & {"properties", "additionalProperties"}] == []


def objects(node):
    if isinstance(node, dict) and node.get("type") in ("object", ["object", "null"]):
        yield node
    for each in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from objects(each)


def test_a_route_with_a_queue_declares_its_refusal():
    for path in ("/api/v1/batch", "/api/v1/report", "/api/v1/draw"):
        assert "503" in DOCUMENT["paths"][path]["post"]["responses"]

"""Calls every route through the client that openapi-python-client has made beside this file."""

import json
import os
from importlib import import_module
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from mufta_client import AuthenticatedClient, models
from mufta_client.types import File

CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"
DRIVE = {"power_kw": 15, "speed_rpm": 970, "shaft1_mm": 40}
TABLE = Path("drives.csv").read_bytes()
PATHS = json.loads(Path("openapi.json").read_bytes())["paths"]
OPERATIONS = {each["operationId"]: each for methods in PATHS.values() for each in methods.values()}
called = set()


def call(name, status=200, key=os.environ["API_KEY"], **arguments):
    """Returns the typed answer, which must hold all that the server sent."""
    route = import_module(f"mufta_client.api.{OPERATIONS[name]['tags'][0].lower()}.{name}")
    with AuthenticatedClient(os.environ["API_URL"], token=key, raise_on_unexpected_status=True) as client:
        answer = route.sync_detailed(client=client, **arguments)
    assert answer.status_code == status, (name, answer.content)
    called.add(name)
    if isinstance(answer.parsed, File):
        return answer.parsed.payload.read()
    typed = answer.parsed
    plain = [each.to_dict() for each in typed] if isinstance(typed, list) else typed.to_dict()
    assert plain == json.loads(answer.content), name
    return typed


assert call("health").status == "ok"
for tool in call("list_tools"):
    name = tool.function.name.value
    body = OPERATIONS[name]["requestBody"]["content"]["application/json"]
    call(name, body=getattr(models, body["schema"]["$ref"].rpartition("/")[2]).from_dict(body["example"]))

conveyor = {**DRIVE, "machine": "belt_conveyor"}
found = call("select_coupling", body=models.SelectionQuery.from_dict({**conveyor, "families": ["muvp"]}))
assert found.candidates[0].order_code == CODE
assert call("select_coupling", 422, body=models.SelectionQuery(power_kw=15)).missing == ["speed_rpm"]
assert call("list_tools", 401, key="wrong").status == 401

first = call("chat", body=models.ChatRequest(message="МУВП для ленточного конвейера, 15 кВт, валы 40 мм"))
second = call("chat", body=models.ChatRequest.from_dict({"message": "970", "state": first.state.to_dict()}))
assert CODE in second.reply

for kind, start in {"pdf": b"%PDF", "docx": b"PK", "html": b"<!"}.items():
    assert call("report", body=models.NoteQuery.from_dict({**conveyor, "format": kind})).startswith(start)
for kind, mark in {"dxf": b"ENTITIES", "svg": b"<svg"}.items():
    assert mark in call("draw", body=models.DrawQuery.from_dict({"code": CODE, "format": kind}))

assert "Код заказа" in call("batch", body=File(BytesIO(TABLE))).decode()
book = call("batch", body=models.BatchFilesBody(File(BytesIO(TABLE), "drives.csv")), format_=models.BatchFormat.XLSX)
assert "xl/workbook.xml" in ZipFile(BytesIO(book)).namelist()
rows = call("batch", body=File(BytesIO(TABLE)), format_=models.BatchFormat.JSON).splitlines()
assert len([row for row in rows if json.loads(row)["order_code"]]) == len(TABLE.splitlines()) - 1
assert "summary" in json.loads(
    call("batch", body=File(BytesIO(TABLE)), progress=models.BatchProgress.TRUE).splitlines()[-1]
)

assert called == set(OPERATIONS), set(OPERATIONS) - called
print(f"openapi-python-client: {len(called)} routes answer")

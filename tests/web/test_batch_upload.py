import base64
import io
import json
import sys
import tempfile
from pathlib import Path

import anyio
import httpx
import pytest
from openpyxl import load_workbook

from tests.assistant.batch import books
from web.problems import HttpProblem
from web.uploads import Uploads

ROUTE = "/api/v1/batch"
TABLE = (Path(__file__).parents[2] / "examples" / "drives.csv").read_bytes()
LONG = b"P;n;d1\n" + b"15;1450;48\n" * 5000
ORDER = dict.fromkeys(("sheet", "decimal", "encoding", "format"))


def test_a_file_comes_back_in_its_own_format(client):
    response = client.post(ROUTE, params={"name": 'C:\\цех\\при"воды.csv'}, content=TABLE)
    assert (response.status_code, response.headers["content-type"]) == (200, "text/csv; charset=utf-8")
    assert response.headers["content-disposition"] == (
        'attachment; filename="drives-mufta.csv"; '
        "filename*=UTF-8''%D0%BF%D1%80%D0%B8_%D0%B2%D0%BE%D0%B4%D1%8B-mufta.csv"
    )
    assert response.content.decode().startswith("\ufeffПозиция;Машина;")


def test_a_form_and_json_lines(client):
    response = client.post(ROUTE, params={"format": "json"}, files={"file": ("a.csv", TABLE.decode().encode("utf-16"))})
    assert [json.loads(line)["drive"]["power_kw"] for line in response.text.splitlines()] == [15, 7.5, 5.5, 22, 2.2, 75]


def test_progress_ends_with_the_summary_and_the_file(client):
    response = client.post(ROUTE, params={"progress": "true", "format": "xlsx", "name": "a.csv"}, content=TABLE)
    first, *_, last = map(json.loads, response.text.splitlines())
    assert first == {"done": 0, "total": 6}
    assert (last["filename"], last["summary"]["rows"]) == ("a-mufta.xlsx", 6)
    assert {"title": "Позиция", "meaning": "позиция"} in last["summary"]["columns"]
    sheet = load_workbook(io.BytesIO(base64.b64decode(last["content_base64"]))).active
    assert (sheet["A2"].value, sheet["I2"].value) == (last["preview"][0]["label"], last["preview"][0]["order_code"])


@pytest.mark.parametrize(
    ("request_", "status", "cause"),
    [
        ({"content": b""}, 422, "Файл пуст"),
        ({"content": b"a;b\n1;2", "params": {"progress": "true"}}, 422, "Не нашёл столбца"),
        ({"content": LONG + b"15;1450;48\n"}, 413, "больше 5 000 строк"),
        ({"content": b" " * 6_000_000}, 413, "больше 5 МБ"),
        ({"files": {"file": ("a.csv", b" " * 6_000_000)}}, 413, "больше 5 МБ"),
        ({"files": {"other": ("a.csv", TABLE)}}, 422, "в поле file"),
        ({"content": b"x", "headers": {"content-type": "multipart/form-data"}}, 400, ""),
        ({"content": TABLE, "params": {"format": "pdf"}}, 422, "format"),
    ],
)
def test_a_refusal_is_a_problem_document(client, request_, status, cause):
    response = client.post(ROUTE, **request_)
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert cause in response.json()["detail"]


def test_other_requests_are_answered_during_an_upload_and_leaving_frees_its_turn(start_server, tmp_path):
    server = start_server(TMPDIR=str(tmp_path))
    with httpx.Client(base_url=server.url, timeout=60, trust_env=False) as client:
        upload = {"method": "POST", "url": ROUTE, "params": {"progress": "true"}, "content": LONG}
        with client.stream(**upload) as one, client.stream(**upload) as two:
            lines = [one.iter_lines(), two.iter_lines()]
            assert [json.loads(next(each))["total"] for each in lines] == [5000, 5000]
            assert client.post("/api/v1/tools/lookup_motor", json={"motor": "АИР160S4"}).json()["power_kw"] == 15
            assert "done" in json.loads(next(lines[0]))
        assert client.post(ROUTE, content=TABLE).status_code == 200
    assert list(tmp_path.glob("mufta-*")) == []
    assert "Traceback" not in server.log()


def test_a_full_queue_refuses_and_recovers(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    async def scenario():
        uploads, running = Uploads(at_once=1, waiting=1), anyio.Event()

        async def on_progress(_):
            running.set()

        async with anyio.create_task_group() as tasks:
            for _ in range(2):
                tasks.start_soon(uploads.run, LONG, ORDER, on_progress)
            await running.wait()
            with pytest.raises(HttpProblem) as refusal:
                await uploads.run(TABLE, ORDER, on_progress)
            assert (refusal.value.status, refusal.value.headers) == (503, {"Retry-After": "60"})
            tasks.cancel_scope.cancel()
        return await uploads.run(TABLE, ORDER, on_progress)

    last, _ = anyio.run(scenario)
    assert last["summary"]["rows"] == 6
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("saved", [books.xls, books.ods, books.html])
def test_an_old_format_comes_back_as_a_workbook(client, saved):
    content = saved({"Лист": [["T, Н·м", "d1"], [98, books.Span(40, down=2)], [120, books.COVERED]]})
    response = client.post(ROUTE, params={"progress": "true", "name": "a.xls"}, content=content)
    first, *_, last = map(json.loads, response.text.splitlines())
    assert (first, last["filename"]) == ({"done": 0, "total": 2}, "a-mufta.xlsx")
    sheet = load_workbook(io.BytesIO(base64.b64decode(last["content_base64"]))).active
    assert [row[:2] for row in sheet.values][1:] == [(98, 40), (120, 40)]


@pytest.mark.skipif(sys.platform != "linux", reason="limits another process's files")
def test_a_full_disk_is_the_servers_fault(start_server):
    import resource

    server = start_server(MUFTA_LOG_LEVEL="error")
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (4000, 4000))
    with httpx.Client(base_url=server.url, timeout=60) as client:
        for request in (
            {"content": LONG},
            {"files": {"file": LONG * 30}},
            {"content": TABLE, "params": {"format": "xlsx"}},
            {"content": TABLE, "params": {"format": "json"}},
        ):
            response = client.post(ROUTE, **request)
            assert (response.status_code, "нет места" in response.json()["detail"]) == (507, True)

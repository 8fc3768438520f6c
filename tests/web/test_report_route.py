import threading
from concurrent.futures import ThreadPoolExecutor

import anyio
import pytest
from litestar.testing import RequestFactory

from web.app import create_app
from web.routes import report
from web.settings import Settings

URL = "/api/v1/report"
QUERY = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 40, "family": "muvp"}


@pytest.mark.parametrize(
    ("kind", "media_type", "start"),
    [
        ("pdf", "application/pdf", b"%PDF"),
        ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document", b"PK"),
        ("html", "text/html; charset=utf-8", b"<!doctype"),
    ],
)
def test_a_note_comes_as_a_file(client, kind, media_type, start):
    response = client.post(URL, json=QUERY | {"format": kind, "project": 'Цех "2"\r\nX-Extra: 1'})
    assert (response.status_code, response.headers["content-type"]) == (200, media_type)
    assert response.headers["content-disposition"] == f'attachment; filename="mufta-muvp-250.{kind}"'
    assert response.content.startswith(start)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"family": "gfi"}, "family"),
        ({"format": "rtf"}, "format"),
        ({"power_kw": -1}, "power_kw"),
        ({"steps": []}, "steps"),
    ],
)
def test_bad_input_is_a_problem_document(client, change, field):
    response = client.post(URL, json=QUERY | change)
    assert (response.status_code, response.json()["field"]) == (422, field)


def test_the_route_needs_the_key(make_client):
    assert make_client(api_keys=("k" * 24,)).post(URL, json=QUERY).status_code == 401


def test_other_requests_are_answered_while_a_note_is_written(client, monkeypatch):
    started, may_finish = threading.Event(), threading.Event()

    def held(document, kind):
        started.set()
        return b"finished" if may_finish.wait(20) else b"nothing else was answered"

    monkeypatch.setattr(report, "write_apart", held)
    with ThreadPoolExecutor() as pool:
        note = pool.submit(client.post, URL, json=QUERY)
        assert started.wait(20)
        assert client.get("/health").status_code == 200
        may_finish.set()
        assert note.result().content == b"finished"


def test_the_queue_of_notes_is_bounded_and_forgets_clients_who_left(monkeypatch):
    made, may_finish = [], threading.Event()

    def held(document, kind):
        made.append(kind)
        return b"finished" if may_finish.wait(20) else b"never let go"

    monkeypatch.setattr(report, "write_apart", held)
    app, statuses = create_app(Settings()), []

    async def ask(leaves, kind):
        async def receive():
            return await leaves.wait() or {"type": "http.disconnect"}

        async def send(message):
            if "status" in message:
                statuses.append((kind, message["status"], b"retry-after" in dict(message["headers"])))

        request = RequestFactory(server="127.0.0.1").post(URL, {"host": "127.0.0.1"}, data=QUERY | {"format": kind})
        await app(request.scope, receive, send)

    async def until(condition):
        with anyio.fail_after(20):
            while not condition():
                await anyio.sleep(0.01)

    async def scenario():
        gone = anyio.Event()
        async with anyio.create_task_group() as tasks:
            for _ in range(56):
                tasks.start_soon(ask, gone, "pdf")
            await until(lambda: len(statuses) == 56 - 18 and len(made) == 2)
            assert set(statuses) == {("pdf", 503, True)}
            gone.set()
            await until(lambda: len(statuses) == 56 - 2)
            tasks.start_soon(ask, anyio.Event(), "docx")
            may_finish.set()

    anyio.run(scenario)
    assert made == ["pdf", "pdf", "docx"]
    assert ("docx", 200, False) in statuses

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from web.routes import report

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

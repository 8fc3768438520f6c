import subprocess
import sys

import httpx
import pytest

from assistant.drawing.cad.make import read_outline
from assistant.drawing.cad.query import DrawQuery, has_step
from tools.api.registry import call
from web.page.links import draw_request

URL = "/api/v1/draw"
QUERY = {"code": "МУВП 250-40-1"}


@pytest.mark.parametrize(
    ("kind", "media_type", "start"),
    [("dxf", "image/vnd.dxf", b"  0\nSECTION"), ("pdf", "application/pdf", b"%PDF"), ("svg", "image/svg+xml", b"<svg")],
)
def test_a_drawing_comes_as_a_file(client, kind, media_type, start):
    response = client.post(URL, json=QUERY | {"format": kind, "designation": 'Цех "2"\r\nX-Extra: 1'})
    assert (response.status_code, response.headers["content-type"]) == (200, media_type)
    assert response.headers["content-disposition"] == f'attachment; filename="mufta-muvp-250-40-40.{kind}"'
    assert response.content.startswith(start)


@pytest.mark.parametrize(
    ("change", "field"),
    [({"code": ""}, "code"), ({"gap_mm": -1}, "gap_mm"), ({"format": "svg", "author": "Ш" * 60}, "author")],
)
def test_bad_input_is_a_problem_document(client, change, field):
    response = client.post(URL, json=QUERY | change)
    assert (response.status_code, response.json()["field"]) == (422, field)


def test_the_route_needs_the_key(make_client):
    assert make_client(api_keys=("k" * 24,)).post(URL, json=QUERY).status_code == 401


@pytest.mark.parametrize(
    "drive",
    [
        {"torque_nm": 5, "shaft1_mm": 14, "shaft2_mm": 16},
        {"torque_nm": 150, "shaft1_mm": 38, "shaft2_mm": 48},
        {"torque_nm": 150, "shaft1_mm": 42, "gap_mm": 140},
        {"torque_nm": 900, "shaft1_mm": 60, "gap_mm": 800},
        {"torque_nm": 150, "gap_mm": 140},
        {"torque_nm": 60, "hub_option": "St", "families": ["rotex"]},
        {"torque_nm": 3000},
    ],
)
def test_a_cards_button_draws_the_coupling_of_the_card(drive):
    candidates = call("select_coupling", drive | {"speed_rpm": 700}).candidates
    assert candidates
    for card in candidates:
        drawn = read_outline(DrawQuery.parse(draw_request(card)))
        for name in ("name", "order_code", "hub_option", "dimensions"):
            assert getattr(drawn, name) == getattr(card, name), card.code
        hubs = [[(hub.bore_mm, hub.length_mm, hub.diameter_mm) for hub in each.hubs] for each in (drawn, card)]
        assert hubs[0] == hubs[1], card.code


def test_only_drawing_loads_its_libraries():
    script = (
        "import sys, mufta, web.server, assistant.report.note, assistant.report.writers.pdf;"
        "mufta.ask('насос 15 кВт'); web.server.worker_app();"
        "print(sorted({'ezdxf', 'shapely', 'numpy', 'fontTools', 'OCP'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[]\n"


@pytest.mark.skipif(sys.platform != "linux" or not has_step(), reason="needs prlimit and the extra `cad`")
def test_a_full_disk_is_the_servers_fault(start_server):
    import resource

    server = start_server(MUFTA_LOG_LEVEL="error")
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (4000, 4000))
    response = httpx.post(server.url + URL, json=QUERY | {"format": "step"}, timeout=120)
    assert (response.status_code, "нет места" in response.json()["detail"]) == (507, True)

"""Chat, page, sheet, note and model give the tool's answer to one request, ranges included."""

import io
import json
import random

import pytest

from assistant import chat
from assistant.batch import files
from assistant.batch.run import open_job
from assistant.batch.settings import Settings
from assistant.dialogue.memory import Memory
from assistant.report.findings import gather
from assistant.report.from_text import read_query
from tools.api.registry import call
from tools.base.errors import InputError
from tools.drive.machines import machines
from web.page import screen
from web.page.board import compute
from web.page.fields import to_text
from web.page.links import read_link

HEADINGS = "Машина;Мощность, кВт;Частота вращения, об/мин;Вал 1, мм;Вал 2, мм;Температура, °C;Муфта"
MOTORS = ((4, 28), (7.5, 38), (15, 48), (30, 55), (55, 65), (110, 80))
TEMPERATURES_C = ((20, 20), (-10, 35), (-25, 35), (-45, 40), (-35, -5), (5, 70), (-30, 95))
SPEEDS_RPM = ((1460, 1460), (970, 970), (730, 1460), (970, 2940), (1460, 4500))


class Request:
    def __init__(self, seed):
        rng = random.Random(seed)
        machine = rng.choice(("centrifugal_pump", "belt_conveyor", "crusher", "fan", "piston_compressor"))
        (power_kw, shaft_mm), (cold_c, hot_c), (slow_rpm, fast_rpm) = map(
            rng.choice, (MOTORS, TEMPERATURES_C, SPEEDS_RPM)
        )
        plain = {
            "machine": machine,
            "power_kw": power_kw,
            "speed_rpm": slow_rpm,
            "shaft1_mm": shaft_mm,
            "shaft2_mm": shaft_mm,
        }
        self.drive = plain | {"temperature_min_c": cold_c, "temperature_max_c": hot_c, "speed_max_rpm": fast_rpm}
        self.code = rng.choice(call("select_coupling", plain).candidates).order_code
        speed = f"от {slow_rpm} до {fast_rpm}" if slow_rpm < fast_rpm else str(slow_rpm)
        heat = f"от {cold_c:+} до {hot_c:+}" if cold_c < hot_c else f"{hot_c:+}"
        name = machines()[machine].name
        self.text = f"{name}, {power_kw} кВт, {speed} об/мин, валы {shaft_mm} и {shaft_mm} мм, температура {heat} °C"
        self.row = f"{name};{power_kw};{speed};{shaft_mm};{shaft_mm};{heat}"


def sheet(tmp_path, row, headings=HEADINGS):
    path, file = tmp_path / "drives.csv", io.BytesIO()
    path.write_text(f"{headings}\n{row}\n", encoding="utf-8")
    with open_job(path, Settings()) as job:
        files.write(job, file, "json", lambda *_: None)
    return json.loads(file.getvalue())


def on_page(shown):
    return compute(read_link(shown.link)[0]).result.model_dump()


def gist(output):
    return [(each["order_code"], each["status"]) for each in output["candidates"]]


@pytest.mark.parametrize("seed", range(14))
def test_a_selection_is_the_same_everywhere(seed, model, tmp_path):
    request = Request(seed)
    wanted = gist(call("select_coupling", request.drive).model_dump())
    said = chat.answer(request.text)
    assert gist(said.calls[0].output) == wanted
    assert gist(on_page(screen.after_message(said, None))) == wanted
    typed = {name: to_text(value) for name, value in request.drive.items()}
    assert gist(on_page(screen.after_edit(typed, "", None, None))) == wanted
    modelled = model.ask(request.text, ("select_coupling", {}), "")
    assert (modelled.engine, gist(modelled.calls[0].output)) == ("llm", wanted)
    row = sheet(tmp_path, f"{request.row};")
    if not wanted:
        assert row["status"] == "none"
        with pytest.raises(InputError, match="Подходящей муфты нет"):
            gather(read_query(request.text, {})[0])
        return
    assert (row["order_code"], row["status"]) == wanted[0]
    note = gather(read_query(request.text, {})[0])
    assert (note.coupling.order_code, "ok" if note.verdict == "pass" else "conditional") == wanted[0]


@pytest.mark.parametrize("seed", range(100, 120))
def test_a_check_is_the_same_everywhere(seed, model, tmp_path):
    request = Request(seed)
    wanted = call("check_coupling", request.drive | {"code": request.code}).verdict
    text = f"выдержит ли {request.code}? {request.text}"
    said = chat.answer(text)
    modelled = model.ask(text, ("check_coupling", {"code": request.code}), "")
    verdicts = {
        "chat": said.calls[0].output["verdict"],
        "page": on_page(screen.after_message(said, None))["verdict"],
        "sheet": sheet(tmp_path, f"{request.row};{request.code}")["status"],
        "note": gather(read_query(text, {})[0]).verdict,
        "model": modelled.calls[0].output["verdict"],
        "comparison": call("compare_couplings", request.drive | {"codes": [request.code] * 2}).couplings[0].verdict,
    }
    assert verdicts == dict.fromkeys(verdicts, wanted)


@pytest.mark.parametrize(
    ("literal", "torque_nm"),
    [
        ("2'500", 2500),
        ("2’500", 2500),
        ("2 500", 2500),
        ("1.250,5", 1250.5),
        ("12,5", 12.5),
        ("12,500", None),
        ("1.250", None),
    ],
)
def test_a_literal_reads_the_same_everywhere(literal, torque_nm, tmp_path):
    said = chat.answer(f"момент {literal} Н·м")
    edited = screen.after_edit({"torque_nm": literal}, "", Memory().state(), None)
    row = sheet(tmp_path, f"{literal};970", "Момент, Н·м;Частота вращения, об/мин")
    assert [each.get("torque_nm") for each in (said.drive, edited.state.get("drive", {}), row["drive"])] == [
        torque_nm
    ] * 3
    if torque_nm is None:
        assert ("torque_nm" in said.missing, "torque_nm" in edited.errors, row["status"]) == (True, True, "error")

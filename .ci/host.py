"""A program that imports its own modules, named in the arguments, and then uses each surface of the installed wheel."""

import json
import re
import subprocess
import sys
from http.client import HTTPConnection
from importlib import import_module
from pathlib import Path

MUFTA = [sys.executable, "-m", "mufta"]
REQUEST = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"
DRIVE = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor", "shaft1_mm": 40}
CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"
# Enough for worker processes.
ROWS = 600
TABLE = ("Машина;P, кВт;n;d1;Муфта\n" + "ленточный конвейер;15;970;40;МУВП\n" * ROWS).encode()
NOTES = {"pdf": b"%PDF", "docx": b"PK", "html": b"<!"}


def run(*words: str) -> str:
    done = subprocess.run([*MUFTA, *words], capture_output=True, encoding="utf-8", timeout=300)
    # A batch whose workers fail still answers, and tells of them only here.
    complaints = [line for line in done.stderr.splitlines() if not line.startswith("Обработано")]
    assert (done.returncode, complaints) == (0, []), done.stderr
    return done.stdout


def use_python_api() -> None:
    import mufta

    assert Path(mufta.__file__).is_relative_to(sys.prefix)
    assert mufta.select_coupling(**DRIVE, families=["muvp"]).candidates[0].order_code == CODE
    assert CODE in mufta.ask(REQUEST).reply


def use_commands() -> None:
    assert CODE in run("ask", REQUEST)
    for ending, start in NOTES.items():
        run("report", REQUEST, "-o", f"note.{ending}")
        assert Path(f"note.{ending}").read_bytes().startswith(start)
    run("report", REQUEST, "--frame", "-o", "note.pdf")
    run("draw", "GEAREX FA 10 Ø42 Ø42", "-o", "coupling.dxf")
    assert "Лист А3" in Path("coupling.dxf").read_text(encoding="utf-8")
    Path("drives.csv").write_bytes(TABLE)
    assert re.search(rf"(?i)подобрана[^:]*: {ROWS}", run("batch", "drives.csv", "-o", "result.xlsx", "--workers", "2"))


def fetch(port: int, path: str, body: bytes | None = None) -> bytes:
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    connection.request("GET" if body is None else "POST", path, body, {"Content-Type": "application/json"})
    response = connection.getresponse()
    content = response.read()
    assert response.status == 200, (path, content)
    return content


def use_server() -> None:
    command = [*MUFTA, "serve", "--host", "127.0.0.1", "--port", "0", "--workers", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout
            port = int(server.stdout.readline().rpartition(":")[2].strip("/\n"))
            for page in "/", "/schema/swagger":
                assets = re.findall(r'(?:src|href)="(/[^"]+\.(?:js|css)[^"]*)"', fetch(port, page).decode())
                assert assets and all(fetch(port, asset) for asset in assets), page
            assert b"<table" in fetch(port, "/help")
            assert CODE in fetch(port, "/api/v1/chat", json.dumps({"message": REQUEST}).encode()).decode()
            assert b"openapi" in fetch(port, "/schema/openapi.json")
            assert fetch(port, "/api/v1/report", json.dumps(DRIVE).encode()).startswith(NOTES["pdf"])
            drawing = fetch(port, "/api/v1/draw", json.dumps({"code": CODE, "format": "pdf"}).encode())
            assert drawing.startswith(NOTES["pdf"])
            assert fetch(port, "/api/v1/batch", TABLE).decode().count(CODE) == ROWS
        finally:
            server.terminate()


own = {name: import_module(name) for name in sys.argv[1:]}
use_python_api()
use_commands()
use_server()
assert all(sys.modules[name] is module and module.OWNER == "host" for name, module in own.items())

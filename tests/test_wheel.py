"""What the wheel holds. `.ci/hosts` runs it."""

import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder

from hatch_build import FOLDERS, relocated

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    (path,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path_factory.mktemp("wheel")), versions=["standard"])
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if ".dist-info/" not in name}


def test_only_the_forwarding_modules_are_outside_mufta(wheel):
    assert {name for name in wheel if not name.startswith("mufta/")} == {
        "assistant/chat.py",
        "assistant/engine.py",
        "assistant/dialogue/state.py",
        "assistant/py.typed",
    }


def test_data_comes_along_and_bytecode_does_not(wheel):
    for name in "assistant/corpus.jsonl", "prompts/batch/summary.j2", "web/page/static/fonts/math.woff2":
        assert wheel[f"mufta/{name}"] == (ROOT / name).read_bytes()
    assert "mufta/py.typed" in wheel
    assert [name for name in wheel if "__pycache__" in name] == []


def test_the_help_is_read_from_the_wheel_alone(wheel, tmp_path):
    for name, content in wheel.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    program = "from mufta.web.page import manual; print(manual.SOURCE.resolve(), manual.manual_html(), sep='\\n')"
    output = subprocess.check_output([sys.executable, "-X", "utf8", "-c", program], cwd=tmp_path, encoding="utf-8")
    assert output.splitlines()[0] == str(tmp_path.resolve() / "mufta" / "README.ru.md")
    assert "не проверял ни один инженер" in output


def test_no_module_is_named_as_in_the_repository(wheel):
    """A name in a string is not rewritten: build it from `__name__`."""
    folder = f"(?:{'|'.join(FOLDERS)})"
    plain = re.compile(rf"""(?m)^\s*from {folder}\b.* import |["']{folder}\.[\w.{{}}:]+["']""")
    sources = {name: content.decode() for name, content in wheel.items() if name.endswith(".py")}
    assert [(name, found) for name, source in sources.items() for found in plain.findall(source)] == []


def test_only_our_imports_are_rewritten():
    source = 'from toolsmith import a\nfrom .web import b\nя = "from web import c"; from web import (\n    d,\n)\n'
    assert relocated(source.encode(), "x.py").decode() == source.replace("; from web", "; from mufta.web")


def test_a_plain_import_stops_the_build():
    with pytest.raises(ValueError, match=r"x\.py:2"):
        relocated(b"import os\nimport tools.registry\n", "x.py")

import asyncio
import inspect
import subprocess
import sys

import pytest

import mufta
from tools.api.registry import TOOLS


@pytest.mark.parametrize("tool", TOOLS.values(), ids=TOOLS)
def test_every_tool_is_a_function_with_its_own_signature(tool):
    function = getattr(mufta, tool.name)
    assert function(**tool.example) == mufta.call_tool(tool.name, tool.example)
    assert list(inspect.signature(function).parameters) == list(tool.input.model_fields)
    assert inspect.signature(function).return_annotation is getattr(mufta, tool.output.__name__)
    assert function.__doc__.startswith(tool.description)


def test_bad_input_raises_input_error_with_the_field():
    with pytest.raises(mufta.InputError, match="больше нуля") as raised:
        mufta.calculate_torque(power_kw=0, speed_rpm=1000)
    assert raised.value.field == "power_kw"
    with pytest.raises(mufta.InputError, match="power_kw"):
        mufta.calculate_torque(power=15, speed_rpm=1000)


def test_a_conversation():
    first = mufta.ask("МУВП для ленточного конвейера, 15 кВт, валы 40 мм")
    assert first.missing == ["speed_rpm"]
    assert "МУВП 250-40-1 У3" in asyncio.run(mufta.ask_async("970", first.state)).reply


def test_names_are_listed_and_others_refused():
    assert set(TOOLS) <= set(dir(mufta))
    assert mufta.__version__ == mufta.versions()["product"]
    assert not hasattr(mufta, "select")


def test_the_command_line_does_not_load_the_api():
    script = "import sys; from mufta import cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "mufta.cli" in loaded
    assert not {"mufta.api", "tools.api.registry"} & set(loaded)

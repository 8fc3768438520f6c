"""A `state` that a client stored must open in every later release. The sample is frozen: never regenerate it."""

import json
from pathlib import Path

from assistant.chat import answer


def test_a_version_1_state_carries_the_conversation_on():
    state = json.loads(Path(__file__).with_name("state_v1.json").read_text(encoding="utf-8"))
    found = answer("40", state)
    assert "МУВП 250-40-1 Т2 ГОСТ 21424-93" in found.reply
    assert found.drive.items() >= {"power_kw": 15, "speed_rpm": 970, "shaft1_mm": 40, "temperature_c": 35}.items()

"""A program with no `assistant` of its own uses the short names of the chat's modules."""

import sys
from importlib import import_module

import assistant.engine
from assistant.chat import answer
from assistant.dialogue.state import make_state

state = make_state({"power_kw": 15, "machine": "belt_conveyor", "shaft1_mm": 40}, {"families": ["muvp"]})
for respond in answer, assistant.engine.respond:
    assert "МУВП 250-40-1 У3" in respond("970 об/мин", state).reply

for name in "assistant.chat", "assistant.engine", "assistant.dialogue.state":
    assert import_module(name) is import_module(f"mufta.{name}"), name
assert all(import_module(name).OWNER == "host" for name in sys.argv[1:])

"""The quick ways give what the plain ones do."""

import jinja2
import pytest
from pydantic_core import to_json

from assistant.chat import answer
from assistant.reader import lexicon
from prompts import environment
from tools.base.results import SizeBelow


@pytest.mark.parametrize(
    "message", ["насос 15 кВт, 1460 об/мин, валы 48 и 42", "покажи ROTEX 38", "чем заменить GEAREX FA 15 Ø60 Ø55?"]
)
def test_an_answer_for_json_is_written_as_any_other(message):
    plain = answer(message)
    assert plain.calls
    assert to_json(answer(message, for_json=True)) == to_json(plain)


@pytest.mark.parametrize(
    "test", ['"size", "eq", "38"', '"size", "in", ("42",)', '"failed"', '"failed.0", "eq", "bore"']
)
@pytest.mark.parametrize("name", ["selectattr", "rejectattr"])
def test_templates_pick_as_jinja_does(name, test):
    models = [SizeBelow(size=size, failed=[check], reason="") for size, check in (("38", "bore"), ("42", "speed"))]
    source = f"{{{{ all | {name}({test}) | list }}}}"
    for items in (models, [each.model_dump() for each in models], []):
        assert environment().from_string(source).render(all=items) == jinja2.Template(source).render(all=items)


def test_the_stored_lexicon_follows_the_catalog(tmp_path, monkeypatch):
    monkeypatch.setenv("MUFTA_CACHE_DIR", str(tmp_path))
    load = lexicon.lexicon.__wrapped__
    made, stored = load(), load()
    assert stored.machines == made.machines
    assert not stored.keys("зюзюка")
    monkeypatch.setattr(lexicon, "spoken_names", lambda: [(frozenset({"family:muvp"}), "зюзюка")])
    assert load().keys("зюзюка")

"""A variant whose name holds another's."""

import pytest

from assistant.chat import answer
from assistant.reader import read
from catalog_db import catalog

# KX-D is read as a part of its family's name.
FAMILIES = [each for each in catalog().families.values() if each.id != "revolex"]
COMPOUND = [(each.title, name) for each in FAMILIES for name in each.variants if "-" in name]


@pytest.mark.parametrize(("family", "variant"), COMPOUND)
@pytest.mark.parametrize("joint", "- ")
def test_a_variant_is_read_whole(family, variant, joint):
    assert read(f"{family} {variant.replace('-', joint)}, 15 кВт").options["variant"] == variant


def test_a_variant_with_a_drum_asks_for_its_diameter():
    (call,) = answer("POLY-NORM ADR-BTA, насос 15 кВт, 1460 об/мин, валы 42").calls
    assert "brake_drum_mm" in call.output["missing"]
    assert "ADR-BTA" in call.output["candidates"][0]["name"]

import re
from pathlib import Path

import pytest

from catalog_db.loader import load


@pytest.fixture(scope="session")
def families():
    return load().families


@pytest.fixture(scope="session")
def documented_family():
    page = Path(__file__).parents[2] / "docs" / "catalog.md"
    return re.search(r"```text\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture(scope="session")
def format_1():
    return (Path(__file__).parent / "format_1.txt").read_text(encoding="utf-8")

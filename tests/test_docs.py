"""The manual against the product."""

import re
from pathlib import Path

import pytest

from tools.api.registry import call
from tools.drive.fields import Drive

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_names_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of("README.md")] == []


def test_every_field_of_the_drive_is_documented():
    assert [name for name in Drive.model_fields if f"`{name}`" not in text_of("docs/selection.md")] == []


def test_the_documented_codes_are_clean():
    forms = text_of("docs/codes.md").partition("## Reading")[0]
    codes = [code for code in re.findall(r"`([^`]+)`", forms) if len(code) > 11]
    assert len(codes) > 20
    assert [call("parse_order_code", {"code": code}).order_code for code in codes] == codes

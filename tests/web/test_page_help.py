import re
from pathlib import Path
from urllib.parse import unquote

from web.page.manual import SOURCE


def test_the_help_is_open_and_needs_nothing_from_elsewhere(make_client):
    client = make_client(api_keys=("a-key-that-is-long-enough",))
    response = client.get("/help")
    assert response.headers["content-security-policy"].startswith("default-src 'none'")
    assert "не проверял ни один инженер" in response.text
    assert not re.search(r"\sstyle=|<style|\*\*|\|---", response.text)
    anchors = {f"#{each}" for each in re.findall(r' id="([^"]+)"', response.text)}
    addresses = set(map(unquote, re.findall(r'(?:src|href)="([^"]+)"', response.text)))
    assert len(anchors & addresses) > 5
    assert [each for each in addresses - anchors if each[0] != "/" or client.get(each).status_code != 200] == []


def test_the_buttons_that_the_manual_names_are_on_the_page():
    templates = Path(SOURCE.parent, "web/page/templates").glob("*.html")
    markup, text = "".join(each.read_text(encoding="utf-8") for each in templates), SOURCE.read_text(encoding="utf-8")
    named = re.findall(r"(?:[Кк]нопк\w+|Отметка|раздел|форме)\s«(.+?)»(?: и «(.+?)»)?", text)
    assert len(named) > 5
    assert [name for pair in named for name in pair if name not in markup] == []

"""README.ru.md as the page's help."""

import re
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markupsafe import Markup

# The wheel has it at the same place beside `web`.
SOURCE = Path(__file__).parents[2] / "README.ru.md"


def anchor(heading: str) -> str:
    """As GitHub makes it, so that the file's own links work in both places.

    >>> anchor("Что значит «нет данных»")
    'что-значит-нет-данных'
    """
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def manual_html() -> Markup:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(SOURCE.read_text(encoding="utf-8"))
    for token, inside in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", anchor(inside.content))
    html = markdown.renderer.render(tokens, markdown.options, {})
    # On a phone a wide table scrolls within its box.
    html = html.replace("<table>", '<div class="table-box" tabindex="0"><table>').replace("</table>", "</table></div>")
    return Markup(html)

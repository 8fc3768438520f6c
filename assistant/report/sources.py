"""Numbers the sources in the order in which a note first cites them."""

import re

from catalog_db import catalog
from catalog_db.columns import sources
from tools.base.steps import MECHANICS, OWN_RULE, STATED


class Sources:
    def __init__(self, family: str) -> None:
        own = {row.source for table in catalog().families[family].document.tables for row in table.rows}
        # The longest first, since one title may begin another.
        self._known = sorted({*sources().values(), *own} - {OWN_RULE}, key=len, reverse=True)
        self.titles: list[str] = []

    def cite(self, citation: str) -> str:
        """To follow a sentence's last word: « [2, табл. П5]». A rule of our own is named on the spot."""
        if not citation or citation == MECHANICS:
            return ""
        if citation == STATED:
            return " (по заданию)"
        if citation.startswith(OWN_RULE):
            return " (правило mufta, не изготовителя)"
        title = next((each for each in self._known if citation.startswith(each)), citation)
        place = citation.removeprefix(title).replace(" ", "\N{NO-BREAK SPACE}", 1)
        return f" [{self._number(title)}{place}]"

    def brief(self, citation: str) -> str:
        """Without a long name of a section: for a table's cell, or for a source cited just before."""
        return re.sub(r",.{12,}\]$", "]", self.cite(citation)).replace(", не изготовителя", "")

    def within(self, text: str) -> str:
        """A sentence that names a source in full, with its number instead."""
        for title in self._known:
            if f"{title}, " in text:
                text = text.replace(title, f"[{self._number(title)}]")
        return text

    def _number(self, title: str) -> int:
        if title not in self.titles:
            self.titles.append(title)
        return self.titles.index(title) + 1

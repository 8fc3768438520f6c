"""A note being written: it numbers sections, formulas, tables, figures and sources as they come."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from assistant.report.blocks import Block, Cell, Column, Figure, Formula, Heading, Paragraph, Role, Table, Text, TextRun
from assistant.report.formulas import equation_of, parse
from assistant.report.formulas.tree import Symbol
from assistant.report.legend import Legend
from assistant.report.sources import Sources
from assistant.report.text import prose, symbol
from tools.base.results import Step

# How many digits fit on a line of A4 beside a formula's number.
_LINE_DIGITS = 68
_MM_PER_PX = 0.25


class Draft:
    def __init__(self, family: str) -> None:
        self.blocks: list[Block] = []
        self.sources = Sources(family)
        self._legend = Legend()
        self._last_source = ""
        self._counts: Counter[str] = Counter()

    def next(self, kind: str) -> int:
        """The number that the next `table` or `figure` will get, for a sentence that points to it."""
        return self._counts[kind] + 1

    def _count(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def section(self, title: str) -> None:
        self.blocks.append(Heading(f"{self._count('section')} {title}"))

    def say(self, text: str | Text, role: Role = "body", marker: str = "") -> None:
        if text:
            spans = prose(self.sources.within(text)) if isinstance(text, str) else text
            self.blocks.append(Paragraph(spans, role, marker))

    def items(self, lead: str, lines: Sequence[str | Text]) -> None:
        if lines:
            self.say(lead, "lead")
        for line in lines:
            self.say(line, "item", "–")

    def table(self, title: str, columns: Sequence[Column], rows: Iterable[Sequence[str | Text | Cell]]) -> None:
        def cell(each: str | Text | Cell) -> Cell:
            return each if isinstance(each, Cell) else Cell(prose(each) if isinstance(each, str) else each)

        caption = title and f"Таблица {self._count('table')} – {title}"
        self.blocks.append(Table(caption, tuple(columns), tuple(tuple(map(cell, row)) for row in rows)))

    def figure(self, svg: str, title: str) -> None:
        width_px = re.findall(r' width="([\d.]+)"', svg)[0]
        self.blocks.append(Figure(svg, float(width_px) * _MM_PER_PX, f"Рисунок {self._count('figure')} – {title}"))

    def steps(self, steps: Iterable[Step]) -> None:
        said = set()
        for step in steps:
            # The second key needs no general remark again; one with a figure is a verdict, and stays.
            is_repeated = step.note in said and step.id.startswith("key") and not re.search(r"\d", step.note)
            said.add(step.note)
            self._step(step.model_copy(update={"note": ""}) if is_repeated else step)

    def _step(self, step: Step) -> None:
        entries, equation = self._legend.entries(step), equation_of(step)
        cited = self.sources.brief(step.source) if step.source == self._last_source else self.sources.cite(step.source)
        self._last_source = step.source
        if equation is None:
            self.say(f"{step.title}: {step.result}{cited}. {step.note}".strip())
        elif isinstance(name := parse(step.formula), Symbol):
            rest = f" = {step.result}{cited}. {self.sources.within(step.note)}".rstrip()
            self.say((*prose(f"{step.title} "), *symbol(name), *prose(rest)))
        else:
            self.say(f"{step.title}{cited}:", "lead")
            lines = equation.lines(_LINE_DIGITS, "," if entries else ".")
            self.blocks.append(Formula(tuple(lines), self._count("formula")))
            for entry in entries:
                meaning = entry.meaning and f" – {entry.meaning}"
                end = TextRun("." if entry is entries[-1] else ";")
                text = (*symbol(entry.symbol), *prose(f" = {entry.value}{meaning}"), end)
                self.say(text, "legend", "где" if entry is entries[0] else "")
            self.say(step.note)

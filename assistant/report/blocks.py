"""What a note is made of. The three writers lay these out, and add no word or figure of their own."""

from dataclasses import dataclass
from typing import Literal

from assistant.drawing.paper.stamp import Stamp
from assistant.report.formulas.tree import Node

Align = Literal["left", "center"]
# `lead` stays on the page with what follows, `legend` explains a formula's symbols, `item` is a line of a list.
Role = Literal["title", "subtitle", "body", "lead", "legend", "item", "code", "small"]


@dataclass(frozen=True, slots=True)
class TextRun:
    text: str
    bold: bool = False
    italic: bool = False
    subscript: bool = False


Text = tuple[TextRun, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    text: str


@dataclass(frozen=True, slots=True)
class Paragraph:
    """`marker` hangs before the first line: a dash, a source's number, «где»."""

    text: Text
    role: Role = "body"
    marker: str = ""


@dataclass(frozen=True, slots=True)
class Formula:
    lines: tuple[Node, ...]
    number: int


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    percent: int
    align: Align = "left"


@dataclass(frozen=True, slots=True)
class Cell:
    text: Text
    columns: int = 1


@dataclass(frozen=True, slots=True)
class Table:
    """One with no caption is a form, and its rows leave room to write in."""

    caption: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]

    def placed(self, row: tuple[Cell, ...]) -> list[tuple[int, Cell, Align]]:
        """Each cell with its first column and its alignment. One that spans columns holds a sentence."""
        cells, place = [], 0
        for cell in row:
            cells.append((place, cell, self.columns[place].align if cell.columns == 1 else "left"))
            place += cell.columns
        return cells


@dataclass(frozen=True, slots=True)
class Figure:
    svg: str
    width_mm: float
    caption: str


Block = Heading | Paragraph | Formula | Table | Figure


@dataclass(frozen=True, slots=True)
class Document:
    """`title` is for the file's properties and the foot of each page. With a `stamp`, each has a frame instead."""

    title: str
    author: str
    blocks: tuple[Block, ...]
    stamp: Stamp | None = None

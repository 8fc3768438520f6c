"""A formula as it is laid out, not as it is computed."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Number:
    text: str


@dataclass(frozen=True, slots=True)
class Symbol:
    """`allowed` puts the name in square brackets, as in `[σ]_см`."""

    name: str
    subscript: str = ""
    allowed: bool = False

    def __str__(self) -> str:
        return (f"[{self.name}]" if self.allowed else self.name) + (f"_{self.subscript}" if self.subscript else "")


@dataclass(frozen=True, slots=True)
class Sign:
    text: str


@dataclass(frozen=True, slots=True)
class Words:
    """Upright text: a unit with the space before it, a degree sign, a function's name."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Brackets:
    inner: "Node"


@dataclass(frozen=True, slots=True)
class Fraction:
    over: "Node"
    under: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Root:
    """`degree` is empty for a square root."""

    inner: "Node"
    degree: str = ""


Node = Number | Symbol | Sign | Words | Row | Brackets | Fraction | Power | Root


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Row(items):
            return items
        case Brackets(inner) | Root(inner):
            return (inner,)
        case Fraction(one, two) | Power(one, two):
            return one, two
    return ()


def leaves(node: Node) -> Iterator[Node]:
    if not children(node):
        yield node
    for child in children(node):
        yield from leaves(child)


def is_italic(letters: str) -> bool:
    """Russian practice: Latin letters lean, while Greek, Cyrillic and abbreviations such as «max» stand upright."""
    return letters.isascii() and letters.isalpha() and letters not in ("max", "min")


def letter_runs(text: str) -> list[tuple[str, bool]]:
    """Pieces of a name or a subscript, each with whether it leans.

    >>> letter_runs("Δr"), letter_runs("max")
    ([('Δ', False), ('r', True)], [('max', False)])
    """
    return (
        [(text, False)]
        if not any(map(is_italic, text)) or text in ("max", "min")
        else [(letter, is_italic(letter)) for letter in text]
    )

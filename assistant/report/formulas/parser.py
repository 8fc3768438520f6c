"""Reads the linear formulas of `tools.results.Step`."""

import re
from functools import lru_cache

from assistant.report.formulas.tree import Brackets, Fraction, Node, Number, Power, Root, Row, Sign, Symbol, Words

_TOKEN = re.compile(
    r"\s*(?:(?P<number>\d+(?:,\d+)?)"
    r"|(?:\[(?P<allowed>[^\W_]+)\]|(?P<name>[^\W\d_][^\W_]*))(?:_(?P<subscript>[^\W_]+))?"
    r"|(?P<sign>[=+−·/^();√∛°]))"
)
_FUNCTIONS = {"max", "min", "tg", "arctg", "sin", "cos"}
_ROOT_DEGREES = {"√": "", "∛": "3"}


class FormulaError(ValueError):
    """A formula outside the notation of `Step`: a fault of the tool that wrote it, never of the user."""


def _tokens(text: str) -> list[Node]:
    tokens: list[Node] = []
    place, text = 0, text.rstrip()
    while place < len(text):
        found = _TOKEN.match(text, place)
        if found is None:
            raise FormulaError(f"unknown character at {place} in {text!r}")
        place = found.end()
        if found["number"]:
            tokens.append(Number(found["number"]))
        elif found["sign"]:
            tokens.append(Sign(found["sign"]))
        else:
            tokens.append(Symbol(found["allowed"] or found["name"], found["subscript"] or "", bool(found["allowed"])))
    return tokens


def _row(items: list[Node]) -> Node:
    return items[0] if len(items) == 1 else Row(tuple(items))


def _bare(node: Node) -> Node:
    """A fraction's bar and a root's stroke do the work of brackets."""
    return node.inner if isinstance(node, Brackets) else node


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _tokens(text)[::-1]

    def take(self, signs: str) -> Sign | None:
        token = self.tokens[-1] if self.tokens else None
        if isinstance(token, Sign) and token.text in signs:
            self.tokens.pop()
            return token
        return None

    def sum(self, signs: str = "=+−") -> Node:
        items = [self.product()]
        while sign := self.take(signs):
            items += [sign, self.product()]
        return _row(items)

    def product(self) -> Node:
        items = [self.power()]
        while sign := self.take("·/"):
            if sign.text == "/":
                items = [Fraction(_bare(_row(items)), _bare(self.power()))]
            else:
                items += [sign, self.power()]
        return _row(items)

    def power(self) -> Node:
        if minus := self.take("−"):
            return Row((minus, self.power()))
        node = self.atom()
        if self.take("°"):
            node = Row((node, Words("°")))
        return Power(node, _bare(self.power())) if self.take("^") else node

    def atom(self) -> Node:
        if self.take("("):
            return self.bracketed()
        if root := self.take("√∛"):
            return Root(_bare(self.atom()), _ROOT_DEGREES[root.text])
        if not self.tokens or isinstance(self.tokens[-1], Sign):
            raise FormulaError(f"an operand is missing in {self.text!r}")
        token = self.tokens.pop()
        if str(token) in _FUNCTIONS and self.take("("):
            return Row((Words(str(token)), self.bracketed()))
        return token

    def bracketed(self) -> Brackets:
        inner = self.sum("+−;")
        if not self.take(")"):
            raise FormulaError(f"a bracket is not closed in {self.text!r}")
        return Brackets(inner)


@lru_cache(maxsize=512)
def parse(text: str) -> Node:
    parser = _Parser(text)
    node = parser.sum()
    if parser.tokens:
        raise FormulaError(f"an operator is missing in {text!r}")
    return node

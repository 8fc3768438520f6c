"""A step as one chain: symbol = formula = substitution = result."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from assistant.report.formulas.parser import parse
from assistant.report.formulas.tree import Brackets, Fraction, Node, Number, Power, Root, Row, Sign, Words, children

if TYPE_CHECKING:
    from tools.base.results import Step

_EQUALS = Sign("=")


@dataclass(frozen=True, slots=True)
class Equation:
    """`links` are what the equals signs join: two for a figure from a table, and four for a computed one."""

    links: tuple[Node, ...]

    def lines(self, width: float = float("inf"), end: str = "") -> list[Node]:
        """Broken where it is wider than that many digits. The sign is repeated on the next line."""
        lines: list[list[Node]] = [[self.links[0], _EQUALS, self.links[1]]]
        rest = [node for link in self.links[2:] for node in (_EQUALS, link)]
        # The substitution and its result stay together if they can.
        for piece in [rest] if _width(Row(tuple(rest))) <= width else [rest[:2], rest[2:]]:
            if piece and _width(Row((*lines[-1], *piece))) > width:
                lines[-1].append(_EQUALS)
                lines.append([])
            lines[-1] += piece
        if end:
            lines[-1].append(Words(end))
        return [Row(tuple(line)) for line in lines]


def equation_of(step: "Step") -> Equation | None:
    """None for a step that is only words."""
    if not step.formula:
        return None
    figure = step.result.removesuffix(step.unit)
    unit = figure[len(figure.rstrip()) :] + step.unit
    result = Row((parse(figure), Words(unit))) if unit else parse(figure)
    texts = step.formula.split(" = ")
    # «T_п = T» has nothing to work out: its substitution is its result.
    if step.substitution not in ("", figure.strip()):
        texts.append(step.substitution)
    return Equation((*map(parse, texts), result))


def _width(node: Node) -> float:
    match node:
        case Number(text) | Words(text):
            return len(text)
        case Sign(text):
            return 2.7 if text in "=+−" else 1.5
        case Fraction(over, under):
            return max(_width(over), _width(under)) + 0.5
        case Power(base, exponent):
            return _width(base) + 0.7 * _width(exponent)
        case Brackets() | Root() | Row():
            return sum(map(_width, children(node))) + (0 if isinstance(node, Row) else 2)
    return 1.4 * len(node.name) + 0.9 * len(node.subscript) + node.allowed

"""MathML Core, which browsers draw with no script, style or font of ours."""

from html import escape
from typing import TYPE_CHECKING

from assistant.report.formulas import tree
from assistant.report.formulas.equation import equation_of

if TYPE_CHECKING:
    from tools.base.results import Step

_NBSP = "\N{NO-BREAK SPACE}"


def _letters(text: str) -> str:
    pieces = (
        f"<mn>{run}</mn>" if run.isdigit() else f"<mi>{run}</mi>" if leans else f'<mi mathvariant="normal">{run}</mi>'
        for run, leans in tree.letter_runs(text)
    )
    return f"<mrow>{''.join(pieces)}</mrow>"


def _markup(node: tree.Node) -> str:
    match node:
        case tree.Number(text):
            return f"<mn>{text}</mn>"
        case tree.Symbol(name, subscript, allowed):
            base = _letters(name)
            if allowed:
                base = f'<mrow><mo stretchy="false">[</mo>{base}<mo stretchy="false">]</mo></mrow>'
            return f"<msub>{base}{_letters(subscript)}</msub>" if subscript else base
        case tree.Sign(text):
            return f"<mo>{text.replace('·', '⋅')}</mo>"
        case tree.Words(text):
            return f"<mtext>{escape(text).replace(' ', _NBSP)}</mtext>"
        case tree.Row(items):
            return f"<mrow>{''.join(map(_markup, items))}</mrow>"
        case tree.Brackets(inner):
            return f"<mrow><mo>(</mo>{_markup(inner)}<mo>)</mo></mrow>"
        case tree.Fraction(over, under):
            return f"<mfrac>{_markup(over)}{_markup(under)}</mfrac>"
        case tree.Power(base, exponent):
            return f"<msup>{_markup(base)}{_markup(exponent)}</msup>"
        case tree.Root(inner, degree):
            return f"<mroot>{_markup(inner)}<mn>{degree}</mn></mroot>" if degree else f"<msqrt>{_markup(inner)}</msqrt>"


def mathml(node: tree.Node) -> str:
    return f'<math displaystyle="true">{_markup(node)}</math>'


def step_mathml(step: "Step") -> str | None:
    """One `<math>` for each link of the chain, so that a narrow page wraps at the equals signs. None for words."""
    equation = equation_of(step)
    if equation is None:
        return None
    first, second, *rest = equation.links
    equals = tree.Sign("=")
    # An empty operand keeps the space of an infix sign at the start of a piece.
    pieces = [tree.Row((first, equals, second)), *(tree.Row((tree.Words(""), equals, link)) for link in rest)]
    return "<wbr>".join(map(mathml, pieces))

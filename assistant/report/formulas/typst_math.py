"""Typst's math markup. Numbers and words go in as strings: a bare comma or semicolon would be syntax."""

from assistant.report.formulas import tree

_SIGNS = {"·": "dot.op", "−": "-", ";": r"\; thin"}


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _letters(text: str) -> str:
    runs = tree.letter_runs(text)
    return " ".join(run if leans else f"upright({run if len(run) == 1 else _string(run)})" for run, leans in runs)


def _in_row(node: tree.Node) -> str:
    # Typst keeps a space that stands beside a string, so only signs get one.
    return f" {typst_math(node)} " if isinstance(node, tree.Sign) else typst_math(node)


def typst_math(node: tree.Node) -> str:
    match node:
        case tree.Number(text):
            return _string(text)
        case tree.Words(text):
            return _string(text)
        case tree.Symbol(name, subscript, allowed):
            base = f"lr([{_letters(name)}])" if allowed else _letters(name)
            return f"attach({base}, br: {_letters(subscript)})" if subscript else base
        case tree.Sign(text):
            return _SIGNS.get(text, text)
        case tree.Row(items):
            return "".join(map(_in_row, items)).strip()
        case tree.Brackets(inner):
            return f"lr(({typst_math(inner)}))"
        case tree.Fraction(over, under):
            return f"frac({typst_math(over)}, {typst_math(under)})"
        case tree.Power(base, exponent):
            return f"attach({typst_math(base)}, tr: {typst_math(exponent)})"
        case tree.Root(inner, degree):
            return f"root({degree}, {typst_math(inner)})" if degree else f"sqrt({typst_math(inner)})"

"""Office Math: the equations that Word edits."""

from html import escape

from assistant.report.formulas import tree

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)


def _run(text: str, style: str = "") -> str:
    return (
        f"<m:r>{style and f'<m:rPr>{style}</m:rPr>'}"
        '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
        f'<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
    )


def _text(text: str) -> str:
    return _run(text, "<m:nor/>")


def _letters(text: str) -> str:
    return "".join(_run(run) if leans else _upright(run) for run, leans in tree.letter_runs(text))


def _upright(text: str) -> str:
    # LibreOffice pushes a numerator that holds plain text to the left, so only words go in as text.
    return _run(text, '<m:sty m:val="p"/>') if text.isdigit() or _is_greek(text) else _text(text)


def _is_greek(text: str) -> bool:
    return all("Α" <= letter <= "ω" for letter in text)


def _fenced(inner: str, opening: str, closing: str) -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/></m:dPr><m:e>{inner}</m:e></m:d>'


def _markup(node: tree.Node) -> str:
    match node:
        case tree.Number(text):
            return _run(text)
        case tree.Words(text):
            return _text(text)
        case tree.Symbol(name, subscript, allowed):
            base = _fenced(_letters(name), "[", "]") if allowed else _letters(name)
            return f"<m:sSub><m:e>{base}</m:e><m:sub>{_letters(subscript)}</m:sub></m:sSub>" if subscript else base
        case tree.Sign(text):
            return _text("; ") if text == ";" else _run(text.replace("·", "⋅"))
        case tree.Row(items):
            return "".join(map(_markup, items))
        case tree.Brackets(inner):
            return _fenced(_markup(inner), "(", ")")
        case tree.Fraction(over, under):
            return f"<m:f><m:num>{_markup(over)}</m:num><m:den>{_markup(under)}</m:den></m:f>"
        case tree.Power(base, exponent):
            return f"<m:sSup><m:e>{_markup(base)}</m:e><m:sup>{_markup(exponent)}</m:sup></m:sSup>"
        case tree.Root(inner, degree):
            head = f"<m:deg>{_run(degree)}</m:deg>" if degree else '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{head}<m:e>{_markup(inner)}</m:e></m:rad>"


def omml(node: tree.Node) -> str:
    """A display equation, to be the only child of its paragraph."""
    # LibreOffice wants an operand on each side of a sign that a broken line repeats.
    items = node.items if isinstance(node, tree.Row) else (node,)
    before, after = (_text("\N{ZERO WIDTH SPACE}") if each == tree.Sign("=") else "" for each in (items[0], items[-1]))
    return f"<m:oMathPara {_NAMESPACES}><m:oMath>{before}{_markup(node)}{after}</m:oMath></m:oMathPara>"

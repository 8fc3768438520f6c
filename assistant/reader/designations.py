"""The type of a machine, a motor or a gearbox: the «Д-243» of «дизель Д-243» holds no figure of the drive."""

from assistant.reader.sides import OBJECTS
from assistant.reader.spelling import pattern
from assistant.reader.tokens import Token, at

_NUMBER = r"\d+(?:,\d+)?[а-яd-z]?"
_TYPE = pattern(rf"[а-яd-z]{{1,5}}(?:-{_NUMBER}| ?{_NUMBER}[-/]{_NUMBER})(?:[-/]{_NUMBER}){{0,4}}(?![\w.]\d|\w)")
_NOISE = frozenset({"noise"})


def hide_types(text: str, folded: str, tokens: list[Token]) -> list[Token]:
    """Makes each one a single token."""
    kept: list[Token] = []
    index = 0
    while index < len(tokens):
        token, end = tokens[index], index + 1
        is_capital = token.kind == "word" and text[token.start].isupper()
        found = is_capital and _may_begin(token, at(tokens, index - 1)) and _TYPE.match(folded, token.start)
        while found and end < len(tokens) and tokens[end].start < found.end():
            end += 1
        if found and "unit" not in (at(tokens, end).kind, tokens[end - 1].kind):
            token = Token("island", token.start, found.end(), found[0], _NOISE)
        else:
            end = index + 1
        kept.append(token)
        index = end
    return kept


def _may_begin(token: Token, before: Token) -> bool:
    if not before.tags & OBJECTS:
        return False
    # «Д» is a series of pumps and of diesels more often than a diameter; «Ф» and «N» are signs.
    return not token.known or token.text in ("д", "х", "с", "в", "у", "а", "к")

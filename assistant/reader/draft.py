"""A message being rewritten into plain Russian, which remembers where each of its characters was typed."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from assistant.reader.lexicon import lines
from assistant.reader.reading import Span
from assistant.reader.spelling import fold, pattern

# New words, or a stretch of the draft to copy.
Piece = str | Span
Edit = tuple[Span, Sequence[Piece]]
_NO_UNIT = r"(?![.,]?\d| ?(?:квт|kw|hp|л\.? ?с\b|вт|об(?![а-нп-я])|rpm|н[·. ]?м|мм|кн\b|°|град))"


class Draft:
    def __init__(self, text: str) -> None:
        self.source, self.text, self.folded = text, text, fold(text)
        self._origins: list[Span] | None = None

    def edit(self, edits: Iterable[Edit]) -> None:
        """Edits come in order; one that overlaps the one before is skipped."""
        edits = list(edits)
        if not edits:
            return
        old = self._origins or [(place, place + 1) for place in range(len(self.text))]
        parts: list[str] = []
        origins: list[Span] = []
        done = 0
        for span, pieces in (*edits, ((len(self.text), len(self.text)), ())):
            if span[0] < done:
                continue
            for piece in ((done, span[0]), *pieces):
                parts.append(piece if isinstance(piece, str) else self.text[slice(*piece)])
                origins += [self.typed(span)] * len(piece) if isinstance(piece, str) else old[slice(*piece)]
            done = span[1]
        self.text, self._origins = "".join(parts), origins
        self.folded = fold(self.text)

    def typed(self, span: Span) -> Span:
        """Where this stretch of the draft stands in the message."""
        if not self._origins or span == (0, 0):
            return span
        last = len(self._origins) - 1
        ends = (*self._origins[min(span[0], last)], *self._origins[min(max(span[1] - 1, span[0]), last)])
        return min(ends), max(ends)

    def rewrite(self, name: str) -> None:
        """Applies the rules of a vocabulary file, in order."""
        done = None
        for cue, rule in _rewrites(name):
            if cue in self.folded and rule is not done:
                done = rule
                self.edit([(found.span(), rule.pieces(found)) for found in rule.regex.finditer(self.folded)])


@dataclass(frozen=True)
class Rewrite:
    """The regular expression is compiled only once a message holds one of its cues."""

    source: str
    replacement: str

    @cached_property
    def regex(self) -> re.Pattern[str]:
        return pattern(self.source.replace("…", r"[^\W\d]*").replace("¬", _NO_UNIT), re.MULTILINE)

    def pieces(self, found: re.Match[str]) -> list[Piece]:
        parts = enumerate(re.split(r"\\(\d)", self.replacement))
        return [max(found.span(int(part)), (0, 0)) if is_group % 2 else part for is_group, part in parts]


@cache
def _rewrites(name: str) -> list[tuple[str, Rewrite]]:
    """Each rule once for each of its cues."""
    rules = []
    for _, rest in lines(name):
        cues, source, replacement = rest.split(" | ")
        rule = Rewrite(source, replacement.strip('"'))
        rules += [(cue, rule) for cue in fold(cues).split(";")]
    return rules

"""From a query to a finished file."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from assistant.report import writers
from assistant.report.blocks import Document
from assistant.report.findings import gather
from assistant.report.query import MEDIA_TYPES, NoteQuery
from assistant.report.sections import CONCLUSIONS, compose
from tools.base.results import Verdict


@dataclass(frozen=True, slots=True)
class Note:
    """`filename` is plain ASCII. `subject` is the order code, or the size's name where there is no code."""

    content: bytes
    media_type: str
    filename: str
    subject: str
    verdict: Verdict

    @property
    def conclusion(self) -> str:
        return f"{self.subject} {CONCLUSIONS[self.verdict]}."


def make_note(
    query: NoteQuery, remarks: Sequence[str] = (), write: Callable[[Document, str], bytes] = writers.write
) -> Note:
    """Raises `InputError`. `remarks` say how the request's words were read."""
    found = gather(query)
    coupling, document = found.coupling, compose(query, found, remarks, date.today())
    content = write(document, query.format)
    stem = re.sub(r"[^A-Za-z0-9]+", "-", f"mufta-{coupling.family}-{coupling.size}").strip("-")
    subject = coupling.order_code or coupling.name
    return Note(content, MEDIA_TYPES[query.format], f"{stem}.{query.format}", subject, found.verdict)

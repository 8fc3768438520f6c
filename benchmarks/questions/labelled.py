"""The example questions.

A file in `examples/` has `topic | message` on each line, with `+` between two topics, or `/` before a detail of
`details.txt`. Braces mark the words that point at a coupling. In a file whose name starts with `unmarked` they are not
marked, and in one that starts with `coarse` the details are not.
"""

import re
from pathlib import Path
from typing import NamedTuple

from assistant.dialogue.likeness import buttons
from assistant.dialogue.signs import words_of

_FOLDER = Path(__file__).with_name("examples")
_BRACED = re.compile(r"\{([^{}]*)\}")


class Example(NamedTuple):
    """`is_pointing` has a flag for each word, and like `detail` is None where they are not marked."""

    topics: list[str]
    words: list[str]
    is_pointing: list[bool] | None
    detail: str | None = ""


def examples() -> list[Example]:
    found = [Example([topic], words_of(text), None) for topic, text in buttons().items()]
    for path in sorted(_FOLDER.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            topics, _, text = line.partition(" | ")
            marked = [(word, at % 2 == 1) for at, piece in enumerate(_BRACED.split(text)) for word in words_of(piece)]
            flags = None if path.name.startswith("unmarked") else [flag for _, flag in marked]
            detail = None if path.name.startswith("coarse") else topics * ("/" in topics)
            found.append(Example(topics.partition("/")[0].split("+"), [word for word, _ in marked], flags, detail))
    return found

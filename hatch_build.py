"""Builds the wheel with every folder under `mufta`, so that it shares no name with the program that installs it.

Hatch's `sources` would move the files, but it leaves their imports as they are and refuses an editable install.
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGE = "mufta"
FOLDERS = ("catalog_db", "tools", "prompts", "assistant", "web")
# The page serves it as its help.
MANUAL = "README.ru.md"
FORWARDED = ("assistant.chat", "assistant.engine", "assistant.dialogue.state")
_FORWARDER = '''"""Another name of `{target}`."""

import sys

from {target} import *  # Type checkers learn the names from this line.

sys.modules[__name__] = sys.modules["{target}"]
'''


def relocated(source: bytes, name: str) -> bytes:
    """Each line keeps its number, so a user's traceback can be read against the repository."""
    lines = source.splitlines(keepends=True)
    places = []
    for node in ast.walk(ast.parse(source, name)):
        if isinstance(node, ast.Import) and any(_is_moved(alias.name) for alias in node.names):
            raise ValueError(f"{name}:{node.lineno}: write `from … import …`; the wheel cannot rename a plain import")
        if isinstance(node, ast.ImportFrom) and not node.level and _is_moved(node.module or ""):
            places.append((node.lineno - 1, node.col_offset))
    for index, column in sorted(places, reverse=True):
        line = lines[index]
        lines[index] = line[:column] + re.sub(rb"from\s+", f"from {PACKAGE}.".encode(), line[column:], count=1)
    return b"".join(lines)


def _is_moved(module: str) -> bool:
    return module.partition(".")[0] in FOLDERS


# No type arguments: a build takes whichever hatchling it finds, and a wrong count of them would stop it.
class UnderOneName(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = TemporaryDirectory()
        if version == "editable":
            return
        for name, content in self._files():
            path = Path(self._scratch.name, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            build_data["force_include"][str(path)] = name

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()

    def _files(self) -> Iterator[tuple[str, bytes]]:
        for folder in (*FOLDERS, PACKAGE):
            for path in sorted(Path(self.root, folder).rglob("*")):
                name = path.relative_to(self.root).as_posix()
                if path.is_file() and not self.build_config.path_is_excluded(name):
                    content = relocated(path.read_bytes(), name) if path.suffix == ".py" else path.read_bytes()
                    yield (name if folder == PACKAGE else f"{PACKAGE}/{name}"), content
        yield f"{PACKAGE}/{MANUAL}", Path(self.root, MANUAL).read_bytes()
        # With no `__init__.py` among these, a host's own `assistant` always comes first.
        for module in FORWARDED:
            yield f"{module.replace('.', '/')}.py", _FORWARDER.format(target=f"{PACKAGE}.{module}").encode()
        yield "assistant/py.typed", b""

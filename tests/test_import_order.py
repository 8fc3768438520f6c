"""Each package imports only from those above it, and the project stands alone."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ORDER = ("catalog_db", "tools", "prompts", "assistant", "web", "mufta")
# What a layer knows nothing of.
FOREIGN = {
    "catalog_db": {"litestar", "openai", "jinja2"},
    "tools": {"litestar", "openai", "jinja2"},
    "prompts": {"litestar", "openai"},
    "assistant": {"litestar", "uvicorn"},
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize("package", ORDER)
def test_a_package_imports_only_from_those_above_it(package):
    barred = {*ORDER[ORDER.index(package) + 1 :], *FOREIGN.get(package, ()), "tests", "benchmarks"}
    paths = sorted((ROOT / package).rglob("*.py"))
    assert paths
    assert [(str(path.relative_to(ROOT)), name) for path in paths for name in imported_by(path) if name in barred] == []

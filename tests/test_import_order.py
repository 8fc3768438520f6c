"""Each package imports only from those above it, and the project stands alone."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ORDER = ("catalog_db", "tools", "prompts", "assistant", "web", "mufta")
TOOLS_ORDER = ("base", "drive", "methods", "rules", "engine", "codes", "explain", "api")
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
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", ORDER)
def test_a_package_imports_only_from_those_above_it(package):
    barred = {*ORDER[ORDER.index(package) + 1 :], *FOREIGN.get(package, ()), "tests", "benchmarks"}
    paths = sorted((ROOT / package).rglob("*.py"))
    assert paths
    assert [(path, name) for path in paths for name in imported_by(path) if name.partition(".")[0] in barred] == []


@pytest.mark.parametrize("folder", TOOLS_ORDER)
def test_a_folder_of_tools_imports_only_from_those_above_it(folder):
    barred = tuple(f"tools.{each}" for each in TOOLS_ORDER[TOOLS_ORDER.index(folder) + 1 :])
    paths = sorted((ROOT / "tools" / folder).rglob("*.py"))
    assert paths
    assert [(path, name) for path in paths for name in imported_by(path) if name.startswith(barred)] == []


def test_tools_has_no_loose_files():
    assert {path.relative_to(ROOT / "tools").parts[0] for path in (ROOT / "tools").rglob("*.py")} == {
        *TOOLS_ORDER,
        "__init__.py",
    }

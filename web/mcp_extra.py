"""Whether MCP can be served."""

from importlib.util import find_spec

ADVICE = 'Для MCP нужна библиотека mcp. Установите её в окружение программы: pip install "mcp>=2.4,<3".'


def is_installed() -> bool:
    return find_spec("mcp") is not None

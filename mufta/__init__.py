"""The public Python API: `from mufta import select_coupling`. The names are listed in `mufta.api`.

Every command imports this package first, so the names load only when one is asked for.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mufta.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version("mufta")
        # Tools probe for private names, and `from mufta import cli` asks here before it imports the module.
        if name == "__all__" or not (name.startswith("_") or find_spec(f"mufta.{name}")):
            api = import_module("mufta.api")
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module 'mufta' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]

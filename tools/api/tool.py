"""What a tool is. A function in this folder becomes one by the `tool` decorator, and is then served everywhere."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from tools.base.inputs import Input
from tools.base.results import Result
from tools.methods import check_families

Query = TypeVar("Query", bound=Input)
Output = TypeVar("Output", bound=Result, covariant=True)

EXAMPLE_PUMP = {"power_kw": 15, "speed_rpm": 1460, "machine": "centrifugal_pump"}
EXAMPLE_CONVEYOR = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor"}
EXAMPLE_CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93"


@dataclass(frozen=True, slots=True, eq=False)
class Tool(Generic[Query, Output]):
    """`function` is pure. `example` is a valid input. A tool that `decides` says whether a coupling will hold."""

    function: Callable[[Query], Output]
    description: str
    input: type[Query]
    output: type[Result]
    example: dict[str, Any]
    place: int
    decides: bool

    @property
    def name(self) -> str:
        return self.function.__name__

    def call(self, arguments: object) -> Output:
        """Validates untrusted arguments; raises `InputError`, or `CatalogError` for a faulty catalog file."""
        check_families()
        return self.function(self.input.parse(arguments))


def tool(
    description: str, example: dict[str, Any], *, place: int = 100, decides: bool = False
) -> Callable[[Callable[[Query], Output]], Tool[Query, Output]]:
    """The function's annotations give the tool's input and output; `place` is its place in lists of tools."""

    def made(function: Callable[[Query], Output]) -> Tool[Query, Output]:
        query, output = function.__annotations__.values()
        return Tool(function, description, query, output, example, place, decides)

    return made

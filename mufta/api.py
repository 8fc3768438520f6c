"""The tools as typed functions with keyword arguments. Import them from `mufta`."""

import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from assistant.chat import ChatAnswer
from assistant.engine import respond, respond_async
from catalog_db.errors import CatalogError
from tools import alignment, comparison, equivalents, installed, lookup, motors
from tools.alignment import MisalignmentResult
from tools.codes import tool as codes
from tools.codes.fields import CodeFields
from tools.codes.tool import OrderCode
from tools.comparison import Comparison
from tools.equivalents import Equivalents
from tools.errors import InputError
from tools.installed import Checked, DesignChecks
from tools.lookup import CatalogPage, MachineList
from tools.motors import Motor
from tools.registry import TOOLS, find_tool
from tools.results import Candidate, Check, Refusal, Result, Step
from tools.schemas import function_schemas
from tools.selection import tool as selection
from tools.selection.tool import Selection, Torque
from tools.versions import versions

__all__ = [
    "Candidate",
    "CatalogError",
    "CatalogPage",
    "ChatAnswer",
    "Check",
    "Checked",
    "Comparison",
    "DesignChecks",
    "Equivalents",
    "InputError",
    "MachineList",
    "MisalignmentResult",
    "Motor",
    "OrderCode",
    "Refusal",
    "Result",
    "Selection",
    "Step",
    "Torque",
    "ask",
    "ask_async",
    "calculate_torque",
    "call_tool",
    "check_coupling",
    "check_misalignment",
    "compare_couplings",
    "design_checks",
    "find_equivalents",
    "format_order_code",
    "function_schemas",
    "list_machines",
    "lookup_catalog",
    "lookup_motor",
    "parse_order_code",
    "select_coupling",
    "versions",
]

_Fields = ParamSpec("_Fields")
_Query = TypeVar("_Query")
_Output = TypeVar("_Output", bound=Result)


def _by_keywords(query: Callable[_Fields, _Query], function: Callable[[_Query], _Output]) -> Callable[_Fields, _Output]:
    """A type checker reads the arguments off the query's constructor, so no list of them is kept here."""
    tool = TOOLS[function.__name__]

    def call(**arguments: Any) -> Result:
        return tool.call(arguments)

    fields = tool.input.model_fields
    parameters = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=inspect.Parameter.empty if field.is_required() else field.default,
            annotation=field.annotation,
        )
        for name, field in fields.items()
    ]
    vars(call)["__signature__"] = inspect.Signature(parameters, return_annotation=tool.output)
    call.__name__ = call.__qualname__ = tool.name
    call.__doc__ = "\n".join([tool.description, "", *(f"{name}: {field.title}" for name, field in fields.items())])
    return cast(Callable[_Fields, _Output], call)


select_coupling = _by_keywords(selection.SelectionQuery, selection.select_coupling)
calculate_torque = _by_keywords(selection.TorqueQuery, selection.calculate_torque)
lookup_catalog = _by_keywords(lookup.CatalogQuery, lookup.lookup_catalog)
check_coupling = _by_keywords(installed.CheckQuery, installed.check_coupling)
check_misalignment = _by_keywords(alignment.MisalignmentQuery, alignment.check_misalignment)
format_order_code = _by_keywords(CodeFields, codes.format_order_code)
parse_order_code = _by_keywords(codes.CodeQuery, codes.parse_order_code)
find_equivalents = _by_keywords(equivalents.EquivalentsQuery, equivalents.find_equivalents)
lookup_motor = _by_keywords(motors.MotorQuery, motors.lookup_motor)
design_checks = _by_keywords(installed.DesignQuery, installed.design_checks)
compare_couplings = _by_keywords(comparison.ComparisonQuery, comparison.compare_couplings)
list_machines = _by_keywords(lookup.NoArguments, lookup.list_machines)


def call_tool(name: str, arguments: object) -> Result:
    """A tool by its name, for arguments that a model or a file supplied. Raises `InputError`."""
    return find_tool(name).call(arguments)


def ask(message: str, state: dict[str, Any] | None = None) -> ChatAnswer:
    """One turn of a conversation in Russian; `state` is that of the last answer. Raises `InputError`."""
    return respond(message, state)


async def ask_async(message: str, state: dict[str, Any] | None = None) -> ChatAnswer:
    """`ask` for an event loop, which goes on while a language model is awaited."""
    return await respond_async(message, state)

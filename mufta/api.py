"""The tools as typed functions with keyword arguments. Import them from `mufta`."""

import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from assistant.chat import ChatAnswer
from assistant.drawing.cad.make import Drawing, make_drawing
from assistant.drawing.cad.query import DrawQuery, Format
from assistant.engine import respond, respond_async
from catalog_db.errors import CatalogError
from tools.api.calculate_torque import Torque, TorqueQuery
from tools.api.check_coupling import Checked, CheckQuery
from tools.api.check_misalignment import MisalignmentQuery, MisalignmentResult
from tools.api.compare_couplings import Comparison, ComparisonQuery
from tools.api.design_checks import DesignChecks, DesignQuery
from tools.api.diagnose_failure import FailureDiagnosis, FailureQuery
from tools.api.find_equivalents import Equivalents, EquivalentsQuery
from tools.api.identify_coupling import Identification, IdentityQuery
from tools.api.list_machines import MachineList, NoArguments
from tools.api.lookup_catalog import CatalogPage, CatalogQuery
from tools.api.lookup_motor import MotorQuery
from tools.api.parse_order_code import CodeQuery
from tools.api.registry import TOOLS, find_tool
from tools.api.schemas import function_schemas
from tools.api.select_coupling import Selection, SelectionQuery
from tools.api.service_data import ServiceData, ServiceQuery
from tools.base.errors import InputError
from tools.base.results import Candidate, Check, Refusal, Result, Step
from tools.base.versions import versions
from tools.codes.fields import CodeFields
from tools.drive.motors import Motor
from tools.explain.order_code import OrderCode

__all__ = [
    "Candidate",
    "CatalogError",
    "CatalogPage",
    "ChatAnswer",
    "Check",
    "Checked",
    "Comparison",
    "DesignChecks",
    "Drawing",
    "Equivalents",
    "FailureDiagnosis",
    "Identification",
    "InputError",
    "MachineList",
    "MisalignmentResult",
    "Motor",
    "OrderCode",
    "Refusal",
    "Result",
    "Selection",
    "ServiceData",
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
    "diagnose_failure",
    "draw",
    "find_equivalents",
    "format_order_code",
    "function_schemas",
    "identify_coupling",
    "list_machines",
    "lookup_catalog",
    "lookup_motor",
    "parse_order_code",
    "select_coupling",
    "service_data",
    "versions",
]

_Fields = ParamSpec("_Fields")
_Output = TypeVar("_Output", bound=Result)


def _by_keywords(name: str, query: Callable[_Fields, object], output: type[_Output]) -> Callable[_Fields, _Output]:
    """A type checker reads the arguments off the query's constructor, so no list of them is kept here."""
    tool = TOOLS[name]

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


select_coupling = _by_keywords("select_coupling", SelectionQuery, Selection)
calculate_torque = _by_keywords("calculate_torque", TorqueQuery, Torque)
lookup_catalog = _by_keywords("lookup_catalog", CatalogQuery, CatalogPage)
check_coupling = _by_keywords("check_coupling", CheckQuery, Checked)
check_misalignment = _by_keywords("check_misalignment", MisalignmentQuery, MisalignmentResult)
format_order_code = _by_keywords("format_order_code", CodeFields, OrderCode)
parse_order_code = _by_keywords("parse_order_code", CodeQuery, OrderCode)
find_equivalents = _by_keywords("find_equivalents", EquivalentsQuery, Equivalents)
lookup_motor = _by_keywords("lookup_motor", MotorQuery, Motor)
design_checks = _by_keywords("design_checks", DesignQuery, DesignChecks)
compare_couplings = _by_keywords("compare_couplings", ComparisonQuery, Comparison)
list_machines = _by_keywords("list_machines", NoArguments, MachineList)
service_data = _by_keywords("service_data", ServiceQuery, ServiceData)
identify_coupling = _by_keywords("identify_coupling", IdentityQuery, Identification)
diagnose_failure = _by_keywords("diagnose_failure", FailureQuery, FailureDiagnosis)
# A tool with no line above is served too; the line only shows its types to a checker.
for _name in sorted(TOOLS.keys() - set(__all__)):
    globals()[_name] = _by_keywords(_name, TOOLS[_name].input, TOOLS[_name].output)
    __all__.append(_name)


def call_tool(name: str, arguments: object) -> Result:
    """A tool by its name, for arguments that a model or a file supplied. Raises `InputError`."""
    return find_tool(name).call(arguments)


def ask(message: str, state: dict[str, Any] | None = None) -> ChatAnswer:
    """One turn of a conversation in Russian; `state` is that of the last answer. Raises `InputError`."""
    return respond(message, state)


async def ask_async(message: str, state: dict[str, Any] | None = None) -> ChatAnswer:
    """`ask` for an event loop, which goes on while a language model is awaited."""
    return await respond_async(message, state)


def draw(
    code: str,
    format: Format = "dxf",
    *,
    gap_mm: float | None = None,
    hub_option: str | None = None,
    designation: str | None = None,
    organisation: str | None = None,
    author: str | None = None,
    checker: str | None = None,
    inspector: str | None = None,
    approver: str | None = None,
) -> Drawing:
    """A coupling's outline drawing or envelope model; its `content` is the file. Raises `InputError`."""
    return make_drawing(DrawQuery.parse(dict(locals())))

"""The one list of tools. HTTP routes, OpenAPI, the model's schemas, MCP and the command line are all made from it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tools import alignment, comparison, equivalents, installed, lookup, motors
from tools.codes import tool as codes
from tools.codes.fields import CodeFields
from tools.errors import InputError, quoted, suggestion
from tools.inputs import Input
from tools.results import Result
from tools.selection import tool as selection


@dataclass(frozen=True, slots=True)
class Tool:
    """`function` is pure. `example` is a valid input."""

    function: Callable[[Any], Result]
    description: str
    input: type[Input]
    output: type[Result]
    example: dict[str, Any]

    @property
    def name(self) -> str:
        return self.function.__name__

    def call(self, arguments: object) -> Result:
        """Validates untrusted arguments; raises `InputError`."""
        return self.function(self.input.parse(arguments))


_PUMP = {"power_kw": 15, "speed_rpm": 1460, "machine": "centrifugal_pump"}
_CONVEYOR = {"power_kw": 15, "speed_rpm": 970, "machine": "belt_conveyor"}
_MUVP = "МУВП 250-40-1 У3 ГОСТ 21424-93"

TOOLS = {
    tool.name: tool
    for tool in (
        Tool(
            selection.select_coupling,
            "Подбирает муфты для привода: из каждого семейства наименьший подходящий размер с кодом заказа и расчётом. "
            "Нужны мощность и частота вращения либо момент; для кода нужны валы.",
            selection.SelectionQuery,
            selection.Selection,
            _PUMP | {"shaft1_mm": 48, "shaft2_mm": 42},
        ),
        Tool(
            selection.calculate_torque,
            "Считает момент на муфте, а для названного семейства и расчётный момент по методу изготовителя.",
            selection.TorqueQuery,
            selection.Torque,
            _PUMP | {"family": "gearex"},
        ),
        Tool(
            lookup.lookup_catalog,
            "Выдаёт каталожные данные семейства или размера с источниками и исправлениями.",
            lookup.CatalogQuery,
            lookup.CatalogPage,
            {"family": "poly-norm", "variant": "AR", "size": "65"},
        ),
        Tool(
            installed.check_coupling,
            "Проверяет, выдержит ли муфта с данным кодом этот привод; если нет, называет подходящий размер.",
            installed.CheckQuery,
            installed.Checked,
            _CONVEYOR | {"code": _MUVP},
        ),
        Tool(
            alignment.check_misalignment,
            "Проверяет радиальное, угловое и осевое смещения валов для данной муфты и говорит, насколько их уменьшить.",
            alignment.MisalignmentQuery,
            alignment.MisalignmentResult,
            {"family": "gearex", "size": "20", "radial_mm": 0.3, "angular_deg": 0.2},
        ),
        Tool(
            codes.format_order_code,
            "Записывает код заказа по семейству, размеру и отверстиям.",
            CodeFields,
            codes.OrderCode,
            {"family": "muvp", "size": "250", "bore1_mm": 32, "bore2_mm": 40, "design2": 4, "climate": "Т2"},
        ),
        Tool(
            codes.parse_order_code,
            "Расшифровывает код заказа, как бы он ни был набран, и даёт его чистую запись.",
            codes.CodeQuery,
            codes.OrderCode,
            {"code": "gearex fa10 ф50 ф50"},
        ),
        Tool(
            equivalents.find_equivalents,
            "Ищет замену муфте среди других семейств: "
            "с теми же отверстиями и не слабее, а если задан привод, то по нему.",
            equivalents.EquivalentsQuery,
            equivalents.Equivalents,
            {"code": _MUVP},
        ),
        Tool(
            motors.lookup_motor,
            "Выдаёт мощность, частоту вращения и вал двигателя АИР, 4А или габарита IEC.",
            motors.MotorQuery,
            motors.Motor,
            {"motor": "АИР112М4"},
        ),
        Tool(
            installed.design_checks,
            "Проверочный расчёт муфты для конструктора: "
            "втулки, пальцы, зубья, оболочка, шпонки, посадка, сила на вал, КПД.",
            installed.DesignQuery,
            installed.DesignChecks,
            _CONVEYOR | {"code": _MUVP},
        ),
        Tool(
            comparison.compare_couplings,
            "Сравнивает несколько муфт по кодам; если задан привод, проверяет каждую.",
            comparison.ComparisonQuery,
            comparison.Comparison,
            {"codes": [_MUVP, "POLY-NORM 55 AR Ø40 Ø40"]},
        ),
        Tool(
            lookup.list_machines,
            "Перечисляет рабочие машины для поля machine и их классы нагрузки.",
            lookup.NoArguments,
            lookup.MachineList,
            {},
        ),
    )
}


def find_tool(name: str) -> Tool:
    if name not in TOOLS:
        raise InputError(
            "tool", f"Инструмента {quoted(name)} нет.{suggestion(name, TOOLS) or ' Есть: ' + ', '.join(TOOLS) + '.'}"
        )
    return TOOLS[name]


def call(name: str, arguments: object) -> Result:
    return find_tool(name).call(arguments)

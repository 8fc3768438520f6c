"""`list_machines`: the values of a drive's `machine`."""

from tools.api.tool import tool
from tools.base.inputs import Input
from tools.base.results import Result
from tools.drive.machines import machines


class NoArguments(Input):
    pass


class MachineEntry(Result):
    id: str
    name: str
    load: str


class MachineList(Result):
    machines: list[MachineEntry]


@tool("Перечисляет рабочие машины для поля machine и их классы нагрузки.", {}, place=12)
def list_machines(_: NoArguments) -> MachineList:
    return MachineList(
        machines=[MachineEntry(id=each.id, name=each.name, load=each.load) for each in machines().values()]
    )

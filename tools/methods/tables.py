"""The makers' factor tables. A method declares those it reads, and they are checked when the catalog loads."""

from collections.abc import Iterator
from functools import cached_property

from catalog_db import reference
from catalog_db.records import Row
from tools.base.numbers import within
from tools.drive.machines import LOADS, machines


class FactorTable:
    def __init__(self, id: str) -> None:
        self.id = id

    def _rows_of(self, part: str) -> list[Row]:
        return [row for row in reference(part) if row.cells.get("id") == self.id]

    def faults(self) -> Iterator[str]:
        """What the makers' files lack for this table, each as a clause."""
        raise NotImplementedError


class Bands(FactorTable):
    """A factor for each interval of a figure."""

    @cached_property
    def rows(self) -> list[Row]:
        return self._rows_of("bands")

    @cached_property
    def ends(self) -> tuple[float | None, float | None]:
        return self.rows[0].cells.get("from_c"), self.rows[-1].cells.get("up_to")

    def row(self, value: float) -> Row | None:
        """Between two bands the next one up counts; past the table's end there is none."""
        if self.ends[0] is not None and value < self.ends[0]:
            return None
        for row in self.rows:
            if "up_to" not in row.cells or within(value, row.cells["up_to"]):
                return row
        return None

    def faults(self) -> Iterator[str]:
        tops = [row.cells.get("up_to", float("inf")) for row in self.rows]
        if not tops:
            yield f"нет таблицы [bands] с id {self.id}"
        elif tops != sorted(set(tops)) or not all("factor" in row.cells for row in self.rows):
            yield f"в таблице {self.id} у каждой строки нужен factor, а up_to должен расти"


class Factors(FactorTable):
    """A factor for each key; `keys` are those that the method may ask for. A wide table is read by its `column`."""

    def __init__(self, id: str, *keys: str, column: str | None = None) -> None:
        super().__init__(id)
        self.keys, self.column = keys, column

    @cached_property
    def rows(self) -> dict[str, Row]:
        rows = self._rows_of("factors")
        return {row.cells.get("key", ""): row for row in rows if row.cells.get("column") == self.column}

    def factor(self, key: str) -> float:
        return float(self.rows[key].cells["factor"])

    def faults(self) -> Iterator[str]:
        for key in (*self.keys, *self.rows):
            if key not in self.rows or not self.rows[key].cells.keys() >= {"factor", "title"}:
                yield f"в таблице [factors] с id {self.id} нет строки {key} с factor и title"


class ShockFactors(Factors):
    def __init__(self, id: str) -> None:
        super().__init__(id, "light", "medium", "heavy")


class ServiceFactors(Factors):
    """A factor for a machine that the table names, and for each load class."""

    def __init__(self, id: str, *keys: str, column: str | None = None, knows_engines: bool = False) -> None:
        super().__init__(id, *keys, column=column)
        self.knows_engines = knows_engines

    @cached_property
    def by_machine(self) -> dict[str, Row]:
        rows = (row.cells for row in self._rows_of("machine_rows"))
        return {machine: self.rows[cells["key"]] for cells in rows for machine in cells["machines"]}

    @cached_property
    def by_load(self) -> dict[str, Row]:
        """Each row names one of the table's by its `key`, or has a `factor` of ours."""
        return {row.cells.get("load", ""): row for row in self._rows_of("load_rows")}

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        for load in LOADS:
            cells = self.by_load[load].cells if load in self.by_load else {}
            if "factor" not in cells and cells.get("key") not in self.rows:
                yield f"в [load_rows] для таблицы {self.id} нет строки класса нагрузки {load}"
        for cells in (row.cells for row in self._rows_of("machine_rows")):
            if cells.get("key") not in self.rows or not machines().keys() >= set(cells.get("machines", ("",))):
                yield f"в [machine_rows] для {self.id} неизвестна строка {cells.get('key')} или одна из её машин"

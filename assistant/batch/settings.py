"""What a run may be told, and its limits."""

from dataclasses import dataclass
from typing import Literal

from tools.base.errors import InputError

MEGABYTE = 2**20
Format = Literal["xlsx", "csv", "json"]
Decimal = Literal["comma", "point"]


class TooLarge(InputError):
    """The file is over a limit."""

    def __init__(self, message: str) -> None:
        super().__init__("", message)


@dataclass(frozen=True, slots=True)
class Limits:
    rows: int
    file_mb: int
    unpacked_mb: int
    advice: str
    workers: int = 1

    @property
    def too_big(self) -> str:
        return f"Файл больше {self.file_mb} МБ. {self.advice}"

    def check_size(self, size_bytes: int) -> None:
        if size_bytes > self.file_mb * MEGABYTE:
            raise TooLarge(self.too_big)

    def check_unpacked(self, size_bytes: int) -> None:
        if size_bytes > self.unpacked_mb * MEGABYTE:
            raise TooLarge(
                f"Книга в распакованном виде больше {self.unpacked_mb} МБ. "
                "Оставьте в ней только лист с приводами или сохраните его как CSV."
            )

    def check_rows(self, count: int) -> None:
        if count > self.rows:
            raise TooLarge(f"В таблице больше {self.rows:_} строк. {self.advice}".replace("_", " "))


# The one process that reads and writes could not keep more workers busy.
COMMAND_LINE = Limits(rows=100_000, file_mb=20, unpacked_mb=200, advice="Разделите таблицу на части.", workers=16)
# A server runs several uploads at once, and every process takes its own memory.
UPLOAD = Limits(
    rows=5_000, file_mb=5, unpacked_mb=50, advice="Разделите таблицу на части или запустите mufta batch.", workers=2
)


@dataclass(frozen=True, slots=True)
class Settings:
    """`decimal` and `encoding` settle what a file leaves ambiguous. `workers` replaces the count of cores."""

    limits: Limits = COMMAND_LINE
    sheet: str | None = None
    decimal: Decimal | None = None
    encoding: str | None = None
    workers: int | None = None

"""What a note is asked to be about. It holds inputs only: every result is computed again."""

from typing import Any, Literal

from pydantic import Field

from assistant.reader import MESSAGE_LIMIT
from tools.api.design_checks import DesignQuery
from tools.api.select_coupling import WishedDrive
from tools.base.inputs import optional
from tools.drive.fields import Drive

Format = Literal["pdf", "docx", "html"]
MEDIA_TYPES: dict[Format, str] = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
}
_NAME_LIMIT = 60
_DESIGN: dict[str, Any] = dict(DesignQuery.model_fields)


class NoteQuery(WishedDrive):
    """With neither `family` nor `code`, the note is about the best candidate."""

    format: Format = Field("pdf", title="Формат")
    family: str | None = optional("Семейство", "Записка о подобранной муфте этого семейства.")
    code: str | None = optional("Код муфты", "Записка о проверке этой муфты, вместо подбора.")
    excluded: list[str] | None = optional("Исключённые семейства", "Их не будет и среди других муфт.", max_length=100)
    other_end: Drive | None = optional(
        "Другой конец диапазона", "Весь привод ещё раз; проще задать диапазон его полями."
    )

    special: bool | None = optional("Специальная МУВП", "Добавить её расчёт.")
    pin_circle_mm: float | None = _DESIGN["pin_circle_mm"]
    pin_count: int | None = _DESIGN["pin_count"]

    request: str | None = optional("Задание", "Слова пользователя: только цитируются.", max_length=MESSAGE_LIMIT)
    project: str | None = optional("Объект", "Строка под заголовком.")
    author: str | None = optional("Разработал", max_length=_NAME_LIMIT)
    checker: str | None = optional("Проверил", max_length=_NAME_LIMIT)

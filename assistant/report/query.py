"""What a note is asked to be about. It holds inputs only: every result is computed again."""

from typing import Any, Literal

from pydantic import Field

from assistant.drawing.paper.stamp import StampFields, given_in
from assistant.reader import MESSAGE_LIMIT
from tools.api.design_checks import DesignQuery
from tools.api.select_coupling import WishedDrive
from tools.base.errors import InputError
from tools.base.inputs import optional
from tools.drive.fields import Drive

Format = Literal["pdf", "docx", "html"]
MEDIA_TYPES: dict[Format, str] = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
}
_DESIGN: dict[str, Any] = dict(DesignQuery.model_fields)


class NoteQuery(StampFields, WishedDrive):
    """With neither `family` nor `code`, the note is about the best candidate."""

    format: Format = Field("pdf", title="Формат")
    family: str | None = optional("Семейство", "Записка о подобранной муфте этого семейства.")
    code: str | None = optional("Код муфты", "Записка о проверке этой муфты, вместо подбора.")
    replaces: str | None = optional("Заменяемая муфта", "Записка о выборе замены; привод тогда не обязателен.")
    excluded: list[str] | None = optional("Исключённые семейства", "Их не будет и среди других муфт.", max_length=100)
    other_end: Drive | None = optional(
        "Другой конец диапазона", "Весь привод ещё раз; проще задать диапазон его полями."
    )

    special: bool | None = optional("Специальная МУВП", "Добавить её расчёт.")
    pin_circle_mm: float | None = _DESIGN["pin_circle_mm"]
    pin_count: int | None = _DESIGN["pin_count"]

    request: str | None = optional("Задание", "Слова пользователя: только цитируются.", max_length=MESSAGE_LIMIT)
    project: str | None = optional("Объект", "Строка под заголовком.")
    frame: bool | None = optional("Рамка ЕСКД", "Для PDF и DOCX. Графа, которая есть только в рамке, включает её сама.")

    def is_framed(self) -> bool:
        """Raises `InputError` where a frame, or a text that only a frame holds, would be lost."""
        needs_frame = bool(given_in(self).keys() - {"author", "checker"})
        if needs_frame and self.frame is False:
            raise InputError("frame", "Обозначение, организация, нормоконтроль и «утвердил» пишутся только в рамке.")
        if (self.frame or needs_frame) and self.format == "html":
            raise InputError("frame", "Рамка ЕСКД бывает в PDF и DOCX: у HTML нет листов.")
        return bool(self.frame or needs_frame)

"""What a user puts into a title block."""

from dataclasses import dataclass, field

from assistant.printable import printable
from tools.base.inputs import Input, optional

NAME_LIMIT = 60


class StampFields(Input):
    designation: str | None = optional("Обозначение документа", "Для основной надписи.")
    organisation: str | None = optional("Организация", "Для основной надписи.")
    author: str | None = optional("Разработал", max_length=NAME_LIMIT)
    checker: str | None = optional("Проверил", max_length=NAME_LIMIT)
    inspector: str | None = optional("Нормоконтроль", max_length=NAME_LIMIT)
    approver: str | None = optional("Утвердил", max_length=NAME_LIMIT)


@dataclass(frozen=True, slots=True)
class Stamp:
    """`name` is the coupling's and `kind` the document's. `given` holds the user's fields, each on one line."""

    name: str
    kind: str
    given: dict[str, str] = field(default_factory=dict)
    mass: str = ""
    scale: str = ""


def given_in(fields: StampFields) -> dict[str, str]:
    return {name: text for name in StampFields.model_fields if (text := printable(getattr(fields, name) or ""))}


def with_noun(name: str) -> str:
    return name if name.startswith("Муфта") else f"Муфта {name}"

"""Bad input, told in Russian with the field and the cause."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel, ValidationError

from catalog_db.errors import CatalogError
from tools.base.numbers import exact

_ECHO_LIMIT = 60


@dataclass(frozen=True)
class Problem:
    field: str
    message: str


class InputError(ValueError):
    """The input cannot be used. `missing` lists the fields that would make it usable, if that is the cause.

    With `asks`, the message ends in the question for them.
    """

    def __init__(
        self, field: str, message: str, *, missing: Sequence[str] = (), more: Sequence[Problem] = (), asks: bool = False
    ) -> None:
        self.asks = asks
        self.field = field
        self.message = message
        self.missing = tuple(missing)
        self.problems = (Problem(field, message), *more)
        super().__init__(" ".join(f"{p.field}: {p.message}" if p.field else p.message for p in self.problems))


class NotHeldError(InputError):
    """A code is of no coupling that the catalog holds, as against a mistyped code of one that it does."""


def quoted(value: object) -> str:
    """The user's value inside a message: short, and printable whatever it held."""
    text = "".join(char if char.isprintable() else " " for char in str(value)[: _ECHO_LIMIT + 1])
    return f"«{text[:_ECHO_LIMIT]}…»" if len(text) > _ECHO_LIMIT else f"«{text}»"


def suggestion(typed: str, known: Iterable[str]) -> str:
    close = get_close_matches(typed[:_ECHO_LIMIT], list(known), n=3, cutoff=0.6)
    return f" Возможно, нужно: {', '.join(close)}." if close else ""


_CAUSES = {
    "missing": "значение обязательно",
    "finite_number": "нужно конечное число",
    "float_type": "нужно число",
    "int_type": "нужно целое число",
    "bool_type": "нужно true или false",
    "string_type": "нужна строка",
    "string_unicode": "в строке есть недопустимые символы",
    "string_too_short": "строка пуста",
    "list_type": "нужен список",
    "too_short": "список пуст",
    "too_long": "список слишком длинный",
    "dict_type": "нужен объект JSON",
    "model_type": "нужен объект JSON",
}


def _cause(error: Any) -> str:
    kind, context, value = error["type"], error.get("ctx", {}), error.get("input")
    if kind in ("greater_than", "greater_than_equal"):
        bound = context.get("gt", context.get("ge"))
        if value <= 0 <= bound and (bound > 0 or kind == "greater_than"):
            return "значение должно быть больше нуля"
        return f"значение не может быть меньше {exact(bound)}"
    if kind == "less_than_equal":
        return f"значение неправдоподобно велико, допустимо не больше {exact(context['le'])}"
    if kind == "literal_error":
        return f"допустимы значения {context['expected'].replace(' or ', ', ')}"
    if kind == "string_too_long":
        return f"строка длиннее {context['max_length']} символов"
    return _CAUSES.get(kind, "недопустимое значение")


def _problem(error: Any, model: type[BaseModel]) -> Problem:
    field = str(error["loc"][0]) if error["loc"] else ""
    raised = error.get("ctx", {}).get("error")
    if isinstance(raised, CatalogError):
        # A validator was the first to need the catalog; the fault is the file's, not the input's.
        raise raised from None
    if isinstance(raised, InputError):
        return Problem(field or raised.field, raised.message)
    if error["type"] == "extra_forbidden":
        name = quoted(field)
        return Problem(name[1:-1], f"Неизвестное поле {name}.{suggestion(field, model.model_fields)}")
    known = model.model_fields.get(field)
    return Problem(field, f"{known.title if known and known.title else 'Запрос'}: {_cause(error)}.")


def from_validation(error: ValidationError, model: type[BaseModel]) -> InputError:
    first, *more = (_problem(each, model) for each in error.errors()[:10])
    return InputError(first.field, first.message, more=more)

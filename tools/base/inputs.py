"""What all tool inputs share: strict types, and a Russian title on every field."""

from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from tools.base.errors import from_validation


class Input(BaseModel):
    # Strict, because lax pydantic takes `true` and "inf" for positive floats.
    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, str_max_length=300, defer_build=True
    )

    @classmethod
    def parse(cls, data: object) -> Self:
        """Validate untrusted data; raises `InputError`."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise from_validation(error, cls) from None


def optional(title: str, hint: str = "", /, **limits: Any) -> Any:
    """An optional field. A title ends with the unit after a comma: «Мощность, кВт»."""
    return Field(None, title=title, description=hint or None, **limits)


def _number_as_text(value: object) -> object:
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e9
    return f"{value:.10g}" if is_number else value


# Sizes and GOST variants are strings that look like numbers, and callers send them either way.
Label = Annotated[str, BeforeValidator(_number_as_text)]

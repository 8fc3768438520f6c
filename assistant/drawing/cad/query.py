"""What is to be drawn, and in which form."""

from importlib.util import find_spec
from typing import Literal

from pydantic import Field

from assistant.drawing.paper.stamp import StampFields
from tools.api.parse_order_code import CODE_FIELD
from tools.base.inputs import Label, optional

Format = Literal["dxf", "pdf", "svg", "step"]
MEDIA_TYPES: dict[Format, str] = {
    "dxf": "image/vnd.dxf",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "step": "model/step",
}
STEP_ADVICE = (
    'Для STEP нужно дополнение cad: в папке mufta выполните pipx install --force ".[cad]" '
    'или, в окружении программы, pip install "cadquery-ocp-novtk>=8,<9". DXF, PDF и SVG работают без него.'
)


def has_step() -> bool:
    return find_spec("OCP") is not None


class DrawQuery(StampFields):
    """`gap_mm` and `hub_option` complete the code, and win over it."""

    code: str = CODE_FIELD
    format: Format = Field("dxf", title="Формат")
    gap_mm: float | None = optional("Расстояние между торцами валов, мм", "Если его нет в коде.", gt=0, le=20_000)
    hub_option: Label | None = optional("Вариант ступиц", "Если его нет в коде.")

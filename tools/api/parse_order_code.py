"""`parse_order_code`: a code as typed, into its fields."""

from pydantic import Field

from tools.api.tool import tool
from tools.base.inputs import Input
from tools.codes.reading import read_order
from tools.explain.order_code import OrderCode, described

CODE_FIELD = Field(
    title="Код муфты", description="Как он записан: «МУВП 250-40-1», «ROTEX 38 92 ShA Ø38 Ø42».", min_length=1
)


class CodeQuery(Input):
    code: str = CODE_FIELD


@tool(
    "Расшифровывает код заказа, как бы он ни был набран, и даёт его чистую запись.",
    {"code": "gearex fa10 ф50 ф50"},
    place=7,
)
def parse_order_code(query: CodeQuery) -> OrderCode:
    return described(read_order(query.code))

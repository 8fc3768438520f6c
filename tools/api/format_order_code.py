"""`format_order_code`: a code from its fields."""

from tools.api.tool import tool
from tools.base.errors import InputError
from tools.base.naming import item_name
from tools.codes.fields import CodeFields, order_from
from tools.codes.order import sold_unbored
from tools.explain.order_code import OrderCode, described
from tools.rules.mounting import PILOT_BORE


@tool(
    "Записывает код заказа по семейству, размеру и отверстиям.",
    {"family": "muvp", "size": "250", "bore1_mm": 32, "bore2_mm": 40, "design2": 4, "climate": "Т2"},
    place=6,
)
def format_order_code(fields: CodeFields) -> OrderCode:
    order = order_from(fields, may_swap=True)
    if "bore1_mm" in order.missing and sold_unbored(order.coupling):
        order = order_from(fields.model_copy(update={"bore1_mm": PILOT_BORE, "bore2_mm": PILOT_BORE}))
        order.remarks.append("Отверстия не указаны: записаны черновые (000).")
    if missing := order.missing:
        needed = "длина вставки" if missing == ["gap_mm"] else "диаметр отверстия"
        raise InputError(
            missing[0],
            f"Для кода {item_name(order.family, order.coupling.item)} не хватает: {needed}.",
            missing=missing,
        )
    return described(order)

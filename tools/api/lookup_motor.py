"""`lookup_motor`: a motor's figures by its designation."""

from pydantic import Field

from tools.api.tool import tool
from tools.base.inputs import Input
from tools.drive.motors import Motor, find_motor


class MotorQuery(Input):
    motor: str = Field(title="Марка двигателя", description="АИР112М4, 4А132М8 или IEC 160M 4.", min_length=1)


@tool("Выдаёт мощность, частоту вращения и вал двигателя АИР, 4А или габарита IEC.", {"motor": "АИР112М4"}, place=9)
def lookup_motor(query: MotorQuery) -> Motor:
    return find_motor(query.motor)

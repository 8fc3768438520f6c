"""A step's linear formula as real mathematics: parsed once, then written as MathML, typst or OMML.

A writer's process imports this, so it must load neither the tools nor pydantic.
"""

from assistant.report.formulas.equation import Equation, equation_of
from assistant.report.formulas.mathml import mathml, step_mathml
from assistant.report.formulas.omml import omml
from assistant.report.formulas.parser import FormulaError, parse
from assistant.report.formulas.typst_math import typst_math

__all__ = ["Equation", "FormulaError", "equation_of", "mathml", "omml", "parse", "step_mathml", "typst_math"]

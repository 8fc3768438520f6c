import ast
import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
import typst

import tools
from assistant.report.formulas import FormulaError, equation_of, mathml, omml, parse, step_mathml, typst_math
from assistant.report.formulas.tree import Brackets, Fraction, Number, Power, Root, Row, Sign, Symbol, Words
from assistant.report.legend import Legend
from catalog_db import catalog
from tools.api.registry import call
from tools.base.steps import computed, step_of, taken, worded

MOTOR = {"power_kw": 7.5, "speed_rpm": 1440, "shaft1_mm": 38, "shaft2_mm": 35}
SMALL = {"power_kw": 0.37, "speed_rpm": 1440, "shaft1_mm": 15}
CONVEYOR = {"pull_kn": 3, "belt_speed_ms": 0.8, "drum_mm": 315, "shaft1_mm": 45}
DYNAMICS = {
    **{"drive_inertia_kgm2": 0.02, "load_inertia_kgm2": 0.05, "load_peak_torque_nm": 120, "key_limit_mpa": 100},
    **{"vibratory_torque_nm": 2, "excitation_hz": 25, "loaded_start": True, "start_torque_ratio": 2.5},
}
DRIVES = [
    MOTOR,
    SMALL | {"max_twist_deg": 3, "angular_deg": 0.1, "reversing": True},
    SMALL | DYNAMICS | {"load_peak_torque_nm": 5, "excitation_hz": 5},
    MOTOR | DYNAMICS,
    MOTOR | {"drive_inertia_kgm2": 5, "load_inertia_kgm2": 0.5, "vibratory_torque_nm": 2, "excitation_hz": 90},
    MOTOR | {"resonance_torque_nm": 90, "service_factor": 1.7, "load_torque_nm": 60, "machine": "crusher"},
    MOTOR | {"radial_mm": 0.05, "angular_deg": 0.1, "axial_mm": -0.2},
    MOTOR | {"radial_mm": 0.05, "angular_deg": 0.1, "gap_mm": 400},
    MOTOR | {"gear_ratio": 4, "efficiency": 0.96, "after_gearbox": True, "start_torque_nm": 110},
    MOTOR | {"start_torque_ratio": 0.8},
    MOTOR | {"machine": "hoist", "brake": "ТКГ-200"},
    {"motor": "АИР132М4", "power_kw": 4},
    CONVEYOR,
    CONVEYOR | {"gear_ratio": 20, "efficiency": 0.9, "after_gearbox": False, "shaft1_mm": 28},
]


@pytest.fixture(scope="module")
def calculations():
    """Runs of steps that between them take every branch that writes a formula."""
    runs = [
        candidate.steps + candidate.design_steps
        for drive in DRIVES
        for family in catalog().families
        for candidate in call("select_coupling", drive | {"families": [family]}).candidates
    ]
    special = call("design_checks", MOTOR | {"code": "МУВП 250-38-1", "pin_circle_mm": 120})
    dial = {"family": "muvp", "size": 250, "speed_rpm": 1440, "rim_runout_mm": 0.2, "face_runout_mm": 0.1}
    return [*runs, special.steps + special.design_steps, call("check_misalignment", dial).steps]


@pytest.fixture(scope="module")
def steps(calculations):
    return list(
        {(step.formula, step.substitution): step for run in calculations for step in run if step.formula}.values()
    )


def formulas_in_the_source():
    """As patterns, since some are put together from parts."""
    for path in Path(tools.__file__).parent.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        inner = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
        inner |= {id(part) for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
        for node in nodes:
            if isinstance(node, ast.Constant | ast.JoinedStr) and id(node) not in inner:
                parts = getattr(node, "values", [node])
                text = "".join(str(part.value) if isinstance(part, ast.Constant) else "…" for part in parts)
                if re.fullmatch(r"\S+ = .*[^. ]", text):
                    yield re.escape(text).replace("…", ".+")


def test_the_drives_here_reach_every_formula_that_the_tools_hold(steps):
    patterns, written = set(formulas_in_the_source()), {step.formula for step in steps}
    assert len(patterns) > 40
    assert [each for each in patterns if not any(re.fullmatch(each, formula) for formula in written)] == []


def test_every_formula_is_set_in_all_three_notations(steps):
    lines = []
    for step in steps:
        figures = re.findall(r"\d+(?:,\d+)?", f"{step.substitution} {step.result}")
        (line,) = equation_of(step).lines()
        for markup in (mathml(line), omml(line), f"<p>{step_mathml(step).replace('<wbr>', '')}</p>"):
            assert set(figures) <= set(ElementTree.fromstring(markup).itertext()), step.formula
        lines += map(typst_math, equation_of(step).lines(30, ","))
    source = b'#for line in json(bytes(sys.inputs.lines)) { math.equation(block: true, eval(line, mode: "math")) }'
    pdf = typst.compile(source, sys_inputs={"lines": json.dumps(lines)}, ignore_system_fonts=True)
    assert pdf.startswith(b"%PDF")


def as_python(node):
    """Reads a formula as a person reads it from the page."""
    match node:
        case Number(text):
            return text.replace(",", ".")
        case Sign(text) | Words(text):
            return {"·": "*", "−": "-", ";": ",", "°": "*pi/180", "tg": "tan", "arctg": "180/pi*atan"}.get(text, text)
        case Symbol("π"):
            return "pi"
        case Row(items):
            return "".join(map(as_python, items))
        case Brackets(inner):
            return f"({as_python(inner)})"
        case Fraction(over, under):
            return f"(({as_python(over)})/({as_python(under)}))"
        case Power(base, exponent):
            return f"{as_python(base)}**({as_python(exponent)})"
        case Root(inner, degree):
            return f"(({as_python(inner)})**(1/{degree or 2}))"


def test_a_substitution_as_laid_out_gives_its_result(steps):
    for step in steps:
        if step.substitution:
            value = eval(as_python(parse(step.substitution)), vars(math).copy())
            assert value == pytest.approx(step.value, rel=0.015), step.formula


def test_every_symbol_is_worked_out_or_explained(calculations):
    unexplained = set()
    for run in calculations:
        legend = Legend()
        for step in run:
            unexplained |= {(step.id, str(each.symbol)) for each in legend.entries(step) if not each.meaning}
    assert unexplained == set(), "add these to assistant/report/legend.py"


def test_a_letter_with_two_meanings_is_explained_twice():
    teeth = step_of(computed("tooth_pressure", "", "p = 2 · b", {"b": 12}, 24, "", ""))
    key = step_of(computed("key1_pressure", "", "σ = 2 · b", {"b": 12}, 24, "", ""))
    legend = Legend()
    meanings = [[(each.value, each.meaning) for each in legend.entries(step)] for step in (teeth, key, key)]
    assert meanings == [[("12 мм", "длина зуба")], [("12 мм", "ширина шпонки")], []]


A, B, C = map(Symbol, "abc")


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("[σ]_см", Symbol("σ", "см", allowed=True)),
        ("a · b / c", Fraction(Row((A, Sign("·"), B)), C)),
        ("a / b · c", Row((Fraction(A, B), Sign("·"), C))),
        ("a / (b + c)", Fraction(A, Row((B, Sign("+"), C)))),
        ("a − b / c", Row((A, Sign("−"), Fraction(B, C)))),
        ("a / b^2", Fraction(A, Power(B, Number("2")))),
        ("∛(0,5)", Root(Number("0,5"), "3")),
        ("tg(a°)", Row((Words("tg"), Brackets(Row((A, Words("°"))))))),
        ("max(a; b)", Row((Words("max"), Brackets(Row((A, Sign(";"), B)))))),
        ("−20", Row((Sign("−"), Number("20")))),
    ],
)
def test_parsing(text, tree):
    assert parse(text) == tree


@pytest.mark.parametrize("text", ["", "a +", "(a", "a)", "a b", "1.5", "#read(a)", "<b>", 'a"'])
def test_what_is_not_a_formula_is_refused(text):
    with pytest.raises(FormulaError):
        parse(text)


def test_a_long_formula_repeats_its_sign_on_the_next_line():
    step = step_of(computed("", "", "T = 9550 · P / n", {"P": 7.5, "n": 1440}, 49.74, "Н·м", ""))
    lines = ["".join(ElementTree.fromstring(mathml(line)).itertext()) for line in equation_of(step).lines(25, ".")]
    assert lines == ["T=9550⋅Pn=", "=9550⋅7,51440=49,7\xa0Н·м."]


def test_steps_with_no_substitution():
    assert (
        "".join(ElementTree.fromstring(step_mathml(step_of(taken("", "", "k_1", 1.2, "", "")))).itertext()) == "k1=1,2"
    )
    (line,) = equation_of(step_of(computed("", "", "T_п = T", {"T": 50}, 50, "Н·м", ""))).lines()
    assert "".join(ElementTree.fromstring(mathml(line)).itertext()) == "Tп=T=50\xa0Н·м"
    assert step_mathml(step_of(worded("", "Посадка", "H7/n6", ""))) is None

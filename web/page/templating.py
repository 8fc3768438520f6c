"""The page's templates. Everything in them is escaped, except the drawings and formulas that we make ourselves."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from assistant.drawing import misalignment_svg, section_svg
from assistant.report.formulas import step_mathml
from prompts.russian import plural
from tools.base import numbers
from tools.base.results import VERDICT_WORDS, Step
from tools.drive.fields import FIELDS
from web.page import catalog, links
from web.page.typography import grouped, tied


def _equation(step: Step) -> str:
    mathml = step_mathml(step)
    return Markup(mathml) if mathml else step.result


@cache
def _environment() -> Environment:
    found = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    found.filters.update(
        shown=lambda value: "—" if value is None else grouped(numbers.shown(value)),
        apart=lambda required, allowed: grouped(numbers.apart(required, allowed)),
        link=lambda view: links.write_link([view]),
        rounded=lambda value: "—" if value is None else grouped(numbers.rounded(value)),
        with_unit=lambda number, unit: number + numbers.with_unit("", unit).replace(" ", "\u00a0"),
        plural=plural,
        tied=tied,
        cell=lambda value, name: catalog.cell_text(value, name),
        section=lambda candidate: Markup(section_svg(candidate)),
        diagram=lambda use: Markup(misalignment_svg(use)),
        equation=_equation,
    )
    found.globals.update(
        catalog=catalog,
        link_to=links.link_to,
        catalog_link=links.catalog_link,
        draw_request=links.draw_request,
        report_request=links.report_request,
        VERDICTS=VERDICT_WORDS,
        FIELDS=FIELDS,
    )
    return found


def render(template: str, /, **values: Any) -> str:
    return _environment().get_template(f"{template}.html").render(values)

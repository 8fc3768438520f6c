"""Drawings as SVG text: no style, script or id, and only `currentColor`, so any number of them can sit in a page."""

from assistant.drawing.misalignment import misalignment_svg
from assistant.drawing.section import section_svg

__all__ = ["misalignment_svg", "section_svg"]

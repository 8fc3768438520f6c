"""The misalignments that a coupling allows, and the working point among them."""

from typing import NamedTuple

from assistant.drawing.svg import HAIR, THICK, Canvas, Point
from tools.base.numbers import apart, shown, with_unit, within
from tools.base.results import MisalignmentUse

_WIDTH_PX, _HEIGHT_PX = 270, 170
# A point farther out than this is drawn at the edge, or the allowed region would shrink to nothing.
_FARTHEST_PERCENT = 300
_BAR_ROW_PX = 50


class _Axis(NamedTuple):
    name: str
    unit: str
    limit: float | None
    percent: float | None

    @property
    def limit_text(self) -> str:
        return with_unit(shown(self.limit or 0), self.unit)

    @property
    def share_text(self) -> str:
        return "не задано" if self.percent is None else f"{apart(self.percent, 100)} % предела"


def misalignment_svg(use: MisalignmentUse) -> str:
    """Radial against angular where both have a limit; any other misalignment is a bar."""
    radial = _Axis("Радиальное", "мм", use.radial_limit_mm, use.radial_percent)
    angular = _Axis("Угловое", "°", use.angular_limit_deg, use.angular_percent)
    axial = _Axis("Осевое", "мм", use.axial_limit_mm, use.axial_percent)
    canvas, top, y = Canvas(), 0.0, -14.0
    bars = [radial, angular, axial]
    if radial.limit and angular.limit and (radial.percent, angular.percent) != (None, None):
        taken_percent = (axial.percent or 0) if use.rule == "radial+angular+axial" else 0
        _plane(canvas, radial, angular, taken_percent)
        top, y, bars = -_HEIGHT_PX - 34, 44, [axial]
    for axis in bars:
        # With no limit in the catalog there is nothing to draw; the check's text says so.
        if axis.percent is not None or axis.limit == 0:
            y += _BAR_ROW_PX
            _bar(canvas, axis, y - 14)
    if y < 0:
        canvas.text((_WIDTH_PX / 2, 20), "Допустимых смещений в каталоге нет")
        y = 30
    shares = "; ".join(f"{each.name.lower()} {each.share_text}" for each in (radial, angular, axial) if each.limit)
    return canvas.svg(-66, top, _WIDTH_PX + 96, y + 8 - top, f"Смещения валов: {shares or 'пределы не заданы'}")


def _plane(canvas: Canvas, radial: _Axis, angular: _Axis, taken_percent: float) -> None:
    """`taken_percent` is the axial share, where the maker counts it in the same sum."""
    shares = [min(axis.percent or 0, _FARTHEST_PERCENT) for axis in (radial, angular)]
    x_span, y_span = (1.15 * max(100, share) for share in shares)

    def at(x_percent: float, y_percent: float) -> Point:
        return x_percent / x_span * _WIDTH_PX, -y_percent / y_span * _HEIGHT_PX

    room = max(0, 100 - taken_percent)
    canvas.fill([at(0, 0), at(room, 0), at(0, room)], 0.14)
    canvas.lines([(at(room, 0), at(0, room))], THICK)
    if taken_percent:
        canvas.lines([(at(100, 0), at(0, 100))], HAIR, "5 4")
    for tip in ((_WIDTH_PX, 0), (0, -_HEIGHT_PX)):
        canvas.lines([((0, 0), tip)])
        canvas.arrow(tip, (0, 0))
    (x, _), (_, y) = at(100, 0), at(0, 100)
    canvas.lines([((x, 0), (x, 5)), ((0, y), (-5, y))])
    canvas.text((x, 19), radial.limit_text)
    canvas.text((-8, y + 5), angular.limit_text, "end")
    canvas.text((-8, 15), "0", "end")
    canvas.text((_WIDTH_PX, 39), f"{radial.name}: {radial.share_text}", "end")
    canvas.text((-8, -_HEIGHT_PX - 12), f"{angular.name}: {angular.share_text}", "start")

    x, y = at(*shares)
    canvas.lines([((x, 0), (x, y), (0, y))], HAIR, "3 3")
    canvas.dot((x, y), 4)
    on_left = x > 0.62 * _WIDTH_PX
    beyond = any((axis.percent or 0) > _FARTHEST_PERCENT for axis in (radial, angular))
    label = "рабочая точка" + (" ещё дальше" if beyond else "")
    _label(canvas, (x, y), label, at(room, 0), at(0, room), on_left)


def _label(canvas: Canvas, point: Point, text: str, x_end: Point, y_end: Point, on_left: bool) -> None:
    """A point inside the region is named from outside it, so that the words do not cross its border."""
    x, y = point
    inside = x_end[0] > 0 and within(x / x_end[0] + y / y_end[1], 1.05)
    if inside:
        shelf = max(0.5 * _WIDTH_PX, min(x + 20, 0.66 * _WIDTH_PX)), -0.66 * _HEIGHT_PX
        canvas.lines([(point, shelf, (shelf[0] + 104, shelf[1]))], HAIR)
        canvas.text((shelf[0] + 3, shelf[1] - 4), text, "start", size=13)
    else:
        canvas.text((x + (4 if on_left else 8), y - 9), text, "end" if on_left else "start", size=13)


def _bar(canvas: Canvas, axis: _Axis, y: float) -> None:
    if not axis.limit:
        canvas.text((0, y), f"{axis.name}: не допускается", "start")
        return
    share = min(axis.percent or 0, _FARTHEST_PERCENT)
    limit_px = _WIDTH_PX * 100 / (1.15 * max(100, share))
    outline = [(0, y + 2), (limit_px, y + 2), (limit_px, y + 14), (0, y + 14)]
    canvas.text((0, y - 6), f"{axis.name}: {apart(axis.percent or 0, 100)} % от {axis.limit_text}", "start")
    canvas.fill(outline, 0.14)
    canvas.lines([[*outline, outline[0]], ((0, y + 8), (limit_px * share / 100, y + 8))])
    canvas.dot((limit_px * share / 100, y + 8), 4)

"""Couplings that are stiff in torsion. Each function draws two hubs and what joins them."""

from assistant.drawing.layout import Layout, Side
from assistant.drawing.parts import bolt, bolt_circle, hub, other
from assistant.drawing.scene import Scene, arc, mirrored


def _crowned(scene: Scene, side: Side, depth: float, width: float, root: float, tip: float) -> None:
    """A hub with a rim of barrel-shaped teeth, which a section leaves uncut."""
    hub(scene, side, [(depth - width / 2, side.radius), (depth + width / 2, root)])
    shoulder = root + 0.7 * (tip - root)
    top = arc((side.x(depth), shoulder), width / 2, tip - shoulder, 0, 180, 6)
    scene.ring([(side.x(depth) - width / 2, root), (side.x(depth) + width / 2, root), *top], "plain")


def gear(scene: Scene, layout: Layout, *, whole: bool = False) -> None:
    """Two toothed hubs in a sleeve: `whole`, or of two halves bolted together."""
    radius, middle, inner = layout.radius, layout.middle, layout.hub_radius
    printed = layout.cells.get("dim_DA2_mm") or layout.cells.get("dim_D1_mm") or radius + inner
    sleeve = min(max(printed / 2, inner + 0.3 * (radius - inner)), 0.9 * radius)
    wall = sleeve - inner
    root, tip, flange = inner + 0.15 * wall, inner + 0.55 * wall, min(0.16 * radius, 0.25 * layout.hub_length)
    for side in layout.sides:
        offset = layout.gap / 2
        if side.mounted is None:
            # The end of a spacer is a plain flange that meets the sleeve.
            hub(scene, side, [(flange - offset, radius)], start=-offset)
            continue
        far, width = 0.84 * side.length, 0.24 * side.length
        lip, seal = side.x(0.9 * far), side.radius + 0.04 * wall
        outside = [(middle, radius), (side.x(flange - offset), radius), (side.x(flange - offset), sleeve)]
        inside = [(side.x(far), sleeve), (side.x(far), seal), (lip, seal), (lip, tip), (middle, tip)]
        if not whole:
            scene.ring([*outside, *inside], other(side.look))
        elif side is layout.left:
            half = [(side.x(far), radius), *inside[1:-1]]
            scene.ring([*half, *((2 * middle - x, y) for x, y in reversed(half))], "falling")
        _crowned(scene, side, 0.55 * side.length, width, root, tip)
    if not whole:
        y, core = bolt_circle(layout, sleeve)
        for way in (1, -1):
            bolt(scene, middle - flange, middle + flange, way * y, core)


def sleeve(scene: Scene, layout: Layout) -> None:
    """Two toothed hubs in one plastic sleeve."""
    radius, inner = layout.radius, min(layout.hub_radius, 0.85 * layout.radius)
    half = layout.cells.get("dim_S_mm", layout.gap + layout.hub_length) / 2
    root, tip = inner + 0.15 * (radius - inner), inner + 0.5 * (radius - inner)
    scene.band(layout.middle - half, layout.middle + half, tip, radius, "elastic")
    covered = min(half - layout.gap / 2, layout.hub_length)
    for side in layout.sides:
        _crowned(scene, side, 0.5 * covered, 0.5 * covered, root, tip)


def chain(scene: Scene, layout: Layout, *, rows: int = 2) -> None:
    """Two sprockets in one chain: each in a row of its own, or both on the long rollers of a single row."""
    radius, middle = layout.radius, layout.middle
    link = min(0.12 * radius, 0.42 * (radius - layout.hub_radius)) or 0.1 * radius
    y, width = radius - link, 0.11 * radius
    plate = 0.25 * width
    inside = (0.12 if rows == 1 else 0.55) * width
    start = inside - layout.gap / 2
    for side in layout.sides:
        hub(scene, side, [(start + width, y)], start=start)
    edge = inside + 1.1 * width
    plates = [(edge, edge + plate), (edge + plate, edge + 2 * plate)]
    rollers = [(-edge, edge)]
    if rows == 2:
        near = inside - 0.1 * width
        plates.append((near - plate, near))
        rollers = [(near, edge), (-near, -edge)]
    for way in (1, -1):
        ends = middle - edge - 3.2 * plate, middle + edge + 3.2 * plate
        scene.box(*ends, way * y - 0.28 * link, way * y + 0.28 * link, "plain")
        for x0, x1 in rollers:
            scene.box(middle + x0, middle + x1, way * y - 0.62 * link, way * y + 0.62 * link, "plain")
        for x0, x1 in plates:
            for hand in (1, -1):
                scene.box(middle + hand * x0, middle + hand * x1, way * (y - link), way * radius, "dark")
        scene.axis(ends[0] - width / 2, ends[1] + width / 2, way * y)


def disc(scene: Scene, layout: Layout) -> None:
    """A pack of steel discs, bolted to the two flanges in turn."""
    (left, right), radius, middle = layout.sides, layout.radius, layout.middle
    flange, pack = min(0.16 * radius, 0.9 * layout.hub_length), 0.2 * layout.gap
    y, core = bolt_circle(layout, layout.hub_radius)
    for side in layout.sides:
        hub(scene, side, [(flange, radius)])
    inner = max(2 * y - radius, 0.4 * radius)
    scene.box(middle - pack, middle + pack, -inner, inner, "plain")
    for side, facing, way in ((left, right, 1), (right, left, -1)):
        scene.box(middle - pack, middle + pack, way * inner, way * (y - core), "dark")
        scene.box(middle - pack, middle + pack, way * (y + core), way * 0.98 * radius, "dark")
        scene.box(facing.face, facing.x(flange), way * (y - 2.3 * core), way * (y + 2.3 * core), "plain")
        scene.box(side.face, middle + side.outward * pack, way * (y - 1.8 * core), way * (y + 1.8 * core), "plain")
        bolt(scene, middle - side.outward * pack, side.x(flange), way * y, core)


def bellows(scene: Scene, layout: Layout) -> None:
    for side in layout.sides:
        hub(scene, side)
    _screw_heads(scene, layout)
    waves, crest, trough = 5, 0.97 * layout.hub_radius, 0.7 * layout.hub_radius
    bend = layout.gap / (4 * waves + 2)
    wall = [(layout.left.face, trough + bend)]
    for wave in range(waves + 1):
        x = layout.left.face + (4 * wave + 1) * bend
        wall += arc((x, trough + bend), bend, bend, 180, 360, 6)
        if wave < waves:
            wall += arc((x + 2 * bend, crest - bend), bend, bend, 180, 0, 6)
    scene.stroke(wall)
    scene.stroke(mirrored(wall))
    for wave in range(waves + 1):
        x = layout.left.face + (4 * wave + 1) * bend
        scene.box(x, x, -trough, trough, "shaft")


def rigid(scene: Scene, layout: Layout) -> None:
    """One sleeve over both shafts."""
    scene.box(layout.left.end, layout.right.end, -layout.hub_radius, layout.hub_radius, "rising")
    _screw_heads(scene, layout)


def _screw_heads(scene: Scene, layout: Layout) -> None:
    """With no flange, an outer diameter above the hub's is the one that the screws' heads sweep."""
    for side in layout.sides:
        for place in layout.sketch.clamp_screws if side.radius < layout.radius else ():
            x0, x1 = (side.x((place + off) * side.length) for off in (-0.1, 0.1))
            scene.band(x0, x1, side.radius, layout.radius, "plain")


def flange(scene: Scene, layout: Layout) -> None:
    """Two flanges that meet, bolted together."""
    thickness = min(0.25 * layout.radius, 0.4 * layout.hub_length)
    y, core = bolt_circle(layout, layout.hub_radius)
    for side in layout.sides:
        hub(scene, side, [(thickness - layout.gap / 2, layout.radius)], start=-layout.gap / 2)
    for way in (1, -1):
        bolt(scene, layout.middle - thickness, layout.middle + thickness, way * y, core)

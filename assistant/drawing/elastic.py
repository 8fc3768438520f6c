"""Couplings with an elastic element. Each function draws two hubs and what joins them."""

from assistant.drawing.layout import Layout
from assistant.drawing.parts import bolt, bolt_circle, hexagon, hub, other
from assistant.drawing.scene import Scene, arc, mirrored


def jaw(scene: Scene, layout: Layout) -> None:
    if layout.gap < 0.15 * layout.radius:
        # There is no room for a spider.
        pocketed(scene, layout)
    else:
        _spider(scene, layout, hole=0.42, play=0.1)


def precision_jaw(scene: Scene, layout: Layout) -> None:
    _spider(scene, layout, hole=0.3, play=0.04)


def star(scene: Scene, layout: Layout) -> None:
    _spider(scene, layout, hole=0, play=0.08)


def _spider(scene: Scene, layout: Layout, hole: float, play: float) -> None:
    """The section goes through a jaw above the axis and through a tooth of the spider below it."""
    (left, right), radius, gap = layout.sides, layout.radius, layout.gap
    root, flange = 0.6 * radius, [(min(0.38 * layout.hub_length, 0.3 * radius), radius)]
    reach = -gap * (1 - play)
    hub(scene, left, flange, jaw=[(0, root), (reach, root), (reach, radius)])
    hub(scene, right, flange)
    x0, x1, crown = left.face + play * gap, right.face - play * gap, 0.18 * gap
    tooth = [(x1, -radius + crown), (x1 - crown, -radius), (x0 + crown, -radius), (x0, -radius + crown)]
    if hole:
        scene.box(x0, x1, -hole * radius, hole * radius, "plain")
        scene.box(x0, x1, hole * radius, root, "elastic")
    top = -hole * radius if hole else root
    scene.part([(x0, top), (x1, top), *tooth], "elastic")


def pocketed(scene: Scene, layout: Layout) -> None:
    """The hubs almost touch, and the jaws of each reach into pockets of the other."""
    radius, middle = layout.radius, layout.middle
    flange = min(0.5 * layout.hub_length, 0.36 * radius)
    inner, outer, deep = max(0.62 * radius, min(1.2 * layout.bore_radius, 0.8 * radius)), 0.92 * radius, 0.62 * flange
    reach = -layout.gap - deep
    hub(scene, layout.left, [(flange, radius)])
    hub(scene, layout.right, [(flange, radius)], jaw=[(0, inner), (reach, inner), (reach, outer), (0, outer)])
    half = layout.gap / 2 + deep
    scene.box(middle - half, middle + half, -inner, -outer, "elastic")
    scene.box(layout.left.x(deep), layout.left.face, inner, inner + 0.3 * (outer - inner), "elastic")


def pin(scene: Scene, layout: Layout) -> None:
    (left, right), radius, cells = layout.sides, layout.radius, layout.cells
    free = min(layout.hub_radius, 0.66 * radius)
    circle = cells.get("pin_circle_mm", radius + free) / 2
    bush = min(cells.get("bush_diameter_mm", radius) / 2, 0.8 * (radius - circle))
    core = min(cells.get("pin_diameter_mm", bush) / 2, 0.6 * bush)
    length = min(cells.get("bush_length_mm", 2.4 * bush), 0.6 * layout.hub_length)
    held = 0.7 * length
    hub(scene, left, [(held, radius)])
    hub(scene, right, [(1.15 * length, radius)])
    for y in (circle, -circle):
        scene.box(right.face, right.x(1.15 * length), y - bush, y + bush, "plain")
        for way in (1, -1):
            scene.box(right.face, right.x(length), y + way * core, y + way * bush, "elastic")
        thread = 0.68 * core
        shank = [
            (left.x(held + 2.2 * thread), thread),
            (left.x(held), thread),
            (left.face, core),
            (right.x(length), core),
            (right.x(length), 0.8 * bush),
            (right.x(1.12 * length), 0.8 * bush),
        ]
        scene.part([(x, y + off) for x, off in (*shank, *reversed(mirrored(shank)))], "plain")
        hexagon(scene, left.x(held), left.x(held + 1.5 * thread), y, thread)
        scene.axis(left.x(held + 3.2 * thread), right.x(1.3 * length), y)


def mini_pin(scene: Scene, layout: Layout) -> None:
    """A rubber disc, with the pins of the two hubs in alternate holes."""
    (left, right), radius, gap = layout.sides, layout.radius, layout.gap
    flange, y, core = 0.27 * layout.hub_length, 0.72 * radius, 0.09 * radius
    for side in layout.sides:
        hub(scene, side, [(flange, radius)])
    x0, x1 = left.x(-0.08 * gap), right.x(-0.08 * gap)
    scene.box(x0, x1, -0.3 * radius, 0.3 * radius, "plain")
    for side, way in ((left, 1), (right, -1)):
        scene.box(x0, x1, way * 0.3 * radius, way * (y - core), "elastic")
        scene.box(x0, x1, way * (y + core), way * 0.97 * radius, "elastic")
        scene.box(side.x(flange), side.x(-0.92 * gap), way * (y - core), way * (y + core), "plain")
        scene.axis(side.x(1.4 * flange), side.x(-1.2 * gap), way * y)


def ring(scene: Scene, layout: Layout) -> None:
    """A thick rubber ring, bolted to the two hubs in turn."""
    (left, right), radius, gap = layout.sides, layout.radius, layout.gap
    flange = 0.2 * layout.hub_length
    y, core = bolt_circle(layout, layout.hub_radius)
    for side in layout.sides:
        hub(scene, side, [(flange, 0.96 * radius)])
    x0, x1, inner, edge = left.x(-0.1 * gap), right.x(-0.1 * gap), max(2 * y - radius, 0.4 * radius), 0.2 * gap
    scene.box(x0, x1, -inner, inner, "plain")
    for side, facing, way in ((left, right, 1), (right, left, -1)):
        for near, far in ((y + core, radius), (y - core, inner)):
            bevel = far - edge if far > near else far + edge
            half = [(x0, near), (x0, bevel), (x0 + edge, far), (x1 - edge, far), (x1, bevel), (x1, near)]
            scene.part([(x, way * height) for x, height in half], "elastic")
        scene.box(facing.face, facing.x(flange), way * (y - 2.4 * core), way * (y + 2.4 * core), "plain")
        scene.box(side.face, side.x(-0.1 * gap), way * (y - 2 * core), way * (y + 2 * core), "plain")
        bolt(scene, facing.x(-0.1 * gap), side.x(flange), way * y, core)


def tyre(scene: Scene, layout: Layout, *, concave: bool = False) -> None:
    """The shell's two beads are clamped to the hubs' flanges by rings and screws."""
    radius, middle = layout.radius, layout.middle
    wall, plate = 0.09 * radius, 0.07 * radius
    half = max(min(0.27 * radius, layout.gap / 2 - plate), 0.2 * radius)
    rim = radius if concave else max(0.7 * radius, min(layout.hub_radius + 0.2 * radius, 0.8 * radius))
    bead, screw = rim - 0.13 * radius, 0.028 * radius
    start = half - layout.gap / 2
    for side in layout.sides:
        hub(scene, side, [(start + plate, rim)], start=start)
    if concave:
        # The beads are at the rim, and the shell hangs between them towards the axis.
        low = max(0.5 * radius, min(layout.hub_radius, 0.6 * radius))
        outside = arc((middle, bead), half, bead - low, 180, 360)
        inside = arc((middle, bead), half - wall, bead - low - wall, 360, 180)
        foot = rim
    else:
        bulge = 1.12 * half
        outside = [(middle - half, rim), *arc((middle, rim + 0.02 * radius), bulge, 0.98 * radius - rim, 180, 0)]
        outside.append((middle + half, rim))
        inside = arc((middle, rim), half - wall, radius - rim - wall, 0, 180)
        foot = bead
    feet = [(middle + half, foot), (middle + half - wall, foot)]
    scene.ring([(middle - half, foot), *outside, *feet, *inside, (middle - half + wall, foot)], "elastic")
    for side in layout.sides:
        near, far = side.x(start - wall), side.x(start - wall - 0.8 * plate)
        y = rim - 0.06 * radius if concave else bead - 0.06 * radius
        look = other(side.look)
        if concave:
            scene.band(near, far, bead, rim, look)
        else:
            face, low = side.x(start), bead - 0.13 * radius
            scene.ring([(face, low), (face, bead), (near, bead), (near, rim), (far, rim), (far, low)], look)
        for way in (1, -1):
            bolt(scene, side.x(start + plate), far, way * y, screw, nut=False)

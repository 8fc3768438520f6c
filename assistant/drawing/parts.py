"""Parts that many couplings have: hubs, shafts, keys and fasteners."""

from collections.abc import Sequence

from assistant.drawing.layout import Brake, Layout, Side
from assistant.drawing.scene import Look, Scene, arc, mirrored
from assistant.drawing.svg import Point

# Steps of a turned part from its inner face outward: how deep each one ends, and its radius.
Steps = Sequence[tuple[float, float]]
_TAPER = 0.1


def other(look: Look) -> Look:
    return "rising" if look == "falling" else "falling"


def hub(scene: Scene, side: Side, steps: Steps = (), *, start: float = 0, jaw: Sequence[Point] = ()) -> None:
    """Solid, since its shaft is laid over it. `jaw` is the outline of what juts from the inner face, going up."""
    outline, depth = [], start
    for end, radius in (*steps, (side.length - side.foot[0], side.radius), (side.length, side.foot[1])):
        end = min(end, side.length)
        if end > depth:
            outline += [(side.x(depth), radius), (side.x(end), radius)]
            depth = end
    jut = [(side.x(depth), y) for depth, y in jaw]
    scene.part([*outline, *reversed(mirrored(outline)), *jut], side.look)
    if side.mounted:
        scene.hubs[side.outward] = outline
    if side.mounted and start < 0:
        # The hub reaches past the end of its shaft, and its bore goes right through.
        scene.box(side.x(start), side.face, -side.bore_radius, side.bore_radius, "plain")


def brake_outline(brake: Brake) -> list[Point]:
    """The upper half of a disc, or of a drum on a web, round its hub."""
    side, radius, width = brake.side, brake.radius, brake.width
    outer, inner = brake.depth, brake.depth - width
    if brake.is_drum:
        rim, near = 0.92 * radius, min(0.4 * side.length, outer - 0.2 * width)
        far = near + min(0.12 * width, 0.4 * side.length)
        outline = [(near, side.radius), (near, rim), (inner, rim), (inner, radius)]
        outline += [(outer, radius), (outer, rim), (far, rim), (far, side.radius)]
    else:
        outline = [(inner, side.radius), (inner, radius), (outer, radius), (outer, side.radius)]
    return [(side.x(depth), y) for depth, y in outline]


def seat_outline(side: Side) -> list[Point]:
    """The upper edge of a bore, from the inside outward. A cone ends in a recess for the shaft's nut."""
    radius = side.bore_radius
    if side.seat != "cone":
        return [(side.face, radius), (side.end, radius)]
    tip = side.length - side.seat_length
    recess = min(1.15 * radius, (radius + side.radius) / 2)
    cone = [(side.x(tip), radius - min(_TAPER * side.seat_length / 2, radius / 3)), (side.end, radius)]
    return [(side.face, recess), (side.x(tip), recess), *cone] if tip > 0 else cone


def keyway_outline(side: Side, depth: float) -> list[Point]:
    (x0, y0), (x1, y1) = seat_outline(side)[-2:]
    return [(x0, y0), (x0, y0 + depth), (x1, y1 + depth), (x1, y1)]


def bore(scene: Scene, layout: Layout, side: Side) -> None:
    """Empty, with its keyway where the table of keys gives one."""
    outline = seat_outline(side)
    for piece in (outline[:-2], outline[-2:]):
        if piece and side.bore_radius:
            scene.part([*piece, *reversed(mirrored(piece))], "plain")
    _fastening(scene, layout, side, side.keyway.depth_mm if side.keyway else 0)


def shaft(scene: Scene, layout: Layout, side: Side, stub: float) -> None:
    *recess, (tip_x, tip_radius), _ = seat_outline(side)
    radius = side.bore_radius
    if recess:
        tip = side.length - side.seat_length
        nut = 0.6 * min(radius, tip)
        scene.part([*recess, *reversed(mirrored(recess))], "plain")
        scene.box(tip_x, side.x(tip - 1.4 * nut), -0.55 * radius, 0.55 * radius, "plain")
        scene.box(tip_x, side.x(tip - nut), -0.95 * radius, 0.95 * radius, "plain")
    far, wave = side.length + stub, min(stub / 6, radius / 4)
    outline = [(tip_x, tip_radius), (side.end, radius), (side.x(far), radius)]
    torn = [
        (side.x(far + wave * lean), radius * y) for lean, y in ((0.8, 0.7), (0.8, 0.35), (-0.8, -0.35), (-0.8, -0.7))
    ]
    scene.part([*outline, *torn, *reversed(mirrored(outline))], "shaft")
    # The bore is an edge of the hub, and so a thick line.
    for way in (1, -1):
        scene.stroke([(tip_x, way * tip_radius), (side.end, way * radius)])
    scene.stroke([(tip_x, tip_radius), (tip_x, -tip_radius)])
    usual_depth = min(0.17 * radius, (side.radius - radius) / 2)
    _fastening(scene, layout, side, side.keyway.depth_mm if side.keyway else usual_depth)


def _fastening(scene: Scene, layout: Layout, side: Side, keyway_depth: float) -> None:
    """What holds a hub on its shaft."""
    if side.clamped and layout.sketch.clamp_ring:
        _clamp_ring(scene, side)
    elif side.clamped:
        _clamp_screws(scene, layout, side)
    elif "spline" in side.seat:
        for way in (1, -1):
            scene.box(side.face, side.end, way * 0.86 * side.bore_radius, way * side.bore_radius, "plain")
    elif keyway_depth:
        scene.part(keyway_outline(side, keyway_depth), "plain")


def _clamp_ring(scene: Scene, side: Side) -> None:
    """Screws along the axis pull it onto the hub's cone."""
    wall, depth = side.radius - side.bore_radius, 0.42 * side.length
    cone = [(side.x(depth), side.bore_radius + 0.3 * wall), (side.end, side.bore_radius + 0.15 * wall)]
    scene.ring([*cone, (side.end, side.radius), (side.x(depth), side.radius)], other(side.look))
    for way in (1, -1):
        y, core = way * (side.bore_radius + 0.65 * wall), 0.09 * wall
        scene.box(side.x(0.15 * side.length), side.end, y - core, y + core, "plain")
        scene.box(side.x(0.85 * side.length), side.end, y - 1.7 * core, y + 1.7 * core, "plain")


def _clamp_screws(scene: Scene, layout: Layout, side: Side) -> None:
    """They lie across the section, so they show end on."""
    wall, y = side.radius - side.bore_radius, (side.radius + side.bore_radius) / 2
    size = min(0.3 * wall, 0.17 * side.length)
    for place in layout.sketch.clamp_screws:
        centre = side.x(place * side.length), y
        scene.part(arc(centre, size, size, 0, 360, 18)[:-1], "plain")
        scene.part(arc(centre, size / 2, size / 2, 0, 360, 6)[:-1], "dark")


def bolt(scene: Scene, head: float, tip: float, y: float, radius: float, *, nut: bool = True) -> None:
    """Clamps what lies between `head` and `tip`. With no nut it is a screw that ends at `tip`."""
    way = 1 if tip > head else -1
    scene.box(head, tip + nut * way * 2 * radius, y - radius, y + radius, "plain")
    hexagon(scene, head, head - way * 1.3 * radius, y, radius)
    if nut:
        hexagon(scene, tip, tip + way * 1.4 * radius, y, radius)
    scene.axis(head - way * 2.2 * radius, tip + way * (3 if nut else 1) * radius, y)


def hexagon(scene: Scene, x0: float, x1: float, y: float, thread_radius: float) -> None:
    scene.box(x0, x1, y - 1.7 * thread_radius, y + 1.7 * thread_radius, "plain")
    scene.box(x0, x1, y - 0.8 * thread_radius, y + 0.8 * thread_radius, "plain")


def bolt_circle(layout: Layout, inner: float) -> tuple[float, float]:
    """The radius at which bolts stand in a flange that is free above `inner`, and a bolt's own radius."""
    inner = min(inner, 0.86 * layout.radius)
    return (inner + layout.radius) / 2, min((layout.radius - inner) / 5, 0.06 * layout.radius)

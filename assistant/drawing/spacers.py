"""Couplings that bridge a gap between the shafts."""

from dataclasses import replace

from assistant.drawing.layout import Joint, Layout, Side
from assistant.drawing.parts import bolt, bolt_circle, hub, other
from assistant.drawing.scene import Scene


def bridged(scene: Scene, layout: Layout) -> None:
    one_joint = layout.spacer == "listed" and not layout.sketch.double
    (_drop_out if one_joint else _floating)(scene, layout, layout.sketch.joint)


def _end(side: Side, face: float, outward: int, length: float, radius: float) -> Side:
    return replace(side, face=face, outward=outward, length=length, radius=radius, look=other(side.look), mounted=None)


def _whole(side: Side, layout: Layout) -> Side:
    """A split hub is longer than its seat, and its jaws stand past the end of the shaft."""
    length = layout.cells.get("dim_l_mm", 0) if layout.sketch.double else 0
    return replace(side, face=side.x(side.length - length), length=length) if length > side.length else side


def _floating(scene: Scene, layout: Layout, joint: Joint) -> None:
    """A joint at each hub, and a tube between them."""
    gap, tube = layout.joint_gap, min(layout.hub_radius, 0.62 * layout.radius)
    left, right = (_whole(side, layout) for side in layout.sides)
    length = (right.face - left.face) / 2 - gap
    first = _end(left, left.face + gap, 1, length, tube)
    second = replace(_end(right, right.face - gap, -1, length, tube), look=first.look)
    joint(scene, layout.between(left, first))
    joint(scene, layout.between(second, replace(right, look=left.look)))
    # The two ends are one part: no line where they meet.
    seam, height = 1e-4 * tube, (1 - 1e-6) * tube
    scene.box(layout.middle - seam, layout.middle + seam, -height, height, "seam")
    inset = -gap / 2 if layout.sketch.flanged_spacer else 0
    scene.box(first.x(inset), second.x(inset), -0.76 * tube, 0.76 * tube, "plain")
    for side, whole in zip(layout.sides, (left, right), strict=True):
        if side is not whole:
            scene.box(side.face, whole.face, -side.bore_radius, side.bore_radius, "plain")
            if side.keyway:
                scene.box(side.face, whole.face, side.bore_radius, side.bore_radius + side.keyway.depth_mm, "plain")
    if layout.broken:
        _break(scene, layout.middle, tube)


def _drop_out(scene: Scene, layout: Layout, joint: Joint) -> None:
    """One joint in the middle, on two flanged pieces that come out sideways with the hubs left in place."""
    radius, gap = layout.radius, layout.joint_gap
    length, tube = (layout.gap - gap) / 2, min(layout.hub_radius, 0.7 * radius)
    flange = min(0.14 * radius, 0.2 * length)
    y, core = bolt_circle(layout, layout.hub_radius)
    ends = [
        replace(_end(side, side.x(-length), side.outward, length, tube), bore_radius=0.5 * tube, foot=(flange, radius))
        for side in layout.sides
    ]
    joint(scene, layout.between(*ends))
    for side, end in zip(layout.sides, ends, strict=True):
        hub(scene, side, [(flange, radius)])
        scene.box(side.face, end.face, -0.72 * tube, 0.72 * tube, "plain")
        for way in (1, -1):
            bolt(scene, side.x(flange), side.x(-0.85 * flange), way * y, core, nut=False)


def _break(scene: Scene, x: float, radius: float) -> None:
    half, lean, top = 0.09 * radius, 0.07 * radius, 1.15 * radius
    wave = [(0, top), (lean, 0.6 * top), (lean, 0.3 * top), (-lean, -0.3 * top), (-lean, -0.6 * top), (0, -top)]
    one, two = ([(x + way * half + dx, y) for dx, y in wave] for way in (-1, 1))
    scene.part([*one, *reversed(two)], "void")
    scene.stroke(one)
    scene.stroke(two)

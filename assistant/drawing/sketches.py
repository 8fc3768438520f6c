"""What each `sketch` of the catalog's files draws."""

from functools import partial

from assistant.drawing import elastic, stiff
from assistant.drawing.layout import Layout, Sketch, Subject
from assistant.drawing.parts import brake_outline, other
from assistant.drawing.scene import Scene
from assistant.drawing.spacers import bridged
from catalog_db import catalog
from tools.base.kinds import kinds

SKETCHES = {
    "jaw": Sketch(elastic.jaw),
    "pocket-jaw": Sketch(elastic.pocketed),
    "precision-jaw": Sketch(elastic.precision_jaw),
    "clamp-ring-jaw": Sketch(elastic.precision_jaw, clamp_ring=True),
    "double-jaw": Sketch(elastic.precision_jaw, double=True),
    "star": Sketch(elastic.star),
    "pin": Sketch(elastic.pin),
    "mini-pin": Sketch(elastic.mini_pin),
    "tyre": Sketch(elastic.tyre),
    "concave-tyre": Sketch(partial(elastic.tyre, concave=True)),
    "ring": Sketch(elastic.ring),
    "gear": Sketch(stiff.gear, flanged_spacer=True),
    "one-piece-gear": Sketch(partial(stiff.gear, whole=True), flanged_spacer=True),
    "sleeve": Sketch(stiff.sleeve),
    "chain": Sketch(stiff.chain),
    "single-chain": Sketch(partial(stiff.chain, rows=1)),
    "disc": Sketch(stiff.disc),
    "double-disc": Sketch(stiff.disc, double=True),
    "bellows": Sketch(stiff.bellows, flangeless=True),
    "rigid": Sketch(stiff.rigid, flangeless=True, clamp_screws=(0.28, 0.72)),
    "flange": Sketch(stiff.flange),
}


def sketch_of(candidate: Subject) -> Sketch:
    family = catalog().families[candidate.family]
    return SKETCHES[family.variants[candidate.variant].sketch or kinds()[family.kind]["sketch"]]


def scene_of(layout: Layout) -> Scene:
    """The coupling with solid hubs; shafts or bores are laid over it."""
    scene = Scene()
    (bridged if layout.spacer else layout.sketch.joint)(scene, layout)
    if layout.brake:
        scene.ring(brake_outline(layout.brake), other(layout.brake.side.look))
    return scene

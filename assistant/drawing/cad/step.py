"""STEP: an assembly of solids turned from the section, along x, with the keyways towards y."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Pnt
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from assistant.drawing.cad.shapes import hub_profiles, joint_profiles
from assistant.drawing.layout import Layout, Side, layout_of
from assistant.drawing.paper.stamp import Stamp
from assistant.drawing.parts import brake_outline, seat_outline
from assistant.drawing.sketches import scene_of, sketch_of
from assistant.drawing.svg import Point
from tools.base.numbers import exact
from tools.explain.outline import Outline

# OpenCascade's shapes; the library has no types.
_Shape = Any
_STEEL, _JOINT = (0.6, 0.62, 0.65), (0.9, 0.5, 0.15)


def write(outline: Outline, stamp: Stamp) -> bytes:
    layout = layout_of(outline, sketch_of(outline), may_break=False, on_shafts=False)
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    names = [f"{outline.order_code or outline.name} (габаритная модель)"]

    def name_last(*labels: Any) -> None:
        # The library would write raw UTF-8, which STEP does not allow, so the names are put in afterwards.
        for label in labels:
            TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(names) - 1}@"))

    name_last(assembly := shapes.NewShape())
    for name, solid, colour in _solids(layout):
        names.append(name)
        part = shapes.AddShape(solid, False)
        name_last(part, shapes.AddComponent(assembly, part, TopLoc_Location()))
        shade = Quantity_Color(*colour, Quantity_TypeOfColor.Quantity_TOC_sRGB)
        colours.SetColor(part, shade, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    shapes.UpdateAssemblies()
    with TemporaryDirectory() as folder:
        path, writer = Path(folder, "model.step"), STEPCAFControl_Writer()
        if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise RuntimeError("OpenCascade could not write the model")
        return re.sub(rb"@(\d+)@", lambda found: _encoded(names[int(found[1])]), path.read_bytes())


def _encoded(name: str) -> bytes:
    """As ISO 10303-21 has it: all but plain characters in UTF-16, between two marks."""
    return re.sub(
        r"[^ -&(-\[\]-~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", name
    ).encode()


def _solids(layout: Layout) -> Iterator[tuple[str, _Shape, tuple[float, float, float]]]:
    scene = scene_of(replace(layout, brake=None))
    hubs = hub_profiles(scene)
    for place, side in enumerate(layout.sides, 1):
        if side.outward in hubs:
            assert side.mounted
            bore = f" Ø{exact(side.mounted.bore_mm)}" if side.mounted.bore_mm else ""
            caveat = "" if side.mounted.diameter_mm else " (диаметр ступицы условный)"
            profile = hubs[side.outward]
            yield f"Полумуфта {place}{bore}{caveat}", _bored(_turned(profile), side, profile), _STEEL
    if brake := layout.brake:
        name = "Тормозной шкив" if brake.is_drum else "Тормозной диск"
        solid = BRepAlgoAPI_Cut(_turned(brake_outline(brake)), _turned(hubs[brake.side.outward])).Shape()
        yield name + " (положение вдоль оси условное)" * (brake.place is None), solid, _STEEL
    profiles = joint_profiles(scene, layout)
    for place, (border, *_) in enumerate(profiles, 1):
        solid = _turned(border)
        if hubs:
            yield "Соединение" + f" {place}" * (len(profiles) > 1), solid, _JOINT
        else:
            # A rigid sleeve has no hubs, and takes both shafts itself.
            left, right = layout.sides
            yield "Втулка", _bored(_bored(solid, left, []), right, []), _STEEL


def _turned(profile: Sequence[Point]) -> _Shape:
    wire = BRepBuilderAPI_MakePolygon()
    for x, y in profile:
        wire.Add(gp_Pnt(x, y, 0))
    wire.Close()
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(wire.Wire()).Face(), gp.OX_s(), 2 * math.pi).Shape()


def _bored(solid: _Shape, side: Side, profile: Sequence[Point]) -> _Shape:
    if not side.bore_radius:
        return solid
    edge = seat_outline(side)
    # A hub may reach past the end of its shaft, and its bore goes right through.
    inner = side.x(min([0, *((x - side.face) * side.outward for x, _ in profile)]))
    edge[0] = inner, edge[0][1]
    solid = BRepAlgoAPI_Cut(solid, _turned([(inner, 0), *edge, (side.end, 0)])).Shape()
    if keyway := side.keyway:
        top, half = keyway.across_mm - side.bore_radius, keyway.width_mm / 2
        slot = BRepPrimAPI_MakeBox(gp_Pnt(min(inner, side.end), 0, -half), gp_Pnt(max(inner, side.end), top, half))
        solid = BRepAlgoAPI_Cut(solid, slot.Shape()).Shape()
    return solid

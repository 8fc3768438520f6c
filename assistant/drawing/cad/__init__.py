"""A coupling's outline drawing as DXF, PDF or SVG, and its envelope as STEP, from the geometry of its sketch.

`assistant.drawing.cad.make.make_drawing` is the way in. Nothing is imported here, since the libraries are heavy.
"""

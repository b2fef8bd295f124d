"""Hatch boundaries: outlines where no others are drawn, and otherwise a check on those."""

from collections.abc import Sequence
from itertools import islice

import numpy as np
import shapely

from rodcheck.meshes.arrays import Floats
from rodcheck.meshes.readers.drawing import Point, Remarks, Stroke, counted, curves_of, place
from rodcheck.meshes.readers.repair.network import Chain, path_of, working_size
from rodcheck.meshes.section import Section

# CAD programs often store a hatch's boundary as chords of the true outline.
_CHORD_ERROR = 3e-3
_RETRACED = 0.9


def hatch_evidence(strokes: Sequence[Stroke], remarks: Remarks) -> tuple[Chain, list[Point]]:
    """All curves but the hatch boundaries that retrace others, and a point in each hatched area."""
    curves = curves_of(stroke for stroke in strokes if not stroke.hatch_loops)
    hatches = [stroke for stroke in strokes if stroke.hatch_loops]
    if not hatches:
        return curves, []
    size = working_size(curves_of(hatches))
    drawn = shapely.STRtree([path_of([curve], size * 1e-4) for curve in curves])
    hatched, retraced = [], 0
    for hatch in hatches:
        area = shapely.Polygon()
        for loop in _loops(hatch):
            path = path_of(loop, size * 1e-4)
            samples = path.interpolate(np.linspace(0, 1, 50), normalized=True)
            near = np.unique(drawn.query(samples, "dwithin", _CHORD_ERROR * size)[0])
            if len(near) >= _RETRACED * len(samples):
                retraced += 1
            else:
                curves += loop
            if len(path.coords) > 3:
                area ^= shapely.Polygon(path).buffer(0)
        inner = (part.representative_point() for part in shapely.get_parts(area) if part.area)
        hatched += [(point.x, point.y) for point in inner]
    if retraced:
        remarks.notes.append(f"ignored {counted(retraced, 'hatch loop')} along other lines")
    return curves, hatched


def compare_with_hatching(section: Section, hatched: Floats, remarks: Remarks) -> None:
    if not len(hatched):
        return
    parts = shapely.get_parts(section.to_shapely())
    inside = np.array([shapely.intersects_xy(part, hatched) for part in parts])
    if not inside.any(axis=0).all():
        where = place(hatched[int(inside.any(axis=0).argmin())])
        remarks.warnings.append(
            f"the hatched area at {where} was read as a hole; "
            "if it is another material, map layers to materials in a TOML section file"
        )
    if bare := int((~inside.any(axis=1)).sum()):
        remarks.warnings.append(
            f"{counted(bare, 'part')} without hatching counted as material; "
            "if the drawing has other views, choose the section with --layer"
        )


def _loops(hatch: Stroke) -> list[Chain]:
    curves = iter(hatch.curves)
    return [list(islice(curves, count)) for count in hatch.hatch_loops if count]

"""The small crossed circle with which catalogues and CAD programs mark a centroid."""

from collections.abc import Sequence

import shapely

from rodcheck.meshes.readers.drawing import Remarks, place
from rodcheck.meshes.readers.repair.clues import Clues
from rodcheck.meshes.readers.repair.figures import Figure
from rodcheck.meshes.readers.repair.network import path_of

# Shares of the section's size.
_MARK = 0.06
_ON_THE_SPOT = 2e-3


def strip_centroid_mark(
    figures: Sequence[Figure], clues: Clues, loose: shapely.Geometry, remarks: Remarks
) -> shapely.Geometry:
    """The area of the mark, if it is surely one. `loose` are the open lines.

    A bore with its centre lines looks the same, but lies on the centroid only through symmetry.
    """
    if len(figures) < 2:
        return shapely.Polygon()
    largest = max(figure.span for figure in figures)
    circles = [figure for figure in figures if figure.span < _MARK * largest and figure.is_round]
    if not circles:
        return shapely.Polygon()
    outlines = [path_of(loop, figure.tolerance) for figure in figures for loop in figure.loops]
    material = shapely.build_area(shapely.MultiLineString(outlines))
    centroid, near = material.centroid, _ON_THE_SPOT * largest
    mark = next((c for c in circles if c.silhouette.centroid.dwithin(centroid, near)), None)
    if mark is None:
        return shapely.Polygon()
    crossed = len(mark.cells) > 1 or loose.dwithin(centroid, near)
    off_centre = not any(
        hull.centroid.dwithin(centroid, near) for hull in (material.envelope, material.convex_hull)
    )
    circle = f"the circle of diameter {mark.span:.3g} at {place(centroid.coords[0])}"
    if crossed and off_centre and not clues.chosen:
        remarks.warnings.append(
            f"ignored {circle} as a mark of the centroid; --layer reads all that is on a layer"
        )
        return mark.silhouette
    if crossed or off_centre:
        remarks.warnings.append(f"kept {circle}; if it only marks the centroid, erase it")
    return shapely.Polygon()

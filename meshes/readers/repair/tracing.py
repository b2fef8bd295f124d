"""The steps from loose curves to closed loops, in order."""

from collections.abc import Sequence

import numpy as np
import shapely

from rodcheck.meshes.curves import Curve
from rodcheck.meshes.errors import GeometryError
from rodcheck.meshes.readers.drawing import Remarks, counted, place
from rodcheck.meshes.readers.repair.cleaning import drop_duplicates, split_overlaps, weld
from rodcheck.meshes.readers.repair.figures import Figure, find_figures
from rodcheck.meshes.readers.repair.frames import Clues, strip_sheet
from rodcheck.meshes.readers.repair.gaps import close_gaps
from rodcheck.meshes.readers.repair.loose_lines import prune, sort_out
from rodcheck.meshes.readers.repair.network import Chain
from rodcheck.meshes.readers.repair.open_outlines import judge_loose_lines
from rodcheck.meshes.resolution import TOLERANCE

SLIGHT_GAP = 1e-4  # of the drawing's size


def trace_loops(
    curves: Sequence[Curve], gap: float | None, remarks: Remarks, clues: Clues | None = None
) -> list[Chain]:
    """Closed loops from curves in any order and direction. With `clues`, frames are left out."""
    size = working_size(curves)
    same, slight = TOLERANCE * size, SLIGHT_GAP * size
    reach = max(same, slight if gap is None else gap)
    pieces = weld(curves, same, remarks) if size else []
    if not pieces:
        raise GeometryError("no closed outline: all its points coincide; check the coordinates")
    pieces = drop_duplicates(split_overlaps(pieces, same), slight, remarks)
    lines = sort_out(close_gaps(pieces, reach, slight, remarks), reach, slight, remarks)
    closed, spurs = prune(drop_duplicates(lines.closed, slight, remarks))
    figures, loose = find_figures(closed, slight), lines.loose + spurs
    if clues is not None:
        figures, furniture = strip_sheet(figures, clues, remarks)
        covered = furniture.buffer(slight)
        shapely.prepare(covered)
        loose = [curve for curve in loose if not shapely.intersects_xy(covered, *curve.at(0.5))]
    judge_loose_lines(loose, lines.free_ends, figures, slight, remarks)
    _judge_branches(figures, remarks)
    return [loop for figure in figures for loop in figure.loops]


def working_size(curves: Sequence[Curve]) -> float:
    """The diagonal of the drawing, unless a few far-off strays would make tolerances huge."""
    points = np.concatenate([curve.points for curve in curves])
    whole = float(np.hypot(*np.ptp(points, axis=0)))
    bulk = float(np.hypot(*np.ptp(np.quantile(points, [0.25, 0.75], axis=0), axis=0)))
    return min(whole, 100 * bulk) if bulk > 1e-9 * whole else whole


def _judge_branches(figures: Sequence[Figure], remarks: Remarks) -> None:
    if crossings := [point for figure in figures for point in figure.crossings]:
        raise GeometryError(
            f"the outline crosses itself at {place(crossings[0])}; "
            "trim the lines there, or unite the shapes that overlap",
            crossings,
        )
    if inner := [curve for figure in figures for curve in figure.inner_lines]:
        remarks.warnings.append(
            f"ignored {counted(len(inner), 'line')} with the same on both sides, material or void, "
            f"the first at {place(inner[0].at(0.5))}; such a line is neither a slit nor a wall"
        )

"""Tell an outline with a gap, which is refused, from a stray line, which is ignored."""

from collections.abc import Collection, Sequence
from math import ceil, dist, floor, inf, log10

import numpy as np
import shapely
from scipy.spatial import KDTree

from rodcheck.meshes.curves import Curve
from rodcheck.meshes.errors import GeometryError
from rodcheck.meshes.readers.drawing import Point, Remarks, counted, place
from rodcheck.meshes.readers.repair.figures import Figure
from rodcheck.meshes.readers.repair.gaps import facing_ends
from rodcheck.meshes.readers.repair.network import (
    Chain,
    chains,
    connected,
    is_straight,
    loose_ends,
    path_of,
    tips,
    unchained,
)

# Length over span. A leader with a square bend has at most √2; a half circle has π/2.
_TURNS_BACK = 1.45
# Ends belong together if they are closer than this share of the shorter line.
_NEARLY_MEET = 0.1
# A mark beside the section that is smaller than this share of it is a letter or an arrow.
_SMALL_MARK = 0.1


def judge_loose_lines(
    loose: Sequence[Curve],
    free_ends: Collection[Point],
    figures: Sequence[Figure],
    slight: float,
    remarks: Remarks,
) -> None:
    if not loose:
        return
    runs = chains(loose)
    groups = connected(runs, _near_misses(runs, free_ends, slight))
    if figures:
        shapes = shapely.STRtree([figure.silhouette for figure in figures])
        span = _span(shapely.GeometryCollection(list(shapes.geometries)))
        broken = [group for group in groups if _is_outline(group, shapes, span, slight)]
    else:
        broken = [runs]
    if broken:
        raise _refusal([run for group in broken for run in group], free_ends)
    remarks.warnings.append(
        f"ignored {counted(len(runs), 'open line')}, the first from "
        f"{place(tips(runs[0])[0])} to {place(tips(runs[0])[1])}"
    )


def _near_misses(
    runs: Sequence[Chain], free_ends: Collection[Point], slight: float
) -> list[tuple[int, int]]:
    ends = [(tip, i) for i, run in enumerate(runs) for tip in tips(run) if tip in free_ends]
    if len(ends) < 2:
        return []
    lengths = [path_of(run, slight).length for run in runs]
    points = [tip for tip, _ in ends]
    distance, neighbour = KDTree(points).query(points, k=[2])
    pairs = [(i, ends[j][1]) for (_, i), j in zip(ends, neighbour[:, 0], strict=True)]
    return [
        (i, j)
        for (i, j), width in zip(pairs, distance[:, 0], strict=True)
        if width < _NEARLY_MEET * min(lengths[i], lengths[j])
    ]


def _span(geometry: shapely.Geometry) -> float:
    return 2 * shapely.minimum_bounding_radius(geometry)


def _is_outline(
    group: Sequence[Chain], shapes: shapely.STRtree, section_span: float, slight: float
) -> bool:
    lines = shapely.MultiLineString([path_of(run, slight) for run in group])
    if len(shapes.query(lines.convex_hull, "contains")):
        return True
    if _span(lines) < _SMALL_MARK * section_span and not len(shapes.query(lines, "within")):
        return False
    return lines.length > _TURNS_BACK * _span(lines)


def _refusal(runs: Sequence[Chain], free_ends: Collection[Point]) -> GeometryError:
    ends = loose_ends(unchained(runs))
    free = {point: end for point, end in ends.items() if point in free_ends}
    gaps = facing_ends(free, inf) or facing_ends(ends, inf)
    if not gaps or (all(map(is_straight, runs)) and len(runs) < 3):
        return GeometryError(
            f"no closed outline: the line at {place(runs[0][0].start)} encloses nothing; "
            "draw the whole boundary of the section",
            ends,
        )
    start, end = max(gaps, key=lambda gap: dist(*gap))
    others = f" (the widest of {len(gaps)})" if len(gaps) > 1 else ""
    return GeometryError(
        f"the outline is open: a gap of {dist(start, end):.4g} from {place(start)} to "
        f"{place(end)}{others}; mend it, or close it with --gap {_rounded_up(dist(start, end)):g}",
        np.reshape(gaps, (-1, 2)),
    )


def _rounded_up(width: float) -> float:
    unit = 10.0 ** (floor(log10(width)) - 1)
    return ceil(width / unit * (1 - 1e-10)) * unit

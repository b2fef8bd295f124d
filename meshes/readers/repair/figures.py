"""Closed curves that hang together, and the loops that bound their material.

Where lines branch, they cut the plane into cells. A cell next to the outside is material, a cell
behind that is void, and so on: four plates drawn edge to edge make a box with a hole.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import dist

import numpy as np
import shapely

from rodcheck.meshes.bundle import Bundle
from rodcheck.meshes.curves import Curve
from rodcheck.meshes.flatten import flatten
from rodcheck.meshes.integrals import signed_area
from rodcheck.meshes.joining.faces import cycles
from rodcheck.meshes.joining.rotation import successors
from rodcheck.meshes.readers.drawing import Point
from rodcheck.meshes.readers.repair.network import (
    Chain,
    chains,
    connected,
    path_of,
    tips,
    unchained,
)


@dataclass(frozen=True, eq=False)
class Figure:
    loops: list[Chain]
    rim: Chain
    cells: list[Chain]
    tolerance: float
    inner_lines: list[Curve] = field(default_factory=list)
    crossings: list[Point] = field(default_factory=list)

    @cached_property
    def silhouette(self) -> shapely.Geometry:
        return self.filled(self.rim)

    def filled(self, loop: Chain) -> shapely.Geometry:
        points = flatten(loop, self.tolerance)
        if len(points) < 4:
            return shapely.LineString(points)
        return shapely.make_valid(shapely.Polygon(points))


def find_figures(curves: Sequence[Curve], tolerance: float) -> list[Figure]:
    """For curves without loose ends. `tolerance` is for their stand-in polygons."""
    return [
        Figure(group, group[0], group, tolerance)
        if len(group) == 1
        else _branched(group, tolerance)
        for group in connected(chains(curves))
    ]


def _branched(runs: list[Chain], tolerance: float) -> Figure:
    curves = unchained(runs)
    walks = _walks(curves)
    cells = [_along(curves, walk) for walk in walks]
    outside = min(range(len(cells)), key=lambda i: signed_area(cells[i]))
    cell_of = {side: i for i, walk in enumerate(walks) for side in walk}
    depth, waiting = {outside: 0}, deque([outside])
    while waiting:
        cell = waiting.popleft()
        for neighbour in {cell_of[side ^ 1] for side in walks[cell]} - depth.keys():
            depth[neighbour] = depth[cell] + 1
            waiting.append(neighbour)
    solid = [depth[cell_of[side]] % 2 == 1 for side in range(2 * len(curves))]
    # Each bounding curve is turned to have the material on its left.
    bounding = _along(curves, [s for s in range(len(solid)) if solid[s] and not solid[s ^ 1]])
    loops = [_along(bounding, walk) for walk in _walks(bounding) if walk[0] % 2 == 0]
    inner = [curve for i, curve in enumerate(curves) if solid[2 * i] == solid[2 * i + 1]]
    rim = cells.pop(outside)
    return Figure(loops, rim, cells, tolerance, inner, _crossings(runs, tolerance))


def _walks(curves: Sequence[Curve]) -> list[list[int]]:
    """The sides around each cell. Side 2i runs along curve i, and side 2i + 1 against it."""
    if not curves:
        return []
    ends = np.array([(curve.start, curve.end) for curve in curves]).reshape(-1, 2)
    tails = np.unique(ends, axis=0, return_inverse=True)[1].ravel()
    return cycles(range(len(tails)), successors(Bundle(curves), tails).__getitem__)


def _along(curves: Sequence[Curve], sides: Sequence[int]) -> Chain:
    return [curves[side // 2].reversed() if side % 2 else curves[side // 2] for side in sides]


def _crossings(runs: Sequence[Chain], tolerance: float) -> list[Point]:
    """Places where chains cross without a junction, which would make the cells meaningless."""
    paths = [path_of(run, tolerance / 100) for run in runs]
    tree = shapely.STRtree(paths)
    for i, path in enumerate(paths):
        for j in tree.query(path, "crosses"):
            # The chords of tangent curves may cross near the junction, though the curves do not.
            curved = any(curve.degree > 1 for curve in (*runs[i], *runs[j]))
            margin = 50 * tolerance if curved else 0
            for x, y in shapely.get_coordinates(path.intersection(paths[j])).tolist():
                if min(dist((x, y), tip) for tip in tips(runs[i])) > margin:
                    return [(x, y)]
    return []

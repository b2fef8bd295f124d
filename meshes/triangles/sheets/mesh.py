"""A triangle mesh of the sheet around a washer, and its refinement.

The washer lies within the unit circle. With n mirror lines, the first along x, the mesh covers the
sector from 0 to π/n; with none, the whole sheet.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from rodcheck.support.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Edges:
    """Sides are numbered 3 · triangle + k, and side k runs from corner k to corner k + 1."""

    inside: Ints  # the side whose outward normal the edge takes
    outside: Ints  # the neighbour's side; on the boundary, `inside` again
    lengths: Floats
    normals: Floats
    shared: Bools
    on_washer: Bools
    on_mirror: Bools
    on_rim: Bools


@dataclass(frozen=True, eq=False)
class SheetMesh:
    """Covers all that may be sheet, some of which may be washer: that is `in_doubt`."""

    points: Floats
    triangles: Ints  # counter-clockwise
    mirrors: int
    outer: shapely.Geometry  # contains the washer; the mesh follows its boundary

    @property
    def copies(self) -> int:
        """How many such sectors make the sheet."""
        return max(1, 2 * self.mirrors)

    @cached_property
    def corners(self) -> Floats:
        return self.points[self.triangles]

    @cached_property
    def areas(self) -> Floats:
        return signed_areas(self.corners)

    @cached_property
    def in_doubt(self) -> Bools:
        return shapely.contains_xy(self.outer, self.corners.mean(axis=1))

    @cached_property
    def edges(self) -> Edges:
        sides = np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], -1).reshape(-1, 2)
        keys = sides.min(axis=1) * len(self.points) + sides.max(axis=1)
        inside = np.unique(keys, return_index=True)[1]
        outside = len(keys) - 1 - np.unique(keys[::-1], return_index=True)[1]
        ends = self.points[sides[inside]]
        along = ends[:, 1] - ends[:, 0]
        lengths = np.hypot(*along.T)
        shared = inside != outside
        on_mirror = ~shared & self._on_mirror(ends)
        on_rim = ~shared & ~on_mirror & (np.hypot(*ends.mean(axis=1).T) > 1 + 1e-6)
        normals = along @ [[0, -1], [1, 0]] / lengths[:, None]
        on_washer = ~(shared | on_mirror | on_rim)
        return Edges(inside, outside, lengths, normals, shared, on_washer, on_mirror, on_rim)

    def gather(self, in_triangles: Floats, in_edges: Floats) -> Floats:
        """Amounts for the whole sheet by triangle, each edge's shared by those beside it."""
        beside = np.r_[self.edges.inside, self.edges.outside] // 3
        return self.copies * (in_triangles + np.bincount(beside, np.r_[in_edges, in_edges] / 2))

    def refined(self, marked: Ints) -> "SheetMesh":
        from skfem import MeshTri  # one pass is often enough

        finer = MeshTri(self.points.T.copy(), self.triangles.T.copy()).refined(marked)
        points = finer.p.T
        return replace(self, points=points, triangles=counter_clockwise(points, finer.t.T))

    def _on_mirror(self, ends: Floats) -> Bools:
        if not self.mirrors:
            return np.zeros(len(ends), dtype=bool)
        angle = np.pi / self.mirrors
        distances = ends @ [[0, -np.sin(angle)], [1, np.cos(angle)]]
        return (np.abs(distances) < 1e-8).all(axis=1).any(axis=1)


def signed_areas(corners: Floats) -> Floats:
    return np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2


def counter_clockwise(points: Floats, triangles: Ints) -> Ints:
    flipped = signed_areas(points[triangles]) < 0
    return np.where(flipped[:, None], triangles[:, ::-1], triangles).astype(np.intp)

"""Where two curves leave a point in one direction, with next to no room between them.

One element fills the tip. Its two curved edges must be equally long, or their chords may change
places. If the curves agree in curvature too, even that element folds, however small it is.
"""

from dataclasses import replace

import numpy as np

from rodcheck.meshes.triangles.boundary import Boundary
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Bools, Floats, Ints

_NARROW = np.radians(5)
_ENDS = np.array([1e-7, 1 - 1e-7])  # short of the points, where a spline may stand still
_EQUAL = 1e-6
_THIN, _LONG = 1e-7, 100  # a height against the size, and a length against the height
_NEGLIGIBLE = 1e-10  # of the area
# Each halving of such a tip takes twice the segments beside it. When those are many, move more.
_MANY_SEGMENTS, _TOLERABLE = 2000, 1e-7


def cusp_sides(boundary: Boundary) -> Ints:
    """(cusps, 2): the two sides of each, as 2 · segment + the end of it that is the tip."""
    tangents = boundary.trace(np.arange(len(boundary.ends)), _ENDS)[1]
    leaving, point = (tangents * [1, -1]).ravel(), boundary.ends.ravel()
    order = np.lexsort((np.angle(leaving), point))
    following = np.arange(1, len(order) + 1)
    is_last = np.append(np.diff(point[order]) > 0, True)
    following[is_last] = np.searchsorted(point[order], point[order][is_last])
    sides = np.column_stack([order, order[following]])
    narrow = np.abs(np.angle(leaving[sides[:, 0]] * leaving[sides[:, 1]].conj())) < _NARROW
    return sides[narrow & boundary.bent[boundary.curve[sides // 2]].any(axis=1)]


def with_even_cusps(boundary: Boundary) -> Boundary:
    """With the segments at each cusp cut to one length, where they differ."""
    sides = np.unique(cusp_sides(boundary))
    lengths, tip = boundary.lengths[sides // 2], boundary.ends.ravel()[sides]
    shortest = np.full(len(boundary.points), np.inf)
    np.minimum.at(shortest, tip, lengths)
    uneven = np.isin(tip, tip[lengths > shortest[tip] * (1 + _EQUAL)])
    if not uneven.any():
        return boundary
    # Less than half, so that cuts from both ends of a segment stay apart.
    sides, wanted = sides[uneven], 0.45 * shortest[tip[uneven]]
    return boundary.cut(sides // 2, _fractions_at(boundary, sides, wanted))


def _fractions_at(boundary: Boundary, sides: Ints, distances: Floats) -> Floats:
    """Where each side is so far from its tip, by bisection."""
    tips, backward = boundary.points[boundary.ends.ravel()[sides]], sides % 2
    share = np.zeros(len(sides))
    for step in 0.5 ** np.arange(1, 45):
        trial = boundary.trace(sides // 2, np.abs(backward - share - step)[:, None])[0][:, 0]
        share += step * (np.abs(trial - tips) < distances)
    return np.abs(backward - share)


def with_straight_tips(mesh: Mesh, boundary: Boundary, folding: Ints) -> Mesh:
    """With chords for those of the `folding` segments that end in a cusp and hardly bulge.

    The area that this moves is noted, and widens the bounds.
    """
    tips = np.intersect1d(folding, cusp_sides(boundary) // 2)
    start, stop = boundary.points[boundary.ends[tips]].T
    arcs = boundary.trace(tips, np.linspace(0, 1, 9))[0]
    moved = np.abs(((arcs - start[:, None]) * (stop - start).conj()[:, None]).imag).max(axis=1)
    many = len(boundary.ends) - len(boundary.bent) > _MANY_SEGMENTS
    slight = moved < (_TOLERABLE if many else _NEGLIGIBLE) * mesh.areas.sum()
    bulge = np.where(np.isin(mesh.roots.bulge, tips[slight]), -1, mesh.roots.bulge)
    return replace(mesh, roots=replace(mesh.roots, bulge=bulge, moved=float(moved[slight].sum())))


def unstressed(mesh: Mesh, moduli: Floats) -> Bools:
    """The elements between two free faces that all but meet.

    Their shear stress is next to nothing, and its computed value is noise.
    """
    return _in_cusps(mesh) if moduli.min() == moduli.max() else np.zeros(len(mesh), dtype=bool)


def _in_cusps(mesh: Mesh) -> Bools:
    """The elements of long roots that are thinner than any wall that a section keeps."""
    limit = _THIN * np.abs(mesh.points).max()
    thin = 2 * mesh.areas < limit * mesh.edge_lengths[mesh.edges.of_triangle.T].max(axis=0)
    if thin.any():
        corners = mesh.points[mesh.triangles[thin], None]
        a, b, c = np.linalg.solve(mesh.in_root[thin], corners)[..., 0].T
        length = np.abs([b - a, c - b, a - c]).max(axis=0)
        height = ((b - a).conj() * (c - a)).imag / length
        thin[thin] = (height < limit) & (length > _LONG * height)
    return thin

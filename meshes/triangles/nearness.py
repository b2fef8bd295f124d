"""Which points lie near which chords of a boundary, or near each other.

Among few, to try every pair is quicker than to build a tree, and spares the import of Shapely.
"""

from typing import Any

import numpy as np

from rodcheck.meshes.triangles.boundary import Boundary, pairs
from rodcheck.meshes.triangles.mesh import ALL
from rodcheck.support.arrays import Bools, Complexes, Floats, Ints, clip

_FEW_PAIRS = 20_000
_BATCH = 200
_CROWD = 12  # segments of one batch near each point, on average


def feet(boundary: Boundary, segments: Ints | slice, points: Complexes) -> tuple[Floats, Floats]:
    """How far along the segments' chords the points are nearest, and how near."""
    place = (points - boundary.starts[segments]) * (1 / boundary.steps[segments])
    along = clip(place.real, 0, 1)
    return along, np.abs(place - along) * boundary.lengths[segments]


def clear(boundary: Boundary, points: Complexes, room: Floats) -> Bools:
    """The points that have no chord within their `room`."""
    if len(points) * len(boundary.ends) <= _FEW_PAIRS:
        return feet(boundary, ALL, points[:, None])[1].min(axis=1) > room
    crowded = boundary.chords.query(_shapes(points), "dwithin", room)[0]
    return np.bincount(crowded, minlength=len(points)) == 0


def nearest_segments(boundary: Boundary, points: Complexes) -> Ints:
    return boundary.chords.nearest(_shapes(points))


def close_pairs(centres: Complexes, radii: Floats, points: Complexes) -> Ints:
    """Rows of circles and of the points within them."""
    return _tree(points).query(_shapes(centres), "dwithin", radii)


def neighbours(boundary: Boundary, reach: Floats) -> Ints:
    """Rows of segments and of the boundary's points within their `reach`.

    In a fine comb those would grow as the square of the teeth. So where segments have very many,
    only the nearest are kept: the others lie behind those, and ask for nothing more.
    """
    if len(reach) * len(boundary.points) <= _FEW_PAIRS:
        return np.array((feet(boundary, ALL, boundary.points[:, None])[1] <= reach).T.nonzero())
    tree, chords = _tree(boundary.points), boundary.chords.geometries
    found, farthest = [], np.inf
    for first in range(0, len(chords), _BATCH):
        batch = slice(first, first + _BATCH)
        farthest *= 2
        while True:
            near = tree.query(chords[batch], "dwithin", np.minimum(reach[batch], farthest))
            if near.shape[1] <= _CROWD * np.count_nonzero(np.bincount(near[1])):
                break
            farthest = min(farthest, reach[batch].max()) / 4
        found.append(near + np.array([[first], [0]]))
    return np.hstack(found)


def _shapes(points: Complexes) -> Any:
    import shapely

    return shapely.points(pairs(points))


def _tree(points: Complexes) -> Any:
    import shapely

    return shapely.STRtree(_shapes(points))

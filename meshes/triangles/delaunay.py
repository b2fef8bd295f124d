"""The constrained Delaunay triangulation of points and segments, by CDT's exact predicates."""

from contextlib import suppress
from typing import Any

import numpy as np
import pythoncdt as cdt

from rodcheck.meshes.triangles.boundary import pairs
from rodcheck.meshes.triangles.mesh import NEXT
from rodcheck.support.arrays import Complexes, Ints
from rodcheck.support.errors import ComputationError

_SKEW = 1e-4 * np.exp(1j)  # so that no four points of a symmetric figure lie on one circle
_FRAME = 3  # the corners of the triangle that CDT draws around everything come first


class HalfEdges:
    """Half-edge 3·t + k leaves vertex k of triangle t, and has that triangle on its left."""

    def __init__(self, triangles: Ints, segments: Ints) -> None:
        keys = _keys(triangles, triangles.take(NEXT, axis=1)).ravel()
        order = keys.argsort()
        keys, wanted = keys[order], _keys(segments, segments[:, ::-1])
        at = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        # For each segment: the half-edge along it and the one against it, or -1 if it is missing.
        self.beside = np.where(keys[at] == wanted, order[at], -1)
        keys[at] = -1
        # The pairs of opposite half-edges that are not on segments.
        self.crossable = order[(keys[1:] ^ keys[:-1] == 1).nonzero()[0] + [[0], [1]]].T


def _keys(tail: Ints, head: Ints) -> Ints:
    """Those of opposite half-edges differ in the last bit alone."""
    return np.minimum(tail, head) << 32 | np.maximum(tail, head) << 1 | (tail > head)


def delaunay(points: Complexes, segments: Ints) -> Ints:
    """Counter-clockwise triangles that fill a frame, whose corners are numbered after `points`.

    A segment that crosses another, or runs through a point, is missing from the edges.
    """
    scaled = points / np.abs(points).max()
    # Any: its stubs ask for a Buffer, which arrays are declared to be only from Python 3.12.
    found: Any = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.TRY_RESOLVE, 0.0
    )
    try:
        found.insert_vertices(pairs(scaled + _SKEW * scaled.conj()))
    except RuntimeError as error:
        raise ComputationError("the outline cannot be meshed: two of its points are one") from error
    with suppress(RuntimeError):  # a crossing too flat to be placed
        found.insert_edges(segments.astype(np.uintc, order="C"))
    numbers = found.triangles_array()["vertices"].astype(np.intp)
    return (numbers - _FRAME) % found.vertices_count()

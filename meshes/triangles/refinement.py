"""Conforming refinement. Vertices keep their numbers, and each new mesh nests in the old."""

from dataclasses import replace
from functools import cache

import numpy as np

from rodcheck.meshes.triangles.mesh import NEXT, TURNS, Mesh
from rodcheck.support.arrays import Bools, Floats, Ints

GRADING = 0.25  # each layer of elements at a corner is this much smaller than the last
# In a triangle with its centre at node 0, ring n runs from node 2n + 1 to node 2n + 2. For either
# diagonal: the two halves of the outermost layer, and the tip that lies within a ring.
_RING_PIECES = np.array([[[3, 1, 2], [3, 2, 4], [0, 1, 2]], [[1, 2, 4], [3, 1, 4], [0, 1, 2]]])


def refined(mesh: Mesh, marked: Bools | Ints) -> Mesh:
    """Cut the marked triangles in four, and as many neighbours as keeps the angles open."""
    cut = np.zeros(len(mesh.edges.ends), dtype=bool)
    cut[mesh.edges.of_triangle[marked]] = True
    return with_edges_halved(mesh, cut)


def with_edges_halved(mesh: Mesh, chosen: Bools) -> Mesh:
    """Those of `mesh.edges`, and the longest edge of every triangle that is cut."""
    edges, cut = mesh.edges, chosen.copy()
    sides = mesh.edge_lengths[edges.of_triangle]
    longest = edges.of_triangle[np.arange(len(mesh)), sides.argmax(axis=1)]
    while (pending := cut[edges.of_triangle].any(axis=1) & ~cut[longest]).any():
        cut[longest[pending]] = True
    return _split(mesh, np.where(cut, 0.5, 0))


def larger_neighbours(mesh: Mesh, chosen: Bools) -> Bools:
    """The elements that touch a chosen one of their size or less, and often cause its error."""
    smallest = np.full(len(mesh.points), np.inf)
    np.minimum.at(smallest, mesh.triangles[chosen], mesh.areas[chosen, None])
    return smallest[mesh.triangles].min(axis=1) <= mesh.areas


def uniformly_refined(mesh: Mesh) -> Mesh:
    return _split(mesh, np.full(len(mesh.edges.ends), 0.5))


def graded_toward(mesh: Mesh, vertices: Ints, layers: Ints) -> Mesh:
    """Ring each vertex with that many layers of ever smaller elements."""
    if not np.count_nonzero(layers):
        return mesh
    depth = np.zeros(len(mesh.points), dtype=np.intp)
    depth[vertices] = layers
    at_start, at_end = depth[mesh.edges.ends].T > 0
    if np.count_nonzero(at_start & at_end):  # neighbours share the edge between them
        mesh = _split(mesh, np.array([0, GRADING, 1 - GRADING, 0.5])[at_start + 2 * at_end])
        return graded_toward(mesh, vertices, np.maximum(layers - 1, 0))
    return _ringed(mesh, depth)


def _ringed(mesh: Mesh, depth: Ints) -> Mesh:
    """With `depth` layers around each vertex. No triangle has two vertices with layers."""
    shrink, shares = _ring_nodes(int(depth.max()))
    ends = mesh.edges.ends
    rings = depth[ends[:, 0]] + depth[ends[:, 1]]
    spoke, ring = (np.arange(len(shrink) - 1) < rings[:, None]).nonzero()
    start, stop = mesh.points[ends[spoke]].T
    fraction = np.where(depth[ends[spoke, 0]] > 0, shrink[ring + 1], 1 - shrink[ring + 1])
    points = np.concatenate([mesh.points, start + fraction * (stop - start)])

    element, corner = depth[mesh.triangles].nonzero()
    turned = element[:, None], TURNS[corner]
    tips, spokes = mesh.triangles[turned], mesh.edges.of_triangle[turned][:, ::2]
    before = (len(mesh.points) + rings.cumsum() - rings)[spokes]
    inner = (before[:, None] + np.arange(len(shrink) - 1)[:, None]).reshape(len(tips), -1)
    nodes, layers = np.concatenate([tips, inner], axis=1), depth[tips[:, :1]]
    centre, first, second = mesh.points[tips].T
    diagonal = (abs(first - centre) < abs(second - centre)).astype(np.intp)
    tip, piece = (np.arange(2 * len(shrink) - 1) <= 2 * layers).nonzero()
    kind = np.where(piece == 2 * layers[tip, 0], 2, piece & 1)
    local = _RING_PIECES[diagonal[tip], kind]
    local += (piece & ~1)[:, None] * (local > 0)
    kept = np.ones(len(mesh), dtype=bool)
    kept[element] = False
    return replace(
        mesh,
        points=points,
        triangles=np.concatenate([mesh.triangles[kept], nodes[tip[:, None], local]]),
        in_root=np.concatenate([mesh.in_root[kept], shares[local] @ mesh.in_root[turned][tip]]),
        root=np.concatenate([mesh.root[kept], mesh.root[element[tip]]]),
    )


@cache
def _ring_nodes(layers: int) -> tuple[Floats, Floats]:
    """The size of each ring, and the barycentric coordinates of the centre and the rings' ends."""
    shrink = GRADING ** np.arange(layers + 1.0)
    ends = [end for s in shrink for end in ([1 - s, s, 0], [1 - s, 0, s])]
    return shrink, np.array([[1, 0, 0], *ends])


def _split(mesh: Mesh, fractions: Floats) -> Mesh:
    """Put a vertex at each edge's fraction, if that is not 0, and bisect up to each of them."""
    edges, cut = mesh.edges, fractions > 0
    start, stop = mesh.points[edges.ends].T
    points = np.concatenate([mesh.points, (start + fractions * (stop - start))[cut]])
    forward = mesh.triangles < mesh.triangles[:, NEXT]
    fraction = np.where(forward, fractions[edges.of_triangle], 1 - fractions[edges.of_triangle])
    new_vertex = (len(mesh.points) - 1 + np.cumsum(cut))[edges.of_triangle]
    urgency = (mesh.edge_lengths * cut)[edges.of_triangle]  # the longest edge goes first
    triangles, in_root, root = mesh.triangles, mesh.in_root, mesh.root
    finished = []
    while True:
        busy = urgency.any(axis=1)
        finished.append((triangles[~busy], in_root[~busy], root[~busy]))
        if not busy.any():
            break
        turned = np.flatnonzero(busy)[:, None], TURNS[urgency[busy].argmax(axis=1)]
        corners, along = in_root[turned], fraction[turned][:, :1]
        in_root = _halves(corners, corners[:, 0] + along * (corners[:, 1] - corners[:, 0]))
        triangles = _halves(triangles[turned], new_vertex[turned][:, 0])
        root = np.concatenate([root[busy]] * 2)
        fraction, new_vertex, urgency = (
            _inherited(per_edge[turned]) for per_edge in (fraction, new_vertex, urgency)
        )
    triangles, in_root, root = map(np.concatenate, zip(*finished, strict=True))
    return replace(mesh, points=points, triangles=triangles, in_root=in_root, root=root)


def _halves(per_vertex: np.ndarray, new: np.ndarray) -> np.ndarray:
    """Triangles (a, b, c), cut at m on ab, become all (a, m, c) and then all (m, b, c)."""
    halves = np.concatenate([per_vertex, per_vertex])
    halves[: len(new), 1] = halves[len(new) :, 0] = new
    return halves


def _inherited(per_edge: np.ndarray) -> np.ndarray:
    """Of the edges of `_halves`, only ca and bc can still have a cut to come."""
    halves = np.zeros((2, *per_edge.shape), dtype=per_edge.dtype)
    halves[0, :, 2], halves[1, :, 1] = per_edge[:, 2], per_edge[:, 1]
    return halves.reshape(-1, 3)

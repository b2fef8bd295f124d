"""The first mesh of a section: gmsh's constrained Delaunay triangulation, checked and bent."""

from dataclasses import replace

import numpy as np

from rodcheck.meshes.arrays import Complexes, Ints
from rodcheck.meshes.errors import ComputationError
from rodcheck.meshes.gmsh_session import gmsh_model
from rodcheck.meshes.section import Section
from rodcheck.meshes.triangles.boundary import OUTSIDE, Boundary, boundary_of, pairs
from rodcheck.meshes.triangles.mesh import NEXT, Mesh, Roots, components, lattice
from rodcheck.meshes.triangles.sizing import gently_turning, graded, in_the_way, inner_points

MAX_ATTEMPTS = 30
MAX_SEGMENTS = 400_000
FUSSY_ATTEMPTS = 3  # a cusp's element stays pinched however small it is, so stop asking
_PROBES = lattice(6)
_AT_VERTEX = np.isin(_PROBES, (0, 1)).all(axis=1)
_SKEW = 1e-4 * np.exp(1j)
_FRAME = 4 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])  # keeps outlines off the convex hull


def first_mesh(section: Section) -> Mesh:
    """A coarse, valid mesh. Segments that spoil an attempt are halved for the next."""
    boundary = graded(gently_turning(boundary_of(section)))
    for attempt in range(MAX_ATTEMPTS):
        faulty = in_the_way(boundary)
        if not len(faulty):
            mesh, faulty = _triangulated(boundary)
            if mesh is not None:
                faulty = _distorting(mesh, fussy=attempt < FUSSY_ATTEMPTS)
                if not len(faulty):
                    return _unpinched(mesh)
        place = boundary.points[boundary.ends[faulty[0], 0]] + boundary.origin
        if len(boundary.ends) + len(faulty) > MAX_SEGMENTS:
            break
        boundary = boundary.halved(faulty)
    raise ComputationError(
        f"the outline cannot be meshed near ({place.real:.6g}, {place.imag:.6g}); "
        "look there for a sliver, or for curves that graze each other"
    )


def _delaunay(points: Complexes, segments: Ints) -> Ints:
    """Counter-clockwise triangles; the four points after the last are those of the frame."""
    framed = np.concatenate([points / np.abs(points).max(), _FRAME])
    # gmsh breaks ties between points on one circle, and orders its output, differently from run to
    # run. A slight skew leaves no ties, and sorting does the rest.
    framed += _SKEW * framed.conj()
    with gmsh_model() as gmsh:
        found = gmsh.algorithm.triangulate(pairs(framed).ravel(), segments.ravel() + 1)
    triangles = np.sort(np.asarray(found, dtype=np.intp).reshape(-1, 3) - 1)
    triangles = triangles[np.lexsort(triangles.T)]
    a, b, c = framed[triangles].T
    clockwise = ((b - a).conj() * (c - a)).imag < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    return triangles


def _triangulated(boundary: Boundary) -> tuple[Mesh | None, Ints]:
    """The mesh, or else the segments at which gmsh went wrong."""
    points = np.concatenate([boundary.points, inner_points(boundary)])
    triangles = _delaunay(points, boundary.ends)
    # A half-edge is 3·triangle + k. Each segment needs one along it and one against it.
    tail, head = triangles.ravel(), triangles[:, NEXT].ravel()
    find = _HalfEdges(tail, head)
    beside = np.column_stack([find(*boundary.ends.T), find(*boundary.ends.T[::-1])])
    if (beside < 0).any():
        return None, np.flatnonzero((beside < 0).any(axis=1))
    twin = find(head, tail)
    twin[beside] = -1
    crossable = np.flatnonzero(twin >= 0)
    patch = components(len(triangles), np.column_stack([crossable, twin[crossable]]) // 3)
    sides = boundary.sides[boundary.curve]
    region_of_patch = np.full(patch.max() + 1, OUTSIDE)
    region_of_patch[patch[beside // 3]] = sides
    region = region_of_patch[patch]
    faulty = (region[beside // 3] != sides).any(axis=1)
    if not faulty.any():
        faulty = np.isin(boundary.ends, _flat(points, triangles[region != OUTSIDE])).any(axis=1)
    if faulty.any():
        return None, np.flatnonzero(faulty)
    return _bent(boundary, points, triangles, region, beside), np.empty(0, dtype=np.intp)


def _flat(points: Complexes, triangles: Ints) -> Ints:
    """In forcing a segment in, gmsh may leave a triangle on three points of a straight line."""
    a, b, c = points[triangles].T
    return triangles[((c - a) / (b - a)).imag < 1e-11]


class _HalfEdges:
    """Looks up the half-edges from `tail` to `head`; -1 for none."""

    def __init__(self, tail: Ints, head: Ints) -> None:
        keys = tail << 32 | head
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def __call__(self, tail: Ints, head: Ints) -> Ints:
        keys = tail << 32 | head
        at = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        return np.where(self._keys[at] == keys, self._order[at], -1)


def _bent(
    boundary: Boundary, points: Complexes, triangles: Ints, region: Ints, beside: Ints
) -> Mesh:
    bulge, sense = np.full(triangles.size, -1), np.ones(triangles.size)
    bulge[beside[boundary.curved]] = boundary.curved[:, None]
    sense[beside[:, 1]] = -1
    inside = region != OUTSIDE
    used, renumbered = np.unique(triangles[inside].ravel(), return_inverse=True)
    count = int(inside.sum())
    per_edge = bulge.reshape(-1, 3)[inside], sense.reshape(-1, 3)[inside]
    return Mesh(
        origin=boundary.origin,
        points=points[used],
        triangles=renumbered.reshape(-1, 3),
        root=np.arange(count),
        in_root=np.tile(np.eye(3), (count, 1, 1)),
        roots=Roots(region[inside], *per_edge, *boundary.bulges()),
    )


def _distorting(mesh: Mesh, *, fussy: bool) -> Ints:
    """The curved segments that squeeze or fold their triangle."""
    if not len(mesh.curved):
        return mesh.curved
    a, b, c = mesh.points[mesh.triangles[mesh.curved]].T
    straight = ((b - a).conj() * (c - a)).imag
    least = 0.2 if fussy else np.where(_AT_VERTEX, -1e-3, 0.02)
    squeezed = (mesh.map(_PROBES, mesh.curved).determinant <= least * straight[:, None]).any(axis=1)
    segments = mesh.roots.bulge[mesh.curved[squeezed]]
    return np.unique(segments[segments >= 0])


def _unpinched(mesh: Mesh) -> Mesh:
    """Give each wedge that meets others at a bare point its own vertex: a point bears no shear."""
    edges = mesh.edges
    if np.bincount(edges.ends[edges.free].ravel()).max() <= 2:
        return mesh
    order = np.argsort(edges.of_triangle.ravel(), kind="stable")
    shared = np.flatnonzero(np.diff(edges.of_triangle.ravel()[order]) == 0)
    one, other = order[shared], order[shared + 1]
    ahead = (3 * np.arange(len(mesh))[:, None] + NEXT).ravel()
    links = np.column_stack([np.r_[one, other], np.r_[ahead[other], ahead[one]]])
    vertex = components(mesh.triangles.size, links)
    points = np.empty(vertex.max() + 1, dtype=complex)
    points[vertex] = mesh.points[mesh.triangles.ravel()]
    return replace(mesh, points=points, triangles=vertex.reshape(-1, 3))

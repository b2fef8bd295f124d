"""The first mesh of a section: a constrained Delaunay triangulation, checked and bent."""

from dataclasses import replace

import numpy as np

from rodcheck.meshes.geometry.disjoint import components, distinct
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.boundary import OUTSIDE, Boundary, boundary_of
from rodcheck.meshes.triangles.cusps import cusp_sides, with_even_cusps, with_straight_tips
from rodcheck.meshes.triangles.delaunay import HalfEdges, delaunay
from rodcheck.meshes.triangles.mesh import NEXT, Mesh, Roots, lattice
from rodcheck.meshes.triangles.nearness import nearest_segments
from rodcheck.meshes.triangles.sizing import gently_turning, graded, in_the_way, inner_points
from rodcheck.support.arrays import Bools, Complexes, Ints
from rodcheck.support.errors import ComputationError

MAX_ATTEMPTS = 90
MAX_ADDED_SEGMENTS = 30_000
FUSSY_ATTEMPTS = 3  # a cusp's element stays pinched however small it is, so stop asking
_SHORTEST = 1e-13  # of the size: closer points have too few digits to be told apart
_FAR = 4  # times a segment's length
_WHOLE_ROOT = np.eye(3)[None]
_PROBES = lattice(6)
_AT_VERTEX = np.isin(_PROBES, (0, 1)).all(axis=1)


def first_mesh(section: Section, *, merged: bool = False) -> Mesh:
    """A coarse, valid mesh. Segments that spoil an attempt are halved for the next.

    If `merged`, it ignores the bonds between regions, and all of it counts as the first region.
    """
    boundary = graded(gently_turning(boundary_of(section, merged=merged)))
    most_segments = len(boundary.ends) + MAX_ADDED_SEGMENTS
    for attempt in range(MAX_ATTEMPTS):
        faulty = in_the_way(boundary)
        if not len(faulty):
            mesh, faulty = _triangulated(boundary)
            if mesh is not None:
                faulty = _distorting(mesh, boundary, fussy=attempt < FUSSY_ATTEMPTS)
                if len(faulty) and attempt >= FUSSY_ATTEMPTS:
                    mesh = with_straight_tips(mesh, boundary, faulty)
                    faulty = _distorting(mesh, boundary, fussy=False)
                if not len(faulty):
                    return _unpinched(mesh)
        too_fine = boundary.lengths.min() < _SHORTEST * np.abs(boundary.points).max()
        culprit = boundary.lengths.argmin() if too_fine else faulty[0]
        place = boundary.points[boundary.ends[culprit, 0]] + boundary.origin
        if too_fine or len(boundary.ends) + len(faulty) > most_segments:
            break
        boundary = boundary.halved(faulty)
        if attempt >= FUSSY_ATTEMPTS - 1:
            # What has been halved so often is a neck, toward which its other side must be graded
            # too; or a cusp, where that would never end.
            boundary = with_even_cusps(boundary) if len(cusp_sides(boundary)) else graded(boundary)
    raise ComputationError(
        f"the outline cannot be meshed near ({place.real:.6g}, {place.imag:.6g}); "
        "look there for a sliver, a needle, or curves that graze each other"
    )


def _triangulated(boundary: Boundary) -> tuple[Mesh | None, Ints]:
    """The mesh, or else the segments near which the triangulation went wrong."""
    points = np.concatenate([boundary.points, inner_points(boundary)])
    triangles = delaunay(points, boundary.ends)
    edges = HalfEdges(triangles, boundary.ends)
    beside = edges.beside
    if (beside < 0).any():
        return None, np.flatnonzero((beside < 0).any(axis=1))
    patch = components(len(triangles), edges.crossable // 3)
    sides = boundary.sides[boundary.curve]
    region_of_patch = np.full(patch.max() + 1, OUTSIDE)
    region_of_patch[patch[beside // 3]] = sides
    region = region_of_patch[patch]
    faulty = distinct((region[beside // 3] != sides).nonzero()[0])
    if not len(faulty):
        unpaired = np.ones(triangles.size, dtype=bool)
        unpaired[edges.crossable] = unpaired[beside] = False
        inside = region != OUTSIDE
        faulty = _near_flaws(boundary, points[triangles[inside]], unpaired.reshape(-1, 3)[inside])
    if len(faulty):
        return None, faulty
    bonded = patch[beside[np.minimum(*sides.T) != OUTSIDE] // 3]
    part = components(len(region_of_patch), bonded)[patch]
    return _bent(boundary, points, triangles, np.array([region, part]), beside), faulty


def _near_flaws(boundary: Boundary, corners: Complexes, unpaired: Bools) -> Ints:
    """The segments nearest to triangles that are flat or lack a neighbour.

    Without such flaws the triangles tile the section exactly, which the bounds on GJ rely on.
    """
    a, b, c = corners.T
    flawed = (((c - a) / (b - a)).imag < 1e-13) | unpaired.any(axis=1)
    if not flawed.any():
        return np.flatnonzero(flawed)
    return np.unique(nearest_segments(boundary, corners[flawed].mean(axis=1)))


def _bent(
    boundary: Boundary, points: Complexes, triangles: Ints, labels: Ints, beside: Ints
) -> Mesh:
    """`labels` holds the region and the part of each triangle, those outside included."""
    bulge, sense = np.full(triangles.size, -1), np.ones(triangles.size)
    bulge[beside[boundary.curved]] = boundary.curved[:, None]
    sense[beside[:, 1]] = -1
    inside = (labels[0] != OUTSIDE).nonzero()[0]
    triangles, (region, part) = triangles[inside], labels[:, inside]
    used = np.bincount(triangles.ravel(), minlength=len(points)) > 0
    part = ((np.bincount(part) > 0).cumsum() - 1)[part]
    per_edge = bulge.reshape(-1, 3)[inside], sense.reshape(-1, 3)[inside]
    return Mesh(
        origin=boundary.origin,
        points=points[used],
        triangles=(used.cumsum() - 1)[triangles],
        root=np.arange(len(inside)),
        in_root=_WHOLE_ROOT.repeat(len(inside), axis=0),
        roots=Roots(region, part, *per_edge, *boundary.bulges(), boundary.blur),
    )


def _distorting(mesh: Mesh, boundary: Boundary, *, fussy: bool) -> Ints:
    """The segments to blame for triangles that a curved edge squeezes or folds."""
    if not len(mesh.curved):
        return mesh.curved
    least = (
        (0.2 if fussy else np.where(_AT_VERTEX, -1e-3, 0.02)) * 2 * mesh.areas[mesh.curved, None]
    )
    squeezed = mesh.curved[(mesh.map(_PROBES, mesh.curved).determinant <= least).any(axis=1)]
    if not len(squeezed):
        return squeezed
    row, edge = np.nonzero(mesh.roots.bulge[squeezed] >= 0)
    segments, apex = mesh.roots.bulge[squeezed[row], edge], mesh.triangles[squeezed[row], edge - 1]
    # An apex far along the tangent stays there however short the edge is. It needs neighbours.
    longest = np.full(len(mesh.points), -1)
    by_length = np.argsort(boundary.lengths)
    longest[boundary.ends[by_length]] = by_length[:, None]
    other = longest[apex]
    distance = np.abs(mesh.points[apex] - boundary.points[boundary.ends[segments, 0]])
    far = (distance > _FAR * boundary.lengths[segments]) & (boundary.lengths[other] > distance)
    return np.unique(np.where(far & (other >= 0), other, segments))


def _unpinched(mesh: Mesh) -> Mesh:
    """Give each wedge that meets others at a bare point its own vertex: a point bears no shear."""
    edges = mesh.edges
    if np.bincount(mesh.surface[0]).max() == 1:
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

"""The first, coarse mesh of the sheet around a washer of any shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from math import ceil, hypot, pi, sqrt

import numpy as np
import shapely
from scipy.spatial import KDTree

from rodcheck.meshes.geometry.curves import Curve
from rodcheck.meshes.geometry.flatten import extent
from rodcheck.meshes.geometry.symmetry import find_mirrors, rotation
from rodcheck.meshes.triangles.gmsh_session import gmsh_model
from rodcheck.meshes.triangles.sheets.enclosure import Enclosure, enclose
from rodcheck.meshes.triangles.sheets.mesh import SheetMesh, counter_clockwise
from rodcheck.support.arrays import Floats, Ints
from rodcheck.support.errors import ComputationError, InputError

RIM = 2.0  # the mesh's outer radius over the washer's
MOST_VERTICES = 3000
SMALLEST_PART = 1e-3  # of the whole, for the largest part: smaller ones would feel `_SNAP`
_RIM_SIDES = 12
_SNAP = 1e-9  # points closer than this, in washer radii, are one
_SIZE = 0.3  # of the largest triangles near the washer
_GROWTH = 1.0  # of size with distance
_OPTIONS = {
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.LcIntegrationPrecision": 1e-2,
}


@dataclass(frozen=True)
class Frame:
    """Where the mesh's unit circle lies in the drawing."""

    origin: Floats
    angle: float
    radius: float

    def to_drawing(self, points: Floats) -> Floats:
        return self.origin + self.radius * points @ rotation(self.angle).T


def mesh_sheet(
    outlines: Sequence[Sequence[Curve]], slack: float, rim: float = RIM
) -> tuple[SheetMesh, Frame]:
    """Mesh around the area within `outlines`, which is known to `slack` times its radius."""
    curves = [curve for outline in outlines for curve in outline]
    size = extent(curves)
    if max(map(extent, outlines)) < SMALLEST_PART * size:
        raise InputError(
            f"every part is under {SMALLEST_PART:g} of the whole drawing's size; "
            "remove stray parts or check the coordinates"
        )
    found = find_mirrors(curves, _SNAP * size / 4)
    mirrors, turn = found.count, rotation(-found.angle) / size
    placed = [
        [Curve((curve.points - found.point) @ turn.T, curve.weights) for curve in outline]
        for outline in outlines
    ]
    enclosure, middle, radius = _in_unit_circle(enclose(placed, slack), mirrors)
    origin = Frame(found.point, found.angle, size).to_drawing(middle)
    return _mesh(enclosure, mirrors, rim), Frame(origin, found.angle, size * radius)


def _in_unit_circle(enclosure: Enclosure, mirrors: int) -> tuple[Enclosure, Floats, float]:
    """Centre the washer, as far as its mirrors let it move, and scale it."""
    movable = np.array([mirrors <= 1, mirrors == 0])
    middle = np.reshape(enclosure.outer.bounds, (2, 2)).mean(axis=0) * movable
    radius = float(np.hypot(*(shapely.get_coordinates(enclosure.outer) - middle).T).max())
    both = shapely.transform([enclosure.inner, enclosure.outer], lambda xy: (xy - middle) / radius)
    return Enclosure(*both), middle, radius


def _mesh(enclosure: Enclosure, mirrors: int, rim: float) -> SheetMesh:
    sector = _sector(mirrors, rim)
    faces = _faces(sector, enclosure)
    vertices = len(np.unique(shapely.get_coordinates(faces), axis=0))
    if vertices > MOST_VERTICES:
        raise InputError(
            f"the outline needs {vertices} vertices at this tolerance and the limit is "
            f"{MOST_VERTICES}; loosen the tolerance or leave out fine detail"
        )
    points, triangles = _triangulate(faces)
    shapely.prepare(enclosure.outer)
    mesh = SheetMesh(points, counter_clockwise(points, triangles), mirrors, enclosure.outer)
    missing = abs(mesh.areas.sum() - sector.difference(enclosure.inner).area)
    if missing > 100 * _SNAP or mesh.areas.min() <= 0:
        raise ComputationError("gmsh could not mesh the sheet; remove slivers from the outline")
    return mesh


def _sector(mirrors: int, rim: float) -> shapely.Polygon:
    copies = max(1, 2 * mirrors)
    angles = np.linspace(0, 2 * pi / copies, ceil(_RIM_SIDES / copies) + 1)
    arc = rim * np.column_stack([np.cos(angles), np.sin(angles)])
    return shapely.Polygon([*arc, (0, 0)] if mirrors > 1 else arc if mirrors else arc[:-1])


def _faces(sector: shapely.Polygon, enclosure: Enclosure) -> list[shapely.Polygon]:
    """The pieces into which both polygons cut the sector, less those that are surely washer."""
    lines = shapely.boundary([sector, enclosure.inner, enclosure.outer])
    noded = shapely.union_all(lines, grid_size=_SNAP / 10)
    # A vertex that lies on a mirror only to round-off would leave a tiny edge beside it.
    xy = shapely.get_coordinates(noded)
    merged = xy[[min(near) for near in KDTree(xy).query_ball_point(xy, 2 * _SNAP)]]
    noded = shapely.union_all([shapely.set_coordinates(noded, merged)], grid_size=_SNAP / 10)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    inside = shapely.point_on_surface(faces)
    return list(faces[sector.contains(inside) & ~enclosure.inner.contains(inside)])


def _size_field(faces: Sequence[shapely.Polygon]) -> Callable[[float, float], float]:
    """Sizes that grow away from finely divided boundaries, as the stress around a bolt needs."""
    rings = [shapely.get_coordinates(ring)[1:] for ring in shapely.get_rings(faces)]
    sides = [np.hypot(*(ring - np.roll(ring, 1, axis=0)).T) for ring in rings]
    longer = np.concatenate([np.maximum(side, np.roll(side, -1)) for side in sides])
    # Lifted by their own size, the vertices give the whole field as one nearest distance.
    (xs, ys), lifts = np.concatenate(rings).T, (3 * longer / _GROWTH) ** 2

    def size_at(x: float, y: float) -> float:
        nearest = sqrt(((xs - x) ** 2 + (ys - y) ** 2 + lifts).min())
        return min(_SIZE * max(1, hypot(x, y)) ** 1.5, _GROWTH * nearest)

    return size_at


def _triangulate(faces: Sequence[shapely.Polygon]) -> tuple[Floats, Ints]:
    with gmsh_model(_OPTIONS) as gmsh:
        geo = gmsh.model.geo

        @cache
        def point(x: float, y: float) -> int:
            return geo.addPoint(x, y, 0)

        @cache
        def line(start: int, end: int) -> int:
            return geo.addLine(start, end) if start < end else -line(end, start)

        def loop(ring: shapely.LinearRing) -> int:
            tags = [point(*xy) for xy in ring.coords]
            return geo.addCurveLoop([line(a, b) for a, b in pairwise(tags) if a != b])

        for face in faces:
            geo.addPlaneSurface([loop(ring) for ring in shapely.get_rings(face)])
        geo.synchronize()
        size_at = _size_field(faces)
        gmsh.model.mesh.setSizeCallback(lambda _dim, _tag, x, y, _z, _size: size_at(x, y))
        try:
            gmsh.model.mesh.generate(2)
        finally:
            gmsh.model.mesh.removeSizeCallback()
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        corners = gmsh.model.mesh.getElementsByType(2)[1]
    order = np.argsort(tags)
    triangles = np.searchsorted(tags[order], corners).reshape(-1, 3)
    return coordinates.reshape(-1, 3)[order, :2], triangles

"""The vertices at which shear stress is unbounded: re-entrant corners and corners of interfaces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rodcheck.meshes.geometry.disjoint import firsts
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Complexes, Floats, Ints

# A kink under 0.2° is a rounded tangent in a drawing. It would add 1% at 1e-4 of the size.
SMOOTH = 0.999
_NEAR_VERTICES = np.array([[1e-7, 1e-7], [1 - 2e-7, 1e-7], [1e-7, 1 - 2e-7]])
# From each vertex to the next, and to the one before, by ξ and by η.
_AWAY = np.array([[[1, -1, 0], [0, 1, -1]], [[0, -1, 1], [1, 0, -1]]], dtype=complex)
_TRIALS = np.geomspace(1e-5, SMOOTH, 1200)


@dataclass(frozen=True, eq=False)
class Corners:
    """Near each vertex, stress grows as distance ** (exponent - 1). Sharpest first."""

    vertices: Ints  # valid in every refinement of the mesh
    exponents: Floats
    places: Complexes  # in drawing coordinates


def singular_corners(mesh: Mesh, moduli: Floats) -> Corners:
    """`mesh` is a first mesh, and `moduli` holds each region's shear modulus."""
    leaving, angle = _wedges(mesh)
    exponent, surface = np.full(len(mesh.points), np.inf), mesh.surface[0]
    around = np.bincount(mesh.triangles.ravel(), angle)
    exponent[surface] = np.pi / np.maximum(around[surface], 1e-9)
    if moduli.min() < moduli.max():
        for vertex, least in _junctions(mesh, moduli[mesh.region].repeat(3), leaving, angle):
            exponent[vertex] = least
    found = (exponent < SMOOTH).nonzero()[0]
    found = found[exponent[found].argsort(kind="stable")]
    return Corners(found, exponent[found], mesh.points[found] + mesh.origin)


def _wedges(mesh: Mesh) -> tuple[Complexes, Floats]:
    """At each corner of each triangle: the tangent of the edge that leaves it, and the angle."""
    at = mesh.map(_NEAR_VERTICES)
    leaving, back = (at.z_xi * steps[0] + at.z_eta * steps[1] for steps in _AWAY)
    return leaving.ravel(), np.abs(np.angle(back * leaving.conj())).ravel()


def _junctions(
    mesh: Mesh, modulus: Floats, leaving: Complexes, angle: Floats
) -> Iterator[tuple[int, float]]:
    """Each vertex between materials, and its exponent. The arrays hold one value for each wedge."""
    vertex, edge = mesh.triangles.ravel(), mesh.edges.of_triangle.ravel()
    opens_fan = mesh.edges.free[edge]
    on_bond = (np.bincount(edge, modulus)[edge] != 2 * modulus) & ~opens_fan
    some_modulus = np.empty(len(mesh.points))
    some_modulus[vertex] = modulus
    bonds, free, own = (
        np.bincount(vertex, values)
        for values in (on_bond, opens_fan, angle * (modulus == some_modulus[vertex]))
    )
    unbroken = (bonds == 2) & (free == 0) & (np.abs(own / np.pi - 1) < 1 - SMOOTH)
    order = vertex.argsort()
    starts = vertex[order].searchsorted(np.arange(len(mesh.points) + 1))
    for junction in ((bonds > 0) & ~unbroken).nonzero()[0].tolist():
        fan = order[starts[junction] : starts[junction + 1]]
        first = fan[opens_fan[fan].argmax()]
        bearing = np.angle(leaving[fan] * np.exp(0.5j * angle[fan]) / leaving[first])
        fan = fan[np.where(fan == first, -1, bearing % (2 * np.pi)).argsort()]
        new = firsts(modulus[fan]).nonzero()[0]
        wedges = np.add.reduceat(angle[fan], new), modulus[fan[new]]
        yield junction, _junction_exponent(*wedges, opens_fan[first])


def _junction_exponent(angles: Floats, moduli: Floats, on_surface: bool) -> float:
    """The least λ for which a warping r^λ·f(θ) exists around wedges of different materials.

    Across a wedge, (f, G·f'/λ) turns by a known matrix. The flux must vanish on both free faces,
    or else the state must come back to itself after a full turn.
    """
    value, flux = np.eye(2)[..., None]  # each from two states at the start
    for angle, modulus in zip(angles, moduli / moduli.max(), strict=True):
        cos, sin = np.cos(_TRIALS * angle), np.sin(_TRIALS * angle)
        value, flux = cos * value + sin / modulus * flux, cos * flux - modulus * sin * value
    passed = (flux[0] if on_surface else value[0] + flux[1] - 2) > 0
    return float(_TRIALS[passed.argmax()]) if passed.any() else np.inf

"""Which degree to solve with. A poor guess costs a pass, and never accuracy."""

import numpy as np

from rodcheck.fem.sections.elements.space import DEGREE, Space
from rodcheck.fem.sections.torsion.bounds import Torsion
from rodcheck.meshes.triangles.mesh import NEXT, Mesh
from rodcheck.meshes.triangles.refinement import refined

HIGH_DEGREE, _LOWEST = 6, 2
_TOO_MANY_TO_RAISE = 20_000  # elements
_FEW_ELEMENTS, _FEW_CURVES = 400, 50
_SOME_ELEMENTS = 45, 70  # without layers at corners, and with them
_DENSE, _VERY_DENSE = 16, 400  # elements to each quarter turn of the outline
_USUAL, _TIGHT = 1e-4, 1e-5  # tolerances
_FAR = 30  # times the tolerance


def first_degree(first: Mesh, graded: Mesh, curves: int, tol: float) -> tuple[Mesh, int]:
    """`graded` is the first mesh with layers at its corners; it comes back ready for the degree.

    Most of a small solve is overhead, so there a high degree that needs one pass beats a low one
    that needs two. A dense outline has tiny elements anyway, on which a high degree is wasted.
    """
    if curves <= _FEW_CURVES and len(graded) <= _FEW_ELEMENTS:
        # Rolled sections meet the usual tolerance with one degree less; plain or sharp ones do not.
        enough = _SOME_ELEMENTS[len(graded) > len(first)]
        return graded, HIGH_DEGREE - (len(graded) > enough and tol >= _USUAL)
    density = len(first) / _quarter_turns(first)
    if tol <= _TIGHT or density < _DENSE:
        return graded, DEGREE
    return _evened(graded, min(len(first) / 16, 800)), _LOWEST if density >= _VERY_DENSE else 3


def better_degree(solution: Torsion, tol: float, max_unknowns: int) -> int:
    """A higher one if a low degree has missed by far, as it does in a very thin curved wall."""
    degree = solution.space.degree
    missed = degree < DEGREE and solution.bounds.relative_error > _FAR * tol
    return (
        degree + 2
        if missed and Space(solution.mesh, degree + 2).unknowns <= max_unknowns
        else degree
    )


def stress_degree(mesh: Mesh, degree: int) -> int:
    """For peak stresses, on a mesh that had `degree` for J. A very dense outline needs little."""
    if degree >= HIGH_DEGREE:
        return degree
    density = len(mesh) / _quarter_turns(mesh)
    if density >= _VERY_DENSE or len(mesh) > _TOO_MANY_TO_RAISE:
        return degree if density >= 5 * _VERY_DENSE else max(degree, 3)
    return HIGH_DEGREE


def _quarter_turns(mesh: Mesh) -> float:
    """How much the outlines and bonds turn in all: a measure of their features."""
    corners = mesh.points[mesh.triangles]
    sides = corners[:, NEXT] - corners
    angles = np.angle(-sides[:, [2, 0, 1]] / sides)
    some_region = np.empty(len(mesh.points), dtype=np.intp)
    some_region[mesh.triangles] = mesh.region[:, None]
    own = some_region[mesh.triangles] == mesh.region[:, None]
    around = np.bincount(mesh.triangles[own], angles[own])
    return float(np.abs(around[around < 2 * np.pi - 1e-6] - np.pi).sum() / (np.pi / 2))


def _evened(mesh: Mesh, parts: float) -> Mesh:
    """With no element above one of so many `parts` of the area. A low degree needs that inside."""
    while (large := mesh.areas > mesh.areas.sum() / parts).any():
        mesh = refined(mesh, large)
    return mesh

"""Refine a section's mesh until the bounds on its torsional rigidity are close enough."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rodcheck.fem.sections.elements.space import Space
from rodcheck.fem.sections.torsion.bounds import Bounds, Torsion, solve_on
from rodcheck.fem.sections.torsion.first_degree import better_degree, first_degree
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.corners import Corners, singular_corners
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.meshes.triangles.refinement import GRADING, graded_toward, refined
from rodcheck.support.arrays import Bools, Floats, Ints
from rodcheck.support.small_arrays import small_arrays

MAX_UNKNOWNS = 1_500_000
MAX_PASSES = 40
SMALLEST = 1e-11  # edge, against the section's size: below it coordinates have too few digits


@dataclass(frozen=True)
class Pass:
    elements: int
    unknowns: int
    bounds: Bounds


@dataclass(frozen=True, eq=False)
class AdaptedTorsion:
    solution: Torsion
    corners: Corners
    passes: tuple[Pass, ...]
    shortfall: str | None  # why the tolerance was missed


def shear_moduli(section: Section) -> Floats:
    """Each region's G; 1 without materials, so that GJ is J."""
    return np.array([r.material.shear_modulus if r.material else 1.0 for r in section.regions])


@small_arrays()
def solve_torsion(
    section: Section,
    tol: float = 1e-4,
    *,
    moduli: Floats | None = None,
    max_unknowns: int = MAX_UNKNOWNS,
    merged: bool = False,
) -> AdaptedTorsion:
    """Bounds on GJ with a relative half-width of at most `tol`.

    If `merged`, the mesh ignores the bonds between regions and gives all the first one's modulus.
    """
    moduli = shear_moduli(section) if moduli is None else moduli
    mesh = first_mesh(section, merged=merged)
    corners = singular_corners(mesh, moduli)
    graded = graded_toward(mesh, corners.vertices, _foreseen_layers(mesh, corners, tol))
    curves = len(section.boundary) if merged else sum(len(r.curves) for r in section.regions)
    graded, degree = first_degree(mesh, graded, curves, tol)
    mesh = graded if Space(graded, degree).unknowns <= max_unknowns else mesh
    passes: list[Pass] = []
    while True:
        solution = solve_on(mesh, moduli, degree)
        passes.append(Pass(len(mesh), solution.space.unknowns, solution.bounds))
        if solution.bounds.relative_error <= tol:
            return AdaptedTorsion(solution, corners, tuple(passes), None)
        if (higher := better_degree(solution, tol, max_unknowns)) > degree:
            degree = higher
            continue
        allowed = 2 * solution.bounds.value * max(tol - solution.round_off, solution.round_off)
        mesh = improved(mesh, solution.errors, allowed, corners)
        if limit := _limit_met(solution, mesh, passes, max_unknowns):
            reached = f"±{solution.bounds.relative_error:.1e}, not the ±{tol:g} asked for"
            return AdaptedTorsion(
                solution, corners, tuple(passes), f"{limit} stopped refinement at {reached}"
            )


def _limit_met(solution: Torsion, finer: Mesh, passes: list[Pass], max_unknowns: int) -> str | None:
    if Space(finer, solution.space.degree).unknowns > max_unknowns:
        return f"the size cap of {max_unknowns:,} unknowns"
    widths = [step.bounds.upper - step.bounds.lower for step in passes]
    stuck = stalled([step.elements for step in passes], widths) or len(finer) == len(solution.mesh)
    if stuck or solution.bounds.relative_error <= 2 * solution.round_off:
        return "round-off"
    return f"the cap of {MAX_PASSES} passes" if len(passes) >= MAX_PASSES else None


def stalled(elements: Sequence[int], errors: Sequence[float]) -> bool:
    """Whether the last pass's error is round-off, which refinement does not lessen.

    Noise may drift down by chance. But five times the elements divide a true error by hundreds, so
    one that they do not even halve is noise too.
    """
    no_gain = len(errors) > 4 and errors[-1] > 0.99 * errors[-4]
    coarse = [e for n, e in zip(elements, errors, strict=True) if 5 * n <= elements[-1]]
    return no_gain or (len(errors) > 2 and bool(coarse) and errors[-1] > coarse[-1] / 2)


def improved(mesh: Mesh, errors: Floats, allowed: float, corners: Corners) -> Mesh:
    """A finer mesh, on which the elements' squared `errors` should sum to less than `allowed`."""
    marked = _bulk(errors, allowed) & refinable(mesh)
    corner_of_vertex = np.full(len(mesh.points), -1)
    corner_of_vertex[corners.vertices] = np.arange(len(corners.vertices))
    corner = corner_of_vertex[mesh.triangles].max(axis=1)
    touching = marked & (corner >= 0)
    at_corner = np.bincount(corner[touching], errors[touching], minlength=len(corners.vertices))
    # Halving an element gains a factor 256 where the field is smooth, but about 2 at a corner.
    share = max(allowed, errors.sum() / 300) / 4 / max(int(np.count_nonzero(at_corner)), 1)
    finer = refined(mesh, marked)
    layers = layers_for(finer, corners, at_corner / 4**corners.exponents / share)
    return graded_toward(finer, corners.vertices, layers)


def refinable(mesh: Mesh) -> Bools:
    sides = mesh.edge_lengths[mesh.edges.of_triangle]
    return sides.min(axis=1) > SMALLEST * np.abs(mesh.points).max()


def _bulk(errors: Floats, allowed: float) -> Bools:
    """All elements but the best, which together may keep half of what is allowed."""
    order = np.argsort(errors)
    marked = np.empty(len(errors), dtype=bool)
    marked[order] = np.cumsum(errors[order]) > max(allowed / 2, errors.sum() / 100)
    return marked


def _foreseen_layers(mesh: Mesh, corners: Corners, tol: float) -> Ints:
    """Grade before the first solve. A poor guess costs a pass, and never accuracy."""
    if not len(corners.vertices):
        return corners.vertices
    areas = mesh.areas
    around = np.bincount(mesh.triangles.ravel(), areas.repeat(3))[corners.vertices]
    expected = 0.05 * (1 - corners.exponents) ** 2 * around / areas.sum()
    strong = max(np.count_nonzero(expected > tol / 100), 1)
    return layers_for(mesh, corners, expected * strong / tol)


def layers_for(mesh: Mesh, corners: Corners, excess: Floats) -> Ints:
    """How many layers divide each corner's error by `excess`; it falls as size ** (2·exponent)."""
    wanted = np.log(np.maximum(excess, 1)) / (-2 * corners.exponents * np.log(GRADING))
    if not wanted.any():
        return np.zeros(len(wanted), dtype=np.intp)
    shortest = np.full(len(mesh.points), np.inf)
    np.minimum.at(shortest, mesh.edges.ends.ravel(), mesh.edge_lengths.repeat(2))
    least = SMALLEST * np.abs(mesh.points).max() / shortest[corners.vertices]
    return np.minimum(np.ceil(wanted), np.log(least) / np.log(GRADING)).clip(0, 10).astype(np.intp)

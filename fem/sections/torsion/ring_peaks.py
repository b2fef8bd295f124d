"""Refine a ring's section until its rigidity and its stress peaks are known well enough.

The two solutions approach the true stress by different routes. The peak is that of their mean, and
its error is how far the mean, with twice their difference nearby added, reaches above it anywhere.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from rodcheck.fem.sections.elements.search import element_peaks, where_sound
from rodcheck.fem.sections.elements.space import Samples, Space
from rodcheck.fem.sections.stresses.convex_corners import convex_turns
from rodcheck.fem.sections.stresses.survey import Peak
from rodcheck.fem.sections.torsion.adaptive import improved
from rodcheck.fem.sections.torsion.ring import Ring, RingTorsion, solve_ring_on
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.corners import Corners, singular_corners
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.mesh import Mesh, lattice
from rodcheck.meshes.triangles.refinement import graded_toward
from rodcheck.support.arrays import Complexes, Floats, Ints

# Of some points and the shear stress there under a unit torque. It must not be negative.
Measure = Callable[[Samples, Complexes], Floats]

MAX_UNKNOWNS, MAX_PASSES = 400_000, 25
HIGH_DEGREE, LOW_DEGREE, FEW_ELEMENTS = 6, 4, 1500
_DIVISIONS = 8
_LATTICE = lattice(_DIVISIONS)
_VERTICES = [0, _DIVISIONS, -1]
_AROUND = np.argsort(np.linalg.norm(_LATTICE[:, None] - _LATTICE, axis=2), kind="stable")[:, :9]
_HIDDEN = 0.05  # the share of a peak that may lie hidden between the lattice points
_RESOLUTION = 2e-7  # what an inexact place within an element may cost
_SAFETY = 2
_BLUNT = np.radians(50)


@dataclass(frozen=True, eq=False)
class AdaptedRing:
    solution: RingTorsion
    corners: Corners
    peaks: list[Peak]  # one for each group of regions
    shortfall: str | None  # why the tolerance was missed


def shear(_solution: RingTorsion) -> Measure:
    return lambda _samples, τ: np.abs(τ)


def solve_ring(
    section: Section,
    ring: Ring,
    tol: float,
    groups: Sequence[Sequence[int]] = (),
    measure_on: Callable[[RingTorsion], Measure] = shear,
    max_unknowns: int = MAX_UNKNOWNS,
) -> AdaptedRing:
    """The rigidity, and the peak of a measure in each group of regions, to a relative `tol`."""
    mesh = first_mesh(section)
    corners = singular_corners(mesh, ring.moduli)
    degree = HIGH_DEGREE if len(mesh) <= FEW_ELEMENTS else LOW_DEGREE
    mesh = graded_toward(mesh, corners.vertices, np.where(corners.exponents < 0.8, 2, 0))
    passes = 0
    while True:
        solution, passes = solve_ring_on(mesh, ring, degree), passes + 1
        survey = _Survey(solution, corners, measure_on(solution))
        peaks = [survey.peak(np.flatnonzero(mesh.within(group))) for group in groups]
        # A corner's error in energy spoils the stress far from it, where the two fields agree.
        bounded = any(peak.value is not None for peak in peaks)
        wanted, width = tol / 10 if bounded else tol, solution.bounds.relative_error
        if width <= wanted and survey.doubts.max() <= tol:
            return AdaptedRing(solution, corners, peaks, None)
        finer = survey.finer(solution.errors / (2 * wanted * solution.bounds.value), tol)
        if limit := _limit_met(mesh, finer, degree, passes, max_unknowns):
            reached = f"±{max(width, survey.doubts.max()):.1e}, not the ±{tol:g} asked for"
            return AdaptedRing(solution, corners, peaks, f"{limit} stopped refinement at {reached}")
        mesh = finer


def _limit_met(mesh: Mesh, finer: Mesh, degree: int, passes: int, max_unknowns: int) -> str | None:
    if Space(finer, degree).unknowns > max_unknowns:
        return f"the size cap of {max_unknowns:,} unknowns"
    if len(finer) == len(mesh):
        return "round-off"
    return f"the cap of {MAX_PASSES} passes" if passes == MAX_PASSES else None


class _Survey:
    """Each peak notes in `doubts` the relative error that elements may add to it."""

    def __init__(self, solution: RingTorsion, corners: Corners, measure: Measure) -> None:
        self.solution, self.corners, self.measure = solution, corners, measure
        self.mesh = solution.space.mesh
        self.turns = convex_turns(self.mesh, solution.ring.moduli)
        self.doubts = np.zeros(len(self.mesh))

    def peak(self, elements: Ints) -> Peak:
        touched = np.isin(self.corners.vertices, self.mesh.triangles[elements])
        if touched.any():
            corner = complex(self.corners.places[touched.argmax()])
            return Peak(None, None, (corner.real, corner.imag))
        sampled, reach = self._sampled(elements)
        high = np.flatnonzero(sampled >= (1 - _HIDDEN) * sampled.max())
        values, places = element_peaks(self.solution.space, self._mean, elements[high])
        reach[high] += values - sampled[high]
        best = values.argmax()
        doubts = reach / values[best] - 1 + _RESOLUTION
        self.doubts[elements] = np.maximum(self.doubts[elements], doubts)
        place = self.mesh.map(places[best, None], elements[high[best], None]).z.item()
        place += self.mesh.origin
        error = doubts.max() * values[best]
        return Peak(float(values[best]), float(error), (place.real, place.imag))

    def finer(self, excess: Floats, tol: float) -> Mesh:
        """`excess` is each element's error in energy, as a share of all that is allowed."""
        marked = self.doubts > tol / 2
        # On a polygon that stands for a curve, the stress dips only very near each tip.
        tips = ((self.turns > 0) & (self.turns < _BLUNT))[self.mesh.triangles] & marked[:, None]
        excess = excess + max(excess.sum() / 30, 1) * (marked & ~tips.any(axis=1))
        mesh = improved(self.mesh, excess, 1.0, self.corners)
        vertices = np.unique(self.mesh.triangles[tips])
        return graded_toward(mesh, vertices, np.full(len(vertices), 2))

    def _mean(self, samples: Samples) -> Floats:
        return self.measure(samples, self.solution.shear_per_torque(samples))

    def _sampled(self, elements: Ints) -> tuple[Floats, Floats]:
        """Each element's highest measure on the lattice, without and with its error."""
        samples = self.solution.space.sample(_LATTICE, elements)
        sound = where_sound(samples, lambda at: np.ones(at.z.shape)) > 0
        with np.errstate(divide="ignore", invalid="ignore"):
            fields = np.where(sound, self.solution.stresses(samples), 0)
        # Two free faces leave the shear no direction to take, and elements never find that zero.
        fields[:, :, _VERTICES] *= self.turns[self.mesh.triangles[elements]] == 0
        fields /= self.solution.bounds.value
        compatible, balanced, mean = (
            np.where(sound, self.measure(samples, τ), 0) for τ in (*fields, fields.mean(axis=0))
        )
        errors = _SAFETY * np.abs(compatible - balanced)[:, _AROUND].max(axis=2)
        return mean.max(axis=1), (mean + errors).max(axis=1)

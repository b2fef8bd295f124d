"""The peak torsional shear stress, refined until both solutions agree on it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rodcheck.fem.adaptive_torsion import MAX_UNKNOWNS, AdaptedTorsion, improved, refinable
from rodcheck.fem.search import element_peaks, where_sound
from rodcheck.fem.space import Samples, Space
from rodcheck.fem.torsion import Torsion, solve_on
from rodcheck.meshes.arrays import Complexes, Floats, Ints
from rodcheck.meshes.triangles.corners import Corners
from rodcheck.meshes.triangles.mesh import lattice
from rodcheck.meshes.triangles.refinement import refined

MAX_PASSES = 12
_PROBES = lattice(4)


@dataclass(frozen=True)
class PeakShear:
    """Per unit torque. At a sharp corner the stress has no peak, and `value` is None."""

    value: float | None
    uncertainty: float | None  # an estimate, not a bound
    place: tuple[float, float]


def shear_per_torque(solution: Torsion, samples: Samples) -> Complexes:
    """The mean of the two fields, whose error in energy is exactly half their difference."""
    compatible, balanced = solution.stresses(samples)
    return (compatible + balanced) / (2 * solution.bounds.value)


def disagreement(solution: Torsion, elements: Ints) -> Floats:
    """The largest difference between the two fields in each element, per unit torque."""
    samples = solution.space.sample(_PROBES, elements)
    differences = where_sound(samples, lambda at: np.abs(np.subtract(*solution.stresses(at))))
    return differences.max(axis=1) / solution.bounds.value


def peak_on(solution: Torsion, regions: Sequence[int]) -> tuple[PeakShear, Ints, Floats]:
    """The peak on this mesh, then the elements that might hold the true one, and their doubts."""
    mesh = solution.mesh
    elements = np.flatnonzero(np.isin(mesh.region, regions))
    peaks, places = element_peaks(
        solution.space, lambda at: np.abs(shear_per_torque(solution, at)), elements
    )
    best, doubts = peaks.argmax(), disagreement(solution, elements)
    place = mesh.map(places[best, None], elements[best, None]).z.item() + mesh.origin
    reach = peaks + doubts - peaks[best]
    uncertainty = reach.max() + peaks[best] * solution.bounds.relative_error
    peak = PeakShear(float(peaks[best]), float(uncertainty), (place.real, place.imag))
    return peak, elements[reach >= 0], doubts[reach >= 0]


def peak_shears(
    start: AdaptedTorsion, groups: Sequence[Sequence[int]], tol: float = 1e-4
) -> tuple[tuple[PeakShear, ...], Torsion]:
    """The peak in each group of region indices, and the solution that gave them.

    A size cap may leave an uncertainty above `tol`; it is then reported as it is.
    """
    solution = start.solution
    sharp = [_unbounded(solution, start.corners, regions) for regions in groups]
    bounded = [regions for regions, corner in zip(groups, sharp, strict=True) if corner is None]
    for remaining in range(MAX_PASSES, -1, -1):
        found = [peak_on(solution, regions) for regions in bounded]
        marked = np.zeros(len(solution.mesh), dtype=bool)
        for peak, rivals, doubts in found:
            marked[rivals[doubts > 0.5 * tol * (peak.value or 0)]] = True
        marked &= refinable(solution.mesh)
        if marked.any():
            marked |= _polluting(solution, marked)
            finer = refined(solution.mesh, marked)
        elif found and solution.bounds.relative_error > tol / 2:
            finer = improved(
                solution.mesh, solution.errors, tol * solution.bounds.value / 2, start.corners
            )
        else:
            break
        if not remaining or Space(finer).unknowns > MAX_UNKNOWNS:
            break
        solution = solve_on(finer, solution.moduli)
    peaks = iter(found)
    return tuple(corner or next(peaks)[0] for corner in sharp), solution


def _polluting(solution: Torsion, marked: np.ndarray) -> np.ndarray:
    """Elements with a large share of the whole error, which spreads to the peak from afar."""
    return (
        solution.errors > max(solution.errors[marked].max(), solution.errors.mean())
    ) & refinable(solution.mesh)


def _unbounded(solution: Torsion, corners: Corners, regions: Sequence[int]) -> PeakShear | None:
    mesh = solution.mesh
    touched = np.isin(corners.vertices, mesh.triangles[np.isin(mesh.region, regions)])
    if not touched.any():
        return None
    place = complex(corners.places[touched.argmax()])
    return PeakShear(None, None, (place.real, place.imag))

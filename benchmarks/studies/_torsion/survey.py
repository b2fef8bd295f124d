"""A section solved on uniformly refined meshes, and quantities measured on that sequence.

The error of a stress at one point changes sign from mesh to mesh, so it shows no steady order and
is not extrapolated. Convergence is judged on the energy of the difference between the two solutions
(warping and stress function), which bounds the error of both. While that at least halves on each
refinement, the last change of a value covers the changes still to come.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rodcheck.benchmarks.claims import Effort
from rodcheck.benchmarks.convergence import MESHES_NEEDED, ORDER_DRIFT, extrapolate
from rodcheck.benchmarks.measurement import Measurement, MeshSequence
from rodcheck.fem.adaptive_torsion import shear_moduli
from rodcheck.fem.search import element_peaks, locate
from rodcheck.fem.space import Samples, dot
from rodcheck.fem.torsion import Bounds, Torsion, solve_on
from rodcheck.fem.torsion_stress import disagreement, shear_per_torque
from rodcheck.meshes.arrays import Complexes, Floats
from rodcheck.meshes.errors import ComputationError
from rodcheck.meshes.section import Section
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.refinement import uniformly_refined

NOISE = 1e-10
_SEARCHED = 32  # elements of each region

Probe = tuple[complex, int]  # a point, and the region on whose side of an interface it is read


@dataclass(frozen=True, eq=False)
class Reading:
    """What one mesh gives for a unit rate of twist about the drawing's origin."""

    elements: int
    rigidity: Bounds
    gap: float  # the relative difference of the two stress fields, in the energy norm
    discord: float  # their largest difference at a point, over the peak in that point's region
    peaks: Floats  # by region, per unit torque
    torques: Floats  # by region
    compatible: Complexes  # by probe: the stress from the warping function
    balanced: Complexes  # by probe: the stress from Prandtl's function
    warping: Floats  # by probe, up to a constant

    @property
    def stresses(self) -> Floats:
        return np.abs(self.compatible + self.balanced) / 2


@dataclass(frozen=True, eq=False)
class Survey:
    readings: tuple[Reading, ...]  # each mesh has elements half the size of the one before
    pictured: Torsion  # the second mesh, whose elements can still be seen

    @property
    def orders(self) -> list[float | None]:
        """The order at which the gap falls on each refinement; None once it is round-off."""
        gaps = [reading.gap for reading in self.readings]
        return [math.log2(a / b) if min(a, b) > NOISE else None for a, b in pairwise(gaps)]

    @property
    def doubt(self) -> str | None:
        if len(self.readings) < MESHES_NEEDED:
            return f"only {len(self.readings)} of the {MESHES_NEEDED} meshes that confirm an order"
        if self.readings[-1].gap <= NOISE:
            return None
        earlier, later = (order or 0.0 for order in self.orders[-2:])
        if min(earlier, later) < 1 or later < (1 - ORDER_DRIFT) * earlier:
            return f"the order is low or falling (observed orders {earlier:.2f} and {later:.2f})"
        return None

    def rigidity(self) -> Measurement:
        bounds = self.readings[-1].rigidity
        sequence = _sequence([reading.rigidity.value for reading in self.readings])
        return replace(
            Measurement.between(bounds.lower, bounds.upper, self.doubt), sequence=sequence
        )


def survey(section: Section, effort: Effort, probes: Sequence[Probe]) -> Survey:
    """Less than full effort takes cubic elements, and a starved model the first mesh alone."""
    mesh, moduli = first_mesh(section), shear_moduli(section)
    readings = []
    for level in range(1 if effort is Effort.STARVED else MESHES_NEEDED):
        mesh = uniformly_refined(mesh) if level else mesh
        solution = solve_on(mesh, moduli, 4 if effort is Effort.FULL else 3)
        readings.append(_read(solution, probes))
        if level < 2:
            pictured = solution
    return Survey(tuple(readings), pictured)


def measure(quantity: Callable[..., float], *surveys: Survey, scale: float = 0.0) -> Measurement:
    """`quantity` of one reading from each survey, on the finest meshes.

    Its uncertainty is the last change, plus the discords as fractions of the value or the `scale`.
    """
    values = [float(quantity(*row)) for row in zip(*(s.readings for s in surveys), strict=True)]
    discord = sum(s.readings[-1].discord for s in surveys) + NOISE
    uncertainty = float(np.ptp(values[-2:])) + discord * max(abs(values[-1]), scale)
    return Measurement(
        values[-1], uncertainty, doubt=first_doubt(*surveys), sequence=_sequence(values, scale)
    )


def first_doubt(*surveys: Survey) -> str | None:
    return next((s.doubt for s in surveys if s.doubt), None)


def _sequence(values: Sequence[float], scale: float = 0.0) -> MeshSequence | None:
    return extrapolate(0.5 ** np.arange(len(values)), values, noise=NOISE, scale=scale).sequence


def _read(solution: Torsion, probes: Sequence[Probe]) -> Reading:
    mesh, quadrature = solution.mesh, solution.space.quadrature
    differences = disagreement(solution, np.arange(len(mesh)))
    one, other = solution.stresses(quadrature)
    peaks = _peaks(solution, np.abs(one + other).max(axis=1))
    moment = dot(1j * (quadrature.z + mesh.origin), (one + other) / 2)
    energy = quadrature.per_element(dot(one - other, one - other)) / solution.moduli[mesh.region]
    samples = _probed(solution, probes)
    compatible, balanced = solution.stresses(samples)
    # The solver twists about the mesh's origin. Moving that axis tilts the warping by a plane.
    warping = samples.value(solution.warping) - dot(np.array(1j * mesh.origin), samples.z)
    return Reading(
        elements=len(mesh),
        rigidity=solution.bounds,
        gap=math.sqrt(energy.sum() / solution.bounds.value),
        discord=float((differences / peaks[mesh.region]).max()),
        peaks=peaks,
        torques=np.bincount(mesh.region, quadrature.per_element(moment)).astype(float),
        compatible=compatible[:, 0],
        balanced=balanced[:, 0],
        warping=warping[:, 0],
    )


def _peaks(solution: Torsion, levels: Floats) -> Floats:
    """Each region's peak per unit torque, searched in its elements of the highest `levels`."""

    def stress(at: Samples) -> Floats:
        return np.abs(shear_per_torque(solution, at))

    ranked = np.argsort(-levels)
    regions = solution.mesh.region[ranked]
    suspects = (ranked[regions == region][:_SEARCHED] for region in range(len(solution.moduli)))
    return np.array([element_peaks(solution.space, stress, own)[0].max() for own in suspects])


def _probed(solution: Torsion, probes: Sequence[Probe]) -> Samples:
    mesh = solution.mesh
    points = np.array([point for point, _ in probes], dtype=complex) - mesh.origin
    found = locate(mesh, points, 1e-10 * np.abs(mesh.points).max())
    elements, references = [], []
    for (point, region), (candidates, places) in zip(probes, found, strict=True):
        inside = np.flatnonzero(mesh.region[candidates] == region)
        if not len(inside):
            raise ComputationError(f"no element holds the point ({point.real:g}, {point.imag:g})")
        elements.append(candidates[inside[0]])
        references.append(places[inside[:1]])
    return solution.space.sample(np.array(references), np.array(elements))

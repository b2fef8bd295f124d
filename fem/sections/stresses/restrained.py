"""The stresses of restrained torsion, from a section's own warping functions.

With ω the warping about Trefftz's centre, a bimoment B gives σ = -B·Eω / E·Cw. Its change along the
rod, the warping torque, is balanced by τ = -B'·G∇u / E·Cw, where ∫G∇u·∇v = ∫Eωv. Saint-Venant's
shear is added at each point.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rodcheck.fem.sections.elements.search import element_peaks, where_sound
from rodcheck.fem.sections.elements.space import Samples, dot
from rodcheck.fem.sections.flexure import Flexure, ShearField
from rodcheck.fem.sections.stresses.field import AxialStrain, Loads, StressField
from rodcheck.fem.sections.stresses.survey import Peak, StressSurvey
from rodcheck.fem.sections.torsion.adaptive import improved
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.meshes.triangles.mesh import lattice
from rodcheck.support.arrays import Complexes, Floats, Ints

_LATTICE = lattice(8)
_NO_STRAIN = AxialStrain(0, 0, 0)
_RESOLUTION = 2e-7  # what an inexact place within an element may cost


@dataclass(frozen=True, eq=False)
class RestrainedField(StressField):
    bimoment: float

    @classmethod
    def of(cls, solution: Flexure, resultants: Sequence[float]) -> "RestrainedField":
        """`resultants` are Saint-Venant's torque, the warping torque and the bimoment."""
        saint_venant, warping_torque, bimoment = resultants
        twist = saint_venant / solution.rigidity
        warping = twist * solution.warping
        if warping_torque:
            warping = (
                warping - warping_torque / solution.warping_rigidity * solution.secondary_warping
            )
        return cls(_NO_STRAIN, ShearField(solution, warping, twist, 0j), bimoment)

    def normal(self, samples: Samples) -> Floats:
        solution = self.shear.solution
        ω = self._about_centre(samples) - self._mean
        return -self.bimoment / solution.warping_rigidity * self._modulus(samples) * ω

    def _modulus(self, samples: Samples) -> Floats:
        model = self.shear.solution.model
        return model.elastic_moduli[model.mesh.region[samples.elements], None]

    def _about_centre(self, samples: Samples) -> Floats:
        solution = self.shear.solution
        shift = solution.trefftz_centre.conjugate() * (samples.z - solution.centroid)
        return samples.value(solution.warping) + shift.imag

    @cached_property
    def _mean(self) -> float:
        points = self.shear.solution.space.quadrature
        total = points.per_element(self._modulus(points) * self._about_centre(points)).sum()
        return float(total / self.shear.solution.moments.area)


class _Survey(StressSurvey):
    def __init__(self, pair: TwoDegrees, resultants: Sequence[float]) -> None:
        super().__init__(pair, Loads(t=1), _NO_STRAIN)
        self.resultants = resultants

    def _loaded(self, solution: Flexure) -> StressField:
        return RestrainedField.of(solution, self.resultants)


def restrained_peak(
    pair: TwoDegrees, resultants: Sequence[float], measure: str, regions: Sequence[int], tol: float
) -> tuple[Peak, TwoDegrees, str | None]:
    """The peak of one of `MEASURES`, the solution refined for it, and why `tol` was missed."""
    pair = pair.for_stresses()
    while True:
        survey = _Survey(pair, resultants)
        peak, finer = survey.peak(measure, regions), survey.finer(tol)
        if not isinstance(finer, TwoDegrees):
            return peak, pair, finer and f"{finer} stopped refinement at ±{survey.doubts.max():.1e}"
        pair = finer


def normal_peak(solution: Flexure, regions: Sequence[int]) -> float:
    """The largest normal stress for a unit bimoment."""
    field = RestrainedField.of(solution, (0, 0, 1))
    elements = _elements(solution, regions)
    return float(element_peaks(solution.space, lambda at: abs(field.normal(at)), elements)[0].max())


def refined_normal_peak(
    pair: TwoDegrees, regions: Sequence[int], tol: float
) -> tuple[float, float, str | None]:
    """The same, its error, and why `tol` was missed."""
    while True:
        elements, peak = _elements(pair.higher, regions), normal_peak(pair.higher, regions)
        lower, higher = (
            np.abs(
                RestrainedField.of(each, (0, 0, 1)).normal(each.space.sample(_LATTICE, elements))
            )
            for each in (pair.lower, pair.higher)
        )
        doubts = pair.point_safety * np.abs(higher - lower).max(axis=1)
        excess = np.zeros(len(pair.mesh))
        excess[elements] = np.maximum(higher.max(axis=1) + doubts - higher.max(), 0) / (tol * peak)
        error = float((excess.max() * tol + _RESOLUTION) * peak)
        if excess.max() <= 1:
            return peak, error, None
        # An error at one point may come from anywhere.
        energy = pair.error(pair.difference(pair.lower.warping, pair.higher.warping)) ** 2
        marked = (excess > 0.5) | (energy > energy.max() / 10)
        finer = pair.on(improved(pair.mesh, 2.0 * marked, 1.0, pair.corners))
        if not isinstance(finer, TwoDegrees):
            return peak, error, f"{finer} stopped refinement at ±{error / peak:.1e}"
        pair = finer


def shear_flexibility(solution: Flexure) -> float:
    """∫|τ|²/G for a unit warping torque. Vlasov's theory takes it as zero."""
    points, shear = solution.space.quadrature, RestrainedField.of(solution, (0, 1, 0)).shear
    return float(points.per_element(dot(shear.stress(points), shear.strain(points))).sum())


@dataclass(frozen=True, eq=False)
class HotSpots:
    """The stresses for unit resultants at the points that some mix of them stresses most."""

    saint_venant: Complexes
    warping: Complexes
    normal: Floats

    @classmethod
    def of(cls, solution: Flexure, regions: Sequence[int]) -> "HotSpots":
        samples = solution.space.sample(_LATTICE, _elements(solution, regions))
        sound = where_sound(samples, lambda at: np.ones(at.z.shape)) > 0
        first, second, third = (RestrainedField.of(solution, unit) for unit in np.eye(3).tolist())
        with np.errstate(divide="ignore", invalid="ignore"):
            units = first.shear.stress(samples), second.shear.stress(samples), third.normal(samples)
        a, b, c = (unit[sound] / np.abs(unit[sound]).max() for unit in units)
        hottest: set[int] = set()
        for mix in np.linspace(0, np.pi, 48, endpoint=False):
            shear = np.abs(np.cos(mix) * a + np.sin(mix) * b) ** 2
            hottest.update((shear + w * c * c).argmax() for w in (0, *np.geomspace(0.03, 30, 12)))
        a, b, c = (unit[sound][sorted(hottest)] for unit in units)
        return cls(a.astype(complex), b.astype(complex), c.real)

    def magnitudes(self, resultants: Floats) -> Floats:
        """The largest |τ| and the largest von Mises stress, for each column of resultants."""
        saint_venant, warping, bimoment = resultants[..., None]
        shear = np.abs(saint_venant * self.saint_venant + warping * self.warping)
        return np.array([shear, np.hypot(np.sqrt(3) * shear, bimoment * self.normal)]).max(axis=2)


def _elements(solution: Flexure, regions: Sequence[int]) -> Ints:
    return np.flatnonzero(solution.model.mesh.within(regions))

"""Stress peaks and stresses at given points on one mesh, with their errors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from itertools import product

import numpy as np

from rodcheck.fem.sections.elements.search import element_peaks, locate, where_sound
from rodcheck.fem.sections.elements.space import Samples, dot, lattice_basis
from rodcheck.fem.sections.flexure import Flexure
from rodcheck.fem.sections.stresses.convex_corners import convex_turns
from rodcheck.fem.sections.stresses.field import MEASURES, AxialStrain, Loads, StressField
from rodcheck.fem.sections.torsion.adaptive import improved
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.meshes.triangles.cusps import unstressed
from rodcheck.meshes.triangles.mesh import lattice
from rodcheck.meshes.triangles.refinement import graded_toward, larger_neighbours
from rodcheck.support.arrays import Complexes, Floats, Ints
from rodcheck.support.errors import InputError
from rodcheck.support.threads import cached_property

_ON_OUTLINE = 1e-6  # of the size: a point typed with six digits still lies on the outline
_DIVISIONS = 8
_LATTICE = lattice(_DIVISIONS)
_VERTICES = [0, _DIVISIONS, -1]
# Each lattice point with those around it. Two solutions cross here and there, but not at all these.
_AROUND = np.argsort(np.linalg.norm(_LATTICE[:, None] - _LATTICE, axis=2), kind="stable")[:, :9]
_BLUNT = np.radians(50)
_HIDDEN = 0.05  # the share of a peak that may lie hidden between the lattice points
_RESOLUTION = 2e-7  # what an inexact place within an element may cost


@dataclass(frozen=True)
class Peak:
    """`value` is None where the stress is unbounded, and `place` is then the corner."""

    value: float | None
    error: float | None
    place: tuple[float, float]


@dataclass(frozen=True)
class Probe:
    """One given point, in one region. `shear` is None on a sharp corner."""

    point: complex
    region: int
    normal: float
    shear: complex | None
    error: float | None


class StressSurvey:
    """Each result notes in `doubts` the relative error that elements may add to it."""

    def __init__(self, pair: TwoDegrees, loads: Loads, strain: AxialStrain) -> None:
        self.pair, self.mesh, self.has_shear = pair, pair.mesh, loads.cause_shear
        self.loads, self.strain = loads, strain
        self.doubts = np.zeros(len(self.mesh))

    def screen(self, groups: Sequence[Sequence[int]], measures: Sequence[str]) -> None:
        """Note the doubts of the peaks, as far as the lattice shows them."""
        for regions, name in product(groups, measures):
            elements = self.mesh.within(regions).nonzero()[0]
            if not self._unbounded(elements):
                _, τ, sampled, reach = self._sampled(name, elements)
                self._note(elements, reach - sampled.max(), max(sampled.max(), τ.max()))

    def peak(self, name: str, regions: Sequence[int]) -> Peak:
        elements = self.mesh.within(regions).nonzero()[0]
        return self._unbounded(elements) or self._peak(name, elements)

    def probes(self, points: Sequence[complex]) -> list[Probe]:
        if not points:
            return []
        near = _ON_OUTLINE * 2 * np.abs(self.mesh.points).max()
        found = locate(self.mesh, np.array(points) - self.mesh.origin, near)
        probes = []
        for point, (elements, reference) in zip(points, found, strict=True):
            if not len(elements):
                raise InputError(
                    f"the point ({point.real:.9g}, {point.imag:.9g}) is outside the section; "
                    "give it in drawing coordinates"
                )
            sharp = np.abs(self.pair.corners.places - point).min(initial=np.inf) <= near
            tips = self.mesh.points[self._turns > 0] + self.mesh.origin
            unstrained = not self.has_shear or (np.abs(tips - point) <= near).any()
            for region in np.unique(self.mesh.region[elements]).tolist():
                here = self.mesh.region[elements] == region
                strain = self.strain.at(np.zeros(1, complex), point).item()
                normal = float(self.pair.model.elastic_moduli[region] * strain)
                at = partial(Probe, point, region, normal)
                if unstrained:
                    probes.append(at(0j, 0.0))
                elif sharp:
                    probes.append(at(None, None))
                else:
                    probes.append(at(*self._shear_at(elements[here], reference[here])))
        return probes

    def finer(self, tol: float) -> TwoDegrees | str | None:
        """Refines the doubtful elements, if any, and those whose error may reach them from afar."""
        if not self.doubts.max() > tol:
            return None
        marked = (self.doubts > tol / 2) | larger_neighbours(self.mesh, self.doubts > 2 * tol)
        change = self.pair.difference(self.lower.shear.warping, self.higher.shear.warping)
        energy = self.pair.error(change) ** 2
        allowed = max(tol * self._energy / 4 ** min(self.pair.passes, 8), energy[marked].max())
        excess = marked + np.minimum(energy / allowed, 30)
        # On a polygon that stands for a curve the peaks lie at mid-facet. Halving would leave them
        # at the rim of a corner's element, where it is at its worst.
        blunt = ((self._turns > 0) & (self._turns < _BLUNT))[self.mesh.triangles] & marked[:, None]
        mesh = improved(self.mesh, excess * ~blunt.any(axis=1), 1.0, self.pair.corners)
        layers = np.zeros(len(self.mesh.points), dtype=np.intp)
        # A stress on the surface is worst at vertices, where halving gains only a factor of 2 or 3.
        layers[self.mesh.triangles[self.doubts > 2 * tol]] = 1
        surface = self.mesh.edges.ends[self.mesh.edges.free]
        layers *= (np.bincount(surface.ravel(), minlength=len(layers)) > 0) & (self._turns == 0)
        layers[self.mesh.triangles[blunt]] = 2
        return self.pair.on(graded_toward(mesh, np.arange(len(layers)), layers))

    def _unbounded(self, elements: Ints) -> Peak | None:
        """At the sharpest corner that `elements` touch, if there is one."""
        used = np.bincount(self.mesh.triangles[elements].ravel(), minlength=len(self.mesh.points))
        touched = used[self.pair.corners.vertices] > 0
        if not touched.any():
            return None
        corner = complex(self.pair.corners.places[touched.argmax()])
        return Peak(None, None, (corner.real, corner.imag))

    def _sampled(self, name: str, elements: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        """σ and |τ| on the lattice, then each element's highest measure without and with error."""
        σ, τ = self._normals[elements], self._sizes[1][elements]
        reach = MEASURES[name](σ, τ + self._size_errors[elements]).max(axis=1)
        return σ, τ, MEASURES[name](σ, τ).max(axis=1), reach

    def _peak(self, name: str, elements: Ints) -> Peak:
        """Its error is how far the stress anywhere, with its own error, may reach above it."""
        σ, τ, sampled, reach = self._sampled(name, elements)
        high = np.flatnonzero(sampled >= (1 - _HIDDEN) * sampled.max())
        values, places = element_peaks(
            self.pair.higher.space, partial(self.higher.measure, name), elements[high]
        )
        reach[high] += values - sampled[high]
        best = values.argmax()
        row, nearest = high[best], np.linalg.norm(_LATTICE - places[best], axis=1).argmin()
        if not τ[row, nearest]:  # on a convex corner, so all that τ adds to it may be error
            reach[row] += values[best] - MEASURES[name](σ[row, nearest], 0.0)
        self._note(elements, reach - values[best], max(values[best], τ.max()))
        place = self.mesh.map(places[best, None], elements[row, None]).z.item()
        place += self.mesh.origin
        error = reach.max() - values[best] + _RESOLUTION * values[best]
        return Peak(float(values[best]), float(error), (place.real, place.imag))

    def _shear_at(self, elements: Ints, reference: Floats) -> tuple[complex, float]:
        """The stress and its error at one point, which lies in all of `elements`."""
        # Not quite on an edge, since gradients do not exist at the tip of a cusp.
        inside = reference + 1e-9 * (1 / 3 - reference)
        samples = self.pair.higher.space.sample(inside[:, None], elements)
        shear = complex(self.higher.shear.stress(samples).mean())
        lower, higher = self._shears
        doubts = self.pair.point_safety * np.abs(higher[elements] - lower[elements]).max(axis=1)
        scale = max(abs(shear), self._typical_shear)
        self._note(elements, doubts, scale)
        return shear, float(doubts.max() + _RESOLUTION * scale)

    def _note(self, elements: Ints, errors: Floats, scale: float) -> None:
        if scale:
            self.doubts[elements] = np.maximum(self.doubts[elements], errors / scale)

    def _loaded(self, solution: Flexure) -> StressField:
        return StressField.under(self.loads, self.strain, solution)

    @cached_property
    def _fields(self) -> tuple[StressField, StressField]:
        return self.pair.each(self._loaded)

    @property
    def lower(self) -> StressField:
        return self._fields[0]

    @property
    def higher(self) -> StressField:
        return self._fields[1]

    @cached_property
    def _turns(self) -> Floats:
        return convex_turns(self.mesh, self.pair.model.shear_moduli)

    @cached_property
    def _samples(self) -> Samples:
        return self.pair.higher.space.on_lattice(_DIVISIONS)

    @cached_property
    def _shears(self) -> tuple[Complexes, Complexes]:
        """Of the lower and the higher degree, on the lattice."""
        sound = where_sound(self._samples, lambda at: np.ones(at.z.shape))
        sound[unstressed(self.mesh, self.pair.model.shear_moduli)] = 0

        def sampled(field: StressField) -> Complexes:
            degree = field.shear.solution.space.degree
            samples = replace(self._samples, basis=lattice_basis(degree, _DIVISIONS))
            with np.errstate(divide="ignore", invalid="ignore"):
                shear = np.where(sound, field.shear.stress(samples), 0j)
            shear[:, _VERTICES] *= self._turns[self.mesh.triangles] == 0
            return shear

        return sampled(self.lower), sampled(self.higher)

    @cached_property
    def _sizes(self) -> list[Floats]:
        return [np.abs(shear) for shear in self._shears]

    @cached_property
    def _normals(self) -> Floats:
        return self.higher.normal(self._samples)

    @cached_property
    def _size_errors(self) -> Floats:
        """In |τ|, around each lattice point."""
        lower, higher = self._sizes
        changes = np.ascontiguousarray(np.abs(higher - lower).T)
        return self.pair.peak_safety * reduce(np.maximum, (changes[k] for k in _AROUND.T)).T

    @cached_property
    def _squares(self) -> Floats:
        points = self.pair.higher.space.quadrature
        stress = self.higher.shear.stress(points)
        return points.per_element(dot(stress, stress))

    @property
    def _energy(self) -> float:
        return float((self._squares / self.pair.higher.problem.coefficient).sum())

    @cached_property
    def _typical_shear(self) -> float:
        area = self.pair.higher.space.quadrature.weights.sum()
        return float(np.sqrt(self._squares.sum() / area))

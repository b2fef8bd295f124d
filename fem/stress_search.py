"""Stress peaks and stresses at given points, refined until two degrees agree on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rodcheck.fem.search import element_peaks, locate, where_sound
from rodcheck.fem.space import dot
from rodcheck.fem.stress_field import MEASURES, AxialStrain, Loads, StressField
from rodcheck.fem.two_degrees import TwoDegrees
from rodcheck.meshes.arrays import Complexes, Floats, Ints
from rodcheck.meshes.errors import InputError
from rodcheck.meshes.triangles.mesh import lattice

_PROBES = lattice(5)
_RESOLUTION = 2e-7  # of the search for a peak inside an element
_ON_OUTLINE = 1e-6  # of the size: a point typed with six digits still lies on the outline


@dataclass(frozen=True)
class Peak:
    """`value` is None where the stress is unbounded, and `place` is then the corner."""

    value: float | None
    error: float | None
    place: tuple[float, float]


@dataclass(frozen=True)
class Probe:
    """One given point, in one region. `shear` is None on a sharp corner."""

    point: int
    region: int
    normal: float
    shear: complex | None
    error: float | None


@dataclass(frozen=True, eq=False)
class Found:
    peaks: list[dict[str, Peak]]  # for each group of regions and each measure
    probes: list[Probe]
    solution: TwoDegrees
    shortfall: str | None


def search_stresses(
    solution: TwoDegrees,
    loads: Loads,
    strain: AxialStrain,
    groups: Sequence[Sequence[int]],
    points: Complexes,
    tol: float,
) -> Found:
    while True:
        search = _Search(solution, loads, strain)
        probes = search.probes(points)
        peaks = [search.peaks(regions) for regions in groups]
        reached = search.doubts.max()
        finer = solution.finer(search.excess(tol)) if reached > tol else None
        if not isinstance(finer, TwoDegrees):
            shortfall = finer and f"{finer} stopped refinement at ±{reached:.1e}"
            return Found(peaks, probes, solution, shortfall)
        solution = finer


class _Search:
    """On one mesh. Each result notes in `doubts` the relative error that elements may add to it."""

    def __init__(self, pair: TwoDegrees, loads: Loads, strain: AxialStrain) -> None:
        self.pair, self.mesh, self.has_shear = pair, pair.mesh, loads.cause_shear
        self.lower = StressField.under(loads, strain, pair.lower)
        self.higher = StressField.under(loads, strain, pair.higher)
        self.doubts = np.zeros(len(self.mesh))

    def peaks(self, regions: Sequence[int]) -> dict[str, Peak]:
        if not self.has_shear:
            return {}
        elements = np.flatnonzero(np.isin(self.mesh.region, regions))
        corners = self.pair.corners
        touched = np.isin(corners.vertices, self.mesh.triangles[elements])
        if touched.any():
            corner = complex(corners.places[touched.argmax()])
            return dict.fromkeys(MEASURES, Peak(None, None, (corner.real, corner.imag)))
        shear = self._peak("shear", elements, 0.0)
        others = (name for name in MEASURES if name != "shear")
        return {"shear": shear} | {n: self._peak(n, elements, shear.value or 0.0) for n in others}

    def probes(self, points: Complexes) -> list[Probe]:
        if not len(points):
            return []
        near = _ON_OUTLINE * 2 * np.abs(self.mesh.points).max()
        probes = []
        for index, (elements, reference) in enumerate(
            locate(self.mesh, points - self.mesh.origin, near)
        ):
            point = points[index]
            if not len(elements):
                raise InputError(
                    f"the point ({point.real:.9g}, {point.imag:.9g}) is outside the section; "
                    "give it in drawing coordinates"
                )
            distances = np.abs(self.pair.corners.places - point)
            sharp = self.has_shear and distances.min(initial=np.inf) <= near
            for region in np.unique(self.mesh.region[elements]):
                here = self.mesh.region[elements] == region
                probes.append(self._probe(index, point, elements[here], reference[here], sharp))
        return probes

    def excess(self, tol: float) -> Floats:
        """Marks the doubtful elements, and any whose error may reach them from afar."""
        marked = self.doubts > tol / 2
        change = self.pair.difference(self.lower.shear.warping, self.higher.shear.warping)
        energy = self.pair.error(change) ** 2
        allowed = max(tol * self._energy / 4**self.pair.passes, energy[marked].max())
        return marked + np.minimum(energy / allowed, 30)

    def _peak(self, name: str, elements: Ints, least_scale: float) -> Peak:
        space = self.pair.higher.space
        values, places = element_peaks(space, partial(self.higher.measure, name), elements)
        best = values.argmax()
        sensitivity = MEASURES[name](np.zeros(()), np.ones(()))
        reach = values + sensitivity * self._disagreement[elements] - values[best]
        self._note(elements, reach, max(values[best], least_scale))
        place = self.mesh.map(places[best, None], elements[best, None]).z.item() + self.mesh.origin
        error = reach.max() + _RESOLUTION * values[best]
        return Peak(float(values[best]), float(error), (place.real, place.imag))

    def _probe(
        self, index: int, point: complex, elements: Ints, reference: Floats, sharp: bool
    ) -> Probe:
        region = int(self.mesh.region[elements[0]])
        normal = self.pair.model.elastic_moduli[region] * self.higher.strain.at(np.zeros(1), point)
        if sharp:
            return Probe(index, region, normal.item(), None, None)
        # Not quite on an edge, since gradients do not exist at the tip of a cusp.
        inside = reference + 1e-9 * (1 / 3 - reference)
        samples = self.pair.higher.space.sample(inside[:, None], elements)
        shear = complex(self.higher.shear.stress(samples).mean())
        doubts = self._disagreement[elements]
        self._note(elements, doubts, max(abs(shear), self._typical_shear))
        return Probe(index, region, normal.item(), shear, float(doubts.max()))

    def _note(self, elements: Ints, errors: Floats, scale: float) -> None:
        if scale:
            self.doubts[elements] = np.maximum(self.doubts[elements], errors / scale)

    @cached_property
    def _disagreement(self) -> Floats:
        """Each element's error in τ, from the largest difference between the two degrees.

        A corner spoils the stress far from it too, so all elements take the sharpest one's factor.
        """
        lower, higher = (f.space.sample(_PROBES) for f in (self.pair.lower, self.pair.higher))
        return self.pair.safety.max() * where_sound(
            higher, lambda at: np.abs(self.higher.shear.stress(at) - self.lower.shear.stress(lower))
        ).max(axis=1)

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

"""The shear stress averaged over a length of the surface, which is finite at a sharp corner.

Along an outline ∫τ ds is G times the rise of the warping plus the swept area. So the mean over a
stretch needs no derivative, and converges as the warping does, even where τ itself is unbounded.
The greatest mean of any stretch is found around each material; on a bond the stress across it
counts too. Its error comes from solving with two degrees, as for the peaks.

Unless a length is given, each stretch is first tried with a quarter of the wall's thickness there.
The length of the most stressed one is then used for all, so that giving it repeats the result.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from rodcheck.fem.sections.elements.rims import Rims, Spots
from rodcheck.fem.sections.flexure import Flexure
from rodcheck.fem.sections.stresses.field import MEASURES, AxialStrain, Loads, StressField
from rodcheck.fem.sections.torsion.adaptive import improved, stalled
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.support.arrays import Floats, Ints
from rodcheck.support.errors import InputError, positive

OF_THICKNESS = 1 / 4
OF_RIM = 1 / 12  # at most: around a small hole the stress changes sign
SHORTEST = 1e-6  # of the longest outline

_FEATHER = 0.02  # of the mean thickness: no wall counts as thinner, though it taper to nothing
_ENDS_AND_MIDDLE = np.array([1e-3, 0.5, 1 - 1e-3])
_QUARTERS = np.arange(4) / 4
_TRIED = 100  # places at which the thickness is measured
_CLIMBERS = 6
_ZOOMS = np.linspace(-1, 1, 23) / 11 ** np.arange(3)[:, None]
_NEIGHBOURS = 6  # stretches to each side; two solutions cross here and there, but not at all these
_RESOLUTION = 1e-6
_LUCK = 0.01  # of the aim: two solutions that agree better than this may do so by chance


@dataclass(frozen=True)
class AveragedPeak:
    """The greatest stress when the shear is averaged over `length`, around `place`."""

    value: float
    error: float
    place: tuple[float, float]
    length: float


@dataclass(frozen=True, eq=False)
class Averaged:
    peaks: list[dict[str, AveragedPeak]]  # for each group of regions and each measure
    solution: TwoDegrees
    shortfall: str | None  # why the tolerance was missed


def averaging_tolerance(tol: float) -> float:
    """The aim that goes with `tol` on J. It is loose, for the choice of length matters far more."""
    return min(max(50 * tol, 1e-5), 0.1)


def averaged_torsional_peaks(
    solution: TwoDegrees,
    groups: Sequence[Sequence[int]],
    tol: float,
    length: float | None = None,
    *,
    greatest_only: bool = False,
) -> tuple[list[AveragedPeak], Averaged]:
    """The greatest averaged shear stress in each group under a unit torque, and the search."""
    twisted = partial(StressField.under, Loads(t=1), AxialStrain(0, 0, 0))
    found = averaged_stresses(solution, twisted, groups, tol, length, greatest_only=greatest_only)
    return [peaks["shear"] for peaks in found.peaks], found


def averaged_stresses(
    solution: TwoDegrees,
    loaded: Callable[[Flexure], StressField],
    groups: Sequence[Sequence[int]],
    tol: float,
    length: float | None = None,
    measures: Sequence[str] = ("shear",),
    *,
    greatest_only: bool = False,
) -> Averaged:
    """Each group of regions is of one material, and chooses its own length unless one is given.

    If `greatest_only`, a group whose peaks cannot reach another's need not meet `tol`.
    """
    lengths = [length] * len(groups)
    history: list[tuple[int, float]] = []
    while True:
        fields = list(solution.each(loaded))
        surveys = [_Survey(solution, fields, group) for group in groups]
        if length is not None:
            _check_length(length, max(survey.rims.perimeters.max() for survey in surveys))
        lengths = [given or s.usual_length() for given, s in zip(lengths, surveys, strict=True)]
        peaks = [
            {name: survey.peak(name, over or 0.0, tol) for name in measures}
            for survey, over in zip(surveys, lengths, strict=True)
        ]
        rivals = _rivals(peaks) if greatest_only else range(len(groups))
        doubts = np.max([surveys[k].doubts for k in rivals], axis=0)
        if not doubts.max() > tol:
            return Averaged(peaks, solution, None)
        history.append((len(solution.mesh), doubts.max()))
        stuck = stalled(*zip(*history, strict=True)) or solution.drowned([d for _, d in history])
        finer = "round-off" if stuck else _finer(solution, fields, doubts, tol)
        if not isinstance(finer, TwoDegrees):
            return Averaged(peaks, solution, f"{finer} stopped refinement at ±{doubts.max():.1e}")
        solution = finer


def _rivals(peaks: Sequence[dict[str, AveragedPeak]]) -> list[int]:
    """The groups that may hold the greatest value of some measure."""
    tops = {name: max(each[name].value for each in peaks) for name in peaks[0]}
    return [
        k
        for k, each in enumerate(peaks)
        if not all(p.value + p.error < tops[name] for name, p in each.items())
    ]


def _check_length(length: float, longest: float) -> None:
    if not SHORTEST * longest <= positive("the averaging length", length) <= longest * (1 + 1e-9):
        raise InputError(
            f"the averaging length must lie between {SHORTEST * longest:.3g} and the outline's "
            f"length of {longest:.6g}, not {length:g}; try a quarter of the wall's thickness"
        )


def _finer(
    pair: TwoDegrees, fields: list[StressField], doubts: Floats, tol: float
) -> TwoDegrees | str:
    """Refines the doubtful stretches, and the elements whose error may reach them from afar."""
    marked = doubts > tol / 2
    energy = pair.error(pair.difference(*(field.shear.warping for field in fields))) ** 2
    allowed = energy[marked].sum() * tol / doubts.max() / 4
    # Where the stretches are resolved already, the error must come from elsewhere.
    far = max(energy[marked].max(), energy.max() / 8**pair.passes)
    excess = np.where(marked, energy / (allowed or 1), np.minimum(energy / (far or 1), 30))
    return pair.on(improved(pair.mesh, excess * (marked | (excess > 1)), 1.0, pair.corners))


class _Survey:
    """One material on one mesh. `doubts` gains the relative error that elements may add."""

    def __init__(self, pair: TwoDegrees, fields: list[StressField], group: Sequence[int]) -> None:
        self.pair, self.rims = pair, Rims(pair.mesh, group)
        self.flows = self.rims.flows([field.shear for field in fields])
        self.strain, self.modulus = fields[0].strain, pair.model.elastic_moduli[group[0]]
        self.doubts = np.zeros(len(pair.mesh))

    def usual_length(self) -> float:
        rims, typical = self.rims, self.rims.mean_thickness
        rim, s = rims.along_edges(_ENDS_AND_MIDDLE)
        _, rough = self.flows.means(rims.stretches(rim, s, typical / 16))
        tried = np.argsort(-rough)[:_TRIED]
        rim, s = rim[tried], s[tried]
        thickness = np.maximum(rims.thickness(rims.spots(rim, s)), _FEATHER * typical)
        lengths = np.minimum(OF_THICKNESS * thickness, OF_RIM * rims.perimeters[rim])
        _, means = self.flows.means(rims.stretches(rim, s, lengths))
        return float(f"{lengths[means.argmax()]:.4g}")

    def peak(self, name: str, length: float, tol: float) -> AveragedPeak:
        """Its error is how far any stretch, with its own error, may reach above it."""
        rim, s = self._centres(length)
        ends, measure = self.rims.stretches(rim, s, length), MEASURES[name]
        σ, (coarse, τ) = self._normal(rim, s), self.flows.means(ends)
        change = _padded(np.abs(τ - coarse), _NEIGHBOURS)
        around = reduce(np.maximum, (change[k : k + len(s)] for k in range(2 * _NEIGHBOURS + 1)))
        values = measure(σ, τ)
        reach = measure(σ, τ + self.pair.point_safety * around)
        value, place, over = self._climbed(name, rim, s, values, length)
        excess = reach - values.max()
        if value:
            self._note(ends, excess / value)
        error = float(excess.max() + max(_RESOLUTION, _LUCK * tol) * value)
        return AveragedPeak(value, error, (place.real, place.imag), over)

    def _centres(self, length: float) -> tuple[Ints, Floats]:
        """In order, those of stretches that begin, end or have their middle on a grid."""
        rim, s = self.rims.along_edges(_QUARTERS)
        start = self.rims.starts[np.searchsorted(self.rims.rim, rim)]
        shifted = s - start + np.array([[-0.5], [0], [0.5]]) * length
        rim, s = np.concatenate([rim] * 3), (start + shifted % self.rims.perimeters[rim]).ravel()
        order = np.argsort(s)
        return rim[order], s[order]

    def _climbed(
        self, name: str, rim: Ints, s: Floats, values: Floats, length: float
    ) -> tuple[float, complex, float]:
        """The value, place and length of the peak, searched for in ever smaller steps."""
        around = np.concatenate([values[-1:], values, values[:1]])
        summits = (values >= np.maximum(around[:-2], around[2:])).nonzero()[0]
        top = summits[np.argsort(-values[summits])[:_CLIMBERS]] if len(summits) else [0]
        spread = _padded(s, 3)
        width = np.maximum(spread[6:] - s, s - spread[:-6])[top, None]
        rim, s = np.repeat(rim[top], _ZOOMS.shape[1]), s[top]
        for zoom in _ZOOMS:
            trials = (s[:, None] + width * zoom).ravel()
            _, τ = self.flows.means(self.rims.stretches(rim, trials, length))
            values = MEASURES[name](self._normal(rim, trials), τ)
            s = trials.reshape(len(s), -1)[np.arange(len(s)), values.reshape(len(s), -1).argmax(1)]
        best = [values.argmax()]
        place = self.rims.position(self.rims.spots(rim[best], trials[best])).item()
        over = min(length, self.rims.perimeters[rim[best]].item())
        return float(values.max()), place + self.pair.mesh.origin, over

    def _normal(self, rim: Ints, s: Floats) -> Floats | float:
        if not (self.strain.mean or self.strain.slope):
            return 0.0
        z = self.rims.position(self.rims.spots(rim, s))
        return self.modulus * self.strain.at(z, self.pair.mesh.origin)

    def _note(self, ends: Spots, errors: Floats) -> None:
        """On the elements in which each stretch ends. Neighbouring stretches cover its middle."""
        np.maximum.at(self.doubts, self.rims.element[ends.edge], np.concatenate([errors, errors]))


def _padded(values: Floats, count: int) -> Floats:
    return np.concatenate([values[:1].repeat(count), values, values[-1:].repeat(count)])

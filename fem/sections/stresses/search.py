"""Stress peaks and stresses at given points, refined until two degrees agree on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from rodcheck.fem.sections.stresses.field import AxialStrain, Loads
from rodcheck.fem.sections.stresses.survey import Peak, Probe, StressSurvey
from rodcheck.fem.sections.two_degrees import TwoDegrees

_NO_GAIN = 0.9


@dataclass(frozen=True)
class Wanted:
    groups: Sequence[Sequence[int]]  # of regions; each group gets its own peaks
    measures: Sequence[str] = ("shear",)
    points: Sequence[complex] = ()


@dataclass(frozen=True, eq=False)
class Found:
    peaks: list[dict[str, Peak]]  # for each group of regions and each measure
    probes: list[Probe]
    solution: TwoDegrees
    shortfall: str | None  # why the tolerance was missed


def search_stresses(
    solution: TwoDegrees, loads: Loads, strain: AxialStrain, wanted: Wanted, tol: float
) -> Found:
    """Without a load that causes shear there is nothing to search, and the peaks come empty."""
    solution, measures = solution.for_stresses(), wanted.measures if loads.cause_shear else ()
    before = inf
    while True:
        survey = StressSurvey(solution, loads, strain)
        probes = survey.probes(wanted.points)
        survey.screen(wanted.groups, measures)
        doubt = survey.doubts.max()
        # Refining what is only noise would go on until the size cap.
        drowned = doubt > max(tol, _NO_GAIN * before) and solution.higher.problem.noise > tol
        finer, before = "round-off" if drowned else survey.finer(tol), doubt
        if not isinstance(finer, TwoDegrees):  # only now is it worth pinning the peaks down
            peaks = [{name: survey.peak(name, g) for name in measures} for g in wanted.groups]
            finer = finer or survey.finer(tol)
            if not isinstance(finer, TwoDegrees):
                shortfall = finer and f"{finer} stopped refinement at ±{survey.doubts.max():.1e}"
                return Found(peaks, probes, solution, shortfall)
        solution = finer


def torsional_peaks(
    solution: TwoDegrees, groups: Sequence[Sequence[int]], tol: float
) -> tuple[list[Peak], Found]:
    """The greatest shear stress in each group under a unit torque, and the search for them."""
    found = search_stresses(solution, Loads(t=1), AxialStrain(0, 0, 0), Wanted(groups), tol)
    return [peaks["shear"] for peaks in found.peaks], found

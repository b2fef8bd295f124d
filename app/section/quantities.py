"""One set of properties: of the shape alone, or weighted by the materials."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass
from math import radians, sqrt
from typing import Any

from rodcheck.app.section.results import Errors, Pair, Principal, Quantities
from rodcheck.fem.sections.flexure import UNIT_FORCES, Model
from rodcheck.fem.sections.stresses.averaged import averaged_torsional_peaks, averaging_tolerance
from rodcheck.fem.sections.stresses.foresight import graded_for_averages, refined_for_peak
from rodcheck.fem.sections.stresses.search import torsional_peaks
from rodcheck.fem.sections.torsion.adaptive import AdaptedTorsion
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.fem.sections.warping_properties import WarpingProperties, warping_properties
from rodcheck.meshes.geometry.moments import Moments, moments
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.geometry.slices import Slices
from rodcheck.support.arrays import Floats

FINEST_ESTIMATE = 1e-7


@dataclass(frozen=True, eq=False)
class Weighting:
    elastic: Floats  # of each region, in the bending and warping properties
    plastic: Floats | None
    modulus_unit: float  # the true G of a region that the torsion solver gave G = 1
    shear_weight: float  # the weight of such a region in the shear areas
    poisson_ratio: float
    groups: Sequence[Sequence[int]]  # the regions of each material


@dataclass(frozen=True)
class _About:
    """The results for one axis through the centroid."""

    radius: float
    elastic_moduli: Pair
    plastic_modulus: float | None
    plastic_offset: complex  # from the centroid to the nearest point of the plastic neutral axis
    monosymmetry: float | None


@dataclass(frozen=True, eq=False)
class Solved:
    quantities: Quantities
    model: Model
    shortfalls: list[str]


def quantities(
    section: Section, weighting: Weighting, torsion: AdaptedTorsion, tol: float, over: float | None
) -> Solved:
    inertia = moments(section, weighting.elastic)
    angle, (i11, i22) = inertia.principal_angle, inertia.principal
    elastic = weighting.elastic / weighting.modulus_unit
    pair = TwoDegrees.after(torsion, elastic, weighting.poisson_ratio)
    if len(torsion.corners.vertices):
        pair = graded_for_averages(pair, torsion.solution, averaging_tolerance(tol))
    else:
        pair = refined_for_peak(pair, torsion.solution, stress_tolerance(tol))
    (peak,), search = torsional_peaks(pair, [range(len(elastic))], stress_tolerance(tol))
    if peak.value is not None:
        pair = search.solution  # solved already, and on a mesh that is seldom too coarse
    solved = None
    if section.parts == 1:
        axis = rect(1, radians(angle))
        directions, aim = (*UNIT_FORCES, axis, 1j * axis), max(tol, FINEST_ESTIMATE)
        solved = warping_properties(pair, directions, aim, torsion.solution.round_off)
        pair = solved.solution
    means, averaging = averaged_torsional_peaks(
        pair, weighting.groups, averaging_tolerance(tol), over, greatest_only=True
    )
    mean = max(means, key=lambda each: each.value)
    mean_error = max(each.value + each.error for each in means) - mean.value

    seconds = {angle: i11, angle + 90: i22, 0.0: inertia.ixx, 90.0: inertia.iyy}
    level = Slices(section, inertia.centroid, 0.0)
    about = {
        a: _about(level.turned_to(a) if a else level, weighting, inertia, a, i, solved)
        for a, i in seconds.items()
    }
    areas, area_errors = _shear_areas(solved, weighting.shear_weight)
    centroid, unit = complex(*inertia.centroid), weighting.modulus_unit
    result = Quantities(
        **vars(inertia),
        **_for_axes(about[0], about[90], centroid),
        torsional_modulus=peak.value and 1 / peak.value,
        torsional_peak_place=peak.place,
        averaged_torsional_modulus=1 / mean.value,
        averaging_length=mean.length,
        averaged_peak_place=mean.place,
        warping_constant=unit * solved.warping_rigidity.value.real if solved else None,
        shear_centre=as_pair(centroid + solved.shear_centre.value) if solved else None,
        trefftz_centre=as_pair(centroid + solved.trefftz_centre.value) if solved else None,
        shear_areas=areas[0],
        principal=Principal(
            angle=angle,
            i11=i11,
            i22=i22,
            shear_areas=areas[1],
            **_for_axes(about[angle], about[angle + 90], centroid),
        ),
        errors=Errors(
            torsional_modulus=peak.value and (peak.error or 0) / peak.value / peak.value,
            warping_constant=unit * solved.warping_rigidity.error if solved else None,
            shear_centre=solved.shear_centre.error if solved else None,
            trefftz_centre=solved.trefftz_centre.error if solved else None,
            shear_areas=area_errors[0],
            principal_shear_areas=area_errors[1],
            monosymmetry=2 * solved.trefftz_centre.error if solved else None,
            averaged_torsional_modulus=mean_error / mean.value / mean.value,
        ),
    )
    stops = {
        "warping": solved and solved.shortfall,
        "torsional modulus": search.shortfall,
        "averaged stress": averaging.shortfall,
    }
    shortfalls = [f"{subject}: {why}" for subject, why in stops.items() if why]
    return Solved(result, pair.model, shortfalls)


def stress_tolerance(tol: float) -> float:
    """Stresses converge at half the order of the energies, so they are given more room."""
    return min(max(10 * tol, 1e-5), 0.1)


def as_pair(z: complex) -> Pair:
    return float(z.real), float(z.imag)


def _about(
    slices: Slices,
    weighting: Weighting,
    inertia: Moments,
    angle: float,
    second_moment: float,
    solved: WarpingProperties | None,
) -> _About:
    """The positive side is on the axis's left."""
    left = 1j * rect(1, radians(angle))
    level, modulus = (0.0, None) if weighting.plastic is None else slices.plastic(weighting.plastic)
    positive, negative = (second_moment / distance for distance in slices.fibres())
    monosymmetry = None
    if solved:
        offset = (solved.trefftz_centre.value * left.conjugate()).real
        monosymmetry = float(2 * offset - slices.third_moment(weighting.elastic) / second_moment)
    radius = sqrt(second_moment / inertia.area)
    return _About(radius, (positive, negative), modulus, level * left, monosymmetry)


def _for_axes(first: _About, second: _About, centroid: complex) -> dict[str, Any]:
    """The second axis has the first one's positive end on its right, so its sides change places."""
    yields = first.plastic_modulus is not None
    return {
        "radii_of_gyration": (first.radius, second.radius),
        "elastic_moduli": (first.elastic_moduli, second.elastic_moduli[::-1]),
        "plastic_moduli": (first.plastic_modulus, second.plastic_modulus) if yields else None,
        "plastic_centroid": (
            as_pair(centroid + first.plastic_offset + second.plastic_offset) if yields else None
        ),
        "monosymmetry": (
            None if second.monosymmetry is None else (first.monosymmetry, 0.0 - second.monosymmetry)
        ),
    }


def _shear_areas(solved: WarpingProperties | None, weight: float) -> list[list[Pair | None]]:
    """Values and errors, each for the drawing's axes and for the principal ones."""
    if solved is None:
        return [[None, None], [None, None]]
    areas = [weight / estimate.value.real for estimate in solved.shear_flexibilities]
    errors = [a * e.error / e.scale for a, e in zip(areas, solved.shear_flexibilities, strict=True)]
    return [[(x, y), (one, two)] for x, y, one, two in (areas, errors)]

"""Every property of a cross-section, each with its bounds or an estimate of its error."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rodcheck.api.section_materials import elastic_moduli, poisson_ratio, yield_stresses
from rodcheck.api.section_quantities import Weighting, quantities
from rodcheck.api.section_results import Pair, Properties
from rodcheck.api.sources import as_section
from rodcheck.api.torsion import relative_tolerance, solved_torsion
from rodcheck.benchmarks.output import plain
from rodcheck.fem.adaptive_torsion import AdaptedTorsion
from rodcheck.fem.torsion_stress import PeakShear, peak_shears
from rodcheck.meshes.integrals import length
from rodcheck.meshes.section import Section

FINEST_ESTIMATE = 1e-7


def properties(section: Any, *, tol: float = 1e-4, poisson: float | None = None) -> Properties:
    """The properties of a section, a Shapely geometry or a file.

    `tol` is the relative half-width of the bounds on J, and the aim of the other solved results;
    stresses aim at ten times as much. `poisson` is by default that of the materials, or 0.3.
    """
    tol = relative_tolerance(tol)
    section = as_section(section)
    ν, notes = poisson_ratio(section, poisson)
    torsion, shape, composite = solved_torsion(section, tol)
    sets, shortfalls = [], []
    with np.errstate(all="ignore"):  # `plain` reports an overflow, in one line
        for weighting, adapted, peak in _weightings(section, shape, composite, ν, tol):
            found, model, stop = quantities(
                section, weighting, adapted, peak, max(tol, FINEST_ESTIMATE)
            )
            sets.append(found)
            shortfalls += [f"warping and shear: {stop}"] * bool(stop) + _missed(peak, tol)
    perimeter, hole_perimeter = _perimeters(section)
    result = Properties(
        **vars(sets[0]),
        torsion_constant=torsion.torsion_constant,
        torsional_rigidity=torsion.torsional_rigidity,
        weighted=sets[1] if section.materials else None,
        perimeter=perimeter,
        hole_perimeter=hole_perimeter,
        poisson_ratio=ν,
        parts=torsion.parts,
        holes=torsion.holes,
        converged=torsion.converged and not shortfalls,
        notes=(*torsion.notes, *notes, *_notes(section, peak)),
        warnings=(*torsion.warnings, *dict.fromkeys(shortfalls)),
        _section=section,
        _model=model,
    )
    plain(result)
    return result


def stress_tolerance(tol: float) -> float:
    """Stresses converge at half the order of the energies, so they are given more room."""
    return min(max(10 * tol, 1e-5), 0.1)


def unbounded_stress(place: Pair) -> str:
    return (
        f"the shear stress is unbounded at the sharp corner ({place[0]:.6g}, {place[1]:.6g}); "
        "round it with a fillet to get a peak"
    )


def _weightings(
    section: Section, shape: AdaptedTorsion, composite: AdaptedTorsion | None, ν: float, tol: float
) -> Iterator[tuple[Weighting, AdaptedTorsion, PeakShear]]:
    ones, peak = np.ones(len(section.regions)), _peak(shape, tol)
    yield Weighting(ones, ones, 1 / (2 + 2 * ν), 1.0, ν), shape, peak
    if section.materials:
        # With one G throughout, torsion was solved for G = 1 only.
        G = 1.0 if composite else section.materials[0].shear_modulus
        weighting = Weighting(elastic_moduli(section), yield_stresses(section), G, G, ν)
        yield weighting, composite or shape, _peak(composite, tol) if composite else peak


def _peak(torsion: AdaptedTorsion, tol: float) -> PeakShear:
    everywhere = range(len(torsion.solution.moduli))
    return peak_shears(torsion, [everywhere], stress_tolerance(tol))[0][0]


def _missed(peak: PeakShear, tol: float) -> list[str]:
    reached = (peak.uncertainty or 0) / (peak.value or 1)
    if reached <= stress_tolerance(tol):
        return []
    return [f"torsional modulus: a cap stopped refinement at ±{reached:.1e}"]


def _perimeters(section: Section) -> Pair:
    regions = (section.with_material(None) if section.materials else section).regions
    outside = [curve for region in regions for curve in region.outline]
    inside = [curve for region in regions for hole in region.holes for curve in hole]
    return length(outside), length(inside) if inside else 0.0


def _notes(section: Section, peak: PeakShear) -> Iterator[str]:
    if section.materials:
        yield (
            "torsion_constant is the J of the shape alone and torsional_rigidity is GJ; "
            "the other results that know the materials are the weighted ones"
        )
    if peak.value is None:
        yield f"no torsional modulus: {unbounded_stress(peak.place)}"

"""Every property of a cross-section, each with its bounds or an estimate of its error."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rodcheck.app.section.materials import (
    elastic_moduli,
    poisson_ratio,
    regions_by_material,
    yield_stresses,
)
from rodcheck.app.section.quantities import Weighting, quantities
from rodcheck.app.section.results import Pair, Quantities
from rodcheck.app.section.shown import Properties
from rodcheck.app.section.sources import as_section
from rodcheck.app.section.torsion import solved_torsion
from rodcheck.fem.sections.torsion.adaptive import AdaptedTorsion
from rodcheck.meshes.geometry.integrals import length
from rodcheck.meshes.geometry.places import place
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.corners import Corners
from rodcheck.support.errors import positive, relative_tolerance
from rodcheck.support.output import plain
from rodcheck.support.protection import remembering_inputs
from rodcheck.support.small_arrays import small_arrays

_FACET = 0.9  # the exponent of a kink of 20°
_SKEW = 1e-3  # Ixy over √(Ixx·Iyy); to ignore it changes a stress by about as much


@remembering_inputs
@small_arrays()
def properties(
    section: Any,
    *,
    tol: float = 1e-4,
    poisson: float | None = None,
    average_over: float | None = None,
) -> Properties:
    """The properties of a section, a Shapely geometry, a file or a catalogue name.

    `tol` is the relative half-width of the bounds on J, and the aim of the other solved results;
    stresses aim at ten times as much. `poisson` is by default that of the materials, or 0.3.
    `average_over` is the length of surface over which shear is averaged, by default a quarter of
    the wall's thickness at the most stressed place.
    """
    tol = relative_tolerance(tol)
    over = None if average_over is None else positive("average_over", average_over)
    section = as_section(section)
    ν, notes = poisson_ratio(section, poisson)
    torsion, shape, composite = solved_torsion(section, tol)
    with np.errstate(all="ignore"):  # `plain` reports an overflow, in one line
        sets = [
            quantities(section, weighting, adapted, tol, over)
            for weighting, adapted in _weightings(section, shape, composite, ν)
        ]
    shortfalls = dict.fromkeys(text for each in sets for text in each.shortfalls)
    perimeter, hole_perimeter = _perimeters(section)
    result = Properties(
        **vars(sets[0].quantities),
        torsion_constant=torsion.torsion_constant,
        torsional_rigidity=torsion.torsional_rigidity,
        weighted=sets[1].quantities if section.materials else None,
        perimeter=perimeter,
        hole_perimeter=hole_perimeter,
        poisson_ratio=ν,
        parts=torsion.parts,
        holes=torsion.holes,
        converged=torsion.converged and not shortfalls,
        notes=(*torsion.notes, *notes, *_notes(section, sets[-1].quantities, composite or shape)),
        warnings=(*torsion.warnings, *shortfalls),
        _section=section,
        _model=sets[-1].model,
    )
    plain(result)
    return result


def unbounded_stress(corner: Pair, corners: Corners, section: Section) -> str:
    exponent = corners.exponents[np.abs(corners.places - complex(*corner)).argmin()]
    facets = ", or draw the true curve if straight segments stand for one" * int(exponent > _FACET)
    return (
        f"the shear stress is unbounded at the sharp corner {place(corner, section.size)}; "
        f"to get a peak, round it with a fillet{facets}"
    )


def _weightings(
    section: Section, shape: AdaptedTorsion, composite: AdaptedTorsion | None, ν: float
) -> Iterator[tuple[Weighting, AdaptedTorsion]]:
    ones = np.ones(len(section.regions))
    yield Weighting(ones, ones, 1 / (2 + 2 * ν), 1.0, ν, [range(len(ones))]), shape
    if section.materials:
        # With one G throughout, torsion was solved for G = 1 only.
        G = 1.0 if composite else section.materials[0].shear_modulus
        groups = list(regions_by_material(section).values())
        weighting = Weighting(elastic_moduli(section), yield_stresses(section), G, G, ν, groups)
        yield weighting, composite or shape


def _perimeters(section: Section) -> Pair:
    if not section.holes:
        return length(section.boundary), 0.0
    regions = (section.with_material(None) if section.materials else section).regions
    outside = [curve for region in regions for curve in region.outline]
    inside = [curve for region in regions for hole in region.holes for curve in hole]
    return length(outside), length(inside) if inside else 0.0


def _notes(section: Section, found: Quantities, torsion: AdaptedTorsion) -> Iterator[str]:
    if section.materials:
        yield (
            "torsion_constant is the J of the shape alone and torsional_rigidity is GJ; "
            "the other results that know the materials are the weighted ones"
        )
    if abs(found.ixy) > _SKEW * found.ixx**0.5 * found.iyy**0.5:
        yield (
            "x and y are not principal axes, for Ixy is not 0: a moment over a modulus about them "
            "is not the stress, unless the member is held against bending sideways; use the "
            "principal moduli, or the stresses of --mx and --my"
        )
    if found.torsional_modulus is None:
        cause = unbounded_stress(found.torsional_peak_place, torsion.corners, section)
        yield f"no torsional modulus: {cause}"

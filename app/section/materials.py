"""The numbers that a section's materials give to its models."""

import numpy as np

from rodcheck.meshes.geometry.materials import Material, checked_poisson_ratio
from rodcheck.meshes.geometry.moments import region_areas
from rodcheck.meshes.geometry.section import Section
from rodcheck.support.arrays import Floats

USUAL_POISSON_RATIO = 0.3
_ALIKE = 0.005


def elastic_moduli(section: Section) -> Floats:
    return np.array([r.material.elastic_modulus if r.material else 1.0 for r in section.regions])


def regions_by_material(section: Section) -> dict[Material | None, list[int]]:
    groups: dict[Material | None, list[int]] = {}
    for index, region in enumerate(section.regions):
        groups.setdefault(region.material, []).append(index)
    return groups


def yield_stresses(section: Section) -> Floats | None:
    stresses = [region.material and region.material.yield_stress for region in section.regions]
    return np.array(stresses, dtype=float) if all(stresses) else None


def poisson_ratio(section: Section, given: object) -> tuple[float, tuple[str, ...]]:
    """The one ν that Saint-Venant's flexure allows, and a note if the materials do not agree."""
    if given is not None:
        return checked_poisson_ratio("poisson", given), ()
    if not section.materials:
        return USUAL_POISSON_RATIO, ()
    implied = np.array([r.material.poisson_ratio for r in section.regions if r.material])
    # E and G tell nothing of ν in a material that is not isotropic.
    isotropic = (implied > -1 + _ALIKE) & (implied <= 0.5 + _ALIKE)
    ratios = np.where(isotropic, np.minimum(implied, 0.5), USUAL_POISSON_RATIO)
    areas = region_areas(section)
    ν = round(float(np.average(ratios, weights=elastic_moduli(section) * areas)), 12)
    if np.abs(implied - ν).max() <= _ALIKE:
        swapped = f"E and G imply a negative Poisson's ratio, {ν:.3g}; check that they are right"
        return ν, (swapped,) if ν < 0 else ()
    return ν, (
        f"the materials imply no common Poisson's ratio, so the shear results take ν = {ν:.3g}; "
        "their error estimates leave this approximation out",
    )

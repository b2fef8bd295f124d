"""Separate parts too small to matter, such as rounding pinches off the tip of a cusp."""

import numpy as np

from rodcheck.meshes.geometry.moments import Moments, moments, region_areas
from rodcheck.meshes.geometry.places import listed
from rodcheck.meshes.geometry.section import Section, fitted_section

NEGLIGIBLE = 1e-4


def without_specks(section: Section) -> Section:
    """The largest part alone, if it is all but the whole of each material's area and moments.

    A second part, however small, would leave the shear centre and the warping constant undefined.
    """
    if section.parts == 1:
        return section
    areas = region_areas(section)
    main = np.array(section.part_of) == np.bincount(section.part_of, areas).argmax()
    for material in section.materials or [None]:
        own = np.array([region.material == material for region in section.regions])
        if areas[own & ~main].sum() > NEGLIGIBLE * areas[own].sum():
            return section
        if not _alike(moments(section, 1.0 * own), moments(section, 1.0 * (own & main))):
            return section
    kept = [region for region, keep in zip(section.regions, main, strict=True) if keep]
    places = [section.regions[i].outline[0].start for i in np.flatnonzero(~main)]
    specks = "a speck" if section.parts == 2 else f"{section.parts - 1} specks"
    note = (
        f"dropped {specks} at {listed(places, section.size)}, joined to nothing: "
        f"{areas[~main].sum() / areas.sum():.1g} of the area"
    )
    return fitted_section(kept, (*section.notes, note), section._warnings)


def _alike(whole: Moments, main: Moments) -> bool:
    return bool(np.allclose(whole.principal, main.principal, rtol=10 * NEGLIGIBLE, atol=0))

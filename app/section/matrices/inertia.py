"""The mass matrix, from exact integrals over the true outline."""

import numpy as np

from rodcheck.meshes.geometry.integrals import area_integrals
from rodcheck.meshes.geometry.section import Section
from rodcheck.support.arrays import Floats


def mass_matrix(section: Section, densities: Floats) -> Floats:
    """Per unit length, for the velocities along and about x, y and z of the drawing's origin."""
    integrals = area_integrals([region.curves for region in section.regions], (0, 0))
    m, x, y, xx, yy, xy = densities @ integrals
    return np.array(
        [
            [m, 0, 0, 0, 0, -y],
            [0, m, 0, 0, 0, x],
            [0, 0, m, y, -x, 0],
            [0, 0, y, yy, -xy, 0],
            [0, 0, -x, -xy, xx, 0],
            [-y, x, 0, 0, 0, xx + yy],
        ]
    )

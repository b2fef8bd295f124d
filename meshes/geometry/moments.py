"""Area, centroid and second moments of a section whose regions each carry a weight."""

from dataclasses import dataclass
from math import atan2, degrees, hypot, sqrt

from rodcheck.meshes.geometry.integrals import area_integrals
from rodcheck.meshes.geometry.section import Section
from rodcheck.support.arrays import Floats

# Rounded coordinates leave a product of this share of √(ixx·iyy) in a symmetric section. To ignore
# it changes a bending stress by about the same share.
_INDISTINCT = 1e-4
_OVERHANG = 0.1  # degrees


@dataclass(frozen=True)
class Moments:
    """ixx = ∫y², iyy = ∫x² and ixy = ∫xy, about the centroid."""

    area: float
    centroid: tuple[float, float]
    ixx: float
    iyy: float
    ixy: float

    @property
    def principal(self) -> tuple[float, float]:
        """The greatest and the least second moment."""
        major = (self.ixx + self.iyy) / 2 + hypot((self.ixx - self.iyy) / 2, self.ixy)
        # From the determinant, since a difference would lose the digits of a thin strip.
        return major, self.ixx / major * self.iyy - self.ixy / major * self.ixy

    @property
    def principal_angle(self) -> float:
        """Degrees from x to the axis of the greatest moment, in (-89.9, 90.1].

        Many sections have that axis upright. A range that ended there would let a slight error
        turn it upside down, and exchange the sides of both axes.
        """
        noise = _INDISTINCT * sqrt(self.ixx) * sqrt(self.iyy)
        if abs(self.ixy) <= noise:
            return 90.0 if self.iyy - self.ixx > noise else 0.0
        angle = degrees(atan2(-2 * self.ixy, self.ixx - self.iyy)) / 2
        return angle + 180 if angle <= _OVERHANG - 90 else angle

    def slope(self, first_moment: complex) -> complex:
        """The gradient c of the linear field f with zero mean and ∫ f (x + iy) = `first_moment`."""
        share = self.ixy / self.iyy
        along_y = (first_moment.imag - share * first_moment.real) / (self.ixx - share * self.ixy)
        return complex(first_moment.real / self.iyy - share * along_y, along_y)


def region_areas(section: Section) -> Floats:
    return area_integrals([region.curves for region in section.regions], (0, 0))[:, 0]


def moments(section: Section, weights: Floats) -> Moments:
    origin = section.regions[weights.argmax()].outline[0].start
    integrals = area_integrals([region.curves for region in section.regions], origin)
    area, x, y, xx, yy, xy = (weights @ integrals).tolist()
    a, b = x / area, y / area
    centroid = float(origin[0] + a), float(origin[1] + b)
    return Moments(area, centroid, yy - b * y, xx - a * x, xy - a * y)

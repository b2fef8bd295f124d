"""A section cut by lines parallel to one axis: extreme fibres and the plastic neutral axis.

With u along the axis and v across it, Green's theorem gives the area above the line v = c as
∮u dv over the part of the outline above that line. The cut adds nothing, because dv = 0 on it.
"""

from cmath import rect
from collections.abc import Callable, Sequence
from copy import copy
from functools import cache
from math import radians

import numpy as np

from rodcheck.meshes.geometry.bundle import Bundle
from rodcheck.meshes.geometry.curves import evenly_weighted
from rodcheck.meshes.geometry.flatten import turning_parameters
from rodcheck.meshes.geometry.section import Section
from rodcheck.support.arrays import Complexes, Floats, Ints

_WHOLE = np.array([[0.0, 1.0]])
_MOST_STEPS = 60


class Slices:
    """The outline in axes through `origin`, turned by `angle` degrees, as u + iv.

    It is held in pieces along which v only rises or only falls. `weights` are one to a region.
    """

    def __init__(self, section: Section, origin: Sequence[float], angle: float) -> None:
        regions = [evenly_weighted(region.curves) for region in section.regions]
        self._bundle = Bundle([curve for curves in regions for curve in curves], np.array(origin))
        self._region_of_curve = np.arange(len(regions)).repeat([len(each) for each in regions])
        self._turn_to(angle)

    def turned_to(self, angle: float) -> "Slices":
        other = copy(self)
        other._turn_to(angle)
        return other

    def _turn_to(self, angle: float) -> None:
        self._turn, bundle = rect(1, -radians(angle)), self._bundle
        self._curve, self._ends = _monotone_pieces(bundle, self._turn)
        self._region = self._region_of_curve[self._curve]
        self._bent = bundle.degrees[self._curve] > 1
        whole = len(self._curve) == len(bundle)  # then one row of parameters serves all
        start, stop = (self._ends[:1] if whole else self._ends).T
        z, self._dv = self._quadrature(self._curve, start, stop)
        self._u, self._v, self._tips = z.real, z.imag, z[:, :2]
        v0, v1 = self._tips.imag.T
        self._low, self._high = np.minimum(v0, v1), np.maximum(v0, v1)
        self._rising = np.sign(v1 - v0)
        self._fibres = float(self._high.max()), float(-self._low.min())

    def fibres(self) -> tuple[float, float]:
        """Distances from the axis to the extreme fibres, on the positive and the negative side."""
        return self._fibres

    def extremes(self, regions: Sequence[int]) -> tuple[Floats, Floats]:
        """The points of `regions` with the greatest and the least v, from the origin."""
        tips = self._tips[np.isin(self._region, regions)].ravel()
        found = tips[[tips.imag.argmax(), tips.imag.argmin()], None] / self._turn
        highest, lowest = found.view(float)
        return highest, lowest

    def third_moment(self, weights: Floats) -> float:
        """∫ v (u² + v²) dA."""
        u, v = self._u, self._v
        return float(weights[self._region] @ np.vecdot((u * u / 3 + v * v) * u * v, self._dv))

    def plastic(self, weights: Floats) -> tuple[float, float]:
        """The level c that halves the weighted area, and ∫|v - c| dA."""
        weight, strips = weights[self._region], self._u * self._dv
        whole = weight * np.array([strips.sum(axis=1), np.vecdot(strips, self._v)])
        area, moment = whole.sum(axis=1).tolist()
        c, low, high = 0.0, -self._fibres[1], self._fibres[0]
        narrowest = 1e-15 * (high - low)
        for _ in range(_MOST_STEPS):  # Newton's method inside a bracket
            above, moment_above, width = self._above(c, weight, whole)
            if abs(excess := above - area / 2) <= 1e-14 * area or high - low <= narrowest:
                break
            low, high = (c, high) if excess > 0 else (low, c)
            newton = c + excess / width if width > 0 else low
            c = newton if low < newton < high else (low + high) / 2
        return self._middle_of_gap(c), 2 * moment_above - (moment - c * area)

    def _above(self, c: float, weight: Floats, whole: Floats) -> tuple[float, float, float]:
        """The area above v = c, its first moment about that line, and the width of the cut."""
        clear = self._low > c
        cut = (~clear & (c < self._high)).nonzero()[0]
        # From the cut to the upper end, and so against the outline where that falls.
        parts = self._curves_above if np.count_nonzero(self._bent[cut]) else self._lines_above
        part, moment, width = (parts(cut, c) @ (weight * self._rising)[cut]).tolist()
        area, about_axis = (whole @ clear).tolist()
        return area + part, about_axis - c * area + moment, width

    def _lines_above(self, cut: Ints, c: float) -> Floats:
        start, stop = self._tips.take(cut, axis=0).T
        step, rise = stop - start, self._high[cut] - c
        slope = step.real / step.imag
        u, run = start.real + (c - start.imag) * slope, rise * slope
        return np.array([rise * (u + run / 2), rise * rise * (u / 2 + run / 3), u])

    def _curves_above(self, cut: Ints, c: float) -> Floats:
        curve, (t0, t1), (v0, v1) = self._curve[cut], self._ends[cut].T, self._tips[cut].imag.T
        sign = self._rising[cut]

        def height(t: Floats) -> tuple[Floats, Floats]:
            z, velocity = self._bundle.path(curve, t)
            return sign * ((z * self._turn).imag - c), sign * (velocity * self._turn).imag

        reach = float(np.abs(self._tips).max())
        t = _rising_root(height, t0, t1, t0 + (t1 - t0) * (c - v0) / (v1 - v0), reach)
        z, dv = self._quadrature(curve, t, np.where(sign > 0, t1, t0))
        strips = z.real * dv
        return np.array([strips.sum(axis=1), np.vecdot(strips, z.imag - c), z.real[:, 0]])

    def _middle_of_gap(self, c: float) -> float:
        """Between two equal parts any level halves the area; the middle one keeps the symmetry."""
        slack = 1e-7 * sum(self.fibres())
        below, above = self._high <= c + slack, self._low >= c - slack
        if not ((below | above).all() and below.any() and above.any()):
            return c
        return float(self._high[below].max() + self._low[above].min()) / 2

    def _quadrature(self, curve: Ints, start: Floats, stop: Floats) -> tuple[Complexes, Floats]:
        """u + iv and dv at the points of `_rule`."""
        nodes, weights = _rule(24 if self._bundle.degree > 1 else 3)
        span = (stop - start)[:, None]
        z, velocity = self._bundle.path(curve, start[:, None] + span * nodes)
        return z * self._turn, (velocity * self._turn).imag * (span * weights)


def _monotone_pieces(bundle: Bundle, turn: complex) -> tuple[Ints, Floats]:
    """Curve numbers and parameter intervals in which v does not turn back."""
    direction, may_turn = np.array([turn.imag, turn.real]), bundle.degrees > 1
    if bundle.degree > 1:
        # A curve can turn back only if its control points do, and by more than rounding.
        heights = bundle.controls @ direction
        steps, rounding = heights[:, 1:] - heights[:, :-1], 1e-15 * np.abs(heights).max()
        may_turn &= (steps.min(axis=1) < -rounding) & (steps.max(axis=1) > rounding)
    whole, turning = (~may_turn).nonzero()[0], may_turn.nonzero()[0]
    ends = _WHOLE.repeat(len(whole), axis=0)
    if not len(turning):
        return whole, ends
    cuts = turning_parameters(bundle, turning, direction)
    row, k = np.nonzero(np.diff(cuts, axis=1))
    pieces = np.column_stack([cuts[row, k], cuts[row, k + 1]])
    return np.concatenate([whole, turning[row]]), np.concatenate([ends, pieces])


@cache
def _rule(count: int) -> tuple[Floats, Floats]:
    """Gauss's on 0 to 1, after two points of no weight, which give the ends."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return np.append([0, 1], (1 + nodes) / 2), np.append([0, 0], weights / 2)


def _rising_root(
    f: Callable[[Floats], tuple[Floats, Floats]], low: Floats, high: Floats, x: Floats, size: float
) -> Floats:
    """Newton's method inside brackets, for many rising functions of about that `size` at once."""
    narrowest = 1e-15 * (high - low)
    for _ in range(_MOST_STEPS):
        value, slope = f(x)
        done = (abs(value) <= 1e-14 * size) | (high - low <= narrowest)
        if done.all():
            break
        low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
        newton = x - value / np.where(slope > 0, slope, np.nan)
        x = np.where(done, x, np.where((low < newton) & (newton < high), newton, (low + high) / 2))
    return x

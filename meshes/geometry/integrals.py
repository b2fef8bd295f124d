"""Integrals over an area, taken along its boundary by Green's formula.

For f homogeneous of degree k,  ∫ f dA = ∮ f (x dy - y dx) / (k + 2).
Gauss's rule is exact on lines. On other curves it is halved until only rounding is left.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from rodcheck.meshes.geometry.bundle import Bundle, subdivide
from rodcheck.meshes.geometry.curves import Curve, evenly_weighted
from rodcheck.support.arrays import Complexes, Floats, Ints

# From positions and velocities (m, k) to values (quantities, m, k).
_Integrand = Callable[[Complexes, Complexes], Floats]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_TRIPLE_NODES = np.concatenate([(_NODES + 1) / 2, (_NODES + 1) / 4, (_NODES + 3) / 4])[None]
_TRIPLE_WEIGHTS = np.kron(np.diag([1 / 2, 1 / 4, 1 / 4]), _WEIGHTS).T  # the whole, and each half
_ON_LINES = 0.5 + np.array([[-1, 1]]) / 12**0.5
_AGREEMENT = 1e-14
_MAX_HALVINGS, _MOST_PIECES = 30, 256


def area_integrals(areas: Sequence[Sequence[Curve]], origin: ArrayLike) -> Floats:
    """Rows of the integrals of 1, x, y, x², y² and xy, with x and y taken from `origin`.

    Each of `areas` is what lies to the left of closed loops of curves.
    """
    chains = [evenly_weighted(curves) for curves in areas]
    counts = np.array([len(chain) for chain in chains])
    # Integrate about a point of each boundary: a far origin would cancel digits away.
    own, firsts = np.array([chain[0].start for chain in chains]), counts.cumsum() - counts
    bundle = Bundle([curve for chain in chains for curve in chain], own.repeat(counts, axis=0))
    by_curve = _along(bundle, _moments, [2, 3, 3, 4, 4, 4], firsts)
    area, x, y, xx, yy, xy = np.add.reduceat(by_curve, firsts, axis=1)
    a, b = (own - np.asarray(origin, dtype=float)).T
    first = x + a * area, y + b * area
    second = xx + a * (x + first[0]), yy + b * (y + first[1]), xy + a * y + b * first[0]
    return np.array([area, *first, *second]).T


def signed_area(loop: Sequence[Curve]) -> float:
    """Positive for a loop that runs counter-clockwise."""
    return float(swept_areas(Bundle(evenly_weighted(loop))).sum())


def swept_areas(bundle: Bundle) -> Floats:
    """The signed area between each curve and the bundle's origin."""
    return _along(bundle, lambda z, velocity: _cross(z, velocity)[None] / 2, [2])[0]


def length(curves: Sequence[Curve]) -> float:
    bundle = Bundle(evenly_weighted(curves))
    return float(_along(bundle, lambda _, velocity: np.abs(velocity)[None], [1]).sum())


def _cross(a: Complexes, b: Complexes) -> Floats:
    return a.real * b.imag - a.imag * b.real


def _moments(z: Complexes, velocity: Complexes) -> Floats:
    x, y, swept = z.real, z.imag, _cross(z, velocity)
    by_x, by_y = swept * x / 4, swept * y / 4
    return np.array([swept / 2, by_x / 0.75, by_y / 0.75, by_x * x, by_y * y, by_x * y])


def _along(
    bundle: Bundle, integrand: _Integrand, powers: Sequence[int], firsts: Ints | tuple[int] = (0,)
) -> Floats:
    """Integrals (quantities, curves). `powers` are their dimensions, as powers of length.

    Each group of curves, from one of `firsts` to the next, is integrated to its own rounding.
    """
    index = np.arange(len(bundle))
    if bundle.degree == 1:
        return integrand(*bundle.path(index, _ON_LINES)) @ np.array([0.5, 0.5])
    sizes = np.maximum.reduceat(abs(bundle.controls).max(axis=(1, 2)), firsts)
    sizes = sizes[np.searchsorted(firsts, index, side="right") - 1]
    allowed = _AGREEMENT * sizes ** np.array(powers)[:, None]
    totals, low, high = np.zeros(allowed.shape), np.zeros(len(bundle)), np.ones(len(bundle))
    for halvings in range(_MAX_HALVINGS):
        span = (high - low)[:, None]
        t = low[:, None] + span * _TRIPLE_NODES if halvings else _TRIPLE_NODES
        whole, left, right = (integrand(*bundle.path(index, t)) @ _TRIPLE_WEIGHTS * span).T
        # After the first round, the whole of each piece is in the totals already.
        np.add.at(totals.T, index, left + right - (whole if halvings else 0))
        unsettled = (abs(left + right - whole) > allowed.T[index]).any(axis=1)
        # Very unequal weights leave noise, on which ever more pieces would disagree.
        if not 0 < (count := np.count_nonzero(unsettled)) <= _MOST_PIECES * len(bundle):
            break
        parent, low, high = subdivide(np.full(count, 2), low[unsettled], high[unsettled])
        index = index[unsettled][parent]
    return totals

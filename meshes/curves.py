"""The one kind of curve: a rational Bézier piece.

Lines, circular and elliptic arcs and spline spans are all exactly such pieces, and stay so under
affine maps and splitting. Nothing downstream needs to know which of them it was given.
"""

from dataclasses import dataclass
from math import ceil, comb, cos, pi

import numpy as np
from numpy.typing import ArrayLike

from rodcheck.meshes.arrays import Floats


@dataclass(frozen=True, eq=False, slots=True)
class Curve:
    """Control `points` (degree + 1, 2) and positive `weights`; the parameter runs from 0 to 1."""

    points: Floats
    weights: Floats

    @property
    def degree(self) -> int:
        return len(self.points) - 1

    @property
    def start(self) -> Floats:
        return self.points[0]

    @property
    def end(self) -> Floats:
        return self.points[-1]

    def at(self, t: ArrayLike) -> Floats:
        """Positions, of shape (*t.shape, 2)."""
        basis = bernstein(self.degree, t) * self.weights
        return self.start + basis @ (self.points - self.start) / basis.sum(-1, keepdims=True)

    def velocity(self, t: ArrayLike) -> Floats:
        """Derivatives of the position by the parameter, of shape (*t.shape, 2)."""
        net = np.column_stack([(self.points - self.start) * self.weights[:, None], self.weights])
        value = bernstein(self.degree, t) @ net
        slope = bernstein(self.degree - 1, t) @ np.diff(net, axis=0) * self.degree
        return (slope[..., :2] - value[..., :2] / value[..., 2:] * slope[..., 2:]) / value[..., 2:]

    def reversed(self) -> "Curve":
        return Curve(self.points[::-1], self.weights[::-1])


def bernstein(degree: int, t: ArrayLike) -> Floats:
    """The Bernstein polynomials, of shape (*t.shape, degree + 1)."""
    s = np.asarray(t, dtype=float)[..., None]
    k = np.arange(degree + 1)
    return np.array([comb(degree, i) for i in range(degree + 1)]) * s**k * (1 - s) ** (degree - k)


def line(start: ArrayLike, end: ArrayLike) -> Curve:
    return Curve(np.array([start, end], dtype=float), np.ones(2))


def elliptic_arc(
    centre: ArrayLike, u: ArrayLike, v: ArrayLike, start: float, sweep: float
) -> list[Curve]:
    """centre + u cos t + v sin t from t = `start` through `sweep` radians, a quarter at a time."""
    count = max(1, ceil(abs(sweep) / (pi / 2) - 1e-9))
    weights = np.array([1, cos(sweep / count / 2), 1])
    t = start + np.linspace(0, sweep, 2 * count + 1)
    offsets = np.outer(np.cos(t), np.asarray(u)) + np.outer(np.sin(t), np.asarray(v))
    offsets[1::2] /= weights[1]
    points = np.asarray(centre, dtype=float) + offsets
    if abs(abs(sweep) - 2 * pi) < 1e-12:
        points[-1] = points[0]
    return [Curve(points[2 * i : 2 * i + 3], weights) for i in range(count)]


def arc(centre: ArrayLike, radius: float, start: float, sweep: float) -> list[Curve]:
    """A circular arc; a positive `sweep` (radians) runs counter-clockwise."""
    return elliptic_arc(centre, (radius, 0), (0, radius), start, sweep)

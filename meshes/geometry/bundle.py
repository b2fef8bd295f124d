"""Many curves in one array, so that work on ten thousand of them needs no Python loop."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from rodcheck.meshes.geometry.curves import Curve, bernstein
from rodcheck.support.arrays import Complexes, Floats, Ints


class Bundle:
    """Curves raised to a common degree. Positions are measured from `origin`, or each curve's own.

    Methods take curve numbers `index` (m,) and parameters `t` of shape (m,), (m, k) or (1, k).
    """

    def __init__(self, curves: Sequence[Curve], origin: Floats | None = None) -> None:
        self.origin = curves[0].start if origin is None else origin
        self.degrees = np.array([len(curve.weights) for curve in curves]) - 1
        self.degree = int(self.degrees.max())
        lasts = (self.degrees + 1).cumsum() - 1
        firsts, points = lasts - self.degrees, np.concatenate([curve.points for curve in curves])
        starts = points.take(firsts, axis=0)
        self.starts, self.ends = starts - self.origin, points.take(lasts, axis=0) - self.origin
        # Homogeneous control points, each curve's from its own start: short curves keep digits.
        nets = np.ones((len(points), 3))
        nets[:, :2] = points - starts.repeat(self.degrees + 1, axis=0)
        nets *= np.concatenate([curve.weights for curve in curves])[:, None]
        self._nets = np.empty((len(curves), self.degree + 1, 3))
        for degree in set(self.degrees.tolist()):
            members = self.degrees == degree
            net = nets.take(firsts[members, None] + np.arange(degree + 1), axis=0)
            self._nets[members] = _raising(degree, self.degree) @ net

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def controls(self) -> Floats:
        """Control points (curves, degree + 1, 2). Each curve lies in the hull of its own."""
        return self.starts[:, None] + self._nets[..., :2] / self._nets[..., 2:]

    def at(self, index: Ints, t: Floats) -> Floats:
        value = _evaluate(self._nets[index], t)
        starts = self.starts[index]
        return value[..., :2] / value[..., 2:] + (starts[:, None] if t.ndim == 2 else starts)

    def motion(self, index: Ints, t: Floats) -> tuple[Floats, Floats]:
        """Positions and velocities."""
        z, velocity = self.path(index, t)
        return z[..., None].view(float), velocity[..., None].view(float)

    def path(self, index: Ints, t: Floats) -> tuple[Complexes, Complexes]:
        """The same as x + iy."""
        values = _evaluate(self._with_slopes.take(index, axis=0), t)
        top, inverse = values.view(complex), 1 / values[..., 4]
        offset, starts = top[..., 0] * inverse, self.starts.view(complex).take(index, axis=0)
        velocity = (top[..., 1] - offset * values[..., 5]) * inverse
        return offset + (starts if t.ndim == 2 else starts[:, 0]), velocity

    def homogeneous(self, index: Ints, t: Floats) -> tuple[Floats, Floats]:
        """(w x, w y, w), with x and y from each curve's start, and its derivative."""
        both = _evaluate(self._with_slopes[index], t)
        return both[..., [0, 1, 4]], both[..., [2, 3, 5]]

    @cached_property
    def _with_slopes(self) -> Floats:
        """Nets for w x and w y, for their derivatives, and for w and its derivative."""
        nets, n = self._nets, self.degree
        slopes = n * _raising(n - 1, n) @ (nets[:, 1:] - nets[:, :-1])
        return np.concatenate([nets, slopes], axis=2).take([0, 1, 3, 4, 2, 5], axis=2)


def _evaluate(nets: Floats, t: Floats) -> Floats:
    basis = bernstein(nets.shape[1] - 1, t)
    return basis @ nets if t.ndim == 2 else (basis[:, None] @ nets)[:, 0]


@cache
def _raising(degree: int, to: int) -> Floats:
    """The matrix that gives a curve's control points at a higher degree."""
    rows = np.eye(degree + 1)
    for n in range(degree + 1, to + 1):
        share = (np.arange(1, n) / n)[:, None]
        rows = np.vstack([rows[:1], share * rows[:-1] + (1 - share) * rows[1:], rows[-1:]])
    return rows


def subdivide(counts: Ints, low: Floats, high: Floats) -> tuple[Ints, Floats, Floats]:
    """Cut each interval into `counts` equal ones: the number of its parent, and its two ends."""
    parent = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]
    step = ((high - low) / counts)[parent]
    return parent, low[parent] + rank * step, low[parent] + (rank + 1) * step


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Floats) -> Floats:
    return np.hypot(a[..., 0], a[..., 1])


def ratio(top: Floats, bottom: Floats) -> Floats:
    """top / bottom, and 0 where `bottom` is 0."""
    return top / np.where(bottom == 0, np.inf, bottom)


def along_segment(point: Floats, start: Floats, end: Floats) -> Floats:
    """The fraction of the way from `start` to `end` at which a segment is nearest to `point`."""
    chord = end - start
    return np.clip(ratio(dot(point - start, chord), dot(chord, chord)), 0, 1)


def segment_distance(point: Floats, start: Floats, end: Floats) -> Floats:
    return norm(point - start - along_segment(point, start, end)[..., None] * (end - start))

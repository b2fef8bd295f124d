"""A section's outlines and material interfaces, cut into the segments that a mesh will use."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rodcheck.meshes.geometry.curves import Curve, evenly_weighted
from rodcheck.meshes.geometry.disjoint import numbered
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.polynomials import from_bernstein, quotient, quotients, restricted
from rodcheck.support.arrays import Bools, Complexes, Floats, Ints
from rodcheck.support.threads import cached_property

OUTSIDE = -1
_EVEN = np.ones((1, 2))  # the weights of a line


@dataclass(frozen=True, eq=False)
class Boundary:
    """Segment n is the stretch `spans[n]` of curve `curve[n]`, between the points `ends[n]`.

    Curve c is anchor[c] + top[c](u) / bottom[c](u). Points are measured from `origin`, so that a
    section drawn far from the axes loses no digits.
    """

    origin: complex
    points: Complexes
    ends: Ints
    curve: Ints
    spans: Floats
    anchor: Complexes
    top: Complexes
    bottom: Floats
    table: Floats  # their `quotients`
    bent: Bools  # per curve
    sides: Ints  # per curve: the regions on its left and right
    blur: float  # the sum of a curve's terms, at the most: rounding is in proportion to it

    @cached_property
    def curved(self) -> Ints:
        return self.bent[self.curve].nonzero()[0]

    @cached_property
    def starts(self) -> Complexes:
        return self.points[self.ends[:, 0]]

    @cached_property
    def steps(self) -> Complexes:
        return self.points[self.ends[:, 1]] - self.starts

    @cached_property
    def lengths(self) -> Floats:
        return np.abs(self.steps)

    @cached_property
    def chords(self) -> Any:
        """A search tree of the segments."""
        import shapely

        return shapely.STRtree(shapely.linestrings(pairs(self.points[self.ends])))

    def trace(self, segments: Ints, fractions: Floats) -> tuple[Complexes, Complexes]:
        """Positions and tangents at `fractions` (one row, or one for each) of the segments."""
        curve, (low, high) = self.curve[segments], self.spans.take(segments, axis=0).T[..., None]
        offset, tangent = quotient(self.table.take(curve, axis=0), low + fractions * (high - low))
        return self.anchor[curve][:, None] + offset, tangent

    def halved(self, segments: Ints) -> "Boundary":
        return self.cut(segments, np.full(len(segments), 0.5))

    def cut(self, segments: Ints, fractions: Floats) -> "Boundary":
        """With a new point at each fraction of its segment. A segment may be named many times."""
        count, (low, high) = len(self.ends), self.spans.T
        new_points = self.trace(segments, fractions[:, None])[0][:, 0]
        parent = np.concatenate([np.arange(count), segments])
        start = np.concatenate([np.zeros(count), fractions])
        first = np.concatenate([self.ends[:, 0], len(self.points) + np.arange(len(segments))])
        order = np.lexsort((start, parent))
        parent, last = parent[order], np.bincount(parent).cumsum() - 1

        def joined(starts: np.ndarray, old_stops: np.ndarray) -> np.ndarray:
            both = starts.repeat(2).reshape(-1, 2)
            both[:-1, 1] = starts[1:]
            both[last, 1] = old_stops
            return both

        return replace(
            self,
            points=np.concatenate([self.points, new_points]),
            ends=joined(first[order], self.ends[:, 1]),
            curve=self.curve[parent],
            spans=joined(low[parent] + start[order] * (high - low)[parent], high),
        )

    def bulges(self) -> tuple[Complexes, Floats]:
        """Polynomials q, w such that a segment lies (1 - u²)/4 · q(u)/w(u) off its chord."""
        if not len(self.curved):
            return np.empty((0, 1), dtype=complex), np.empty((0, 1))
        top, w = restricted(np.array([self.top, self.bottom]).take(self.curve, axis=1), self.spans)
        w = w.real
        ends = self.points[self.ends] - self.anchor[self.curve, None]
        departure = np.zeros((len(top), top.shape[1] + 1), dtype=complex)
        departure[:, :-1] = top - w * (ends[:, 1:] + ends[:, :1]) / 2
        departure[:, 1:] -= w * (ends[:, 1:] - ends[:, :1]) / 2
        q = np.zeros_like(departure)
        for k in range(q.shape[1] - 3, -1, -1):  # long division by 1 - u², which leaves nothing
            q[:, k] = q[:, k + 2] - 4 * departure[:, k + 2]
        return q[:, :-2], w


def pairs(points: Complexes) -> Floats:
    """Complex points as rows of (x, y)."""
    return np.ascontiguousarray(points)[..., None].view(float)


def boundary_of(section: Section, *, merged: bool = False) -> Boundary:
    """One segment for each curve. One that two regions share appears once, or not if `merged`."""
    curves, sides = _distinct_curves(section, merged)
    counts = np.array([len(curve.weights) for curve in curves])
    degrees, firsts = counts - 1, counts.cumsum() - counts
    all_controls = np.concatenate([curve.points for curve in curves], dtype=float).view(complex)
    tips = all_controls[np.array([firsts, firsts + degrees]).T, 0]
    top = np.zeros((len(curves), counts.max()), dtype=complex)
    bottom, blur = np.zeros(top.shape), 0.0
    for degree in set(degrees.tolist()):
        group = (degrees == degree).nonzero()[0]
        controls, weights = all_controls[firsts[group, None] + np.arange(degree + 1), 0], _EVEN
        if degree > 1:
            weights = np.array([curves[c].weights for c in group.tolist()])
            weights = weights / weights.min(axis=1, keepdims=True)
        offsets, matrix = controls - controls[:, :1], from_bernstein(degree)
        top[group, : degree + 1] = offsets * weights @ matrix
        bottom[group, : degree + 1] = weights @ matrix
        if degree > 1:
            terms = np.abs(offsets).max(axis=1) * (weights @ np.abs(matrix).sum(axis=1))
            blur = max(blur, float(terms.max()))
    points, ends = numbered(tips.ravel())
    origin = complex(points[0].real + points[-1].real, points.imag.min() + points.imag.max())
    return Boundary(
        origin=origin / 2,
        points=points - origin / 2,
        ends=ends.reshape(-1, 2),
        curve=np.arange(len(curves)),
        spans=np.array([[-1.0, 1.0]]).repeat(len(curves), axis=0),
        anchor=tips[:, 0] - origin / 2,
        top=top,
        bottom=bottom,
        table=quotients(top, bottom),
        bent=degrees > 1,
        sides=sides,
        blur=blur,
    )


def _distinct_curves(section: Section, merged: bool) -> tuple[list[Curve], Ints]:
    if merged or len(section.regions) == 1:
        curves = evenly_weighted(section.boundary)
        return curves, np.array([[0, OUTSIDE]]).repeat(len(curves), axis=0)
    curves = []
    sides: list[list[int]] = []
    waiting: dict[bytes, list[int]] = {}
    for index, region in enumerate(section.regions):
        for curve in region.curves:
            points = curve.points + 0.0  # -0.0 and 0.0 differ as bytes
            if twin := waiting.pop(points[::-1].tobytes(), None):
                twin[1] = index
            else:
                beside = waiting[points.tobytes()] = [index, OUTSIDE]
                pieces = evenly_weighted([curve])
                curves += pieces
                sides += [beside] * len(pieces)
    return curves, np.array(sides)

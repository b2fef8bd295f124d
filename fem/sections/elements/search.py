"""Finding places in a mesh: where a quantity is largest, and which element holds a given point."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from rodcheck.fem.sections.elements.lagrange import basis_at, node_indices
from rodcheck.fem.sections.elements.space import Samples, Space
from rodcheck.meshes.triangles.boundary import pairs
from rodcheck.meshes.triangles.mesh import Mesh, lattice
from rodcheck.support.arrays import Complexes, Floats, Ints

Magnitude = Callable[[Samples], Floats]
_DIVISIONS = 8
_LATTICE = lattice(_DIVISIONS)
_WINDOW = np.array([(i, j) for i in range(-3, 4) for j in range(-3, 4)]) / 3
_CLIMBERS = 64
_STILL_HIDDEN = 0.01  # of the peak, after the first window; each further one leaves a ninth


@dataclass(frozen=True, eq=False)
class _Trials(Samples):
    """Other points in each element. Powers are far cheaper there than Lagrange's functions.

    `basis` holds the coefficients of the powers in those functions and in their derivatives.
    """

    powers: Floats

    @classmethod
    def at(cls, space: Space, reference: Floats, elements: Ints) -> "_Trials":
        mapped, degree = space.mesh.map(reference, elements), space.degree
        return cls(elements, mapped, _in_powers(degree), _powers(degree, reference))

    def _combine(self, nodal: Floats, table: Floats) -> Floats:
        return ((nodal @ table)[:, None] @ self.powers.swapaxes(0, 1))[:, 0]


def _powers(degree: int, reference: Floats) -> Floats:
    """Of the offsets from the centroid, as (nodes, ...)."""
    offsets = np.array([reference[..., 0], reference[..., 1]]) - 1 / 3
    rising = np.ones((degree + 1, *offsets.shape))
    for k in range(degree):
        np.multiply(rising[k], offsets, out=rising[k + 1])
    _, i, j = node_indices(degree).T
    return rising[i, 0] * rising[j, 1]


@cache
def _in_powers(degree: int) -> Floats:
    nodes = node_indices(degree)[:, 1:] / degree
    return np.linalg.solve(_powers(degree, nodes).T, basis_at(degree, nodes).mT).mT.astype(float)


def element_peaks(space: Space, magnitude: Magnitude, elements: Ints) -> tuple[Floats, Floats]:
    """The largest `magnitude` in each element, and its reference point.

    All are sampled on a lattice; the highest are then searched in ever smaller windows, for as
    long as they may still come out on top.
    """
    values = where_sound(space.on_lattice(_DIVISIONS, elements), magnitude)
    peaks, places = values.max(axis=1), _LATTICE[values.argmax(axis=1)]
    top = np.argsort(-peaks)[:_CLIMBERS]
    for step in range(5):
        trials = _clamped(places[top, None] + _WINDOW / _DIVISIONS / 3**step)
        values = where_sound(_Trials.at(space, trials, elements[top]), magnitude)
        peaks[top] = values.max(axis=1)
        places[top] = trials[np.arange(len(top)), values.argmax(axis=1)]
        top = top[peaks[top] >= peaks.max() - abs(peaks.max()) * _STILL_HIDDEN / 4**step]
    return peaks, places


def where_sound(samples: Samples, magnitude: Magnitude) -> Floats:
    """`magnitude`, but zero at the tip of a cusp, where the map has no inverse."""
    determinant = samples.mapped.determinant
    with np.errstate(divide="ignore", invalid="ignore"):
        values = magnitude(samples)
    return np.where(determinant > 1e-3 * determinant.max(axis=1, keepdims=True), values, 0)


def locate(mesh: Mesh, points: Complexes, tolerance: float) -> list[tuple[Ints, Floats]]:
    """For each point (from `mesh.origin`): the elements within `tolerance`, and reference points.

    A point on an edge has several elements, and one outside the section has none.
    """
    import shapely

    outlines = mesh.map(lattice(4)).z
    low, high = pairs(outlines).min(axis=1), pairs(outlines).max(axis=1)
    margin = 0.05 * (high - low).max(axis=1, keepdims=True) + tolerance
    boxes = shapely.STRtree(shapely.box(*(low - margin).T, *(high + margin).T))
    point, element = boxes.query(shapely.points(pairs(points)))
    reference = np.full((len(point), 1, 2), 1 / 3)
    for _ in range(25):  # Newton's method, kept inside the element
        at = mesh.map(reference, element)
        miss = (points[point, None] - at.z).conj()
        step = np.stack([(miss * at.z_eta).imag, -(miss * at.z_xi).imag], axis=-1)
        determinant = np.where(at.determinant > 0, at.determinant, np.inf)
        before, reference = reference, _clamped(reference + step / determinant[..., None])
        if np.abs(reference - before).max(initial=0) < 1e-13:
            break
    hit = np.abs(mesh.map(reference, element).z[:, 0] - points[point]) <= tolerance
    groups = np.split(np.flatnonzero(hit), np.searchsorted(point[hit], np.arange(1, len(points))))
    return [(element[group], reference[group, 0]) for group in groups]


def _clamped(reference: Floats) -> Floats:
    inside = np.maximum(reference, 0)
    return inside / np.maximum(inside.sum(axis=-1, keepdims=True), 1)

"""The closed outlines around some regions of a mesh, and means of a field along them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce

import numpy as np

from rodcheck.fem.sections.elements.lagrange import basis_at
from rodcheck.fem.sections.elements.space import Samples, dot
from rodcheck.fem.sections.flexure import ShearField
from rodcheck.meshes.triangles.boundary import pairs
from rodcheck.meshes.triangles.cusps import unstressed
from rodcheck.meshes.triangles.mesh import NEXT, REFERENCE_VERTICES, Mesh
from rodcheck.support.arrays import Complexes, Floats, Ints, clip

# On each edge a function is a polynomial in -1 ≤ u ≤ 1, through its values at Chebyshev's points.
# That is exact for the slope of the warping, and never looks at a corner itself.
_TERMS = 12
_NODES = -np.cos(np.pi * (np.arange(_TERMS) + 0.5) / _TERMS)
_SERIES = np.linalg.inv(np.vander(_NODES, increasing=True))
_PRIMITIVE = _SERIES / np.arange(1, _TERMS + 1)[:, None]
_INTEGRAL = np.vstack([(-1.0) ** np.arange(_TERMS) @ _PRIMITIVE, _PRIMITIVE])  # from u = -1
_STEPS = (REFERENCE_VERTICES[NEXT] - REFERENCE_VERTICES) / 2  # along each side, for a unit of u
_ON_SIDES = REFERENCE_VERTICES[:, None] + (_NODES[:, None] + 1) * _STEPS[:, None]
_CHORDS = 600  # that stand for all curved edges, where only the wall's thickness is wanted
_FACING = -0.4  # the cosine between the normals of a wall's two faces is below this


@dataclass(frozen=True, eq=False)
class Spots:
    """Points on the rims. `laps` counts how often the way there passed the start of its rim."""

    edge: Ints
    u: Floats
    laps: Floats

    @cached_property
    def powers(self) -> Floats:
        return _powers(self.u)

    def of(self, series: np.ndarray) -> np.ndarray:
        """The values of each edge's polynomial."""
        return _at(series, self.edge, self.powers)


@dataclass(frozen=True, eq=False)
class Flows:
    """The distance along the rims, and then ∫τ ds of some fields, as (edges, 1 + fields, ...).

    τ along the rim is real, and τ across a bond is imaginary.
    """

    series: np.ndarray  # from the start of each edge
    before: np.ndarray
    lap: np.ndarray

    def means(self, stretches: Spots) -> Floats:
        """The size of each field's mean shear stress on the stretches."""
        edge, half = stretches.edge, len(stretches.edge) // 2
        whole = self.before.take(edge, axis=0).T + stretches.laps * self.lap.take(edge, axis=0).T
        part = stretches.of(self.series)
        over = (whole[:, half:] - whole[:, :half]) + (part[:, half:] - part[:, :half])
        return np.abs(over[1:] / over[0])


@dataclass(frozen=True, eq=False)
class _OnSides(Samples):
    """At the nodes of one side of each element. `basis` is for all three sides."""

    side: Ints

    def _combine(self, nodal: Floats, table: Floats) -> Floats:
        return (nodal @ table).reshape(len(nodal), 3, -1)[np.arange(len(nodal)), self.side]


class Rims:
    """Edges in the order of a walk with the material on the left, one rim after another.

    A place is a rim's number and a distance `s`, which runs on from one rim to the next.
    """

    def __init__(self, mesh: Mesh, regions: Sequence[int]) -> None:
        self.mesh = mesh
        halves, self.rim = _walk(mesh, mesh.within(regions))
        self.element, self._side = np.divmod(halves, 3)
        at = self._mapped = mesh.map(_ON_SIDES[self._side], self.element)
        steps = _STEPS[self._side]
        self._z, self._velocity = at.z, at.z_xi * steps[:, :1] + at.z_eta * steps[:, 1:]
        self._speed = np.abs(self._velocity)
        self._run = self._speed @ _INTEGRAL.T
        self.lengths = self._run.sum(axis=1)
        self.starts = np.cumsum(self.lengths) - self.lengths
        self.perimeters = np.bincount(self.rim, self.lengths)
        self._first = np.searchsorted(self.rim, np.arange(len(self.perimeters) + 1))

    @property
    def mean_thickness(self) -> float:
        """Twice the area over the perimeter."""
        swept = (self._z.conj() * self._velocity).imag @ _INTEGRAL.sum(axis=0)
        return float(swept.sum() / self.lengths.sum())

    def along_edges(self, fractions: Floats) -> tuple[Ints, Floats]:
        """The places at `fractions` of each edge's length."""
        s = self.starts[:, None] + self.lengths[:, None] * fractions
        return np.repeat(self.rim, len(fractions)), s.ravel()

    def spots(self, rim: Ints, s: Floats) -> Spots:
        start, perimeter = self.starts[self._first[rim]], self.perimeters[rim]
        laps = np.floor((s - start) / perimeter)
        s = np.maximum(s - laps * perimeter, start)
        edge = np.minimum(self.starts.searchsorted(s, side="right"), self._first[1:][rim]) - 1
        run = s - self.starts[edge]
        u = clip(2 * run / self.lengths[edge] - 1, -1, 1)
        uneven = self._uneven[edge].nonzero()[0]
        for _ in range(8):  # Newton's method, for the parameter of a curve
            if not len(uneven):
                break
            e, guess = edge[uneven], u[uneven]
            reached, speed = _at(self._run_and_speed, e, _powers(guess))
            step = (run[uneven] - reached) / np.maximum(speed, 0.05 * self.lengths[e])
            u[uneven] = clip(guess + step, -1, 1)
            uneven = uneven[np.abs(step) > 1e-3]
        return Spots(edge, u, laps)

    def stretches(self, rim: Ints, s: Floats, length: float | Floats) -> Spots:
        """The starts, and then the ends, of stretches around those places."""
        half = np.minimum(length, self.perimeters[rim]) / 2
        return self.spots(np.concatenate([rim, rim]), np.concatenate([s - half, s + half]))

    def position(self, spots: Spots) -> Complexes:
        """From `mesh.origin`."""
        return spots.of(self._z_series)

    def flows(self, fields: Sequence[ShearField]) -> Flows:
        bases = [_side_bases(field.solution.space.degree) for field in fields]
        τ = [
            field.stress(_OnSides(self.element, self._mapped, basis, self._side))
            for field, basis in zip(fields, bases, strict=True)
        ]
        rates, edges = np.array([self._speed, *τ]), self.mesh.edges
        rates[1:] *= self._velocity.conj()
        free = edges.free[edges.of_triangle[self.element, self._side]]
        rates.imag[:, free] = 0
        rates[1:, unstressed(self.mesh, fields[0].solution.model.shear_moduli)[self.element]] = 0
        series = (rates.real if free.all() else rates).swapaxes(0, 1) @ _INTEGRAL.T
        before = np.zeros((len(series) + 1, len(rates)), series.dtype)
        before[1:] = series.sum(axis=2).cumsum(axis=0)
        return Flows(series, before, (before[self._first[1:]] - before[self._first[:-1]])[self.rim])

    def thickness(self, spots: Spots) -> Floats:
        """The diameter of the largest circle that touches a spot and clears the faces opposite."""
        here = self.position(spots)
        inward = 1j * _unit(spots.of(self._velocity @ _SERIES.T))
        chords = self._chords()
        pieces = (chords[:, first : first + 2000] for first in range(0, chords.shape[1], 2000))
        return reduce(np.minimum, (_clearance(here, inward, *piece) for piece in pieces))

    def _chords(self) -> Complexes:
        """The starts and the ends of straight pieces that follow the rims."""
        bent = np.abs(self._velocity - self._velocity[:, :1]).max(axis=1) > 1e-3 * self.lengths
        chords = []
        for edges, count in ((~bent, 1), (bent, 1 + _CHORDS // max(bent.sum(), 1))):
            points = self._z_series[edges] @ _even_powers(count)
            chords.append([points[:, :-1].ravel(), points[:, 1:].ravel()])
        return np.hstack(chords)

    @cached_property
    def _z_series(self) -> Complexes:
        return self._z @ _SERIES.T

    @cached_property
    def _run_and_speed(self) -> Floats:
        series = np.zeros((len(self._run), 2, _TERMS + 1))
        series[:, 0], series[:, 1, :-1] = self._run, self._speed @ _SERIES.T
        return series

    @cached_property
    def _uneven(self) -> np.ndarray:
        return np.ptp(self._speed, axis=1) > 1e-6 * self.lengths


@cache
def _side_bases(degree: int) -> Floats:
    return basis_at(degree, _ON_SIDES.reshape(-1, 2))


@cache
def _even_powers(count: int) -> Floats:
    return _powers(np.linspace(-1, 1, count + 1))[:-1]


def _powers(u: Floats) -> Floats:
    """As (terms + 1, points), doubling the rows that are known at each step."""
    powers = np.empty((_TERMS + 1, len(u)))
    powers[0], powers[1], known = 1, u, 1
    while known < _TERMS:
        more = min(known, _TERMS - known)
        np.multiply(powers[1 : more + 1], powers[known], out=powers[known + 1 : known + more + 1])
        known += more
    return powers


def _at(series: np.ndarray, edge: Ints, powers: Floats) -> np.ndarray:
    """`series` is (edges, terms) or (edges, polynomials, terms). The points come last."""
    rows = np.ascontiguousarray(powers[: series.shape[-1]].T)
    return np.einsum("i...j,ij->...i", series.take(edge, axis=0), rows)


def _unit(z: Complexes) -> Complexes:
    return np.exp(1j * np.angle(z))


def _clearance(here: Complexes, inward: Complexes, start: Complexes, stop: Complexes) -> Floats:
    along, length = _unit(stop - start), np.abs(stop - start)
    facing = pairs(inward) @ pairs(1j * along).T < _FACING
    row, chord = np.divmod(facing.ravel().nonzero()[0], len(start))
    back = along.conj()[chord]  # from here on, each chord runs from 0 along the real axis
    normal, offset = inward[row] * back, (here[row] - start[chord]) * back
    centre = offset.real + normal.real * offset.imag / (1 - normal.imag)
    reach = clip(centre, 0, length[chord]) - offset
    depth = dot(reach, normal)
    ahead = ((offset.imag > 0) & (depth > 0)).nonzero()[0]
    least = np.full(len(here), np.inf)
    np.minimum.at(least, row[ahead], dot(reach, reach)[ahead] / depth[ahead])
    return least


def _walk(mesh: Mesh, inside: np.ndarray) -> tuple[Ints, Ints]:
    """The sides (3 · element + side) that bound the elements `inside`, and the rim of each."""
    halves = np.flatnonzero(np.repeat(inside, 3))
    edge = mesh.edges.of_triangle.ravel()
    outer = np.bincount(edge[halves], minlength=len(mesh.edges.ends))[edge] == 1
    both = np.bincount(edge[halves], halves, minlength=len(mesh.edges.ends)).astype(np.intp)
    sides = halves[outer[halves]]
    following = sides - sides % 3 + NEXT[sides % 3]
    while len(turning := np.flatnonzero(~outer[following])):  # around the vertex, to the next side
        twin = both[edge[following[turning]]] - following[turning]
        following[turning] = twin - twin % 3 + NEXT[twin % 3]
    unvisited = dict(zip(sides.tolist(), following.tolist(), strict=True))
    walk = []
    for rim, side in enumerate(start for start in sides.tolist() if start in unvisited):
        at = side
        while at in unvisited:
            walk.append((at, rim))
            at = unvisited.pop(at)
    order, rims = np.array(walk).T
    return order, rims

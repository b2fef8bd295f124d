"""A triangle mesh whose elements fill the true, curved section.

The first mesh's triangles are the roots. A root with a curved edge is the image of its straight
triangle under a blending map that adds λa·λb·q(u)/w(u), with u = λb - λa, for the edge from a to
b: exact on that edge, and zero on the other two. Refinement cuts roots up in their own barycentric
coordinates λ. So no mesh has any geometry error, and no refinement can turn an element over.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from rodcheck.meshes.geometry.disjoint import numbered
from rodcheck.meshes.triangles.polynomials import quotient, quotients
from rodcheck.support.arrays import Bools, Complexes, Floats, Ints
from rodcheck.support.threads import cached_property

ALL = slice(None)
NEXT = np.array([1, 2, 0])  # edge k of a triangle runs from vertex k to vertex NEXT[k]
TURNS = np.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])  # its vertices, starting from each
_ENDS = np.array([[[k, NEXT[k]], [NEXT[k], k]] for k in range(3)])  # of each edge, either way
REFERENCE_VERTICES = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])


@dataclass(frozen=True, eq=False)
class Roots:
    region: Ints
    part: Ints  # roots that touch only at points are in separate parts
    bulge: Ints  # (roots, 3): each edge's row in q and w, or -1 if it is straight
    sense: Floats  # (roots, 3): -1 where the edge runs against its curve
    q: Complexes
    w: Floats
    blur: float  # curves are evaluated to a few units in the last place of this length
    moved: float = 0.0  # the area between curves and the chords that stand for them in cusps

    @cached_property
    def bulges(self) -> Floats:
        return quotients(self.q, self.w)

    @cached_property
    def bent(self) -> Bools:
        return (self.bulge >= 0) @ np.ones(3, dtype=bool)


@dataclass(frozen=True, eq=False)
class Mapped:
    """Positions z and their derivatives by the reference coordinates, as (elements, points)."""

    z: Complexes
    z_xi: Complexes
    z_eta: Complexes

    @cached_property
    def determinant(self) -> Floats:
        return self.z_xi.real * self.z_eta.imag - self.z_xi.imag * self.z_eta.real

    @cached_property
    def gradients(self) -> tuple[Complexes, Complexes]:
        """Of ξ and of η."""
        turn = 1j * (1 / self.determinant)
        return -turn * self.z_eta, turn * self.z_xi


@dataclass(frozen=True, eq=False)
class Edges:
    ends: Ints  # (edges, 2), the lower vertex first
    of_triangle: Ints  # (triangles, 3)
    free: Bools  # on a free surface, with a triangle on one side only


@dataclass(frozen=True, eq=False)
class Mesh:
    origin: complex  # add it to any position here for drawing coordinates
    points: Complexes  # before the roots are bent: `map` gives true positions
    triangles: Ints  # counter-clockwise
    root: Ints
    in_root: Floats  # (triangles, 3 vertices, 3 barycentric coordinates)
    roots: Roots

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def region(self) -> Ints:
        """Each triangle's index in `section.regions`."""
        return self.roots.region[self.root]

    def within(self, regions: Sequence[int]) -> Bools:
        """For each triangle, whether it lies in one of `regions`."""
        return np.bincount(regions, minlength=self.region.max() + 1)[self.region] > 0

    @cached_property
    def curved(self) -> Ints:
        """The triangles whose map is not affine."""
        return self.roots.bent[self.root].nonzero()[0]

    @cached_property
    def areas(self) -> Floats:
        """Of the triangles before they are bent."""
        return (self._frames[:, 1].conj() * self._frames[:, 2]).imag / 2

    @cached_property
    def edges(self) -> Edges:
        return edges_of(self.triangles)

    @cached_property
    def edge_lengths(self) -> Floats:
        """Along chords."""
        start, stop = self.points[self.edges.ends].T
        return np.abs(stop - start)

    @cached_property
    def surface(self) -> Ints:
        """(2, free edges): where each starts and stops, with the material on its left."""
        element, side = self.edges.free[self.edges.of_triangle].nonzero()
        return self.triangles[element, _ENDS[side, 0].T]

    @property
    def perimeter(self) -> float:
        """Of the free surface, along chords."""
        return float(self.edge_lengths @ self.edges.free)

    @cached_property
    def part(self) -> Ints:
        """For each triangle, the number of its connected part."""
        return self.roots.part[self.root]

    @cached_property
    def walk(self) -> Ints:
        """The step at which each element is reached, breadth first from an outermost one."""
        sides, own = self.edges.of_triangle, np.arange(len(self))
        both = np.bincount(sides.ravel(), own.repeat(3)).astype(np.intp)
        neighbours = np.where(
            self.edges.free[sides], own[:, None], both[sides] - own[:, None]
        ).tolist()
        outermost_first = (-np.abs(self.points[self.triangles].sum(axis=1))).argsort().tolist()
        seen, order = [False] * len(self), []
        for start in outermost_first:
            if not seen[start]:
                seen[start], part = True, [start]
                for element in part:
                    for other in neighbours[element]:
                        if not seen[other]:
                            seen[other] = True
                            part.append(other)
                order += part
        return np.argsort(order)

    def map(self, reference: Floats, elements: Ints | slice = ALL) -> Mapped:
        """Map reference points (ξ, η), given as (points, 2) or as (elements, points, 2)."""
        powers = np.empty((*reference.shape[:-2], 3, reference.shape[-2]))
        powers[..., 0, :], powers[..., 1:, :] = 1, reference.mT
        frames = self._frames[elements]
        mapped = frames.T[..., None].repeat(powers.shape[-1], axis=2)
        mapped[0] = frames @ powers if powers.ndim == 2 else (frames[:, None] @ powers)[:, 0]
        if len(self.curved):
            self._bend(mapped, powers, elements)
        return Mapped(*mapped)

    @cached_property
    def _frames(self) -> Complexes:
        """The first vertex of each triangle, and the steps to its other two."""
        frames = self.points[self.triangles]
        frames[:, 1:] -= frames[:, :1]
        return frames

    def _bend(self, mapped: Complexes, powers: Floats, elements: Ints | slice) -> None:
        """Add to z and its two derivatives what the curved edges do."""
        bends = self._bend_numbers[elements]
        rows, edges = (bends >= 0).nonzero()
        frames, bulges = (table.take(bends[rows, edges], axis=0) for table in self._bends)
        a, b = (frames @ (powers if powers.ndim == 2 else powers[rows])).swapaxes(0, 1)
        da, db = frames[:, :, 1:, None].transpose(1, 2, 0, 3)
        offset, slope = quotient(bulges, b - a)
        both = a * b
        change = np.empty((3, *a.shape), dtype=complex)
        change[0], change[1:] = both, a * db + b * da
        change *= offset
        change[1:] += (db - da) * (both * slope)
        repeated = np.count_nonzero(rows[1:] == rows[:-1])  # an element with a second curved edge
        for some in [edges == k for k in range(3)] if repeated else [ALL]:
            mapped[:, rows[some]] += change[:, some]

    @cached_property
    def _bend_numbers(self) -> Ints:
        """For the three edges of each element's root: its row in `_bends`, or -1 if straight."""
        bent = self.roots.bulge[self.root] >= 0
        return bent.cumsum().reshape(-1, 3) * bent - 1

    @cached_property
    def _bends(self) -> tuple[Floats, Floats]:
        """λa and λb as frames, with a at the start of the curve; then q/w."""
        element, edge = (self._bend_numbers >= 0).nonzero()
        root = self.root[element]
        ends = _ENDS[edge, (self.roots.sense[root, edge] < 0).astype(np.intp)]
        frames, bulge = self.in_root[element[:, None], :, ends], self.roots.bulge[root, edge]
        frames[..., 1:] -= frames[..., :1]
        return frames, self.roots.bulges.take(bulge, axis=0)


def edges_of(triangles: Ints) -> Edges:
    following = triangles.take(NEXT, axis=1)
    keys = (np.minimum(triangles, following) << 32 | np.maximum(triangles, following)).ravel()
    keys, index = numbered(keys)
    ends = np.empty((len(keys), 2), dtype=np.intp)
    ends[:, 0], ends[:, 1] = keys >> 32, keys & 0xFFFFFFFF
    return Edges(ends, index.reshape(-1, 3), np.bincount(index) == 1)


@cache
def lattice(divisions: int) -> Floats:
    """Evenly spaced reference points, the edges included."""
    steps = range(divisions + 1)
    points = np.array([(i, j) for j in steps for i in steps[: divisions + 1 - j]]) / divisions
    points.setflags(write=False)
    return points

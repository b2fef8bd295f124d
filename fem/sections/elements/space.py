"""Lagrange elements on a section's mesh, with all elements handled in one array operation.

The map to the true shape is the mesh's own. A field is an array of nodal values, (elements, nodes).
Several may be stacked in front. Vectors are complex numbers, x + iy.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from rodcheck.fem.sections.elements.gauss import triangle_rule
from rodcheck.fem.sections.elements.lagrange import basis_at
from rodcheck.meshes.triangles.mesh import ALL, NEXT, Mapped, Mesh, lattice
from rodcheck.support.arrays import Complexes, Floats, Ints
from rodcheck.support.threads import cached_property

DEGREE = 4
_BLOCK = 150_000  # matrix entries


@dataclass(frozen=True, eq=False)
class Samples:
    """The same number of points in each of some elements. Results are (elements, points)."""

    elements: Ints | slice
    mapped: Mapped
    basis: Floats

    @property
    def z(self) -> Complexes:
        """Positions, from `mesh.origin`."""
        return self.mapped.z

    def value(self, field: Floats) -> Floats:
        return self._combine(field[..., self.elements, :], self.basis[0])

    def gradient(self, field: Floats) -> Complexes:
        nodal = field[..., self.elements, :]
        nodal = nodal - nodal[..., :1]  # a large mean would cost digits in small elements
        u_xi, u_eta = self._combine(nodal, self.basis[1]), self._combine(nodal, self.basis[2])
        of_xi, of_eta = self.mapped.gradients
        return u_xi * of_xi + u_eta * of_eta

    def _combine(self, nodal: Floats, table: Floats) -> Floats:
        return nodal @ table if table.ndim == 2 else np.einsum("...ek,kep->...ep", nodal, table)


@dataclass(frozen=True, eq=False)
class Quadrature(Samples):
    rule: Floats  # the weights on the reference triangle

    @cached_property
    def weights(self) -> Floats:
        return self.rule * self.mapped.determinant

    def per_element(self, integrand: Floats) -> Floats:
        return np.vecdot(self.weights, integrand)

    def source_load(self, source: Floats) -> Floats:
        """∫ source · v for each basis function v, as (elements, nodes)."""
        return (source * self.weights) @ self.basis[0].T

    def flux_load(self, flux: Complexes) -> Floats:
        """∫ flux · ∇v for each basis function v, as (elements, nodes)."""
        turned = flux.conj() * self.rule
        along_xi, along_eta = (turned * self.mapped.z_eta).imag, (turned * self.mapped.z_xi).imag
        return along_xi.copy() @ self.basis[1].T - along_eta.copy() @ self.basis[2].T


def _usual_order(degree: int) -> int:
    return 2 * degree + 1  # straight elements need less; curved ones are never exact


@cache
def _rule(degree: int, order: int) -> tuple[Floats, Floats, Floats]:
    points, weights = triangle_rule(order)
    return points, weights, basis_at(degree, points)


@cache
def lattice_basis(degree: int, divisions: int) -> Floats:
    return basis_at(degree, lattice(divisions))


@cache
def _straight_products(degree: int) -> Floats:
    """What multiplies the three entries of a metric that is constant, as (3, nodes²)."""
    _, weights, (_, d_xi, d_eta) = _rule(degree, _usual_order(degree))
    mixed = d_xi * weights @ d_eta.T
    products = d_xi * weights @ d_xi.T, -(mixed + mixed.T), d_eta * weights @ d_eta.T
    return np.reshape(products, (3, -1))


@cache
def _gradient_products(degree: int) -> Floats:
    """What multiplies the three entries of the metric at each point, as (3 · points, nodes²)."""
    _, weights, (_, d_xi, d_eta) = _rule(degree, _usual_order(degree))
    mixed = np.einsum("ip,jp->pij", d_xi, d_eta)
    products = (
        np.einsum("ip,jp->pij", d_xi, d_xi),
        -(mixed + mixed.transpose(0, 2, 1)),
        np.einsum("ip,jp->pij", d_eta, d_eta),
    )
    return (np.stack(products) * weights[:, None, None]).reshape(3 * len(weights), -1)


@dataclass(frozen=True, eq=False)
class Condensed:
    """Element matrices of ∫∇u·∇v with the inner nodes eliminated."""

    matrices: Floats  # between the nodes on the edges
    extension: Floats  # the inner values that follow from those on the edges
    inner: Floats  # between the inner nodes
    inner_inverse: Floats

    @classmethod
    def of(cls, blocks: Iterable[tuple[slice, Floats]], count: int, degree: int) -> "Condensed":
        """From the full matrices of `count` elements, which come in blocks."""
        m, n = 3 * degree, (degree - 1) * (degree - 2) // 2
        self = cls(*(np.empty((count, *shape)) for shape in ((m, m), (n, m), (n, n), (n, n))))
        for block, full in blocks:
            self.inner[block] = full[:, m:, m:]
            inverse = self.inner_inverse[block] = np.linalg.inv(self.inner[block])
            extension = np.matmul(-inverse, full[:, m:, :m], out=self.extension[block])
            np.add(full[:, :m, :m], full[:, :m, m:] @ extension, out=self.matrices[block])
        return self

    def products(self, fields: Floats) -> Floats:
        """∫∇u·∇v for each two of a stack of fields, as (elements, fields, fields)."""
        nodal, m = fields.swapaxes(0, 1), self.matrices.shape[1]
        outer = nodal[..., :m]
        own = nodal[..., m:] - outer @ self.extension.mT
        return outer @ self.matrices @ outer.mT + own @ self.inner @ own.mT


@dataclass(frozen=True, eq=False)
class Space:
    mesh: Mesh
    degree: int = DEGREE  # from 2 to 10

    @property
    def unknowns(self) -> int:
        return self.edge_nodes + (self.degree - 1) * (self.degree - 2) // 2 * len(self.mesh)

    @property
    def edge_nodes(self) -> int:
        return len(self.mesh.points) + (self.degree - 1) * len(self.mesh.edges.ends)

    def sample(self, reference: Floats, elements: Ints | slice = ALL) -> Samples:
        """At reference points (ξ, η), given as (points, 2) or as (elements, points, 2)."""
        return Samples(
            elements, self.mesh.map(reference, elements), basis_at(self.degree, reference)
        )

    def on_lattice(self, divisions: int, elements: Ints | slice = ALL) -> Samples:
        mapped = self.mesh.map(lattice(divisions), elements)
        return Samples(elements, mapped, lattice_basis(self.degree, divisions))

    def quadrature_of_order(self, order: int, elements: Ints | slice = ALL) -> Quadrature:
        points, weights, basis = _rule(self.degree, order)
        return Quadrature(elements, self.mesh.map(points, elements), basis, weights)

    @cached_property
    def quadrature(self) -> Quadrature:
        return self.quadrature_of_order(_usual_order(self.degree))

    def checking_quadrature(self, elements: Ints | slice = ALL) -> Quadrature:
        """Over twice the usual points, to show what those miss in curved elements."""
        return self.quadrature_of_order(3 * self.degree + 3, elements)

    @cached_property
    def nodes(self) -> Ints:
        """Global numbers of the nodes on each element's edges: the vertices come first."""
        mesh, along = self.mesh, np.arange(self.degree - 1)
        forward = mesh.triangles < mesh.triangles[:, NEXT]
        first = len(mesh.points) + len(along) * mesh.edges.of_triangle
        on_edges = first[..., None] + np.where(forward[..., None], along, along[::-1])
        return np.concatenate([mesh.triangles, on_edges.reshape(len(mesh), -1)], axis=1)

    @cached_property
    def condensed(self) -> Condensed:
        return Condensed.of(self.stiffness(), len(self.mesh), self.degree)

    def stiffness(self) -> Iterator[tuple[slice, Floats]]:
        """∫∇u·∇v as (elements, nodes, nodes), in blocks of elements that fit in the cache."""
        at, size = self.quadrature.mapped, self.quadrature.basis.shape[1]
        bent = self.mesh.roots.bent[self.mesh.root]
        step = _BLOCK // size**2
        for block in (slice(first, first + step) for first in range(0, len(self.mesh), step)):
            a, b, curved = at.z_xi[block], at.z_eta[block], bent[block]
            full = _metric(a[:, :1], b[:, :1]) @ _straight_products(self.degree)
            if np.count_nonzero(curved):
                full[curved] = _metric(a[curved], b[curved]) @ _gradient_products(self.degree)
            yield block, full.reshape(-1, size, size)


def _metric(a: Complexes, b: Complexes) -> Floats:
    """From the map's two derivatives, as (elements, 3 · points)."""
    product = a.conj() * b
    metric = np.array([dot(b, b), product.real, dot(a, a)]) / product.imag
    return metric.swapaxes(0, 1).reshape(len(a), -1)


def dot(a: Complexes, b: Complexes) -> Floats:
    return (a.conjugate() * b).real

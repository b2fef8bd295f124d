"""Find u with ∫ c ∇u·∇v = load(v) for all v, where c is constant in each element."""

from dataclasses import dataclass

import numpy as np

from rodcheck.fem.sections.elements.cholesky import Solver, factorised
from rodcheck.fem.sections.elements.space import Space, dot
from rodcheck.meshes.geometry.disjoint import cycles, firsts
from rodcheck.support.arrays import Complexes, Floats, Ints
from rodcheck.support.threads import cached_property

EPSILON = float(np.finfo(float).eps)
HARMLESS = 1e-9  # noise that is not worth a second solve
_SLIGHT = 1e-6  # noise that a second solve mends
_MOST_STEPS = 40


@dataclass(frozen=True, eq=False)
class Poisson:
    """A factorised problem, ready for any number of loads."""

    space: Space
    coefficient: Floats
    equations: Ints  # like `space.nodes`; nodes held at zero share the number `count`
    count: int
    solver: Solver

    def solve(self, load: Floats) -> Floats:
        """The field for element loads of shape (elements, nodes), or a stack of both."""
        condensed, edge_nodes = self.space.condensed, self.equations.shape[1]
        loads = load.reshape(-1, *load.shape[-2:]).swapaxes(0, 1)
        inner, fields = loads[..., edge_nodes:], np.empty_like(loads)
        outer = loads[..., :edge_nodes] + inner @ condensed.extension
        outer = fields[..., :edge_nodes] = self._on_edges(outer.swapaxes(0, 1)).swapaxes(0, 1)
        own = inner @ condensed.inner_inverse / self.coefficient[:, None, None]
        fields[..., edge_nodes:] = own + outer @ condensed.extension.mT
        return fields.swapaxes(0, 1).reshape(load.shape)

    def solve_closely(self, load: Floats | None = None, strain: Complexes | None = None) -> Floats:
        """u with ∫c (∇u - strain)·∇v = load(v), to more digits than the factors may give."""
        given = np.zeros(1) if load is None else load
        points, c = self.space.quadrature, self.coefficient[:, None]
        field = self.solve(given if strain is None else given + c * points.flux_load(strain))
        return self.mended(field, given, 0j if strain is None else strain)

    def mended(self, field: Floats, given: Floats, strain: Complexes | complex) -> Floats:
        """A `field` from `solve`, with the digits won back that thin walls and soft cores cost.

        That takes a second solve, for what the first left out of balance. Where the factors are
        themselves poor, as in a long cusp, it takes conjugate gradients, no step of which can raise
        the energy.
        """
        if self.noise < HARMLESS:
            return field
        points, c = self.space.quadrature, self.coefficient[:, None]
        left = strain - points.gradient(field)
        if self.noise < _SLIGHT:
            return field + self.solve(given + c * points.flux_load(left))

        def product(a: Complexes, b: Complexes) -> float:
            return float(self.coefficient @ points.per_element(dot(a, b)))

        last = None
        for _ in range(_MOST_STEPS):
            step = self.solve(given + c * points.flux_load(left))
            slope = points.gradient(step)
            if last:
                share = product(slope, last[1]) / last[2]
                step, slope = step - share * last[0], slope - share * last[1]
            if not (energy := product(slope, slope)) > 0:
                break
            last, length = (
                (step, slope, energy),
                ((given * step).sum() + product(left, slope)) / energy,
            )
            field, left = field + length * step, left - length * slope
            if length**2 * energy < 1e-13 * product(left, left):
                break
        return field

    @cached_property
    def noise(self) -> float:
        """The relative error that round-off may leave in a solution.

        Rounding acts as springs to the ground, each a few units in the last place of its diagonal
        entry. Thin walls, tiny elements and soft cores let those move the field far.
        """
        diagonal = self.space.condensed.matrices.diagonal(axis1=1, axis2=2)
        moved = self._on_edges((diagonal * self.coefficient[:, None])[None])
        return EPSILON * float(np.abs(moved).max())

    def _on_edges(self, loads: Floats) -> Floats:
        numbers, size = self.equations.ravel(), self.count + 1
        values = np.array([np.bincount(numbers, load.ravel(), size) for load in loads], dtype=float)
        values[:, :-1], values[:, -1] = self.solver(values[:, :-1]), 0
        return values.take(self.equations, axis=1)


def with_free_surfaces(space: Space, coefficient: Floats) -> Poisson:
    """Neumann's problem. One vertex of each part is held at zero, so loads must be in balance."""
    mesh = space.mesh
    # Hold the stiffest material where it is stoutest: round-off would let the bulk drift on a far
    # softer one, or on the tip of a cusp.
    stoutness = mesh.areas / (mesh.edge_lengths[mesh.edges.of_triangle] @ np.ones(3))
    order = np.lexsort((-stoutness, -coefficient, mesh.part))
    held = mesh.triangles[order[firsts(mesh.part[order])], 0]
    return _factorised(space, coefficient, np.arange(space.edge_nodes), held)


def with_level_surfaces(space: Space, coefficient: Floats) -> Poisson:
    """u is zero on the outside of each part, and takes one free value around each hole."""
    mesh, vertices = space.mesh, len(space.mesh.points)
    shared, surface = np.arange(space.edge_nodes), mesh.edges.free.nonzero()[0]
    ring = shared[:vertices] = cycles(vertices, *mesh.surface)
    shared[vertices:].reshape(-1, space.degree - 1)[surface] = ring[mesh.edges.ends[surface, :1]]
    part, start = np.empty(vertices, dtype=np.intp), mesh.surface[0]
    part[mesh.triangles] = mesh.part[:, None]
    leftmost_first = start[np.lexsort((mesh.points.real[start], part[start]))]
    outside = leftmost_first[firsts(part[leftmost_first])]
    return _factorised(space, coefficient, shared, ring[outside])


def _factorised(space: Space, coefficient: Floats, shared: Ints, held: Ints) -> Poisson:
    """Nodes with one number in `shared` take one value, which is zero for the numbers `held`."""
    free = np.zeros(len(shared), dtype=bool)
    free[shared] = True
    free[held] = False
    count = int(np.count_nonzero(free))
    equations = np.where(free, free.cumsum() - 1, count)[shared[space.nodes]]
    matrices = space.condensed.matrices * coefficient[:, None, None]
    solver = factorised(matrices, equations, count, space.mesh)
    return Poisson(space, coefficient, equations, count, solver)

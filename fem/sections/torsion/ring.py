"""Torsion of a sector of a ring, solved twice, with the true rigidity between the two answers.

The ring is one turn of a close-coiled spring, pulled along its axis. That axis is parallel to y, at
the distance R = 1/κ to the left of a chosen centre. With z = x + iy from the centre, s = 1 + κx is
the distance from the axis in units of R. For a unit rate of twist:

    any warping ω           gives a compatible  τ = Gs(∇ω + t),  and GJ ≤ ∫s|τ|²/G;
    any stress function φ,  level along each surface,
                            gives a balanced    τ = -i∇φ/s²,     and GJ ≥ ∫(2s²t·τ - s|τ|²/G).

The twist's own strain t is -i/(κs²). Any gradient may be added to it, and the one taken here leaves
t = ix(1 - κx - κ²x²)/s² - y, which loses no digits in a wide ring. At κ = 0 it is iz, and the
problem is Saint-Venant's. The stresses add up to a force κGJ along the axis.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rodcheck.fem.sections.elements.poisson import with_free_surfaces, with_level_surfaces
from rodcheck.fem.sections.elements.space import Quadrature, Samples, Space, dot
from rodcheck.fem.sections.torsion.bounds import CHECKING_ORDER, Bounds
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Complexes, Floats


@dataclass(frozen=True, eq=False)
class Ring:
    centre: complex  # in drawing coordinates
    curvature: float  # of the fibre through the centre; 0 for a straight bar
    moduli: Floats  # the shear modulus of each region

    def spread(self, z: Complexes) -> Floats:
        """s, at positions from the centre."""
        return 1 + self.curvature * z.real

    def twist_strain(self, z: Complexes) -> Complexes:
        κx = self.curvature * z.real
        along_y = z.real * (1 - κx - κx**2) / (1 + κx) ** 2
        return np.asarray(1j * along_y - z.imag, dtype=complex)


@dataclass(frozen=True, eq=False)
class RingTorsion:
    """Both solutions for a unit rate of twist."""

    ring: Ring
    space: Space
    warping: Floats
    stress_function: Floats

    def positions(self, samples: Samples) -> Complexes:
        """From the ring's centre."""
        return samples.z + (self.space.mesh.origin - self.ring.centre)

    def stresses(self, samples: Samples) -> tuple[Complexes, Complexes]:
        """The compatible and the balanced shear stress."""
        z, G = self.positions(samples), self._moduli(samples)
        s = self.ring.spread(z)
        return (
            G * s * (samples.gradient(self.warping) + self.ring.twist_strain(z)),
            -1j * samples.gradient(self.stress_function) / s**2,
        )

    def shear_per_torque(self, samples: Samples) -> Complexes:
        """The mean of the two fields, under a unit torque about the centre."""
        return np.asarray(np.add(*self.stresses(samples)) / (2 * self.bounds.value), dtype=complex)

    @cached_property
    def bounds(self) -> Bounds:
        """On GJ, the torque about the centre, widened for quadrature and round-off."""
        lower, upper, _, doubt = self._energies.sum(axis=1)
        margin = doubt + self._round_off * upper
        return Bounds.between(max(lower - margin, 0), upper + margin)

    @property
    def errors(self) -> Floats:
        """Each element's share of upper - lower."""
        return self._energies[2] + 2 * self._energies[3]

    @property
    def _round_off(self) -> float:
        """The relative effect of moving the surfaces by a few units in the last place."""
        mesh = self.space.mesh
        perimeter = np.abs(np.diff(mesh.points[mesh.edges.ends[mesh.edges.free]])).sum()
        reach = abs(mesh.origin) + np.abs(mesh.points).max()
        area = self.space.quadrature.weights.sum()
        return 1e-12 + 16 * np.finfo(float).eps * reach * perimeter / area

    @cached_property
    def _energies(self) -> Floats:
        """Per element: the lower bound, the upper bound, their gap, and the quadrature's doubt."""
        # No rule is exact for 1/s³. Use a far finer one, and doubt it by the whole change.
        usual = self._integrated(self.space.quadrature)
        finer = self._integrated(self.space.quadrature_of_order(CHECKING_ORDER))
        return np.vstack([finer, np.abs(finer - usual)[:2].sum(axis=0)])

    def _integrated(self, points: Quadrature) -> Floats:
        z, (compatible, balanced) = self.positions(points), self.stresses(points)
        s = self.ring.spread(z)
        upper, complementary, gap = (
            points.per_element(s * dot(τ, τ) / self._moduli(points))
            for τ in (compatible, balanced, compatible - balanced)
        )
        torque = points.per_element(s**2 * dot(self.ring.twist_strain(z), balanced))
        return np.array([2 * torque - complementary, upper, gap])

    def _moduli(self, samples: Samples) -> Floats:
        return self.ring.moduli[self.space.mesh.region[samples.elements], None]


def solve_ring_on(mesh: Mesh, ring: Ring, degree: int) -> RingTorsion:
    space, G = Space(mesh, degree), ring.moduli[mesh.region]
    points = space.quadrature
    z = points.z + (mesh.origin - ring.centre)
    weight, t, gradients = ring.spread(z) ** 3, ring.twist_strain(z), basis_gradients(points)

    def weighted(by: Floats) -> Space:
        matrices = (gradients * np.tile(by * points.weights, 2)[:, None]) @ gradients.mT
        return _WeightedSpace(mesh, degree, matrices=matrices)

    problem, stiffness = with_free_surfaces(weighted(weight), G), G[:, None] * weight
    warping = problem.solve(points.flux_load(-stiffness * t))
    # In a thin open wall ∇ω and t all but cancel. A second solve wins those digits back.
    warping -= problem.solve(points.flux_load(stiffness * (points.gradient(warping) + t)))
    balance = with_level_surfaces(weighted(1 / weight), 1 / G)
    return RingTorsion(ring, space, warping, balance.solve(points.flux_load(1j * t)))


def basis_gradients(points: Samples) -> Floats:
    """As (elements, nodes, 2 · points): the x components at all points, then the y components."""
    at, (_, d_xi, d_eta) = points.mapped, points.basis
    by_xi, by_eta = -1j * at.z_eta / at.determinant, 1j * at.z_xi / at.determinant
    gradients = by_xi[:, None] * d_xi + by_eta[:, None] * d_eta
    return np.concatenate([gradients.real, gradients.imag], axis=2)


@dataclass(frozen=True, eq=False, kw_only=True)
class _WeightedSpace(Space):
    """A space whose Poisson problems have a weight that varies within each element."""

    matrices: Floats  # ∫ weight ∇u·∇v

    def stiffness(self) -> Iterator[tuple[slice, Floats]]:
        yield slice(None), self.matrices

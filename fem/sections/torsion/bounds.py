"""Saint-Venant torsion on one mesh, solved twice, with the true rigidity between the two answers.

For a unit rate of twist, with z = x + iy and the shear stress τ = τ_zx + iτ_zy:

    any warping ω           gives a compatible  τ = G(∇ω + iz),  and GJ ≤ ∫|τ|²/G;
    any stress function φ,  level along each surface,
                            gives a balanced    τ = -i∇φ,        and GJ ≥ ∫(2 iz·τ - |τ|²/G).

The gap is ∫|difference of the two τ|²/G (Prager and Synge), which tells where to refine. Both
bounds are integrated from the fields as found, so an inexact solve widens them but cannot break
them.
"""

from dataclasses import dataclass

import numpy as np

from rodcheck.fem.sections.elements.poisson import (
    EPSILON,
    Poisson,
    with_free_surfaces,
    with_level_surfaces,
)
from rodcheck.fem.sections.elements.space import DEGREE, Quadrature, Samples, Space
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Complexes, Floats
from rodcheck.support.errors import ComputationError
from rodcheck.support.threads import cached_property, side_by_side

CHECKING_ORDER = 19  # far above the usual rule of any degree in use
_SHARED = 2000  # equations, from which a second thread pays


@dataclass(frozen=True)
class Bounds:
    """The true value lies between `lower` and `upper`; `value` is their middle."""

    value: float
    lower: float
    upper: float

    @classmethod
    def between(cls, lower: float, upper: float) -> "Bounds":
        return cls(float(lower + upper) / 2, float(lower), float(upper))

    @property
    def relative_error(self) -> float:
        return (self.upper - self.lower) / (self.upper + self.lower)


@dataclass(frozen=True, eq=False)
class Torsion:
    """Both solutions for a unit rate of twist about `mesh.origin`."""

    space: Space
    moduli: Floats  # the shear modulus of each region
    warping: Floats  # up to a constant in each part
    stress_function: Floats
    warping_problem: Poisson  # its factors serve the shear problems too

    @property
    def mesh(self) -> Mesh:
        return self.space.mesh

    def stresses(self, samples: Samples) -> tuple[Complexes, Complexes]:
        """The compatible and the balanced shear stress."""
        modulus = self.warping_problem.coefficient[samples.elements, None]
        return (
            modulus * (samples.gradient(self.warping) + 1j * samples.z),
            -1j * samples.gradient(self.stress_function),
        )

    @cached_property
    def bounds(self) -> Bounds:
        """On GJ, widened by what quadrature and round-off may have cost."""
        lower, upper, _, doubt = self._energies.sum(axis=1)
        margin = doubt + self.round_off * upper
        return Bounds.between(max(lower - margin, 0), upper + margin)

    @property
    def errors(self) -> Floats:
        """Each element's share of upper - lower."""
        return self._energies[2] + 2 * self._energies[3]

    @cached_property
    def round_off(self) -> float:
        """The relative effect on GJ of moving the surfaces by a few units in the last place."""
        mesh = self.mesh
        reach = abs(mesh.origin) + np.abs(mesh.points).max() + mesh.roots.blur
        moved = EPSILON * reach * mesh.perimeter + mesh.roots.moved
        return float(1e-13 + 16 * moved / self.space.quadrature.weights.sum())

    @cached_property
    def _energies(self) -> Floats:
        """Per element: the lower bound, the upper bound, their gap, and the quadrature's doubt."""
        energies = np.zeros((4, len(self.mesh)))
        energies[:3] = self._integrated(self.space.quadrature)
        if len(curved := self.mesh.curved):
            # Only here is the rule inexact. Use a far finer one, and doubt it by the whole change.
            finer = self._integrated(self.space.checking_quadrature(curved))
            energies[3, curved] = np.abs(finer - energies[:3, curved])[:2].sum(axis=0)
            energies[:3, curved] = finer
        return energies

    def _integrated(self, quadrature: Quadrature) -> Floats:
        _require_unfolded(self.mesh, quadrature)
        modulus = self.warping_problem.coefficient[quadrature.elements]
        compatible, balanced = self.stresses(quadrature)
        stresses = np.array([compatible, balanced, compatible - balanced])
        forces = stresses * quadrature.weights
        upper, complementary, gap = np.vecdot(forces, stresses).real / modulus
        torque = np.vecdot(quadrature.z, forces[1]).imag
        return np.array([2 * torque - complementary, upper, gap])


def solve_on(mesh: Mesh, moduli: Floats, degree: int = DEGREE) -> Torsion:
    space, modulus = Space(mesh, degree), moduli[mesh.region]
    quadrature = space.quadrature
    _require_unfolded(mesh, quadrature)
    _ = space.condensed, space.nodes  # before two threads would each work them out

    def warping() -> tuple[Floats, Poisson]:
        problem = with_free_surfaces(space, modulus)
        return problem.solve_closely(strain=-1j * quadrature.z), problem

    def stress_function() -> Floats:
        # -∫z·∇v is 2∫v plus twice each hole's area times its level, so holes need no extra term.
        return with_level_surfaces(space, 1 / modulus).solve(quadrature.flux_load(-quadrature.z))

    φ, warped = side_by_side(stress_function, warping, worth=space.edge_nodes > _SHARED)
    ω, problem = warped
    return Torsion(space, moduli, ω, φ, problem)


def _require_unfolded(mesh: Mesh, quadrature: Quadrature) -> None:
    sound = quadrature.mapped.determinant > 0
    if not sound.all():
        place = quadrature.z[~sound][0] + mesh.origin
        raise ComputationError(
            f"an element near ({place.real:.6g}, {place.imag:.6g}) has no area; "
            "look there for a sliver, or ask for less accuracy"
        )

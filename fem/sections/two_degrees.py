"""Error estimates from solving twice on one mesh, the second time with one degree more.

The difference measures the error of the first solution. It is quoted for the second, which is far
better where the field is smooth. At a corner with exponent λ the error's energy falls only as
degree^(-4λ), so there the difference is scaled up by what that law leaves over. The same goes for
the stress at a point, whose error falls as degree^(-2) where a fillet ends or a bond meets a face.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeVar

import numpy as np

from rodcheck.fem.sections.elements.lagrange import basis_at, node_indices
from rodcheck.fem.sections.elements.poisson import Poisson
from rodcheck.fem.sections.elements.space import Space
from rodcheck.fem.sections.flexure import Flexure, Model
from rodcheck.fem.sections.torsion.adaptive import MAX_UNKNOWNS, AdaptedTorsion
from rodcheck.fem.sections.torsion.first_degree import stress_degree
from rodcheck.meshes.triangles.corners import Corners
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Floats
from rodcheck.support.threads import cached_property, side_by_side

MAX_PASSES = 20
SAFETY = 2
_SHARED = 2500  # unknowns, from which a second thread pays

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class TwoDegrees:
    """Each solution is made when first asked for."""

    model: Model  # its degree is the lower one
    corners: Corners
    passes: int = 1
    factorised: Poisson | None = None  # the lower degree's problem, if it is at hand

    @classmethod
    def after(
        cls, torsion: AdaptedTorsion, elastic_moduli: Floats | None = None, ν: float = 0.0
    ) -> "TwoDegrees":
        """On the mesh, and with the G, that `torsion` ended with. A torque needs no E or ν."""
        solved = torsion.solution
        elastic = 2 * (1 + ν) * solved.moduli if elastic_moduli is None else elastic_moduli
        model = Model(solved.mesh, solved.space.degree, elastic, solved.moduli, ν)
        return cls(model, torsion.corners, factorised=solved.warping_problem)

    @property
    def mesh(self) -> Mesh:
        return self.model.mesh

    @cached_property
    def lower(self) -> Flexure:
        return Flexure(self.model, self.factorised) if self.factorised else self.model.solve()

    @cached_property
    def higher(self) -> Flexure:
        return self.model.raised().solve()

    def each(self, work: Callable[[Flexure], Result]) -> tuple[Result, Result]:
        """`work` on the lower and on the higher solution, at the same time if they are large."""
        large = Space(self.mesh, self.model.degree).unknowns > _SHARED
        return side_by_side(lambda: work(self.lower), lambda: work(self.higher), worth=large)

    def for_stresses(self) -> "TwoDegrees":
        """They converge at half the order of integrals, so a high degree saves several passes."""
        degree = stress_degree(self.mesh, self.model.degree)
        if degree == self.model.degree:
            return self
        return TwoDegrees(replace(self.model, degree=degree), self.corners)

    def on(self, mesh: Mesh) -> "TwoDegrees | str":
        """The same on a refinement of its mesh; or what prevents that."""
        if not _fits(mesh, self.model.degree):
            return f"the size cap of {MAX_UNKNOWNS:,} unknowns"
        if len(mesh) == len(self.mesh):
            return "round-off"
        if self.passes == MAX_PASSES:
            return f"the cap of {MAX_PASSES} passes"
        return TwoDegrees(replace(self.model, mesh=mesh), self.corners, self.passes + 1)

    def drowned(self, errors: Sequence[float]) -> bool:
        """Whether round-off is as large as the fields, and the last pass gained little on it."""
        return len(errors) > 1 and errors[-1] > errors[-2] / 4 and self.higher.problem.noise > 1

    def difference(self, lower: Floats, higher: Floats) -> Floats:
        """Of two fields, as a field of the higher degree."""
        return higher - higher[..., :1] - (lower - lower[..., :1]) @ _raising(self.model.degree)

    def error(self, difference: Floats) -> Floats:
        """Each element's estimate of the error in the energy norm, √∫G|∇e|²."""
        return np.sqrt(np.abs(self.error_products(difference[None])[:, 0, 0]))

    def error_products(self, differences: Floats) -> Floats:
        """Likewise ∫G∇e·∇e' for each two of a stack of fields, as (elements, fields, fields)."""
        products = self.higher.space.condensed.products(differences)
        return products * (self._energy_safety * self.higher.problem.coefficient)[:, None, None]

    @cached_property
    def point_safety(self) -> float:
        """The factor on a difference in stress. A corner spoils the stress far from it too."""
        return float(max(self._energy_safety.max(), self._safety(np.array(2.0))))

    @cached_property
    def peak_safety(self) -> float:
        """A peak can lie where a bond meets a face, but only beside the end of a fillet."""
        bonded = np.ptp(self.model.shear_moduli) > 0
        return self.point_safety if bonded else float(self._energy_safety.max())

    @cached_property
    def _energy_safety(self) -> Floats:
        exponent = np.ones(len(self.mesh.points))
        exponent[self.corners.vertices] = self.corners.exponents
        return self._safety(4 * exponent[self.mesh.triangles].min(axis=1))

    def _safety(self, order: Floats) -> Floats:
        """The factor on a difference, for an error that falls as degree^(-order)."""
        left = (self.model.degree / (self.model.degree + 1)) ** order
        return SAFETY * np.maximum(left / (1 - left), 1)


def _fits(mesh: Mesh, degree: int) -> bool:
    return Space(mesh, degree).unknowns <= MAX_UNKNOWNS


@cache
def _raising(degree: int) -> Floats:
    return basis_at(degree, node_indices(degree + 1)[:, 1:] / (degree + 1))[0]

"""Error estimates from solving twice on one mesh, the second time with a higher degree.

The difference measures the error of the first solution. It is quoted for the second, which is far
better where the field is smooth. At a corner with exponent λ the error's energy falls only as
degree^(-4λ), so there the difference is scaled up by what that law leaves over.
"""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from rodcheck.fem.adaptive_torsion import MAX_UNKNOWNS, AdaptedTorsion, improved
from rodcheck.fem.flexure import Flexure, Model
from rodcheck.fem.lagrange import basis_at, node_indices
from rodcheck.fem.space import DEGREE, Space, dot
from rodcheck.meshes.arrays import Floats
from rodcheck.meshes.triangles.corners import Corners
from rodcheck.meshes.triangles.mesh import Mesh

HIGHER_DEGREE = DEGREE + 1
MAX_PASSES = 14
SAFETY = 2


@dataclass(frozen=True, eq=False)
class TwoDegrees:
    lower: Flexure
    higher: Flexure
    corners: Corners
    passes: int

    @classmethod
    def after(cls, torsion: AdaptedTorsion, model: Model) -> "TwoDegrees":
        """`model` has the mesh and the G that `torsion` ended with, so its factors serve again."""
        lower = Flexure(model, torsion.solution.warping_problem)
        return cls(lower, model.solve(HIGHER_DEGREE), torsion.corners, 1)

    @property
    def model(self) -> Model:
        return self.lower.model

    @property
    def mesh(self) -> Mesh:
        return self.model.mesh

    def finer(self, excess: Floats) -> "TwoDegrees | str":
        """Solved again, so that the elements' `excess` sums to under 1; or what prevents that."""
        mesh = improved(self.mesh, excess, 1.0, self.corners)
        if Space(mesh).unknowns > MAX_UNKNOWNS:
            return f"the size cap of {MAX_UNKNOWNS:,} unknowns"
        if len(mesh) == len(self.mesh):
            return "round-off"
        if self.passes == MAX_PASSES:
            return f"the cap of {MAX_PASSES} passes"
        model = replace(self.model, mesh=mesh)
        lower, higher = model.solve(DEGREE), model.solve(HIGHER_DEGREE)
        return TwoDegrees(lower, higher, self.corners, self.passes + 1)

    def difference(self, lower: Floats, higher: Floats) -> Floats:
        """Of two fields, as a field of the higher degree."""
        return higher - higher[:, :1] - (lower - lower[:, :1]) @ _raising()

    def error(self, difference: Floats) -> Floats:
        """Each element's estimate of the error in the energy norm, √∫G|∇e|²."""
        points = self.higher.space.quadrature
        gradient = points.gradient(difference)
        energy = points.per_element(dot(gradient, gradient)) * self.higher.problem.coefficient
        return np.sqrt(self.safety * energy)

    @cached_property
    def safety(self) -> Floats:
        """The factor on the difference in each element."""
        exponent = np.ones(len(self.mesh.points))
        exponent[self.corners.vertices] = self.corners.exponents
        left = (DEGREE / HIGHER_DEGREE) ** (4 * exponent[self.mesh.triangles].min(axis=1))
        return SAFETY * np.maximum(left / (1 - left), 1)


@cache
def _raising() -> Floats:
    return basis_at(DEGREE, node_indices(HIGHER_DEGREE)[:, 1:] / HIGHER_DEGREE)[0]

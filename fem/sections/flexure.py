"""Saint-Venant's warping under a torque and under shear forces, on one mesh with one factorisation.

With z = x + iy from the elastic centroid, a shear force makes the bending stress grow along the rod
at the rate E c·z. The shear stress τ = τ_zx + iτ_zy must balance that, and leave the surface free:

    div τ = -E c·z,    τ = G(∇ψ + ν(∇χ - d)),    d = c̄z²/2,

where -νd is the shear strain that the lateral contraction brings with it. So

    ∫G ∇ψ·∇v = ∫E c·z v,    ∫G ∇χ·∇v = ∫G d·∇v,    ∫G ∇ω·∇v = -∫G iz·∇v,

the last for a unit rate of twist, τ = G(∇ω + iz). This is exact if all materials share one ν.
"""

from dataclasses import dataclass, replace

import numpy as np

from rodcheck.fem.sections.elements.poisson import HARMLESS, Poisson, with_free_surfaces
from rodcheck.fem.sections.elements.space import Quadrature, Samples, Space, dot
from rodcheck.meshes.geometry.moments import Moments
from rodcheck.meshes.triangles.boundary import pairs
from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Complexes, Floats
from rodcheck.support.threads import cached_property

UNIT_FORCES = (1 + 0j, 1j)


@dataclass(frozen=True, eq=False)
class Model:
    """All that a solution needs. Unlike the solution it is small, and can be pickled."""

    mesh: Mesh
    degree: int
    elastic_moduli: Floats  # of each region
    shear_moduli: Floats
    poisson_ratio: float

    def raised(self) -> "Model":
        return replace(self, degree=self.degree + 1)

    def solve(self) -> "Flexure":
        coefficient = self.shear_moduli[self.mesh.region]
        return Flexure(self, with_free_surfaces(Space(self.mesh, self.degree), coefficient))


@dataclass(frozen=True, eq=False)
class Flexure:
    """Fields are solved when first asked for. Separate parts allow only those of torsion."""

    model: Model
    problem: Poisson  # its coefficient is G

    @property
    def space(self) -> Space:
        return self.problem.space

    @cached_property
    def moments(self) -> Moments:
        """By the mesh's own quadrature, so that the loads balance to the last digit."""
        offsets = pairs(self._z).reshape(-1, 2)
        (iyy, ixy), (_, ixx) = (offsets.T * self._EdA.ravel() @ offsets).tolist()
        centroid = self.centroid.real, self.centroid.imag
        return Moments(float(self._EdA.sum()), centroid, ixx, iyy, ixy)

    @cached_property
    def centroid(self) -> complex:
        """From `mesh.origin`."""
        return _total(self._EdA, self._points.z) / float(self._EdA.sum())

    @cached_property
    def warping(self) -> Floats:
        """ω, for a twist about the centroid."""
        return self.problem.solve_closely(strain=-1j * self._z)

    @cached_property
    def shear_warpings(self) -> Floats:
        """ψ for unit forces along x and y, and then χ for both."""
        points, problem, strains = self._points, self.problem, _contraction(self._slopes, self._z)
        sources = self._E * points.source_load(dot(self._slopes, self._z))
        fluxes = problem.coefficient[:, None] * points.flux_load(strains)
        ψ, χ = problem.solve(np.array([sources, fluxes]))
        ψ = [problem.mended(field, load, 0j) for field, load in zip(ψ, sources, strict=True)]
        χ = [problem.mended(field, np.zeros(1), d) for field, d in zip(χ, strains, strict=True)]
        return np.array(ψ + χ)

    @cached_property
    def secondary_warping(self) -> Floats:
        """The warping under the stresses of restrained torsion: the dual problem of Cw."""
        load = self._E * self._points.source_load(self._principal_warping)
        return self.problem.solve_closely(load)

    @cached_property
    def rigidity(self) -> float:
        """GJ, from above."""
        return float(np.vdot(self._twist_strain, self._twist_shear).real)

    @cached_property
    def trefftz_centre(self) -> complex:
        """From the centroid: the pole whose warping does no work on bending stresses."""
        return 1j * self.moments.slope(_total(self._EdA * self._warping_values, self._z))

    @cached_property
    def shear_centre(self) -> complex:
        """From the centroid: where the stresses of flexure have their resultant.

        By reciprocity their moment needs ω alone: -∫E c·z ω - ν∫G d·(∇ω + iz).
        """
        work = complex(np.vdot(self._twist_shear, self._z * self._z)) / 2
        return self.trefftz_centre + 1j * self.model.poisson_ratio * self.moments.slope(work)

    @cached_property
    def warping_rigidity(self) -> float:
        """E Cw, about Trefftz's centre."""
        return float(np.vdot(self._EdA, self._principal_warping**2))

    def shear_flexibility(self, direction: complex) -> float:
        """∫|τ|²/G for a unit force, which is 1/(G As)."""
        xx, xy, yy = self._flexibilities
        x, y = direction.real, direction.imag
        return xx * x * x + 2 * xy * x * y + yy * y * y

    @property
    def noise(self) -> float:
        """The relative round-off that solving only once may leave in the fields."""
        return self.problem.noise if self.problem.noise < HARMLESS else 0.0

    def loaded(self, force: complex, torque: float) -> "ShearField":
        """Under a force through the shear centre, and a torque."""
        twist = torque / self.rigidity if torque else 0.0
        warping = twist * self.warping
        if force:
            ψx, ψy, χx, χy = self.shear_warpings
            ν = self.model.poisson_ratio
            warping = warping + force.real * (ψx + ν * χx) + force.imag * (ψy + ν * χy)
        return ShearField(self, warping, twist, self.moments.slope(force) if force else 0j)

    @property
    def _points(self) -> Quadrature:
        return self.space.quadrature

    @cached_property
    def _E(self) -> Floats:
        return self.model.elastic_moduli[self.space.mesh.region, None]

    @cached_property
    def _EdA(self) -> Floats:
        return self._E * self._points.weights

    @property
    def _GdA(self) -> Floats:
        return self.problem.coefficient[:, None] * self._points.weights

    @cached_property
    def _z(self) -> Complexes:
        return self._points.z - self.centroid

    @cached_property
    def _slopes(self) -> Complexes:
        return np.array([self.moments.slope(force) for force in UNIT_FORCES])[:, None, None]

    @cached_property
    def _warping_values(self) -> Floats:
        return self._points.value(self.warping)

    @cached_property
    def _principal_warping(self) -> Floats:
        """ω about Trefftz's centre, with no resultant force or moment."""
        mean = np.vdot(self._EdA, self._warping_values) / self.moments.area
        return self._warping_values - mean + (self.trefftz_centre.conjugate() * self._z).imag

    @cached_property
    def _twist_strain(self) -> Complexes:
        return self._points.gradient(self.warping) + 1j * self._z

    @property
    def _twist_shear(self) -> Complexes:
        """The force at each point."""
        return self._GdA * self._twist_strain

    @cached_property
    def _flexibilities(self) -> list[float]:
        ν, fields = self.model.poisson_ratio, self.shear_warpings
        strains = self._points.gradient(fields[:2] + ν * fields[2:])
        strains -= _contraction(ν * self._slopes, self._z)
        strains *= np.sqrt(self._GdA)
        x, y = strains
        return [float(np.vdot(a, b).real) for a, b in ((x, x), (x, y), (y, y))]


@dataclass(frozen=True, eq=False)
class ShearField:
    """The shear stress under one set of loads."""

    solution: Flexure
    warping: Floats
    twist: float
    slope: complex

    def strain(self, samples: Samples) -> Complexes:
        z, strain = samples.z - self.solution.centroid, samples.gradient(self.warping)
        if self.twist:
            strain += 1j * self.twist * z
        if self.slope:
            strain -= _contraction(self.solution.model.poisson_ratio * self.slope, z)
        return strain

    def stress(self, samples: Samples) -> Complexes:
        return self.solution.problem.coefficient[samples.elements, None] * self.strain(samples)


def _contraction(slope: Complexes | complex, z: Complexes) -> Complexes:
    return slope.conjugate() / 2 * (z * z)


def _total(weights: Floats, z: Complexes) -> complex:
    return complex(*weights.ravel() @ pairs(z).reshape(-1, 2))

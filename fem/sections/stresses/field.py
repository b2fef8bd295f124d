"""The stresses of a loaded section: σ from plane sections, τ from Saint-Venant's warping."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rodcheck.fem.sections.elements.space import Samples
from rodcheck.fem.sections.flexure import Flexure, ShearField
from rodcheck.meshes.geometry.moments import Moments
from rodcheck.support.arrays import Complexes, Floats

Measure = Callable[[Any, Any], Any]  # of numbers or of arrays

# Functions of σ and |τ|. None is negative, and none grows faster with |τ| than von Mises' does.
MEASURES: dict[str, Measure] = {
    "shear": lambda σ, τ: τ,
    "von_mises": lambda σ, τ: np.hypot(σ, np.sqrt(3) * τ),
    "tension": lambda σ, τ: np.hypot(σ / 2, τ) + σ / 2,
    "compression": lambda σ, τ: np.hypot(σ / 2, τ) - σ / 2,
}


@dataclass(frozen=True)
class Loads:
    """On the face whose normal is +z. Moments follow the right-hand rule."""

    n: float = 0.0
    vx: float = 0.0
    vy: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    t: float = 0.0
    shear_at: tuple[float, float] | None = None  # None: through the shear centre

    @property
    def force(self) -> complex:
        return complex(self.vx, self.vy)

    @property
    def cause_shear(self) -> bool:
        return bool(self.force or self.t)


@dataclass(frozen=True)
class AxialStrain:
    """ε = mean + slope·(z - centroid), with z in drawing coordinates."""

    mean: float
    slope: complex
    centroid: complex

    @classmethod
    def under(cls, loads: Loads, stiffness: Moments) -> "AxialStrain":
        slope = stiffness.slope(complex(-loads.my, loads.mx))
        return cls(loads.n / stiffness.area, slope, complex(*stiffness.centroid))

    def at(self, z: Complexes, origin: complex) -> Floats:
        return self.mean + (self.slope.conjugate() * (z + (origin - self.centroid))).real


@dataclass(frozen=True, eq=False)
class StressField:
    strain: AxialStrain
    shear: ShearField

    @classmethod
    def under(cls, loads: Loads, strain: AxialStrain, solution: Flexure) -> "StressField":
        torque = loads.t
        if loads.force and loads.shear_at:
            arm = complex(*loads.shear_at) - solution.model.mesh.origin
            arm -= solution.centroid + solution.shear_centre
            torque += (arm.conjugate() * loads.force).imag
        return cls(strain, solution.loaded(loads.force, torque))

    def normal(self, samples: Samples) -> Floats:
        if not (self.strain.mean or self.strain.slope):
            return np.zeros(samples.z.shape)
        model = self.shear.solution.model
        modulus = model.elastic_moduli[model.mesh.region[samples.elements], None]
        return modulus * self.strain.at(samples.z, model.mesh.origin)

    def measure(self, name: str, samples: Samples) -> Floats:
        return MEASURES[name](self.normal(samples), np.abs(self.shear.stress(samples)))

"""What a section answers to its strains, for a batch of sections at once.

The strains are (ε, γ₂, γ₃, θ, k₂, k₃): stretch, two shears, twist and two curvatures. The
resultants are (N, Q₂, Q₃, M₁, M₂, M₃).
"""

from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from rodcheck.meshes.arrays import Floats

_NORMAL = np.array([0, 4, 5])  # the strains that stretch a fibre
_TWIST = 3


@dataclass(frozen=True)
class Response:
    resultants: Floats
    tangent: Floats
    plastic: Floats  # the plastic strains (ε or γ, section, fibre) if this state is accepted


@dataclass(frozen=True)
class ElasticSection:
    stiffness: Floats  # EA, GA₂, GA₃, GJ, EI₂, EI₃

    @classmethod
    def round(cls, diameter: float, modulus: float, poisson: float) -> "ElasticSection":
        A, I = pi * diameter**2 / 4, pi * diameter**4 / 64
        E, G = modulus, modulus / (2 + 2 * poisson)
        shear = G * A * 6 * (1 + poisson) / (7 + 6 * poisson)  # Cowper's coefficient
        return cls(np.array([E * A, shear, shear, 2 * G * I, E * I, E * I]))

    def virgin(self, count: int) -> Floats:
        return np.zeros((2, count, 0))

    def respond(self, strains: Floats, plastic: Floats) -> Response:
        return Response(strains * self.stiffness, np.diag(self.stiffness)[None], plastic)


@dataclass(frozen=True)
class Mises:
    """An ideally plastic fibre under a normal and a shear stress: σ² + 3τ² ≤ σ_y²."""

    modulus: float
    poisson: float
    yield_stress: float

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 + 2 * self.poisson)

    def return_map(self, ε: Floats, γ: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """σ, τ and the consistent ∂σ/∂ε, ∂σ/∂γ, ∂τ/∂γ, from the trial elastic strains.

        Backward Euler with the flow λ(σ, 3τ) gives σ = ε / (1/E + λ) and τ = γ / (1/G + 3λ).
        Newton's method on σ_y / |σ| = 1 finds λ from below, and in one step if E = 3G.
        """
        λ = np.zeros_like(ε)
        for _ in range(20):
            E, G = 1 / (1 / self.modulus + λ), 1 / (1 / self.shear_modulus + 3 * λ)
            σ, τ = E * ε, G * γ
            σ2, τ2 = σ * σ, 3 * τ * τ
            excess = np.sqrt(σ2 + τ2) / self.yield_stress - 1
            slope = np.maximum(E * σ2 + 3 * G * τ2, 1e-300)
            if not excess.max() > 1e-12:
                break
            λ += np.where(excess > 1e-12, excess * (σ2 + τ2) / slope, 0)
        loss, nσ, nτ = (λ > 0) / slope, E * σ, 3 * G * τ
        return σ, τ, E - loss * nσ * nσ, -loss * nσ * nτ, G - loss * nτ * nτ


@dataclass(frozen=True)
class FibreSection:
    """A round section of Mises fibres, on Gauss rings of 4·`rings` fibres each.

    The rule is exact for the elastic stiffnesses. Transverse shear stays elastic.
    """

    diameter: float
    material: Mises
    rings: int

    @cached_property
    def _fibres(self) -> tuple[Floats, Floats, Floats]:
        """Each fibre's stretch per unit ε, k₂ and k₃, its distance ρ, and its area."""
        sectors, a = 4 * self.rings, self.diameter / 2
        points, weights = np.polynomial.legendre.leggauss(self.rings)
        ρ = np.repeat(a * (points + 1) / 2, sectors)
        # Every other ring is turned by half a sector, so that fibres do not yield in rows.
        stagger = np.arange(self.rings)[:, None] % 2 / 2
        φ = (2 * pi * (np.arange(sectors) + stagger) / sectors).ravel()
        area = ρ * np.repeat(a * weights, sectors) * pi / sectors
        return np.array([np.ones_like(ρ), ρ * np.sin(φ), -ρ * np.cos(φ)]), ρ, area

    @cached_property
    def _pairs(self) -> Floats:
        lever, _, area = self._fibres
        return (lever[:, None] * lever[None, :] * area).reshape(9, -1).T

    @cached_property
    def _elastic(self) -> Floats:
        material = self.material
        return ElasticSection.round(self.diameter, material.modulus, material.poisson).stiffness

    def virgin(self, count: int) -> Floats:
        return np.zeros((2, count, 4 * self.rings**2))

    def respond(self, strains: Floats, plastic: Floats) -> Response:
        lever, ρ, area = self._fibres
        ε, γ = strains[:, _NORMAL] @ lever, strains[:, _TWIST, None] * ρ
        σ, τ, σε, σγ, τγ = self.material.return_map(ε - plastic[0], γ - plastic[1])

        resultants = strains * self._elastic
        resultants[:, _NORMAL] = σ @ (lever * area).T
        resultants[:, _TWIST] = τ @ (ρ * area)
        tangent = np.tile(np.diag(self._elastic), (len(strains), 1, 1))
        tangent[:, _NORMAL[:, None], _NORMAL] = (σε @ self._pairs).reshape(-1, 3, 3)
        tangent[:, _NORMAL, _TWIST] = tangent[:, _TWIST, _NORMAL] = σγ @ (lever * ρ * area).T
        tangent[:, _TWIST, _TWIST] = τγ @ (ρ * ρ * area)
        flowed = [ε - σ / self.material.modulus, γ - τ / self.material.shear_modulus]
        return Response(resultants, tangent, np.array(flowed))

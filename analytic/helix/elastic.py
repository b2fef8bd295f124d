"""The elastic helix: system (9) with constant stiffnesses, and its closed form (10).

The paper gives (10) in terms of a root Z of a sextic that it does not print. Eliminating r and T
from (9) shows that Z = cos α. With w = Z k₁₃ - k₁₁ the result is

    k₄ = (k₂₁ - k₃₁) k₁₂² Z + k₁₂ k₂₂ w - k₂₃ w²
    sin α = Z k₁₂ k₃₂ w / k₄,      r = Z k₃₂ w² / k₄
    T = (k₂₁ k₁₂² Z + k₁₂ k₂₂ w - k₂₃ w² (1 - Z²)) / (r₀ k₁₂ Z w)

and the sextic is sin² α + Z² = 1. As printed, k₄ lacks 2 k₁₁ k₁₃ k₂₃ Z, sin α has -k₁₁ for k₁₂,
r has a minus sign, and the numerator of T lacks its term in Z.
"""

from dataclasses import dataclass
from math import atan2, cos, hypot, sin, sqrt

import numpy as np
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

from rodcheck.analytic.helix.equations import State, Wire, resultants


def solve(wire: Wire, force: float) -> State:
    """System (9) in one step from the unloaded helix, reduced to one equation for α."""
    EF, GJ, EJ = wire.elastic_stiffness.tolist()
    s0, c0 = sin(wire.angle), cos(wire.angle)
    w = s0 / wire.radius

    def radius_and_moments(α: float) -> tuple[float, float, float]:
        λ = 1 + force * cos(α) / EF
        q = w if wire.per_unloaded_length else w / λ
        return λ * sin(α) / w, GJ * (q * cos(α) - w * c0), EJ * (q * sin(α) - w * s0)

    def imbalance(α: float) -> float:
        r, M1, M3 = radius_and_moments(α)
        return M1 * sin(α) - M3 * cos(α) - force * r

    if imbalance(wire.angle) >= 0:  # no force, or too little to show in floating point
        return State(force, wire.angle, wire.radius, 0.0)
    α = brentq(imbalance, 0, wire.angle, xtol=1e-300, rtol=1e-15)
    r, M1, M3 = radius_and_moments(α)
    return State(force, α, r, M1 * cos(α) + M3 * sin(α))


def peak_stress(wire: Wire, state: State) -> float:
    """Mises' stress on the inner side of the wire, where tension and bending add."""
    N, M1, M3 = resultants(state).tolist()
    W = wire.area * wire.diameter / 8
    return hypot(N / wire.area + abs(M3) / W, sqrt(3) * M1 / (2 * W))


def first_yield(wire: Wire) -> float:
    """The force at which the elastic solution first meets Mises' condition."""
    σT = wire.yield_stress
    if σT is None:
        raise ValueError("first yield needs a yield stress")
    squash = σT * wire.area
    return brentq(lambda P: peak_stress(wire, solve(wire, P)) - σT, 0, 2 * squash, xtol=1e-300)


@dataclass(frozen=True)
class ClosedForm:
    """Formula (10) and its coefficients, for one step from the unloaded helix."""

    force: float
    r0: float
    k11: float
    k12: float
    k13: float
    k21: float
    k22: float
    k23: float
    k31: float
    k32: float

    @classmethod
    def of(cls, wire: Wire, force: float) -> "ClosedForm":
        G11, G22, G33 = wire.elastic_stiffness.tolist()
        P, r0, s, c = force, wire.radius, sin(wire.angle), cos(wire.angle)
        first = (-G11 * r0 * s, G11 * s * s, P * r0 * s)
        return cls(P, r0, *first, r0 * G22, -s * c * G22, P * r0, r0 * G33, -s * s * G33)

    def _polynomials(self) -> tuple[Polynomial, Polynomial, Polynomial]:
        """w, k₄ and the numerator of T."""
        Z = Polynomial([0, 1])
        w = Z * self.k13 - self.k11
        shared = self.k21 * self.k12**2 * Z + self.k12 * self.k22 * w - self.k23 * w**2
        return w, shared - self.k31 * self.k12**2 * Z, shared + self.k23 * (w * Z) ** 2

    def root(self) -> float:
        """The root of the sextic that belongs to a helix: the one with 0 < Z < 1 and r > 0."""
        Z = Polynomial([0, 1])
        w, k4, _ = self._polynomials()
        sextic = (Z * self.k12 * self.k32 * w) ** 2 - (1 - Z**2) * k4**2
        real = [float(z.real) for z in np.atleast_1d(sextic.roots()) if z.imag == 0]
        return max(z for z in real if 0 < z < 1 and self.k32 * k4(z) > 0)

    def corrected(self, Z: float) -> State:
        w, k4, numerator = (float(p(Z)) for p in self._polynomials())
        α = atan2(Z * self.k12 * self.k32 * w / k4, Z)
        T = numerator / (self.r0 * self.k12 * Z * w)
        return State(self.force, α, Z * self.k32 * w**2 / k4, T)

    def as_printed(self, Z: float) -> State:
        k11, k12, k13, k21 = self.k11, self.k12, self.k13, self.k21
        k22, k23, k31, k32 = self.k22, self.k23, self.k31, self.k32
        w = Z * k13 - k11
        constant = -k11 * k12 * k22 - k11**2 * k23
        k4 = -k23 * k13**2 * Z**2 + (k13 * k12 * k22 + k21 * k12**2 - k31 * k12**2) * Z + constant
        numerator = (
            Z**4 * k13**2 * k23
            - 2 * Z**3 * k11 * k13 * k23
            + Z**2 * (k11**2 * k23 - k13**2 * k23)
            + constant
        )
        α = atan2(-Z * k11 * k32 * w / k4, Z)
        return State(self.force, α, -Z * k32 * w**2 / k4, numerator / (self.r0 * k12 * Z * w))

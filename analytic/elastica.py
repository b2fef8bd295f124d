"""Lichkovakha, Shemshura and Kuznetsov (2022): stresses in a strip bent by an axial force.

"Study of the dependence of the maximum normal stresses in the sections of thin-walled rods on the
curvature of the bent axis in the longitudinal bending", doi:10.21822/2073-6185-2022-49-4-162-168.

Formulas (1) to (14) as printed in the available text, in the paper's symbols: length l, chord b,
thickness t, bending stiffness H = EJ, modular angle α, modulus k = sin α, β = l √(F/H).

- (1) to (3), (10) to (12) and (14) are exact.
- (4) to (8) and (13) rest on K ≈ (π/2) / (1 - tan²(α/2)) and E ≈ K cos α. Their exact
  counterparts are in `exact_elastica`.
- (9) should be the product of (7) and (8), but lacks the factor b/l + 1: see `corrected_moment`.
"""

import numpy as np
from scipy.optimize import brentq

from rodcheck.analytic.exact_elastica import Bend, Values, incomplete_integrals

PIN_AMPLITUDES = (np.pi / 2, 3 * np.pi / 2)  # ψ0 and ψ1


def section_modulus(width: Values, t: Values) -> Values:
    return width * t**2 / 6


def second_moment(width: Values, t: Values) -> Values:
    return width * t**3 / 12


def moment_from_radius(H: Values, rho: Values) -> Values:
    """(1)"""
    return H / rho


def curvature(dy: Values, d2y: Values) -> Values:
    """(2), from the first two derivatives of y(x)."""
    return d2y / np.sqrt((1 + dy**2) ** 3)


def moment_at(
    k: Values, psi: Values, F: Values, l: Values, beta: Values, H: Values = 0, chi0: Values = 0
) -> Values:
    """(3), at the amplitude ψ, for an initial curvature χ0. It is negative at midspan (ψ = π)."""
    return 2 * k * np.cos(psi) * F * l / beta - H * chi0


def _cosine(b: Values, l: Values) -> Values:
    return 0.5 * (b / l + 1)


def modular_angle(b: Values, l: Values) -> Values:
    """(4)"""
    return np.arccos(_cosine(b, l))


def modulus(b: Values, l: Values) -> Values:
    """(5), with 1 - ((b + l)/2l)² factored so that it keeps its digits as b nears l."""
    return np.sqrt((l - b) / (2 * l) * (1 + _cosine(b, l)))


def force_coefficient(b: Values, l: Values) -> Values:
    """(6)"""
    return np.pi / 2 * (1 + _cosine(b, l)) / _cosine(b, l)


def force(b: Values, l: Values, H: Values) -> Values:
    """(7)"""
    return np.pi**2 * H * (1 + _cosine(b, l)) ** 2 / (l**2 * (b / l + 1) ** 2)


def max_deflection(b: Values, l: Values) -> Values:
    """(8)"""
    return 2 * l * modulus(b, l) * (b / l + 1) / (np.pi * (1 + _cosine(b, l)))


def max_moment(b: Values, l: Values, H: Values) -> Values:
    """(9)"""
    bracket = 1 + _cosine(b, l)
    return 2 * np.pi * H * bracket**2 / (l * (b / l + 1) ** 2) * modulus(b, l) / bracket


def corrected_moment(b: Values, l: Values, H: Values) -> Values:
    """(9) with its missing factor. It remains an approximation."""
    return max_moment(b, l, H) * (b / l + 1)


def min_radius(H: Values, M: Values) -> Values:
    """(10)"""
    return H / M


def max_stress(E: Values, t: Values, rho: Values) -> Values:
    """(11), which also gives the curves of figure 2."""
    return E * t / (2 * rho)


def coefficient_from_amplitudes(k: Values) -> Values:
    """(12)"""
    (F0, _), (F1, _) = (incomplete_integrals(k, psi) for psi in PIN_AMPLITUDES)
    return F1 - F0


def approximate_first_kind(alpha: Values) -> Values:
    """(13)"""
    return 0.5 * np.pi / (1 - np.tan(alpha / 2) ** 2)


def angle_from_first_kind(K: Values) -> Values:
    """(13) solved for α, which is 0 below Euler's load."""
    return 2 * np.arctan(np.sqrt(np.maximum(1 - 0.5 * np.pi / K, 0)))


def approximate_second_kind(alpha: Values) -> Values:
    """The unnumbered formula after (13)."""
    return approximate_first_kind(alpha) * np.cos(alpha)


def chord_ratio(beta: Values, E: Values) -> Values:
    """(14) in its last form, with the complete integral of the second kind E."""
    return 4 / beta * E - 1


def chord_ratio_from_amplitudes(k: Values) -> Values:
    """(14) in its first form."""
    (_, E0), (_, E1) = (incomplete_integrals(k, psi) for psi in PIN_AMPLITUDES)
    return 2 / coefficient_from_amplitudes(k) * (E1 - E0) - 1


def at_chord(b: Values, l: Values, H: Values) -> Bend:
    """The first worked variant: (7), (8) and (9)."""
    return Bend(b, force(b, l, H), max_deflection(b, l), max_moment(b, l, H))


def at_force(F: Values, l: Values, H: Values) -> Bend:
    """The second worked variant: (12) to (14), then the moment by (3) and not by (9)."""
    beta = np.maximum(l * np.sqrt(F / H), np.pi)
    alpha = angle_from_first_kind(beta / 2)
    k = np.sin(alpha)
    b = l * chord_ratio(beta, approximate_second_kind(alpha))
    return Bend(b, F, 2 * k * l / beta, np.abs(moment_at(k, np.pi, F, l, beta)))


def allowable_radius(E: Values, t: Values, stress: Values) -> Values:
    """(11) solved for ρ."""
    return E * t / (2 * stress)


def at_moment(M: Values, l: Values, H: Values) -> Bend:
    """The allowable-stress example: (9) solved for the chord, which is 0 if M is never reached."""

    def ratio(moment: float) -> float:
        if moment >= max_moment(0, 1, 1):
            return 0.0
        return brentq(lambda b: max_moment(b, 1, 1) - moment, 0, 1, xtol=1e-16, maxiter=500)

    b = l * np.vectorize(ratio, otypes=[float])(M * l / H)[()]
    # The deflection comes by way of M, since a chord very near l no longer tells how near.
    M = np.minimum(M, max_moment(0, l, H))
    return Bend(b, force(b, l, H), M * (b / l + 1) / force(b, l, H), M)

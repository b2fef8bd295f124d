"""Exact solutions of Saint-Venant torsion, and the two approximations for thin walls.

Each follows from Prandtl's stress function, ∇²φ = -2 with φ = 0 on the outline, J = 2∫φ dA.
A torsional modulus is the torque divided by the largest shear stress.
"""

from collections.abc import Iterable
from math import acos, pi, sin

import numpy as np

# The slowest series falls as 1/n⁴, so its tail is below 1e-13 of the first term.
_ODD = np.arange(1.0, 40_000, 2)


def rectangle_constant(width: float, height: float) -> float:
    """J = b t³/3 · (1 - 192 t/(π⁵ b) Σ tanh(nπb/2t)/n⁵) over odd n, with t the shorter side."""
    t, b = sorted((width, height))
    series = np.sum(np.tanh(_ODD * pi * b / (2 * t)) / _ODD**5)
    return float(b * t**3 / 3 * (1 - 192 * t / (pi**5 * b) * series))


def rectangle_modulus(width: float, height: float) -> float:
    """At the middle of a long side, τ/Gθ = t (1 - 8/π² Σ sech(nπb/2t)/n²) over odd n."""
    t, b = sorted((width, height))
    decay = np.exp(-_ODD * pi * b / (2 * t))
    series = np.sum(2 * decay / (1 + decay**2) / _ODD**2)
    return rectangle_constant(b, t) / float(t * (1 - 8 / pi**2 * series))


def sector_constant(radius: float, angle: float) -> float:
    """J = 8 r⁴/π Σ 1/(n k (k + 2)²) over odd n, with k = nπ/angle and 0 < angle ≤ 2π."""
    k = _ODD * pi / angle
    return float(8 * radius**4 / pi * np.sum(1 / (_ODD * k * (k + 2) ** 2)))


def semicircle_constant(radius: float) -> float:
    return (pi / 2 - 4 / pi) * radius**4


def keyway_constant(a: float, b: float) -> float:
    """Weber's shaft of radius a, with a groove of radius b centred on its circumference.

    About the groove's centre φ = (r² - b²)(2a cos θ/r - 1)/2, for |θ| ≤ α = acos(b/2a).
    """
    α = acos(b / (2 * a))
    return (
        a**4 * (12 * α + 8 * sin(2 * α) + sin(4 * α)) / 12
        - a**2 * b**2 * (2 * α + sin(2 * α))
        + 8 * a * b**3 * sin(α) / 3
        - b**4 * α / 2
    )


def keyway_modulus(a: float, b: float) -> float:
    """At the bottom of the groove τ/Gθ = 2a - b: a small groove doubles the stress."""
    return keyway_constant(a, b) / (2 * a - b)


def hollow_ellipse_constant(a: float, b: float, k: float = 0.0) -> float:
    """Semi-axes a and b, and a similar hole of semi-axes ka and kb."""
    return pi * a**3 * b**3 * (1 - k**4) / (a**2 + b**2)


def hollow_ellipse_modulus(a: float, b: float, k: float = 0.0) -> float:
    return pi * a * b * min(a, b) * (1 - k**4) / 2


def two_layer_rigidity(width: float, t1: float, G1: float, t2: float, G2: float) -> float:
    """GJ of two bonded rectangles of one width, with thicknesses t and shear moduli G.

    In each sine wave across the width, k = nπ/width, a lone layer would carry φ = G p far from its
    faces. The value F on the bond makes the warping continuous: (∂φ/∂y)/G is equal on both sides.
    """
    k = _ODD * pi / width
    p = 8 / (_ODD * pi * k**2)
    h1, h2 = np.tanh(k * t1 / 2), np.tanh(k * t2 / 2)
    F = p * (h1 + h2) / (1 / (G1 * np.tanh(k * t1)) + 1 / (G2 * np.tanh(k * t2)))
    through_thickness = p * (G1 * (t1 - 2 * h1 / k) + G2 * (t2 - 2 * h2 / k)) + F * (h1 + h2) / k
    return float(np.sum(4 / k * through_thickness))


def bredt_constant(enclosed_area: float, walls: Iterable[tuple[float, float]]) -> float:
    """J ≈ 4A²/Σ(b/t) for one closed cell. A and the walls (b, t) are taken on the mid-line."""
    return 4 * enclosed_area**2 / sum(b / t for b, t in walls)


def bredt_modulus(enclosed_area: float, thickness: float) -> float:
    """T/τ ≈ 2At, with the stress taken as uniform through the wall."""
    return 2 * enclosed_area * thickness


def thin_wall_constant(walls: Iterable[tuple[float, float]]) -> float:
    """J ≈ Σ b t³/3 for an open section whose walls (b, t) are measured on the mid-line."""
    return sum(b * t**3 for b, t in walls) / 3

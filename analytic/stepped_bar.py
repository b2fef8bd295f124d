"""Zhigiliy and Tkachenko, "Statically indeterminate prismatic rods in torsion".

A bar clamped at both ends carries a torque M where its two segments meet. Segment I, of length m,
is an ellipse with semi-axes a (along x) and b. Segment II, of length n, is an equilateral triangle
of side c, centred on its centroid, with one side on x = c / (2√3).

A name that ends in `_printed` is a formula as printed in the available text, where that is wrong.
The others are exact, and are the paper's own unless their docstring says otherwise. Stress
functions and stress components are per unit Gθ. Every argument may be an array.
"""

import numpy as np
from numpy.typing import NDArray

Real = float | NDArray[np.float64]

ROOT3 = float(np.sqrt(3))

# ∇²F / (Gθ) for Prandtl's stress function F.
POISSON_SOURCE = -2.0
POISSON_SOURCE_PRINTED = -1.0


def stress_from_warping(x: Real, y: Real, phi_x: Real, phi_y: Real) -> tuple[Real, Real]:
    """τ_xz = ∂φ/∂x - y and τ_yz = ∂φ/∂y + x, from the gradient of the warping function."""
    return phi_x - y, phi_y + x


def stress_from_warping_printed(x: Real, y: Real, phi_x: Real, phi_y: Real) -> tuple[Real, Real]:
    """τ_yz has the opposite sign."""
    return phi_x - y, -(phi_y + x)


def stress_from_stress_function(f_x: Real, f_y: Real) -> tuple[Real, Real]:
    """τ_xz = ∂F/∂y and τ_yz = -∂F/∂x."""
    return f_y, -f_x


def twist_rate(torque: Real, shear_modulus: Real, constant: Real) -> Real:
    """θ = M / (G I)."""
    return torque / (shear_modulus * constant)


def ellipse_amplitude(a: Real, b: Real, source: float = POISSON_SOURCE) -> Real:
    """The A of F = A (x²/a² + y²/b² - 1) for which ∇²F = `source`. Its value is not printed."""
    return source * a**2 * b**2 / (2 * (a**2 + b**2))


def ellipse_stress_function(
    x: Real, y: Real, a: Real, b: Real, source: float = POISSON_SOURCE
) -> Real:
    return ellipse_amplitude(a, b, source) * (x**2 / a**2 + y**2 / b**2 - 1)


def ellipse_stress_function_gradient(x: Real, y: Real, a: Real, b: Real) -> tuple[Real, Real]:
    amplitude = ellipse_amplitude(a, b)
    return 2 * amplitude * x / a**2, 2 * amplitude * y / b**2


def ellipse_stress_function_torque(a: Real, b: Real, source: float = POISSON_SOURCE) -> Real:
    """2 ∫F dA, the torque that the stress function carries."""
    return -np.pi * a * b * ellipse_amplitude(a, b, source)


def ellipse_warping_gradient(x: Real, y: Real, a: Real, b: Real) -> tuple[Real, Real]:
    """The gradient of Saint-Venant's φ = -xy (a² - b²) / (a² + b²), which is not printed."""
    factor = -(a**2 - b**2) / (a**2 + b**2)
    return factor * y, factor * x


def ellipse_warping_torque(a: Real, b: Real) -> Real:
    """∫(x τ_yz - y τ_xz) dA, the torque of the stresses of that harmonic warping function."""
    tau_xz, tau_yz = stress_from_warping(1.0, 1.0, *ellipse_warping_gradient(1.0, 1.0, a, b))
    # τ_yz is proportional to x and τ_xz to y, which leaves the second moments of area.
    return np.pi * a * b * (tau_yz * a**2 - tau_xz * b**2) / 4


def ellipse_constant(a: Real, b: Real) -> Real:
    """I = π a³ b³ / (a² + b²)."""
    return np.pi * a**3 * b**3 / (a**2 + b**2)


def ellipse_stress(x: Real, y: Real, a: Real, b: Real, torque: Real = 1.0) -> Real:
    """τ = M r / I with r = 2 √(b⁴x² + a⁴y²) / (a² + b²)."""
    return 2 * torque * np.hypot(x / a**2, y / b**2) / (np.pi * a * b)


def ellipse_stress_printed(x: Real, y: Real, a: Real, b: Real, torque: Real = 1.0) -> Real:
    """The radius r lacks its factor 2."""
    r = np.sqrt(b**4 * x**2 + a**4 * y**2) / (a**2 + b**2)
    return torque * r / ellipse_constant(a, b)


def ellipse_peak_stress(a: Real, b: Real, torque: Real = 1.0) -> Real:
    """2M / (π a b²) for a ≥ b, at the ends of the minor axis."""
    return 2 * torque / (np.pi * a * b * np.minimum(a, b))


def triangle_vertices(c: Real) -> tuple[tuple[Real, Real], ...]:
    """Where x = c / (2√3) and x + c/√3 ∓ √3 y = 0 meet, counter-clockwise."""
    return _contour_vertices(c / (2 * ROOT3), c / ROOT3)


def triangle_vertices_printed(c: Real) -> tuple[tuple[Real, Real], ...]:
    """The slanting sides have 2c/√3 for c/√3."""
    return _contour_vertices(c / (2 * ROOT3), 2 * c / ROOT3)


def _contour_vertices(base: Real, apex: Real) -> tuple[tuple[Real, Real], ...]:
    half_side = (base + apex) / ROOT3
    return (base, -half_side), (base, half_side), (-apex, 0 * apex)


def triangle_warping(x: Real, y: Real, c: Real) -> Real:
    """φ = A (y³ - 3x²y). Stress-free sides need A = -1 / (√3 c), which is not printed."""
    return -(y**3 - 3 * x**2 * y) / (ROOT3 * c)


def triangle_warping_gradient(x: Real, y: Real, c: Real) -> tuple[Real, Real]:
    return 2 * ROOT3 * x * y / c, ROOT3 * (x**2 - y**2) / c


def triangle_stress_function(x: Real, y: Real, c: Real) -> Real:
    """The product of the three sides' equations, scaled to ∇²F = -2. It is not printed."""
    return (c / (2 * ROOT3) - x) * ((x + c / ROOT3) ** 2 - 3 * y**2) / (ROOT3 * c)


def triangle_constant(c: Real) -> Real:
    """I = √3 c⁴ / 80."""
    return ROOT3 * c**4 / 80


def triangle_stress(x: Real, y: Real, c: Real, torque: Real = 1.0) -> Real:
    """τ = √3 M / (I c) · √(4y² (x - c/(2√3))² + (x² - y² + cx/√3)²)."""
    tau_xz, tau_yz = stress_from_warping(x, y, *triangle_warping_gradient(x, y, c))
    return torque * np.hypot(tau_xz, tau_yz) / triangle_constant(c)


def triangle_stress_printed(x: Real, y: Real, c: Real, torque: Real = 1.0) -> Real:
    """The term cx/√3 has the opposite sign."""
    root = np.sqrt(4 * y**2 * (x - c / (2 * ROOT3)) ** 2 + (x**2 - y**2 - c / ROOT3 * x) ** 2)
    return torque / (triangle_constant(c) * c / ROOT3) * root


def triangle_peak_stress(c: Real, torque: Real = 1.0) -> Real:
    """20M / c³, at the middle of each side."""
    return 20 * torque / c**3


def reactions(torque: Real, m: Real, n: Real, first: Real, second: Real) -> tuple[Real, Real]:
    """M_A at the elliptic end and M_B; `first` and `second` are the torsion constants."""
    total = m / first + n / second
    return torque * (n / second) / total, torque * (m / first) / total


def equal_area_side(a: Real, b: Real) -> Real:
    """The side of the triangle that has the ellipse's area."""
    return np.sqrt(4 * np.pi * a * b / ROOT3)


def equal_strength_length_ratio(k: Real) -> Real:
    """The m/n that gives equal peak stresses for equal areas and k = a/b ≥ 1. It is not printed.

    Both segments twist by one angle, so m/n is the ratio of their peak stresses per unit Gθ.
    """
    return 4 * k**1.5 / ((k**2 + 1) * 3**0.25 * np.sqrt(np.pi))


def equal_stiffness_length_ratio(k: Real) -> Real:
    """The m/n that gives θ_I = θ_II. Since θ_I m = θ_II n it is 1, whatever the sections."""
    return np.ones_like(k, dtype=float)

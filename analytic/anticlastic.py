"""A wide strip in pure bending, by Lamb's plate theory of anticlastic curvature.

Poisson's ratio curls the section across its width. Bent to a curvature κ, the strip resists that,
since a fibre lifted by w(y) is stretched by κw:

    w'''' + 4β⁴ w = 0,   β⁴ = 3(1 - ν²) κ²/t²,   w'' = νκ and w''' = 0 at the free edges.

All depends on ν and on Searle's parameter, width² κ / t: a beam when it is small, a plate when it
is large. Here lengths across the strip are in widths, and w is in thicknesses.
"""

import numpy as np
from scipy.integrate import simpson, solve_ivp
from scipy.optimize import fsolve

from rodcheck.analytic import exact_elastica
from rodcheck.analytic.exact_elastica import Bend, Values


def _curl(searle: float, nu: float, y: Values) -> tuple[Values, Values]:
    """w and w''/κ at y, from 0 in the middle to ½ at the edge."""
    mu = (1 + 1j) * (3 * (1 - nu**2)) ** 0.25 * np.sqrt(searle)

    def wave(y: Values) -> Values:
        """i cosh(μy) / (μ sinh(μ/2)), written so that it cannot overflow."""
        return 1j * (np.exp(mu * (y - 0.5)) + np.exp(-mu * (y + 0.5))) / (-mu * np.expm1(-mu))

    amplitude = nu / wave(0.5).real
    return amplitude * (searle / mu**2 * wave(y)).real, amplitude * wave(y).real


def surface_stress(searle: float, nu: float, y: Values = 0.5, side: int = 1) -> Values:
    """Lengthwise stress over Eκt/2, on the convex side (1) or the concave one (-1)."""
    w, across = _curl(searle, nu, y)
    return 2 * w + side * (1 - nu * across) / (1 - nu**2)


def stiffening(searle: float, nu: float) -> float:
    """M / EIκ, which rises from 1 to 1/(1 - ν²)."""
    y = 0.5 * np.sin(np.linspace(0, np.pi / 2, 201))  # crowded into the layer at the edge
    w, across = _curl(searle, nu, y)
    return float(2 * simpson((1 - nu * across) / (1 - nu**2) + 12 * w**2, x=y))


def closed_strip(aspect: float, nu: float) -> tuple[Bend, float]:
    """The closed elastica with this law of bending, and its greatest curvature.

    Length and EI are 1, and `aspect` is width² / (length · thickness).
    """
    beam = exact_elastica.at_chord(0.0, 1.0, 1.0)
    curvatures = 0.6 * beam.moment * (1 + np.polynomial.chebyshev.chebpts1(24))
    moments = [kappa * stiffening(aspect * kappa, nu) for kappa in curvatures]
    curvature = np.polynomial.Chebyshev.fit(moments, curvatures, len(moments) - 1)

    def miss_at_the_pin(unknowns: Values) -> Values:
        force, deflection = unknowns

        def slope(s: float, state: Values) -> Values:
            _, y, theta = state
            return np.cos(theta), -np.sin(theta), curvature(force * y)

        return solve_ivp(slope, (0, 0.5), (0, deflection, 0), rtol=1e-10, atol=1e-12).y[:2, -1]

    force, deflection = fsolve(miss_at_the_pin, (beam.force, beam.deflection), xtol=1e-9)
    return Bend(0.0, force, deflection, force * deflection), float(curvature(force * deflection))

"""Bakushev, "On the question of equistrength of inhomogeneous elastic members under torsion".

A round shaft is made of n bonded concentric layers about a cavity of radius r0. From the inside
out, layer i has the thickness h[i], the shear modulus G[i] and the shear strength R[i]. A solid
shaft has r0 = 0 and h[0] = r_1, so one function serves the paper's solid, hollow and n-layer forms.

Layers lie along the last axis of h, G and R, counted from 0. Any leading axes, and those of r0 and
the torque, broadcast. A name that ends in `_printed` is a formula as printed in the available text,
where that is wrong.
"""

from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# The worked example, in cm and MPa: copper, steel and aluminium.
EXAMPLE_THICKNESSES = (5.0, 3.0, 4.0)
EXAMPLE_MODULI = (4.8e4, 8.0e4, 2.7e4)
EXAMPLE_STRENGTHS = (70.0, 130.0, 50.0)
EXAMPLE_CAVITIES_PRINTED = ("21.25", "20.65")


def _per_layer(value: ArrayLike) -> Floats:
    return np.asarray(value, dtype=float)[..., None]


def outer_radii(r0: ArrayLike, h: ArrayLike) -> Floats:
    """r0 + Σ h_j. The printed sums start at an h_0 that is never defined; it is taken as 0."""
    return _per_layer(r0) + np.cumsum(np.asarray(h, dtype=float), axis=-1)


def shear_strain(rho: ArrayLike, rate: ArrayLike) -> Floats:
    """Formula (1): γ = ρ dφ/dz."""
    return np.multiply(rho, rate, dtype=float)


def stress_from_twist(rho: ArrayLike, rate: ArrayLike, G: ArrayLike) -> Floats:
    """Formula (2): τ_i = G_i ρ_i dφ/dz."""
    return shear_strain(rho, _per_layer(rate)) * np.asarray(G)


def polar_moments(r0: ArrayLike, h: ArrayLike) -> Floats:
    """I_i = π/2 (outer⁴ - inner⁴), factorised so that a thin layer loses no digits."""
    outer, thickness = outer_radii(r0, h), np.asarray(h, dtype=float)
    inner = outer - thickness
    return np.pi / 2 * thickness * (outer + inner) * (outer**2 + inner**2)


def rigidity(r0: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """The last member of formula (3): M / (dφ/dz) = Σ G_i I_i."""
    return np.sum(np.asarray(G) * polar_moments(r0, h), axis=-1)


def rigidity_step_printed(h: ArrayLike, G: ArrayLike) -> Floats:
    """The member of formula (3) that integrates ρ² over A_1, for A_3, in its third term."""
    return np.sum(np.asarray(G) * polar_moments(0, h)[..., [0, 1, 0]], axis=-1)


def torque_step_printed(h: ArrayLike, G: ArrayLike, rate: ArrayLike) -> Floats:
    """The member of formula (3) whose third term is ∫ρ dA alone, without the stress."""
    inner = np.sum((np.asarray(G) * polar_moments(0, h))[..., :2], axis=-1)
    r = outer_radii(0, h)
    return np.asarray(rate) * inner + 2 * np.pi / 3 * (r[..., 2] ** 3 - r[..., 1] ** 3)


def twist_rate(torque: ArrayLike, r0: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """Formula (4): dφ/dz = M / Σ G_i I_i."""
    return np.asarray(torque) / rigidity(r0, h, G)


def stresses(
    rho: ArrayLike, torque: ArrayLike, r0: ArrayLike, h: ArrayLike, G: ArrayLike
) -> Floats:
    """Formulas (5), (9) and (13): τ_i = M G_i ρ_i / Σ G_j I_j."""
    return stress_from_twist(rho, twist_rate(torque, r0, h, G), G)


def solid_stresses_printed(rho: ArrayLike, torque: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """Formula (5), whose third line has G_3 I_2 for G_3 I_3."""
    slipped = np.sum(np.asarray(G) * polar_moments(0, h)[..., [0, 1, 1]], axis=-1)
    tau = stresses(rho, torque, 0, h, G)
    tau[..., 2] *= rigidity(0, h, G) / slipped
    return tau


def peak_stresses(torque: ArrayLike, r0: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """Formulas (6), (10) and (14): the stress on the outer face of each layer."""
    return stresses(outer_radii(r0, h), torque, r0, h, G)


def solid_peak_stresses_printed(torque: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """Formula (6), which has r_2 and r_3 for r_1.

    Neither is defined. Each is read as r_1 is: the outer radius of its layer.
    """
    r = outer_radii(0, h)
    return stresses(r + (r - r[..., :1]), torque, 0, h, G)


def peak_stresses_printed(torque: ArrayLike, r0: ArrayLike, h: ArrayLike, G: ArrayLike) -> Floats:
    """Formula (14), which has G_3 for G_i and so needs three layers or more."""
    third = np.asarray(G, dtype=float)[..., 2:3]
    return stress_from_twist(outer_radii(r0, h), twist_rate(torque, r0, h, G), third)


def strength_terms(r0: ArrayLike, h: ArrayLike, G: ArrayLike, R: ArrayLike) -> Floats:
    """G_i r_i / R_i, which formulas (7), (11) and (15) set equal: utilisation per twist rate."""
    return np.asarray(G) * outer_radii(r0, h) / np.asarray(R)


def radius_ratios(G: ArrayLike, R: ArrayLike) -> Floats:
    """Formulas (8), (12) and (16): equal strength needs r_i+1 / r_i = G_i R_i+1 / (G_i+1 R_i)."""
    strain = np.divide(R, G, dtype=float)
    return strain[..., 1:] / strain[..., :-1]


def cavity_radii(h: ArrayLike, G: ArrayLike, R: ArrayLike) -> Floats:
    """The example's r0 for each two neighbouring layers. A negative one means there is none."""
    ratio, built = radius_ratios(G, R), outer_radii(0, h)
    return (built[..., 1:] - built[..., :-1] * ratio) / (ratio - 1)


def utilisation_spread(r0: ArrayLike, h: ArrayLike, G: ArrayLike, R: ArrayLike) -> Floats:
    """Highest utilisation over lowest, less 1. It is 0 at equal strength. Not in the paper."""
    terms = strength_terms(r0, h, G, R)
    return terms.max(axis=-1) / terms.min(axis=-1) - 1


def equal_strength_radii(outer: ArrayLike, G: ArrayLike, R: ArrayLike) -> Floats:
    """Formula (15) solved for the layers' outer radii, which go as R_i / G_i.

    They describe a shaft only if they grow outwards and start beyond the cavity.
    """
    strain = np.divide(R, G, dtype=float)
    return _per_layer(outer) * strain / strain[..., -1:]


def best_cavity(h: ArrayLike, G: ArrayLike, R: ArrayLike) -> float:
    """The r0 ≥ 0 of least spread for one shaft; infinite if a wider cavity is always better.

    Each utilisation is linear in r0, so their spread is monotonic until two of them cross. Only
    those crossings and the two ends of the range can be best.
    """
    strain, built = np.divide(R, G, dtype=float), outer_radii(0, h)
    crossings = [
        (built[j] * strain[i] - built[i] * strain[j]) / (strain[j] - strain[i])
        for i, j in combinations(range(len(strain)), 2)
        if not np.isclose(strain[i], strain[j], rtol=1e-12, atol=0)
    ]
    candidates = np.array([0.0, *(r0 for r0 in crossings if r0 > 0)])
    spreads = utilisation_spread(candidates, h, G, R)
    if strain.max() / strain.min() - 1 < spreads.min():
        return np.inf
    return float(candidates[spreads.argmin()])

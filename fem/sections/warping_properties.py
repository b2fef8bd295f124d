"""The warping constant, the shear centres and the shear areas, refined until each is accurate.

Each is a functional of the fields. Its error is the energy product ∫G∇e·∇e' of two fields' errors,
which is estimated element by element without signs, so that nothing cancels by luck.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import sqrt

import numpy as np

from rodcheck.fem.sections.flexure import Flexure
from rodcheck.fem.sections.torsion.adaptive import improved, stalled
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.support.arrays import Floats

# A circle has no warping constant at all. Below this share of J r², one counts as that much.
_SLIGHT_WARPING = 1e-3


@dataclass(frozen=True, eq=False)
class Estimate:
    value: complex
    error: float
    shares: Floats  # of each element in the error
    scale: float  # what a relative tolerance refers to


@dataclass(frozen=True, eq=False)
class WarpingProperties:
    """Centres are measured from the centroid."""

    solution: TwoDegrees
    warping_rigidity: Estimate
    shear_centre: Estimate
    trefftz_centre: Estimate
    shear_flexibilities: tuple[Estimate, ...]
    shortfall: str | None


def warping_properties(
    solution: TwoDegrees, directions: Sequence[complex], tol: float, round_off: float
) -> WarpingProperties:
    """`directions` are the unit forces whose flexibility is wanted, the first two x and y."""
    sizes, history = [], []
    while True:
        estimates = _estimates(solution, directions, round_off)
        excess = np.max([e.shares / e.scale for e in estimates], axis=0) / tol
        reached = max(e.shares.sum() / e.scale for e in estimates)
        sizes.append(len(solution.mesh))
        history.append(reached)
        finer: TwoDegrees | str | None = None
        if reached > tol and (stalled(sizes, history) or solution.drowned(history)):
            finer = "round-off"
        elif reached > tol:
            finer = solution.on(improved(solution.mesh, excess, 1.0, solution.corners))
        if not isinstance(finer, TwoDegrees):
            shortfall = finer and f"{finer} stopped refinement at ±{reached:.1e}"
            rigidity, elastic, trefftz, *flexibilities = estimates
            return WarpingProperties(
                solution, rigidity, elastic, trefftz, tuple(flexibilities), shortfall
            )
        solution = finer


def _estimates(pair: TwoDegrees, directions: Sequence[complex], round_off: float) -> list[Estimate]:
    fields = pair.each(_fields)
    lower, higher, ν = pair.lower, pair.higher, pair.model.poisson_ratio

    def estimate(read: Callable[[Flexure], complex], shares: Floats, scale: float) -> Estimate:
        # The change itself also shows quadrature errors and round-off, which the shares cannot.
        error = max(shares.sum(), abs(read(higher) - read(lower)))
        error += (round_off + higher.noise) * scale
        return Estimate(read(higher), float(error), shares, scale)

    products = pair.error_products(pair.difference(*fields))
    twist, secondary = np.sqrt(np.abs(products[:, [0, 1], [0, 1]])).T
    bending = _along(directions, products[:, 2:4, 2:4])
    lateral = abs(ν) * _along(directions, products[:, 4:, 4:])

    moments = higher.moments
    radius = sqrt((moments.ixx + moments.iyy) / moments.area)
    stiffness_ratio = pair.model.elastic_moduli.max() / pair.model.shear_moduli.max()
    slight = _SLIGHT_WARPING * higher.rigidity * stiffness_ratio * radius**2
    # A G far above E, which no Poisson's ratio explains, magnifies the lateral term as much.
    reach = radius * max(1, abs(ν) / stiffness_ratio / 2)
    trefftz = twist * np.hypot(*bending[:2])
    return [
        estimate(
            lambda f: f.warping_rigidity,
            2 * twist * secondary,
            max(higher.warping_rigidity, slight),
        ),
        estimate(lambda f: f.shear_centre, trefftz + twist * np.hypot(*lateral[:2]), reach),
        estimate(lambda f: f.trefftz_centre, trefftz, radius),
        *(
            estimate(
                partial(Flexure.shear_flexibility, direction=n),
                ψ**2 + χ**2,
                higher.shear_flexibility(n),
            )
            for n, ψ, χ in zip(directions, bending, lateral, strict=True)
        ),
    ]


def _fields(solved: Flexure) -> Floats:
    _ = solved.shear_flexibility(1), solved.shear_centre  # while each degree has its own thread
    return np.array([solved.warping, solved.secondary_warping, *solved.shear_warpings])


def _along(directions: Sequence[complex], products: Floats) -> Floats:
    """The error under each unit force, from the products of those under forces along x and y."""
    forces = np.array([(n.real, n.imag) for n in directions])
    pairs = (forces[:, :, None] * forces[:, None]).reshape(-1, 4)
    return np.sqrt(np.abs(pairs @ products.reshape(-1, 4).T))

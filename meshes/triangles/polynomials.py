"""Many polynomials at once: row n holds the coefficients of u⁰, u¹, ... of the n-th."""

from functools import cache
from math import comb

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from rodcheck.support.arrays import Complexes, Floats


@cache
def from_bernstein(degree: int) -> Floats:
    """The matrix that turns Bézier control values into coefficients on -1 ≤ u ≤ 1."""
    rows = [
        comb(degree, k) * (-1) ** (degree - k) * polynomial.polyfromroots(roots)
        for k in range(degree + 1)
        for roots in [[-1] * k + [1] * (degree - k)]
    ]
    return np.array(rows) / 2**degree


def quotients(top: Complexes, bottom: Floats) -> Floats:
    """For `quotient`: both polynomials and their derivatives, as (rows, powers, 6 real numbers)."""
    table = np.zeros((len(top), max(top.shape[1], bottom.shape[1]), 3), dtype=complex)
    table[:, : top.shape[1], 0], table[:, : bottom.shape[1], 2] = top, bottom
    slopes = table[:, 1:] * np.arange(1.0, table.shape[1])[:, None]
    table[:, :-1, 1], table.imag[:, :-1, 2] = slopes[..., 0], slopes.real[..., 2]
    return table.view(float)


def quotient(table: Floats, u: Floats) -> tuple[Complexes, Complexes]:
    """top / bottom and its derivative, row n at the parameters `u[n]`."""
    powers = np.ones((table.shape[1], *u.shape))
    for k in range(1, len(powers)):
        np.multiply(powers[k - 1], u, out=powers[k])
    values = powers.transpose(1, 2, 0) @ table
    top, inverse = values.view(complex), 1 / values[..., 4]
    value = top[..., 0] * inverse
    return value, (top[..., 1] - value * values[..., 5]) * inverse


def restricted(coefficients: NDArray, spans: Floats) -> NDArray:
    """The same polynomials, with `spans[n]` stretched to -1 ≤ u ≤ 1."""
    middle, half = (spans[:, 1] + spans[:, 0]) / 2, (spans[:, 1] - spans[:, 0]) / 2
    shifted = coefficients.copy()
    degree = coefficients.shape[-1] - 1
    for done in range(degree):
        for k in range(degree - 1, done - 1, -1):
            shifted[..., k] += middle * shifted[..., k + 1]
    return shifted * half[:, None] ** np.arange(degree + 1)

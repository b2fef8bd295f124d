"""Euler's elastica: the exact shape of a pinned, inextensible strip beyond its buckling load.

With the elliptic modulus k = sin α, where 2α is the rotation of the ends, and the complete
integrals K(k) and E(k), a strip of length l and bending stiffness H has

    chord b = l (2E/K - 1)          force F = 4K² H / l²
    deflection f = k l / K          moment M = F f = 4kK H / l

Functions take arrays.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import special
from scipy.optimize import brentq

Values = Any  # a number or an array of numbers

LARGEST_MODULUS = 1 - 1e-9  # far beyond closure, which is at 0.909


class Bend(NamedTuple):
    chord: Values
    force: Values
    deflection: Values
    moment: Values


def euler_load(l: Values, H: Values) -> Values:
    return np.pi**2 * H / l**2


def first_kind(k: Values) -> Values:
    """K"""
    return special.ellipk(np.square(k))


def second_kind(k: Values) -> Values:
    """E"""
    return special.ellipe(np.square(k))


def incomplete_integrals(k: Values, psi: Values) -> tuple[Values, Values]:
    """F(ψ, k) and E(ψ, k), in Carlson's forms.

    SciPy's `ellipkinc` and `ellipeinc` are wrong in the first digit at isolated amplitudes, which
    evenly spaced points along a strip do hit (seen in SciPy 1.17).
    """
    half_turns = np.round(psi / np.pi)
    sin, cos = np.sin(psi - half_turns * np.pi), np.cos(psi)
    arguments = cos**2, 1 - (k * sin) ** 2, 1
    first = sin * special.elliprf(*arguments)
    second = first - k**2 * sin**3 * special.elliprd(*arguments) / 3
    return first + 2 * half_turns * first_kind(k), second + 2 * half_turns * second_kind(k)


def _shortening(k: Values) -> Values:
    """1 - b/l = 2(K - E)/K, in Carlson's form, which loses no digits in a nearly straight strip."""
    return 2 * k**2 * special.elliprd(0, 1 - k**2, 1) / (3 * first_kind(k))


def _invert(rising: Callable[[float], float], values: Values) -> Values:
    """The k at which a rising function takes each value; 0 where it starts above the value."""

    def root(value: float) -> float:
        if value <= rising(0):
            return 0.0
        return brentq(lambda k: rising(k) - value, 0, LARGEST_MODULUS, xtol=1e-300, maxiter=2000)

    return np.vectorize(root, otypes=[float])(values)[()]


def modulus_at_chord(b: Values, l: Values) -> Values:
    if np.any(b > l):
        raise ValueError("the chord cannot be longer than the strip")
    return _invert(lambda k: np.sqrt(_shortening(k)), np.sqrt((l - b) / l))


def modulus_at_force(F: Values, l: Values, H: Values) -> Values:
    return _invert(first_kind, l * np.sqrt(F / H) / 2)


def modulus_at_moment(M: Values, l: Values, H: Values) -> Values:
    return _invert(lambda k: 4 * k * first_kind(k), M * l / H)


def bend(k: Values, l: Values, H: Values) -> Bend:
    K = first_kind(k)
    return Bend(l * (1 - _shortening(k)), 4 * K**2 * H / l**2, k * l / K, 4 * k * K * H / l)


def at_chord(b: Values, l: Values, H: Values) -> Bend:
    return bend(modulus_at_chord(b, l), l, H)._replace(chord=b)


def at_force(F: Values, l: Values, H: Values) -> Bend:
    """Straight up to Euler's load. The chord is negative once the ends have passed each other."""
    return bend(modulus_at_force(F, l, H), l, H)._replace(force=F)


def at_moment(M: Values, l: Values, H: Values) -> Bend:
    return bend(modulus_at_moment(M, l, H), l, H)._replace(moment=M)


def amplitude(k: Values, s: Values, l: Values) -> Values:
    """The elliptic amplitude ψ at arc length s from a pin: π/2 there, and π at midspan."""
    return special.ellipj(first_kind(k) * (1 + 2 * s / l), np.square(k))[3]


def shape(k: Values, s: Values, l: Values) -> tuple[Values, Values]:
    """The point at arc length s from a pin: along the line of the force, and across it."""
    K, psi = first_kind(k), amplitude(k, s, l)
    _, E_psi = incomplete_integrals(k, psi)
    return l * (E_psi - second_kind(k)) / K - s, -k * l * np.cos(psi) / K

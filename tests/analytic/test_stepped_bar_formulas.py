"""The exact formulas are held to the field equations and to statics, not to each other."""

import numpy as np
import pytest
from scipy.integrate import dblquad

from rodcheck.analytic import stepped_bar as bar

A, B, C = 2.5, 0.8, 1.7
X, Y = np.random.default_rng(0).uniform(-0.3, 0.3, (2, 12))


def gradient(f, x=X, y=Y, h=1e-5):
    return np.array([f(x + h, y) - f(x - h, y), f(x, y + h) - f(x, y - h)]) / (2 * h)


def laplacian(f, h=1e-3):
    return (f(X + h, Y) + f(X - h, Y) + f(X, Y + h) + f(X, Y - h) - 4 * f(X, Y)) / h**2


def ellipse_f(x, y):
    return bar.ellipse_stress_function(x, y, A, B)


def triangle_f(x, y):
    return bar.triangle_stress_function(x, y, C)


def triangle_phi(x, y):
    return bar.triangle_warping(x, y, C)


def test_the_functions_satisfy_their_field_equations():
    assert laplacian(ellipse_f) == pytest.approx(-2)
    assert laplacian(triangle_f) == pytest.approx(-2)
    assert laplacian(triangle_phi) == pytest.approx(0, abs=1e-8)


def test_the_stress_functions_vanish_on_the_contours():
    t = np.linspace(0, 1, 9)
    assert ellipse_f(A * np.cos(6 * t), B * np.sin(6 * t)) == pytest.approx(0, abs=1e-14)
    corners = np.array(bar.triangle_vertices(C))
    for start, end in zip(corners, np.roll(corners, 1, axis=0), strict=True):
        assert np.linalg.norm(end - start) == pytest.approx(C)
        assert triangle_f(*(start + np.outer(t, end - start)).T) == pytest.approx(0, abs=1e-14)


def test_warping_and_stress_function_give_the_same_stresses():
    assert bar.ellipse_stress_function_gradient(X, Y, A, B) == pytest.approx(gradient(ellipse_f))
    assert bar.triangle_warping_gradient(X, Y, C) == pytest.approx(gradient(triangle_phi))
    for f, warping in (
        (ellipse_f, bar.ellipse_warping_gradient(X, Y, A, B)),
        (triangle_f, bar.triangle_warping_gradient(X, Y, C)),
    ):
        expected = np.array(bar.stress_from_stress_function(*gradient(f)))
        assert bar.stress_from_warping(X, Y, *warping) == pytest.approx(expected)
        printed = bar.stress_from_warping_printed(X, Y, *warping)
        assert printed == pytest.approx(expected * [[1], [-1]])


def test_the_constants_are_twice_the_volume_under_the_stress_function():
    def height(x):
        return B * np.sqrt(1 - x**2 / A**2)

    def width(x):
        return (x + C / 3**0.5) / 3**0.5

    ellipse = 4 * dblquad(lambda y, x: ellipse_f(x, y), -A, A, 0, height)[0]
    triangle = 4 * dblquad(lambda y, x: triangle_f(x, y), -C / 3**0.5, C / 12**0.5, 0, width)[0]
    assert bar.ellipse_constant(A, B) == pytest.approx(ellipse)
    assert bar.ellipse_stress_function_torque(A, B) == pytest.approx(ellipse)
    assert bar.ellipse_warping_torque(A, B) == pytest.approx(ellipse)
    assert bar.triangle_constant(C) == pytest.approx(triangle)
    assert bar.ellipse_stress(X, Y, A, B, ellipse) == pytest.approx(np.hypot(*gradient(ellipse_f)))
    assert bar.triangle_stress(X, Y, C, triangle) == pytest.approx(np.hypot(*gradient(triangle_f)))


def test_the_misprints_have_their_known_sizes():
    mid_side = C / 12**0.5
    assert bar.ellipse_stress_printed(0, B, A, B) == pytest.approx(1 / (np.pi * A * B**2))
    assert bar.triangle_stress(mid_side, 0, C) == pytest.approx(20 / C**3)
    assert bar.triangle_stress_printed(mid_side, 0, C) == pytest.approx(20 / 3 / C**3)
    low, high, _ = bar.triangle_vertices_printed(C)
    assert high[1] - low[1] == pytest.approx(5 * C / 3)


def test_reactions_balance_the_torque_and_close_the_twist():
    m = np.geomspace(0.1, 10, 5)
    left, right = bar.reactions(7.0, m, 2.0, 3.0, 5.0)
    assert left + right == pytest.approx(7)
    assert bar.twist_rate(left, 1, 3.0) * m == pytest.approx(bar.twist_rate(right, 1, 5.0) * 2)


def test_the_rational_length_ratios_do_what_they_are_for():
    k = np.linspace(1, 10, 19)
    c = bar.equal_area_side(k, 1.0)
    constants = bar.ellipse_constant(k, 1.0), bar.triangle_constant(c)
    assert 3**0.5 / 4 * c**2 == pytest.approx(np.pi * k)
    left, right = bar.reactions(1.0, bar.equal_strength_length_ratio(k), 1.0, *constants)
    assert bar.ellipse_peak_stress(k, 1.0, left) == pytest.approx(
        bar.triangle_peak_stress(c, right)
    )
    left, right = bar.reactions(1.0, bar.equal_stiffness_length_ratio(k), 1.0, *constants)
    assert left / constants[0] == pytest.approx(right / constants[1])

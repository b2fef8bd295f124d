"""The classical solutions against printed tables, limits and one another."""

from math import pi

import pytest
from pytest import approx

from rodcheck.analytic import classical_flexure as flexure
from rodcheck.analytic import classical_torsion as torsion


@pytest.mark.parametrize(
    ("aspect", "stiffness", "strength"),
    [(1, 0.141, 0.208), (1.5, 0.196, 0.231), (2, 0.229, 0.246), (4, 0.281, 0.282)],
)
def test_rectangle_gives_saint_venants_coefficients(aspect, stiffness, strength):
    assert torsion.rectangle_constant(aspect, 1) / aspect == approx(stiffness, abs=5e-4)
    assert torsion.rectangle_modulus(1, aspect) / aspect == approx(strength, abs=5e-4)


def test_a_long_rectangle_loses_a_fixed_length_at_its_ends():
    thin = torsion.thin_wall_constant([(1000 - 0.630249, 1)])
    assert torsion.rectangle_constant(1000, 1) == approx(thin, rel=1e-9)


def test_sector_series_sums_to_the_closed_forms():
    assert torsion.sector_constant(2, pi) == approx(torsion.semicircle_constant(2), rel=1e-12)
    slit_circle = pi - 64 / (9 * pi)
    assert torsion.sector_constant(1, 2 * pi) == approx(slit_circle, rel=1e-12)


def test_a_narrow_sector_is_a_thin_wedge():
    assert torsion.sector_constant(1, 1e-4) == approx(1e-12 / 12, rel=1e-3)


def test_a_vanishing_keyway_leaves_the_stiffness_and_halves_the_strength():
    assert torsion.keyway_constant(3, 1e-6) == approx(torsion.hollow_ellipse_constant(3, 3))
    assert torsion.keyway_modulus(3, 1e-6) == approx(torsion.hollow_ellipse_modulus(3, 3) / 2)
    assert torsion.keyway_constant(1, 1.999) == approx(0, abs=1e-9)


def test_bredt_is_the_limit_of_a_thin_tube():
    tube = torsion.hollow_ellipse_constant(1.0005, 1.0005, 0.9995 / 1.0005)
    assert torsion.bredt_constant(pi, [(2 * pi, 0.001)]) == approx(tube, rel=1e-6)


@pytest.mark.parametrize("split", [0.1, 1.0, 2.9])
def test_two_equal_layers_are_one_rectangle(split):
    whole = 7 * torsion.rectangle_constant(2, 3)
    assert torsion.two_layer_rigidity(2, split, 7, 3 - split, 7) == approx(whole, rel=1e-11)


def test_two_layers_match_an_independent_two_sided_solver():
    assert torsion.two_layer_rigidity(60, 10, 80000, 30, 1000) == approx(2.828304131e9, rel=1e-9)


def test_rectangle_shear_factors_match_pilkeys_table():
    assert flexure.rectangle_shear_factor(2, 1, 0.3) == approx(1.27479, abs=5e-6)
    assert flexure.rectangle_shear_factor(1, 2, 0.3) == approx(1.20056, abs=5e-6)

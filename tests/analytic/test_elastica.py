import numpy as np
import pytest
from scipy.integrate import solve_ivp

from rodcheck.analytic import anticlastic
from rodcheck.analytic import elastica as paper
from rodcheck.analytic import exact_elastica as exact

L, H = 0.4, 2e11 * 5.15e-3 * 0.5e-3**3 / 12
CHORDS = np.linspace(0, 0.99, 12) * L


@pytest.mark.parametrize("k", [0.05, 0.5, 0.9089, 0.97])
def test_the_exact_elastica_solves_the_beam_equation(k):
    bend = exact.bend(k, L, H)
    arc = np.linspace(0, L, 9)

    def slope(s, state):
        _, y, theta = state
        return np.cos(theta), np.sin(theta), -bend.force * y / H

    start = (0, 0, 2 * np.arcsin(k))
    x, y, _ = solve_ivp(slope, (0, L), start, t_eval=arc, rtol=1e-11, atol=1e-13).y
    assert np.array(exact.shape(k, arc, L)) == pytest.approx(np.array([x, y]), abs=1e-9)
    assert (x[-1], y[-1], y[4]) == pytest.approx((bend.chord, 0, bend.deflection), abs=1e-9)
    assert bend.moment == pytest.approx(bend.force * y[4])


def test_chord_force_and_moment_name_the_same_states():
    bend = exact.at_chord(CHORDS, L, H)
    assert exact.at_force(bend.force, L, H).chord == pytest.approx(CHORDS, abs=1e-12)
    assert exact.at_moment(bend.moment, L, H).chord == pytest.approx(CHORDS, abs=1e-12)


@pytest.mark.parametrize("shortening", [2.0**-20, 2.0**-35, 2.0**-52])
@pytest.mark.parametrize("witness", [exact, paper])
def test_a_nearly_straight_strip_is_half_a_sine_wave(witness, shortening):
    bend = witness.at_chord(1 - shortening, 1, 1)
    assert bend.deflection / np.sqrt(shortening) == pytest.approx(2 / np.pi)
    assert bend.force == pytest.approx(np.pi**2)


@pytest.mark.parametrize("witness", [exact, paper])
def test_below_eulers_load_the_strip_is_straight(witness):
    assert witness.at_force(9.0, 1, 1) == pytest.approx((1, 9, 0, 0))


def test_a_chord_longer_than_the_strip_is_refused():
    with pytest.raises(ValueError, match="longer"):
        exact.at_chord(1.1, 1, 1)


def test_the_formulas_give_the_papers_own_numbers():
    closed = paper.at_chord(0, L, 0.0107)
    assert closed.force * (3.14 / np.pi) ** 2 == pytest.approx(1.484, abs=5e-4)
    assert closed.moment == pytest.approx(0.218, abs=5e-4)
    assert paper.max_stress(2e11, 0.5e-3, 0.049) == pytest.approx(1020e6, abs=5e5)
    assert np.degrees(paper.angle_from_first_kind(2.355)) == pytest.approx(60, abs=0.05)
    assert paper.approximate_second_kind(np.pi / 3) == pytest.approx(1.178, abs=5e-4)
    design = paper.at_moment(0.0642, L, 0.01073)
    assert (design.chord, design.force) == pytest.approx((0.26, 0.81), abs=5e-3)


def test_only_formula_9_is_at_odds_with_the_others():
    first = paper.at_chord(CHORDS, L, H)
    second = paper.at_force(first.force, L, H)
    assert second.chord == pytest.approx(CHORDS, abs=1e-12)
    assert second.deflection == pytest.approx(first.deflection)
    assert second.moment == pytest.approx(first.moment * (CHORDS / L + 1))
    assert paper.corrected_moment(CHORDS, L, H) == pytest.approx(first.force * first.deflection)
    assert np.array(paper.at_moment(first.moment, L, H)) == pytest.approx(np.array(first), abs=1e-9)


def test_an_initial_curvature_relieves_the_moment():
    assert paper.moment_at(0.5, 0, F=3, l=2, beta=6, H=4, chi0=0.25) == pytest.approx(0)


@pytest.mark.parametrize("nu", [0.1, 0.3, 0.45])
def test_plate_theory_runs_from_a_beam_to_a_plate(nu):
    plate = 1 / (1 - nu**2)
    assert anticlastic.stiffening(1e-3, nu) == pytest.approx(1)
    assert anticlastic.stiffening(1e7, nu) == pytest.approx(plate, rel=1e-3)
    assert anticlastic.surface_stress(1e7, nu, y=0) == pytest.approx(plate)
    # A free section curls into a parabola, whose edge is νκb²/12 above its mean.
    assert anticlastic.surface_stress(0.01, nu) - 1 == pytest.approx(nu * 0.01 / 6, rel=1e-3)


def test_plate_theory_without_poissons_effect_is_the_elastica():
    bend, curvature = anticlastic.closed_strip(0.13, 0.0)
    assert bend == pytest.approx(exact.at_chord(0, 1, 1))
    assert curvature == pytest.approx(bend.moment)

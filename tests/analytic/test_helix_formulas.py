"""Reference values are from a separate fibre integration, good to 1e-4."""

from dataclasses import astuple, replace
from math import cos, degrees, pi, radians, sin, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from rodcheck.analytic.helix import elastic, equations, plastic
from rodcheck.analytic.helix.equations import State, Wire
from rodcheck.analytic.helix.stiffness import Misprint, Section, compliance, determinant

WIRE = Wire(6, radians(30), 2, 2e5, 750)
ELASTIC = {200: (25.2062, 5.1120), 400: (21.7432, 4.4480), 800: (17.0541, 3.5236)}
PLASTIC = {200: (22.956, 4.6831), 400: (11.668, 2.4345), 800: (5.189, 1.0936)}
YIELDING = np.array([0.003, 0.008, -0.005])  # ε, θ and k

wires = st.builds(lambda α: replace(WIRE, angle=radians(α)), st.floats(5, 85))
forces = st.floats(1, 2000)


def shape(state):
    return degrees(state.angle), state.radius


@pytest.mark.parametrize("force", ELASTIC)
def test_elastic_reference_values(force):
    assert shape(elastic.solve(WIRE, force)) == pytest.approx(ELASTIC[force], abs=6e-5)


def test_plastic_reference_values_lie_within_the_uncertainty():
    for force, found in zip(PLASTIC, plastic.solve(WIRE, list(PLASTIC)), strict=True):
        miss = abs(np.array(shape(found.state)) - PLASTIC[force])
        assert all(miss <= shape(found.uncertainty) + 2e-4 * np.array(PLASTIC[force]))
        assert found.uncertainty.angle < 1e-3 * found.state.angle


def test_a_close_coiled_spring_has_the_textbook_rate():
    spring, force = Wire(20, radians(89.9), 1, 2e5), 1e-4
    length = 2 * pi * spring.radius / sin(spring.angle)
    extension = length * (cos(elastic.solve(spring, force).angle) - cos(spring.angle))
    assert force / extension == pytest.approx(2e5 / 3 / (64 * 20**3), rel=1e-4)


def test_a_close_coiled_spring_yields_in_pure_torsion():
    spring = Wire(200, radians(89.9), 1, 2e5, 1.0)
    assert elastic.first_yield(spring) == pytest.approx(pi / 16 / sqrt(3) / 200, rel=1e-3)


@given(wires, forces, st.booleans())
def test_one_elastic_increment_is_the_elastic_solution(wire, force, corrected):
    wire = replace(wire, per_unloaded_length=corrected)
    start, c = elastic.solve(wire, 0.9 * force), np.diag(1 / wire.elastic_stiffness)
    stepped = equations.solve_increment(wire, start, c, force)
    assert astuple(stepped) == pytest.approx(astuple(elastic.solve(wire, force)), abs=1e-6)


@given(wires, forces)
def test_the_corrected_closed_form_solves_the_system_and_the_printed_one_does_not(wire, force):
    form, solution = elastic.ClosedForm.of(wire, force), elastic.solve(wire, force)
    assert form.root() == pytest.approx(cos(solution.angle), abs=1e-8)
    assert astuple(form.corrected(cos(solution.angle))) == pytest.approx(
        astuple(solution), rel=1e-6, abs=1e-5
    )
    assert form.as_printed(form.root()).radius != pytest.approx(solution.radius, rel=0.01)


@given(st.floats(0.1, 1.5), st.floats(0, 7))
def test_only_the_corrected_moment_vector_projects_to_the_resultants(α, ψ):
    state, A = State(100, α, 5, 40), equations.transition_matrix(α, ψ)
    _, M1, M3 = equations.resultants(state)
    assert A @ equations.moment_vector(state, ψ) == pytest.approx([M1, 0, M3], abs=1e-9)
    assert (A @ equations.moment_vector_as_printed(state, ψ))[0] == pytest.approx(
        M1 - 1000 * sin(α)
    )


def test_the_flow_rule_is_integrated_exactly():
    section = Section.of(WIRE, 3)
    start = np.exp(1j * np.linspace(0.3, 2.6, 9))
    rate = section.elastic_change(YIELDING)
    loading = (start.conj() * rate).real > 0
    assert loading.sum() > 3
    numerical = solve_ivp(
        lambda t, z: rate - z * (z.conj() * rate).real, (0, 1), start, rtol=1e-10, atol=1e-12
    )
    found = section.flow(start, YIELDING)[0]
    assert found[loading] == pytest.approx(numerical.y[loading, -1], abs=1e-8)


def test_the_stiffness_is_the_derivative_of_the_resultants_only_with_the_minus_sign():
    section = Section.of(WIRE, 30)
    z, share = section.flow(section.unstressed(), YIELDING)

    def resultants(z):
        σ, τ = 750 * z.real, 750 * z.imag / sqrt(3)
        return np.array([σ, τ * section.ρ, -σ * section.x2]) @ section.dF

    step = 1e-7 * YIELDING * [1.05, 0.9, 1]  # off the path, yet no point unloads
    change = resultants(section.flow(z, step)[0]) - resultants(z)
    assert section.stiffness(z, np.sign(share)) @ step == pytest.approx(change, rel=1e-5)
    printed = section.stiffness(z, np.sign(share), Misprint.G12_SIGN)
    assert printed @ step != pytest.approx(change, rel=0.1)


def test_the_compliances_invert_the_stiffness_only_with_the_missing_term():
    G = np.array([[5.0, -2, 1], [-2, 4, 0.5], [1, 0.5, 3]])
    assert compliance(G) == pytest.approx(np.linalg.inv(G))
    assert determinant(G, Misprint.C0_TERM) == pytest.approx(np.linalg.det(G) + 3 * 2**2)


def test_the_scheme_is_of_second_order():
    a, b, c = (next(plastic.march(WIRE, [400], step, 24)).angle for step in (0.12, 0.06, 0.03))
    assert (a - b) / (b - c) == pytest.approx(4, rel=0.25)


def test_the_printed_sign_makes_the_scheme_break_down():
    with pytest.raises(plastic.Breakdown) as stop:
        next(plastic.march(replace(WIRE, angle=radians(60)), [800], 0.05, 16, Misprint.G12_SIGN))
    assert 200 < stop.value.force < 800


def test_the_first_step_cannot_start_from_no_angle():
    with pytest.raises(ZeroDivisionError):
        equations.solve_increment(WIRE, State(0, 0.0, 6, 0), np.diag(1 / WIRE.elastic_stiffness), 1)

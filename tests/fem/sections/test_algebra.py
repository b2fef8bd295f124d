"""The quadrature rules against exact integrals, and the three factorisations against each other."""

from math import factorial

import numpy as np
import pytest

from rodcheck import shape
from rodcheck.fem.sections.elements import cholesky
from rodcheck.fem.sections.elements.gauss import triangle_rule
from rodcheck.fem.sections.elements.poisson import with_level_surfaces
from rodcheck.fem.sections.elements.space import Space
from rodcheck.fem.sections.torsion.adaptive import stalled
from rodcheck.meshes.triangles.first_mesh import first_mesh


@pytest.mark.parametrize("order", [0, 1, 4, 13, 24])
def test_a_rule_is_exact_to_its_order(order):
    points, weights = triangle_rule(order)
    assert min(weights.min(), points.min(), 1 - points.sum(axis=1).max()) > 0
    for i in range(order + 1):
        exact = factorial(i) * factorial(order - i) / factorial(order + 2)
        found = weights @ (points[:, 0] ** i * points[:, 1] ** (order - i))
        assert found == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize("method", ["dense", "banded", "sparse"])
def test_each_factorisation_solves_equations_with_tied_and_held_nodes(method):
    space = Space(first_mesh(shape("tube", diameter=2, thickness=0.6)), 3)
    problem = with_level_surfaces(space, np.ones(len(space.mesh)))
    matrices, equations, count = space.condensed.matrices, problem.equations, problem.count
    whole = np.zeros((count + 1, count + 1))
    for matrix, numbers in zip(matrices, equations, strict=True):
        np.add.at(whole, (numbers[:, None], numbers), matrix)
    more = {"dense": (), "banded": (space.mesh.walk,), "sparse": (0,)}[method]
    solver = getattr(cholesky, f"_{method}")(matrices, equations, count, *more)
    load = np.random.default_rng(0).random((3, count))
    assert solver(load) @ whole[:count, :count] == pytest.approx(load, abs=1e-11)


def test_noise_that_drifts_down_is_not_progress_but_a_slow_corner_is():
    assert stalled([66, 144, 452], [75, 30, 41])
    assert not stalled([66, 144, 452], [75, 3, 0.1])
    assert not stalled([60, 80, 100, 120, 140], [1, 0.8, 0.64, 0.51, 0.41])

import numpy as np
import pytest
from scipy.integrate import quad

from rodcheck.analytic import layered_shaft as shaft

EXAMPLE = shaft.EXAMPLE_THICKNESSES, shaft.EXAMPLE_MODULI, shaft.EXAMPLE_STRENGTHS
H, G = (1, 1, 1), (4, 2, 1)  # polar moments: π/2 times 1, 15 and 65


@pytest.mark.parametrize("r0", [0, 2.5])
def test_the_stresses_add_up_to_the_torque(r0):
    h, moduli = (1, 0.2, 3, 0.5), (5, 80, 1, 27)
    faces = np.cumsum([r0, *h])

    def moment(rho, layer):
        return shaft.stresses(rho, 7, r0, h, moduli)[layer] * 2 * np.pi * rho**2

    assert sum(quad(moment, *faces[i : i + 2], args=(i,))[0] for i in range(4)) == pytest.approx(7)


def test_a_very_thin_layer_keeps_its_digits():
    assert shaft.polar_moments(1, [1e-13]) == pytest.approx(2e-13 * np.pi, rel=1e-12, abs=0)


def test_leading_axes_broadcast():
    together = shaft.peak_stresses([[1], [2]], [0, 1, 5], H, G)
    assert together.shape == (2, 3, 3)
    assert together[1, 2] == pytest.approx(shaft.peak_stresses(2, 5, H, G))


def test_the_slips_match_a_calculation_by_hand():
    unit = np.pi / 2
    assert shaft.rigidity(0, H, G) == pytest.approx(99 * unit)
    assert shaft.rigidity_step_printed(H, G) == pytest.approx(35 * unit)
    assert shaft.torque_step_printed(H, G, 2) == pytest.approx(68 * unit + 38 * np.pi / 3)
    assert shaft.peak_stresses(99 * unit, 0, H, G) == pytest.approx([4, 4, 3])
    assert shaft.solid_stresses_printed([1, 2, 3], 99 * unit, H, G) == pytest.approx(
        [4, 4, 297 / 49]
    )
    assert shaft.solid_peak_stresses_printed(99 * unit, H, G) == pytest.approx([4, 6, 5])
    assert shaft.peak_stresses_printed(99 * unit, 0, H, G) == pytest.approx([1, 2, 3])


def test_the_example_has_the_printed_cavities_and_no_common_one():
    assert shaft.cavity_radii(*EXAMPLE) == pytest.approx([21.25, 20.65], abs=0.005)
    assert shaft.utilisation_spread(shaft.best_cavity(*EXAMPLE), *EXAMPLE) > 1e-3


def test_equal_strength_radii_load_every_layer_alike():
    _, moduli, strengths = EXAMPLE
    h = np.diff(shaft.equal_strength_radii(30, moduli, strengths), prepend=10)
    used = shaft.peak_stresses(1, 10, h, moduli) / strengths
    assert h.sum() == pytest.approx(20)
    assert used / used[0] == pytest.approx(1)


@pytest.mark.parametrize("seed", range(30))
def test_no_cavity_beats_the_best_one(seed):
    rng = np.random.default_rng(seed)
    h, strengths = rng.uniform(0.2, 2, (2, 2 + seed % 4))
    layers = h, np.ones(len(h)), np.cumsum(strengths) ** rng.uniform(-0.3, 1.3)
    best = min(shaft.best_cavity(*layers), 1e14)
    scan = shaft.utilisation_spread(np.append(0, np.geomspace(1e-3, 1e6, 3000)), *layers)
    assert shaft.utilisation_spread(best, *layers) <= scan.min() + 1e-12


def test_equal_limit_strains_have_no_best_cavity():
    assert shaft.best_cavity((1, 2), (3, 6), (0.1, 0.2)) == np.inf

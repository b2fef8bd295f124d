"""The two-sided torsion solver against exact and independently computed values."""

from concurrent.futures import ThreadPoolExecutor
from math import pi
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import rodcheck
from rodcheck import Material, Outline, Region, Section, shape
from rodcheck.analytic import classical_torsion as exact
from rodcheck.fem.sections.torsion.adaptive import solve_torsion
from rodcheck.fem.sections.torsion.bounds import solve_on
from rodcheck.meshes.geometry.curves import bezier, elliptic_arc
from rodcheck.meshes.geometry.integrals import signed_area
from rodcheck.meshes.triangles.boundary import boundary_of
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.nearness import neighbours
from rodcheck.meshes.triangles.refinement import uniformly_refined

L_SHAPE = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
SQUARE_J = 0.140577014955154  # Saint-Venant's series


def box(x0, y0, x1, y1, modulus=None):
    material = modulus and Material(f"G = {modulus}", 1, modulus)
    return Region([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], material=material)


def constant(section, tol=1e-4):
    result = rodcheck.torsion(section, tol=tol)
    assert result.converged
    assert result.torsion_constant.relative_error <= tol
    return result.torsion_constant


def contains(bounds, value, slack=0.0):
    return bounds.lower * (1 - slack) <= value <= bounds.upper * (1 + slack)


# From an independent two-sided solver, each with the accuracy that it claims.
POLYGONS = {
    "square": (shape("rectangle", width=1, height=1), SQUARE_J, 1e-14),
    "L": (Section([Region(L_SHAPE)]), 0.8563032107, 3e-10),
    "I": (
        shape("i", depth=300, width=150, flange_thickness=12, web_thickness=8),
        216030.1532,
        1e-9,
    ),
    "channel": (
        shape("channel", depth=200, width=80, flange_thickness=2, web_thickness=2),
        948.291706,
        1e-9,
    ),
    "box": (shape("rectangular-tube", width=100, height=60, thickness=5), 1880346.83, 1e-8),
}
CURVED = {
    "ellipse": (shape("ellipse", a=7, b=1), pi * 7**3 / 50),
    "thin tube": (shape("tube", diameter=2000, thickness=1), pi / 2 * (1000**4 - 999**4)),
    "semicircle": (shape("sector", radius=1, angle=180), pi / 2 - 4 / pi),
    "three quarters": (shape("sector", radius=1, angle=270), exact.sector_constant(1, 1.5 * pi)),
    "keyway": (
        shape("circle", diameter=2) - shape("circle", diameter=0.4).move(1, 0),
        exact.keyway_constant(1, 0.2),
    ),
}


@pytest.mark.parametrize("tol", [1e-2, 1e-4, 1e-8])
@pytest.mark.parametrize("name", POLYGONS)
def test_polygons(name, tol):
    section, value, accuracy = POLYGONS[name]
    assert contains(constant(section, tol), value, accuracy)


@pytest.mark.parametrize("tol", [1e-2, 1e-6, 1e-8])
@pytest.mark.parametrize("name", CURVED)
def test_the_interval_holds_the_true_curved_shape(name, tol):
    section, value = CURVED[name]
    assert contains(constant(section, tol), value)


def test_composites_are_weighted_by_g_and_j_stays_geometric():
    steel, timber = Material("steel", 208000, 80000), Material("timber", 16000, 1000)
    section = Section(
        [
            Region([(0, 0), (60, 0), (60, 10), (0, 10)], material=steel),
            Region([(0, 10), (60, 10), (60, 40), (0, 40)], material=timber),
        ]
    )
    result = rodcheck.torsion(section, tol=1e-7)
    assert contains(result.torsional_rigidity, 2.828304131e9, 1e-9)
    assert contains(result.torsion_constant, exact.rectangle_constant(60, 40))


def test_a_modulus_contrast_of_a_million():
    result = rodcheck.torsion(Section([box(0, 0, 3, 1, 1e6), box(0, 1, 3, 2, 1)]), tol=1e-6)
    assert result.converged
    assert contains(result.torsional_rigidity, exact.two_layer_rigidity(3, 1, 1e6, 1, 1))


def test_a_wall_a_thousand_times_longer_than_thick():
    strip = shape("rectangle", width=1000, height=1).rotate(17)
    assert contains(constant(strip, 1e-8), exact.rectangle_constant(1000, 1))


@pytest.mark.parametrize("other", [(1, 1, 2, 2), (3, 0, 4, 1)], ids=["at a point", "apart"])
def test_parts_that_share_no_edge_add_up(other):
    assert contains(constant(Section([box(0, 0, 1, 1), box(*other)]), 1e-7), 2 * SQUARE_J)


def test_a_part_inside_a_hole():
    section = Section([shape("tube", diameter=4, thickness=0.5), shape("circle", diameter=2)])
    assert contains(constant(section, 1e-7), pi / 2 * (2**4 - 1.5**4 + 1))


def test_a_cell_that_closes_at_a_point_is_open():
    def frame(gap):
        outline = [(0, 0), (4, 0), (4, 4), (0, 4)]
        return shapely.Polygon(outline) - shapely.Polygon([(2, -gap), (3, 2), (1, 2)])

    assert constant(frame(0)).value == pytest.approx(constant(frame(1e-3)).value, rel=3e-4)


def test_cusps_between_tangent_curves():
    crescent = shape("circle", diameter=2) - shape("circle", diameter=1).move(0.5, 0)
    polygon = crescent.to_shapely(tolerance=1e-5)
    assert constant(crescent, 1e-6).value == pytest.approx(constant(polygon).value, rel=5e-4)


def test_a_spline_that_stands_still_at_its_ends():
    side = Outline((0, 0)).bezier_to((0, 0), (1, 0), (1, 0)).line_to((1, 1)).line_to((0, 1))
    assert contains(constant(Section([Region(side)]), 1e-6), SQUARE_J)


def test_the_gap_closes_at_order_eight_on_a_smooth_problem():
    mesh, gaps = first_mesh(shape("ellipse", a=2, b=1)), []
    for _ in range(3):
        solution = solve_on(mesh, np.ones(1), degree=4)
        gaps.append(solution.errors.sum())
        mesh = uniformly_refined(mesh)
    assert np.log2(gaps[1] / gaps[2]) == pytest.approx(8, abs=0.5)


def test_the_element_errors_sum_to_the_gap():
    solution = solve_on(first_mesh(Section([Region(L_SHAPE)])), np.ones(1))
    gap = solution.bounds.upper - solution.bounds.lower
    assert solution.errors.sum() == pytest.approx(gap, rel=1e-6)


def test_the_size_cap_gives_a_wider_interval_and_says_so():
    capped = solve_torsion(Section([Region(L_SHAPE)]), 1e-9, max_unknowns=2000)
    assert "size cap of 2,000 unknowns" in capped.shortfall
    assert capped.solution.bounds.relative_error > 1e-9
    assert contains(capped.solution.bounds, 0.8563032107)


def test_a_tolerance_below_round_off_is_not_claimed():
    result = rodcheck.torsion(shape("polygon", sides=3, side=1), tol=1e-16)
    assert not result.converged
    assert "round-off" in result.warnings[0]
    assert contains(result.torsion_constant, 3**0.5 / 80)


@pytest.mark.parametrize("tol", [0, -1, 1, float("nan"), "tight"])
def test_bad_tolerances(tol):
    with pytest.raises(rodcheck.InputError, match="tol"):
        rodcheck.torsion(shape("circle", diameter=1), tol=tol)


def test_threads_get_the_answers_of_a_single_one():
    sections = [shape("polygon", sides=n, side=1) for n in range(3, 19)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(constant, sections)) == [constant(s) for s in sections]


@st.composite
def polygons(draw):
    radii = np.array(draw(st.lists(st.floats(0.2, 1), min_size=4, max_size=10)))
    jitter = np.array([draw(st.floats(0, 0.7)) for _ in radii])
    angles = 2 * pi * (np.arange(len(radii)) + jitter) / len(radii)
    return Section([Region(np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]))])


@given(polygons())
def test_a_coarse_interval_contains_a_fine_value(section):
    coarse, fine = constant(section, 1e-2), constant(section, 1e-6)
    assert 0 < fine.lower <= fine.value <= fine.upper
    assert contains(coarse, fine.value, fine.relative_error)


@given(polygons(), st.floats(0, 360), st.floats(-6, 6))
def test_placement_and_scale_change_nothing(section, angle, exponent):
    factor = 10.0**exponent
    moved = section.rotate(angle).mirror("x").move(1e6, -2e6).scale(factor)
    here, there = constant(section, 1e-5), constant(moved, 1e-5)
    assert there.lower / factor**4 <= here.upper
    assert here.lower <= there.upper / factor**4


def test_a_tiny_fillet_at_the_centre_of_the_bounding_box_needs_one_pass():
    """There it lies on a node of every grid that the first mesh takes its inner points from."""
    angle = rodcheck.shape("angle", depth=2, width=2, thickness=1, root_radius=1e-5)
    (only,) = solve_torsion(angle, 1e-4).passes
    assert only.bounds.lower < 0.8563032107 < only.bounds.upper  # the sharp L's, within 1e-7


def test_the_tips_of_a_needle():
    needle = shape("ellipse", a=2e4, b=1).rotate(25)
    assert contains(constant(needle), pi * 2e4**3 / (2e4**2 + 1))


def comb(teeth):
    outline = [
        (k + x, y) for k in range(teeth) for x, y in ((0, 0), (0, 999), (0.5, 999), (0.5, 0))
    ]
    return Section([Region([*outline, (teeth, 0), (teeth, -0.5), (0, -0.5)])])


def test_a_comb_costs_in_proportion_to_its_teeth():
    combs = [boundary_of(comb(teeth)) for teeth in (40, 400)]
    pairs = [neighbours(each, each.lengths / 2).shape[1] for each in combs]
    assert pairs[1] < 15 * pairs[0]
    thin_walls = (40 * 999 + 40) * 0.5**3 / 3
    assert constant(comb(40)).value == pytest.approx(thin_walls, rel=1e-3)


@pytest.mark.parametrize(("e", "turn"), [(0.01, 0), (0.01, 17), (0.001, 17)])
def test_circles_that_graze_each_other(e, turn):
    """The wall is e(1 - cos θ) thick, so that J is nearly ∫t³/3 = 5πe³r/3."""
    bore = shape("circle", diameter=2 - 2 * e).rotate(-turn).move(e, 0)
    crescent = (shape("circle", diameter=2) - bore).rotate(turn)
    assert constant(crescent).value == pytest.approx(5 * pi * e**3 * (1 - e / 2) / 3, rel=1e-3)


def test_a_hole_that_osculates_the_outline():
    """A slightly smaller hole leaves a plain cusp, and must give nearly the same results."""

    def holed(radius):
        hole = shape("circle", diameter=2 * radius).move(3 - radius, 0)
        found = rodcheck.properties(shape("ellipse", a=3, b=2) - hole)
        assert found.converged
        moduli = found.torsional_modulus, found.averaged_torsional_modulus
        return found.torsion_constant.value, *moduli

    assert holed(4 / 3) == pytest.approx(holed(4 / 3 * 0.999), rel=0.01)


def test_a_cusp_whose_sides_agree_in_curvature():
    horn = (
        Outline((0, 0)).line_to((1.3, 0), (1, 1)).bezier_to(*[(k / 5, 0) for k in range(4, -1, -1)])
    )
    x = np.linspace(1, 0.15, 400)  # beyond that it is too thin to matter
    polygon = Section([Region([(0.15, 0), (1.3, 0), *zip(x, x**5, strict=True)])])
    assert constant(Section([Region(horn)])).value == pytest.approx(
        constant(polygon).value, rel=3e-4
    )


@pytest.mark.parametrize("ratio", [1e-7, 3, 1e5, 1e40])
def test_weights_that_only_change_the_parameter(ratio):
    """A geometric series on its weights leaves a rational curve where it is."""
    arcs = elliptic_arc((0, 0), (2, 0), (0, 1), 0.2, 2 * pi)
    heavy = [bezier(arc.points, arc.weights * ratio ** np.arange(3.0)) for arc in arcs]
    assert contains(constant(Section([Region(heavy)]), 1e-10), 8 * pi / 5)


@pytest.mark.parametrize("weight", [1e-9, 1e9])
def test_a_middle_weight_that_makes_a_curve_all_but_a_polygon(weight):
    corner = Outline((0, 0)).line_to((1, 0)).bezier_to((1, 1), (0, 1), weights=[1, weight, 1])
    section = Section([Region(corner)])
    value, area = (SQUARE_J, 1) if weight > 1 else (0.02608965, 0.5)
    assert contains(constant(section, 1e-6), value, 1e-6)
    assert signed_area(section.regions[0].outline) == pytest.approx(area, abs=2e-9)


def test_the_drawn_ellipse_with_heavy_weights():
    drawing = Path(__file__).parents[4] / "shared/cases/drawings/ellipse_heavy_weights.dxf"
    if not drawing.exists():
        pytest.skip("../shared is absent")
    assert contains(constant(rodcheck.read_section(drawing), 1e-10), 8 * pi / 5)

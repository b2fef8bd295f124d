import random
import re
from math import pi

import numpy as np
import pytest
import shapely

from rodcheck.meshes.readers.refusal import DrawingError


@pytest.mark.parametrize("seed", range(8))
def test_a_shuffled_doubled_and_shaken_polygon_keeps_its_area(read, sheet, seed):
    rng = random.Random(seed)
    size = 10 ** rng.uniform(-4, 4)
    star = [size * rng.uniform(0.5, 1) * 1j ** (k / 3) for k in range(12)]
    corners = np.array([(z.real, z.imag) for z in star]) + 1000 * size * (seed % 2)
    pieces = []
    for a, b in zip(corners, np.roll(corners, 1, axis=0), strict=True):
        halves = [(a, a + 0.7 * (b - a)), (a + 0.4 * (b - a), b)]
        shaken = [(a + size * 3e-5 * rng.random(), b)]
        pieces += rng.choice([[(a, b), (b, a)], halves, shaken, [(a, b), (a, a)]])
    rng.shuffle(pieces)
    for piece in pieces:
        sheet.lines(*piece[:: rng.choice([1, -1])])
    assert not read("a.dxf", sheet).check(shapely.Polygon(corners).area, rel=1e-4).warnings


def test_each_repair_is_reported(read, sheet):
    sheet.lines((0, 0), (10, 0), (10, 10), (0, 10), (0, 10), (0, 0.001)).lines((2, 0), (5, 0))
    notes = read("a.dxf", sheet).check(100).notes
    assert "1 piece of no length" in notes
    assert "1 duplicate or overlapping piece, the first at (3.5, 0)" in notes
    assert "1 gap, the widest 0.001" in notes


def test_arcs_that_overlap_a_circle(read, sheet):
    sheet.circle(0, 0, 2).circle(0, 0, 2).model.add_arc((0, 0), 2, 20, 250)
    assert not read("a.dxf", sheet).check(4 * pi).warnings


def test_islands_in_holes(read, sheet):
    sheet.box(0, 0, 10, 10).box(1, 1, 8, 8).box(3, 3, 4, 4).circle(5, 5, 1)
    read("a.dxf", sheet).check(100 - 64 + 16 - pi, parts=2, holes=2)


def test_an_open_outline_is_refused_with_a_gap_that_works(read, refused, sheet):
    sheet.lines((0, 0), (100, 0), (100, 50), (0, 50), (0, 1.234)).circle(50, 25, 5)
    error = refused("a.dxf", sheet, r"open: a gap of 1\.234 from .*\(0, 1\.234\)")
    assert isinstance(error, DrawingError)
    assert set(error.places) == {(0, 0), (0, 1.234)}
    assert len(error.curves) == 8
    gap = float(re.search(r"--gap (\S+)", str(error))[1])
    assert "closed 1 gap" in read("a.dxf", gap=gap).check(5000 - 25 * pi, holes=1).warnings


def test_an_open_hole_is_not_dropped(refused, sheet):
    sheet.box(0, 0, 100, 100).model.add_arc((50, 50), 2, 0, 350)
    refused("a.dxf", sheet, "outline is open")


def test_a_hole_with_a_gap_at_every_corner_is_not_dropped(read, refused, sheet):
    sheet.box(0, 0, 30, 30).lines((10.2, 10), (20, 10)).lines((20, 10.2), (20, 20))
    sheet.lines((19.8, 20), (10, 20)).lines((10, 19.5), (10, 10))
    refused("a.dxf", sheet, r"gap of 0\.5 .*widest of 4")
    read("a.dxf", gap=0.5).check(800, holes=1)


def test_a_missing_end_of_a_thin_wall_is_bridged_not_tapered(read, sheet):
    read("a.dxf", sheet.lines((0, 0), (100, 0), (100, 1), (0, 1)), gap=1).check(100)


def test_lines_that_overshoot_their_corner_are_trimmed(read, sheet):
    sheet.lines((-0.1, 0), (10, 0), (10, 10), (0, 10), (0, -0.1))
    read("a.dxf", sheet, gap=0.2).check(100)


def test_a_line_that_runs_on_past_its_corner(read, sheet):
    sheet.lines((-3, 0), (10, 0), (10, 10), (0, 10), (0, 0))
    assert "1 open line" in read("a.dxf", sheet).check(100).warnings


def test_gap_zero_turns_gap_closing_off(refused, sheet):
    refused("a.dxf", sheet.lines((0, 0), (9, 0), (0, 9), (0, 1e-4)), "is open", gap=0)


def test_a_narrow_slit_is_not_a_gap(read, sheet):
    e = 5e-4
    sheet.lines((0, 0), (5, 0), (5, 1), (1, 1), (1, 9), (9, 9), (9, 1), (5 + e, 1), (5 + e, 0))
    sheet.lines((5 + e, 0), (10, 0), (10, 10), (0, 10), (0, 0))
    read("a.dxf", sheet, gap=0.1).check(36 - e, holes=0)


@pytest.mark.parametrize("reach", [2, 3])
def test_solid_centre_lines_do_not_cut_a_tube(read, sheet, reach):
    sheet.circle(0, 0, 2).circle(0, 0, 1)
    sheet.lines((-reach, 0), (reach, 0)).lines((0, -reach), (0, reach))
    assert read("a.dxf", sheet).check(3 * pi, holes=1).warnings


def test_solid_diagonals_do_not_cut_a_plate(read, sheet):
    sheet.box(0, 0, 9, 9).lines((0, 0), (9, 9)).lines((0, 9), (9, 0))
    assert read("a.dxf", sheet).check(81).warnings


def test_exploded_dimensions_and_hatching(read, sheet):
    sheet.box(0, 0, 40, 10).lines((0, 0), (0, -9)).lines((40, 0), (40, -9)).lines((0, -8), (40, -8))
    sheet.lines((2, -7.5), (0, -8), (2, -8.5))
    for x in range(0, 31, 3):
        sheet.lines((x, 0), (x + 10, 10))
    assert "open line" in read("a.dxf", sheet).check(400).warnings


def test_a_far_stray_does_not_coarsen_the_tolerance(read, sheet):
    read("a.dxf", sheet.angle().lines((1e8, 0), (1e8, 1))).check(700)


def test_plates_drawn_edge_to_edge_make_a_box(read, sheet):
    sheet.box(0, 0, 10, 1).box(0, 9, 10, 1).box(0, 1, 1, 8).box(9, 1, 1, 8)
    read("a.dxf", sheet).check(36, holes=1)


def test_an_inner_web_drawn_as_a_plate_is_material(read, sheet):
    sheet.box(0, 0, 11, 1).box(0, 9, 11, 1).box(0, 1, 1, 8).box(5, 1, 1, 8).box(10, 1, 1, 8)
    read("a.dxf", sheet).check(46, holes=2)


def test_a_web_of_two_lines_between_closed_flanges(read, sheet):
    sheet.box(0, 0, 10, 1).box(0, 9, 10, 1).lines((4, 1), (4, 9)).lines((6, 1.0002), (6, 9))
    read("a.dxf", sheet).check(36)


def test_a_hole_that_touches_the_outline(read, sheet):
    read("a.dxf", sheet.circle(0, 0, 2).circle(1, 0, 1)).check(3 * pi)


def test_a_crossed_outline_is_refused_at_the_crossing(refused, sheet):
    error = refused(
        "a.dxf", sheet.lines((0, 0), (4, 2), (4, 0), (0, 2), (0, 0)), r"cross.*\(2, 1\)"
    )
    assert error.places[0] == pytest.approx((2, 1))
    assert len(error.curves) == 4


def test_overlapping_plates_are_refused(refused, sheet):
    refused("a.dxf", sheet.box(0, 0, 9, 1).box(0, 0, 1, 9), r"cross.*\(1, 1\)")


def test_a_loop_that_rounding_made_is_undone(read, refused, sheet):
    sheet.lines((0, 0), (100.001, 0), (100, -0.001), (100, 50), (0, 50), (0, 0))
    assert "lines crossed at (100, 0)" in read("a.dxf", sheet).check(5000, rel=1e-4).warnings
    refused("a.dxf", None, "crosses itself", gap=0)


def test_a_copy_that_just_misses_its_original(read, sheet):
    read("a.dxf", sheet.angle().angle(1e-3, 7e-4)).check(700, rel=1e-4)


def test_construction_lines_along_the_edges(read, sheet):
    sheet.angle().lines((-9, 0), (49, 0)).lines((-9, 40), (49, 40)).lines((40, -9), (40, 49))
    assert "3 open lines" in read("a.dxf", sheet).check(700).warnings


def test_a_side_drawn_too_long_at_both_ends(read, sheet):
    sheet.lines((-3, 0), (13, 0)).lines((0, 0), (0, 10), (10, 10), (10, 0))
    read("a.dxf", sheet).check(100)


def test_a_single_line_encloses_nothing(refused, sheet):
    refused("a.dxf", sheet.lines((0, 0), (1, 0)), "no closed outline")

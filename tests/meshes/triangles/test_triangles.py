"""First meshes, refinement and singular corners."""

import sys
from math import atan, pi, sin, sqrt

import numpy as np
import pytest

from rodcheck import ComputationError, Material, Region, Section, shape
from rodcheck.fem.sections.elements.space import Space
from rodcheck.meshes.triangles import first_mesh as mesher
from rodcheck.meshes.triangles import gmsh_session
from rodcheck.meshes.triangles.corners import singular_corners
from rodcheck.meshes.triangles.delaunay import HalfEdges, delaunay
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.refinement import graded_toward, refined
from rodcheck.meshes.triangles.sheets.first_mesh import mesh_sheet

PIERCED = shape("rectangle", width=4, height=2) - shape("ellipse", a=1, b=0.5).move(1.5, 1.49)


def test_every_refinement_fills_the_true_shape_without_hanging_vertices():
    mesh, random = first_mesh(PIERCED), np.random.default_rng(1)
    for _ in range(4):
        weights = Space(mesh).quadrature_of_order(17).weights
        assert weights.min() > 0
        assert weights.sum() == pytest.approx(8 - pi / 2, rel=1e-12)
        assert len(mesh.points) - len(mesh.edges.ends) + len(mesh) == 0  # Euler: one hole
        mesh = refined(mesh, random.random(len(mesh)) < 0.1)
        mesh = graded_toward(mesh, np.array([0, 3]), np.array([2, 1]))


def assert_triangulates(points, segments):
    points = np.r_[points, 40 * 1j ** np.arange(4)]  # the hull may have flat triangles
    triangles = delaunay(points, segments)
    edges = HalfEdges(triangles, segments)
    assert len(triangles) == 2 * len(points) + 1  # Euler, with the frame's three corners
    assert (edges.beside >= 0).all()
    assert triangles.size - edges.crossable.size == 2 * len(segments) + 3
    a, b, c = points[triangles[(triangles < len(points)).all(axis=1)]].T
    assert ((c - a) / (b - a)).imag.min() > 1e-15
    assert np.array_equal(triangles, delaunay(points, segments))


@pytest.mark.parametrize("spacing", [1e-2, 1e-7, 1e-12])
def test_crowded_points_all_become_vertices(spacing):
    cloud = np.random.default_rng(2).random(120).view(complex)
    assert_triangulates(np.r_[cloud[:30], 0.3 + spacing * cloud[30:]], np.array([[0, 1]]))


def test_long_segments_are_forced_through_a_grid():
    grid = (np.arange(12) + 1j * np.arange(12)[:, None]).ravel()
    assert_triangulates(grid, np.array([[0, 23], [24, 131], [36, 133]]))


def test_segments_that_cross_are_left_out():
    segments = np.array([[0, 1], [2, 3]])
    triangles = delaunay(np.array([-1, 1, -1j, 1j]), segments)
    assert np.count_nonzero(HalfEdges(triangles, segments).beside[:, 0] < 0) == 2


@pytest.mark.parametrize("angle", [90, 180, 200, 270, 350])
def test_the_exponent_at_the_tip_of_a_sector(angle):
    corners = singular_corners(first_mesh(shape("sector", radius=1, angle=angle)), np.ones(1))
    assert corners.exponents == pytest.approx([180 / angle] if angle > 180 else [], rel=1e-5)


def squares(moduli):
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    section = Section(
        [
            Region(corners - shift, material=Material(f"G = {modulus}", 1, modulus))
            for shift, modulus in zip(corners, moduli, strict=True)
        ]
    )
    moduli = np.array([region.material.shear_modulus for region in section.regions])
    return singular_corners(first_mesh(section), moduli)


@pytest.mark.parametrize("ratio", [2, 161.4476])
def test_kelloggs_checkerboard_exponent(ratio):
    corners = squares([1, ratio, 1, ratio])
    assert corners.places == pytest.approx([0])
    assert corners.exponents == pytest.approx([4 / pi * atan(1 / sqrt(ratio))], rel=0.01)


def test_a_straight_interface_is_not_singular():
    assert len(squares([1, 1, 50, 50]).vertices) == 0


def test_a_triangulation_with_a_triangle_missing_is_not_used(monkeypatch):
    def spoilt_once(points, segments):
        monkeypatch.undo()
        triangles = delaunay(points, segments)
        inner = np.flatnonzero(np.abs(points) < 0.9)
        return np.delete(triangles, np.isin(triangles, inner).sum(axis=1).argmax(), axis=0)

    monkeypatch.setattr(mesher, "delaunay", spoilt_once)
    mesh = first_mesh(shape("polygon", sides=64, side=2 * sin(pi / 64)))
    assert Space(mesh).quadrature.weights.sum() == pytest.approx(32 * sin(pi / 32), rel=1e-12)


def test_a_mesher_that_keeps_failing_gives_an_error(monkeypatch):
    monkeypatch.setattr(mesher, "delaunay", lambda points, segments: np.array([[0, 1, 2]]))
    monkeypatch.setattr(mesher, "MAX_ADDED_SEGMENTS", 200)
    with pytest.raises(ComputationError, match="cannot be meshed near"):
        first_mesh(shape("rectangle", width=1, height=1))


def sheet():
    return mesh_sheet([shape("rectangle", width=1, height=1).regions[0].outline], 0.01)[0]


def test_a_callers_gmsh_model_and_options_survive():
    sheet()
    gmsh = gmsh_session.load_gmsh()
    gmsh.model.add("mine")
    gmsh.model.geo.addPoint(1, 2, 3, tag=7)
    gmsh.model.geo.synchronize()
    gmsh.option.setNumber("General.AbortOnError", 1)
    sheet()
    assert (gmsh.model.getCurrent(), gmsh.model.getEntities()) == ("mine", [(0, 7)])
    assert gmsh.option.getNumber("General.AbortOnError") == 1
    gmsh.finalize()
    assert len(sheet().triangles) > 0


def test_missing_system_libraries_are_named(monkeypatch, tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "gmsh", raising=False)
    with pytest.raises(ComputationError, match=r"libGLU.*apt-get install libglu1-mesa"):
        sheet()

"""The quick ways of meshing against the plain ones that they stand for."""

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from rodcheck import shape
from rodcheck.meshes.geometry.disjoint import components, cycles
from rodcheck.meshes.triangles import nearness
from rodcheck.meshes.triangles.boundary import boundary_of
from rodcheck.meshes.triangles.first_mesh import first_mesh
from rodcheck.meshes.triangles.mesh import REFERENCE_VERTICES
from rodcheck.meshes.triangles.refinement import GRADING, _split, graded_toward


def test_trying_all_pairs_finds_what_a_tree_does(monkeypatch):
    boundary, random = boundary_of(shape("polygon", sides=11, side=1)), np.random.default_rng(0)
    points, room = random.uniform(-2, 2, 200).view(complex), random.random(100)

    def found():
        near = nearness.neighbours(boundary, 2 * room[:11])
        return nearness.clear(boundary, points, room).tolist(), sorted(near.T.tolist())

    few = found()
    monkeypatch.setattr(nearness, "_FEW_PAIRS", 0)
    assert found() == few
    assert 0 < sum(few[0]) < 100


@pytest.mark.parametrize("count", [1, 2, 7, 64, 1000])
def test_components_and_cycles_are_those_of_scipy(count):
    start, stop = np.arange(count), np.random.default_rng(count).permutation(count)
    expected = connected_components(coo_array((np.ones(count), (start, stop))))[1]
    assert components(count, np.column_stack([start, stop])).tolist() == expected.tolist()
    assert np.unique(cycles(count, start, stop), return_inverse=True)[1].tolist() == list(expected)


@pytest.mark.parametrize("layers", [(3, 0, 0), (1, 4, 2)])
def test_layers_laid_at_once_are_those_cut_one_by_one(layers):
    mesh = first_mesh(shape("sector", radius=1, angle=250).rotate(10).subtract(_notch()))
    vertices, layers, expected = mesh.triangles[0], np.array(layers), mesh
    for layer in range(layers.max()):
        at_start, at_end = np.isin(expected.edges.ends, vertices[layers > layer]).T
        expected = _split(expected, np.array([0, GRADING, 1 - GRADING, 0.5])[at_start + 2 * at_end])
    found = graded_toward(mesh, vertices, layers)
    assert np.sort(found.areas) == pytest.approx(np.sort(expected.areas), rel=1e-9)
    assert np.sort(found.edge_lengths) == pytest.approx(np.sort(expected.edge_lengths), rel=1e-9)
    assert found.edges.free.sum() == expected.edges.free.sum()
    # Every element that has a vertex bends it to the same place.
    places, one = found.map(REFERENCE_VERTICES).z, np.empty(len(found.points), complex)
    one[found.triangles] = places
    assert places == pytest.approx(one[found.triangles], abs=1e-14)


def _notch():
    return shape("triangle", base=0.4, height=0.3, apex=0.1).move(0.1, 0.3)

"""Foresee from the torsion solution what mesh its stresses will need.

They converge at half the order of J, so that its mesh seldom serves them. Finding that out by
solving costs a whole pass. A poor guess costs no more, and never accuracy.
"""

import numpy as np

from rodcheck.fem.sections.elements.search import where_sound
from rodcheck.fem.sections.stresses.convex_corners import convex_turns
from rodcheck.fem.sections.torsion.adaptive import layers_for
from rodcheck.fem.sections.torsion.bounds import Torsion
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.meshes.geometry.disjoint import distinct
from rodcheck.meshes.triangles.mesh import NEXT, Mesh
from rodcheck.meshes.triangles.refinement import (
    graded_toward,
    larger_neighbours,
    refined,
    with_edges_halved,
)
from rodcheck.support.arrays import Bools, Floats

# The estimated error of a corner's average, over the root of its error in energy as a share of the
# energy in a square of the mean thickness. From 0.45 to 0.8 on rolled and extruded sections.
_LEAST, _MOST = 0.4, 0.8
_NEAR_PEAK = 0.95
_AT_PEAK = 0.1  # of the two fields' greatest difference in an element: how much two degrees differ
_GAIN = 3  # in a stress, by one degree more
_STRETCH = 1.6  # an edge's length over that of a curved one beside it
_SQUEEZE = 0.3  # the least determinant of an element's map over its greatest
_SHARP = np.radians(50)
_RIVAL = 0.7  # of the greatest stress intensity: a weaker corner will not govern


def graded_for_averages(pair: TwoDegrees, torsion: Torsion, tol: float) -> TwoDegrees:
    """`pair` is on the mesh of `torsion`, and stays there if that is likely to meet `tol`."""
    mesh, corners, area = pair.mesh, pair.corners, pair.mesh.areas.sum()
    errors, areas = (
        np.bincount(mesh.triangles.ravel(), values.repeat(3))[corners.vertices]
        for values in (torsion.errors, mesh.areas)
    )
    thickness = 2 * area / mesh.perimeter
    doubt = np.sqrt(errors / torsion.bounds.value * area) / thickness
    intensity = (
        doubt * (thickness / 4 / np.sqrt(areas)) ** corners.exponents / (1 - corners.exponents)
    )
    doubt *= intensity >= _RIVAL * intensity.max()
    if not _LEAST * doubt.max() > tol:
        return pair
    layers = layers_for(mesh, corners, (_MOST * doubt / tol) ** 2)
    while layers.any():  # as many as the size cap allows
        if (finer := _on(pair, graded_toward(mesh, corners.vertices, layers))) is not pair:
            return finer
        layers = np.maximum(layers - 1, 0)
    return pair


def refined_for_peak(pair: TwoDegrees, torsion: Torsion, tol: float) -> TwoDegrees:
    """Likewise for the greatest shear stress, on a section without singular corners."""
    pair = pair.for_stresses()
    mesh, samples = pair.mesh, torsion.space.on_lattice(4)
    with np.errstate(divide="ignore", invalid="ignore"):
        one, other = torsion.stresses(samples)
        size = where_sound(samples, lambda _: np.abs(one + other) / 2).max(axis=1)
        change = where_sound(samples, lambda _: np.abs(one - other)).max(axis=1)
    rivals = size + pair.peak_safety * change >= _NEAR_PEAK * size.max()
    if (rise := pair.model.degree - torsion.space.degree) > 1:
        # What a far higher degree will leave cannot be read from this one, but only from shapes.
        return _on(pair, _evened_at_curves(mesh, rivals, samples.mapped.determinant))
    doubts = rivals * pair.peak_safety * _AT_PEAK * change / size.max() / _GAIN**rise
    if not doubts.max() > tol:
        return pair
    marked = (doubts > tol / 3) | larger_neighbours(mesh, doubts > 2 * tol)
    # Halving an element that spans a whole side leaves the peak in one that touches a corner.
    at_tip = (convex_turns(mesh, torsion.moduli) > _SHARP)[mesh.triangles] & marked[:, None]
    tips = distinct(mesh.triangles[at_tip & (at_tip.sum(axis=1) > 1)[:, None]])
    return _on(pair, graded_toward(refined(mesh, marked), tips, np.ones_like(tips)))


def _evened_at_curves(mesh: Mesh, rivals: Bools, determinant: Floats) -> Mesh:
    """With no element at a curve near the peak squeezed by it, or far longer than its edges."""
    element, side = np.nonzero((mesh.roots.bulge[mesh.root] >= 0) & rivals[:, None])
    ends = np.stack([mesh.triangles[element, side], mesh.triangles[element, NEXT[side]]])
    allowed = np.full(len(mesh.points), np.inf)
    allowed[ends] = _STRETCH * np.abs(np.subtract(*mesh.points[ends]))
    squeezed = determinant.min(axis=1) < _SQUEEZE * determinant.max(axis=1)
    cut = _longer(mesh, allowed)
    cut[mesh.edges.of_triangle[squeezed & np.isfinite(allowed[mesh.triangles]).any(axis=1)]] = True
    finer = with_edges_halved(mesh, cut)
    # Halving the side opposite a vertex draws a new long edge to it.
    return with_edges_halved(finer, _longer(finer, allowed))


def _longer(mesh: Mesh, allowed: Floats) -> Bools:
    """The edges that are longer than is allowed at either end. Newer vertices allow any length."""
    limits = np.pad(allowed, (0, len(mesh.points) - len(allowed)), constant_values=np.inf)
    return mesh.edge_lengths > limits[mesh.edges.ends].min(axis=1)


def _on(pair: TwoDegrees, mesh: Mesh) -> TwoDegrees:
    finer = pair.on(mesh)
    return finer if isinstance(finer, TwoDegrees) else pair

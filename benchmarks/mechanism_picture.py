"""Pictures of a limit analysis: where the sheet dissipates, over the whole sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rodcheck.fem.limit.adaptive import LimitAnalysis
from rodcheck.fem.limit.gap import dissipations
from rodcheck.meshes.arrays import Floats
from rodcheck.meshes.symmetry import images

if TYPE_CHECKING:
    from collections.abc import Sequence

    from matplotlib.axes import Axes
    from matplotlib.collections import PolyCollection

    from rodcheck.meshes.curves import Curve

SCALE_LABEL = "dissipation per area, over yield stress × thickness × rate of turn"


def dissipation_density(analysis: LimitAnalysis) -> Floats:
    """By triangle, slip along an edge being shared by the triangles beside it. It has no unit."""
    mesh = analysis.mechanism.space.mesh
    return dissipations(analysis.mechanism, analysis.criterion) / (mesh.copies * mesh.areas)


def draw_mechanism(
    axes: Axes, analysis: LimitAnalysis, outlines: Sequence[Sequence[Curve]]
) -> PolyCollection:
    """The dissipation field around the washer, with the mesh on the sector that was solved."""
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import LogNorm

    from rodcheck.meshes.flatten import flatten

    mesh, frame = analysis.mechanism.space.mesh, analysis.frame
    sectors = [frame.to_drawing(image) for image in images(mesh.corners, mesh.mirrors)]
    field = PolyCollection(
        list(np.concatenate(sectors)),
        array=np.tile(dissipation_density(analysis), mesh.copies),
        norm=LogNorm(0.3, 300, clip=True),
        cmap="Blues",
        antialiased=False,
        linewidth=0,
    )
    axes.add_collection(field)
    axes.add_collection(
        PolyCollection(list(sectors[0]), facecolor="none", edgecolor="#00000040", linewidth=0.2)
    )
    for outline in outlines:
        axes.fill(*flatten(outline, frame.radius / 2000).T, fc="#cccccc", ec="#444444", lw=0.6)
    (x, y), reach = frame.origin, 1.25 * frame.radius
    axes.set(xlim=(x - reach, x + reach), ylim=(y - reach, y + reach), aspect="equal")
    return field

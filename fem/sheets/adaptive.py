"""Both bounds on finer and finer meshes, until they agree."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from math import ceil, exp, log

import numpy as np

from rodcheck.fem.sheets.criteria import Criterion
from rodcheck.fem.sheets.gap import gaps
from rodcheck.fem.sheets.kinematic import Mechanism, upper_bound
from rodcheck.fem.sheets.space import Space
from rodcheck.fem.sheets.static import StressField, lower_bound
from rodcheck.meshes.geometry.curves import Curve
from rodcheck.meshes.triangles.sheets.first_mesh import RIM, Frame, mesh_sheet
from rodcheck.meshes.triangles.sheets.mesh import SheetMesh
from rodcheck.support.arrays import Floats, Ints

STRESS_DEGREE = 2
MOST_COEFFICIENTS = 75_000  # of each velocity component
MOST_PASSES = 25
_OUTLINE_SHARE = 0.25  # of the tolerance, for the band between the two polygons
_SOLVER_SHARE = 0.03  # of the tolerance, for stopping short of the best field on a mesh
_MARKED_SHARES = 0.4, 0.85  # of the gap: the least and the most
_GAINED = 0.47  # of the marked part of the gap, by one refinement
_AIM = 0.92  # of the tolerance: a near miss would cost the dearest pass twice
_MARGIN = 1e-6  # covers round-off, and the mesher's merging of points


@dataclass(frozen=True)
class Pass:
    """Bounds on one mesh, in the drawing's units, for unit yield stress and thickness."""

    triangles: int
    lower: float
    upper: float


@dataclass(frozen=True)
class LimitAnalysis:
    """The fields are those of the last pass, in the mesh's own `frame`."""

    passes: tuple[Pass, ...]
    field: StressField
    mechanism: Mechanism
    frame: Frame
    criterion: Criterion

    @property
    def lower(self) -> float:
        return max(each.lower for each in self.passes)

    @property
    def upper(self) -> float:
        return min(each.upper for each in self.passes)

    def within(self, tol: float) -> bool:
        return self.upper <= self.lower * (1 + tol)


def limit_analysis(
    outlines: Sequence[Sequence[Curve]],
    criterion: Criterion,
    tol: float,
    *,
    rim: float = RIM,
    most_passes: int = MOST_PASSES,
) -> LimitAnalysis:
    """Refine until upper / lower - 1 ≤ `tol` or a limit is reached. The bounds hold either way."""
    mesh, frame = mesh_sheet(outlines, _OUTLINE_SHARE * tol, rim)
    degree = _velocity_degree(len(mesh.triangles))
    scale, accuracy = frame.radius * frame.radius, _SOLVER_SHARE * min(tol, 0.01)
    passes: tuple[Pass, ...] = ()
    while True:
        field, mechanism = _both_bounds(mesh, degree, criterion, accuracy)
        lower, upper = field.torque * (1 - _MARGIN), mechanism.torque * (1 + _MARGIN)
        passes += (Pass(len(mesh.triangles), scale * lower, scale * upper),)
        analysis = LimitAnalysis(passes, field, mechanism, frame, criterion)
        if analysis.within(tol) or len(passes) >= most_passes:
            return analysis
        share = _marked_share(1 - lower / upper, tol / (1 + tol))
        mesh = mesh.refined(_worst(gaps(field, mechanism, criterion), share))
        if Space(mesh, degree).size > MOST_COEFFICIENTS:
            return analysis


def _both_bounds(
    mesh: SheetMesh, degree: int, criterion: Criterion, accuracy: float
) -> tuple[StressField, Mechanism]:
    """A second core takes the cheaper bound for free, once the dearer one's solver is running."""
    static = partial(lower_bound, Space(mesh, STRESS_DEGREE), criterion, accuracy=accuracy)
    with ThreadPoolExecutor(1) as beside:
        started = []
        mechanism = upper_bound(
            Space(mesh, degree),
            criterion,
            accuracy=accuracy,
            on_start=lambda: started.append(beside.submit(static)),
        )
        return started[0].result(), mechanism


def _velocity_degree(triangles: int) -> int:
    """A high degree imitates a curved slip line best, but a fine first mesh cannot afford it."""
    return 4 if triangles <= 800 else 3 if triangles <= 1600 else 2


def _marked_share(gap: float, wanted: float) -> float:
    """Of the gap: what is likely to just reach the one wanted, in the fewest equal steps."""
    needed = log(_AIM * wanted / gap)
    steps = max(ceil(needed / log(1 - _GAINED * _MARKED_SHARES[1])), 1)
    return float(np.clip((1 - exp(needed / steps)) / _GAINED, *_MARKED_SHARES))


def _worst(gap: Floats, share: float) -> Ints:
    """The fewest triangles that hold that share of the gap."""
    order = np.argsort(-gap, kind="stable")
    return order[: np.searchsorted(np.cumsum(gap[order]), share * gap.sum()) + 1]

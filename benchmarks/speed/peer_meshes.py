"""The search for the cheapest mesh that gives the peer the accuracy asked for. It is not timed.

Each mesh is the peer's own. Its J is found by our quadratic elements, which are the peer's and give
the same number in a fraction of the time; the race checks that on the mesh that wins.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from math import log

import numpy as np

from rodcheck.benchmarks.speed import peer
from rodcheck.benchmarks.speed.peer import Setting
from rodcheck.fem.sections.elements.poisson import with_free_surfaces
from rodcheck.fem.sections.elements.space import Space, dot
from rodcheck.fem.sections.torsion.adaptive import solve_torsion
from rodcheck.meshes.geometry.disjoint import components
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.triangles.mesh import Mesh, Roots

STEP = 1.25  # from one mesh size to the next
GRADINGS = (1 / 8, 1 / 64, 1 / 512)
_RESOLUTIONS_TRIED = 3
_FILL = 0.63  # the mean area of the elements, against the largest allowed
_DEAR = 5000  # elements, from which the search leaps


@dataclass(frozen=True)
class Trial:
    setting: Setting
    elements: int
    error: float  # of J, against the tolerance


class Search:
    def __init__(self, section: Section, tol: float) -> None:
        self.section, self.tol, self.truth = section, tol, _rigidity(section, tol / 100)
        self._sags = list(islice(self._adequate_sags(), _RESOLUTIONS_TRIED))
        self._area = sum(polygon.area for polygon in peer.chorded(section, self._sags[0]))

    def cheapest(self, gradings: Sequence[float], most: int) -> Trial:
        """The trial with the fewest elements that suffices, or one of over `most` that does not."""
        settings = [Setting(sag, self._area, grading) for sag in self._sags for grading in gradings]
        # For each family of meshes: the elements that it needs at least, and its last trial.
        families = [(float(t.elements), t) for t in map(self._tried, settings)]
        while True:
            families.sort(key=lambda family: family[0])
            fewest, last = families.pop(0)
            if last.elements >= fewest and (last.error <= 1 or last.elements >= most):
                return last
            trial = (
                self._tried(self._with(min(fewest, most), last)) if fewest > last.elements else last
            )
            done = trial.error <= 1 or trial.elements >= most
            families.append((trial.elements * (1 if done else _growth(last, trial)), trial))

    def _with(self, elements: float, last: Trial) -> Setting:
        """At least one step finer, and as many more as stay short of those elements."""
        size = last.setting.mesh_size / STEP
        for_features = last.elements - self._area / (_FILL * last.setting.mesh_size)
        while max(for_features, 0) + STEP * self._area / (_FILL * size) < elements:
            size /= STEP
        return replace(last.setting, mesh_size=size)

    def _tried(self, setting: Setting) -> Trial:
        drawn = peer.geometry(self.section, setting).create_mesh(setting.mesh_size)
        moduli = [r.material.shear_modulus if r.material else 1.0 for r in self.section.regions]
        error = abs(quadratic_rigidity(drawn.mesh, moduli) / self.truth - 1)
        return Trial(setting, len(drawn.mesh["triangles"]), error / self.tol)

    def _adequate_sags(self) -> Iterator[float]:
        """Coarsest first. Chords must be within `tol` themselves: errors that cancel are luck."""
        regions = self.section.regions
        if all(curve.degree == 1 for region in regions for curve in region.curves):
            yield 1.0
            return
        for sag in (1e-3 / 2**level for level in count()):
            polygons = zip(peer.chorded(self.section, sag), regions, strict=True)
            parts = [Section.from_shapely(polygon, region.material) for polygon, region in polygons]
            if abs(_rigidity(Section(parts), self.tol / 10) / self.truth - 1) <= self.tol:
                yield sag


def _growth(last: Trial, trial: Trial) -> float:
    """The factor on the elements that the tolerance needs at least.

    The error falls as 1/elements² at best. A dear mesh goes by the rate seen, with a margin.
    """
    rate = 4.0
    if trial.elements > max(_DEAR, 1.2 * last.elements):
        seen = log(last.error / trial.error) / log(trial.elements / last.elements)
        rate = min(max(1.3 * seen, 0.8), 2)
    return max(trial.error ** (1 / rate), 1.01)


def _rigidity(section: Section, tol: float) -> float:
    return solve_torsion(section, tol).solution.bounds.value


def quadratic_rigidity(drawn: dict[str, np.ndarray], moduli: Sequence[float]) -> float:
    """GJ from the warping on the peer's mesh."""
    used, triangles = np.unique(drawn["triangles"][:, :3], return_inverse=True)
    points, total = drawn["vertices"][used] @ np.array([1, 1j]), len(drawn["triangles"])
    region, straight = drawn["triangle_attributes"].ravel().astype(np.intp), np.full((total, 3), -1)
    triangles, no_curves = triangles.reshape(-1, 3), (np.empty((0, 1), complex), np.empty((0, 1)))
    part = components(len(points), np.vstack([triangles[:, :2], triangles[:, 1:]]))[triangles[:, 0]]
    roots = Roots(region, part, straight, np.ones((total, 3)), *no_curves, 0.0)
    in_root = np.broadcast_to(np.eye(3), (total, 3, 3))
    mesh = Mesh(0j, points - points.mean(), triangles, np.arange(total), in_root, roots)
    space, G = Space(mesh, 2), np.array(moduli)[region]
    at = space.quadrature
    warping = with_free_surfaces(space, G).solve(at.flux_load(-1j * G[:, None] * at.z))
    strain = at.gradient(warping) + 1j * at.z
    return float(G @ at.per_element(dot(strain, strain)))

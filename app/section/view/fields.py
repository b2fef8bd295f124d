"""The fields that the pictures and the VTU file show."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rodcheck.app.section.view.view import View
from rodcheck.fem.sections.elements.fields import Quantity
from rodcheck.fem.sections.elements.space import Samples
from rodcheck.fem.sections.flexure import Flexure
from rodcheck.fem.sections.stresses.field import AxialStrain, StressField
from rodcheck.meshes.geometry.moments import moments
from rodcheck.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Fields:
    view: View

    @cached_property
    def solution(self) -> Flexure:
        return self.view.model.raised().solve()

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        found: dict[str, Quantity] = {
            "warping": self._warping,
            "shear_per_torque": self.solution.loaded(0, 1).stress,
        }
        if self.view.stresses:
            loads = self.view.stresses.loads
            strain = AxialStrain.under(
                loads, moments(self.view.section, self.view.model.elastic_moduli)
            )
            field = StressField.under(loads, strain, self.solution)
            found |= {
                "normal": field.normal,
                "shear": field.shear.stress,
                "von_mises": partial(field.measure, "von_mises"),
                "principal_max": partial(field.measure, "tension"),
                "principal_min": lambda samples: -field.measure("compression", samples),
            }
        return found

    def _warping(self, samples: Samples) -> Floats:
        """Each part's ω about its own Trefftz centre: what is left after its best plane."""
        model, points = self.view.model, self.solution.space.quadrature
        part = model.mesh.part
        root = np.sqrt(points.weights * model.elastic_moduli[model.mesh.region, None])
        known, shown = points.value(self.solution.warping), samples.value(self.solution.warping)
        for rows in (part == number for number in np.unique(part)):
            centre, size = points.z[rows].mean(), points.z[rows].std()
            design = _plane((points.z[rows] - centre) / size) * root[rows, :, None]
            fit = np.linalg.lstsq(design.reshape(-1, 3), (known * root)[rows].ravel())[0]
            shown[rows] -= _plane((samples.z[rows] - centre) / size) @ fit
        return shown


def _plane(z: np.ndarray) -> Floats:
    return np.stack([np.ones(z.shape), z.real, z.imag], axis=-1)

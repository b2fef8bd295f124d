"""A section as the one material and the few numbers that a classical beam element takes."""

from dataclasses import dataclass

import numpy as np

from rodcheck.app.section.export.source import Document, Source, inert
from rodcheck.app.section.materials import USUAL_POISSON_RATIO, elastic_moduli
from rodcheck.app.section.properties import properties
from rodcheck.app.section.results import Pair, PropertyValues, Quantities
from rodcheck.meshes.geometry.materials import any_orthotropic
from rodcheck.meshes.geometry.moments import region_areas
from rodcheck.support.errors import InputError
from rodcheck.support.wording import rounded_outward


@dataclass(frozen=True)
class Beam:
    """Several materials are transformed into that with the greatest share of EA.

    Then E·A, E·I, G·J and the mass per length are those of the true section.
    """

    source: Source
    properties: PropertyValues
    E: float
    G: float
    density: float | None
    reference: str | None

    @classmethod
    def of(cls, source: Source, program: str) -> "Beam":
        section = source.section
        for material in section.materials:
            if any_orthotropic([material]):
                raise InputError(
                    f"material {material.name!r:.60} is orthotropic, and this section for "
                    f"{program} cannot hold its couplings; export to beamdyn, or use --matrices"
                )
        found = source.properties or properties(section, tol=source.tol, poisson=source.poisson)
        if not section.materials:
            return cls(source, found, 1.0, 1 / (2 + 2 * found.poisson_ratio), None, None)
        areas = region_areas(section)
        shares = areas * elastic_moduli(section)
        owners = [region.material for region in section.regions]
        main = max(section.materials, key=lambda m: shares[[o == m for o in owners]].sum())
        E, G = main.elastic_modulus, main.shear_modulus
        if main.poisson_ratio >= 0.5:  # no program would take this E and G together
            G = E / (2 + 2 * USUAL_POISSON_RATIO)
        densities = [owner and owner.density for owner in owners]
        density = (
            None if None in densities else float(areas @ np.array(densities) * E / shares.sum())
        )
        return cls(source, found, E, G, density, main.name)

    @property
    def weighted(self) -> Quantities:
        """With E in its areas and moments, which `E` divides out."""
        return self.properties.weighted or self.properties

    @property
    def area(self) -> float:
        return self.weighted.area / self.E

    @property
    def second_moments(self) -> tuple[float, float, float]:
        """∫y², ∫xy and ∫x², about the elastic centroid."""
        q = self.weighted
        return q.ixx / self.E, q.ixy / self.E, q.iyy / self.E

    @property
    def torsion_constant(self) -> float:
        rigidity = self.properties.torsional_rigidity
        return rigidity.value / self.G if rigidity else self.properties.torsion_constant.value

    @property
    def warping_constant(self) -> float:
        return (self.weighted.warping_constant or 0.0) / self.E

    @property
    def shear_centre(self) -> Pair:
        """Trefftz's, about which the warping constant is taken."""
        return self.weighted.trefftz_centre or self.weighted.centroid

    def shear_areas(self, principal: bool = False) -> Pair | None:
        """Along x and y, or along axes 1 and 2."""
        areas = (self.weighted.principal if principal else self.weighted).shear_areas
        unit = self.G if self.reference else 1.0
        return areas and (areas[0] / unit, areas[1] / unit)

    def heading(self, program: str) -> list[str]:
        """Paragraphs for the top of a file. A name starts on the third line at the earliest."""
        found = self.properties
        error = (found.torsional_rigidity or found.torsion_constant).relative_error
        material = "The section has no material." if self.reference is None else None
        return [
            f"A beam section for {program}, written by rodcheck in the drawing's units.",
            f"The relative error of J is at most {rounded_outward(0, error, 2)[1]}.",
            f"Section: {inert(self.source.title)}",
            material or f"Areas and moments refer to E and G of: {inert(self.reference or '')}",
        ]

    def document(self, lines: list[str], notes: list[str], warnings: list[str]) -> Document:
        found = self.properties
        if len(self.source.section.materials) > 1:
            notes.append(
                f"the export is the section transformed into {self.reference!r:.60}: its "
                "rigidities and mass are true, but its stresses and rotary inertia are not"
            )
        if found.parts > 1:
            warnings.append(
                "separate parts have no shear centre, warping constant or shear areas: the export "
                "gives the centroid, 0 and none"
            )
        text = "\n".join(lines) + "\n"
        return Document(text, tuple(notes), (*found.warnings, *warnings), found.converged)

"""The torsion constant of any section, between guaranteed bounds."""

from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from rodcheck.app.section.sources import as_section
from rodcheck.fem.sections.torsion.adaptive import AdaptedTorsion, solve_torsion
from rodcheck.fem.sections.torsion.bounds import Bounds
from rodcheck.meshes.geometry.section import Section
from rodcheck.support.errors import relative_tolerance


@dataclass(frozen=True)
class TorsionResult:
    """`torsion_constant` is J, of the shape alone. `torsional_rigidity` is GJ, given materials.

    With several materials GJ is not J times any one modulus.
    """

    torsion_constant: Bounds
    torsional_rigidity: Bounds | None
    parts: int
    holes: int
    converged: bool  # if not, the bounds still hold but are wider than asked for
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def _repr_html_(self) -> str:
        named = {
            "Torsion constant J": self.torsion_constant,
            "Rigidity GJ": self.torsional_rigidity,
        }
        rows = "".join(
            f"<tr><th>{name}</th><td>{b.value:.10g}</td><td>± {b.value - b.lower:.2g}</td></tr>"
            for name, b in named.items()
            if b is not None
        )
        remarks = "".join(f"<p>{escape(text)}</p>" for text in self.warnings + self.notes)
        return f"<table>{rows}</table>{remarks}"


def torsion(section: Any, *, tol: float = 1e-4) -> TorsionResult:
    """J and GJ of a section, a Shapely geometry or a file, to a relative half-width of `tol`."""
    tol = relative_tolerance(tol)
    return solved_torsion(as_section(section), tol)[0]


def solved_torsion(
    section: Section, tol: float
) -> tuple[TorsionResult, AdaptedTorsion, AdaptedTorsion | None]:
    """The result, the solution for G = 1, and that for the true moduli if they are not all one."""
    moduli = {material.shear_modulus for material in section.materials}
    shape = solve_torsion(
        section, tol, moduli=np.ones(len(section.regions)), merged=len(moduli) > 1
    )
    composite = solve_torsion(section, tol) if len(moduli) > 1 else None
    constant, rigidity = shape.solution.bounds, None
    if composite:
        rigidity = composite.solution.bounds
    elif moduli:
        rigidity = Bounds.between(constant.lower * max(moduli), constant.upper * max(moduli))
    shortfalls = tuple(
        f"{name}: {adapted.shortfall}"
        for name, adapted in (("J", shape), ("GJ", composite))
        if adapted and adapted.shortfall
    )
    result = TorsionResult(
        torsion_constant=constant,
        torsional_rigidity=rigidity,
        parts=section.parts,
        holes=section.holes,
        converged=not shortfalls,
        notes=section.notes,
        warnings=section.warnings + shortfalls,
    )
    return result, shape, composite

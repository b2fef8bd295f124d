"""The section solver against the classical exact solutions, and the thin-wall rules against it."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Study
from rodcheck.benchmarks.studies.sections.exact_claims import flexure_claims, torsion_claims
from rodcheck.benchmarks.studies.sections.exhibits import exhibits
from rodcheck.benchmarks.studies.sections.thin_walls import thin_wall_claims


def claims(effort: Effort) -> Iterator[Claim]:
    for group in (torsion_claims, flexure_claims, thin_wall_claims):
        yield from group(effort)


STUDY = Study(
    name="sections",
    title="Classical cross-sections and thin-wall formulas",
    citation="The exact solutions of Saint-Venant's torsion and flexure, and Bredt's formulas",
    claims=claims,
    exhibits=exhibits,
    cost=6,
)

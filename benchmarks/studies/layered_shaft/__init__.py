"""A round shaft of bonded layers and its equal strength, after Bakushev."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Study
from rodcheck.benchmarks.studies.layered_shaft.exhibits import exhibits
from rodcheck.benchmarks.studies.layered_shaft.rigidity_claims import rigidity_claims
from rodcheck.benchmarks.studies.layered_shaft.strength_claims import (
    example_claims,
    strength_claims,
)
from rodcheck.benchmarks.studies.layered_shaft.stress_claims import stress_claims


def claims(effort: Effort) -> Iterator[Claim]:
    for group in (rigidity_claims, stress_claims, strength_claims, example_claims):
        yield from group(effort)


STUDY = Study(
    name="layered-shaft",
    title="Equal strength of a layered round shaft in torsion",
    citation="S. V. Bakushev, On the question of equistrength of inhomogeneous elastic members "
    "under torsion (in Russian)",
    claims=claims,
    exhibits=exhibits,
    cost=12.0,
)

"""A helical wire in tension, elastic and ideally plastic."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Exhibit, Study
from rodcheck.benchmarks.studies.helix import (
    figures,
    findings,
    model_checks,
    section_claims,
    solution_claims,
    statics_claims,
    tables,
)
from rodcheck.benchmarks.studies.helix.example import example


def _claims(effort: Effort) -> Iterator[Claim]:
    yield from statics_claims.claims(example(effort))
    yield from section_claims.claims(effort)
    yield from solution_claims.claims(example(effort))


def _exhibits(effort: Effort) -> Iterator[Exhibit]:
    yield from findings.findings(example(effort))
    yield from figures.figures(example(effort))
    yield from tables.tables(example(effort))
    yield model_checks.table()


STUDY = Study(
    name="helix",
    title="A helical wire in tension, allowing for plasticity",
    citation=(
        "V. G. Khromov and V. V. Polyakov, Stress-strain analysis of a helical rod in tension, "
        "allowing for plasticity (in Russian)"
    ),
    claims=_claims,
    exhibits=_exhibits,
    cost=22,
)

"""Rzhanitsyn's pressed-in washers, against quadrature and against two-sided limit analysis."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Exhibit, Study


def _claims(effort: Effort) -> Iterator[Claim]:
    from rodcheck.benchmarks.studies.washer.limit_claims import limit_claims
    from rodcheck.benchmarks.studies.washer.mises_claims import mises_claims
    from rodcheck.benchmarks.studies.washer.tresca_claims import tresca_claims

    yield from limit_claims(effort)
    yield from mises_claims()
    yield from tresca_claims()


def _exhibits(effort: Effort) -> Iterator[Exhibit]:
    from rodcheck.benchmarks.studies.washer.exhibits import exhibits

    return exhibits(effort)


STUDY = Study(
    name="washer",
    title="Pressed-in washers in torsion",
    citation=(
        "Rzhanitsyn, The method of concentrated deformations applied to pressed-in washers "
        "in torsion"
    ),
    claims=_claims,
    exhibits=_exhibits,
    cost=17,
)

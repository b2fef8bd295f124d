"""The closed strip as a three-dimensional solid: do the two 3% verdicts depend on the model?"""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Exhibit, Study
from rodcheck.benchmarks.studies.elastica.example import CITATION
from rodcheck.benchmarks.studies.elastica_solid import tables
from rodcheck.benchmarks.studies.elastica_solid.claims import with_poisson, without_poisson
from rodcheck.benchmarks.studies.elastica_solid.pictures import pictures


def _claims(effort: Effort) -> Iterator[Claim]:
    yield from with_poisson(effort)
    yield from without_poisson(effort)


def _exhibits(effort: Effort) -> Iterator[Exhibit]:
    yield from tables.findings(effort)
    yield tables.models(effort)
    yield from pictures(effort)
    yield tables.meshes(effort)


STUDY = Study(
    name="elastica-solid",
    title="The bent strip as a solid",
    citation=CITATION,
    claims=_claims,
    exhibits=_exhibits,
    by_default=False,
    cost=40.0,
)

"""A clamped bar of an elliptic and a triangular segment, after Zhigiliy and Tkachenko."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Claim, Effort, Study
from rodcheck.benchmarks.studies.stepped_bar.bar_claims import bar_claims
from rodcheck.benchmarks.studies.stepped_bar.exhibits import exhibits
from rodcheck.benchmarks.studies.stepped_bar.section_claims import ellipse_claims, triangle_claims
from rodcheck.benchmarks.studies.stepped_bar.theory_claims import theory_claims


def claims(effort: Effort) -> Iterator[Claim]:
    for group in (theory_claims, ellipse_claims, triangle_claims, bar_claims):
        yield from group(effort)


STUDY = Study(
    name="stepped-bar",
    title="A stepped bar of elliptic and triangular section in torsion",
    citation="D. A. Zhigiliy and Ya. V. Tkachenko, Statically indeterminate prismatic rods in "
    "torsion (in Russian)",
    claims=claims,
    exhibits=exhibits,
    cost=6.0,
)

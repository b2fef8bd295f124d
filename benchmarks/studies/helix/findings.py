"""The study's results in plain words."""

from collections.abc import Iterator

from rodcheck.benchmarks.claims import Finding
from rodcheck.benchmarks.studies.helix.example import LENGTH, SHOWN_ANGLE, Example
from rodcheck.benchmarks.wording import number


def _size(fraction: float) -> str:
    return f"{number(100 * abs(fraction), 3 if abs(fraction) > 0.1 else 2)}%"


def findings(example: Example) -> Iterator[Finding]:
    force, shape = example.forces[-1], ("angle", "radius")
    elastic = example.elastic_error("radius", SHOWN_ANGLE, force).value
    yield Finding(
        f"At an assumed lay angle of {SHOWN_ANGLE}° and a force of {force:g} N, the elastic "
        f"formulas miss the radius of the yielded wire by {_size(elastic)}. The paper warns of "
        "100% and more."
    )

    def worst(*quantities: str, corrected: bool = False) -> str:
        errors = [
            example.error(quantity, **case, corrected=corrected)
            for quantity in quantities
            for case in example.cases
        ]
        return _size(max(errors, key=abs))

    yield Finding(
        f"With its misprints corrected, the paper's plastic method gives angle and radius within "
        f"{worst(*shape)} of the finite elements. Its end torque is off by up to {worst('torque')} "
        f"of the fully plastic torque, or {worst('torque', corrected=True)} once twist and "
        "curvature are taken per unloaded length."
    )

    def departure(lay_angle: float) -> str:
        sizes = [
            example.departure(q, lay_angle, P).value for q in shape for P in example.clamped_forces
        ]
        return f"{_size(max(sizes, key=abs))} at a lay angle of {lay_angle:g}°"

    yield Finding(
        f"Between clamps {LENGTH:g} mm apart the wire is no longer an exact helix. Away from the "
        "clamps, its mean angle and radius depart from the helix's by up to "
        f"{' and '.join(map(departure, example.clamped_angles))}."
    )

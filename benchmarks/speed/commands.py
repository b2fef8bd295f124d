"""Whole commands, from a cold start."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from rodcheck.benchmarks.speed.contestants import Contestant
from rodcheck.benchmarks.speed.timing import Cost, python_costs

BATCH_ROWS = 200
_PEER_SCRIPT = """
from sectionproperties.analysis import Section
from sectionproperties.pre.library import rectangular_section
section = Section(rectangular_section(d=1, b=2).create_mesh(0.005))
section.calculate_geometric_properties()
section.calculate_warping_properties()
section.calculate_plastic_properties()
"""


# The shape of examples/washers/lug.toml, which is not installed with the package.
_LUG = """[[regions]]
points = [[0, 0], [32, 0], [32, 6], [20, 6], [20, 20], [0, 20]]
holes = [[[6, 6], [14, 6], [14, 14], [6, 14]]]
"""
Row = tuple[str, Sequence[Cost]]


def command_costs(
    contestants: Sequence[Contestant], drawings: Sequence[Path], *, full: bool
) -> Iterator[Row]:
    def row(name: str, *arguments: object) -> Row:
        command = ["-m", "rodcheck", *(arguments or name.split())]
        return name, python_costs(command, [each.environment for each in contestants])

    yield row("--help")
    yield row("section rectangle width=2 height=1")
    python_costs(["-c", _PEER_SCRIPT], repeats=1)  # fills numba's cache on disk
    yield "the same rectangle in sectionproperties", python_costs(["-c", _PEER_SCRIPT])
    with TemporaryDirectory() as scratch:
        lug = Path(scratch, "lug.toml")
        lug.write_text(_LUG)
        yield row("washer lug.toml", "washer", lug)
        yield row("verify, with its report", "verify", "--out", scratch)
        if full:
            yield row("verify elastica-solid", "verify", "elastica-solid", "--out", scratch)
    if full:
        for drawing in drawings:
            yield row(f"section {drawing.name}", "section", drawing)
        for jobs in (1, 2):
            name = f"batch of {BATCH_ROWS} filleted I, --jobs {jobs}"
            yield name, [_batch(each, jobs) for each in contestants]


def _batch(contestant: Contestant, jobs: int) -> Cost:
    with TemporaryDirectory() as scratch:
        table = Path(scratch, "shapes.csv")
        rows = [f"i,{200 + n / 2},150,12,8,15\n" for n in range(BATCH_ROWS)]
        table.write_text(
            "shape,depth,width,flange_thickness,web_thickness,root_radius\n" + "".join(rows)
        )
        # A second run would find every row done.
        arguments = ["batch", table, "--out", Path(scratch, "out.csv"), "--jobs", jobs]
        return python_costs(["-m", "rodcheck", *arguments], [contestant.environment], 1)[0]

"""The benchmark's command line."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from subprocess import CalledProcessError

import click

from rodcheck.benchmarks.speed import tables
from rodcheck.benchmarks.speed.cases import GROWTH, SHAPES, drawings_in
from rodcheck.benchmarks.speed.commands import command_costs
from rodcheck.benchmarks.speed.contestants import Contestant, earlier, in_turns
from rodcheck.benchmarks.speed.race import race
from rodcheck.benchmarks.speed.scaling import solve_with
from rodcheck.benchmarks.speed.timing import alone
from rodcheck.support.errors import ComputationError, InputError

PARTS = ("peer", "growth", "commands", "scaling")
PACKAGES = ("rodcheck", "sectionproperties", "numba", "numpy", "scipy")
ROUTINE_LIMIT, FULL_LIMIT = 5.0, 60.0
FULL_ROUNDS = 5


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option(
    "--drawings",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of section files to time as well.",
)
@click.option("--only", default="", help="Time only the sections with this text in their name.")
@click.option("--against", metavar="COMMIT", help="Race this commit of rodcheck too.")
@click.option("--full", is_flag=True, help="Wait longer for the peer, and add the slow cases.")
@click.option(
    "--limit",
    type=click.FloatRange(2, 3600),
    help="Seconds after which the peer's time becomes a bound.  "
    f"[default: {ROUTINE_LIMIT:g}, or {FULL_LIMIT:g} if full]",
)
def main(
    parts: tuple[str, ...],
    drawings: Path | None,
    only: str,
    against: str | None,
    full: bool,
    limit: float | None,
) -> None:
    """Time rodcheck beside sectionproperties, on growing sections, as commands, on large meshes."""
    files = [file for file in drawings_in(drawings) if only in file.name]
    cases = [*(name for name in SHAPES if only in name), *map(str, files)]
    pairs = [pair for pair in GROWTH if any(only in name for name in pair)]
    if not (cases or pairs):
        raise click.UsageError(f"no section has {only!r} in its name")
    try:
        click.echo(", ".join(f"{package} {version(package)}" for package in PACKAGES))
    except PackageNotFoundError as error:
        raise click.UsageError(f"{error.name} is missing: pip install '.[speed]'") from error
    try:
        with ExitStack() as stack:
            rivals = [stack.enter_context(earlier(against))] if against else []
            both, names = [Contestant(), *rivals], [rival.name for rival in rivals]
            efforts = (in_turns(both, list(pair), FULL_ROUNDS if full else 1) for pair in pairs)
            solves = (alone(solve_with, 10**power) for power in range(4, 7 if full else 6))
            lines: dict[str, Iterable[str]] = {
                "peer": _race_tables(
                    cases, limit or (FULL_LIMIT if full else ROUTINE_LIMIT), rivals
                ),
                "growth": tables.growth_table(efforts, names),
                "commands": tables.command_table(command_costs(both, files, full=full), names),
                "scaling": tables.scaling_table(solves),
            }
            for part in parts or PARTS:
                click.echo()
                for line in lines[part]:
                    click.echo(line)
    except (InputError, ComputationError, CalledProcessError) as error:
        raise click.ClickException(str(error)) from error


def _race_tables(cases: Sequence[str], limit: float, rivals: Sequence[Contestant]) -> Iterator[str]:
    races = []
    for case in cases:
        click.echo(f"racing {Path(case).name}", err=True)
        races.append(race(case, limit, *rivals))
    for task in tables.TASKS if races else ():
        yield from tables.race_table(races, task, [rival.name for rival in rivals])
        yield ""
    yield from tables.mesh_table(races) if races else ()


if __name__ == "__main__":
    main()

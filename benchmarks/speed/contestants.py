"""This rodcheck, or that of an earlier commit, each run in processes of its own."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from rodcheck.support.errors import ComputationError, InputError

TOL = 1e-4


@dataclass(frozen=True)
class Effort:
    """Seconds for J and for all properties, and the process's peak megabytes after each."""

    torsion: float
    properties: float
    torsion_megabytes: float
    properties_megabytes: float


@dataclass(frozen=True)
class Contestant:
    name: str = "now"
    installed_in: Path | None = None

    @property
    def environment(self) -> dict[str, str]:
        first = {"PYTHONPATH": str(self.installed_in)} if self.installed_in else {}
        # An installed commit has its bytecode, so this one must be free to keep its own.
        return {**os.environ, **first, "PYTHONDONTWRITEBYTECODE": ""}

    def effort(self, case: str) -> Effort:
        command = [sys.executable, "-P", Path(__file__).with_name("product.py"), case, TOL]
        return Effort(*json.loads(_output(command, ComputationError, self.environment)))


def in_turns(
    contestants: Sequence[Contestant], cases: Sequence[str], rounds: int
) -> dict[str, list[Effort]]:
    """Medians over some rounds, so that a change in the machine's speed meets every case."""
    runs = [{case: [c.effort(case) for c in contestants] for case in cases} for _ in range(rounds)]
    return {case: list(map(_median, *(run[case] for run in runs))) for case in cases}


def _median(*efforts: Effort) -> Effort:
    return Effort(*map(median, zip(*map(astuple, efforts), strict=True)))


@contextmanager
def earlier(commit: str) -> Iterator[Contestant]:
    """A commit of the repository in the current folder, installed beside today's libraries."""
    with TemporaryDirectory() as scratch:
        archive, site = Path(scratch, "source.tar"), Path(scratch, "site")
        _output(
            ["git", "archive", "--prefix=source/", "-o", archive, "--end-of-options", commit],
            InputError,
        )
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps"]
        _output([*pip, "--target", site, archive], ComputationError)
        yield Contestant(commit, site)


def _output(
    command: Sequence[object], fault: type[Exception], environment: dict[str, str] | None = None
) -> str:
    words = list(map(str, command))
    done = subprocess.run(words, capture_output=True, text=True, env=environment, check=False)
    if done.returncode:
        reason = (done.stderr.strip().splitlines() or [f"status {done.returncode}"])[-1]
        raise fault(f"`{' '.join(words)}` failed: {reason}")
    return done.stdout

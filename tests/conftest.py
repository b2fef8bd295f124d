import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from rodcheck import cli

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def command(capsys, monkeypatch):
    """Run a command line in this process: `command("section", "circle", "diameter=2")`."""
    monkeypatch.setenv("RODCHECK_DEBUG", "1")
    monkeypatch.setenv("COLUMNS", "80")

    def run(*arguments):
        status = cli.run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def drawings():
    folder = ROOT.parent / "shared" / "drawings"
    if not folder.is_dir():
        pytest.skip("the real drawings in ../shared/drawings are absent")
    return folder

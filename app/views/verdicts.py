"""Verdicts in the terminal: progress while they are computed, then what fails."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

from rodcheck.benchmarks.report import PAGE
from rodcheck.benchmarks.results import Report, by_urgency, tally
from rodcheck.benchmarks.verdicts import Judgement, Verdict
from rodcheck.benchmarks.wording import count, percent, share
from rodcheck.terminal import console, printable

if TYPE_CHECKING:
    from rodcheck.benchmarks.runner import Entry, Outcome

WIDTH = 80
STYLES = {Verdict.FAILS: "bold red", Verdict.INCONCLUSIVE: "yellow", Verdict.HOLDS: "green"}


def say(text: str | Text = "", *, indent: int = 0, stderr: bool = False) -> None:
    """Print a paragraph, wrapped to the width and indented throughout."""
    screen = console(stderr=stderr)
    paragraph = Text(printable(text)) if isinstance(text, str) else text
    for line in paragraph.wrap(screen, max(min(screen.width, WIDTH) - indent, 20)):
        line.rstrip()
        screen.print(Text(" " * indent) + line, soft_wrap=True)


def progress_bar(*, quiet: bool) -> Progress:
    """On standard error, and only if that is a terminal."""
    screen = console(stderr=True)
    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(20),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=screen,
        transient=True,
        refresh_per_second=2,
        disable=quiet or not screen.is_terminal,
    )


@contextmanager
def study_progress(entries: Sequence[Entry], *, quiet: bool) -> Iterator[Callable[[Outcome], None]]:
    start = time.monotonic()
    with progress_bar(quiet=quiet) as bar:
        task = bar.add_task("studies", total=len(entries))

        def finished(outcome: Outcome) -> None:
            study, claims = outcome
            bar.advance(task)
            faults = f", {count(len(study.faults), 'fault')}" if study.faults else ""
            step = f"[{bar.tasks[0].completed}/{len(entries)}] {time.monotonic() - start:3.0f} s"
            if not quiet:
                bar.console.print(f"{step}  {study.name}: {count(len(claims), 'claim')}{faults}")

        yield finished


def print_studies(entries: Sequence[Entry]) -> None:
    for entry in entries:
        say(Text.assemble((entry.name, "bold"), "" if entry.by_default else " (by name, or --all)"))
        say(entry.title, indent=2)


def print_summary(report: Report, out: str) -> None:
    print_faults(report)
    claims = by_urgency(report.claims)
    failing = [claim for claim in claims if claim.verdict is Verdict.FAILS]
    if failing:
        _heading(f"Fails ({len(failing)})", STYLES[Verdict.FAILS])
        _print_errors(failing)
    undecided = [claim for claim in claims if claim.verdict is Verdict.INCONCLUSIVE]
    if undecided:
        _heading(f"Inconclusive ({len(undecided)})", STYLES[Verdict.INCONCLUSIVE])
    for claim in undecided:
        say(claim.id, indent=2)
        say(claim.reason or "", indent=4)
    headlines = [claim for claim in claims if claim.headline and claim.verdict is Verdict.HOLDS]
    if headlines:
        _heading("Headline claims that hold", STYLES[Verdict.HOLDS])
        _print_errors(headlines)
    _heading("By study", "bold")
    width = max((len(study.name) for study in report.studies), default=0)
    for study in report.studies:
        own = [claim for claim in claims if claim.study == study.name]
        say(f"{study.name:{width}}  {tally(own)}{' (incomplete)' * bool(study.faults)}", indent=2)
    print_closing(report, out)


def print_faults(report: Report) -> None:
    """A fault that stops many claims, such as a missing library, is said once."""
    subjects: dict[str, list[str]] = {}
    for fault in report.faults:
        subject, _, cause = fault.partition(": ")
        subjects.setdefault(cause, []).append(subject)
    if subjects:
        _heading("Faults in rodcheck itself", STYLES[Verdict.FAILS])
    for cause, (first, *others) in subjects.items():
        say(first + (f" and {len(others)} more" if others else ""), indent=2)
        say(cause, indent=4)


def print_closing(report: Report, out: str) -> None:
    say()
    say(f"{count(len(report.claims), 'claim')}: {tally(report.claims)}.")
    # Not wrapped, so that the path can be copied.
    console().print(f"Report: {printable(str(Path(out) / PAGE))}", soft_wrap=True)


def _heading(text: str, style: str) -> None:
    say()
    say(Text(text, style))


def _print_errors(claims: Sequence[Judgement]) -> None:
    table = Table(box=None, padding=(0, 0, 0, 2), header_style="dim")
    table.add_column("claim", overflow="fold")
    table.add_column("error", justify="right", no_wrap=True)
    table.add_column("limit", justify="right", no_wrap=True)
    table.add_column("side", no_wrap=True)
    sides = {True: Text("unsafe", "red"), False: Text("safe"), None: Text()}
    for claim in claims:
        name = Text(claim.id, "bold" if claim.headline else "")
        table.add_row(name, percent(claim.error), share(claim.tolerance), sides[claim.unsafe])
    console().print(table, width=WIDTH)

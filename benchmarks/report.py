"""The files of a report: JSON for programs, CSV for spreadsheets, one HTML page for people."""

import csv
import io
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from rodcheck.benchmarks.claims import Table
from rodcheck.benchmarks.output import csv_cell, to_json, write_text
from rodcheck.benchmarks.pages import TEMPLATES, render_page
from rodcheck.benchmarks.results import Report, by_urgency, tally
from rodcheck.benchmarks.verdicts import CaseResult, Judgement
from rodcheck.benchmarks.wording import holding_ranges, number, parameters, plus_minus
from rodcheck.meshes.errors import InputError

PAGE, JSON, CSV = "report.html", "report.json", "report.csv"
MOST_CASES_SHOWN = 60
_COLUMNS = (
    *("id", "study", "verdict", "error", "tolerance", "paper_value", "exact_value", "fem_value"),
    *("fem_uncertainty", "unit", "unsafe", "source", "statement", "reason", "cause", "correction"),
)


def prepare_folder(folder: str | os.PathLike[str]) -> Path:
    """Make `folder`, and find out before a minute of computing whether it can be written."""
    path = Path(folder)
    try:
        path.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=path).close()
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"cannot write to {path}: {cause}; choose another folder") from error
    for name in (PAGE, JSON, CSV):
        if (path / name).is_dir():
            raise InputError(f"cannot write {path / name}: it is a folder; choose another place")
    return path.absolute()


def write_report(report: Report, folder: Path, title: str) -> None:
    write_text(folder / JSON, to_json(report) + "\n")
    write_text(folder / CSV, _spreadsheet(report.claims))
    write_text(folder / PAGE, _page(report, title))


def _spreadsheet(claims: Sequence[Judgement]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    ranged = any(hasattr(claim, "holds_for") for claim in claims)
    writer.writerow([*_COLUMNS, "parameters", *["holds_for"] * ranged])
    for claim in claims:
        cells = [*(getattr(claim, column) for column in _COLUMNS), parameters(claim.parameters)]
        cells += [holding_ranges(getattr(claim, "holds_for", {}))] * ranged
        writer.writerow(map(csv_cell, cells))
    return text.getvalue()


def _page(report: Report, title: str) -> str:
    headlined = {claim.study for claim in report.claims if claim.headline}
    studies = sorted(report.studies, key=lambda study: study.name not in headlined)
    claims = {s.name: [c for c in report.claims if c.study == s.name] for s in studies}
    return render_page(
        TEMPLATES / "report.html",
        title=title,
        report=report,
        studies=studies,
        claims={name: by_urgency(group) for name, group in claims.items()},
        mesh_tables={name: _mesh_table(group) for name, group in claims.items()},
        tally=tally,
        shown_cases=_shown_cases,
        holding_ranges=holding_ranges,
    )


def _shown_cases(claim: Judgement) -> Sequence[CaseResult]:
    step = -(-len(claim.cases) // MOST_CASES_SHOWN)
    return claim.cases[::step]


def _mesh_table(claims: Sequence[Judgement]) -> Table | None:
    """One row for each distinct sequence of meshes that decided a claim."""
    rows = {}
    for claim in claims:
        if claim.meshes is None or claim.meshes in rows:
            continue
        sizes, values = claim.meshes.sizes[-4:], claim.meshes.values[-4:]
        orders = [f"{order:.2f}" for order in claim.meshes.orders[-2:] if order is not None]
        rows[claim.meshes] = [
            claim.id.removeprefix(f"{claim.study}."),
            ":".join(number(size / sizes[-1], 2) for size in sizes),
            *[""] * (4 - len(values)),
            *(number(value, 8) for value in values),
            ", ".join(orders) or number(None),
            plus_minus(claim.fem_value, claim.fem_uncertainty),
        ]
    header = ("claim", "sizes", "mesh 1", "mesh 2", "mesh 3", "mesh 4", "orders", "result")
    return Table("", header, list(rows.values())) if rows else None

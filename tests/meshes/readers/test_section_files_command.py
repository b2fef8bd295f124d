"""Files through `rodcheck section`, as a user gives them."""

import re
from math import pi

import pytest


@pytest.mark.parametrize(
    ("name", "options", "area"),
    [
        ("angle.csv", [], 60 * 6 + 34 * 6),
        ("angle.csv", ["--scale", 0.001], 564e-6),
        ("sandwich.svg", ["--layer", "core"], 2000),
        ("sandwich.toml", [], 2400),
        ("filled-tube.toml", [], pi * (100**2 - 20**2)),
    ],
)
def test_the_examples(command, root, name, options, area):
    path = root / "examples" / "sections" / name
    result = command("section", path, *options, "--tol", 1e-2, "--json").json
    assert result["area"] == pytest.approx(area)


def test_an_open_outline_is_drawn_and_then_closed_as_advised(command, sheet, tmp_path):
    path, picture = tmp_path / "open.dxf", tmp_path / "open.png"
    sheet.lines((0, 0), (20, 0), (20, 10), (0, 10), (0, 0.25)).saveas(path)
    refusal = command("section", path, "--plot", picture)
    assert (refusal.status, refusal.out) == (2, "")
    assert picture.read_bytes().startswith(b"\x89PNG")
    gap = re.search(r"--gap\s+(\S+)", refusal.err)[1]
    result = command("section", path, "--gap", gap, "--json").json
    assert result["area"] == pytest.approx(200)
    assert "closed 1 gap" in result["warnings"][0]

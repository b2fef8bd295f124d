"""Whatever a release offered still works. Each JSON file here was saved from one by record.py."""

import json
import re
import runpy
from pathlib import Path

import pytest

import rodcheck
from rodcheck.benchmarks import Effort
from rodcheck.benchmarks.judging import runner

HERE = Path(__file__).parent
NOW = runpy.run_path(HERE / "record.py")
RELEASES = {file.stem: json.loads(file.read_text("utf-8")) for file in HERE.glob("*.json")}
# These describe one mesh or one of several equal peaks, so only their presence is promised.
INCIDENTAL = re.compile(
    r"errors?|.*uncertainty|.*place|elements|unknowns|degree|meshes|notes|warnings|versions"
)

each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


def differences(old, new, where="", values=True):
    """The places at which `new` lacks a key of `old`, or has another number."""
    if isinstance(old, dict) and isinstance(new, dict):
        if {"lower", "upper"} <= old.keys() & new.keys():  # bounds on one truth need only overlap
            if values and max(old["lower"], new["lower"]) > min(old["upper"], new["upper"]):
                yield f"{where} lies outside its old bounds"
            values = False
        if "ixy" in old.keys() & new.keys():  # where it is zero, all its digits are round-off
            old, new = ({**each, "ixy": each["ixy"] + 1e-10 * old["ixx"]} for each in (old, new))
        for key, item in old.items():
            if key not in new:
                yield f"{where}.{key} is gone"
            else:
                compared = values and not INCIDENTAL.fullmatch(key)
                yield from differences(item, new[key], f"{where}.{key}", compared)
    elif isinstance(old, list) and isinstance(new, list) and (len(old) == len(new) or not values):
        for index, pair in enumerate(zip(old, new, strict=False)):
            yield from differences(*pair, f"{where}[{index}]", values)
    elif values and new != (pytest.approx(old, rel=2e-3, abs=1e-3) if type(old) is float else old):
        yield f"{where} was {old!r} and is {new!r}"


def test_a_lost_key_and_a_changed_number_are_seen():
    old, new = {"a": [1.0], "b": 1, "error": {"c": 1.0}}, {"a": [1.1], "error": {"c": 5.0}, "d": 1}
    assert list(differences(old, new)) == [".a[0] was 1.0 and is 1.1", ".b is gone"]


@each_release
def test_commands_keep_their_flags(release):
    now = NOW["flags"]()
    flags = release["flags"].items()
    assert [(name, flag) for name, old in flags for flag in old if flag not in now[name]] == []


@each_release
def test_every_call_that_was_valid_still_is(release):
    now = NOW["signatures"](release["signatures"].keys() & rodcheck.__all__)
    for name, old in release["signatures"].items():
        new = {p[0]: (place, *p[1:]) for place, p in enumerate(now[name])}
        for place, (parameter, kind, optional) in enumerate(old):
            new_place, new_kind, new_optional = new.pop(parameter)
            assert new_optional or not optional, (name, parameter)
            assert new_kind in (kind, "POSITIONAL_OR_KEYWORD"), (name, parameter)
            assert new_place == place or "POSITIONAL" not in kind, (name, parameter)
        assert all(optional for *_, optional in new.values()), name


@each_release
def test_claims_keep_their_ids(release):
    studies = map(runner.load, {claim.partition(".")[0] for claim in release["claims"]})
    now = {claim.id for study in studies for claim in study.claims(Effort.COARSE)}
    assert set(release["claims"]) - now == set()


@pytest.mark.parametrize(
    ("name", "line"), [(name, line) for name in RELEASES for line in RELEASES[name]["outputs"]]
)
def test_stored_files_give_the_keys_and_numbers_that_they_gave(name, line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    NOW["unpack"](RELEASES[name]["files"])
    # Verdicts are corrected as papers are read again; the studies' own tests hold their numbers.
    values = not line.startswith("verify")
    old, new = RELEASES[name]["outputs"][line], NOW["output"](line)
    assert new["status"] == old["status"]
    assert list(differences(old["json"], new["json"], values=values)) == []


STUDY = """
from math import pi
from rodcheck.benchmarks.claims import EXACT, Claim, Finding, Study
from rodcheck.benchmarks.measurement import Measurement
from rodcheck.fem.adaptive_torsion import solve_torsion
from rodcheck.meshes.shapes import shape

def model(d):
    bounds = solve_torsion(shape("circle", diameter=d), 1e-6).solution.bounds
    return Measurement.between(bounds.lower, bounds.upper)

POLAR = Claim(id="round-bar.polar-moment", source="(1)", statement="J is polar.", tolerance=EXACT,
              cases=[{"d": 1}, {"d": 50}], paper=lambda d: pi * d**4 / 32, fem=model)
STUDY = Study(name="round-bar", title="A round bar", citation="Coulomb",
              claims=lambda effort: [POLAR], exhibits=lambda effort: [Finding("Found.")])
"""


def test_a_study_written_with_the_released_imports(command, tmp_path):
    (tmp_path / "round_bar.py").write_text(STUDY)
    outcome = command("verify", tmp_path / "round_bar.py", "--out", tmp_path / "out", "--json")
    assert [claim["verdict"] for claim in outcome.json["claims"]] == ["holds"]

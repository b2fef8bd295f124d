"""What a wheel holds, and what importing it costs."""

import subprocess
import sys
import tomllib

import rodcheck


def test_every_folder_of_source_is_packaged(root):
    setup = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    found = {
        ".".join([package, *file.parent.relative_to(root / folder).parts])
        for package, folder in setup["package-dir"].items()
        for file in (root / folder).rglob("*.py")
    }
    assert found == set(setup["packages"])


def test_every_public_name_is_documented():
    assert [name for name in rodcheck.__all__ if not getattr(rodcheck, name).__doc__] == []


def test_help_loads_no_numerical_library():
    script = "import sys; from rodcheck import cli; cli.run(['--help']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "rodcheck.commands.section" in loaded
    assert not {"numpy", "scipy", "gmsh", "matplotlib"} & set(loaded)

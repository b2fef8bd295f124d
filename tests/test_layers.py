"""A comparison is worth something only while its two sides are independent."""

import ast

import pytest

MAY_IMPORT = {
    "analytic": {"analytic"},
    "meshes": {"meshes"},
    "fem": {"fem", "meshes"},
    "benchmarks": {"benchmarks", "fem", "meshes", "analytic"},
}


def imported_layers(source):
    for node in ast.walk(ast.parse(source)):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "a relative import would hide its layer"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        yield from (f"{name}.".split(".")[1] for name in names if name.startswith("rodcheck"))


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(root, layer):
    files = list((root / layer).rglob("*.py"))
    assert files
    for file in files:
        assert set(imported_layers(file.read_text("utf-8"))) <= MAY_IMPORT[layer], file


def test_imports_inside_functions_are_seen():
    assert list(imported_layers("def f():\n from rodcheck import analytic")) == ["analytic"]

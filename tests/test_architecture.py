"""The limits in docs/architecture.md that import-linter cannot hold."""

import ast
from functools import cache
from graphlib import TopologicalSorter
from typing import get_args

import pytest

from engine.job import Method
from tests.support import ROOT

PACKAGES = ("engine", "drivers", "reports", "laboratory", "gui", "cli")


@cache
def trees(package):
    return {path: ast.parse(path.read_bytes()) for path in (ROOT / package).rglob("*.py")}


def compares_a_methods_name(tree):
    tests = (node for node in ast.walk(tree) if isinstance(node, ast.Compare | ast.MatchValue))
    constants = (part.value for node in tests for part in ast.walk(node) if isinstance(part, ast.Constant))
    return any(value in get_args(Method) for value in constants)


def test_no_file_compares_a_methods_name():
    """What differs between methods belongs in a package's table of methods."""
    assert compares_a_methods_name(ast.parse("job.method in ('comparison', other)"))
    found = [
        path for package in PACKAGES for path, tree in trees(package).items() if compares_a_methods_name(tree)
    ]
    assert found == []


def imported_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_no_files_import_each_other_in_a_circle():
    """Imports inside a function, or only for types, count too."""
    imports = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): set(imported_names(tree))
        for package in PACKAGES
        for path, tree in trees(package).items()
    }
    order = list(TopologicalSorter(imports).static_order())  # A circle raises an error that names it.
    assert order.index("engine.job") < order.index("engine.compute")


@pytest.mark.parametrize("top", ["laboratory", "drivers/files"])
def test_no_folder_is_crowded(top):
    folders = {path.parent for path in (ROOT / top).rglob("*.py")}
    assert [folder for folder in folders if len(list(folder.glob("*.py"))) > 15] == []


def test_the_engine_documents_its_public_names():
    public = [
        node
        for tree in trees("engine").values()
        for node in tree.body
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_")
    ]
    assert sum(bool(ast.get_docstring(node)) for node in public) >= 0.85 * len(public)

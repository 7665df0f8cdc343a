"""No module imports itself, by any detour.

`lint-imports` compares the children of each folder, and so misses a circle through a folder's `__init__.py`.
"""

import tomllib
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

grimp = pytest.importorskip("grimp")

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
CONTRACTS = PROJECT["tool"]["importlinter"]["contracts"]


def test_there_is_no_import_circle():
    graph = grimp.build_graph("certalg", cache_dir=None)
    (contract,) = (each for each in CONTRACTS if each["type"] == "acyclic_siblings")
    for exception in contract["ignored_imports"]:
        for found in graph.find_matching_direct_imports(exception):
            graph.remove_import(**found)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    TopologicalSorter(imports).prepare()  # which raises an error that lists the circle

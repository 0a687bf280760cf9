"""Imports run one way, also those inside functions."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "lagraph_py"

# From the bottom up. A part may import from its own layer and from those before it.
LAYERS = [
    {"errors", "resources", "_moved", "_printing"},
    {"graph", "tables", "results", "notation", "compiled"},
    {"algorithms", "io", "datasets", "language"},
    {"bench", "plot", "display", "networkx_backend", "distributed"},
    {"cli", "__main__", "_released"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}


def module_name(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


FILES = {module_name(file): file for file in sorted(PACKAGE.rglob("*.py"))}
MODULES = [name for name in FILES if name != "lagraph_py"]


def imports(file):
    """The modules that a file names in any import statement."""
    package = ".".join(file.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in FILES else base


IMPORTS = {name: set(imports(file)) for name, file in FILES.items()}


def part_of(module):
    return module.split(".")[1]


def ours(module):
    """The modules of the package that it imports, without the package's own lazy front."""
    return {name for name in IMPORTS[module] if name.startswith("lagraph_py.")}


def within(part):
    return [module for module in MODULES if part_of(module) == part]


@pytest.mark.parametrize("module", MODULES)
def test_no_module_imports_from_above(module):
    height = HEIGHT[part_of(module)]
    assert [name for name in ours(module) if HEIGHT[part_of(name)] > height] == []
    # The front leads to every layer, so only the upper ones may use it.
    assert "lagraph_py" not in IMPORTS[module] or height >= HEIGHT["bench"]


@pytest.mark.parametrize("module", MODULES)
def test_the_package_uses_none_of_its_old_paths(module):
    assert ours(module) <= FILES.keys()


def test_there_is_no_cycle():
    TopologicalSorter({module: ours(module) for module in MODULES}).prepare()  # or CycleError


def test_only_compiled_imports_numba():
    users = {m for m in MODULES if any(name.split(".")[0] == "numba" for name in IMPORTS[m])}
    assert set(map(part_of, users)) == {"compiled"}


def test_notation_knows_no_graph():
    used = {part_of(name) for module in within("notation") for name in ours(module)}
    assert used <= {"notation", "errors", "resources"}


def test_tables_know_no_graph():
    used = {name for module in within("tables") for name in ours(module)}
    assert set(map(part_of, used)) <= {"tables", "graph", "errors", "resources"}
    assert not used & {"lagraph_py.graph", "lagraph_py.graph.graph", "lagraph_py.graph.structure"}


def test_compiled_takes_only_arrays():
    used = {name for module in within("compiled") for name in ours(module)}
    outside = {name for name in used if part_of(name) not in ("compiled", "errors", "resources")}
    assert outside <= {"lagraph_py.graph.csr"}


def test_results_lie_between_the_parts_of_a_graph_and_the_graph_itself():
    """Results take labels and arrays, never a Graph; only the Graph makes results."""
    used = {name for module in within("results") for name in ours(module)}
    assert not used & {"lagraph_py.graph", "lagraph_py.graph.graph", "lagraph_py.graph.structure"}
    makers = {module for module in within("graph") if "results" in map(part_of, ours(module))}
    assert makers == {"lagraph_py.graph.graph"}


@pytest.mark.parametrize("first", ["graph", "results"])
def test_either_of_graph_and_results_can_be_imported_first(first):
    in_a_new_process(f"""
import lagraph_py.{first}
G = lagraph_py.graph.Graph([[0, 2], [2, 0]])
assert G.by_label(G.A) == {{(0, 1): 2}}
""")


def test_there_are_at_most_six_loose_modules():
    assert len(list(PACKAGE.glob("*.py"))) <= 6


def in_a_new_process(code):
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_importing_the_package_starts_nothing():
    in_a_new_process("""
import sys, lagraph_py as lg
lg.notation, lg.errors.ArgumentError
assert not {"graphblas", "numba", "numpy"} & set(sys.modules)
lg.notation.bfs, lg.io.read
assert "bfs" in dir(lg.notation) and not {"io", "errors"} & set(lg.__all__)
""")


def test_a_summary_imports_no_extra():
    in_a_new_process("""
import sys
from lagraph_py.cli import main
assert main(["summary", "data/les_miserables.csv"]) == 0
assert not {"pandas", "matplotlib", "pyamg", "networkx"} & set(sys.modules)
""")

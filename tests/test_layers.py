"""Imports run one way."""

import ast
import importlib.util
import subprocess
import sys

import pytest

from tests.support import ROOT

FRONT = {"__main__", "cli", "commands", "bench", "plot", "networkx_backend", "distributed"}
PUBLIC = {"algorithms", "io", "datasets"}
ONLY = {"notation": {"graphblas", "numpy", "errors"}, "kernels": {"numba", "numpy"}}
FILES = sorted(path.relative_to(ROOT) for path in (ROOT / "lagraph_py").rglob("*.py"))


def imported(file):
    """Our own top-level modules, and other distributions' packages."""
    for node in ast.walk(ast.parse((ROOT / file).read_text(encoding="utf-8"))):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            written = "." * node.level + (node.module or "")
            base = importlib.util.resolve_name(written, ".".join(file.parts[:-1]))
            names = [f"{base}.{alias.name}" for alias in node.names]
        for name in names:
            if name.partition(".")[0] not in sys.stdlib_module_names:
                yield name.removeprefix("lagraph_py.").partition(".")[0]


def height(module):
    return 2 if module in FRONT | {"lagraph_py"} else 1 if module in PUBLIC else 0


@pytest.mark.parametrize("file", FILES, ids=str)
def test_no_module_imports_from_above(file):
    own = file.parts[1].removesuffix(".py")
    used = set(imported(file)) - {own}
    assert not {module for module in used if height(module) > height(own)}
    assert used <= ONLY.get(own, used)


def test_importing_the_package_starts_nothing_and_a_small_summary_compiles_nothing():
    code = """
import sys, lagraph_py
assert not {"graphblas", "numba", "numpy"} & set(sys.modules)
from lagraph_py.cli import main
from lagraph_py.compiled.runtime import kernel
kernel.patience = 1e9  # however slow this machine is
assert main(["summary", "data/les_miserables.csv"]) == 0
loops = [k for m in list(sys.modules) if ".kernels." in m for k in vars(sys.modules[m]).values()]
assert not any(k.warm for k in loops if isinstance(k, kernel))
assert not {"pandas", "matplotlib", "pyamg", "networkx"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True, capture_output=True)

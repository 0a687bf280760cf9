"""The fastest peers are set up so that their answers pass the checks."""

import importlib

import pytest

from lagraph_py.bench.cases import CASES
from lagraph_py.bench.problem import load


@pytest.mark.parametrize("graph", ["kronecker:8", "directed-kronecker:8:2", "delaunay:7"])
@pytest.mark.parametrize("library", ["graph_mate", "graph_tool"])
def test_each_answer_passes(library, graph):
    pytest.importorskip(library)
    module, problem = importlib.import_module(f"lagraph_py.bench.peers.{library}_"), load(graph, {})
    names = [name for name in CASES if hasattr(module, name.replace("-", "_"))]
    assert len(names) >= 3
    for name in names:
        trial = getattr(module, name.replace("-", "_"))(problem)
        trial.reset()
        CASES[name].check(problem, trial.answer(trial.run()))

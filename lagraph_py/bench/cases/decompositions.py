"""Components, cores, trusses and spanning forests."""

from typing import Any

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ...algorithms import choice
from ..problem import Problem
from ..verification import WrongAnswer, equals, known, require, same_components, same_values
from . import forms
from .case import Case, on
from .forms import Call


def component_numbers(problem: Problem) -> np.ndarray:
    return csgraph.connected_components(problem.graph.csr.scipy_view(), connection="weak")[1]


def components(problem: Problem, answer: np.ndarray) -> None:
    same_components(answer, known(component_numbers, problem))


def strong_components(problem: Problem, answer: np.ndarray) -> None:
    _, expected = csgraph.connected_components(problem.graph.to_scipy(), connection="strong")
    same_components(answer, expected)


def core_numbers(problem: Problem) -> np.ndarray:
    A = problem.undirected.csr.scipy_view()
    degrees, cores, k = problem.undirected.csr.degrees(), np.full(problem.size, -1), 0
    while (cores < 0).any():
        k = max(k, degrees[cores < 0].min())
        layer = np.flatnonzero((cores < 0) & (degrees <= k))
        cores[layer] = k
        np.subtract.at(degrees, A[layer].indices, 1)
    return cores


def core_size(problem: Problem) -> int:
    return int(np.count_nonzero(known(core_numbers, problem) >= problem.k))


def k_core(problem: Problem, answer: Any) -> None:
    """The answer says of each vertex whether it is in the core. A peer may only count them."""
    inside = (known(core_numbers, problem) >= problem.k).astype(int)
    same_values(answer, inside if np.ndim(answer) else core_size(problem))


def _truss(problem: Problem) -> scipy.sparse.csr_array:
    A, before = problem.undirected.csr.scipy_view(np.int32), -1
    while problem.k > 2 and A.nnz != before:
        blocks = (A[first : first + 2048] for first in range(0, problem.size, 2048))
        strong = [(block @ A).multiply(block) >= problem.k - 2 for block in blocks]
        A, before = scipy.sparse.vstack(strong, "csr", np.int32), A.nnz
    return A


def truss_edges(problem: Problem) -> int:
    return int(known(_truss, problem).nnz) // 2


def k_truss(problem: Problem, answer: Any) -> None:
    """The answer is the edges, each once. A peer may only count them."""
    if np.ndim(answer):
        ends = forms.indices(answer, problem.size)
        inside = known(_truss, problem)[ends[:, 0], ends[:, 1]] if len(ends) else []
        if not np.all(inside):
            u, v = ends[np.argmin(inside)]
            raise WrongAnswer(f"edge ({u}, {v}) is not in the {problem.k}-truss")
        answer = len(ends)
    same_values(answer, truss_edges(problem))


def truss_numbers(problem: Problem, numbers: np.ndarray) -> None:
    """Compare the size of one truss."""
    require(len(numbers) == problem.undirected.num_edges, "some edges have no number")
    size = np.count_nonzero(numbers >= problem.k)
    require(size == truss_edges(problem), f"the {problem.k}-truss differs")


def forest_input(problem: Problem) -> scipy.sparse.csr_array:
    """Each edge once. The weights are `lengths`, since SciPy's forests lose edges of weight 0."""
    return problem.lengths.to_undirected().edge_csr().scipy_view().copy()


def forest(problem: Problem) -> np.ndarray:
    """The number of edges and the total weight."""
    tree = csgraph.minimum_spanning_tree(forest_input(problem))
    return np.array([tree.nnz, tree.sum()])


def _edges_and_weight(result: Any, call: Call) -> np.ndarray:
    ends, _ = forms.edge_entries(result, call)
    weights = call.graph.csr.scipy_view()[ends[:, 0], ends[:, 1]]
    require(weights.all(), "a pair is not an edge")
    return np.array([len(ends), weights.sum()])


CASES = [
    Case("components", components, "connected_components", default=True, form=forms.partition),
    Case("strong-components", strong_components, "strong_components", form=forms.partition),
    Case("core-number", equals(core_numbers), "core_number", inputs=on("undirected")),
    Case(
        "k-core",
        k_core,
        "k_core",
        inputs=on("undirected", "k"),
        form=lambda core, call: np.bincount(
            forms.vertex_set(core, call), minlength=len(call.graph)
        ),
        ran=choice.for_bulk,
    ),
    Case(
        "k-truss",
        k_truss,
        "k_truss",
        inputs=on("undirected", "k"),
        form=lambda truss, call: forms.edge_entries(truss, call)[0],
        ran=choice.for_peeling,
    ),
    Case(
        "truss-number", truss_numbers, "truss_number", inputs=on("undirected"), form=forms.per_edge
    ),
    Case(
        "spanning-forest",
        equals(forest, lambda problem, index: ("the count of edges", "the weight")[index]),
        "minimum_spanning_forest",
        inputs=lambda problem: (problem.lengths.to_undirected(),),
        form=_edges_and_weight,
        ran=choice.for_bulk,
    ),
]

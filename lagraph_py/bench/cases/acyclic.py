"""Levels, closures and reductions, with every edge pointing to its end of higher number."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ...graph import Graph
from ..peers import Trial, membership
from ..problem import Problem
from ..verification import require, same_values
from . import forms
from .case import Case
from .forms import Call


def _acyclic(problem: Problem) -> Graph:
    return Graph.from_csr(problem.undirected.edge_csr(), problem.given.vertex_index, True)


def _check_levels(problem: Problem, level: np.ndarray) -> None:
    """Each vertex must be one level beyond its deepest predecessor."""
    edges, expected = _acyclic(problem).csr, np.zeros(problem.size)
    np.maximum.at(expected, edges.indices, level[edges.rows()] + 1)
    same_values(level, expected)


def _descendants(A: scipy.sparse.csr_array, u: int) -> np.ndarray:
    return csgraph.breadth_first_order(A, u, return_predecessors=False)[1:]


def _needed(A: scipy.sparse.csr_array, u: int) -> np.ndarray:
    """The successors of u that none of its descendants has."""
    return np.setdiff1d(A[[u]].indices, A[_descendants(A, u)].indices)


def _check_rows(right: Callable[..., np.ndarray], problem: Problem, rows: list[Any]) -> None:
    """The answer is the successors of each vertex of the sample."""
    A = _acyclic(problem).to_scipy()
    for u, row in zip(problem.sample, rows, strict=True):
        require(sorted(row) == np.sort(right(A, u)).tolist(), f"vertex {u} has the wrong edges")


def _sampled_rows(result: Any, call: Call) -> list[list[int]]:
    if isinstance(result, Graph):
        return [result.neighbors(u) for u in call.problem.sample]
    ends, _ = forms.edge_entries(result, call)
    return [ends[ends[:, 0] == u, 1].tolist() for u in call.problem.sample]


def _levels_with_networkx(problem: Problem) -> Trial:
    import networkx as nx

    graph = _acyclic(problem).to_networkx()
    layers = partial(membership, size=problem.size)
    return Trial(lambda: list(nx.topological_generations(graph)), layers)


def _with_networkx(function: str, problem: Problem) -> Trial:
    import networkx as nx

    graph = _acyclic(problem).to_networkx()
    return Trial(
        lambda: getattr(nx, function)(graph), lambda H: [list(H[u]) for u in problem.sample]
    )


def _levels_with_rustworkx(problem: Problem) -> Trial:
    import rustworkx as rx

    from ..peers.rustworkx_ import _graph

    graph = _graph(_acyclic(problem))
    return Trial(lambda: rx.topological_generations(graph), partial(membership, size=problem.size))


def _reduce_with_rustworkx(problem: Problem) -> Trial:
    import rustworkx as rx

    from ..peers.rustworkx_ import _graph

    graph = _graph(_acyclic(problem))
    return Trial(
        lambda: rx.transitive_reduction(graph),
        lambda found: [found[0].successors(found[1][u]) for u in problem.sample],
    )


_case = partial(Case, inputs=lambda problem: (_acyclic(problem),))

CASES = [
    _case(
        "topological-levels",
        _check_levels,
        "topological_levels",
        peers={"rustworkx": _levels_with_rustworkx, "networkx": _levels_with_networkx},
    ),
    _case(
        "transitive-closure",
        partial(_check_rows, _descendants),
        "transitive_closure",
        form=_sampled_rows,
        peers={"networkx": partial(_with_networkx, "transitive_closure_dag")},
    ),
    _case(
        "transitive-reduction",
        partial(_check_rows, _needed),
        "transitive_reduction",
        form=_sampled_rows,
        ran=lambda G, method: "compiled" if method == "auto" else method,
        peers={
            "rustworkx": _reduce_with_rustworkx,
            "networkx": partial(_with_networkx, "transitive_reduction"),
        },
    ),
]

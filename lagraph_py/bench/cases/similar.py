"""Each vertex's most similar others, and the projection of a bipartite graph."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import csr_array, csr_matrix, diags_array, issparse

from ...graph import Graph
from ...resources import get_threads
from ...results import EdgeMap
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import numbers, require, same_values
from . import forms
from .case import Case, on

K = 10
Pairs = tuple[np.ndarray, np.ndarray, np.ndarray]  # the two ends, and the score


def _neighbours(problem: Problem, dtype: type) -> csr_array:
    return csr_array(problem.undirected.csr.scipy_view(), dtype=dtype, copy=True)


def _normalised(problem: Problem, dtype: type) -> csr_array:
    A = _neighbours(problem, dtype)
    return csr_array(diags_array(np.maximum(A.sum(axis=1), 1) ** -0.5) @ A, dtype=dtype)


def _two_sided(problem: Problem) -> tuple[Graph, int]:
    """The bipartite graph of the adjacency matrix's rows and columns, and the side of the rows."""
    return Graph.from_biadjacency(_neighbours(problem, bool)), 0


def _pairs(result: Any, call: forms.Call | None = None) -> Pairs:
    """The entries of a Graph, an EdgeMap or a matrix. An undirected edge comes both ways."""
    if isinstance(result, Graph):
        result = result.to_scipy()
    if issparse(result):
        entries = result.tocoo()
        return entries.row, entries.col, entries.data
    return result.columns() if isinstance(result, EdgeMap) else result.to_coo()


def _check(
    rows_of: Callable[[Problem, type], csr_array], k: int | None, problem: Problem, answer: Pairs
) -> None:
    """At sampled vertices, each score is right and none better is left out. Ties may go any way."""
    u, v, scores = answer
    u, v = forms.indices(u, problem.size), forms.indices(v, problem.size)
    scores, F = numbers(scores, u.shape), rows_of(problem, np.float64)
    for vertex in problem.sample:
        right = F @ F[[vertex]].toarray()[0]
        right[vertex] = 0
        best = -np.sort(-right[right > 0])[:k]
        others, found = v[u == vertex], scores[u == vertex]
        require(
            len(others) == len(np.unique(others)) == len(best),
            f"vertex {vertex} has {len(others)} pairs, expected {len(best)} distinct ones",
        )
        same_values(found, right[others], f"vertex {vertex}'s pair {{}}".format, 1e-4)
        same_values(-np.sort(-found), best, f"vertex {vertex}'s place {{}}".format, 1e-4)


def _with_topn(
    rows_of: Callable[[Problem, type], csr_array], dtype: type, problem: Problem
) -> Trial:
    """It finds one more, which is the vertex itself. Dropping that is not timed."""
    from sparse_dot_topn import sp_matmul_topn

    F = csr_matrix(rows_of(problem, dtype))
    F.indptr, F.indices = F.indptr.astype(np.int32), F.indices.astype(np.int32)
    FT = F.T.tocsr()

    def others(C: csr_matrix) -> Pairs:
        u, v, scores = _pairs(C)
        apart = np.flatnonzero(u != v)
        kept = apart[np.arange(len(apart)) - np.searchsorted(u[apart], u[apart]) < K]
        return u[kept], v[kept], scores[kept]

    return Trial(lambda: sp_matmul_topn(F, FT, K + 1, sort=True, n_threads=get_threads()), others)


def _project_with_scipy(problem: Problem) -> Trial:
    F = _neighbours(problem, np.int32)
    FT = F.T.tocsr()
    return Trial(lambda: F @ FT, lambda C: _pairs(C - diags_array(C.diagonal(), dtype=C.dtype)))


def _project_with_networkx(problem: Problem) -> Trial:
    import networkx as nx

    graph, rows = _two_sided(problem)[0].to_networkx(), range(problem.size)
    return Trial(
        lambda: nx.bipartite.weighted_projected_graph(graph, rows),
        lambda found: _pairs(nx.to_scipy_sparse_array(found, rows)),
    )


def _check_adamic_adar(problem: Problem, scores: np.ndarray) -> None:
    """Sum over the shared neighbours at 1,000 edges."""
    A, edges = _neighbours(problem, np.float64), problem.undirected.edge_csr()
    scores = numbers(scores, (edges.entries,))
    chosen = np.sort(np.random.default_rng(0).permutation(edges.entries)[:1000])
    u, v = edges.rows()[chosen], edges.indices[chosen]
    expected = A[u].multiply(A[v]) @ (1 / np.log(np.maximum(A.sum(axis=1), 2)))
    same_values(scores[chosen], expected, lambda i: f"edge ({u[i]}, {v[i]})")


def _adamic_adar_with_networkx(problem: Problem) -> Trial:
    import networkx as nx

    graph, pairs = problem.undirected.to_networkx(), edge_array(problem.undirected)[0].tolist()
    return Trial(lambda: [x for _, _, x in nx.adamic_adar_index(graph, pairs)], np.array)


CASES = [
    Case(
        "most-similar",
        partial(_check, _normalised, K),
        "most_similar",
        inputs=on("undirected"),
        options={"k": K, "measure": "cosine", "new_only": False},
        form=_pairs,
        peers={"sparse-dot-topn": partial(_with_topn, _normalised, np.float32)},
    ),
    Case(
        "adamic-adar",
        _check_adamic_adar,
        "similarity",
        inputs=on("undirected"),
        options={"measure": "adamic_adar"},
        form=forms.per_edge,
        peers={"networkx": _adamic_adar_with_networkx},
    ),
    Case(
        "project",
        partial(_check, _neighbours, None),
        "project",
        inputs=_two_sided,
        form=_pairs,
        ran=lambda G, method: "graphblas",
        peers={"networkx": _project_with_networkx, "scipy": _project_with_scipy},
    ),
    Case(
        "project-top",
        partial(_check, _neighbours, K),
        "project",
        inputs=_two_sided,
        options={"top": K},
        form=_pairs,
        peers={"sparse-dot-topn": partial(_with_topn, _neighbours, np.int32)},
    ),
]

"""Products with a block of columns: personalised PageRank, FastRP and the quotient graph."""

from typing import Any

import numpy as np
import scipy.sparse
from graphblas import Matrix

from ...algorithms.centrality.pagerank import pagerank
from ...algorithms.communities.fastrp import projection
from ...graph import Graph
from ...results import PairMap, Partition
from ..peers import Trial, edge_array, from_each
from ..problem import DAMPING, TOLERANCE, Problem
from ..verification import equals, known, numbers, require, same_values
from .case import Case, on
from .forms import Call

_DIMENSIONS, _STEPS = 128, (0, 1, 1)
_CLUSTERS = 100


def _array(result: Any, call: Call) -> Any:
    if isinstance(result, Graph):
        result = result.A
    if isinstance(result, Matrix):
        return result.to_dense(0)
    if isinstance(result, PairMap):
        return result.to_numpy()
    return result.toarray() if scipy.sparse.issparse(result) else result


def _walk(A: scipy.sparse.sparray) -> scipy.sparse.sparray:
    """D⁻¹ A, for a graph without weights."""
    degrees = np.diff(A.indptr)
    shares = np.repeat((1 / np.maximum(degrees, 1)).astype(A.dtype), degrees)
    return scipy.sparse.csr_array((shares, A.indices, A.indptr), A.shape)


def personalized(problem: Problem, answer: Any) -> None:
    """One more round must change each source's ranks by little, in sum."""
    ranks = numbers(answer, (len(problem.sample), problem.size))
    WT = DAMPING * _walk(problem.graph.to_scipy().astype(np.float64)).T
    for source, row in zip(problem.sample, ranks, strict=True):
        after = WT @ row
        after[source] += 1 - after.sum()
        change = abs(after - row).sum()
        require(change < 2 * TOLERANCE, f"the ranks from {source} still change by {change:.2g}")


def _one_by_one(problem: Problem) -> Trial:
    G = problem.graph
    return from_each(
        problem.sample,
        lambda s: pagerank(G, damping=DAMPING, tol=TOLERANCE, personalization={s: 1}),
        np.asarray,
    )


def _igraph(G: Graph) -> Any:
    import igraph

    return igraph.Graph(len(G), edge_array(G)[0], directed=G.directed)


def _personalized_igraph(problem: Problem) -> Trial:
    graph = _igraph(problem.graph)
    return from_each(
        problem.sample,
        lambda s: graph.personalized_pagerank(damping=DAMPING, reset_vertices=s),
        np.array,
    )


def _embed(A: scipy.sparse.sparray) -> np.ndarray:
    """FastRP in the precision of A, from our random matrix."""
    P, N = _walk(A), projection(A.shape[0], _DIMENSIONS, 0).astype(A.dtype)
    E = np.zeros(N.shape, A.dtype)
    for weight in _STEPS:
        N = P @ N
        if weight:
            length = np.sqrt(np.einsum("ij,ij->i", N, N))
            E += N * (weight / np.where(length > 1e-6, length, np.inf))[:, None]
    return E


def _embedding(problem: Problem) -> np.ndarray:
    return _embed(problem.undirected.to_scipy().astype(np.float64))


def fastrp(problem: Problem, rows: Any) -> None:
    same_values(rows, known(_embedding, problem), "vertex {}, dimension {}".format, atol=1e-3)


def _fastrp_scipy(problem: Problem) -> Trial:
    A = problem.undirected.to_scipy().astype(np.float32)
    return Trial(lambda: _embed(A))


def _clusters(problem: Problem) -> np.ndarray:
    """Runs of consecutive vertices."""
    return np.arange(problem.size) * min(_CLUSTERS, problem.size) // problem.size


def _counts(problem: Problem) -> np.ndarray:
    """The edges from each cluster to each, counted one by one."""
    clusters = _clusters(problem)
    counts = np.zeros((clusters[-1] + 1,) * 2, np.int64)
    np.add.at(counts, tuple(clusters[edge_array(problem.graph)[0].T]), 1)
    return counts if problem.graph.directed else counts + np.triu(counts, 1).T


def _quotient_inputs(problem: Problem) -> tuple[Graph, Partition]:
    return problem.graph, Partition(problem.graph.vertex_index, _clusters(problem))


def _quotient_scipy(problem: Problem) -> Trial:
    A, clusters = problem.graph.to_scipy().astype(np.int64), _clusters(problem)

    def run() -> Any:
        S = scipy.sparse.csr_array((np.ones_like(clusters), clusters, np.arange(len(clusters) + 1)))
        return S.T.tocsr() @ A @ S

    def answer(Q: Any) -> np.ndarray:
        counts = Q.toarray()  # which has an undirected edge inside a cluster twice
        return counts if problem.graph.directed else counts - np.diag(counts.diagonal() // 2)

    return Trial(run, answer)


CASES = [
    Case(
        "personalized-pagerank",
        personalized,
        "personalized_pagerank",
        inputs=on("graph", "sample"),
        options={"damping": DAMPING, "tol": TOLERANCE},
        form=_array,
        peers={"igraph": _personalized_igraph},
    ),
    Case("pagerank-per-source", personalized, build=_one_by_one),
    Case(
        "fastrp",
        fastrp,
        "fastrp",
        inputs=on("undirected"),
        options={"dimensions": _DIMENSIONS, "weights": _STEPS, "seed": 0},
        form=_array,
        peers={"scipy": _fastrp_scipy},
    ),
    Case(
        "quotient",
        equals(_counts, lambda problem, *pair: f"the pair of clusters {pair[0]}, {pair[1]}"),
        "quotient",
        inputs=_quotient_inputs,
        form=_array,
        peers={"scipy": _quotient_scipy},
    ),
]

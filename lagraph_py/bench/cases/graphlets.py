"""Graphlets. igraph's motifs are totals for the graph, so the check compares those."""

from typing import Any

import numpy as np
import scipy.sparse

from ...notation.tuned.blocks import row_blocks
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import known, numbers, require_all, same_values
from .case import Case, on

_NAMES = ("2-path", "triangle", "3-path", "claw", "paw", "4-cycle", "diamond", "4-clique")
_SHAPE = [0, 0, 1, 2, 2, 3, 3, 4, 4, 4, 5, 6, 6, 7]  # of each column from the third
_PLACES = [2, 1, 3, 2, 2, 3, 1, 1, 2, 1, 4, 2, 2, 4]  # that one copy of the shape adds to it
_MOST_LISTED = 2e9  # subgraphs, beyond which igraph would take many minutes


def totals(problem: Problem) -> np.ndarray:
    """The induced copies of each shape, by the formulas of Ahmed and others (2015) on each edge."""
    A = problem.undirected.csr.scipy_view(np.int64)
    order = np.argsort(np.diff(A.indptr))
    A = A[order][:, order]
    L, U = scipy.sparse.tril(A, format="csr"), scipy.sparse.triu(A, format="csr")
    d, out = np.diff(A.indptr).astype(np.int64), np.diff(U.indptr).astype(np.int64)
    cycles = cliques = 0
    for rows in row_blocks(L @ d):
        below = scipy.sparse.tril(L[rows] @ A, rows.start - 1).data
        cycles += int((below * (below - 1) // 2).sum())
    u, v = U.nonzero()
    shared = np.zeros(len(u), np.int64)
    for edges in row_blocks(d[u] + d[v] + out[v] ** 2 // 4):
        shared[edges] = A[u[edges]].multiply(A[v[edges]]).sum(axis=1)
        later = U[u[edges]].multiply(U[v[edges]])
        cliques += int((later @ U).multiply(later).sum())
    only_u, only_v = d[u] - 1 - shared, d[v] - 1 - shared
    diamonds = (shared * (shared - 1) // 2).sum() - 6 * cliques
    cycles -= diamonds + 3 * cliques
    paws = ((shared * (only_u + only_v)).sum() - 4 * diamonds) // 2
    claws = ((only_u * (only_u - 1) + only_v * (only_v - 1)).sum() // 2 - paws) // 3
    short, long = (only_u + only_v).sum() // 2, (only_u * only_v).sum() - 4 * cycles
    return np.array([short, shared.sum() // 3, long, claws, paws, cycles, diamonds, cliques])


def check(problem: Problem, answer: Any) -> None:
    """The answer is a row for each vertex, or a total for each shape."""
    expected = known(totals, problem)
    if np.ndim(answer) == 1:
        same_values(answer, expected, lambda shape: f"the count of {_NAMES[shape]}s")
        return
    f, d = numbers(answer, (problem.size, 16)), problem.undirected.csr.degrees()
    sums = np.r_[problem.size, d.sum(), expected[_SHAPE] * _PLACES]
    same_values(f.sum(axis=0), sums, "the sum of column {}".format)
    same_values(f[:, 1], d)
    triples = f[:, [8, 11, 14, 15]].sum(axis=1)
    require_all(6 * triples == d * (d - 1) * (d - 2), "vertex {} miscounts its neighbours' triples")


def _igraph(problem: Problem) -> Trial | None:
    import igraph

    G = problem.undirected
    if (G.csr.degrees() ** 3.0).sum() / 6 > _MOST_LISTED:
        return None
    graph = igraph.Graph(len(G), edge_array(G)[0])

    def answer(counts: list[float]) -> np.ndarray:
        return np.array(counts)[[2, 3, 10, 8, 11, 12, 13, 14]]  # in the order of igraph's classes

    return Trial(lambda: graph.motifs_randesu(3) + graph.motifs_randesu(4), answer)


CASES = [
    Case(
        "graphlets",
        check,
        "graphlets",
        inputs=on("undirected"),
        form=lambda result, call: result,
        peers={"igraph": _igraph},
    )
]

"""SciPy: `scipy.sparse.csgraph`, and for PageRank, which it lacks, our own loop on its product."""

import numpy as np
import scipy.io
from scipy.sparse import csgraph

from ..problem import TOLERANCE, Problem
from ..references import pagerank_step, tree_depths
from . import Trial, from_each, read_matrix, saved


def bfs(problem: Problem) -> Trial:
    A = problem.graph.to_scipy()
    return from_each(
        problem.sources, lambda s: csgraph.breadth_first_order(A, s), lambda t: tree_depths(*t)
    )


def shortest_paths(problem: Problem) -> Trial:
    A = problem.weighted.to_scipy()
    return from_each(problem.sources, lambda s: csgraph.dijkstra(A, indices=s), np.asarray)


def pagerank(problem: Problem) -> Trial:
    AT, degrees = problem.graph.to_scipy().T.tocsr(), problem.graph.csr.degrees()

    def iterate() -> np.ndarray:
        ranks, change = np.full(problem.size, 1 / problem.size), np.inf
        while change >= TOLERANCE:
            ranks, previous = pagerank_step(AT, degrees, ranks), ranks
            change = abs(ranks - previous).sum()
        return ranks

    return Trial(iterate, ran=lambda _: "our own loop")


def components(problem: Problem) -> Trial:
    # On a symmetric matrix the strong components are the same, and need no transpose.
    A, connection = problem.graph.to_scipy(), "weak" if problem.graph.directed else "strong"
    return Trial(lambda: csgraph.connected_components(A, connection=connection)[1])


def all_pairs(problem: Problem) -> Trial:
    A = problem.graph.to_scipy()
    return Trial(lambda: csgraph.shortest_path(A), lambda distances: distances[problem.sources])


def read_mtx(problem: Problem) -> Trial:
    file = saved(problem, ".mtx")
    return Trial(lambda: scipy.io.mmread(file).tocsr(), read_matrix)

"""SciPy: `csgraph`, the sparse solvers, and for PageRank, which it lacks, our own loop."""

import numpy as np
import scipy.io
from scipy.sparse import csgraph, linalg

from ..cases.decompositions import forest_input
from ..cases.paths import tree_depths
from ..cases.reading import saved_with_weights
from ..cases.walks import katz_alpha, pagerank_step
from ..problem import TOLERANCE, Problem
from . import Trial, each_trip, from_each, read_matrix, saved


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


def read_mtx_weights(problem: Problem) -> Trial:
    file = saved_with_weights(problem, ".mtx")
    return Trial(lambda: scipy.io.mmread(file).tocsr(), read_matrix)


def route(problem: Problem) -> Trial:
    A = problem.lengths.to_scipy()

    def find(source: int, target: int) -> list[int]:
        parents, back = csgraph.dijkstra(A, indices=source, return_predecessors=True)[1], [target]
        while back[-1] != source:
            back.append(parents[back[-1]])
        return back[::-1]

    return each_trip(problem, find)


def katz(problem: Problem) -> Trial:
    AT, alpha, ones = problem.graph.to_scipy().T.tocsr(), katz_alpha(problem), np.ones(problem.size)
    system = linalg.LinearOperator(AT.shape, lambda x: x - alpha * (AT @ x), dtype=float)
    solve = linalg.bicgstab if problem.graph.directed else linalg.cg
    return Trial(lambda: solve(system, ones, rtol=TOLERANCE)[0])


def eigenvector(problem: Problem) -> Trial:
    AT, ones = problem.graph.to_scipy().T.tocsr(), np.ones(problem.size)
    solve, which = (linalg.eigs, "LR") if problem.graph.directed else (linalg.eigsh, "LA")
    return Trial(lambda: abs(solve(AT, 1, which=which, v0=ones, tol=TOLERANCE)[1][:, 0]))


def hits(problem: Problem) -> Trial:
    A, ones = problem.graph.to_scipy(), np.ones(problem.size)
    return Trial(
        lambda: linalg.svds(A, 1, v0=ones, tol=TOLERANCE**0.5),  # it squares the tolerance
        lambda found: abs(np.array([found[0][:, 0], found[2][0]])),
    )


def strong_components(problem: Problem) -> Trial:
    A = problem.graph.to_scipy()
    return Trial(lambda: csgraph.connected_components(A, connection="strong")[1])


def spanning_forest(problem: Problem) -> Trial:
    A = forest_input(problem)
    return Trial(lambda: csgraph.minimum_spanning_tree(A), lambda T: np.array([T.nnz, T.sum()]))

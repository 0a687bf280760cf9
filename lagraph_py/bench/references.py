"""Right answers for the benchmark, worked out with SciPy and NumPy alone."""

from itertools import pairwise

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from .problem import DAMPING, Problem


def tree_depths(order: np.ndarray, parents: np.ndarray) -> np.ndarray:
    """Levels from SciPy's breadth-first order and parents; infinity where unreached."""
    above = np.where(parents < 0, order[0], parents)
    depth = (parents >= 0).astype(np.float64)
    while (above != order[0]).any():
        depth, above = depth + depth[above], above[above]
    depth[parents < 0], depth[order[0]] = np.inf, 0
    return depth


def levels(problem: Problem) -> np.ndarray:
    A = problem.graph.csr.scipy_view()
    return np.array([tree_depths(*csgraph.breadth_first_order(A, s)) for s in problem.sources])


def distances(problem: Problem) -> np.ndarray:
    return csgraph.dijkstra(problem.weighted.csr.scipy_view(), indices=problem.sources)


def components(problem: Problem) -> np.ndarray:
    return csgraph.connected_components(problem.graph.csr.scipy_view(), connection="weak")[1]


def pagerank_step(AT: scipy.sparse.sparray, degrees: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    passed = AT @ (DAMPING * ranks / np.maximum(degrees, 1))
    return passed + (1 - DAMPING + DAMPING * ranks[degrees == 0].sum()) / len(ranks)


def betweenness(problem: Problem) -> np.ndarray:
    """Brandes's recurrences, a level at a time, with path counts as logarithms."""
    A, total = problem.graph.csr, np.zeros(problem.size)
    rows = A.rows()
    for source, level in zip(problem.sources, levels(problem), strict=True):
        level = np.where(np.isinf(level), -2, level).astype(np.int32)
        onward = np.flatnonzero(level[rows] + 1 == level[A.indices])
        onward = onward[np.argsort(level[rows[onward]], kind="stable")]
        tails, heads = rows[onward], A.indices[onward]
        bounds = np.searchsorted(level[tails], np.arange(level.max() + 1)).tolist()
        steps = [(tails[a:b], heads[a:b]) for a, b in pairwise(bounds)]
        paths, dependency = np.full(problem.size, -np.inf), np.zeros(problem.size)
        paths[source] = 0
        for u, v in steps:
            np.logaddexp.at(paths, v, paths[u])
        for u, v in reversed(steps[1:]):
            np.add.at(dependency, u, np.exp(paths[u] - paths[v]) * (1 + dependency[v]))
        total += dependency
    return total if problem.graph.directed else total / 2


def triangles_at(problem: Problem, vertices: np.ndarray) -> np.ndarray:
    """The number of triangles at some vertices: the edges among each one's neighbours."""
    A = problem.undirected.csr.scipy_view(np.int32)
    upper = scipy.sparse.triu(A, format="csr")
    work = np.cumsum((A @ np.diff(upper.indptr).astype(np.int64))[vertices])
    blocks = np.split(vertices, np.searchsorted(work, np.arange(1 << 25, work[-1], 1 << 25)))
    return np.concatenate([(A[block] @ upper).multiply(A[block]).sum(axis=1) for block in blocks])

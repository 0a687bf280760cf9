"""Routes, and the measures that are made of distances."""

from collections.abc import Iterator

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import spsolve_triangular

from ...graph import Graph
from ..problem import SAMPLE, Problem
from ..references import tree_depths
from ..verification import require


def routes(problem: Problem, vertices: np.ndarray) -> None:
    """The answer is the routes of `problem.trips`, end to end."""
    A = problem.lengths.csr.scipy_view()
    for source, target in problem.trips.items():
        require(target in vertices and vertices[0] == source, "a route has the wrong ends")
        route, vertices = np.split(vertices, [np.argmax(vertices == target) + 1])
        steps = A[route[:-1], route[1:]]
        require(steps.all(), "a route leaves the edges")
        require(steps.sum() == csgraph.dijkstra(A, indices=source)[target], "a route is too long")


def _levels(A: scipy.sparse.csr_array, source: int) -> np.ndarray:
    return tree_depths(*csgraph.breadth_first_order(A, source))


def eccentricity(problem: Problem, answer: np.ndarray) -> None:
    """It is exact at some vertices, and everywhere within the bounds that those give."""
    A = problem.connected.csr.scipy_view()
    require(len(answer) == A.shape[0], "the answer has the wrong shape")
    for vertex in np.random.default_rng(0).integers(len(answer), size=SAMPLE):
        level = _levels(A, vertex)
        within = (answer >= level) & (abs(answer - level.max()) <= level)
        require(within.all(), "the values differ")


def diameter(problem: Problem) -> int:
    """Search until no vertex's upper bound exceeds the longest distance found."""
    A = problem.connected.csr.scipy_view()
    lower, upper, turn = np.zeros(A.shape[0]), np.full(A.shape[0], np.inf), 0
    while upper.max() > lower.max():
        central = np.where(lower < upper, lower, np.inf).argmin()
        level = _levels(A, int(upper.argmax() if turn % 2 else central))
        lower = np.maximum(lower, np.maximum(level, level.max() - level))
        upper, turn = np.minimum(upper, level.max() + level), turn + 1
    return int(lower.max())


def _incoming(problem: Problem) -> Iterator[np.ndarray]:
    """For each vertex of the sample, the distances from the others that reach it."""
    AT = problem.graph.csr.scipy_view().T.tocsr()
    for vertex in problem.sample:
        level = _levels(AT, vertex)
        yield level[np.isfinite(level) & (level > 0)]


def closeness(problem: Problem) -> np.ndarray:
    return np.array([len(d) ** 2 / max(d.sum(), 1) for d in _incoming(problem)]) / (
        problem.size - 1
    )


def harmonic(problem: Problem) -> np.ndarray:
    return np.array([(1 / d).sum() for d in _incoming(problem)])


def _dependencies(G: Graph, sources: list[int]) -> tuple[np.ndarray, np.ndarray]:
    """Brandes's sums at each vertex and entry. By distance, each recurrence is triangular."""
    A, size = G.csr.scipy_view(), len(G)
    at_vertices, at_entries, rows = np.zeros(size), np.zeros(A.nnz), G.csr.rows()
    for source in sources:
        distance = csgraph.dijkstra(A, indices=source)
        tight = np.isfinite(distance[rows]) & (distance[rows] + A.data == distance[A.indices])
        place = np.argsort(np.argsort(distance)).astype(np.int32)  # as SciPy 1.14's solver needs
        u, v = place[rows[tight]], place[A.indices[tight]]
        steps = scipy.sparse.csr_array((np.ones(len(u)), (u, v)), shape=A.shape)
        system = scipy.sparse.eye_array(size, format="csr") - steps
        paths = spsolve_triangular(system.T, np.eye(1, size)[0], lower=True)
        onward = spsolve_triangular(system, 1 / np.maximum(paths, 1), lower=False)
        flow = paths[u] * onward[v]
        at_entries[tight] += flow
        at_vertices += np.bincount(rows[tight], flow * (u > 0), size)
    return at_vertices, at_entries


def weighted_betweenness(problem: Problem) -> np.ndarray:
    return _dependencies(problem.lengths, problem.sample)[0] / (2 - problem.graph.directed)


def edge_betweenness(problem: Problem) -> np.ndarray:
    G = problem.graph
    flows, edges = _dependencies(G, problem.sample)[1], G.edge_csr()
    if G.directed:
        return flows
    F = G.csr.with_values(flows).scipy_view()
    return np.asarray((F + F.T)[edges.rows(), edges.indices] / 2)

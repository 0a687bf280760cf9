"""Betweenness of vertices and of edges, from some sources."""

from itertools import pairwise

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import spsolve_triangular

from ...graph import Graph
from ..problem import Problem
from ..verification import equals
from . import forms
from .case import Case, on
from .paths import levels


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


def _at_edge(problem: Problem, index: int) -> str:
    edges = problem.graph.edge_csr()
    return f"edge ({edges.rows()[index]}, {edges.indices[index]})"


CASES = [
    Case(
        "betweenness",
        equals(betweenness),
        "betweenness",
        default=True,
        inputs=on("graph", "sources"),
    ),
    Case(
        "weighted-betweenness",
        equals(weighted_betweenness),
        "betweenness",
        inputs=on("lengths", "sample"),
        options={"weighted": True},
    ),
    Case(
        "edge-betweenness",
        equals(edge_betweenness, _at_edge),
        "edge_betweenness",
        inputs=on("graph", "sample"),
        form=forms.per_edge,
    ),
]

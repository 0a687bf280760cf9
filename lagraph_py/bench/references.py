"""Right answers for the benchmark, worked out with SciPy and NumPy."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ..algorithms.communities.louvain import louvain
from ..algorithms.triangles.counts import triangles_per_vertex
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


def triangles(problem: Problem) -> np.ndarray:
    """The triangles at each vertex.

    Where SciPy would take minutes, these are our own counts, checked by SciPy at 300 vertices.
    """
    degrees = problem.undirected.csr.degrees()
    if (degrees * degrees).sum() < 2e8:
        return triangles_at(problem, np.arange(problem.size))
    counts = triangles_per_vertex(problem.undirected).to_numpy()
    sample = np.random.default_rng(0).integers(problem.size, size=300)
    return (
        counts if np.array_equal(counts[sample], triangles_at(problem, sample)) else counts * 0 - 1
    )


def truss_edges(problem: Problem) -> int:
    A, before = problem.undirected.csr.scipy_view(np.int32), -1
    while problem.k > 2 and A.nnz != before:
        blocks = (A[first : first + 2048] for first in range(0, problem.size, 2048))
        strong = [(block @ A).multiply(block) >= problem.k - 2 for block in blocks]
        A, before = scipy.sparse.vstack(strong, "csr", np.int32), A.nnz
    return int(A.nnz) // 2


def cluster_weights(A: scipy.sparse.csr_array, clusters: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each cluster's size, total degree, and weight of edges that leave it."""
    clusters = np.unique(clusters, return_inverse=True)[1]
    own = np.repeat(clusters, np.diff(A.indptr))
    count, leaving = clusters.max() + 1, A.data * (own != clusters[A.indices])
    return np.bincount(clusters), np.bincount(own, A.data, count), np.bincount(own, leaving, count)


def elected(problem: Problem, labels: np.ndarray, vertex: int, pressure: bool) -> int:
    """A vertex's next label under peer pressure or label propagation, in exact fractions."""
    A, AT = problem.graph.csr, problem.graph.csr_transpose
    voters = AT.indices[AT.indptr[vertex] : AT.indptr[vertex + 1]].tolist()
    if pressure:
        voters.append(vertex)
    elif problem.graph.directed:
        voters += A.indices[A.indptr[vertex] : A.indptr[vertex + 1]].tolist()
    votes: dict[int, Fraction] = defaultdict(Fraction)
    for u in voters or [vertex]:
        votes[labels[u]] += Fraction(1, int(A.indptr[u + 1] - A.indptr[u]) + 1 if pressure else 1)
    return min(votes, key=lambda label: (-votes[label], label))


def cut_measures(A: scipy.sparse.csr_array, clusters: np.ndarray) -> dict[str, float]:
    """A partition's modularity, ratio cut and normalised cut."""
    size, degree, cut = cluster_weights(A, clusters)
    return {
        "modularity": float(1 - cut.sum() / degree.sum() - ((degree / degree.sum()) ** 2).sum()),
        "RCut": float((cut / size).sum()),
        "NCut": float((cut[degree > 0] / degree[degree > 0]).sum()),
    }


def bandwidth_order(problem: Problem) -> np.ndarray:
    """Each vertex's place, from 0 to below 1, in an order that keeps neighbours close."""
    order = csgraph.reverse_cuthill_mckee(problem.affinity.to_scipy(), symmetric_mode=True)
    return np.argsort(order) / problem.size


def attainable_modularity(problem: Problem) -> float:
    """The best of some partitions at hand: slices of `bandwidth_order`, and our own Louvain's."""
    A, place = problem.affinity.csr.scipy_view(), bandwidth_order(problem)
    slices = [(place * count).astype(int) for count in (4, 64)]
    witnesses = [*slices, louvain(problem.affinity).array]
    return max(cut_measures(A, clusters)["modularity"] for clusters in witnesses)


def gain_by_merging(A: scipy.sparse.csr_array, clusters: np.ndarray) -> float:
    """About what modularity would gain if each cluster joined its best neighbour."""
    clusters = np.unique(clusters, return_inverse=True)[1]
    S = scipy.sparse.csr_array((np.ones(len(clusters)), clusters, np.arange(len(clusters) + 1)))
    between = (S.T @ (A @ S)).tocoo()
    share = between.sum(axis=1) / between.sum()
    gain = between.data / between.sum() - share[between.row] * share[between.col]
    best = np.zeros(len(share))
    np.maximum.at(best, between.row, gain * (between.row != between.col))
    return float(best.sum())

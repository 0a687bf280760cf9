"""Louvain, Leiden and spectral clustering, which are judged by their quality."""

from functools import partial

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ...algorithms.communities.louvain import louvain as our_louvain
from ...errors import import_extra
from ...graph import Graph
from ..problem import Problem
from ..verification import Quality, cluster_labels, known, require
from . import forms
from .case import Case, on


def cluster_weights(A: scipy.sparse.csr_array, clusters: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each cluster's size, total degree, and weight of edges that leave it."""
    clusters = np.unique(clusters, return_inverse=True)[1]
    own = np.repeat(clusters, np.diff(A.indptr))
    count, leaving = clusters.max() + 1, A.data * (own != clusters[A.indices])
    return np.bincount(clusters), np.bincount(own, A.data, count), np.bincount(own, leaving, count)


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
    witnesses = [*slices, our_louvain(problem.affinity).array]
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


def louvain(problem: Problem, clusters: np.ndarray) -> Quality:
    """The modularity must be near the best that is known, and not rise much by merging clusters."""
    modularity = _cut_measures(problem, clusters)["modularity"]
    attainable = known(attainable_modularity, problem)
    require(
        modularity > 0.8 * attainable - 1e-9, f"modularity {modularity:.3f} of {attainable:.3f}"
    )
    gain = gain_by_merging(problem.affinity.csr.scipy_view(), clusters)
    require(gain < 0.01, f"merging communities would add {gain:.3f} to the modularity")
    return {"modularity": modularity} | agreement(problem, clusters)


def spectral(problem: Problem, clusters: np.ndarray) -> Quality:
    """One of its two cuts must match that of k slices along a breadth-first order."""
    found = _cut_measures(problem, clusters)
    require((count := len(np.unique(clusters))) == problem.k, f"it has {count} clusters")
    slices = (known(bandwidth_order, problem) * problem.k).astype(int)
    plain = _cut_measures(problem, slices)
    cuts = {name: found[name] for name in ("RCut", "NCut")}
    require(any(cuts[name] <= 1.01 * plain[name] for name in cuts), "plain slices cut less")
    return cuts | agreement(problem, clusters)


def normalized_spectral(problem: Problem, clusters: np.ndarray) -> Quality:
    """These cases take the largest component, since the others are cut off at no cost."""
    return spectral(problem.in_largest_component(), clusters)


def _cut_measures(problem: Problem, clusters: np.ndarray) -> dict[str, float]:
    clusters = cluster_labels(clusters, problem.size)
    return cut_measures(problem.affinity.csr.scipy_view(), clusters)


def agreement(problem: Problem, clusters: np.ndarray) -> dict[str, float]:
    if problem.truth is None:
        return {}
    metrics = import_extra("sklearn.metrics", "bench")
    return {
        "NMI": float(metrics.normalized_mutual_info_score(problem.truth, clusters)),
        "ARI": float(metrics.adjusted_rand_score(problem.truth, clusters)),
    }


def _largest_component(problem: Problem) -> tuple[Graph, int]:
    return problem.in_largest_component().affinity, problem.k


_clustering = partial(Case, form=forms.partition, inputs=on("affinity", "k"))
_normalized = partial(_clustering, inputs=_largest_component, options={"normalized": True})

CASES = [
    _clustering("louvain", louvain, "louvain", default=True, inputs=on("affinity")),
    _clustering("leiden", louvain, "leiden", inputs=on("affinity")),
    _clustering("spectral", spectral, "spectral_clustering"),
    _clustering(
        "p-spectral", spectral, "p_spectral_clustering", variants={"unrefined": {"refine": False}}
    ),
    _normalized("normalized-spectral", normalized_spectral, "spectral_clustering"),
    _normalized("normalized-p-spectral", normalized_spectral, "p_spectral_clustering"),
]

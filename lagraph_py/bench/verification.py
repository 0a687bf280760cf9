"""Checks of answers. Each raises `WrongAnswer`, or returns figures on quality, or None."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ..algorithms.triangles.counts import triangle_count as count_triangles
from ..errors import import_extra
from ..graph import Graph
from . import references
from .problem import TOLERANCE, Problem

Quality = dict[str, float] | None


class WrongAnswer(Exception):
    pass


@lru_cache(maxsize=16)
def known(reference: Callable[[Problem], Any], problem: Problem) -> Any:
    return reference(problem)


def require(condition: Any, fault: str) -> None:
    if not condition:
        raise WrongAnswer(fault)


def equals(reference: Callable[[Problem], Any]) -> Callable[[Problem, Any], None]:
    def check(problem: Problem, answer: Any) -> None:
        expected = known(reference, problem)
        require(np.shape(answer) == np.shape(expected), "the answer has the wrong shape")
        require(np.allclose(answer, expected, rtol=1e-7, atol=1e-9), "the values differ")

    return check


def components(problem: Problem, answer: np.ndarray) -> None:
    expected = known(references.components, problem)
    require(len(answer) == len(expected), "some vertices have no component")
    pairs = np.unique(np.asarray(answer, np.int64) * len(expected) + expected)
    require(len(pairs) == len(np.unique(answer)) == expected.max() + 1, "the components differ")


def pagerank(problem: Problem, ranks: np.ndarray) -> None:
    A = problem.graph.csr
    residual = abs(references.pagerank_step(A.scipy_view().T, A.degrees(), ranks) - ranks).sum()
    require(residual < 2 * TOLERANCE, f"one more round changes the ranks by {residual:.1g}")


def pagerank_round(problem: Problem, answer: tuple[int, np.ndarray]) -> None:
    A, ranks = problem.graph.csr, np.full(problem.size, 1 / problem.size)
    for _ in range(answer[0]):
        ranks = references.pagerank_step(A.scipy_view().T, A.degrees(), ranks)
    require(abs(ranks - answer[1]).sum() < 1e-9, "the ranks differ")


def triangle_count(problem: Problem, count: int) -> None:
    require(3 * count == known(references.triangles, problem).sum(), "the count differs")


def local_clustering(problem: Problem, values: np.ndarray) -> None:
    degrees = problem.undirected.csr.degrees()
    expected = 2 * known(references.triangles, problem) / np.maximum(degrees * (degrees - 1), 1)
    require(len(values) == len(expected) and np.allclose(values, expected), "the values differ")


def triangle_list(problem: Problem, corners: np.ndarray) -> None:
    require(np.array_equal(corners, known(references.triangles, problem)), "the corners differ")


def triangle_survey(problem: Problem, counts: dict[float, int]) -> None:
    """The triangles whose greatest weight is at most w are those of the edges up to w."""
    triangle_count(problem, sum(counts.values()))
    A = problem.weighted.to_undirected().csr
    limit = np.median(np.asarray(A.values))
    light = Graph.from_csr(A.select(A.values <= limit), problem.given.vertex_index, False)
    below = sum(count for weight, count in counts.items() if weight <= limit)
    require(below == count_triangles(light), "the counts differ")


def louvain(problem: Problem, clusters: np.ndarray) -> Quality:
    """The modularity must be near the best that is known, and not rise much by merging clusters."""
    modularity = _cut_measures(problem, clusters)["modularity"]
    attainable = known(references.attainable_modularity, problem)
    require(
        modularity > 0.8 * attainable - 1e-9, f"modularity {modularity:.3f} of {attainable:.3f}"
    )
    gain = references.gain_by_merging(problem.affinity.csr.scipy_view(), clusters)
    require(gain < 0.01, f"merging communities would add {gain:.3f} to the modularity")
    return {"modularity": modularity} | _agreement(problem, clusters)


def spectral(problem: Problem, clusters: np.ndarray) -> Quality:
    """One of its two cuts must match that of k slices along a breadth-first order."""
    found = _cut_measures(problem, clusters)
    require((count := len(np.unique(clusters))) == problem.k, f"it has {count} clusters")
    slices = (known(references.bandwidth_order, problem) * problem.k).astype(int)
    plain = _cut_measures(problem, slices)
    cuts = {name: found[name] for name in ("RCut", "NCut")}
    require(any(cuts[name] <= 1.01 * plain[name] for name in cuts), "plain slices cut less")
    return cuts | _agreement(problem, clusters)


def normalized_spectral(problem: Problem, clusters: np.ndarray) -> Quality:
    """These cases take the largest component, since the others are cut off at no cost."""
    return spectral(problem.in_largest_component(), clusters)


def _cut_measures(problem: Problem, clusters: np.ndarray) -> dict[str, float]:
    require(len(clusters) == problem.size and clusters.min() >= 0, "some vertex has no cluster")
    return references.cut_measures(problem.affinity.csr.scipy_view(), clusters)


def _agreement(problem: Problem, clusters: np.ndarray) -> dict[str, float]:
    if problem.truth is None:
        return {}
    metrics = import_extra("sklearn.metrics", "bench")
    return {
        "NMI": float(metrics.normalized_mutual_info_score(problem.truth, clusters)),
        "ARI": float(metrics.adjusted_rand_score(problem.truth, clusters)),
    }


def election(pressure: bool) -> Callable[[Problem, Any], Quality]:
    """Check the last round at 500 vertices, given the rounds and the last two states."""

    def check(problem: Problem, answer: tuple[int, np.ndarray, np.ndarray]) -> Quality:
        rounds, before, after = answer
        for vertex in np.random.default_rng(0).integers(problem.size, size=500).tolist():
            expected = references.elected(problem, before, vertex, pressure)
            require(after[vertex] == expected, f"vertex {vertex} differs")
        return {"rounds": rounds} | _agreement(problem, after)

    return check


def reading(problem: Problem, answer: tuple[np.ndarray, int]) -> Quality:
    """The answer is the row lengths and the bytes of what was read."""
    lengths, expected = answer[0], problem.graph.csr.degrees()
    require(np.array_equal(lengths[lengths > 0], expected[expected > 0]), "the degrees differ")
    return {"graph MB": answer[1] / 1e6}

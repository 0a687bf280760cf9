"""graph-mate: the GAP suite's kernels in Rust. Its graphs end at the last vertex with an edge."""

from functools import partial
from typing import Any

import graph_mate
import numpy as np

from ..cases.walks import pagerank_step
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, edge_array

_SKEWED = 10  # the greatest degree over the mean, beyond which ordering by degree repays its time


def _arcs(tails: np.ndarray, heads: np.ndarray) -> Any:
    ends = np.column_stack([tails, heads]).astype(np.uint32)
    return graph_mate.DiGraph.from_numpy(ends, graph_mate.Layout.Sorted)


def pagerank(problem: Problem) -> Trial:
    """It lets the rank of dead ends leak away, which changes only the scale.

    Its tolerance means something else than ours, so it gets the loosest that is accurate enough.
    """
    A = problem.graph.csr
    graph = _arcs(A.rows(), A.indices)

    def ranks(found: Any) -> np.ndarray:
        scores = np.full(problem.size, (1 - DAMPING) / graph.node_count())
        scores[: graph.node_count()] = found.scores()
        return scores / scores.sum()

    for share in (10, 3, 1, 0.3):
        rank = partial(
            graph.page_rank, max_iterations=200, tolerance=share * TOLERANCE, damping_factor=DAMPING
        )
        found = ranks(rank())
        if abs(pagerank_step(A.scipy_view().T, A.degrees(), found) - found).sum() < 1.5 * TOLERANCE:
            break
    return Trial(rank, ranks)


def components(problem: Problem) -> Trial:
    """It is quickest with each undirected edge once, pointing to its lower end."""
    graph = _arcs(*edge_array(problem.graph)[0].T[::-1])
    isolated = np.arange(graph.node_count(), problem.size)
    return Trial(graph.wcc, lambda found: np.concatenate([found.components(), isolated]))


def triangle_count(problem: Problem) -> Trial:
    """Ordering by degree is its orientation, and changes the graph, so each run gets a new one."""
    edges, degrees = edge_array(problem.undirected)[0], problem.undirected.csr.degrees()
    is_skewed = degrees.max() > _SKEWED * degrees.mean()
    graphs: list[Any] = []

    def build() -> None:
        graphs[:] = [graph_mate.Graph.from_numpy(edges.astype(np.uint32), graph_mate.Layout.Sorted)]

    def count() -> int:
        if is_skewed:
            graphs[0].make_degree_ordered()
        return graphs[0].global_triangle_count().triangles

    return Trial(count, reset=build)

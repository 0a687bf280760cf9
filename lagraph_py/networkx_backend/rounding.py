"""Where rounding could decide an answer, so that ours might not be NetworkX's."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

import lagraph_py as lg

if TYPE_CHECKING:
    from ..graph import Graph


def has_exact_sums(graph: Graph) -> bool:
    """Whether floats hold every sum of the weights, even with each counted twice."""
    if graph.csr.values is None:
        return True
    weights = np.asarray(graph.float_csr.values)
    with np.errstate(over="ignore"):
        scaled = weights if (weights == np.rint(weights)).all() else weights * 1024
        return bool(abs(scaled).sum() < 2**52 and (scaled == np.rint(scaled)).all())


def may_cancel(graph: Graph) -> bool:
    """Whether the order in which weights are added can change the sign of their sum."""
    return graph.weight_range[0] < 0 and not has_exact_sums(graph)


def summable(graph: Graph) -> Graph:
    """It declines weights that are not finite, or whose sums depend on the order of adding them."""
    least, most = graph.weight_range
    is_whole = graph.csr.values is None or graph.csr.values.dtype.kind == "i"
    if not (-math.inf < least and most < math.inf):
        raise NotImplementedError("some weights are not finite")
    if may_cancel(graph) or (is_whole and not has_exact_sums(graph)):
        raise NotImplementedError("sums of these weights depend on the order of adding them")
    return graph


def float_at_most(number: Any) -> float:
    """The greatest float that does not exceed an integer, fraction or decimal."""
    try:
        nearest = float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf
    return math.nextafter(nearest, -math.inf) if nearest > number else nearest


def with_root(graph: Graph, rows: np.ndarray, shift: float = 0) -> Graph:
    """The graph's arcs, each `shift` heavier, and arcs of weight 0 from a new vertex to `rows`."""
    A = graph.to_scipy().tocoo()
    tails, heads = np.r_[A.row, np.full(len(rows), len(graph))], np.r_[A.col, rows]
    weights = np.r_[A.data.astype(np.float64) + shift, np.zeros(len(rows))]
    return lg.Graph.from_edges(tails, heads, weights, directed=True, vertices=len(graph) + 1)


def reaches_negative_cycle(graph: Graph, start: int | None = None) -> bool:
    """From `start`, or from anywhere. It declines a cycle whose weight is within rounding of 0.

    The margin exceeds the error of one addition along any path. So if there is no negative cycle
    with every weight that much lower, or still one with every weight that much higher, the order
    of the additions does not matter.
    """
    if graph.weight_range[0] >= 0:
        return False
    rows = np.arange(len(graph)) if start is None else np.array([start])
    if has_exact_sums(graph):
        return _finds_cycle(with_root(graph, rows))
    heaviest = float(max(map(abs, graph.weight_range)))
    longest = 1 + len(graph) * heaviest  # NetworkX starts from a root at a distance of 1
    margin = 2.0**-49 * longest
    if not _finds_cycle(with_root(graph, rows, -margin)):
        return False
    if _finds_cycle(with_root(graph, rows, margin)):
        return True
    raise NotImplementedError("rounding decides whether a cycle is negative")


def _finds_cycle(rooted: Graph) -> bool:
    try:
        lg.shortest_paths(rooted, len(rooted) - 1)
    except lg.NegativeCycleError:
        return True
    return False

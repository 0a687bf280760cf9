"""Betweenness centrality."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

import numpy as np

from ...compiled import betweenness as compiled
from ...graph import Graph
from ...notation import betweenness as notation
from ...notation.common import TooDeep
from ...resources import Advance, progress_bar
from ...results import VertexMap
from .. import choice
from ..registry import algorithm

_BATCH_CELLS = 1 << 20  # sources × vertices in one batch, at about 60 bytes each


@algorithm(
    "the share of shortest paths that pass through each vertex",
    cost="k(n + m)",
    methods=("graphblas", "compiled", "batched"),
    options={"normalized": "scale the values to 0..1"},
)
def betweenness(
    G: Graph,
    sources: Iterable[Hashable] | None = None,
    *,
    targets: Iterable[Hashable] | None = None,
    normalized: bool = False,
    method: str = "auto",
    progress: bool = False,
) -> VertexMap:
    """The sum of the dependencies of `sources` (default: all) on each vertex, halved if undirected.

    Follows edge directions and ignores weights. With `targets`, only paths that end there count.
    `normalized` divides by the number of pairs of other vertices. O(n + m) time per source, and
    O(n + m) memory per thread.

    >>> dict(betweenness(Graph.from_edges([1, 2], [2, 3])))
    {1: 0.0, 2: 1.0, 3: 0.0}
    """
    size = G.num_vertices
    starts = np.arange(size) if sources is None else np.unique(G.vertex_index.indices(sources))
    wanted = None
    if targets is not None:
        wanted = np.zeros(size)
        wanted[G.vertex_index.indices(targets)] = 1
    with progress_bar(progress, "betweenness", len(starts), "source") as advance:
        total, method = _dependencies(G, starts, wanted, method, advance)
    if normalized and size > 2:
        total /= (size - 1) * (size - 2)
    elif not G.directed:
        total /= 2
    return VertexMap(G.vertex_index, total, name="betweenness", method=method)


def _dependencies(
    G: Graph, starts: np.ndarray, wanted: np.ndarray | None, method: str, advance: Advance
) -> tuple[np.ndarray, str]:
    def in_batches(find: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        total = np.zeros(len(G))
        width = max(1, _BATCH_CELLS // max(len(G), G.csr.entries // 64, 1))
        for first in range(0, len(starts), width):
            batch = starts[first : first + width]
            total += find(batch)
            advance(len(batch))
        return total

    if method == "batched":
        return in_batches(lambda s: notation.dependencies(G.A, G.AT, s, wanted).to_dense()), method
    if choice.for_bulk(G, method, len(starts)) == "graphblas":
        deepest = choice.deepest(method)
        with suppress(TooDeep):
            total = in_batches(lambda s: notation.brandes(G.adjacency, s, wanted, deepest))
            return total, "graphblas"
    return compiled.dependencies(G.csr, starts, wanted, advance), "compiled"

"""Betweenness centrality. `auto` gives each thread one source at a time."""

from collections.abc import Hashable, Iterable

import numpy as np

from ...compiled import betweenness as kernels
from ...graph import Graph
from ...notation import betweenness as notation
from ...resources import Advance, in_parallel, progress_bar
from ...results import VertexMap
from ..checks import check_call
from ..registry import algorithm

_BATCH_CELLS = 1 << 22  # sources × vertices in one batch of Algorithm 6, at about 60 bytes each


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
    O(n + m) memory per thread. Method: "batched".

    >>> dict(betweenness(Graph.from_edges([1, 2], [2, 3])))
    {1: 0.0, 2: 1.0, 3: 0.0}
    """
    check_call(G, method, "batched")
    size = G.num_vertices
    starts = np.arange(size) if sources is None else np.unique(G.vertex_index.indices(sources))
    wanted = None
    if targets is not None:
        wanted = np.zeros(size)
        wanted[G.vertex_index.indices(targets)] = 1
    with progress_bar(progress, "betweenness", len(starts), "source") as advance:
        total = (_by_source if method == "auto" else _batched)(G, starts, wanted, advance)
    if normalized and size > 2:
        total /= (size - 1) * (size - 2)
    elif not G.directed:
        total /= 2
    return VertexMap(G.vertex_index, total, name="betweenness")


def _batched(
    G: Graph, starts: np.ndarray, wanted: np.ndarray | None, advance: Advance
) -> np.ndarray:
    total = np.zeros(G.num_vertices)
    width = max(1, _BATCH_CELLS // max(G.num_vertices, G.csr.entries // 16, 1))
    for first in range(0, len(starts), width):
        batch = starts[first : first + width]
        total += notation.dependencies(G.A, G.AT, batch, wanted).to_dense()
        advance(len(batch))
    return total


def _by_source(
    G: Graph, starts: np.ndarray, wanted: np.ndarray | None, advance: Advance
) -> np.ndarray:
    A, totals = G.csr, []

    def scratch() -> tuple[np.ndarray, ...]:
        totals.append(total := np.zeros(A.size))
        state, paths = np.zeros(A.size, np.uint8), np.zeros(A.size)
        order, ends = np.empty(A.size + 1, np.uint32), np.empty(A.size + 1, np.int64)
        return total, state, paths, order, ends, np.empty(A.entries + 1, np.uint32)

    def add(source: int, arrays: tuple[np.ndarray, ...]) -> None:
        if not kernels.add_dependencies(A.indptr, A.indices, wanted, source, *arrays, False):
            kernels.add_dependencies(A.indptr, A.indices, wanted, source, *arrays, True)
        advance(1)

    in_parallel(add, starts.tolist(), scratch)
    return sum(totals[1:], totals[0])

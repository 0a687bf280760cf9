"""Betweenness centrality."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

import numpy as np

from ...compiled import betweenness as compiled
from ...compiled import bfs, shortest_paths
from ...compiled.dependencies import Job, dependencies
from ...errors import ArgumentError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import betweenness as notation
from ...notation.tuned import betweenness as tuned
from ...notation.tuned.common import TooDeep
from ...notation.tuned.dependencies import add_source
from ...notation.tuned.shortest_paths import from_each
from ...resources import Advance, progress_bar
from ...results import EdgeMap, VertexMap
from .. import choice
from ..checks import describe_entry, rows_of, usable_weights
from ..paths.shortest_paths import path_weights
from ..registry import algorithm

_BATCH_CELLS = 1 << 20  # sources × vertices in one batch, at about 60 bytes each
_TOLERANCE = 1e-12  # lengths within this share count as equal
_FEW_SOURCES = 300  # up to which GraphBLAS is done on a tiny graph before the compiler would be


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
    weighted: bool = False,
    method: str = "auto",
    progress: bool = False,
) -> VertexMap:
    """The sum of the dependencies of `sources` (default: all) on each vertex, halved if undirected.

    Follows edge directions. With `targets`, only paths that end there count. `normalized` divides
    by the number of pairs of other vertices. With `weighted`, weights are lengths above 0, and
    routes within a share of 1e-12 are equally short. About O(n + m) per source.

    >>> dict(betweenness(Graph.from_edges([1, 2], [2, 3])))
    {1: 0.0, 2: 1.0, 3: 0.0}
    """
    size = G.num_vertices
    starts = np.arange(size) if sources is None else np.unique(rows_of(G, sources))
    wanted = None
    if targets is not None:
        wanted = np.zeros(size)
        wanted[rows_of(G, targets)] = 1
    A = _lengths(G, weighted, method)
    with progress_bar(progress, "betweenness", len(starts), "source") as advance:
        if A.values is None:
            total, method = _dependencies(G, starts, wanted, method, advance)
        else:
            total, method = _by_distances(G, A, starts, wanted, False, method, advance)
    if normalized and size > 2:
        total /= (size - 1) * (size - 2)
    elif not G.directed:
        total /= 2
    return VertexMap(G.vertex_index, total, name="betweenness", method=method)


@algorithm(
    "the share of shortest paths that pass along each edge",
    cost="k(n + m)",
    methods=("graphblas", "compiled"),
    options={"normalized": "scale the values to 0..1"},
)
def edge_betweenness(
    G: Graph,
    sources: Iterable[Hashable] | None = None,
    *,
    normalized: bool = False,
    weighted: bool = False,
    method: str = "auto",
    progress: bool = False,
) -> EdgeMap:
    """The sum of the dependencies of `sources` (default: all) on each edge, halved if undirected.

    `normalized` divides by the number of pairs of vertices. Otherwise as `betweenness`.

    >>> dict(edge_betweenness(Graph.from_edges([1, 2], [2, 3])))
    {(1, 2): 2.0, (2, 3): 2.0}
    """
    size = G.num_vertices
    starts = np.arange(size) if sources is None else np.unique(rows_of(G, sources))
    A = _lengths(G, weighted, method)
    with progress_bar(progress, "betweenness", len(starts), "source") as advance:
        total, method = _by_distances(G, A, starts, None, True, method, advance)
    if not G.directed:
        total = total + np.asarray(A.with_values(total).transposed().values)
        total = total[A.rows() <= A.indices] / (1 if normalized else 2)
    if normalized and size > 1:
        total /= size * (size - 1)
    edges = G.edge_csr()
    return EdgeMap(
        G.vertex_index,
        edges.rows(),
        edges.indices,
        total,
        directed=G.directed,
        name="betweenness",
        method=method,
    )


def _lengths(G: Graph, weighted: bool, method: str) -> CSR:
    if usable_weights(G, weighted, "betweenness").values is None:
        return G.csr.with_values(None)
    if method == "batched":
        raise ArgumentError("the method batched takes no weights; use graphblas or compiled")
    A = path_weights(G, True)
    if G.weight_range[0] == 0 and (zero := (A.values == 0) & (A.rows() != A.indices)).any():
        raise ArgumentError(
            f"{describe_entry(G, int(zero.argmax()))}, and betweenness cannot count the paths over "
            "it; pass weighted=False to ignore weights"
        )
    return A


def _by_distances(
    G: Graph,
    A: CSR,
    starts: np.ndarray,
    wanted: np.ndarray | None,
    on_edges: bool,
    method: str,
    advance: Advance,
) -> tuple[np.ndarray, str]:
    """The dependencies on each vertex, or on each entry of A; and the method that ran."""
    method = "compiled" if method == "auto" and len(starts) > _FEW_SOURCES else method
    method = choice.for_peeling(G, method)
    wanted = np.ones(len(G)) if wanted is None else wanted
    lengths = np.ones(A.entries) if A.values is None else A.values
    if G.num_loops:  # they lie on no shortest path, however short they are
        lengths = np.where(A.rows() == A.indices, np.inf, lengths)
        A = A.with_values(lengths)
    least = lengths.min(initial=np.inf)

    def distances(start: int) -> np.ndarray:
        if method == "graphblas":
            found = from_each(graph, np.array([start]), np.inf, buckets=True)
        elif A.values is None:
            levels = bfs.search(A, start, repeats=len(starts))
            found = np.where(levels < 0, np.inf, levels)
        else:
            found = shortest_paths.distances(A, start, repeats=len(starts))
        if least < 4 * _TOLERANCE * (farthest := found.max(where=found < np.inf, initial=0)):
            raise ArgumentError(
                f"{describe_entry(G, int(lengths.argmin()))}, which is lost in rounding beside a "
                f"distance of {farthest:g}; pass weighted=False to ignore weights"
            )
        advance(1)
        return found

    if method == "graphblas" and len(G):
        W = A.with_values(lengths).to_graphblas()
        graph = G.adjacency._replace(A=W, AT=W.T.new() if G.directed else W)
        E = A.with_values(np.zeros(A.entries)).to_graphblas() if on_edges else None
        total = np.zeros(len(G))
        with suppress(OverflowError):  # the loop can count in logarithms
            for start in starts.tolist():
                total += add_source(W, start, distances(start), _TOLERANCE, wanted, E)
            return (total if E is None else E.to_csr()[2]), method
        method = "compiled"
    return dependencies(A, Job(starts, distances, _TOLERANCE, wanted, on_edges)), method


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
            total = in_batches(lambda s: tuned.brandes(G.adjacency, s, wanted, deepest))
            return total, "graphblas"
    return compiled.dependencies(G.csr, starts, wanted, advance), "compiled"

"""All-pairs shortest paths."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from functools import partial

import numpy as np

from ...compiled import components, negative_weights, shortest_paths
from ...errors import ArgumentError, NegativeCycleError
from ...graph import Graph
from ...notation import all_pairs as notation
from ...notation.tuned.common import TooDeep
from ...notation.tuned.shortest_paths import from_each
from ...resources import Advance, in_parallel, progress_bar, require_memory
from ...results import PairMap
from .. import choice
from ..checks import float_matrix, rows_of
from ..registry import algorithm
from .bfs import fill_levels
from .shortest_paths import distances_from, path_weights, reject_negative_edges

_BYTES_PER_PAIR = {"floyd_warshall": 48, "seidel": 160}
_BATCH_CELLS = 1 << 18  # sources × vertices that are relaxed together


@algorithm(
    "distances from all vertices, or from several sources",
    cost="k(n + m), in 8kn bytes",
    methods=("graphblas", "compiled", "floyd_warshall", "seidel"),
)
def all_pairs_shortest_paths(
    G: Graph,
    *,
    sources: Iterable[Hashable] | None = None,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> PairMap:
    """The distances, as floats, from each of k `sources` (default: all) to each vertex.

    Follows edge directions; weights are as in `shortest_paths`. About O(k(n + m)) time and 8kn
    bytes. The methods "floyd_warshall" and "seidel" (undirected, unweighted) take O(n³) time and
    work on the whole graph, whatever the sources.

    >>> all_pairs_shortest_paths(Graph.from_edges([1, 2], [2, 3], [0.5, 2]))[3, 1]
    2.5
    """
    size = G.num_vertices
    starts = np.arange(size) if sources is None else rows_of(G, sources)
    if method == "seidel":
        _check_seidel(G, weighted)
    height = size if method in _BYTES_PER_PAIR else len(starts)
    require_memory(
        _BYTES_PER_PAIR.get(method, 8) * height * size,
        f"the distances from {height:,} to {size:,} vertices",
        "take a block of rows with sources= and the method auto",
    )
    A = path_weights(G, weighted)
    if A.values is not None and G.weight_range[0] < 0 and not G.directed:
        pieces = components.components(A, A)
        reject_negative_edges(G, np.isin(pieces, pieces[starts]))
    if method in _BYTES_PER_PAIR and len(starts):
        distances, method = _line_for_line(G, weighted, method)
        distances = distances if sources is None else distances[starts]
    else:
        distances = np.empty((len(starts), size))
        fill = fill_levels if A.values is None else fill_distances
        with progress_bar(progress, "searches", len(starts), "source") as advance:
            ran = fill(G, starts, distances, method, advance) if len(starts) else "graphblas"
        method = ran if method == "auto" or len(starts) else method
    return PairMap(G.vertex_index, starts, distances, np.inf, "distance", method)


def _check_seidel(G: Graph, weighted: bool) -> None:
    if G.directed:
        raise ArgumentError("Seidel's method needs an undirected graph, and this one is directed")
    if weighted and G.weight_range != (1, 1):
        raise ArgumentError(
            "Seidel's method needs an unweighted graph; pass weighted=False to ignore weights"
        )


def _line_for_line(G: Graph, weighted: bool, method: str) -> tuple[np.ndarray, str]:
    solve = notation.seidel if method == "seidel" else notation.floyd_warshall
    try:
        matrix = solve(float_matrix(G, weighted))
    except NegativeCycleError:  # it may be rounding, which the loop can tell
        distances = np.empty((len(G), len(G)))
        return distances, fill_distances(G, np.arange(len(G)), distances, "compiled", int)
    distances = matrix.to_dense(np.inf)
    matrix.clear()
    np.fill_diagonal(distances, 0)
    return distances, method


def fill_distances(
    G: Graph, starts: np.ndarray, rows: np.ndarray, method: str, advance: Advance
) -> str:
    """Write the weighted distances from each start into its row; return the method that ran."""
    negative = G.weight_range[0] < 0
    search: Callable[[int], np.ndarray]
    search = partial(shortest_paths.distances, G.float_csr, repeats=len(starts))
    if negative:  # this raises if a start reaches a negative cycle
        search = negative_weights.searcher(G.float_csr, starts, G.vertex_index.__getitem__)
    if choice.for_bulk(G, method, len(starts)) == "graphblas":
        with suppress(TooDeep):
            one_by_one = choice.is_large_and_shallow(G) and not negative
            width = 1 if one_by_one else max(1, _BATCH_CELLS // len(G))
            deepest = min(choice.deepest(method), len(G) + 1)
            for first in range(0, len(starts), width):
                batch = starts[first : first + width]
                if one_by_one:
                    found, _ = distances_from(G, int(batch[0]), method)
                else:
                    found = from_each(G.float_adjacency, batch, deepest)
                rows[first : first + width] = found.reshape(len(batch), -1)
                advance(len(batch))
            return "graphblas"

    def fill(row: int) -> None:
        rows[row] = search(int(starts[row]))
        advance(1)

    in_parallel(fill, range(len(starts)))
    return "compiled"

"""All-pairs shortest paths.

`auto` gives each thread one source at a time: breadth-first search without weights, and
delta-stepping with them, after Johnson's reweighting if some are negative. A small dense graph
goes to SciPy's Floyd-Warshall.
"""

from collections.abc import Callable, Hashable, Iterable
from functools import partial

import numpy as np

from ...errors import ArgumentError, NegativeCycleError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import all_pairs as notation
from ...resources import in_parallel, progress_bar, require_memory
from ...results import PairMap
from ..checks import check_call, float_matrix
from ..registry import algorithm
from ..structure.components import component_numbers
from .bfs import fill_levels
from .shortest_paths import (
    correct_labels,
    path_weights,
    reject_negative_edges,
    rounding_error,
    step_buckets,
)

_BYTES_PER_PAIR = {"auto": 8, "floyd_warshall": 48, "seidel": 160}
_SMALL = 200  # vertices, up to which n³ plain steps cost less than n searches of a dense graph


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
    bytes. Methods: "floyd_warshall" and "seidel" (undirected, unweighted), which take O(n³) time
    and work on the whole graph, whatever the sources.

    >>> all_pairs_shortest_paths(Graph.from_edges([1, 2], [2, 3], [0.5, 2]))[3, 1]
    2.5
    """
    check_call(G, method, "floyd_warshall", "seidel")
    size = G.num_vertices
    starts = np.arange(size) if sources is None else G.vertex_index.indices(sources)
    if method == "seidel":
        _check_seidel(G, weighted)
    height = len(starts) if method == "auto" else size
    require_memory(
        _BYTES_PER_PAIR[method] * height * size,
        f"the distances from {height:,} to {size:,} vertices",
        "take a block of rows with sources= and the method auto",
    )
    A = path_weights(G, weighted)
    negative = A.values is not None and G.weight_range[0] < 0
    if negative and not G.directed:
        pieces = component_numbers(A, A)
        reject_negative_edges(G, np.isin(pieces, pieces[starts]))
    if len(starts) == 0:
        distances = np.empty((0, size))
    elif method != "auto":
        distances = _line_for_line(G, A, weighted, method)
        distances = distances if sources is None else distances[starts]
    elif A.values is None:
        distances = np.empty((len(starts), size))
        fill_levels(G, starts, distances, np.inf, progress)
    elif sources is None and not negative and size <= _SMALL and 8 * A.entries > size * size:
        from scipy.sparse.csgraph import floyd_warshall

        distances = floyd_warshall(A.scipy_view().copy())
    else:
        distances = _by_source(G, A, starts, negative, progress)
    return PairMap(G.vertex_index, starts, distances, np.inf, "distance")


def _check_seidel(G: Graph, weighted: bool) -> None:
    if G.directed:
        raise ArgumentError("Seidel's method needs an undirected graph, and this one is directed")
    if weighted and G.weight_range != (1, 1):
        raise ArgumentError(
            "Seidel's method needs an unweighted graph; pass weighted=False to ignore weights"
        )


def _line_for_line(G: Graph, A: CSR, weighted: bool, method: str) -> np.ndarray:
    solve = notation.seidel if method == "seidel" else notation.floyd_warshall
    try:
        matrix = solve(float_matrix(G, weighted))
    except NegativeCycleError:  # it may be rounding, which `correct_labels` can tell
        return _by_source(G, A, np.arange(A.size), negative=True, progress=False)
    distances = matrix.to_dense(np.inf)
    matrix.clear()
    np.fill_diagonal(distances, 0)
    return distances


def _by_source(G: Graph, A: CSR, starts: np.ndarray, negative: bool, progress: bool) -> np.ndarray:
    plain = partial(step_buckets, A, delta=0.0, threads=1)
    search = _search_with_negative_weights(G, A, starts) if negative else plain
    distances = np.empty((len(starts), A.size))
    with progress_bar(progress, "searches", len(starts), "source") as advance:

        def fill(row: int) -> None:
            distances[row] = search(int(starts[row]))
            advance(1)

        in_parallel(fill, range(len(starts)))
    return distances


def _search_with_negative_weights(
    G: Graph, A: CSR, starts: np.ndarray
) -> Callable[[int], np.ndarray]:
    """Johnson's reweighting, unless it would round away digits of the smallest weight."""
    weights, rounding = np.asarray(A.values), rounding_error(A)
    height = np.nan_to_num(correct_labels(G, np.unique(starts), rounding), posinf=0)
    if rounding * abs(height).max() > 1e-10 * abs(weights[weights != 0]).min():
        return lambda start: correct_labels(G, np.array([start]), rounding)
    lifted = A.with_values(np.maximum(weights + height[A.rows()] - height[A.indices], 0))
    return lambda start: step_buckets(lifted, start, 0.0, threads=1) + (height - height[start])

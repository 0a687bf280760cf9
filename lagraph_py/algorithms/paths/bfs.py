"""Breadth-first search.

`auto` pushes from the frontier while it is small, and pulls on all cores while it holds a large
share of the unexplored edges.
"""

from collections.abc import Hashable, Iterable
from functools import partial

import numpy as np

from ...compiled import bfs as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import bfs as notation
from ...resources import in_parallel, progress_bar, require_memory, row_chunks
from ...results import PairMap, VertexMap
from ..checks import check_call
from ..registry import algorithm

_ALPHA = 14  # Beamer's: pull once the frontier has more than 1/14 of the unexplored edges
_SMALL = 1 << 19  # entries that stay in the cache, where a pull is hardly cheaper per edge


@algorithm(
    "the number of edges from a source to each vertex",
    cost="n + m",
    methods=("graphblas", "compiled", "push", "push_pull"),
)
def bfs_levels(G: Graph, source: Hashable, *, method: str = "auto") -> VertexMap:
    """The number of edges from `source` to each vertex that it reaches.

    Follows edge directions and ignores weights. O(n + m). Methods: "push", "push_pull".

    >>> dict(bfs_levels(Graph.from_edges([1, 2, 4], [2, 3, 5]), 1))
    {1: 0, 2: 1, 3: 2}
    """
    check_call(G, method, "push", "push_pull")
    start = G.vertex_index.index(source)
    if method == "auto":
        levels = search(G, start)
        return VertexMap(G.vertex_index, levels, levels >= 0, name="level")
    if method == "push":
        vector = notation.levels(G.A, start)
    else:
        vector = notation.push_pull(G.A, G.AT, G.out_degree, start)
    return VertexMap.from_vector(G.vertex_index, vector, name="level")


@algorithm(
    "a breadth-first tree from a source", cost="n + m", methods=("graphblas", "compiled", "push")
)
def bfs_parents(G: Graph, source: Hashable, *, method: str = "auto") -> VertexMap:
    """Each reached vertex's parent in some breadth-first tree. The source is its own parent.

    Follows edge directions and ignores weights. O(n + m). Method: "push".

    >>> dict(bfs_parents(Graph.from_edges(["a", "b"], ["b", "c"]), "a"))
    {'a': 'a', 'b': 'a', 'c': 'b'}
    """
    check_call(G, method, "push")
    start = G.vertex_index.index(source)
    if method == "push":
        vector = notation.parents(G.A, start)
        return VertexMap.from_vector(G.vertex_index, vector, name="parent", names_vertices=True)
    parents = search(G, start, parents=True)
    return VertexMap(G.vertex_index, parents, parents >= 0, name="parent", names_vertices=True)


@algorithm(
    "the number of edges from each of several sources",
    cost="k(n + m)",
    methods=("graphblas", "compiled", "matrix"),
)
def multi_source_bfs(
    G: Graph, sources: Iterable[Hashable], *, method: str = "auto", progress: bool = False
) -> PairMap:
    """The levels from each of k sources: `D[source, vertex]`.

    Follows edge directions and ignores weights. O(k(n + m)) time, O(kn) memory. Method: "matrix".

    >>> multi_source_bfs(Graph.from_edges([1, 2], [2, 3]), [1, 2])[1, 3]
    2
    """
    check_call(G, method, "matrix")
    starts, size = G.vertex_index.indices(sources), G.num_vertices
    require_memory(
        (4 if method == "auto" else 40) * len(starts) * size,
        f"the levels from {len(starts):,} sources to {size:,} vertices",
        "take fewer sources at a time",
    )
    levels = np.empty((len(starts), size), dtype=np.int32)
    if method == "auto":
        fill_levels(G, starts, levels, -1, progress)
    elif levels.size:
        levels[:] = notation.multi_source(G.A, starts).to_dense(-1)
    return PairMap(G.vertex_index, starts, levels, -1, "level")


def fill_levels(
    G: Graph, starts: np.ndarray, rows: np.ndarray, absent: float, progress: bool
) -> None:
    """Write the levels from each start into its row, one search to a thread."""
    with progress_bar(progress, "searches", len(starts), "source") as advance:

        def fill(row: int) -> None:
            levels = search(G, int(starts[row]), alone=len(starts) == 1)
            rows[row] = levels
            rows[row, levels < 0] = absent
            advance(1)

        in_parallel(fill, range(len(starts)))


def search(G: Graph, start: int, *, parents: bool = False, alone: bool = True) -> np.ndarray:
    """Levels or parents by index, -1 where unreached. It uses all threads only if `alone`."""
    A, size = G.csr, G.num_vertices
    result, seen = np.full(size, -1, dtype=np.int32), np.zeros(size, dtype=np.uint8)
    queue = np.empty(size + 1, dtype=np.uint32)
    origin = np.full(size + 1, start, dtype=np.uint32) if parents else None
    queue[0], head, tail, level, unexplored = start, 0, 1, 0, A.entries
    shared = A.indptr, A.indices, seen, queue, origin, result
    alpha = _ALPHA if A.entries > _SMALL else 2
    while head < tail:
        head, tail, level, unexplored, wide = kernels.push(
            *shared, head, tail, level, unexplored, alpha
        )
        if wide:
            head, level = tail, level + 1
            threaded = alone and unexplored + 4 * size > 1 << 20
            chunks = row_chunks(G.csr_transpose.indptr) if threaded else [(0, size)]
            for found, found_from in in_parallel(partial(_pull, G.csr_transpose, seen), chunks):
                queue[tail : tail + len(found)] = found
                if origin is not None:
                    origin[tail : tail + len(found)] = found_from
                tail += len(found)
    return result


def _pull(AT: CSR, seen: np.ndarray, rows: tuple[int, int]) -> np.ndarray:
    """The range's vertices that join the frontier, and their parents."""
    found = np.empty((2, rows[1] - rows[0]), dtype=np.uint32)
    return found[:, : kernels.pull(AT.indptr, AT.indices, seen, *found, *rows)]

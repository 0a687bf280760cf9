"""Breadth-first search."""

from collections.abc import Hashable, Iterable
from contextlib import suppress

import numpy as np

from ...compiled import bfs as compiled
from ...graph import Graph
from ...notation import bfs as notation
from ...notation.common import release
from ...notation.tuned import bfs as tuned
from ...notation.tuned.common import TooDeep
from ...resources import Advance, progress_bar, require_memory
from ...results import PairMap, VertexMap
from ...results.routes import Routes
from .. import choice
from ..checks import rows_of
from ..registry import algorithm

_FEW_SOURCES = 16  # below which the searches do not repay sharing a word
_WORDS = 1 << 19  # in one batch of searches, at 64 to a word


@algorithm(
    "the number of edges from a source to each vertex",
    cost="n + m",
    methods=("graphblas", "compiled", "push", "push_pull"),
)
def bfs_levels(G: Graph, source: Hashable, *, method: str = "auto") -> VertexMap:
    """The number of edges from `source` to each vertex that it reaches.

    Follows edge directions and ignores weights. O(n + m).

    >>> dict(bfs_levels(Graph.from_edges([1, 2, 4], [2, 3, 5]), 1))
    {1: 0, 2: 1, 3: 2}
    """
    start = G.vertex_index.index(source)
    if method == "push":
        levels = notation.levels(G.A, start).to_dense(-1)
    elif method == "push_pull":
        levels = notation.push_pull(G.A, G.AT, G.out_degree, start).to_dense(-1)
    else:
        levels, method = search(G, start, method)
    routes = Routes(start, edges=G.csr.with_values(None) if G.weighted else G.csr, distance=levels)
    return VertexMap(
        G.vertex_index, levels, levels >= 0, name="level", method=method, routes=routes
    )


@algorithm(
    "a breadth-first tree from a source", cost="n + m", methods=("graphblas", "compiled", "push")
)
def bfs_parents(G: Graph, source: Hashable, *, method: str = "auto") -> VertexMap:
    """Each reached vertex's parent in some breadth-first tree. The source is its own parent.

    Follows edge directions and ignores weights. O(n + m).

    >>> dict(bfs_parents(Graph.from_edges(["a", "b"], ["b", "c"]), "a"))
    {'a': 'a', 'b': 'a', 'c': 'b'}
    """
    start = G.vertex_index.index(source)
    if method == "push":
        parents, ran = notation.parents(G.A, start).to_dense(-1), method
    else:
        parents, ran = search(G, start, method, parents=True)
    return VertexMap(
        G.vertex_index,
        parents,
        parents >= 0,
        name="parent",
        names_vertices=True,
        method=ran,
        routes=Routes(start, parents),
    )


@algorithm(
    "the number of edges from each of several sources",
    cost="k(n + m)",
    methods=("graphblas", "compiled", "matrix"),
)
def multi_source_bfs(
    G: Graph, sources: Iterable[Hashable], *, method: str = "auto", progress: bool = False
) -> PairMap:
    """The levels from each of k sources: `D[source, vertex]`.

    Follows edge directions and ignores weights. O(k(n + m)) time, O(kn) memory.

    >>> multi_source_bfs(Graph.from_edges([1, 2], [2, 3]), [1, 2])[1, 3]
    2
    """
    starts, size = rows_of(G, sources), G.num_vertices
    require_memory(
        (40 if method == "matrix" else 4) * len(starts) * size,
        f"the levels from {len(starts):,} sources to {size:,} vertices",
        "take fewer sources at a time",
    )
    levels = np.empty((len(starts), size), dtype=np.int32)
    if method != "matrix":
        with progress_bar(progress, "searches", len(starts), "source") as advance:
            method = fill_levels(G, starts, levels, method, advance)
    elif levels.size:
        levels[:] = notation.multi_source(G.A, starts).to_dense(-1)
    return PairMap(G.vertex_index, starts, levels, -1, "level", method)


def search(
    G: Graph, start: int, method: str, parents: bool = False, target: int | None = None
) -> tuple[np.ndarray, str]:
    """Levels or parents by index, with -1 where unreached; and the method that ran."""
    if choice.for_search(G, method) == "graphblas":
        with suppress(TooDeep):
            found = tuned.search(G.adjacency, start, parents, choice.deepest(method), target)
            return found, "graphblas"
    return compiled.search(G.csr, start, parents, target), "compiled"


def for_many_searches(G: Graph, method: str, count: int) -> str:
    """Searches that share their edges repay GraphBLAS's calls on a small shallow graph too."""
    if method == "auto" and count >= _FEW_SOURCES and G.is_shallow:
        return "graphblas"
    return choice.for_bulk(G, method, count)


def word_batches(G: Graph, count: int) -> list[slice]:
    """Ranges of `count` sources, for `tuned.bfs.search_by_words`."""
    width = 64 * max(1, _WORDS // max(len(G), G.csr.entries // 16, 1))
    return [slice(first, first + width) for first in range(0, count, width)]


def fill_levels(
    G: Graph, starts: np.ndarray, rows: np.ndarray, method: str, advance: Advance
) -> str:
    """Write the levels from each start into its row, and return the method that ran.

    Where a vertex is not reached, integer rows get -1 and float rows infinity.
    """

    def store(where: int | slice, levels: np.ndarray) -> None:
        rows[where] = levels
        if rows.dtype.kind == "f":
            np.copyto(rows[where], np.inf, where=levels < 0)
        advance(levels.size // rows.shape[1])

    if for_many_searches(G, method, len(starts)) == "graphblas":
        with suppress(TooDeep):
            if len(starts) < _FEW_SOURCES:
                for row, start in enumerate(starts.tolist()):
                    store(row, tuned.search(G.adjacency, start, False, choice.deepest(method)))
                return "graphblas"
            words = tuned.as_words(G.adjacency)
            for batch in word_batches(G, len(starts)):
                store(batch, tuned.levels_by_words(words, starts[batch], choice.deepest(method)))
            release(words.A, words.AT)
            return "graphblas"
    compiled.search_each(G.csr, starts, store)
    return "compiled"

"""Triangle counts and clustering coefficients. `auto` walks the DODGr's rows on all cores."""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix

from ...compiled import triangles as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import triangles as notation
from ...notation import tripoll
from ...resources import in_parallel, row_chunks
from ...results import VertexMap, dense
from ..checks import check_call
from ..registry import algorithm

_COUNTS: dict[str, Callable[[Matrix], int]] = {
    "cohen": notation.cohen,
    "sandia": notation.sandia,
    "flame": notation.flame,
}


@algorithm(
    "the number of triangles",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "cohen", "sandia", "flame", "dodgr"),
)
def triangle_count(G: Graph, *, method: str = "auto") -> int:
    """The number of triangles, ignoring directions, weights and loops.

    O(m^1.5) at worst. Methods: "cohen", "sandia", "flame", "dodgr".

    >>> triangle_count(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    1
    """
    check_call(G, method, *_COUNTS, "dodgr")
    if method in _COUNTS:
        return _COUNTS[method](G.to_undirected().A)
    if method == "dodgr":
        return tripoll.count(G.dodgr)
    Q = G.dodgr_csr
    counts = in_parallel(
        lambda rows, mark: kernels.count(Q.indptr, Q.indices, mark, *rows),
        wedge_chunks(Q),
        lambda: np.zeros(Q.size, dtype=np.uint8),
    )
    return int(sum(counts))


@algorithm(
    "the number of triangles at each vertex",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
)
def triangles_per_vertex(G: Graph, *, method: str = "auto") -> VertexMap:
    """The number of triangles at each vertex, ignoring directions, weights and loops.

    O(m^1.5) at worst. Method: "masked".

    >>> dict(triangles_per_vertex(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])))
    {1: 1, 2: 1, 3: 1, 4: 0}
    """
    check_call(G, method, "masked")
    if method == "masked":
        S = G.to_undirected().A
        counts = dense(notation.closed_wedges(S, S)) // 2
    else:
        counts = _at_vertices(G.dodgr_csr, np.ones(G.dodgr_csr.entries, np.uint8))
    return VertexMap(G.vertex_index, counts, name="triangles")


@algorithm(
    "how many of each vertex's neighbours are joined, as a share",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
)
def local_clustering(G: Graph, *, method: str = "auto") -> VertexMap:
    """The share of possible edges that exist among each vertex's neighbours; 0 below two of them.

    Graphalytics' definition: in a directed graph the neighbours are those in either direction, and
    each ordered pair of them is a possible edge. Ignores weights and loops. O(m^1.5) at worst.
    Method: "masked".

    >>> local_clustering(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))[3]
    0.3333333333333333
    """
    check_call(G, method, "masked")
    if method == "masked":
        shares = dense(notation.clustering(G.A, G.to_undirected().A))
    else:
        Q, around = G.dodgr_csr, G.neighbour_counts
        arcs = _arcs_along(G, Q) if G.directed else np.full(Q.entries, 2, np.uint8)
        shares = np.subtract(around, 1, dtype=np.float64)
        shares *= around
        np.divide(_at_vertices(Q, arcs), np.maximum(shares, 1, out=shares), out=shares)
    return VertexMap(G.vertex_index, shares, name="clustering")


def _arcs_along(G: Graph, Q: CSR) -> np.ndarray:
    """How many arcs, 1 or 2, join the ends of each entry of the DODGr."""
    A, AT = (matrix.with_values(None).scipy_view(np.uint8) for matrix in (G.csr, G.csr_transpose))
    return Q.scipy_view(np.uint8).multiply(A + AT).data


def _at_vertices(Q: CSR, arcs: np.ndarray) -> np.ndarray:
    totals = []

    def scratch() -> tuple[np.ndarray, ...]:
        totals.append(total := np.zeros(Q.size, np.int64))
        return total, *marks_and_hits(Q)

    in_parallel(
        lambda rows, own: kernels.at_vertices(Q.indptr, Q.indices, arcs, *own, *rows),
        wedge_chunks(Q),
        scratch,
    )
    return sum(totals[1:], totals[0])


def marks_and_hits(Q: CSR) -> tuple[np.ndarray, np.ndarray]:
    """One thread's scratch arrays."""
    return np.zeros(Q.size, np.uint8), np.empty(min(Q.size, Q.entries) + 1, np.int64)


def wedge_chunks(Q: CSR) -> list[tuple[int, int]]:
    """Ranges of the DODGr's rows. Each entry leads to another row, so it costs up to a row."""
    return row_chunks(Q.indptr, cost=1 + int(Q.degrees().max(initial=0)) // 4)

"""Triangle counts and clustering coefficients."""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix

from ...compiled import ranked_triangles as ranked
from ...compiled import triangles as compiled
from ...graph import Graph
from ...notation import triangles as notation
from ...notation import tripoll
from ...notation.tuned import oriented
from ...results import VertexMap, dense
from .. import choice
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

    O(m^1.5) at worst.

    >>> triangle_count(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    1
    """
    method = choice.for_triangles(G.to_undirected(), method)
    if method == "graphblas":
        return oriented.count(G.dodgr, G.neighbour_counts)
    if method == "compiled":
        return _count(G)
    if method == "dodgr":
        return tripoll.count(G.dodgr)
    return _COUNTS[method](G.to_undirected().A)


@algorithm(
    "the number of triangles at each vertex",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
)
def triangles_per_vertex(G: Graph, *, method: str = "auto") -> VertexMap:
    """The number of triangles at each vertex, ignoring directions, weights and loops.

    O(m^1.5) at worst.

    >>> dict(triangles_per_vertex(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])))
    {1: 1, 2: 1, 3: 1, 4: 0}
    """
    method = choice.for_triangles(G.to_undirected(), method)
    if method == "graphblas":
        counts = oriented.at_corners(G.dodgr, G.neighbour_counts)
    elif method == "compiled":
        counts = _at_vertices(G)
    else:
        S = G.to_undirected().A
        counts = dense(notation.closed_wedges(S, S)) // 2
    return VertexMap(G.vertex_index, counts, name="triangles", method=method)


@algorithm(
    "how many of each vertex's neighbours are joined, as a share",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
)
def local_clustering(G: Graph, *, method: str = "auto") -> VertexMap:
    """The share of possible edges that exist among each vertex's neighbours; 0 below two of them.

    Graphalytics' definition: in a directed graph the neighbours are those in either direction, and
    each ordered pair of them is a possible edge. Ignores weights and loops. O(m^1.5) at worst.

    >>> local_clustering(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))[3]
    0.3333333333333333
    """
    method = (choice.for_bulk if G.directed else choice.for_triangles)(G.to_undirected(), method)
    if method == "masked":
        shares = dense(notation.clustering(G.A, G.to_undirected().A))
        return VertexMap(G.vertex_index, shares, name="clustering", method=method)
    if method == "compiled":
        arcs = (
            compiled.at_vertices(G.dodgr_csr, _arcs_along(G)) if G.directed else 2 * _at_vertices(G)
        )
    elif G.directed:
        arcs = oriented.arcs_opposite(G.dodgr, G.A, G.AT)
    else:
        arcs = 2 * oriented.at_corners(G.dodgr, G.neighbour_counts)
    shares = share_of_pairs(arcs, G.neighbour_counts)
    return VertexMap(G.vertex_index, shares, name="clustering", method=method)


def share_of_pairs(arcs: np.ndarray, neighbours: np.ndarray) -> np.ndarray:
    """The arcs among each vertex's neighbours, as a share of the ordered pairs of those."""
    shares = np.subtract(neighbours, 1, dtype=np.float64)
    shares *= neighbours
    return np.divide(arcs, np.maximum(shares, 1, out=shares), out=shares)


def _count(G: Graph) -> int:
    A = G.to_undirected().csr
    if ranked.has_hubs(G.neighbour_counts):
        return ranked.count(A)
    if A.entries <= compiled.IN_CACHE:
        return compiled.count_unoriented(A)
    return compiled.count(G.dodgr_csr)


def _at_vertices(G: Graph) -> np.ndarray:
    A = G.to_undirected().csr
    if ranked.has_hubs(G.neighbour_counts):
        return ranked.at_vertices(A)
    if A.entries <= compiled.IN_CACHE:
        return compiled.at_vertices_unoriented(A)
    return compiled.at_vertices(G.dodgr_csr, np.ones(G.dodgr_csr.entries, np.uint8))


def _arcs_along(G: Graph) -> np.ndarray:
    """How many arcs, 1 or 2, join the ends of each entry of the DODGr."""
    A, AT = (matrix.with_values(None).scipy_view(np.uint8) for matrix in (G.csr, G.csr_transpose))
    return G.dodgr_csr.scipy_view(np.uint8).multiply(A + AT).data

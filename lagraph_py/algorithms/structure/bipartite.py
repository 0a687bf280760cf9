"""The sides of a bipartite graph, and its largest matchings."""

from typing import Any

import numpy as np

from ...compiled import bipartite as compiled
from ...graph import Graph
from ...graph.csr import CSR
from ...notation.tuned import bipartite as tuned
from ...resources import progress_bar
from ...results import Partition
from .. import choice
from ..registry import algorithm
from .cycles import CycleError, odd_cycle
from .matching import _python_values


@algorithm(
    "two sides, such that every edge joins one to the other",
    cost="about n + m",
    methods=("graphblas", "compiled"),
)
def bipartition(G: Graph, *, method: str = "auto") -> Partition:
    """The side of each vertex, 0 or 1, or a `CycleError` that shows an odd cycle.

    A graph that has `G.sides` keeps them, unless an edge stays within one. In any other, the first
    vertex of each component is on side 0. Ignores directions and weights. A loop is an odd cycle.
    About O(n + m).

    >>> dict(bipartition(Graph.from_edges(["a", "b", "d"], ["b", "c", "e"])))
    {'a': 0, 'b': 1, 'c': 0, 'd': 0, 'e': 1}
    """
    side, method = _sides(G, method)
    return Partition(G.vertex_index, side.astype(np.uint32), name="side", method=method)


@algorithm(
    "the most edges of a bipartite graph of which no two share an end",
    cost="n·m at worst, mostly a few times m",
    methods=("graphblas", "compiled"),
)
def maximum_matching(
    G: Graph, *, method: str = "auto", progress: bool = False
) -> set[tuple[Any, Any]]:
    """A largest set of edges of which no two share an end, in a bipartite graph.

    Each pair starts with its vertex on side 0 of `bipartition(G)`. Which of the largest sets it is
    depends on the method. Ignores directions and weights. A graph that is not bipartite gets a
    `CycleError` that shows an odd cycle; `maximal_matching` takes any graph. O(n·m) at worst, and
    mostly a few passes over the edges.

    >>> sorted(maximum_matching(Graph.from_edges([1, 2, 3], [2, 3, 4])))
    [(1, 2), (3, 4)]
    """
    if G.num_edges == 0:
        return set()
    U, (side, _) = G.to_undirected(), _sides(G, method)
    with progress_bar(progress, "matching", None, "round") as advance:
        if method == "graphblas":
            mate = tuned.matching(U.A, U.row_lengths, side, advance)
        else:
            mate = compiled.matching(U.csr, side, advance)
    first = np.flatnonzero((mate >= 0) & (side == 0))
    ends = (G.vertex_index.take(rows) for rows in (first, mate[first]))
    return set(zip(*map(_python_values, ends), strict=True))


def _sides(G: Graph, method: str) -> tuple[np.ndarray, str]:
    """The sides, and what found them."""
    if G.sides is not None and _clash(G.csr, G.sides) is None:
        return G.sides, "stored"
    U = G.to_undirected()
    if choice.for_search(U, method) == "compiled" and (found := compiled.sides(U.csr)) is not None:
        return found, "compiled"
    side = tuned.sides(U.A)
    if (vertex := _clash(U.csr, side)) is not None:
        raise CycleError("the graph is not bipartite: it has the odd cycle", odd_cycle(U, vertex), "-")
    return side, "graphblas"


def _clash(A: CSR, side: np.ndarray) -> int | None:
    """A vertex with a neighbour on its own side, if there is one."""
    height = len(side) - np.count_nonzero(side)
    if not side[:height].any():  # rows and then columns, as in most graphs that know their sides
        above, below = np.split(A.indices, [A.indptr[height]])
        if above.min(initial=height) >= height and (below < height).all():
            return None
    within = side.take(A.indices) == np.repeat(side, A.degrees())
    return int(A.indices[within.argmax()]) if within.any() else None

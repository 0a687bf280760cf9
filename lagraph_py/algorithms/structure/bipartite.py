"""The sides of a bipartite graph, and its largest matchings."""

from contextlib import suppress
from typing import Any

import numpy as np

from ...compiled import bipartite as compiled
from ...errors import CycleError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation.tuned import bipartite as tuned
from ...notation.tuned.common import TooDeep
from ...resources import progress_bar
from ...results import Partition
from .. import choice
from ..registry import algorithm
from .cycles import odd_cycle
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
    method = "compiled" if method == "auto" else method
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
    if G.sides is not None and _separate(G.sides, G.csr):
        return G.sides, "stored"
    U = G.to_undirected()
    if choice.for_search(U, method) == "compiled" or len(G) == 0:
        side, clash = compiled.sides(U.csr)
        if clash >= 0:
            raise _odd(U, clash)
        return side, "compiled"
    side = _sides_on_graphblas(U)
    if (clashes := tuned.clashes(U.A, U.row_lengths, side)).any():
        raise _odd(U, int(clashes.argmax()))
    return side, "graphblas"


def _sides_on_graphblas(U: Graph) -> np.ndarray:
    if choice.is_large_and_shallow(U):
        with suppress(TooDeep):
            return tuned.search_sides(U.adjacency, choice.deepest("auto"))
    return tuned.sides(U.A)


def _odd(U: Graph, vertex: int) -> CycleError:
    return CycleError("the graph is not bipartite: it has the odd cycle", odd_cycle(U, vertex), "-")


def _separate(side: np.ndarray, A: CSR) -> bool:
    """Whether every edge joins one side to the other. A two-mode file may list others too."""
    height = len(side) - np.count_nonzero(side)
    if side[:height].any():
        return bool(np.all(side.take(A.indices) != np.repeat(side, A.degrees())))
    above, below = np.split(A.indices, [A.indptr[height]])  # the rows come before the columns
    return bool(above.min(initial=height) >= height and np.all(below < height))

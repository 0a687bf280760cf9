"""The triad census."""

import numpy as np

from ...compiled import triads as compiled
from ...graph import Graph
from ...notation import triads as notation
from ...notation.tuned import triads as tuned
from ...notation.tuned.common import row_sums
from ...resources import require_memory
from .. import choice
from ..registry import algorithm
from .counts import triangle_count


@algorithm(
    "how many triples of vertices are joined in each of the 16 ways",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled", "moody"),
    columns=("triad", "count"),
)
def triad_census(G: Graph, *, method: str = "auto") -> dict[str, int]:
    """The number of triples of vertices of each of the 16 types, by NetworkX's names and order.

    A name counts the triple's mutual, one-way and absent pairs. An undirected edge is a mutual
    pair. Ignores weights and loops. The counts are exact at any size. O(m^1.5) at worst.

    >>> census = triad_census(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4], directed=True))
    >>> {name: count for name, count in census.items() if count}
    {'012': 1, '021D': 1, '021C': 1, '030C': 1}
    """
    if G.csr.entries == 0:
        return notation.census(np.zeros((3, len(G)), np.int64), (0,) * 7)
    if method == "moody":
        C, M = notation.split(G.A)
        ties = np.array([row_sums(C), row_sums(C.T), row_sums(M)])
        return notation.census(ties, notation.triangles(C, M))
    if not G.directed:
        ties = np.zeros((3, len(G)), np.int64)
        ties[2] = G.neighbour_counts
        return notation.census(ties, (0,) * 6 + (triangle_count(G, method=method),))
    if choice.for_triangles(G, method) == "compiled":
        require_memory(24 * G.csr.entries + 64 * len(G), "the triad census")
        ties, tally = compiled.ties_and_tally(G.csr, G.csr_transpose)
    else:
        require_memory(128 * G.csr.entries + 128 * len(G), "the triad census")
        ties, tally = tuned.ties_and_tally(G.dodgr, G.adjacency, G.csr.loops())
    return notation.census(ties, tuned.by_name(tally))

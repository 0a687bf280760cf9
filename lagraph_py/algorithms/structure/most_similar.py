"""Each vertex's most similar others: the links that are likeliest to come."""

from collections.abc import Hashable, Iterable

import numpy as np

from ...errors import check_flag
from ...graph import Graph
from ...results import EdgeMap
from ..checks import check_integer, rows_of
from ..registry import algorithm
from .measures import OPTIONS, Measure, without_loops
from .overlaps import Overlaps


@algorithm(
    "for each vertex, the k others whose neighbours are most like its own",
    cost="the sum of the squared degrees",
    methods=("graphblas", "compiled"),
    options={
        **OPTIONS,
        "k": "how many to find for each vertex",
        "new_only": "let a vertex's neighbours count too",
    },
)
def most_similar(
    G: Graph,
    k: int = 10,
    *,
    measure: str = "jaccard",
    vertices: Iterable[Hashable] | None = None,
    new_only: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> EdgeMap:
    """A directed EdgeMap from each vertex, or each of `vertices`, to its k most similar others.

    Scores are those of `similarity`, so directions and weights are ignored, and only positive ones
    count. `new_only` leaves out a vertex's neighbours. `vertices` is labels or a mask, as for
    `G.subgraph`. Each vertex's pairs come best first, and ties go to the earlier label. Sums of
    fractions tie if they agree to about nine digits.

    Memory is O(nk + m). Time is at most the sum of the squared degrees. One hub costs the loop
    little, but where several huge ones would take hours, it raises `TooLargeError` at once.

    >>> G = Graph.from_edges(list("aabbc"), list("bcdee"))
    >>> dict(most_similar(G, 2, vertices=["a"]))
    {('a', 'e'): 1.0, ('a', 'd'): 0.5}
    """
    check_integer("k", k, 0)
    check_flag("new_only", new_only)
    labels, scoring = G.vertex_index, Measure.on(G, measure)
    order = labels.order.astype(np.uint32)
    neighbours = joined = without_loops(G)
    if not labels.is_sorted:
        neighbours = neighbours[order]
        joined = neighbours[:, order]
    wanted = np.full(len(G), vertices is None)
    if vertices is not None:
        wanted[rows_of(G, vertices)] = True
    overlaps = Overlaps(neighbours, joined, scoring.among(order), "most_similar", progress)
    method = overlaps.method_for(method)
    u, v, scores = overlaps.best(k, np.flatnonzero(wanted[order] & (k > 0)), new_only, method)
    return EdgeMap(labels, order[u], order[v], scores, directed=True, name=measure, method=method)

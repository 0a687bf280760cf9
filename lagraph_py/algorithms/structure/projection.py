"""One side of a bipartite graph, joined by what its vertices share on the other."""

from collections.abc import Hashable, Iterable
from numbers import Integral

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.labels import Labels
from ...graph.vertex_data import VertexData
from ..checks import check_integer, rows_of
from ..registry import algorithm
from .measures import OPTIONS, Measure, without_loops
from .overlaps import Overlaps


@algorithm(
    "one side of a bipartite graph, joined where its vertices share neighbours",
    cost="the sum of the other side's squared degrees",
    methods=("graphblas", "compiled"),
    options={
        **OPTIONS,
        "side": "0 for the rows or sources, 1 for the columns or targets",
        "top": "keep only this many arcs from each vertex, the heaviest",
    },
)
def project(
    G: Graph,
    side: int | Iterable[Hashable],
    *,
    measure: str = "common",
    top: int | None = None,
    method: str = "auto",
    progress: bool = False,
) -> Graph:
    """The Graph of one side, in which two vertices are joined if they share a neighbour.

    `side` is 0 or 1, as in `G.sides`, or the labels or mask of vertices with no edge among them.
    The result is labelled by `G.names`, keeps the vertex data and has no loops. Its weights are the
    scores of `similarity`, so G's own directions and weights are ignored.

    It is undirected, and `TooLargeError` is raised if it cannot fit. With `top` it is directed,
    from each vertex to its `top` best as in `most_similar`, and memory is O(n·top + m). Time is at
    most the sum of the other side's squared degrees. Without `top` it always runs on GraphBLAS.

    >>> bought = Graph.from_biadjacency([[1, 1, 0], [1, 1, 1]])
    >>> project(bought, 1).to_numpy().tolist()
    [[0, 2, 1], [2, 0, 1], [1, 1, 0]]
    """
    if top is not None:
        check_integer("top", top, 1)
    scoring = Measure.on(G, measure)
    labels, members = _named(G, _members(G, side))
    neighbours = without_loops(G)[members]
    joined = neighbours[:, members]
    if joined.nnz:
        u, v = (G.vertex_index[members[end[0]]] for end in joined.nonzero())
        raise ArgumentError(f"{u!r} and {v!r} are joined, so they cannot be on one side")
    overlaps = Overlaps(neighbours, joined, scoring.among(members), "the projection", progress)
    data = VertexData({name: column[members] for name, column in G.vertex_data.items()})
    if top is None:
        csr = overlaps.everything()
    else:
        method = overlaps.method_for(method)
        u, v, scores = overlaps.best(top, np.arange(len(labels)), False, method)
        order = np.argsort(u.astype(np.int64) << 32 | v, kind="stable")
        csr = CSR.from_sorted(len(labels), u, v[order], scores[order])
    return Graph.from_csr(csr, labels, top is not None, vertex_data=data)


def _members(G: Graph, side: int | Iterable[Hashable]) -> np.ndarray:
    if isinstance(side, Iterable) and not isinstance(side, str):
        return np.unique(rows_of(G, side))
    if not isinstance(side, Integral) or side not in (0, 1):
        raise ArgumentError(f"side must be 0, 1 or a set of labels, not {side!r}")
    if G.sides is None:
        raise ArgumentError(
            "the graph has no sides; read it with bipartite=True, or give a side as a set of labels"
        )
    return np.flatnonzero(G.sides == side)


def _named(G: Graph, members: np.ndarray) -> tuple[Labels, np.ndarray]:
    """The result's labels, and the vertex of G that each stands for."""
    labels, (places,) = Labels.encode(G.names[members])
    if len(labels) < len(members):  # a set from both sides may have a name twice
        labels, (places,) = Labels.encode(G.labels[members])
    return labels, members[np.argsort(places)]

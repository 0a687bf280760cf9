"""Which degrees the edges join: assortativity and the rich club."""

import math

import numpy as np
from graphblas import Vector
from graphblas.dtypes import FP64

from ...errors import ArgumentError
from ...graph import Graph
from ...notation import mixing as notation
from ...notation.tuned import mixing as tuned
from ...notation.tuned.common import indicator
from .. import choice
from ..registry import algorithm


@algorithm(
    "the correlation of the degrees at the two ends of an edge",
    cost="n + m",
    methods=("graphblas", "newman"),
    options={
        "x": "the degree that counts at an arc's source: out or in",
        "y": "the degree that counts at an arc's target: out or in",
    },
)
def assortativity(G: Graph, *, x: str = "out", y: str = "in", method: str = "auto") -> float:
    """Pearson's correlation of the degrees at the ends of the edges, from -1 to 1, as in NetworkX.

    On a directed graph `x` is the degree at an arc's source and `y` that at its target, each "out"
    or "in". An undirected edge counts in both directions; a loop counts once, and adds 2 to its
    degree. Ignores weights. It is NaN if there is no edge, or the degrees at one end are all
    equal. The sums are exact integers, except with "newman". O(n + m).

    >>> assortativity(Graph.from_edges([1, 2, 3], [2, 3, 4]))
    -0.5
    """
    for name, direction in (("x", x), ("y", y)):
        if direction not in ("out", "in"):
            raise ArgumentError(f"{name} must be 'out' or 'in', not {direction!r}")
    if (m := G.csr.entries) == 0:
        return math.nan
    (X, source), (Y, target) = _degrees(G, x), _degrees(G, y)
    if method == "newman":
        covariance, spread = notation.correlation(G.A, X.dup(FP64), Y.dup(FP64))
        return max(-1.0, min(covariance / spread, 1.0)) if spread else math.nan
    greatest = int(source.max() if source is target else max(source.max(), target.max()))
    at_sources = at_targets = tuned.powers(G.row_lengths, source, m, greatest)
    if G.directed:
        at_targets = tuned.powers(G.adjacency.indegrees, target, m, greatest)
    return tuned.correlation(m, tuned.products(G.A, source, Y, greatest), at_sources, at_targets)


def _degrees(G: Graph, direction: str) -> tuple[Vector, np.ndarray]:
    if G.directed and direction == "in":
        return G.in_degree, G.adjacency.indegrees
    if G.directed or not G.num_loops:
        return G.out_degree, G.row_lengths
    degrees = G.row_lengths + G.csr.loops()
    return Vector.from_dense(degrees), degrees


@algorithm(
    "for each degree, how densely the vertices of higher degree are joined",
    cost="n + m",
    methods=("graphblas", "compiled"),
    columns=("degree", "coefficient"),
)
def rich_club(G: Graph, *, method: str = "auto") -> dict[int, float]:
    """For each k, the share of possible edges that exist among the vertices of degree above k.

    k runs from 0 while at least two such vertices are left. It is NetworkX's coefficient with
    `normalized=False`. Ignores directions, weights and loops. O(n + m).

    >>> rich_club(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    {0: 0.6666666666666666, 1: 1.0}
    """
    if G.num_edges == G.num_loops:
        return {}
    degrees = G.neighbour_counts.astype(np.intp)
    vertices = np.bincount(degrees)
    if choice.for_triangles(G.to_undirected(), method) == "compiled":
        edges = np.bincount(degrees, G.dodgr_csr.degrees())
    else:
        S = indicator(degrees, 1, len(vertices))
        edges = notation.edges_by_degree(G.dodgr, S).to_dense(0)
    members, inside = (np.cumsum(counts[:0:-1])[::-1] for counts in (vertices, edges))
    members = members[members > 1].astype(float)
    return dict(enumerate((2 * inside[: len(members)] / (members * (members - 1))).tolist()))

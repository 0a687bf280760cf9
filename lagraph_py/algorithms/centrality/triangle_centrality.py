"""Triangle centrality."""

import numpy as np

from ...graph import Graph
from ...notation.triangle_centrality import burkhardt
from ...results import VertexMap
from ..registry import algorithm


@algorithm("the share of all triangles that lie at or beside each vertex", cost="m^1.5 at worst")
def triangle_centrality(G: Graph, *, method: str = "auto") -> VertexMap:
    """Burkhardt's centrality, from 0 to 1: the share of all triangles at or beside each vertex.

    The triangles at the vertex, and at the neighbours that share one with it, count a third each.
    Those at its other neighbours count fully. Without triangles all scores are 0. Ignores
    directions, weights and loops. O(m^1.5) at worst.

    >>> dict(triangle_centrality(Graph.from_edges([1, 2, 3, 3, 4], [2, 3, 1, 4, 5])))
    {1: 1.0, 2: 1.0, 3: 1.0, 4: 1.0, 5: 0.0}
    """
    scores = burkhardt(G.dodgr) if G.num_edges else np.zeros(len(G))
    return VertexMap(G.vertex_index, scores, name="triangle centrality", method="graphblas")

"""The Fiedler vector: the Laplacian's eigenvector of the second smallest eigenvalue."""

import numpy as np

from ....errors import ArgumentError, ConvergenceWarning, check_flag, warn
from ....graph import Graph
from ....notation.tuned.components import hook
from ....notation.tuned.spectral.fiedler import second_eigenvector
from ....resources import require_memory
from ....results import VertexMap
from ...checks import affinities
from ...registry import algorithm
from .laplacian import Laplacian, in_band_order


@algorithm(
    "the Laplacian's second eigenvector, which orders the vertices along the graph",
    cost="n + m per round",
    options={"normalized": "take the normalised Laplacian"},
)
def fiedler_vector(
    G: Graph, *, normalized: bool = False, weighted: bool = True, method: str = "auto"
) -> VertexMap:
    """The unit eigenvector of the second smallest eigenvalue of L = D - A, or of D^-½ L D^-½.

    The first vertex whose value is not near 0 is negative. If the eigenvalue is repeated, it is one
    of its eigenvectors, the same each time. A single vertex has 0. Takes the undirected view, with
    weights and without loops, which must be connected. O(n + m) per round, for some tens of rounds.
    It has converged if its estimated error is below 1e-6.

    >>> [round(x, 3) for x in fiedler_vector(Graph.from_edges([1, 2, 3], [2, 3, 4])).values()]
    [-0.653, -0.271, 0.271, 0.653]
    """
    check_flag("normalized", normalized)
    A, _ = affinities(G, weighted, "the Fiedler vector")
    vector, converged = np.zeros(A.size), True
    if A.size > 1:
        require_memory(400 * A.size + 100 * A.entries, f"the Laplacian of {A.size:,} vertices")
        A, order = in_band_order(A.select(A.rows() != A.indices) if G.num_loops else A)
        graph = Laplacian(A, A.scipy_view() @ np.ones(A.size) if normalized else None)
        _require_connected(G, graph)
        vector[order], converged = second_eigenvector(graph)
        vector *= -np.sign(vector[np.argmax(abs(vector) > 1e-4 * abs(vector).max())])
    if not converged:
        warn("the Fiedler vector did not converge, so it is only approximate", ConvergenceWarning)
    return VertexMap(
        G.vertex_index, vector, name="fiedler", converged=converged, method="graphblas"
    )


def _require_connected(G: Graph, graph: Laplacian) -> None:
    count = len(np.unique(hook(graph.adjacency.to_graphblas())))
    if count == 1:
        return
    if len(np.unique(hook(G.to_undirected().A))) == 1:
        raise ArgumentError(
            f"the Fiedler vector needs a connected graph, and only edges of weight 0 join the "
            f"{count:,} parts of this one; pass weighted=False"
        )
    raise ArgumentError(
        f"the Fiedler vector needs a connected graph, and this one has {count:,} components; "
        "take G.largest_component()"
    )

"""The Fiedler vector: the Laplacian's eigenvector of the second smallest eigenvalue."""

import numpy as np
from threadpoolctl import threadpool_limits

from ....errors import ArgumentError, ConvergenceWarning, check_flag, warn
from ....graph import Graph
from ....notation.tuned.components import hook
from ....notation.tuned.fiedler import dense_fiedler
from ....resources import require_memory
from ....results import VertexMap
from ...checks import affinities
from ...registry import algorithm
from .laplacian import DENSE, Laplacian, in_band_order

_TOLERANCE = 1e-6  # of the error of the vector
_REPEATED = 1e-11  # iterated eigenvalues that differ by no greater a share count as one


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
        vector[order], converged = _second_eigenvector(graph)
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


def _second_eigenvector(graph: Laplacian) -> tuple[np.ndarray, bool]:
    """The vector, and whether its error is small."""
    with threadpool_limits(1, "blas"):  # so that sums do not depend on the number of threads
        if graph.size <= DENSE:
            y, error = dense_fiedler(graph.adjacency.scipy_view().toarray(), graph.mass)
            return y, error <= _TOLERANCE
        null, random = graph.indicators(np.zeros(graph.size, int)), np.random.default_rng(0)
        first, _ = graph.lowest_eigenvectors(1, null, random, 1e-8)
        second, settled = graph.lowest_eigenvectors(1, np.vstack([null, first]), random)
        y, error = _judged(graph, null[0], np.vstack([first, second]), 0.02)
        if error > _TOLERANCE or not settled:  # the next eigenvalues are close: solve together
            block, _ = graph.lowest_eigenvectors(4, null, random, 1e-11)
            y, error = _judged(graph, null[0], block, 0.0)
    return y, error <= _TOLERANCE


def _judged(
    graph: Laplacian, null: np.ndarray, block: np.ndarray, doubt: float
) -> tuple[np.ndarray, float]:
    """The best vector in the span of the rows, and its residual over the gap.

    `doubt` is the share by which the eigenvalue of the last row may be too high. Sums run over
    differences along edges, in which a light edge is not lost beside a heavy one.
    """
    block = np.linalg.qr(np.vstack([null, block]).T)[0].T[1:]
    slopes = np.array([graph.differences(y / graph.root) for y in block])
    values, mixtures = np.linalg.eigh((slopes * graph.weights) @ slopes.T)
    y = mixtures[:, 0] @ block
    image = graph.divergence(graph.weights * graph.differences(y / graph.root)) / graph.root
    residual = image - values[0] * y
    if not values[0] > 0:
        return y, np.inf
    # Within the span the vector is already the best, so the gap is that to what lies outside.
    above = values[-1] * (1 - doubt)
    repeated = values - values[0] <= _REPEATED * values[0]
    if repeated.all() and not doubt:
        above = 2 * values[0]
    if above <= values[0]:
        return y, np.inf
    error = np.linalg.norm(residual) / (above - values[0])
    greatest = (graph.adjacency.scipy_view() @ np.ones(graph.size) / graph.mass).max()
    if error > _TOLERANCE and values[0] > (1e-13 if graph.is_thin else 1e-10) * greatest:
        # A residual is mostly of large eigenvalues, where it means little. The preconditioner
        # weighs it accordingly, unless its own shift exceeds the eigenvalue.
        step = graph.preconditioner(graph.weights)(residual - (residual @ null) * null)
        step -= (step @ null) * null
        error = min(error, 4 * np.linalg.norm(step) * above / (above - values[0]))
    return y, float(error)

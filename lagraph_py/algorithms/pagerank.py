"""PageRank. Algorithm 7 is the fastest form that we know, so `auto` and `power` are the same."""

import math
from collections.abc import Hashable, Mapping

import numpy as np
from graphblas import Matrix, Vector

from ..csr import CSR
from ..errors import ArgumentError, ConvergenceWarning, warn
from ..graph import Graph
from ..labels import Labels
from ..notation import pagerank as notation
from ..results import VertexMap
from .checks import check_call, check_integer, check_number, float_matrix, usable_weights


def pagerank(
    G: Graph,
    *,
    damping: float = 0.85,
    tol: float = 1e-6,
    max_iter: int = 1000,
    iterations: int | None = None,
    personalization: Mapping[Hashable, float] | None = None,
    weighted: bool = True,
    method: str = "auto",
) -> VertexMap:
    """The PageRank of each vertex; the ranks sum to 1.

    Follows edge directions, in proportion to weights. Stops at an L1 change below `tol`, or after
    exactly `iterations` rounds. The walk restarts, and leaves dead ends, by `personalization`
    (absent vertices have 0), or else uniformly. O(n + m) per round. Method: "power".

    >>> pagerank(Graph.from_edges([1, 2], [3, 3], directed=True)).top(1)[0][0]
    3
    """
    check_call(G, method, "power")
    rounds, stop = stopping_rule(damping, tol, max_iter, iterations)
    A = usable_weights(G, weighted, "PageRank")
    teleport = None
    if personalization is not None:
        teleport = Vector.from_dense(restart_shares(G.vertex_index, personalization))
    if G.num_vertices == 0:
        return VertexMap(G.vertex_index, np.zeros(0), name="pagerank", iterations=0)
    AT, outdegrees = (G.AT, G.out_degree) if A.values is None else _weighted_operands(G, A)
    ranks, done, change = notation.pagerank(
        AT, outdegrees, float(damping), rounds, stop, teleport, A.values is not None
    )
    converged = iterations is not None or change < tol
    if not converged:
        warn(unconverged_message(change, done), ConvergenceWarning)
    result = VertexMap(
        G.vertex_index, ranks.to_dense(), name="pagerank", iterations=done, converged=converged
    )
    ranks.clear()
    return result


def stopping_rule(
    damping: float, tol: float, max_iter: int, iterations: int | None
) -> tuple[int, float]:
    """Check the arguments, and return the most rounds and the change at which to stop."""
    check_number("damping", damping, 0, 1)
    check_number("tol", tol, 0, math.inf)
    check_integer("max_iter", max_iter, 0)
    if iterations is None:
        return max_iter, tol
    check_integer("iterations", iterations, 0)
    return iterations, 0.0


def unconverged_message(change: float, rounds: int) -> str:
    return f"PageRank still changes by {change:.2g} after {rounds} rounds; raise max_iter or tol"


def restart_shares(labels: Labels, personalization: Mapping[Hashable, float]) -> np.ndarray:
    """The personalisation by index, summing to 1."""
    if not hasattr(personalization, "items"):
        raise ArgumentError("personalization must map vertices to numbers, such as {vertex: 1}")
    shares = np.zeros(len(labels))
    for label, share in personalization.items():
        check_number(f"the personalization of {label!r}", share, 0, math.inf, "[)")
        shares[labels.index(label)] = share
    if not shares.any():
        raise ArgumentError("personalization must give some vertex a positive value")
    shares /= shares.max()
    return shares / shares.sum()


def _weighted_operands(G: Graph, A: CSR) -> tuple[Matrix, Vector]:
    """The transpose and the row sums. Rows are rescaled if their sums could not be inverted."""
    sums = A.scipy_view() @ np.ones(A.size)
    if ((sums == 0) | ((sums > 1e-200) & (sums < 1e200))).all():
        return float_matrix(G, True, transpose=True), Vector.from_dense(sums)
    greatest = A.scipy_view().max(axis=1).toarray().ravel()
    A = A.with_values(A.values / np.where(greatest > 0, greatest, 1)[A.rows()])
    return A.transposed().to_graphblas(), Vector.from_dense(A.scipy_view() @ np.ones(A.size))

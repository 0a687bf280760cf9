"""PageRank. `auto` runs the same rounds as Algorithm 7, fused into one loop unless they are few."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from graphblas import Vector

from ...compiled import pagerank as kernels
from ...errors import ArgumentError, ConvergenceWarning, warn
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import pagerank as notation
from ...resources import in_parallel, row_chunks
from ...results import VertexMap
from ..checks import check_call, check_integer, check_number, float_matrix, usable_weights
from ..registry import algorithm

Teleport = np.ndarray | None
_CACHED = 1 << 18  # vertices whose ranks stay in the cache, so that prefetching only costs
_SMALL = 20_000  # entries and vertices, up to which no loop is worth compiling


@algorithm(
    "the share of time that a random walk spends at each vertex",
    cost="n + m per round",
    methods=("graphblas", "power"),
    options={"damping": "the chance that the walk goes on", "tol": "the change at which to stop"},
)
def pagerank(
    G: Graph,
    *,
    damping: float = 0.85,
    tol: float = 1e-6,
    max_iter: int = 1000,
    iterations: int | None = None,
    personalization: Mapping[Any, float] | None = None,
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
        teleport = np.bincount(*restart_shares(G.vertex_index, personalization), minlength=len(G))
    if G.num_vertices == 0:
        return VertexMap(G.vertex_index, np.zeros(0), name="pagerank", iterations=0)
    A, sums = _row_sums(A)
    iterate = _fused if method == "auto" and A.entries + A.size > _SMALL else _algebraic
    ranks, done, change = iterate(G, A, sums, float(damping), rounds, stop, teleport)
    converged = iterations is not None or change < tol
    if not converged:
        warn(unconverged_message(change, done), ConvergenceWarning)
    return VertexMap(G.vertex_index, ranks, name="pagerank", iterations=done, converged=converged)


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


def restart_shares(
    labels: Any, personalization: Mapping[Hashable, float]
) -> tuple[np.ndarray, np.ndarray]:
    """The indices that `labels` gives the personalisation's vertices, and shares that sum to 1."""
    if not hasattr(personalization, "items"):
        raise ArgumentError("personalization must map vertices to numbers, such as {vertex: 1}")
    given = {}
    for label, share in personalization.items():
        check_number(f"the personalization of {label!r}", share, 0, math.inf, "[)")
        given[labels.index(label)] = share
    shares = np.array(list(given.values()), np.float64)
    if not shares.any():
        raise ArgumentError("personalization must give some vertex a positive value")
    shares /= shares.max()
    return np.array(list(given)), shares / shares.sum()


def _row_sums(A: CSR) -> tuple[CSR, np.ndarray]:
    """The matrix and its row sums. Rows are rescaled if their sums could not be inverted."""
    if A.values is None:
        return A, A.degrees().astype(np.float64)
    sums = A.scipy_view() @ np.ones(A.size)
    if ((sums == 0) | ((sums > 1e-200) & (sums < 1e200))).all():
        return A, sums
    greatest = A.scipy_view().max(axis=1).toarray().ravel()
    A = A.with_values(A.values / np.where(greatest > 0, greatest, 1)[A.rows()])
    return A, A.scipy_view() @ np.ones(A.size)


def _algebraic(
    G: Graph, A: CSR, sums: np.ndarray, damping: float, rounds: int, tol: float, teleport: Teleport
) -> tuple[np.ndarray, int, float]:
    if A.values is None:
        AT = G.AT
    else:
        AT = float_matrix(G, True, transpose=True) if A is G.float_csr else A.to_graphblas().T.new()
    outdegrees = Vector.from_dense(sums)
    shares = None if teleport is None else Vector.from_dense(teleport)
    vector, done, change = notation.pagerank(
        AT, outdegrees, damping, rounds, tol, shares, A.values is not None
    )
    ranks = vector.to_dense()
    vector.clear()
    outdegrees.clear()
    return ranks, done, change


def _fused(
    G: Graph, A: CSR, sums: np.ndarray, damping: float, rounds: int, tol: float, teleport: Teleport
) -> tuple[np.ndarray, int, float]:
    AT, weights = G.csr_transpose, None
    if A.values is not None:
        weights = np.asarray(AT.values if A is G.float_csr else A.transposed().values, np.float64)
    share, ranks = (
        np.divide(damping, sums, np.zeros(A.size), where=sums > 0),
        np.full(A.size, 1 / A.size),
    )
    given, giving = ranks * share, np.empty(A.size)
    chunks = row_chunks(AT.indptr + 8 * np.arange(A.size + 1))  # a row costs about 8 entries
    done, change, lost, restart = 0, math.inf, float(np.mean(sums == 0)), 0.0
    horizon = max(A.entries - 48, 0) if A.size > _CACHED else None

    def step(rows: tuple[int, int]) -> tuple[float, float]:
        vectors = share, teleport, ranks, given, giving
        return kernels.step(AT.indptr, AT.indices, weights, *vectors, restart, horizon, *rows)

    while done < rounds and not change < tol:
        restart = (1 - damping + damping * lost) / (A.size if teleport is None else 1)
        change, lost = map(sum, zip(*in_parallel(step, chunks), strict=True))
        given, giving, done = giving, given, done + 1
    return ranks, done, change

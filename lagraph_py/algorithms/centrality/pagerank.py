"""PageRank."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from graphblas import Matrix, Vector

from ...errors import ArgumentError, ConvergenceWarning, warn
from ...graph import Graph
from ...notation import pagerank as notation
from ...notation.common import unit_rows
from ...notation.tuned import fringe
from ...notation.tuned import pagerank as tuned
from ...notation.tuned.common import row_sums
from ...notation.tuned.iteration import PATIENCE, ROUNDING, meets
from ...results import VertexMap
from ..checks import check_integer, check_number, usable_weights
from ..registry import algorithm
from .spectrum import counted

_USUAL_DAMPING = 0.85
_ERROR_PER_CHANGE = _USUAL_DAMPING / (1 - _USUAL_DAMPING)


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

    Follows edge directions, in proportion to weights. Stops at an L1 change below `tol`, or a
    smaller one if `damping` is above 0.85, so that the L1 error is below 6 `tol`; or after exactly
    `iterations` rounds. The walk restarts, and leaves dead ends, by `personalization` (absent
    vertices have 0), or else uniformly. O(n + m) per round.

    >>> pagerank(Graph.from_edges([1, 2], [3, 3], directed=True)).top(1)[0][0]
    3
    """
    rounds, stop = stopping_rule(damping, tol, max_iter, iterations)
    weighted = usable_weights(G, weighted, "PageRank").values is not None
    ran = "graphblas" if method == "auto" else method
    teleport = teleport_vector(G, personalization)
    if G.num_vertices == 0:
        return VertexMap(G.vertex_index, np.zeros(0), name="pagerank", iterations=0, method=ran)
    ranks, done, change = iterate(G, weighted, damping, teleport, rounds, stop, ran)
    converged = iterations is not None or change < stop
    if not converged and damping > _USUAL_DAMPING and tol > 0 and max_iter > 0:
        from ...notation.tuned.perron import Effort
        from ...notation.tuned.stationary import stationary

        effort = Effort(max_iter, tol, False, method != "graphblas" and max_iter > PATIENCE)
        shares = np.ones(len(G)) if teleport is None else teleport
        found = stationary(counted(G, weighted).scipy_view(), float(damping), shares, effort)
        converged = meets(found.error, tol)
        if method == "power":  # its own rounds stand, and are only checked
            converged = converged and meets(np.abs(ranks - found.vector).sum(), 4 * tol)
        elif converged:
            ranks, done, ran = found.vector, found.rounds, found.method
    if not converged:
        warn(unconverged_message(change, done), ConvergenceWarning)
    return VertexMap(
        G.vertex_index, ranks, name="pagerank", iterations=done, converged=converged, method=ran
    )


def teleport_vector(G: Graph, personalization: Mapping[Any, float] | None) -> np.ndarray | None:
    if personalization is None:
        return None
    return np.bincount(*restart_shares(G.vertex_index, personalization), minlength=len(G))


def iterate(
    G: Graph,
    weighted: bool,
    damping: float,
    teleport: np.ndarray | None,
    rounds: int,
    stop: float,
    method: str,
) -> tuple[np.ndarray, int, float]:
    """The ranks, the rounds and the last L1 change, on stopping at a change below `stop`."""
    AT, sums = _transitions(G, weighted)
    if method == "power":
        shares = None if teleport is None else Vector.from_dense(teleport)
        vector, done, change = notation.pagerank(
            AT, Vector.from_dense(sums), float(damping), rounds, stop, shares, weighted
        )
        ranks = vector.to_dense()
        vector.clear()
    else:
        uniform = np.broadcast_to(1 / len(G), len(G))
        walk = tuned.Walk(tuned.spreading(AT, weighted), sums, float(damping), uniform, teleport)
        symmetric = not G.directed and (not weighted or is_well_scaled(*G.weight_range))
        if symmetric and teleport is None and stop > 0:
            refine = fringe.refinement(AT, G.row_lengths, sums, float(damping), weighted)
            walk = walk._replace(refine=refine)
        ranks, done, change = tuned.solve(walk, symmetric, rounds, stop)
    return ranks, done, float(change)


def is_well_scaled(least: float, greatest: float) -> bool:
    """Whether weights in this range can be used as they are, by conjugate gradients too."""
    return greatest < 1e100 and least > max(1e-100, 1e-12 * greatest)


def stopping_rule(
    damping: float, tol: float, max_iter: int, iterations: int | None
) -> tuple[int, float]:
    """Check the arguments, and return the most rounds and the change at which to stop.

    A round shrinks the error by the damping α, so the error is at most α / (1 - α) times the
    change. Where rounding alone could exceed what that allows, no change is small enough.
    """
    check_number("damping", damping, 0, 1)
    check_number("tol", tol, 0, math.inf)
    check_integer("max_iter", max_iter, 0)
    if iterations is None:
        if damping <= _USUAL_DAMPING:
            return max_iter, tol
        if damping == 1 or not meets(ROUNDING / (1 - damping), tol):
            return max_iter, 0.0
        return max_iter, tol * _ERROR_PER_CHANGE * (1 - damping) / damping
    check_integer("iterations", iterations, 0)
    return iterations, 0.0


def unconverged_message(change: float, rounds: int) -> str:
    return (
        f"PageRank still changes by {change:.2g} after {rounds} rounds, which does not bound its "
        "error; raise max_iter or tol, or lower damping"
    )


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


def _transitions(G: Graph, weighted: bool) -> tuple[Matrix, np.ndarray]:
    """The transpose and the row sums. Rows are rescaled if their sums could not be inverted."""
    if not weighted:
        return G.AT, G.row_lengths.astype(np.float64)
    A, AT = G.float_adjacency[:2]
    sums = row_sums(A)
    if ((sums == 0) | ((sums > 1e-200) & (sums < 1e200))).all():
        return AT, sums
    A = unit_rows(A)
    return A.T.new(), row_sums(A)

"""Katz centrality."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...notation.tuned import katz as notation
from ...notation.tuned.arrays import dot
from ...notation.tuned.degree import row_totals
from ...notation.tuned.eigenvector import Product, product, unit
from ...notation.tuned.iteration import FINEST, PATIENCE, ROUNDING, meets
from ...results import VertexMap
from ..checks import check_number
from ..registry import algorithm
from . import spectrum

_USUAL_ALPHA, _SAFE_SHARE = 0.1, 0.85


@algorithm(
    "the walks that end at each vertex, the longer ones counting less",
    cost="n + m per round",
    options=spectrum.OPTIONS
    | {"alpha": "what each further edge multiplies a walk by", "beta": "each vertex's own score"},
)
def katz(
    G: Graph,
    alpha: float | None = None,
    *,
    beta: float | Mapping[Any, float] = 1,
    weighted: bool = True,
    tol: float = 1e-8,
    max_iter: int = 10_000,
    method: str = "auto",
) -> VertexMap:
    """The solution of x = alpha Aᵀ x + beta, scaled to unit length.

    `alpha` must be below 1/λ, for the greatest eigenvalue λ of A. Unset, it is the lesser of
    0.85/λ and 0.1 divided by the greatest weight. `beta` is a positive number, or a mapping in
    which absent vertices have 0. The result is within `tol` of the solution. O(n + m) per round.

    >>> katz(Graph.from_edges([1, 2], [2, 3], directed=True), 0.5).top(1)[0][0]
    3
    """
    spectrum.check_stopping(tol, max_iter)
    if alpha is not None:
        check_number("alpha", alpha, 0, math.inf, "[)")
    own = _own_scores(G, beta)
    G, weighted, scale = spectrum.scaled(G, weighted, "Katz centrality")
    if len(G) == 0:
        return VertexMap(G.vertex_index, own, name="katz", iterations=0, method="graphblas")
    factor = _safe_alpha(G, weighted) if alpha is None else float(alpha) * scale
    AT = product(G.float_adjacency.AT, weighted)
    indegrees = None if weighted else G.adjacency.indegrees
    first = min(max_iter, PATIENCE)
    x, done, converged, reach = _solve(AT, indegrees, G.directed, factor, own, first, tol)
    # A modest reach proves that alpha is small enough, which spares finding λ.
    rounding = ROUNDING * reach
    if alpha is None:
        rounding = 0.0
    elif not (converged and reach < 1e6 and meets(rounding, tol)):
        radius = spectrum.spectral_radius(G, weighted)
        if factor * radius >= 1 - 1e-10:
            raise ArgumentError(
                f"Katz centrality does not converge with alpha={alpha}: on this graph alpha must "
                f"be below 1/λ = {1 / radius / scale:.6g}; leave it unset for a safe value"
            )
        rounding = ROUNDING / (1 - factor * radius)
    ran = "graphblas"
    if not converged and done < max_iter:
        if method == "auto" and (solution := _factorised(G, weighted, factor, own)) is not None:
            x, converged, ran = solution, True, "scipy"
        else:
            x, done, converged, _ = _solve(AT, indegrees, G.directed, factor, own, max_iter, tol)
    if not np.isfinite(x).all():
        raise ArgumentError(f"Katz centrality overflows with alpha={factor / scale:.6g}; lower it")
    converged = converged and meets(rounding, tol)
    if not converged:
        spectrum.warn_unconverged("Katz centrality", done, max_iter)
    x = unit(np.maximum(x, 0) / x.max())
    return VertexMap(
        G.vertex_index, x, name="katz", iterations=done, converged=converged, method=ran
    )


def _solve(
    AT: Product,
    indegrees: np.ndarray | None,
    directed: bool,
    alpha: float,
    beta: np.ndarray,
    rounds: int,
    tol: float,
) -> tuple[np.ndarray, int, bool, float]:
    """The scores, the rounds, whether the error is below `tol`, and the reach.

    Let g be the scores for a beta of 1. Since (I - αAᵀ)⁻¹ has no negative entry, a residual below ε
    at every vertex leaves an error below ε g. The reach is the greatest of g, which is at least
    1 / (1 - αλ), or infinite if g is not known to be positive.
    """
    solver = notation.series if directed else notation.conjugate_gradients
    tol, is_even = min(max(tol, FINEST / 100), 0.1), beta.min() == 1
    with np.errstate(over="ignore", invalid="ignore"):
        ones = beta if is_even else np.ones(len(beta))
        g, done, converged = solver(AT, alpha, ones, rounds, tol if is_even else 0.25, indegrees)
        reach = g.max() if converged and g.min() > 0 else math.inf
        if is_even:
            return g, done, converged and reach < math.inf, reach
        allowed = tol * math.sqrt(dot(beta, beta) / len(beta)) / (4 * reach)
        x, done, converged = solver(AT, alpha, beta, rounds, allowed)
    return x, done, converged, reach


def _factorised(G: Graph, weighted: bool, alpha: float, beta: np.ndarray) -> np.ndarray | None:
    """The scores, if the factors of I - αAᵀ are small."""
    from ...notation.tuned import factors

    M = alpha * spectrum.transposed(G, weighted)
    if (order := factors.band_order(M)) is None:
        return None
    x = factors.resolvent(M, order)(np.ones(len(G)))(beta)
    return x if x.min() >= 0 else None


def _safe_alpha(G: Graph, weighted: bool) -> float:
    alpha = _USUAL_ALPHA / ((weighted and G.weight_range[1]) or 1)
    if alpha * row_totals(G.float_adjacency.AT, weighted).max() <= _SAFE_SHARE:  # λ is no greater
        return alpha
    radius = spectrum.spectral_radius(G, weighted)
    return alpha if alpha * radius <= _SAFE_SHARE else _SAFE_SHARE / radius


def _own_scores(G: Graph, beta: Any) -> np.ndarray:
    """Beta at each vertex, scaled so that the greatest is 1."""
    if not hasattr(beta, "items"):
        check_number("beta", beta, 0, math.inf, "()")
        return np.ones(len(G))
    own = np.zeros(len(G))
    for label, score in beta.items():
        check_number(f"the beta of {label!r}", score, 0, math.inf, "[)")
        own[G.vertex_index.index(label)] = score
    if not own.any():
        raise ArgumentError("beta must give some vertex a positive value")
    return own / own.max()

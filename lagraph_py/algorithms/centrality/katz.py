"""Katz centrality."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...notation import katz as notation
from ...notation.degree import row_totals
from ...notation.eigenvector import product, unit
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
    which absent vertices have 0. O(n + m) per round.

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
    solver = notation.series if G.directed else notation.conjugate_gradients

    def solve(rounds: int) -> tuple[np.ndarray, int, bool]:
        with np.errstate(over="ignore", invalid="ignore"):
            return solver(AT, factor, own, rounds, tol)

    # A modest positive solution proves that alpha is small enough, which spares finding λ.
    x, done, converged = solve(min(max_iter, spectrum.PATIENCE))
    proven = converged and own.min() > 2 * tol and 0 < x.min() <= x.max() < 1e6
    if alpha is not None and not proven:
        radius = spectrum.spectral_radius(G, weighted)
        if factor * radius >= 1 - 1e-10:
            raise ArgumentError(
                f"Katz centrality does not converge with alpha={alpha}: on this graph alpha must "
                f"be below 1/λ = {1 / radius / scale:.6g}; leave it unset for a safe value"
            )
    if not converged and done < max_iter:
        x, done, converged = solve(max_iter)
    if not np.isfinite(x).all():
        raise ArgumentError(f"Katz centrality overflows with alpha={factor / scale:.6g}; lower it")
    if not converged:
        spectrum.warn_unconverged("Katz centrality", done)
    x = unit(np.maximum(x, 0) / x.max())
    return VertexMap(
        G.vertex_index, x, name="katz", iterations=done, converged=converged, method="graphblas"
    )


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

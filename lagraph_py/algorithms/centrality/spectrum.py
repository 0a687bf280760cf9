"""What Katz, eigenvector centrality and HITS share: the weights, the solver and the warning."""

from collections.abc import Callable

import numpy as np
import scipy.sparse

from ...errors import ConvergenceWarning, warn
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import eigenvector as notation
from ...notation.eigenvector import Leading
from ..checks import check_integer, check_number, usable_weights

PATIENCE = 300  # rounds after which convergence counts as slow

OPTIONS = {"tol": "the residual at which to stop"}


def check_stopping(tol: float, max_iter: int) -> None:
    check_number("tol", tol, 0, 1, "[)")
    check_integer("max_iter", max_iter, 1)


def scaled(G: Graph, weighted: bool, user: str) -> tuple[Graph, bool, float]:
    """The graph in a unit that keeps its products finite, whether weights count, and the unit."""
    A = usable_weights(G, weighted, user)
    if A.values is None:
        return G, False, 1.0
    greatest = G.weight_range[1]
    if greatest == 0 or 1e-20 < greatest < 1e20:
        return G, True, 1.0
    smaller = A.with_values(A.values / greatest)
    return Graph.from_csr(smaller, G.vertex_index, G.directed), True, greatest


def counted(G: Graph, weighted: bool) -> CSR:
    return G.float_csr if weighted else G.csr.with_values(None)


def solve(
    iterate: Callable[[np.ndarray, int], Leading],
    matrix: Callable[[], scipy.sparse.csr_array],
    size: int,
    rounds: int,
    tol: float,
    method: str,
) -> tuple[Leading, str]:
    """Iterate from a start for some rounds. If that is slow, auto tries to factorise `matrix`."""
    found = iterate(np.ones(size), min(rounds, PATIENCE) if method == "auto" else rounds)
    if found.converged or found.rounds == rounds:
        return found, "graphblas"
    from .inverse_iteration import inverse_iteration

    left, method = rounds - found.rounds, "scipy"
    if (better := inverse_iteration(matrix(), left, tol)) is None:
        better, method = iterate(found.vector, left), "graphblas"
    return better._replace(rounds=found.rounds + better.rounds), method


def leading(G: Graph, weighted: bool, rounds: int, tol: float, method: str) -> tuple[Leading, str]:
    """The leading eigenvector of Aᵀ, and the method that found it."""
    product = notation.product(G.float_adjacency.AT, weighted)
    solver = notation.power if G.directed else notation.lanczos
    return solve(
        lambda start, most: solver(product, start, most, tol),
        lambda: counted(G, weighted).scipy_view().T.tocsr(),
        len(G),
        rounds,
        tol,
        method,
    )


def spectral_radius(G: Graph, weighted: bool) -> float:
    """λ, the greatest eigenvalue. Only the edges within strong components bear on it."""
    if G.directed:
        from scipy.sparse.csgraph import connected_components

        A = counted(G, weighted)
        A = A if A.values is None else A.select(A.values > 0)
        component = connected_components(A.scipy_view(), connection="strong")[1]
        G = Graph.from_csr(
            A.select(component[A.rows()] == component[A.indices]), G.vertex_index, True
        )
    if G.csr.entries == 0:
        return 0.0
    return leading(G, weighted, 10 * PATIENCE, 1e-10 if G.directed else 1e-7, "auto")[0].value


def warn_unconverged(name: str, rounds: int) -> None:
    warn(
        f"{name} has not converged after {rounds} rounds; raise max_iter or tol", ConvergenceWarning
    )

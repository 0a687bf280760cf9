"""What Katz, eigenvector centrality and HITS share: the weights, the solver and the warning."""

from collections.abc import Callable

import numpy as np
import scipy.sparse

from ...errors import ConvergenceWarning, warn
from ...graph import Graph
from ...graph.csr import CSR
from ...notation.tuned import eigenvector as notation
from ...notation.tuned import iteration
from ...notation.tuned.eigenvector import Leading, Product
from ...notation.tuned.iteration import PATIENCE, Estimate, meets
from ..checks import check_integer, check_number, usable_weights

OPTIONS = {"tol": "the error allowed in the scores, at unit length"}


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


def transposed(G: Graph, weighted: bool) -> scipy.sparse.csr_array:
    """A copy of Aᵀ without the edges of weight 0."""
    M = counted(G, weighted).scipy_view().T.tocsr(copy=True)
    M.eliminate_zeros()
    return M


def symmetric_limit(
    product: Product, size: int, rounds: int, tol: float, otherwise: Callable[[int], Estimate]
) -> Estimate:
    """Iterate on the whole graph. In doubt, call `otherwise` with the patience that is left."""
    found = iteration.symmetric(product, np.ones(size), min(rounds, PATIENCE), tol, compare=False)
    if meets(found.error, tol) or found.rounds == rounds:
        return found
    return otherwise(0 if found.rounds == PATIENCE else PATIENCE)


def by_components(
    M: scipy.sparse.csr_array,
    start: np.ndarray,
    rounds: int,
    tol: float,
    method: str,
    patience: int,
) -> Estimate:
    """The limit for a symmetric M, whose components are solved one by one."""
    from ...notation.tuned import perron

    return perron.limit(M, start, perron.Effort(rounds, tol, True, method == "auto", patience))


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
    from ...notation.tuned.inverse_iteration import inverse_iteration

    left, method = rounds - found.rounds, "scipy"
    if (better := inverse_iteration(matrix(), left, tol)) is None:
        better, method = iterate(found.vector, left), "graphblas"
    return better._replace(rounds=found.rounds + better.rounds), method


def leading(G: Graph, weighted: bool, rounds: int, tol: float, method: str) -> tuple[Leading, str]:
    """The leading eigenvector of Aᵀ, and the method that found it."""
    if G.directed:
        from ...notation.tuned import perron

        effort = perron.Effort(rounds, tol, False, method == "auto")
        found = perron.limit(transposed(G, weighted), np.ones(len(G)), effort)
    else:
        product = notation.product(G.float_adjacency.AT, weighted)

        def otherwise(patience: int) -> Estimate:
            M = transposed(G, weighted)
            return by_components(M, np.ones(len(G)), rounds, tol, method, patience)

        found = symmetric_limit(product, len(G), rounds, tol, otherwise)
    return judged(found, tol)


def judged(found: Estimate, tol: float) -> tuple[Leading, str]:
    return Leading(found.value, found.vector, found.rounds, meets(found.error, tol)), found.method


def spectral_radius(G: Graph, weighted: bool) -> float:
    """λ, the greatest eigenvalue."""
    if not G.directed:
        product = notation.product(G.float_adjacency.AT, weighted)
        found = notation.lanczos(product, np.ones(len(G)), PATIENCE, 1e-8)
        if found.converged:
            return found.value
    from ...notation.tuned import perron

    effort = perron.Effort(10 * PATIENCE, 1e-9, not G.directed, True)
    return perron.radius(transposed(G, weighted), effort).value


def warn_unconverged(name: str, rounds: int, most: int = 0) -> None:
    advice = "raise max_iter or tol"
    if rounds < most:
        advice = "its error may exceed tol: eigenvalues lie too close, or weights too far apart"
    warn(f"{name} has not converged after {rounds} rounds; {advice}", ConvergenceWarning)

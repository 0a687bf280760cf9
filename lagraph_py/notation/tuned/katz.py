"""Katz centrality: the solution of x = α Aᵀ x + β.

Both forms take the product with Aᵀ as a function. They return x, the products made, and whether
the residual fell to `tol` at every vertex. If so, and x and β are positive, then α < 1 / λ.
"""

import numpy as np

from .arrays import dot
from .eigenvector import Product


def series(
    AT: Product, alpha: float, beta: np.ndarray, rounds: int, tol: float
) -> tuple[np.ndarray, int, bool]:
    """Add up the walks of each length, as Katz does. It gives up once a term overflows.

    Once each term is ρ times the one before, the rest is summed as a geometric series.
    """
    x, term = beta.copy(), beta
    for k in range(1, rounds + 1):
        term, last = alpha * AT(term), term                 # term = α Aᵀ ⊕.⊗ term
        x += term                                           # x ⊕= term
        if not tol < (greatest := term.max()) < np.inf:
            return x, k, bool(greatest <= tol)
        rho = greatest / last.max()
        if rho < 1 and np.abs(term - rho * last).max() <= tol * (1 - rho):
            return x + rho / (1 - rho) * term, k, True      # x ⊕= (ρ + ρ² + …) term
    return x, rounds, False


def conjugate_gradients(
    AT: Product, alpha: float, beta: np.ndarray, rounds: int, tol: float
) -> tuple[np.ndarray, int, bool]:
    """For a symmetric A. It gives up if I - αA proves not to be positive definite."""
    x, r, p = np.zeros(len(beta)), beta.copy(), beta.copy()
    size = dot(r, r)
    for k in range(1, rounds + 1):
        q = p - alpha * AT(p)                               # q = (I - αA) p
        curvature = dot(p, q)
        if not curvature > 0:
            return x, k, False
        step = size / curvature
        x += step * p                                       # x = x + step p
        r -= np.multiply(q, step, out=q)                    # r = r - step q
        size, before = dot(r, r), size
        if size <= len(r) * tol * tol and np.abs(r).max() <= tol:
            return x + r, k, True                           # adding r is one more round, for free
        p *= size / before
        p += r                                              # p = r + (size / before) p
    return x, rounds, False

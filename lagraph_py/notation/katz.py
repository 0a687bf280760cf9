"""Katz centrality: the solution of x = α Aᵀ x + β.

Both forms take `spread` of `pagerank.spreading`. They return x, the products made, and whether the
residual fell to `tol` at every vertex. If it did, and x and β are positive, then α < 1 / λ.
"""

from collections.abc import Callable

import numpy as np

from .arrays import dot

Spread = Callable[[np.ndarray, np.ndarray], np.ndarray]  # from y and x to y ⊕ Aᵀ ⊕.⊗ x


def series(
    spread: Spread, alpha: float, beta: np.ndarray, rounds: int, tol: float
) -> tuple[np.ndarray, int, bool]:
    """Add up the walks of each length, as Katz does. It gives up once a term overflows."""
    x, term = beta.copy(), beta
    for k in range(1, rounds + 1):
        term = spread(np.zeros(len(x)), alpha * term)  # term = α Aᵀ ⊕.⊗ term
        x += term  # x ⊕= term
        if not tol < (greatest := term.max()) < np.inf:
            return x, k, bool(greatest <= tol)
    return x, rounds, False


def conjugate_gradients(
    spread: Spread, alpha: float, beta: np.ndarray, rounds: int, tol: float
) -> tuple[np.ndarray, int, bool]:
    """For a symmetric A. It gives up if I - αA proves not to be positive definite."""
    x, r, p = np.zeros(len(beta)), beta.copy(), beta.copy()
    size = dot(r, r)
    for k in range(1, rounds + 1):
        q = spread(p.copy(), -alpha * p)  # q = (I - αA) p
        curvature = dot(p, q)
        if not curvature > 0:
            return x, k, False
        step = size / curvature
        x += step * p  # x = x + step p
        r -= np.multiply(q, step, out=q)  # r = r - step q
        size, before = dot(r, r), size
        if size <= len(r) * tol * tol and np.abs(r).max() <= tol:
            return x + r, k, True  # adding r is one more round, for free
        p *= size / before
        p += r  # p = r + (size / before) p
    return x, rounds, False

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
    for products in range(1, rounds + 1):
        term, last = alpha * AT(term), term                 # term = α Aᵀ ⊕.⊗ term
        x += term                                           # x ⊕= term
        if not tol < (greatest := term.max()) < np.inf:
            return x, products, bool(greatest <= tol)
        ratio = greatest / last.max()
        if ratio < 1 and np.abs(term - ratio * last).max() <= tol * (1 - ratio):
            return x + ratio / (1 - ratio) * term, products, True  # x ⊕= (ρ + ρ² + …) term
    return x, rounds, False


def conjugate_gradients(
    AT: Product, alpha: float, beta: np.ndarray, rounds: int, tol: float
) -> tuple[np.ndarray, int, bool]:
    """For a symmetric A. It gives up if I - αA proves not to be positive definite."""
    x, residual, direction = np.zeros(len(beta)), beta.copy(), beta.copy()
    size = dot(residual, residual)
    for products in range(1, rounds + 1):
        image = direction - alpha * AT(direction)           # image = (I - αA) direction
        curvature = dot(direction, image)
        if not curvature > 0:
            return x, products, False
        step = size / curvature
        x += step * direction
        residual -= np.multiply(image, step, out=image)
        size, before = dot(residual, residual), size
        if size <= len(residual) * tol * tol and np.abs(residual).max() <= tol:
            return x + residual, products, True             # that is one more round, for free
        direction *= size / before
        direction += residual
    return x, rounds, False

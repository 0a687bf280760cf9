"""Katz centrality: the solution of x = α Aᵀ x + β.

Both forms take the product with Aᵀ as a function. They return x, the rounds made, and whether
the residual fell to `tol` at every vertex. If so, and x and β are positive, then α < 1 / λ.
`first` is Aᵀβ, if that is known without a product, as it is from the degrees when β is 1.
"""

import numpy as np

from .arrays import dot
from .eigenvector import Product


def series(
    AT: Product, alpha: float, beta: np.ndarray, rounds: int, tol: float,
    first: np.ndarray | None = None,
) -> tuple[np.ndarray, int, bool]:
    """Add up the walks of each length, as Katz does. It gives up once a term overflows.

    Once each term is ρ times the one before, the rest is summed as a geometric series.
    """
    x, term, greatest = beta.copy(), beta, beta.max()
    for done in range(1, rounds + 1):
        passed = AT(term) if first is None or done > 1 else first
        last, before = term, greatest
        term = alpha * passed                               # term = α Aᵀ ⊕.⊗ term
        x += term                                           # x ⊕= term
        if not tol < (greatest := term.max()) < np.inf:
            return x, done, bool(greatest <= tol)
        ratio = greatest / before
        if ratio < 1 and np.abs(term - ratio * last).max() <= tol * (1 - ratio):
            return x + ratio / (1 - ratio) * term, done, True  # x ⊕= (ρ + ρ² + …) term
    return x, rounds, False


def conjugate_gradients(
    AT: Product, alpha: float, beta: np.ndarray, rounds: int, tol: float,
    first: np.ndarray | None = None,
) -> tuple[np.ndarray, int, bool]:
    """For a symmetric A. It gives up if I - αA proves not to be positive definite."""
    x, residual, direction = np.zeros(len(beta)), beta.copy(), beta.copy()
    size = dot(residual, residual)
    for done in range(1, rounds + 1):
        passed = AT(direction) if first is None or done > 1 else first
        image = direction - alpha * passed                  # image = (I - αA) direction
        curvature = dot(direction, image)
        if not curvature > 0:
            return x, done, False
        step = size / curvature                             # step = size / directionᵀ image
        x += step * direction                               # x += step direction
        residual -= np.multiply(image, step, out=image)     # residual -= step image
        size, before = dot(residual, residual), size
        if size <= len(residual) * tol * tol and np.abs(residual).max() <= tol:
            return x + residual, done, True             # that is one more round, for free
        direction *= size / before
        direction += residual                               # direction = residual + γ direction
    return x, rounds, False

"""Eigenvector centrality and HITS: the leading eigenvector of a matrix without negative entries.

The vectors stay in NumPy, and each product is one GraphBLAS call. Both solvers return the limit of
the power iteration from their start, so components that tie share the score in a repeatable way.
Neither can tell its own error; `tuned.iteration` and `tuned.perron` do.
"""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_second, plus_times

from .arrays import dot, put, take

Product = Callable[[np.ndarray], np.ndarray]

_KEPT = 1 << 25  # numbers in the Lanczos basis; a larger basis is computed twice instead
_ROUNDING = 2e-15  # the least residual, as a share of λ


class Leading(NamedTuple):
    value: float
    vector: np.ndarray  # of unit length
    rounds: int
    converged: bool


def product(M: Matrix, weighted: bool) -> Product:
    """From x to M ⊕.⊗ x. Without `weighted`, each entry of M counts as 1."""
    semiring, n = (plus_times if weighted else plus_second)[FP64], M.nrows
    x, y = Vector(FP64, n), Vector(FP64, n)
    add_to_y, Mx = y(binary.plus), semiring(M @ x)          # built once: that is much of a call

    def multiply(values: np.ndarray) -> np.ndarray:
        nonlocal M  # so that a trace can name it
        put(x, values.copy())
        put(y, np.zeros(n))
        add_to_y << Mx                                      # y ⊕= M ⊕.⊗ x
        return take(y)

    return multiply


def cocitation(A: Matrix, AT: Matrix, weighted: bool) -> Product:
    """A round of Kleinberg's HITS, from authorities to authorities. AᵀA is never formed."""
    hubs, authorities = product(A, weighted), product(AT, weighted)
    return lambda a: authorities(hubs(a))                   # h = A ⊕.⊗ a;  a = Aᵀ ⊕.⊗ h


def unit(x: np.ndarray) -> np.ndarray:
    return x * (1 / math.sqrt(dot(x, x)))


def power(M: Product, x: np.ndarray, rounds: int, tol: float) -> Leading:
    """The power iteration, shifted so that it does not oscillate on a periodic graph.

    The shift shrinks with the estimate of λ, so it converges on an acyclic graph too.
    """
    x, value = unit(x), 0.0
    for products in range(1, rounds + 1):
        image = M(x)                                        # image = M x
        value = math.sqrt(dot(image, image))                # λ = ‖image‖
        if value == 0:
            return Leading(0.0, x, products, True)
        image += value / 8 * x                              # image = (M + λI / 8) x
        x, change = unit(image), x
        change -= x
        if dot(change, change) <= tol * tol:
            return Leading(value, x, products, True)
    return Leading(value, x, rounds, False)


def recurrence(M: Product, q: np.ndarray) -> Iterator[tuple[np.ndarray, float, float]]:
    """Each Lanczos vector, with its column of the tridiagonal matrix T = Qᵀ M Q."""
    previous, beta = q, 0.0
    while True:
        residual = M(q)
        residual -= beta * previous                         # residual = M qₖ - βₖ₋₁ qₖ₋₁
        alpha = dot(residual, q)                            # αₖ = residualᵀ qₖ
        residual -= alpha * q                               # residual = residual - αₖ qₖ
        beta = math.sqrt(dot(residual, residual))           # βₖ = ‖residual‖
        yield q, alpha, beta
        if beta == 0:
            return
        residual *= 1 / beta
        previous, q = q, residual                           # qₖ₊₁ = residual / βₖ


def lanczos(M: Product, x: np.ndarray, rounds: int, tol: float) -> Leading:
    """For a symmetric M, in about the square root of the power iteration's rounds.

    It stops when ‖Mx - λx‖ is below `tol` times the gap to the next eigenvalue that it has seen, or
    is down to rounding. The basis stays orthogonal enough until then by itself.
    """
    from scipy.linalg import eigh_tridiagonal

    start, size = unit(x), 0.0
    basis, alphas, betas, look = [], [], [], 4
    for k, (q, alpha, beta) in enumerate(recurrence(M, start), 1):
        alphas.append(alpha)
        betas.append(beta)
        if k * len(q) <= _KEPT:
            basis.append(q)
        size = max(size, abs(alpha), beta)
        if k in (look, rounds) or beta <= 1e-6 * size or len(q) <= 64:
            values, mixtures = eigh_tridiagonal(            # T mixture = λ mixture
                alphas, betas[:-1], select="i", select_range=(max(k - 2, 0), k - 1)
            )
            residual, gap = beta * abs(mixtures[-1, -1]), values[-1] - values[0]
            converged = bool(residual <= max(tol * gap, _ROUNDING * size))
            if converged or k == rounds:
                break
            look = k + (1 if residual <= 1e-11 * size and k < 100 else 2 + k // 32)
    again = (q for q, _, _ in islice(recurrence(M, start), k))
    x = np.zeros(len(start))
    Q = basis if len(basis) == k else again
    for share, q in zip(mixtures[:, -1], Q, strict=True):
        x += share * q                                      # x = Q mixture
    x = np.maximum(x if x.sum() > 0 else -x, 0)
    return Leading(float(values[-1]), unit(x), k, converged)

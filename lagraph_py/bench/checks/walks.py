"""Katz, eigenvector centrality and HITS. Libraries scale them differently, so scale is ignored."""

from typing import Any

import numpy as np
from scipy.sparse.linalg import aslinearoperator

from ..problem import TOLERANCE, Problem
from ..verification import known, require

_ERROR = 100 * TOLERANCE  # each library measures its tolerance in its own way


def _length(x: np.ndarray) -> float:
    """Without BLAS, whose threads would still be spinning when a timed run starts."""
    return float(np.sqrt(np.square(x).sum()))


def _growth(M: Any) -> float:
    """The greatest eigenvalue, roughly, by the power iteration."""
    x, value = np.ones(M.shape[0]), 0.0
    for _ in range(100):
        x /= _length(x)
        y = M @ x
        if (value := _length(y)) == 0:
            break
        x = y + value / 4 * x
    return value


def _radius(problem: Problem) -> float:
    return _growth(problem.graph.csr.scipy_view().T)


def katz_alpha(problem: Problem) -> float:
    """About half of the greatest that converges."""
    return 0.5 / max(_radius(problem), 1)


def _katz(problem: Problem) -> np.ndarray:
    M, x = katz_alpha(problem) * problem.graph.csr.scipy_view().T, np.ones(problem.size)
    for _ in range(100):
        x = M @ x + 1
    return x


def _same_direction(x: np.ndarray, y: np.ndarray) -> bool:
    return x.shape == y.shape and _length(x / _length(x) - y / _length(y)) < _ERROR


def katz(problem: Problem, scores: np.ndarray) -> None:
    require(_same_direction(scores, known(_katz, problem)), "the values differ")


def _leading(M: Any, x: np.ndarray) -> None:
    require(x.shape == M.shape[:1] and x.any(), "the answer has the wrong shape")
    x = x / _length(x)
    value = _length(M @ x)
    residual = _length(M @ x - value * x) / max(value, 1)
    require(x.min() > -_ERROR, "a score is negative")
    require(residual < _ERROR, f"the residual is {residual:.1g}")
    require(value > 0.99 * _growth(M) - _ERROR, "another eigenvalue is greater")


def eigenvector(problem: Problem, scores: np.ndarray) -> None:
    _leading(problem.graph.csr.scipy_view().T, scores)


def hits(problem: Problem, both: np.ndarray) -> None:
    A, (hubs, authorities) = aslinearoperator(problem.graph.csr.scipy_view()), both
    _leading(A.T @ A, authorities)
    require(_same_direction(hubs, A @ authorities), "the hubs do not match the authorities")

"""PageRank, Katz, eigenvector centrality and HITS.

Libraries scale the last three differently, so their scale is ignored.
"""

from typing import Any

import numpy as np
import scipy.sparse
from scipy.sparse.linalg import aslinearoperator

from ..problem import DAMPING, ROUNDS, TOLERANCE, Problem
from ..verification import WrongAnswer, known, numbers, require, require_all, same_values
from . import forms
from .case import Case

_ERROR = 100 * TOLERANCE  # each library measures its tolerance in its own way


def pagerank_step(AT: scipy.sparse.sparray, degrees: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    passed = AT @ (DAMPING * ranks / np.maximum(degrees, 1))
    return passed + (1 - DAMPING + DAMPING * ranks[degrees == 0].sum()) / len(ranks)


def _ranks_after(problem: Problem, rounds: int) -> np.ndarray:
    A, ranks = problem.graph.csr, np.full(problem.size, 1 / problem.size)
    AT, degrees = A.scipy_view().T, A.degrees()
    for _ in range(rounds):
        ranks = pagerank_step(AT, degrees, ranks)
    return ranks


def _converged_ranks(problem: Problem) -> np.ndarray:
    return _ranks_after(problem, 120)  # which leaves an error below 1e-8


def _refuse(found: np.ndarray, expected: np.ndarray) -> None:
    """Name the first vertex that is clearly off, since an iteration leaves each a little off."""
    worst = np.nan_to_num(abs(found - expected), nan=1, posinf=1).max()
    same_values(found, expected, rtol=0, atol=worst / 10)
    raise WrongAnswer("the values differ")


def pagerank(problem: Problem, ranks: np.ndarray) -> None:
    """One more round must change the ranks by little, in sum."""
    A, ranks = problem.graph.csr, numbers(ranks, (problem.size,))
    residual = abs(pagerank_step(A.scipy_view().T, A.degrees(), ranks) - ranks).sum()
    if not residual < 2 * TOLERANCE:
        _refuse(ranks, known(_converged_ranks, problem))


def pagerank_round(problem: Problem, answer: tuple[int, np.ndarray]) -> None:
    ranks, expected = numbers(answer[1], (problem.size,)), _ranks_after(problem, answer[0])
    if not abs(ranks - expected).sum() < 1e-9:
        _refuse(ranks, expected)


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
    scores, expected = numbers(scores, (problem.size,)), known(_katz, problem)
    require_all(np.isfinite(scores), "vertex {} has no finite score")
    if not _same_direction(scores, expected):
        _refuse(scores, expected * (np.median(scores / expected) or 1))


def _leading(M: Any, x: np.ndarray) -> None:
    require_all(np.isfinite(numbers(x, M.shape[:1])), "vertex {} has no finite score")
    require(x.any(), "every score is 0")
    x = x / _length(x)
    value = _length(M @ x)
    residual = _length(M @ x - value * x) / max(value, 1)
    require_all(x > -_ERROR, "vertex {} has a negative score")
    require(residual < _ERROR, f"the residual is {residual:.1g}")
    require(value > 0.99 * _growth(M) - _ERROR, "another eigenvalue is greater")


def eigenvector(problem: Problem, scores: np.ndarray) -> None:
    _leading(problem.graph.csr.scipy_view().T, scores)


def hits(problem: Problem, both: np.ndarray) -> None:
    A, (hubs, authorities) = aslinearoperator(problem.graph.csr.scipy_view()), both
    _leading(A.T @ A, authorities)
    require(_same_direction(hubs, A @ authorities), "the hubs do not match the authorities")


CASES = [
    Case(
        "pagerank",
        pagerank,
        "pagerank",
        default=True,
        options={"damping": DAMPING, "tol": TOLERANCE},
    ),
    Case(
        "pagerank-round",
        pagerank_round,
        "pagerank",
        per="round",
        options={"damping": DAMPING, "iterations": ROUNDS},
        form=lambda ranks, call: (ROUNDS, forms.per_vertex(ranks, call)),
    ),
    Case(
        "katz",
        katz,
        "katz",
        inputs=lambda problem: (problem.graph, katz_alpha(problem)),
        options={"tol": TOLERANCE},
    ),
    Case("eigenvector", eigenvector, "eigenvector_centrality", options={"tol": TOLERANCE}),
    Case(
        "hits",
        hits,
        "hits",
        options={"tol": TOLERANCE},
        form=lambda both, call: np.array([forms.per_vertex(scores, call) for scores in both]),
    ),
]

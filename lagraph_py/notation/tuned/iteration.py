"""The leading eigenvector by products alone, with an estimate of its error.

A residual hides the error along a second eigenvector whose eigenvalue is nearly the same. So each
solver looks for one from a second, random start, which is the same in every call.
"""

import math
from itertools import islice
from typing import NamedTuple

import numpy as np

from .arrays import dot
from .eigenvector import Product, lanczos, recurrence, unit

PATIENCE = 300  # rounds after which convergence counts as slow
ROUNDING = float(np.finfo(np.float64).eps)
FINEST = 1e-12  # the least error that a solver is held to
NEGLIGIBLE = 1e-280  # of the greatest entry; the ratio of two smaller ones is lost to underflow
LEAST = 1e-300  # of the greatest entry; it keeps a vector positive


class Estimate(NamedTuple):
    value: float
    doubt: float  # how far the eigenvalue may lie from `value`
    vector: np.ndarray
    error: float  # relative: of the whole vector if the matrix is symmetric, else of each entry
    rounds: int
    method: str = "graphblas"


def meets(error: float, tol: float) -> bool:
    return bool(error <= max(tol, FINEST))


def symmetric(
    M: Product, start: np.ndarray, rounds: int, tol: float, compare: bool = True
) -> Estimate:
    """Lanczos's iteration. The error is at most the residual over the gap to the next eigenvalue.

    Where that gap is not shown to be wide, the error is the distance to what a random start gives,
    or infinite without `compare`.
    """
    found = lanczos(M, start, rounds, tol / 4)
    if not found.converged:
        return Estimate(found.value, math.inf, found.vector, math.inf, found.rounds)
    noise = np.random.default_rng(0).standard_normal(len(start))
    value, x, most = found.value, found.vector, 2 * found.rounds + PATIENCE
    r = M(x) - value * x
    residual = math.sqrt(dot(r, r)) + 4 * ROUNDING * value
    if tol > 0 and len(x) > 1 and _rest_lies_below(value - residual / tol, M, x, noise, most):
        quotient = value + dot(r, x)  # Rayleigh's, whose error is the square of the vector's
        return Estimate(quotient, residual * tol + 64 * ROUNDING * value, x, tol, found.rounds)
    if not compare:
        return Estimate(value, math.inf, x, math.inf, found.rounds)
    other = lanczos(M, noise, most, tol / 4)
    difference = other.vector - found.vector
    error = 2 * math.sqrt(dot(difference, difference))
    doubt = abs(other.value - found.value) + 64 * ROUNDING * found.value
    return Estimate(found.value, doubt, found.vector, error, found.rounds)


def _rest_lies_below(
    bound: float, M: Product, x: np.ndarray, noise: np.ndarray, rounds: int
) -> bool:
    """Whether M, without the direction x, has no eigenvalue above `bound`.

    Lanczos's vectors are pₖ(M) noise. While each pₖ(bound) is positive, the squared share of the
    noise above the bound is at most 1 / Σ pₖ(bound)². Any one eigenvector has about 1 / n of it,
    and less than 1e-8 / n only once in ten thousand times.
    """
    def without_x(y: np.ndarray) -> np.ndarray:
        return y - dot(y, x) * x

    steps = recurrence(lambda q: without_x(M(q)), unit(without_x(noise)))
    p, behind, total = 1.0, 0.0, 1.0
    for _, alpha, beta in islice(steps, rounds):
        ahead = (bound - alpha) * p - behind                # βₖ pₖ₊₁ = (bound - αₖ) pₖ - βₖ₋₁ pₖ₋₁
        if not ahead > 0:
            return False
        if ahead >= beta * math.sqrt(1e8 * len(x) - total):
            return True
        p, behind = ahead / beta, beta * p
        total += p * p
    return False


def irreducible(M: Product, x: np.ndarray, rounds: int, tol: float) -> Estimate:
    """The power iteration on a strongly connected graph, shifted so that it cannot oscillate.

    λ lies between the least and the greatest of Mx ⊘ x (Collatz and Wielandt). Their spread limits
    what a round changes, and changes add up for as long as the iteration remembers its start.
    """
    memory, probed = 16.0, False
    for k in range(1, rounds + 1):
        y = M(x)                                            # y = M ⊕.⊗ x
        low, high = extremes(y, x)                          # low ≤ λ ≤ high
        value = min(max(y.sum() / x.sum(), low), high)
        spread = (high - low) / high
        at_rest = spread <= 32 * ROUNDING or (spread < FINEST and k % PATIENCE == 0)
        if (at_rest or spread * memory <= tol) and not probed:
            memory, probed = _memory(M, x, value, max(rounds, PATIENCE)), True
        error = max(spread, ROUNDING) * memory if probed else math.inf
        if error <= tol or at_rest or memory == math.inf or k == rounds:
            break
        x = _shifted(y, x, value)
    return Estimate(value, high - low + 4 * ROUNDING * value, unit(x), error, k)


def extremes(y: np.ndarray, x: np.ndarray) -> tuple[float, float]:
    """The least and the greatest of y ⊘ x."""
    ratios = y / x
    if x.min() < NEGLIGIBLE:
        ratios = ratios[x >= NEGLIGIBLE]
    return ratios.min(), ratios.max()


def _shifted(y: np.ndarray, x: np.ndarray, value: float) -> np.ndarray:
    y += value / 8 * x                                      # y = (M + λI / 8) x
    y *= 1 / y.max()
    return np.maximum(y, LEAST, out=y)


def _memory(M: Product, x: np.ndarray, value: float, rounds: int) -> float:
    """The sum over the rounds of what is left of a random disturbance of x, with a margin.

    A slow part has about 1 / √n of the disturbance, so far less than that must be left.
    """
    z = x * np.random.default_rng(0).uniform(0.5, 1.5, len(x))
    for k in range(1, rounds + 1):
        z = _shifted(M(z), z, value)
        low, high = extremes(z, x)
        if high - low <= high * 1e-4 / math.sqrt(len(x)):
            return 2.0 * k
    return math.inf

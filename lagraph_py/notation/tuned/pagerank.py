"""PageRank: two tuned forms of Algorithm 7.

They keep their vectors in NumPy, so that a round is one GraphBLAS call. On an undirected graph,
conjugate gradients reach the same accuracy in fewer rounds, often half as many.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_second, plus_times

from .arrays import dot, put, take


class Walk(NamedTuple):
    """A random walk with restarts. On MPI, the arrays are one rank's part."""

    spread: Callable[[np.ndarray, np.ndarray], np.ndarray]  # restart ⊕ Aᵀ ⊕.⊗ shares
    outdegrees: np.ndarray  # the row sums of A
    alpha: float
    uniform: np.ndarray  # 1 / n at each vertex
    teleport: np.ndarray | None = None  # where it restarts, if not uniformly
    total: Callable[[Any], Any] = lambda sums: sums  # adds up the ranks' partial sums


def spreading(AT: Matrix, weighted: bool) -> Callable[[np.ndarray, np.ndarray], np.ndarray]:
    """The product of a round, as a function that uses up both of its arrays."""
    semiring = (plus_times if weighted else plus_second)[FP64]
    pr, importance = Vector(FP64, AT.nrows), Vector(FP64, AT.ncols)

    def spread(restart: np.ndarray, shares: np.ndarray) -> np.ndarray:
        put(pr, restart)
        put(importance, shares)
        pr(binary.plus) << semiring(AT @ importance)        # pr ⊕= Aᵀ ⊕.⊗ importance
        take(importance)
        return take(pr)

    return spread


def solve(walk: Walk, symmetric: bool, rounds: int, tol: float) -> tuple[np.ndarray, int, float]:
    """The ranks, the products made and the last change, by the quickest form that applies."""
    if symmetric and walk.alpha < 1 and tol > 0 and rounds > 1:
        return conjugate_gradients(walk, rounds, tol)
    return power(walk, rounds, tol)


def power(walk: Walk, iterations: int, tol: float) -> tuple[np.ndarray, int, float]:
    """The rounds of Algorithm 7, and the same results as `pagerank`."""
    spread, outdegrees, alpha, pr, teleport, total = walk
    teleport = pr if teleport is None else teleport
    dangling = np.flatnonzero(outdegrees == 0)
    share = alpha / np.where(outdegrees > 0, outdegrees, np.inf)  # share = α ⊘ outdegrees
    k, change = 0, math.inf
    while k < iterations and not change < tol:              # for k = 1 to numIterations
        lost = total(pr[dangling].sum())                    #   lost = [⊕ᵢ pr⟨¬outdegrees⟩(i)]
        restart = (1 - alpha + alpha * lost) * teleport
        previous = pr
        pr = spread(restart, previous * share)              #   pr = restart ⊕ Aᵀ (pr ⊗ share)
        difference = pr - previous
        change = total(np.abs(difference, out=difference).sum())  # change = ‖pr - previous‖₁
        k += 1
    return pr if k else pr.copy(), k, float(change)


def conjugate_gradients(walk: Walk, iterations: int, tol: float) -> tuple[np.ndarray, int, float]:
    """The ranks on a symmetric matrix, for α < 1, with the products made and the last change.

    The ranks are D z, scaled to sum to 1, for D = diag(outdegrees) and the solution z of
    (D - αA) z = teleport. The residual gives the change that one more round of Algorithm 7 would
    make, so the same tolerance gives the same accuracy. Arrays are reused, since fresh memory costs
    as much as a product on a sparse graph.
    """
    spread, outdegrees, alpha, uniform, teleport, total = walk
    joined = outdegrees > 0
    diagonal = outdegrees if joined.all() else outdegrees + ~joined  # z = teleport if isolated
    teleport = uniform if teleport is None else teleport
    # At this start, each component has its right total.
    solution = teleport / np.where(joined, (1 - alpha) * diagonal, 1.0)
    residual = spread(                                      # residual = teleport - (D - αA) z
        teleport - diagonal * solution, alpha * solution)
    mass = total(dot(diagonal, solution))                   # fixed, since the residual sums to 0
    scratch, direction = np.empty(len(diagonal)), np.zeros(len(diagonal))
    products, before = 1, math.inf
    while True:
        length = np.abs(residual, out=scratch).sum()
        np.divide(residual, diagonal, out=scratch)          # scratch = D⁻¹ residual
        size, length = total(np.array([dot(residual, scratch), length]))
        change = length / mass
        if change < tol or products >= iterations or size < 1e-290:
            break
        direction *= size / before
        direction += scratch
        np.multiply(diagonal, direction, out=scratch)
        image = spread(scratch, -alpha * direction)         # image = (D - αA) direction
        step = size / total(dot(direction, image))
        residual -= np.multiply(image, step, out=image)
        scratch = np.multiply(direction, step, out=image)
        solution += scratch
        products, before = products + 1, size
    solution *= diagonal
    residual += solution                                    # pr = D z + residual: a free round
    pr = np.maximum(residual, 0, out=residual)
    pr /= total(pr.sum())
    return pr, products, float(change)

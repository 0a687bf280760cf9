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

    spread: Callable[[np.ndarray, np.ndarray], np.ndarray]  # from y and x to y ⊕ Aᵀ ⊕.⊗ x
    outdegrees: np.ndarray  # the row sums of A
    alpha: float
    uniform: np.ndarray  # 1 / n at each vertex
    teleport: np.ndarray | None = None  # where it restarts, if not uniformly
    total: Callable[[Any], Any] = lambda sums: sums  # adds up the ranks' partial sums


def spreading(AT: Matrix, weighted: bool) -> Callable[[np.ndarray, np.ndarray], np.ndarray]:
    """The product of a round, as a function that uses up both of its arrays."""
    semiring = (plus_times if weighted else plus_second)[FP64]
    pr, importance = Vector(FP64, AT.nrows), Vector(FP64, AT.ncols)

    def spread(y: np.ndarray, x: np.ndarray) -> np.ndarray:
        put(pr, y)
        put(importance, x)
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

    The ranks are D z, scaled to sum to 1, where D = diag(outdegrees) and (D - αA) z = teleport.
    The residual r gives the change that one more round of Algorithm 7 would make, so the same
    tolerance gives the same accuracy. Arrays are reused, since fresh memory costs as much as a
    product on a sparse graph.
    """
    spread, outdegrees, alpha, uniform, teleport, total = walk
    joined = outdegrees > 0
    d = outdegrees if joined.all() else outdegrees + ~joined  # an isolated vertex has z = teleport
    t = uniform if teleport is None else teleport
    z = t / np.where(joined, (1 - alpha) * d, 1.0)          # each component has its right total
    r = spread(t - d * z, alpha * z)                        # r = teleport - (D - αA) z
    mass = total(dot(d, z))                                 # no step changes it, since r sums to 0
    y, p = np.empty(len(d)), np.zeros(len(d))
    k, before = 1, math.inf
    while True:
        residual = np.abs(r, out=y).sum()
        np.divide(r, d, out=y)                              # y = D⁻¹ r
        size, residual = total(np.array([dot(r, y), residual]))
        change = residual / mass
        if change < tol or k >= iterations or size < 1e-290:
            break
        p *= size / before
        p += y                                              # p = y + βp
        q = spread(np.multiply(d, p, out=y), -alpha * p)    # q = (D - αA) p
        step = size / total(dot(p, q))
        r -= np.multiply(q, step, out=q)                    # r = r - step q
        y = np.multiply(p, step, out=q)
        z += y                                              # z = z + step p
        k, before = k + 1, size
    r += np.multiply(d, z, out=z)                           # pr = D z + r: one more round, for free
    pr = np.maximum(r, 0, out=r)
    pr /= total(pr.sum())
    return pr, k, float(change)

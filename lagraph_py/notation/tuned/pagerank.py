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
    refine: Callable[[np.ndarray], None] | None = None  # a preconditioner: see `fringe`


def spreading(AT: Matrix, weighted: bool) -> Callable[[np.ndarray, np.ndarray], np.ndarray]:
    """The product of a round, as a function that uses up both of its arrays."""
    semiring = (plus_times if weighted else plus_second)[FP64]
    pr, importance = Vector(FP64, AT.nrows), Vector(FP64, AT.ncols)
    add_to_pr, passed = pr(binary.plus), semiring(AT @ importance)  # built once, to save time

    def spread(restart: np.ndarray, shares: np.ndarray) -> np.ndarray:
        nonlocal AT  # so that a trace can name it
        put(pr, restart)
        put(importance, shares)
        add_to_pr << passed                                 # pr ⊕= Aᵀ ⊕.⊗ importance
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
    spread, outdegrees, alpha, pr, teleport, total, _ = walk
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
    (D - αA) z = teleport; an isolated vertex just has its teleport. The residual gives the change
    that one more round of Algorithm 7 would make, so the same tolerance gives the same accuracy.
    Arrays are reused, since fresh memory costs as much as a product on a sparse graph.
    """
    spread, degrees, alpha, uniform, teleport, total, refine = walk
    restart = uniform if teleport is None else teleport
    joined = degrees > 0
    inverse = degrees + ~joined
    np.divide(joined, inverse, out=inverse)                 # D⁻¹, with 0 where isolated
    residual = restart * joined                             # residual = teleport⟨joined⟩
    inside, volume = total(np.array([residual.sum(), degrees.sum()]))
    mass = 1 + inside * alpha / (1 - alpha)                 # of the ranks, before they are scaled
    scratch, direction = np.empty(len(degrees)), np.zeros(len(degrees))
    if teleport is None:  # Ranks in proportion to degrees are close, and need no product.
        level = inside / (volume or 1)
        solution = np.full(len(degrees), level / (1 - alpha))  # z(:) = level / (1 - α)
        residual -= np.multiply(degrees, level, out=scratch)   # residual -= (D - αA) z
    else:  # Each component starts with its right total, so one that is never reached stays at 0.
        solution = residual * inverse / (1 - alpha)         # z = D⁻¹ teleport / (1 - α)
        residual -= degrees * solution                      # residual -= D z
        residual = spread(residual, alpha * solution)       # residual += αA z
    products, before = int(teleport is not None), math.inf
    while True:
        length = np.abs(residual, out=scratch).sum()        # length = ‖residual‖₁
        np.multiply(residual, inverse, out=scratch)         # guess = D⁻¹ residual
        if refine:
            refine(scratch)
        size, length = total(np.array([dot(residual, scratch), length]))
        change = length / mass
        if change < tol or products >= iterations or size < 1e-290:
            break
        direction *= size / before
        direction += scratch                                # direction = guess + γ direction
        np.multiply(degrees, direction, out=scratch)
        image = spread(scratch, -alpha * direction)         # image = (D - αA) direction
        step = size / total(dot(direction, image))          # step = size / directionᵀ image
        residual -= np.multiply(image, step, out=image)     # residual -= step image
        scratch = np.multiply(direction, step, out=image)
        solution += scratch                                 # z += step direction
        products, before = products + 1, size
    solution *= degrees
    residual += solution                                    # pr = D z + residual: a free round
    residual += np.multiply(restart, ~joined, out=scratch)  # pr⟨¬joined⟩ = teleport
    pr = np.maximum(residual, 0, out=residual)
    pr /= total(pr.sum())                                   # pr = pr / [⊕ᵢ pr(i)]
    return pr, products, float(change)

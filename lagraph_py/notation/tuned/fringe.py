"""A preconditioner for PageRank on an undirected graph with hubs.

A walk among hubs soon forgets where it began. What converges slowly is the *fringe*: vertices of
low degree that are joined to each other, in tails and small components. It has so few edges that
its own equations can be solved in every round, which saves up to half of the rounds.
"""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix

from .arrays import dot
from .eigenvector import product

Refinement = Callable[[np.ndarray], None]

_LOW_DEGREE = 8
_SWEEPS = 4  # an even number leaves a vertex as it is if its ties within the fringe are weak
_LEAST_ENTRIES = 2_000_000  # of A, below which the sweeps cost as much as the rounds they save
_READ, _KEPT = 1 / 8, 1 / 100  # the most of A's entries that may be searched, and be in the fringe


def refinement(
    A: Matrix, lengths: np.ndarray, degrees: np.ndarray, alpha: float, weighted: bool
) -> Refinement | None:
    """A function that turns D⁻¹ r into a better guess at (D - αA)⁻¹ r, in place, if one pays.

    `lengths` counts the entries in each row of A, and D = diag(degrees) holds their sums. The
    residual r must sum to 0.
    """
    if A.nvals < _LEAST_ENTRIES:
        return None
    low = np.flatnonzero((lengths <= _LOW_DEGREE) & (degrees > 0))
    if not 0 < lengths[low].sum() <= _READ * A.nvals:
        return None
    Low = A[low, low].new()                                 # Low = A(low, low)
    if not 0 < Low.nvals <= _KEPT * A.nvals:
        return None
    tied = np.flatnonzero(product(Low, weighted)(np.ones(len(low))))  # tied = [⊕ⱼ Low(:, j)] ≠ 0
    if len(tied) == 0:
        return None
    F = product(Low[tied, tied].new(), weighted)            # F = Low(tied, tied)
    fringe = low[tied]
    own, volume = degrees[fringe], degrees.sum()
    share = alpha / own                                     # share = α ⊘ degrees(fringe)

    def refine(guess: np.ndarray) -> None:
        y = start = guess[fringe]                           # y = start = guess(fringe)
        last, weight = np.zeros(len(fringe)), 2.0
        for _ in range(_SWEEPS):
            weight = 1 / (1 - alpha * alpha * weight / 4)   # Chebyshev's, for eigenvalues within ±α
            swept = start + share * F(y)                    # swept = start ⊕ share ⊗ (F ⊕.⊗ y)
            y, last = last + weight * (swept - last), y     # y = last + weight (swept - last)
        guess[fringe] = y                                   # guess(fringe) = y
        # The ranks have the right total from the start, and a change to it is slow to fade.
        guess -= dot(own, y - start) / volume               # so that degreesᵀ guess = 0

    return refine

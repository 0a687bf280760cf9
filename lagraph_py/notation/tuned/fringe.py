"""A preconditioner for PageRank on an undirected graph with hubs.

A walk among hubs soon forgets where it began. What converges slowly is the *fringe*: vertices of
low degree that are joined to each other, in tails and small components. It has so few edges that
its own equations can be solved in every round, which saves up to half of the rounds.
"""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import BOOL
from graphblas.semiring import any_pair

from ..common import release
from .arrays import dot, put_marks
from .eigenvector import product

Refinement = Callable[[np.ndarray], None]

_LOW_DEGREE = 8
_SWEEPS = 4  # an even number leaves a vertex as it is if its ties within the fringe are weak
_LEAST_ENTRIES = 2_000_000  # of A, below which the sweeps cost as much as the rounds they save
_READ, _KEPT = 1 / 8, 1 / 50  # the most of A's entries in the rows of low degree, and the fringe's


def refinement(
    A: Matrix, lengths: np.ndarray, degrees: np.ndarray, alpha: float, weighted: bool
) -> Refinement | None:
    """A function that turns D⁻¹ r into a better guess at (D - αA)⁻¹ r, in place, if one pays.

    `lengths` counts the entries in each row of A, and D = diag(degrees) holds their sums. The
    residual r must sum to 0.
    """
    if A.nvals < _LEAST_ENTRIES:
        return None
    is_low = (lengths <= _LOW_DEGREE) & (degrees > 0)
    if not 0 < (lengths * is_low).sum() <= _READ * A.nvals:
        return None
    low = Vector(BOOL, A.nrows)
    put_marks(low, is_low)
    tied = any_pair[BOOL](A @ low).new(mask=low.S)          # tied⟨s(low)⟩ = A any.pair low
    fringe = tied.to_coo(values=False)[0].astype(np.intp)
    release(low, tied)
    if not 0 < lengths[fringe].sum() <= _KEPT * A.nvals:
        return None
    F = product(A[fringe, fringe].new(), weighted)          # F = A(fringe, fringe)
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

"""Luby's maximal independent set (1986), with the priorities drawn once.

Blelloch, Fineman and Shun (2012) show that this gives the set that a greedy pass in order of
priority would, and that random priorities take O(log² n) rounds.
"""

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_pair, max_second

from .common import release
from .tuned.arrays import put_entries, put_marks, take_entries


def luby(A: Matrix, priority: np.ndarray) -> np.ndarray:
    """Whether each vertex is in the set. A is symmetric, and the priorities are distinct INT64s."""
    n = A.nrows
    chosen, undecided = np.zeros(n, bool), np.ones(n, bool)
    p, rival = Vector(INT64, n), Vector(INT64, n)
    c, s, covered = Vector(BOOL, n), Vector(BOOL, n), Vector(BOOL, n)
    while len(candidates := np.flatnonzero(undecided)):
        put_marks(c, undecided.copy())
        put_marks(p, undecided.copy(), priority.copy())     # p⟨c⟩ = priority
        rival(c.S) << max_second[INT64](A @ p)              # rival⟨s(c)⟩ = A max.second p
        rows, greatest = take_entries(rival)
        wins = undecided.copy()
        wins[rows] = priority[rows] >= greatest             # s = p ≥ rival; equal across a loop
        winners = candidates[wins[candidates]]
        put_entries(s, winners, True)
        covered << any_pair[BOOL](s @ A)                    # covered = s any.pair A
        chosen[winners] = True                              # I = I ∪ s
        undecided[winners] = False                          # c = c ∖ (s ∪ covered)
        undecided[take_entries(covered)[0]] = False
    release(p, c, s)
    return chosen

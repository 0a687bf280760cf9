"""Personalised PageRank on panels of eight sources: the two tuned forms of `pagerank`.

Every panel has the same width, and a column is taken in the round in which it converges. So a
source's ranks are the same, to the last bit, whichever sources stand beside it.
"""

from collections.abc import Callable, Iterator
from itertools import compress
from time import monotonic
from typing import NamedTuple

import numpy as np
from graphblas import Matrix
from graphblas.semiring import plus_times

from .common import diagonal, row_sums
from .panels import add_product, share, side_by_side

WIDTH = 8  # the row of a panel fills one line of the cache; wider ones cost more per column
_FOLD = 64  # NumPy is slow on short rows, so it sees this many rows of a panel as one
_TURN = 0.2  # seconds for which a thread works before Ctrl-C is looked for

# Each round gives every column's L1 change, and a function for a column's ranks at that point.
Rounds = Iterator[tuple[np.ndarray, Callable[[int], np.ndarray]]]
Keep = Callable[[int, np.ndarray, float], None]  # takes a source's place, ranks and last change


class Walk(NamedTuple):
    """The matrix of a round, with empty rows and columns up to a multiple of `_FOLD`."""

    M: Matrix
    size: int  # of the graph
    alpha: float
    roots: np.ndarray | None = None  # D^½ as a panel, if M is symmetric


def directed_walk(WT: Matrix, alpha: float) -> Walk:
    """For the transpose of `transitions(A, α)`, which it takes over."""
    size = WT.nrows
    WT.resize(_padded(size), _padded(size))
    return Walk(WT, size, alpha)


def symmetric_walk(A: Matrix, alpha: float) -> Walk:
    """For a symmetric FP64 matrix of positive weights."""
    size, degrees = A.nrows, row_sums(A)
    roots = np.sqrt(np.where(degrees > 0, degrees, 1))
    M = plus_times(diagonal(-alpha / roots) @ A).new()
    M << plus_times(M @ diagonal(1 / roots))                # M = -α D^-½ A D^-½
    M.resize(_padded(size), _padded(size))
    roots = np.pad(roots, (0, M.nrows - size))
    return Walk(M, size, alpha, np.repeat(roots, WIDTH).reshape(-1, _FOLD * WIDTH))


def solve(
    walk: Walk, sources: np.ndarray, iterations: int, tol: float, lanes: int, keep: Keep
) -> None:
    """Give `keep` each source's result, in any order, from up to `lanes` threads."""
    form = power if walk.roots is None else conjugate_gradients
    firsts = range(0, len(sources), WIDTH)
    unclaimed = iter(firsts)

    def lane() -> Iterator[None]:
        """Solve one panel after another, with a pause after each round."""
        for first in unclaimed:
            own = sources[first : first + WIDTH]
            cells = np.resize(own, WIDTH) * WIDTH + np.arange(WIDTH)  # sources repeat to fill it
            waiting = set(range(len(own)))
            for done, (change, column) in enumerate(form(walk, cells), 1):
                for j in [j for j in waiting if change[j] < tol or done >= iterations]:
                    ranks = np.maximum(column(j)[: walk.size], 0)
                    keep(first + j, np.divide(ranks, ranks.sum(), out=ranks), change[j])
                    waiting.remove(j)
                yield
                if not waiting:
                    break

    share(walk.M)
    running = [lane() for _ in firsts[:lanes]]
    while running:
        running = list(compress(running, side_by_side(_take_turn, running)))


def _take_turn(rounds: Iterator[None]) -> bool:
    """Run some rounds, and say whether there are more."""
    end = monotonic() + _TURN
    return any(monotonic() > end for _ in rounds)


def power(walk: Walk, cells: np.ndarray) -> Rounds:
    """The rounds of the literal form. `cells` has the place of each column's source."""
    R, spare = _zeros(walk), _zeros(walk)
    R.flat[cells] = 1                                       # R = S

    def column(j: int) -> np.ndarray:
        return _column(R, j)

    while True:
        spare.fill(0)
        R, spare = add_product(spare, walk.M, R)            # R, previous = Wᵀ R, R
        R.flat[cells] += 1 - _sums(R)                       # R ⊕= S diag(1 - [⊕ᵢ R(i, :)])
        spare -= R
        yield _sums(np.abs(spare, out=spare)), column       # change = ‖R - previous‖₁


def conjugate_gradients(walk: Walk, cells: np.ndarray) -> Rounds:
    """Solve (I + M) Y = (1 - α) D^-½ S, with a step for each column. The ranks are D^½ Y.

    D^½ times the residual is the change that a round of `power` would make, so the same tolerance
    gives the same accuracy.
    """
    M, _, alpha, roots = walk
    assert roots is not None
    Y, direction, scratch = _zeros(walk), _zeros(walk), _zeros(walk)
    Y.flat[cells] = 1 / roots.flat[cells]                   # Y = D^-½ S, which has the right total
    residual, Y = add_product(alpha * Y, M, Y)
    np.negative(residual, out=residual)                     # residual = -(αI + M) Y
    before = np.zeros(WIDTH)

    def column(j: int) -> np.ndarray:
        return _column(roots, 0) * (_column(Y, j) + _column(residual, j))  # a free round

    while True:
        yield _dots(np.abs(residual, out=scratch), roots), column  # change = ‖D^½ residual‖₁
        size = _dots(residual, residual)
        direction *= _ratios(size, before)
        direction += residual                               # direction = residual + γ direction
        np.copyto(scratch, direction)
        image, direction = add_product(scratch, M, direction)  # image = (I + M) direction
        step = _ratios(size, _dots(direction, image))       # step = size / directionᵀ image
        residual -= np.multiply(image, step, out=image)     # residual -= step image
        scratch = np.multiply(direction, step, out=image)
        Y += scratch                                        # Y += step direction
        before = size


def _padded(size: int) -> int:
    return -(-size // _FOLD) * _FOLD


def _zeros(walk: Walk) -> np.ndarray:
    return np.zeros((walk.M.nrows // _FOLD, _FOLD * WIDTH))


def _column(panel: np.ndarray, j: int) -> np.ndarray:
    return panel.reshape(-1, WIDTH)[:, j]


def _sums(panel: np.ndarray) -> np.ndarray:
    """The sum of each column."""
    return panel.sum(axis=0).reshape(_FOLD, WIDTH).sum(axis=0)


def _dots(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The inner product of each column with its counterpart."""
    return np.einsum("ij,ij->j", first, second).reshape(_FOLD, WIDTH).sum(axis=0)


def _ratios(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    """A factor for each column, as a folded row. It is 0 for a column that is solved exactly."""
    return np.tile(np.divide(above, below, out=np.zeros(WIDTH), where=below > 1e-290), _FOLD)

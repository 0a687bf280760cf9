"""Personalised PageRank on panels of sources: the two tuned forms of `pagerank`.

The row of a panel fills one line of the cache: 8 columns, or 16 in single precision. A column is
taken in the round in which it converges. So a source's ranks are the same, to the last bit,
whichever sources stand beside it. On a symmetric matrix, most rounds run in single precision.
Their result is only a first guess, which double precision checks, and improves if it must.
"""

from collections.abc import Callable, Generator, Iterator
from itertools import compress
from time import monotonic
from typing import NamedTuple

import numpy as np
from graphblas import Matrix
from graphblas.semiring import plus_times

from ..common import release
from .common import diagonal, row_sums
from .panels import add_product, share, side_by_side

WIDTH = 8  # in double precision
_FOLD = 64  # NumPy is slow on short rows, so it sees this many rows of a panel as one
_TURN = 0.2  # seconds for which a thread works before Ctrl-C is looked for
_ROUGH_TOL = 5e-7  # about the least change that single precision reaches
_ROUGH_DAMPING = 0.95  # beyond this, the system is too ill-conditioned for it

# Each round gives every column's L1 change, and a function for a column's ranks at that point.
Rounds = Iterator[tuple[np.ndarray, Callable[[int], np.ndarray]]]
Keep = Callable[[int, np.ndarray, float], None]  # takes a source's place, ranks and last change


class Walk(NamedTuple):
    """The matrix of a round, with empty rows and columns up to a multiple of `_FOLD`."""

    M: Matrix
    size: int  # of the graph
    roots: np.ndarray | None = None  # D^½, up to a factor, if M is symmetric
    restart: np.ndarray | None = None  # with it: 1 - α, or 1 at an isolated vertex
    rough: "Walk | None" = None  # the same in single precision

    @property
    def width(self) -> int:
        return 8 * WIDTH // int(self.M.dtype.np_type.itemsize)

    def clear(self) -> None:
        release(self.M, *([self.rough.M] if self.rough else []))


def directed_walk(WT: Matrix) -> Walk:
    """For the transpose of `transitions(A, α)`, which it takes over."""
    size = WT.nrows
    return Walk(_padded(WT), size)


def symmetric_walk(A: Matrix, alpha: float) -> Walk:
    """For a symmetric FP64 matrix of positive weights, at most 10¹² times one another."""
    size, degrees = A.nrows, row_sums(A)
    roots = np.sqrt(np.where(degrees > 0, degrees, degrees.max() or 1))
    M = plus_times(diagonal(-alpha / roots) @ A).new()
    M << plus_times(M @ diagonal(1 / roots))                # M = -α D^-½ A D^-½
    roots = np.pad(roots / roots.max(), (0, -size % _FOLD), constant_values=1)
    walk = Walk(_padded(M), size, roots, np.where(degrees > 0, 1 - alpha, 1))
    if alpha > _ROUGH_DAMPING:
        return walk
    rough = walk._replace(M=_padded(M.dup("FP32")), roots=roots.astype(np.float32))
    return walk._replace(rough=rough)


def solve(
    walk: Walk, sources: np.ndarray, iterations: int, tol: float, lanes: int, keep: Keep
) -> None:
    """Give `keep` each source's result, in any order, from up to `lanes` threads."""
    width, iterations = (walk.rough or walk).width, min(int(iterations), 2**62)
    firsts = range(0, len(sources), width)
    unclaimed, rough_tol = iter(firsts), max(0.8 * tol, _ROUGH_TOL)

    def lane() -> Iterator[None]:
        for first in unclaimed:
            own = sources[first : first + width]
            ranks, left = np.empty((len(own), walk.M.nrows)), np.full(len(own), iterations)
            guessed = False
            if walk.rough and iterations > 1:
                left -= 1  # for the check
                yield from _improve(walk.rough, own, ranks, left, rough_tol, guessed)
                left, guessed = left + 1, True
            for j in range(0, len(own), WIDTH):
                part = slice(j, j + WIDTH)
                changes = yield from _improve(
                    walk, own[part], ranks[part], left[part], tol, guessed)
                for place, change in enumerate(changes, j):
                    keep(first + place, ranks[place, : walk.size], change)

    running = [lane() for _ in firsts[:lanes]]
    while running:
        running = list(compress(running, side_by_side(_take_turn, running)))


def _take_turn(rounds: Iterator[None]) -> bool:
    """Run some rounds, and say whether there are more."""
    end = monotonic() + _TURN
    return any(monotonic() > end for _ in rounds)


def _improve(
    walk: Walk, sources: np.ndarray, ranks: np.ndarray, left: np.ndarray, tol: float, guessed: bool
) -> Generator[None, None, np.ndarray]:
    """Update each source's row of `ranks` and its rounds `left`, and return the last changes.

    It starts from the rows if they are `guessed`, and pauses after each round.
    """
    count = len(sources)
    R = np.zeros((walk.M.nrows // _FOLD, _FOLD * walk.width), walk.M.dtype.np_type)
    cells = np.resize(sources, walk.width) * walk.width + np.arange(walk.width)  # repeats fill it
    if guessed:
        R.reshape(-1, walk.width)[:, :count] = ranks.T
    else:
        R.flat[cells] = 1                                   # R = S
    changes, waiting = np.empty(count), np.ones(count, bool)
    for change, column in (power if walk.roots is None else conjugate_gradients)(walk, cells, R):
        left -= waiting
        for j in np.flatnonzero(waiting & ((change[:count] < tol) | (left == 0))).tolist():
            np.maximum(column(j), 0, out=ranks[j])
            ranks[j] /= ranks[j].sum()
            changes[j], waiting[j] = change[j], False
        yield
        if not waiting.any():
            break
    return changes


def power(walk: Walk, cells: np.ndarray, R: np.ndarray) -> Rounds:
    """The rounds of the literal form, from R. `cells` has the place of each column's source."""
    spare = np.empty_like(R)

    def column(j: int) -> np.ndarray:
        return _column(R, j)

    while True:
        spare.fill(0)
        R, spare = add_product(spare, walk.M, R)            # R, previous = Wᵀ R, R
        R.flat[cells] += 1 - _sums(R)                       # R ⊕= S diag(1 - [⊕ᵢ R(i, :)])
        spare -= R
        yield _sums(np.abs(spare, out=spare)), column       # change = ‖R - previous‖₁


def conjugate_gradients(walk: Walk, cells: np.ndarray, Y: np.ndarray) -> Rounds:
    """Solve (I + M) Y = (1 - α) D^-½ S, with a step for each column. The ranks are D^½ Y.

    Y comes as a guess at the ranks. D^½ times the residual is the change that a round of `power`
    would make, so the same tolerance gives the same accuracy.
    """
    M, _, roots, restart, _ = walk
    assert roots is not None and restart is not None
    Roots = np.repeat(roots, walk.width).reshape(Y.shape)
    Y /= Roots                                              # Y = D^-½ R
    residual, Y = add_product(Y.copy(), M, Y)
    np.negative(residual, out=residual)                     # residual = -(I + M) Y
    sources = cells // walk.width
    residual.flat[cells] += restart[sources] / roots[sources]  # residual += (1 - α) D^-½ S
    direction, scratch = np.zeros(Y.shape, Y.dtype), np.empty_like(Y)
    before = np.zeros(walk.width, Y.dtype)

    def column(j: int) -> np.ndarray:
        return roots * (_column(Y, j) + _column(residual, j))  # a free round

    while True:
        yield _dots(np.abs(residual, out=scratch), Roots), column  # change = ‖D^½ residual‖₁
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


def _padded(M: Matrix) -> Matrix:
    size = M.nrows + -M.nrows % _FOLD
    M.resize(size, size)
    share(M)
    return M


def _column(panel: np.ndarray, j: int) -> np.ndarray:
    return panel.reshape(len(panel) * _FOLD, -1)[:, j]


def _sums(panel: np.ndarray) -> np.ndarray:
    """The sum of each column."""
    return panel.sum(axis=0).reshape(_FOLD, -1).sum(axis=0)


def _dots(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The inner product of each column with its counterpart."""
    return np.einsum("ij,ij->j", first, second).reshape(_FOLD, -1).sum(axis=0)


def _ratios(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    """A factor for each column, as a folded row. It is 0 for a column that is solved exactly."""
    usable = below > 1e8 * np.finfo(below.dtype).tiny
    return np.tile(np.divide(above, below, out=np.zeros_like(above), where=usable), _FOLD)

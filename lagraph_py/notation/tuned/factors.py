"""What products are too slow for, by SciPy's sparse LU factorisation, where its factors are small.

Products move a score one edge a round, which on a path takes as many rounds as there are vertices,
and they barely tell close eigenvalues apart. Inverse iteration does both in a few rounds.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu
from threadpoolctl import ThreadpoolController

from .iteration import LEAST, NEGLIGIBLE, ROUNDING

Solver = Callable[[np.ndarray], np.ndarray]

_MOST_WORK = 1e9  # multiplications in a factorisation, which is about a second
_MOST_ROUNDS = 200
_REFINEMENTS = 40
_BLAS = ThreadpoolController()


class Blocks(NamedTuple):
    """The leading eigenpair of each diagonal block, with the fields of an `Estimate`."""

    values: np.ndarray
    doubts: np.ndarray
    vector: np.ndarray
    errors: np.ndarray
    rounds: int


def band_order(M: scipy.sparse.csr_array) -> np.ndarray | None:
    """An order of the vertices in which the factors are small, if it finds one."""
    n = M.shape[0]
    both = (M + M.T + scipy.sparse.eye_array(n)).astype(bool).tocsr()
    order = reverse_cuthill_mckee(both, symmetric_mode=True)
    position = np.argsort(order)
    widths = position - np.minimum.reduceat(position[both.indices], both.indptr[:-1])
    return order if np.square(widths, dtype=np.float64).sum() <= _MOST_WORK else None


def resolvent(M: scipy.sparse.csr_array, order: np.ndarray) -> Callable[[np.ndarray], Solver]:
    """From a shift for each vertex to the product with (diag(shifts) - M)⁻¹.

    With shifts above λ no pivoting is needed, and without it small entries keep their digits.
    The product is NaN if the matrix is singular.
    """
    moved, back = M.astype(np.float64)[order][:, order].tocsc(), np.argsort(order)

    def factorise(shifts: np.ndarray) -> Solver:
        shifted = scipy.sparse.diags_array(shifts[order].astype(np.float64), format="csc") - moved
        try:
            with _BLAS.limit(limits=1, user_api="blas"):
                factors = splu(shifted, "NATURAL", diag_pivot_thresh=0)
        except RuntimeError:
            return lambda x: np.full(len(x), np.nan)
        return lambda x: factors.solve(x[order].astype(np.float64))[back]

    return factorise


def leading_blocks(
    M: scipy.sparse.csr_array, sizes: np.ndarray, order: np.ndarray, rounds: int, symmetric: bool
) -> Blocks:
    """Solve all the irreducible blocks of a block diagonal M at once.

    The error is the distance between the refinements of the answer and of a random vector.
    """
    starts, factorise = np.cumsum(sizes) - sizes, resolvent(M, order)

    def each(operation: np.ufunc, x: np.ndarray) -> np.ndarray:
        return np.repeat(operation.reduceat(x, starts), sizes)

    def scaled(x: np.ndarray) -> np.ndarray:
        return np.maximum(x / each(np.maximum, x), LEAST)

    def bounds(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        ratios = np.where(x >= NEGLIGIBLE, M @ x / x, np.nan)
        return each(np.fmin, ratios), each(np.fmax, ratios)

    # A shift is above λ just if the solution is positive. Trying the middle of the bounds halves
    # them whatever the weights, and the bounds of Collatz and Wielandt then close in faster.
    x = np.ones(M.shape[0])
    low, high = bounds(x)
    done, halving = 0, True
    while done < min(rounds, _MOST_ROUNDS) and (high - low > 16 * ROUNDING * high).any():
        shifts = np.sqrt(low) * np.sqrt(high) if halving else high
        shifts = np.where(high - low > 16 * ROUNDING * high, shifts, high * (1 + 64 * ROUNDING))
        shifts = shifts * (1 + 4 * ROUNDING)
        y = factorise(shifts)(x * shifts)
        above = each(np.logical_and, (y >= 0) & (y < np.inf))
        low = np.where(each(np.logical_or, y < 0), np.maximum(low, np.minimum(shifts, high)), low)
        x = scaled(np.where(above, y, x))
        least, greatest = bounds(x)
        low, high = np.maximum(low, least), np.minimum(high, greatest)
        high = np.where(above, np.minimum(high, shifts), high)
        done, halving = done + 1, not halving or bool(above.all())

    shifts = high * (1 + 64 * ROUNDING)
    solve, exact = factorise(shifts), M.astype(np.longdouble)
    weights = np.ones(len(x))

    def refined(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Residuals in extended precision undo the rounding of the factors."""
        for _ in range(3):
            x = scaled(solve(x * shifts))
        x, before = x.astype(np.longdouble), np.inf
        for _ in range(_REFINEMENTS):
            y = exact @ x
            value = each(np.add, weights * y) / each(np.add, weights * x)
            step = solve(y - value * x)
            previous, x = x, scaled(x + step)
            change = abs(x - previous).max()
            if not ROUNDING < change < before:
                break
            before = change
        return x / np.sqrt(each(np.add, x * x)), value

    x, value = refined(x)
    noise = np.random.default_rng(0).uniform(0.1, 1, len(x))
    other, other_value = refined(noise * (1 if symmetric else x))
    distance = abs(other - x)
    if symmetric:
        errors = np.sqrt(each(np.add, distance**2))
    else:
        errors = each(np.maximum, distance / np.maximum(x, NEGLIGIBLE))
    sound = np.isfinite(errors) & (high - low <= 64 * ROUNDING * high)
    doubts = np.where(sound, abs(value - other_value) + 2 * ROUNDING * high, abs(high - low))
    return Blocks(
        np.where(sound, value, high)[starts].astype(np.float64),
        doubts[starts].astype(np.float64),
        np.where(np.isfinite(x), x, 1).astype(np.float64),
        np.where(sound, 8 * errors + ROUNDING, np.inf)[starts].astype(np.float64),
        done,
    )

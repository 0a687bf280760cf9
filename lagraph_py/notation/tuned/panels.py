"""Multiply a sparse matrix by a panel: a few full columns, held row by row in NumPy.

One pass over the edges then serves all the columns. GraphBLAS has vector instructions for exactly
this product: plus.times, added to a full matrix. It sums each row in the order of its entries, on
any number of threads. NumPy's work between the products has one thread, so panels run side by side.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import TypeVar

import graphblas as gb
import numpy as np
from graphblas import Matrix, binary
from graphblas.semiring import plus_times

from ...resources import get_threads, in_parallel
from .arrays import put, take

_FEWEST_ROWS = 4096  # with fewer, threads would mostly wait for the interpreter

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


def on_threads(count: int) -> AbstractContextManager[object]:
    """Limit this thread's GraphBLAS calls. On one thread, fractions add up in a fixed order."""
    return gb.ss.Context(engage=False, nthreads=count)


def share(M: Matrix) -> None:
    """Make M ready for the products of several threads. A bitmap would be summed in any order."""
    M.ss.config["sparsity_control"] = "sparse"
    M.wait()


def lanes(rows: int) -> int:
    """How many panels with so many rows are worth working on at once."""
    return min(get_threads(), 1 + rows // _FEWEST_ROWS)


def side_by_side(work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> list[Outcome]:
    """`work` on a task for each lane, all at once. They share out the threads of GraphBLAS."""
    if len(tasks) < 2:
        return list(map(work, tasks))
    threads = max(1, get_threads() // len(tasks))

    def with_its_share(task: Task) -> Outcome:
        with on_threads(threads):
            return work(task)

    return in_parallel(with_its_share, tasks)


def add_product(total: np.ndarray, M: Matrix, panel: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Use up both arrays, and return `total` ⊕ M `panel` and the panel again, in their shape."""
    shape, width = panel.shape, panel.size // M.ncols
    Y, X = Matrix(M.dtype, M.nrows, width), Matrix(M.dtype, M.ncols, width)
    for Full, values in ((Y, total), (X, panel)):
        Full.ss.config["format"] = "by_row"  # a single column would be held by column
        put(Full, values)
    Y(binary.plus) << plus_times[M.dtype](M @ X)            # Y ⊕= M ⊕.⊗ X
    return _shaped(take(Y), shape), _shaped(take(X), shape)


def _shaped(values: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """A view would not own its memory, so the next `put` would have to copy it."""
    if not values.flags.owndata:
        return values.reshape(shape)
    values.resize(shape, refcheck=False)  # to the same size, which moves nothing
    return values

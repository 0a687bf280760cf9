"""pandas reads an edge list, and SciPy builds the matrix."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import scipy.sparse

from ..problem import Problem
from . import Trial, read_matrix, saved


def read_edges(problem: Problem) -> Trial:
    file = saved(problem, ".txt")

    def read() -> Any:
        frame = pandas.read_csv(file, sep=" ", header=None)
        entries = np.ones(len(frame)), (frame[0], frame[1])
        A = scipy.sparse.csr_array(entries, shape=(problem.size, problem.size))
        return A if problem.graph.directed else A + A.T

    return Trial(read, read_matrix)


def read_names(problem: Problem) -> Trial:
    return _read_named(problem, pandas.read_csv, saved(problem, ".csv"))


def read_parquet(problem: Problem) -> Trial:
    return _read_named(problem, pandas.read_parquet, saved(problem, ".parquet"))


def _read_named(problem: Problem, load: Callable[[Path], Any], file: Path) -> Trial:
    """The names are numbered as they come. Sorting them, as a Graph does, is not timed."""

    def read() -> Any:
        frame = load(file)
        codes, names = pandas.factorize(pandas.concat([frame["source"], frame["target"]]))
        entries = np.ones(len(frame)), tuple(np.split(codes, 2))
        A = scipy.sparse.csr_array(entries, shape=(len(names), len(names)))
        return A if problem.graph.directed else A + A.T, names

    def answer(found: Any) -> tuple[np.ndarray, int]:
        A, names = found
        lengths, size = read_matrix(A)
        return lengths[names.argsort()], size

    return Trial(read, answer)

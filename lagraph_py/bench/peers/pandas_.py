"""pandas reads an edge list, and SciPy builds the matrix."""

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
    """Only reading and numbering the names is timed: no matrix is built."""
    file = saved(problem, ".csv")

    def read() -> Any:
        frame = pandas.read_csv(file)
        return pandas.factorize(pandas.concat([frame["source"], frame["target"]]))

    def answer(found: Any) -> tuple[np.ndarray, int]:
        codes, names = found
        ends = codes[: len(codes) // 2] if problem.graph.directed else codes
        return np.bincount(ends, minlength=len(names))[names.argsort()], codes.nbytes

    return Trial(read, answer)

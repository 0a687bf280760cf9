"""Eccentricity, diameter, closeness and harmonic centrality."""

from collections.abc import Iterator

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ..problem import SAMPLE, Problem
from ..verification import at_sample, equals, numbers, require_all
from . import forms
from .case import Case, on
from .paths import tree_depths


def _levels(A: scipy.sparse.csr_array, source: int) -> np.ndarray:
    return tree_depths(*csgraph.breadth_first_order(A, source))


def eccentricity(problem: Problem, answer: np.ndarray) -> None:
    """It is exact at some vertices, and everywhere within the bounds that those give."""
    A = problem.connected.csr.scipy_view()
    answer = numbers(answer, A.shape[:1])
    for vertex in np.random.default_rng(0).integers(len(answer), size=SAMPLE):
        level = _levels(A, vertex)
        within = (answer >= level) & (abs(answer - level.max()) <= level)
        require_all(within, f"vertex {{}} has a value that its distance from {vertex} rules out")


def diameter(problem: Problem) -> int:
    """Search until no vertex's upper bound exceeds the longest distance found."""
    A = problem.connected.csr.scipy_view()
    lower, upper, turn = np.zeros(A.shape[0]), np.full(A.shape[0], np.inf), 0
    while upper.max() > lower.max():
        central = np.where(lower < upper, lower, np.inf).argmin()
        level = _levels(A, int(upper.argmax() if turn % 2 else central))
        lower = np.maximum(lower, np.maximum(level, level.max() - level))
        upper, turn = np.minimum(upper, level.max() + level), turn + 1
    return int(lower.max())


def _incoming(problem: Problem) -> Iterator[np.ndarray]:
    """For each vertex of the sample, the distances from the others that reach it."""
    AT = problem.graph.csr.scipy_view().T.tocsr()
    for vertex in problem.sample:
        level = _levels(AT, vertex)
        yield level[np.isfinite(level) & (level > 0)]


def closeness(problem: Problem) -> np.ndarray:
    return np.array([len(d) ** 2 / max(d.sum(), 1) for d in _incoming(problem)]) / (
        problem.size - 1
    )


def harmonic(problem: Problem) -> np.ndarray:
    return np.array([(1 / d).sum() for d in _incoming(problem)])


CASES = [
    Case("eccentricity", eccentricity, "eccentricity", inputs=on("connected")),
    Case("diameter", equals(diameter), "diameter", inputs=on("connected"), form=forms.number),
    Case("closeness", equals(closeness, at_sample), "closeness", form=forms.sampled),
    Case("harmonic", equals(harmonic, at_sample), "harmonic_centrality", form=forms.sampled),
]

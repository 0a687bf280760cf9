"""The benchmark's algorithms, and how an answer to each is verified.

A check raises `WrongAnswer`, or returns figures on the answer's quality, or None. Each library's
module in `peers/` has a function of the case's name for each case that it can run.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from . import references
from .problem import TOLERANCE, Problem

Quality = dict[str, float] | None


class WrongAnswer(Exception):
    pass


@dataclass(frozen=True)
class Case:
    name: str
    check: Callable[[Problem, Any], Quality]
    methods: tuple[str, ...] = ()  # ours, besides auto
    per_source: bool = False  # a run searches from every source, and its time is their mean
    default: bool = False


@lru_cache(maxsize=16)
def known(reference: Callable[[Problem], Any], problem: Problem) -> Any:
    return reference(problem)


def _require(condition: Any, fault: str) -> None:
    if not condition:
        raise WrongAnswer(fault)


def _equals(reference: Callable[[Problem], Any]) -> Callable[[Problem, Any], None]:
    def check(problem: Problem, answer: Any) -> None:
        expected = known(reference, problem)
        _require(np.shape(answer) == np.shape(expected), "the answer has the wrong shape")
        _require(np.allclose(answer, expected, rtol=1e-7, atol=1e-9), "the values differ")

    return check


def _check_components(problem: Problem, answer: np.ndarray) -> None:
    expected = known(references.components, problem)
    _require(len(answer) == len(expected), "some vertices have no component")
    pairs = np.unique(np.asarray(answer, np.int64) * len(expected) + expected)
    _require(len(pairs) == len(np.unique(answer)) == expected.max() + 1, "the components differ")


def _check_pagerank(problem: Problem, ranks: np.ndarray) -> None:
    A = problem.graph.csr
    residual = abs(references.pagerank_step(A.scipy_view().T, A.degrees(), ranks) - ranks).sum()
    _require(residual < 2 * TOLERANCE, f"one more round changes the ranks by {residual:.1g}")


def _triangle_count(problem: Problem) -> int:
    return int(references.triangles_at(problem, np.arange(problem.size)).sum()) // 3


def _check_triangle_count(problem: Problem, count: int) -> None:
    _require(count == known(_triangle_count, problem), "the count differs")


def traversed_edges(problem: Problem) -> float:
    """The edges among the vertices that a search reaches, averaged over the sources."""
    reached = np.isfinite(known(references.levels, problem))
    return float((reached @ problem.graph.csr.degrees()).mean()) / (2 - problem.graph.directed)


CASES = {
    case.name: case
    for case in (
        Case("bfs", _equals(references.levels), ("push", "push_pull"), True, True),
        Case(
            "shortest-paths",
            _equals(references.distances),
            ("bellman_ford", "delta_stepping"),
            True,
            True,
        ),
        Case("pagerank", _check_pagerank, default=True),
        Case("components", _check_components, ("fastsv",), default=True),
        Case("betweenness", _equals(references.betweenness), ("batched",), default=True),
        Case(
            "triangle-count",
            _check_triangle_count,
            ("cohen", "sandia", "flame", "dodgr"),
            default=True,
        ),
    )
}

"""Label propagation and peer pressure, timed by the round."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ..problem import ROUNDS, Problem
from ..verification import Quality, require
from . import forms
from .case import Case
from .communities import agreement
from .forms import Call


def elected(problem: Problem, labels: np.ndarray, vertex: int, pressure: bool) -> int:
    """A vertex's next label under peer pressure or label propagation, in exact fractions."""
    A, AT = problem.graph.csr, problem.graph.csr_transpose
    voters = AT.indices[AT.indptr[vertex] : AT.indptr[vertex + 1]].tolist()
    if pressure:
        voters.append(vertex)
    elif problem.graph.directed:
        voters += A.indices[A.indptr[vertex] : A.indptr[vertex + 1]].tolist()
    votes: dict[int, Fraction] = defaultdict(Fraction)
    for u in voters or [vertex]:
        votes[labels[u]] += Fraction(1, int(A.indptr[u + 1] - A.indptr[u]) + 1 if pressure else 1)
    return min(votes, key=lambda label: (-votes[label], label))


def election(pressure: bool) -> Callable[[Problem, Any], Quality]:
    """Check the last round at 500 vertices, given the rounds and the last two states."""

    def check(problem: Problem, answer: tuple[int, np.ndarray, np.ndarray]) -> Quality:
        rounds, before, after = answer
        for vertex in np.sort(np.random.default_rng(0).permutation(problem.size)[:500]).tolist():
            expected = elected(problem, before, vertex, pressure)
            require(
                after[vertex] == expected,
                f"vertex {vertex} has {after[vertex]}, expected {expected}",
            )
        return {"rounds": rounds} | agreement(problem, after)

    return check


def _last_two(end: Any, call: Call) -> tuple[int, np.ndarray, np.ndarray]:
    require("iterations" in call.options, "the function needs a parameter named iterations")
    rounds = getattr(end, "iterations", None) or ROUNDS
    before = forms.finished(call(iterations=rounds - 1))
    return rounds, forms.per_vertex(before, call), forms.per_vertex(end, call)


_rounds = partial(Case, per="round", options={"iterations": ROUNDS}, form=_last_two)

CASES = [
    _rounds("label-propagation", election(False), "label_propagation"),
    _rounds("peer-pressure", election(True), "peer_pressure"),
]

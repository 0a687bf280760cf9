"""Label propagation and peer pressure, timed by the round."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ..problem import ROUNDS, Problem
from ..verification import Quality, numbers, require, same_values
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
    """Check rounds at 500 vertices.

    The answer is the number of rounds, any state after the first, and the last two states. The last
    round alone would pass any labels that no longer change, such as one label for all.
    """

    def check(problem: Problem, answer: tuple[Any, ...]) -> Quality:
        rounds, *first, before, last = answer
        sample = np.sort(np.random.default_rng(0).permutation(problem.size)[:500]).tolist()
        for old, new in [*((np.arange(problem.size), state) for state in first), (before, last)]:
            expected = [elected(problem, old, vertex, pressure) for vertex in sample]
            found = numbers(new, (problem.size,))[sample]
            same_values(found, expected, lambda index: f"vertex {sample[index]}")
        return {"rounds": rounds} | agreement(problem, last)

    return check


def _states(end: Any, call: Call) -> tuple[Any, ...]:
    require("iterations" in call.options, "the function needs a parameter named iterations")
    rounds = getattr(end, "iterations", None) or ROUNDS
    earlier = [forms.finished(call(iterations=count)) for count in (1, rounds - 1)]
    return rounds, *(forms.per_vertex(state, call) for state in (*earlier, end))


_rounds = partial(Case, per="round", options={"iterations": ROUNDS}, form=_states)

CASES = [
    _rounds("label-propagation", election(False), "label_propagation"),
    _rounds("peer-pressure", election(True), "peer_pressure"),
]

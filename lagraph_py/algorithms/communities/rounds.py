"""Run synchronous rounds until the labels repeat."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from ...errors import ConvergenceWarning, warn
from ...resources import progress_bar
from ..checks import check_integer


def check_rounds(iterations: int | None, max_iter: int) -> None:
    check_integer("max_iter", max_iter, 0)
    check_integer("iterations", 0 if iterations is None else iterations, 0)


def fingerprints(vertices: np.ndarray) -> Callable[[np.ndarray], int]:
    """A 64-bit hash of these vertices' labels. The hashes of disjoint parts add up, modulo 2^64."""
    mixed = vertices.astype(np.uint64) + np.uint64(1)
    for factor in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed *= np.uint64(factor)
        mixed ^= mixed >> np.uint64(31)
    return lambda labels: int(np.einsum("i,i", mixed, labels, dtype=np.uint64, casting="unsafe"))


def until_stable(
    name: str,
    labels: np.ndarray,
    rounds: Iterator[np.ndarray],
    fingerprint: Callable[[np.ndarray], int],
    iterations: int | None,
    max_iter: int,
    progress: bool,
    quiet: bool = False,
) -> tuple[np.ndarray, int, bool]:
    """Return the last labels, the rounds run, and whether they ended as they should.

    A given number of `iterations` is cut short only once a round changes nothing.
    """
    seen, done = {fingerprint(labels): 0}, 0
    problem = f"still changes after {max_iter} rounds; raise max_iter"
    with progress_bar(progress, name, iterations, "round") as advance:
        for labels in islice(rounds, max_iter if iterations is None else iterations):
            advance(1)
            done, state = done + 1, fingerprint(labels)
            period, seen[state] = done - seen.get(state, done), done
            if period == 1:
                return labels, done, True
            if period and iterations is None:
                problem = f"oscillates with period {period}; this is its state after round {done}"
                break
    if iterations is None and not quiet:
        warn(f"{name} {problem}", ConvergenceWarning)
    return labels, done, iterations is not None

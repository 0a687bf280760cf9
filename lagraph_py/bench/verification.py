"""What the checks of all cases share. A check raises `WrongAnswer`, or may return figures."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from .problem import Problem

Quality = dict[str, float] | None
Check = Callable[[Problem, Any], Quality]

# What NumPy and Python raise when they meet an answer of the wrong kind.
MISFITS = (TypeError, ValueError, LookupError, AttributeError, OverflowError)


class WrongAnswer(Exception):
    pass


@lru_cache(maxsize=16)
def known(reference: Callable[[Problem], Any], problem: Problem) -> Any:
    """The right answer, worked out once for all sides."""
    try:
        return reference(problem)
    except MISFITS as error:  # which must not be blamed on the answer
        raise RuntimeError(f"the reference failed: {error}") from error


def require(condition: Any, fault: str) -> None:
    if not condition:
        raise WrongAnswer(fault)


def require_all(holds: np.ndarray, fault: str) -> None:
    """Something holds at each vertex. `fault` has a {} for the first at which it does not."""
    if not holds.all():
        raise WrongAnswer(fault.format(holds.argmin()))


def numbers(answer: Any, shape: tuple[int, ...]) -> np.ndarray:
    """The answer as an array of real numbers, which must have this shape."""
    array = np.asarray(answer)
    require(array.dtype.kind in "biuf", f"the answer is no array of numbers: {answer!r:.40}")
    require(array.shape == shape, f"the answer has the shape {array.shape}, expected {shape}")
    return array


def same_values(
    answer: Any,
    expected: Any,
    place: Callable[..., str] = "vertex {}".format,
    rtol: float = 1e-7,
    atol: float = 1e-9,
) -> None:
    """Name the first value that differs. `place` puts its index into words."""
    expected = np.asarray(expected)
    found = numbers(answer, expected.shape)
    whole = expected.dtype.kind in "iu"
    close = found == expected if whole else np.isclose(found, expected, rtol, atol)
    if not close.all():
        index = np.unravel_index(close.argmin(), close.shape)
        subject = f"{place(*index)} has" if index else "the answer is"
        raise WrongAnswer(f"{subject} {found[index]:.15g}, expected {expected[index]:.15g}")


def at_vertex(problem: Problem, *index: int) -> str:
    """A place in one row of values, or in a row for each source."""
    source = f" from source {problem.sources[index[0]]}" if len(index) == 2 else ""
    return f"vertex {index[-1]}{source}"


def at_sample(problem: Problem, index: int) -> str:
    return f"vertex {problem.sample[index]}"


def equals(
    reference: Callable[[Problem], Any], place: Callable[..., str] = at_vertex
) -> Callable[[Problem, Any], None]:
    """The check that an answer is the reference's: whole numbers exactly, others to 7 digits."""

    def check(problem: Problem, answer: Any) -> None:
        same_values(answer, known(reference, problem), lambda *index: place(problem, *index))

    return check


def cluster_labels(answer: Any, size: int) -> np.ndarray:
    labels = numbers(answer, (size,))
    require_all(np.isfinite(labels) & (labels >= 0), "vertex {} has no cluster")
    return labels


def same_components(answer: Any, expected: np.ndarray) -> None:
    """Compare two partitions, whatever their labels, by the least vertex of each part."""

    def least(labels: np.ndarray) -> np.ndarray:
        _, first, part = np.unique(labels, return_index=True, return_inverse=True)
        return first[part]

    found, right = least(cluster_labels(answer, len(expected))), least(expected)
    vertex = (found == right).argmin()
    require(
        found[vertex] == right[vertex],
        f"vertex {vertex} has a component that starts at {found[vertex]}, expected {right[vertex]}",
    )

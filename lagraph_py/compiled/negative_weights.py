"""Bellman-Ford from a queue, which finds a negative cycle as soon as the parents form one.

It also tells a negative cycle from one of weight 0 that rounding has made negative.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..errors import NegativeCycleError
from . import shortest_paths
from .runtime import Arrays, Rows, kernel, size_of, steps_in

Namer = Callable[[int], object]  # a vertex's label, for messages


class _Search(NamedTuple):
    distance: Array
    bound: Array  # the distance, plus all that rounding may have taken from it
    parent: Array  # n where there is none
    waiting: Array  # whether a vertex is in the queue
    queue: Array  # circular


def rounding_error(A: Rows) -> float:
    """A bound on the relative error of a weight and of adding it; 0 if sums are exact."""
    weights = np.asarray(A.values)
    return 0.0 if abs(weights).sum() < 2**52 and (weights == np.rint(weights)).all() else 2.0**-51


def distances(A: Rows, starts: Array, name: Namer, rounding: float | None = None) -> Array:
    """Distances from the nearest of the distinct `starts`, for weights of any sign."""
    size = size_of(A)
    rounding = rounding_error(A) if rounding is None else rounding
    distance = np.full(size, np.inf)
    distance[starts] = 0.0
    state = _Search(
        distance=distance,
        bound=distance.copy(),
        parent=np.full(size + 1, size),
        waiting=(distance == 0).view(np.uint8),
        queue=np.empty(size, np.uint32),
    )
    state.queue[: len(starts)] = starts
    head, queued, steps = 0, len(starts), 0
    while queued:
        steps += steps_in(A)
        correct = _correct_labels.sized(steps)
        head, queued = correct(A.indptr, A.indices, A.values, state, head, queued, rounding)
        ancestor = state.parent
        for _ in range(size.bit_length() if queued else 0):
            ancestor = ancestor[ancestor]
        if queued and ancestor.min() < size:  # n steps up, and still not at the root
            vertex = name(int(ancestor.min()))
            raise NegativeCycleError(f"a negative cycle through vertex {vertex!r} is reachable")
    return distance


def reject_hidden_cycles(A: Rows, distance: Array, name: Namer) -> None:
    """Raise for a negative cycle too light to change the `distance`, as -1 is at 1e17.

    Each edge of such a cycle all but lies on a shortest path. So the cycles among those edges are
    searched again, with every distance starting from 0.
    """
    rounding = rounding_error(A)
    if not rounding:
        return
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    size, weights = size_of(A), np.asarray(A.values)
    reached = np.where(distance < np.inf, distance, np.nan)
    excess = np.repeat(reached, np.diff(A.indptr)) + weights - reached[A.indices]
    tight = np.flatnonzero(excess <= 4 * size * rounding * np.nanmax(abs(reached)))
    tails, heads = np.searchsorted(A.indptr, tight, "right") - 1, A.indices[tight]
    pattern = csr_array((np.ones(len(tight)), (tails, heads)), (size, size))
    _, part = connected_components(pattern, connection="strong")
    inside = part[tails] == part[heads]
    kept = tight[inside]
    if (weights[kept] < 0).any():
        indptr = np.searchsorted(kept, A.indptr).astype(A.indptr.dtype)
        cycles = Arrays(indptr, A.indices[kept], weights[kept])
        distances(cycles, np.unique(tails[inside]), name)


def searcher(A: Rows, starts: Array, name: Namer) -> Callable[[int], Array]:
    """A search for each of many `starts`: after Johnson's reweighting, unless that loses digits."""
    weights, rounding = np.asarray(A.values), rounding_error(A)
    nearest = distances(A, np.unique(starts), name, rounding)
    reject_hidden_cycles(A, nearest, name)
    height = np.nan_to_num(nearest, posinf=0)
    if rounding * abs(height).max() > 1e-10 * abs(weights[weights != 0]).min():
        return lambda start: distances(A, np.array([start]), name, rounding)
    raised = weights + np.repeat(height, np.diff(A.indptr)) - height[A.indices]
    lifted = Arrays(A.indptr, A.indices, np.maximum(raised, 0))

    def search(start: int) -> Array:
        return shortest_paths.distances(lifted, start, repeats=len(starts)) + (
            height - height[start]
        )

    return search


@kernel
def _correct_labels(
    indptr: Array, indices: Array, weights: Array, state: _Search, head: int, size: int,
    rounding: float,
) -> tuple[int, int]:  # fmt: skip
    """Relax about 32n edges, and return the queue's new head and size.

    Paths are compared by their bounds, so going round a cycle of weight 0 never looks like a gain.
    """
    distance, bound, parent, waiting, queue = state
    budget = 32 * len(queue)
    while size > 0 and budget > 0:
        u = queue[head]
        head = (head + 1) % len(queue)
        size -= 1
        waiting[u] = 0
        budget -= 1 + indptr[u + 1] - indptr[u]
        for e in range(indptr[u], indptr[u + 1]):
            v = indices[e]
            offer = bound[u] + weights[e] + rounding * (abs(bound[u]) + abs(weights[e]))
            if offer < bound[v]:
                distance[v] = distance[u] + weights[e]
                bound[v] = offer
                parent[v] = u
                if not waiting[v]:
                    waiting[v] = 1
                    queue[(head + size) % len(queue)] = v
                    size += 1
    return head, size

"""Each vertex's k most similar others, by tallying its paths of two edges into a heap.

The paths through a vertex's largest neighbour, its hub, are not walked. The vertices met by other
ways get the hub's weight if they are joined to it. The rest share only the hub, so the best of them
are the first in the hub's list, which is kept in order of merit. A star thus costs k for each leaf.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import in_parallel, row_chunks
from .runtime import kernel, signed, unsigned

SUM, JACCARD, COSINE = range(3)


class Lists(NamedTuple):
    indptr: Array
    indices: Array


class Scoring(NamedTuple):
    formula: int  # SUM, JACCARD or COSINE
    weights: Array  # of each shared neighbour, in units
    unit: float
    sizes: Array  # each vertex's neighbours, itself among them if it has a loop
    loops: Array
    blur: float  # see `_is_worse`
    new_only: bool


class _Best(NamedTuple):
    """A row's places are a heap with the worst on top, and at last a list with the best first."""

    indptr: Array
    vertices: Array
    scores: Array  # 0 in a place that is not taken


class _Scratch(NamedTuple):
    tally: Array  # all 0 between rows
    met: Array
    hub_of: Array  # the last hub that was found to have this vertex in its list


def best(
    out: Lists,
    back: Lists,
    joined: Lists,
    scoring: Scoring,
    rows: Array,
    hubs: Array,
    room: Array,
    work: Array,
    advance: Callable[[int], object],
) -> tuple[Array, Array, Array]:
    """For each of `rows`, its `room` best others, as the two ends and the score of each pair.

    `out` leads from the vertices to their neighbours, and `back` from those to the vertices, in
    order of merit. `joined` has the edges among the vertices. Each row has a hub and a cost.
    """
    indptr, size = np.r_[0, np.cumsum(room)], len(scoring.sizes)
    found = _Best(indptr, np.zeros(indptr[-1], np.uint32), np.zeros(indptr[-1]))
    by_hub = np.argsort(hubs, kind="stable")  # so that a hub's list is marked once for many rows
    before = np.r_[0, np.cumsum(work[by_hub])]
    fill = _fill.sized(size + int(before[-1]))

    def scratch() -> _Scratch:
        return _Scratch(np.zeros(size, np.int64), np.zeros(size + 1, np.uint32), np.full(size, -1))

    def fill_rows(chunk: tuple[int, int], own: _Scratch) -> None:
        fill(out, back, joined, scoring, rows, hubs, by_hub[slice(*chunk)], own, found)
        advance(chunk[1] - chunk[0])

    in_parallel(fill_rows, row_chunks(before), scratch)
    taken = found.scores > 0
    return np.repeat(rows, room)[taken], found.vertices[taken], found.scores[taken]


@register_jitable
def _is_worse(score: float, vertex: int, other_score: float, other: int, blur: float) -> bool:
    """Scores are compared without their last b bits, where `blur` is 2^b + 1 (Veltkamp's split)."""
    key = score * blur - (score * blur - score)
    other_key = other_score * blur - (other_score * blur - other_score)
    return key < other_key or (key == other_key and vertex > other)


@register_jitable
def _replace_worst(
    vertices: Any, scores: Any, top: int, end: int, vertex: int, score: float, blur: float
) -> None:
    place, child = top, top + 1
    while child < end:
        right = child + 1
        if right < end and _is_worse(
            scores[right], vertices[right], scores[child], vertices[child], blur
        ):
            child = right
        if not _is_worse(scores[child], vertices[child], score, vertex, blur):
            break
        vertices[place], scores[place] = vertices[child], scores[child]
        place, child = child, 2 * child - top + 1
    vertices[place], scores[place] = vertex, score


@kernel
def _fill(
    out: Lists,
    back: Lists,
    joined: Lists,
    scoring: Scoring,
    rows: Array,
    hubs: Array,
    chosen: Array,
    scratch: _Scratch,
    found: _Best,
) -> None:
    tally, met, hub_of = scratch
    formula, weights, unit, sizes, loops, blur, new_only = scoring
    vertices, scores, ends = found.vertices, found.scores, back.indices
    marked = -1
    for row in chosen:
        u, hub = signed(rows[row]), signed(hubs[row])
        top, end = found.indptr[row], found.indptr[row + 1]
        hub_start, hub_stop = unsigned(back.indptr[hub]), unsigned(back.indptr[hub + 1])
        if hub != marked:
            for f in range(hub_start, hub_stop):
                hub_of[ends[f]] = hub
            marked = hub

        # The vertex itself and those joined to it come first in `met`, with 1 too much.
        met[0], tally[u], count = u, 1, 1
        for e in range(joined.indptr[u], joined.indptr[u + 1]):
            met[count], tally[joined.indices[e]] = joined.indices[e], 1
            count += 1
        near = count

        for e in range(out.indptr[u], out.indptr[u + 1]):
            middle = signed(out.indices[e])
            if middle != hub:
                weight = weights[middle]
                for f in range(unsigned(back.indptr[middle]), unsigned(back.indptr[middle + 1])):
                    v = ends[f]
                    met[unsigned(count)] = v
                    count += signed(tally[v] == 0)
                    tally[v] += weight
        enough = count + end - top
        for f in range(hub_start, hub_stop):
            if count == enough:
                break
            met[count] = ends[f]
            count += signed(tally[ends[f]] == 0)

        hub_weight, size, floor = weights[hub], sizes[u], 0.0
        for place in range(count):
            v = met[unsigned(place)]
            total = tally[v] + hub_weight * signed(hub_of[v] == hub)
            tally[v] = 0
            both = size + sizes[v]
            if place < near:
                if new_only or place == 0 or total == 1:
                    continue
                total -= 1
                both -= loops[u] + loops[v]  # each is the other's neighbour already
            if formula == JACCARD:
                score = total / (both - total)
            elif formula == COSINE:
                score = (total * total) / (size * sizes[v])
            else:
                score = total * unit
            if score >= floor and _is_worse(scores[top], vertices[top], score, v, blur):
                _replace_worst(vertices, scores, top, end, v, score, blur)
                floor = 0.999999 * scores[top]  # below any score that might tie with the worst

        for last in range(end - 1, top, -1):
            vertex, score = vertices[last], scores[last]
            vertices[last], scores[last] = vertices[top], scores[top]
            _replace_worst(vertices, scores, top, last, vertex, score, blur)
        if formula == COSINE:
            for place in range(top, end):
                scores[place] = np.sqrt(scores[place])

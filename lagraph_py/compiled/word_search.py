"""64 breadth-first searches to a word, for small shallow graphs.

It is `tuned.bfs.sums_by_words` as a loop. The GraphBLAS wheel has no built-in kernel for bitwise
semirings, so there each edge costs two function calls.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import Advance, in_parallel
from .runtime import Rows, kernel, size_of, steps_in, unsigned

_DEEPEST = 48  # levels, each a pass over all edges; beyond them, single searches read fewer


class _Words(NamedTuple):
    """One thread's arrays."""

    sums: Array
    seen: Array
    before: Array  # what was seen up to the last level


def distance_sums(AT: Rows, starts: Array, advance: Advance) -> Array | None:
    """For the other starts that reach each vertex, three rows: the sums of 1, d and 1 / d.

    It is None if the graph proves deep.
    """
    size, totals = size_of(AT), []
    deep: list[int] = []
    search = _search.sized(len(starts) * steps_in(AT))

    def new_words() -> _Words:
        totals.append(sums := np.zeros((3, size)))
        return _Words(sums, np.empty(size, np.uint64), np.empty(size, np.uint64))

    def run(first: int, words: _Words) -> None:
        batch = starts[first : first + 64]
        words.seen[:] = 0
        words.seen[batch] = np.uint64(1) << np.arange(len(batch), dtype=np.uint64)
        everyone = np.bitwise_or.reduce(words.seen, keepdims=True)
        if not deep and not search(AT.indptr, AT.indices, words, everyone):
            deep.append(first)
        advance(len(batch))

    in_parallel(run, range(0, len(starts), 64), new_words)
    return None if deep else sum(totals[1:], totals[0])


@register_jitable
def count_bits(word: int) -> int:
    count = 0
    while word:  # the compiler makes one instruction of this
        word &= word - unsigned(1)
        count += 1
    return count


@kernel
def _search(indptr: Array, indices: Array, words: _Words, everyone: Array) -> bool:
    """Pull the seen words along the edges until none changes; or return False if that is slow."""
    sums, seen, before = words
    for level in range(1, _DEEPEST):
        for v in range(unsigned(len(seen))):
            before[v] = seen[v]
        changed = False
        for v in range(len(seen)):
            word = before[v]
            if word != everyone[0]:
                for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                    word |= before[indices[e]]
                count = count_bits(word ^ before[v])
                seen[v] = word
                changed |= count > 0
                sums[0, v] += count
                sums[1, v] += count * level
                sums[2, v] += count * (1 / level)
        if not changed:
            return True
    return False

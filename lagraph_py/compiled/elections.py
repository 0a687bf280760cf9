"""Each vertex takes the label with the most votes. The papers leave GraphBLAS for this step."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import in_parallel, row_chunks
from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned


class _Count(NamedTuple):
    """One thread's arrays."""

    tally: Array  # the votes for each label; all 0 between two vertices
    standing: Array  # the labels that have votes


def elections(voters: Rows, labels: Array) -> Iterator[Array]:
    """Yield each round's labels. Row v lists the vertices that vote at v, and their votes."""
    chunks = row_chunks(voters.indptr, cost=2)
    longest = int(np.diff(voters.indptr).max())
    elect = _elect.sized(steps_in(voters))

    def new_count() -> _Count:
        kind = np.int32 if voters.values is None else np.int64
        return _Count(np.zeros(size_of(voters), kind), np.empty(longest + 1, np.uint32))

    def elect_rows(rows: tuple[int, int], count: _Count) -> None:
        elect(voters.indptr, voters.indices, voters.values, labels, elected, count, *rows)

    while True:
        elected = labels.copy()
        in_parallel(elect_rows, chunks, new_count)
        yield (labels := elected)


@kernel
def _elect(
    indptr: Array, indices: Array, votes: Array | None, labels: Array, elected: Array,
    scratch: _Count, start: int, stop: int,
) -> None:  # fmt: skip
    """Elect the least of the leading labels in each row of `start:stop`; an empty row is left.

    Without `votes` each entry has one. Given votes were rounded, so labels within one per entry of
    the lead are tied with it.
    """
    tally, standing = scratch
    for v in range(start, stop):
        first, last = indptr[v], indptr[v + 1]
        count, lead = 0, 0
        for e in range(unsigned(first), unsigned(last)):
            if int(e) + 32 < len(indices):
                prefetch(labels, indices[int(e) + 32])
                prefetch(tally, labels[indices[int(e) + 12]])
            label = labels[indices[e]]
            before = tally[label]
            standing[unsigned(count)] = label
            count += signed(before == 0)
            # A label's first vote has 1 added, so that votes of 0 leave a mark too.
            tally[label] = after = max(before, 1) + (1 if votes is None else votes[e])
            lead = max(lead, after)
        if count:
            needed = lead if votes is None else lead - (last - first)
            winner = len(labels)
            for i in range(count):
                label = standing[i]
                winner = min(winner, signed(label) if tally[label] >= needed else winner)
                tally[label] = 0
            elected[v] = winner

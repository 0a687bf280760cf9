"""The most voted label of each row. The papers leave GraphBLAS for this step."""

from numpy import ndarray as Array

from .runtime import kernel, prefetch, signed, unsigned


@kernel
def elect(
    indptr: Array, indices: Array, votes: Array | None, labels: Array, elected: Array,
    tally: Array, standing: Array, start: int, stop: int,
) -> None:  # fmt: skip
    """Elect the least of the leading labels in each row of `start:stop`; an empty row is left.

    Without `votes` each entry has one. Given votes were rounded, so labels within one per entry of
    the lead are tied with it. `tally` is all 0 before and after; `standing` is scratch.
    """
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
            needed, winner = lead if votes is None else lead - (last - first), len(labels)
            for i in range(count):
                label = standing[i]
                winner = min(winner, signed(label) if tally[label] >= needed else winner)
                tally[label] = 0
            elected[v] = winner

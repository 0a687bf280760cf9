"""Regular path queries from a queue of (state, vertex) pairs, for searches of very many steps."""

from typing import NamedTuple

import numpy as np
import scipy.sparse
from numpy import ndarray as Array

from .runtime import kernel, signed

_PAUSE = 1 << 24  # visits between two chances for Ctrl-C


class _Product(NamedTuple):
    """The graph and the automaton, as compressed rows."""

    indptr: Array  # a row for each vertex
    heads: Array
    types: Array
    first_move: Array  # a row for each state and type
    next_state: Array


def reached(
    size: int, arcs: list[tuple[Array, Array]], moves: Array, sources: Array, final: Array
) -> Array:
    """The ends of the matching paths from distinct sources.

    `arcs[a]` has the tails and heads of type a, which leads from state p to q if `moves[p, a, q]`.
    """
    tails, heads = map(np.concatenate, zip(*arcs, strict=True))
    types = np.repeat(np.arange(len(arcs), dtype=np.uint16), [len(ends) for ends, _ in arcs])
    by_tail = scipy.sparse.csc_array(
        (types, tails, np.arange(len(tails) + 1)), shape=(size, len(tails))
    ).tocsr()
    table = scipy.sparse.csr_array(moves.reshape(-1, len(final)))
    product = _Product(
        by_tail.indptr.astype(np.int64),
        heads.take(by_tail.indices),
        by_tail.data,
        table.indptr.astype(np.int64),
        table.indices.astype(np.int64),
    )
    seen, queue = np.zeros(len(final) * size, bool), np.empty(len(final) * size, np.int64)
    seen[sources], queue[: len(sources)] = True, sources
    expand = _expand.sized(len(seen) + table.nnz * len(heads))
    done, queued = 0, len(sources)
    while done < queued:
        done, queued = expand(product, len(arcs), seen, queue, done, queued, _PAUSE)
    return np.flatnonzero(seen.reshape(-1, size)[final].any(axis=0))


@kernel
def _expand(
    product: _Product, kinds: int, seen: Array, queue: Array, done: int, queued: int, visits: int
) -> tuple[int, int]:
    """A pair is state × size + vertex. `kinds` is the number of types."""
    indptr, heads, types, first_move, next_state = product
    size = len(indptr) - 1
    while done < queued and visits > 0:
        state, u = divmod(queue[done], size)
        done += 1
        visits -= 1 + indptr[u + 1] - indptr[u]
        for e in range(indptr[u], indptr[u + 1]):
            row = state * kinds + signed(types[e])
            for move in range(first_move[row], first_move[row + 1]):
                pair = next_state[move] * size + signed(heads[e])
                visits -= 1
                if not seen[pair]:
                    seen[pair], queue[queued] = True, pair
                    queued += 1
    return done, queued

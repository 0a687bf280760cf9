"""Louvain communities (Blondel et al.).

`auto` moves vertices one at a time, so that no number of threads changes the result, and visits
again only those whose neighbours moved. On the way back down the levels it moves them again.
"""

import math

import numpy as np
from graphblas import binary, select

from ...compiled import louvain as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import communities as notation
from ...resources import Advance, in_parallel, progress_bar, row_chunks
from ...results import Partition
from ..checks import affinities, check_call, check_integer, check_number
from ..registry import algorithm
from ..structure.components import component_numbers
from .quality import strengths

# A level ends with a pass that adds less than this share to its gain. Gains cannot grow for ever
# at that rate, so the level does end.
_TOLERANCE = 0.01


@algorithm(
    "communities of high modularity",
    cost="about n + m",
    methods=("graphblas", "compiled", "algebraic"),
)
def louvain(
    G: Graph,
    *,
    resolution: float = 1,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Communities of high modularity, each of them connected, numbered in order of appearance.

    Takes the undirected view, with weights. A higher `resolution` gives smaller communities. About
    O(n + m). Method: "algebraic", which takes O(n²) per sweep.

    >>> louvain(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    check_call(G, method, "algebraic")
    check_number("resolution", resolution, 0, math.inf, "[)")
    check_integer("seed", seed, 0)
    A, _ = affinities(G, weighted, "Louvain")
    strength = strengths(A, G.num_loops > 0)
    if not strength.any():
        community = np.arange(A.size, dtype=np.uint32)
    elif method == "algebraic":
        W = A.to_graphblas()
        W(binary.plus) << select.diag(W)
        community = notation.louvain(W, float(resolution), seed).to_coo()[1].astype(np.uint32)
    else:
        scale, random = resolution / strength.sum(), np.random.default_rng(seed)
        with progress_bar(progress, "Louvain", None, " vertices") as advance:
            community = _multilevel(A, strength, scale, random, advance)
    # Splitting a community into its components never lowers the modularity.
    return Partition(G.vertex_index, component_numbers(A, A, community), name="community")


def _multilevel(
    A: CSR, strength: np.ndarray, scale: float, random: np.random.Generator, advance: Advance
) -> np.ndarray:
    levels = []
    while True:
        community, order = np.arange(A.size, dtype=np.uint32), _visiting_order(A, random)
        _move(A, strength, community, order, scale, advance)
        used = np.bincount(community, minlength=A.size) > 0
        if used.all():
            break
        community = (np.cumsum(used, dtype=np.uint32) - np.uint32(1))[community]
        levels.append((A, strength, order, community))
        A, strength = _contract(A, community), np.bincount(community, strength)
    for depth, (A, strength, order, coarse) in enumerate(reversed(levels)):
        community = community[coarse]
        if depth:
            _move(A, strength, community, order, scale, advance, passes=2)
    return community


def _visiting_order(A: CSR, random: np.random.Generator) -> np.ndarray:
    """The vertices that have edges, shuffled in runs, which keeps memory access sequential."""
    run = A.size // 4096 + 1
    starts = run * random.permutation(-(-A.size // run)).astype(np.uint32)
    order: np.ndarray = (starts[:, None] + np.arange(run, dtype=np.uint32)).ravel()
    order = order[order < A.size]
    return order[A.degrees()[order] > 0]


def _move(
    A: CSR,
    strength: np.ndarray,
    community: np.ndarray,
    order: np.ndarray,
    scale: float,
    advance: Advance,
    passes: float = math.inf,
) -> None:
    total, awake = np.bincount(community, strength, A.size), np.zeros(A.size, bool)
    scratch = np.full(A.size, -1.0), np.empty(A.size + 1, np.uint32)
    state = A.indptr, A.indices, A.values, strength, community, total, awake, *scratch
    vertices, gained, step = order, 0.0, max((A.size << 23) // (A.entries + 1), 1)
    while len(vertices) and passes:
        gain = 0.0
        for first in range(0, len(vertices), step):
            gain += kernels.move(*state, vertices[first : first + step], scale)
            advance(min(step, len(vertices) - first))
        gained, passes = gained + gain, passes - 1
        if gain <= _TOLERANCE * gained:
            break
        vertices = order[awake[order]]


def _contract(A: CSR, community: np.ndarray) -> CSR:
    """The graph of the communities 0, 1, …, without loops. Its rows are not sorted."""
    members = CSR(np.arange(A.size + 1), community).transposed()
    count = int(community.max()) + 1
    work = np.r_[0, np.cumsum(np.bincount(community, A.degrees()))].astype(np.int64)
    indptr = np.zeros(count + 1, np.int64)
    given = A.indptr, A.indices, A.values, community, members.indices, members.indptr, indptr[1:]

    def rows(chunk: tuple[int, int], joined: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        room = min(work[chunk[1]] - work[chunk[0]], (chunk[1] - chunk[0]) * count) + 1
        heads, sums = np.empty(room, np.uint32), np.empty(room)
        size = kernels.contract(*given, heads, sums, joined, *chunk)
        return heads[:size], sums[:size]

    parts = in_parallel(rows, row_chunks(work), lambda: np.full(count, -1.0))
    return CSR(np.cumsum(indptr), *map(np.concatenate, zip(*parts, strict=True)))

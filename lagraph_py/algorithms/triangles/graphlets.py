"""Graphlet frequencies."""

import math

import numpy as np

from ...compiled import graphlets as compiled
from ...errors import TooLargeError
from ...graph import Graph
from ...notation import graphlets as notation
from ...notation.tuned import blocks
from ...notation.tuned import graphlets as tuned
from ...resources import get_threads, progress_bar, require_memory
from .. import choice
from ..registry import algorithm

SHAPES = (
    "itself",
    "edge",
    "path2_end",
    "path2_middle",
    "triangle",
    "path3_end",
    "path3_inside",
    "claw_leaf",
    "claw_centre",
    "paw_tip",
    "paw_base",
    "paw_centre",
    "cycle4",
    "diamond_off_chord",
    "diamond_on_chord",
    "clique4",
)


@algorithm(
    "how often each vertex has each place in a subgraph of up to 4 vertices",
    cost="m^1.5 at worst, and m² for the 4-cliques",
    methods=("graphblas", "compiled", "fglt"),
    columns=SHAPES,
)
def graphlets(G: Graph, *, method: str = "auto", progress: bool = False) -> np.ndarray:
    """An n × 16 array of exact counts, with a row for each of `G.labels`.

    They are the net frequencies of Floros, Pitsianis and Sun (2020): how many induced subgraphs of
    each shape have the vertex in each place. The columns are: 0 the vertex; 1 edge; 2 and 3 the end
    and the middle of a path of two edges; 4 triangle; 5 and 6 the end and the inside of a path of
    three; 7 and 8 the leaf and the centre of a claw; 9 to 11 the tip, the base and the centre of a
    paw; 12 4-cycle; 13 and 14 off and on the chord of a diamond; 15 4-clique.

    Ignores directions, weights and loops. Memory is O(n + m), except for "fglt", the literal form,
    which holds every path of two edges. The claws at a vertex with more than 3,810,779 neighbours
    could pass 64 bits, which raises `TooLargeError`.

    >>> graphlets(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))[2].tolist()
    [1, 3, 0, 2, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]
    """
    U, degrees = G.to_undirected(), G.neighbour_counts
    entries = U.csr.entries - U.num_loops
    if entries == 0:
        require_memory(128 * len(G), "counting graphlets")
        return np.repeat(np.eye(1, 16, dtype=np.int64), len(G), axis=0)
    _require_64_bits(G, entries)
    method = choice.for_triangles(U, method)
    require_memory(_memory(degrees, entries, method), "counting graphlets")
    if method == "fglt":
        f = notation.raw(U.A).to_dense(0)
    else:
        if U.num_loops:
            U = Graph.from_csr(U.csr.select(U.csr.rows() != U.csr.indices), U.vertex_index, False)
        with progress_bar(progress, "graphlets", entries, "arc") as advance:
            if method == "compiled":
                f = tuned.raw(U.A, degrees, compiled.cycles(U.csr, advance))
            else:
                f = tuned.raw(U.A, degrees, tuned.cycles(U.A, degrees, advance))
    notation.to_net(f)
    return np.ascontiguousarray(f.T)


def _memory(degrees: np.ndarray, entries: int, method: str) -> int:
    """About the most bytes that a method holds."""
    size, paths = len(degrees), int(np.einsum("i,i", degrees, degrees, dtype=np.float64))
    if method == "compiled":
        return 48 * entries + 320 * size + get_threads() * (4 * entries + 64 * size)
    held = 96 * paths if method == "fglt" else 160 * min(paths, blocks.BLOCK + size)
    return 96 * entries + 320 * size + held


def _require_64_bits(G: Graph, entries: int) -> None:
    """Besides a hub's claws, no count or sum on the way passes the entries times the top degree."""
    hub = int(G.neighbour_counts.argmax())
    degree = int(G.neighbour_counts[hub])
    if max(math.comb(degree, 3), entries * degree) >= 2**63:
        raise TooLargeError(
            f"vertex {G.vertex_index[hub]!r} has {degree:,} neighbours, so its graphlets may not "
            "fit in 64-bit integers; leave it out with G.subgraph"
        )

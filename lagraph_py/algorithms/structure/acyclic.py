"""Dependency graphs: their levels, and all or the fewest edges that give the same paths."""

from contextlib import suppress
from functools import partial

import numpy as np
import scipy.sparse

from ...compiled import acyclic as compiled
from ...errors import ArgumentError, CycleError, TooLargeError, check_flag
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.sides import SidedLabels
from ...notation.common import release
from ...notation.tuned import acyclic as tuned
from ...notation.tuned.arrays import take_rows
from ...notation.tuned.common import indicator
from ...resources import progress_bar, require_memory
from ...results import VertexMap
from .. import choice
from ..registry import algorithm
from .components import connected_components
from .cycles import directed_cycle
from .strong_components import strong_components

_BYTES = {"compiled": 5, "graphblas": 32}  # for each edge of a closure, at the peak
_SPARSE = 24  # edges to a vertex, beyond which `auto` hands a closure to the loop


@algorithm(
    "the longest path to each vertex of an acyclic graph",
    cost="n + m",
    methods=("graphblas", "compiled"),
)
def topological_levels(G: Graph, *, method: str = "auto") -> VertexMap:
    """The number of edges on the longest path to each vertex, so every edge leads to a higher one.

    The levels are NetworkX's topological generations, and sorting by them gives a topological
    order. A cycle or a loop gets a `CycleError` that shows one. Weights are ignored. O(n + m),
    though "graphblas" takes a step for each level.

    >>> dict(topological_levels(Graph.from_edges(list("aab"), list("bcc"), directed=True)))
    {'a': 0, 'b': 1, 'c': 2}
    """
    method = "compiled" if method == "auto" else method
    level = _levels(G, method, "topological levels")
    return VertexMap(G.vertex_index, level, name="level", method=method)


@algorithm(
    "an edge wherever there is a path",
    cost="n·m / 64 at worst, and the result's size",
    methods=("graphblas", "compiled"),
    options={"reflexive": "give every vertex a loop"},
)
def transitive_closure(
    G: Graph, *, reflexive: bool | None = False, method: str = "auto", progress: bool = False
) -> Graph:
    """The Graph with an edge from u to v wherever G has a path. G may have cycles.

    As in NetworkX, G's loops stay, and a vertex on a directed cycle gets one. With `reflexive`
    True every vertex does, and with None no loop is added. The result keeps the vertex data, and
    has no weights or edge data. If it cannot fit, `TooLargeError` is raised before it is built.

    >>> transitive_closure(Graph.from_edges([1, 2], [2, 3], directed=True)).neighbors(1)
    [2, 3]
    """
    check_flag("reflexive", reflexive)
    labels = G.vertex_index.plain if isinstance(G.vertex_index, SidedLabels) else G.vertex_index
    csr = _closure(G, reflexive, method, progress) if len(G) else G.csr.with_values(None)
    return Graph.from_csr(csr, labels, G.directed, vertex_data=G.vertex_data)


@algorithm(
    "the fewest edges of an acyclic graph that keep all its paths",
    cost="n·m / 64 at worst",
    methods=("graphblas", "compiled"),
)
def transitive_reduction(G: Graph, *, method: str = "auto", progress: bool = False) -> Graph:
    """The Graph without each edge whose ends a longer path also joins.

    A cycle or a loop gets a `CycleError` that shows one. The result keeps the vertex data, and as
    in NetworkX has no weights or edge data. Memory is O(n + m), but "graphblas" holds the closure.

    >>> G = Graph.from_edges(list("aab"), list("bcc"), directed=True)
    >>> transitive_reduction(G).neighbors("a")
    ['b']
    """
    level = _levels(G, "compiled", "a transitive reduction")
    csr, rows = G.csr.with_values(None), G.csr.rows()
    # An edge to the very next level has no longer path beside it, nor has a vertex's only edge.
    in_doubt = np.zeros(len(G), bool)
    in_doubt[rows[level[csr.indices] - level[rows] > 1]] = True
    sources = np.flatnonzero(in_doubt & (csr.degrees() > 1))
    if len(sources) and method != "graphblas":
        with progress_bar(progress, "reduction", len(sources), "vertex") as advance:
            csr = CSR(*compiled.reduction(csr, level, sources, advance))
    elif len(sources):
        with progress_bar(progress, "reduction", int(level.max()).bit_length(), "round") as advance:
            R = tuned.reduction(G.A, level, partial(_room, "graphblas"), advance)
        csr = CSR(*take_rows(R, ascending=True)[:2])
    return Graph.from_csr(csr, G.vertex_index, G.directed, vertex_data=G.vertex_data)


def _levels(G: Graph, method: str, purpose: str) -> np.ndarray:
    if not G.directed and G.num_edges:
        raise ArgumentError(
            f"only a directed graph has {purpose}; make or read it with directed=True"
        )
    on_graphblas = method == "graphblas" and len(G)
    level = tuned.levels(G.adjacency) if on_graphblas else compiled.levels(G.csr)
    if (stuck := level < 0).any():
        cause = f"only an acyclic graph has {purpose}, and this has the cycle"
        raise CycleError(cause, directed_cycle(G, stuck))
    return level


def _closure(G: Graph, reflexive: bool | None, method: str, progress: bool) -> CSR:
    component, DT, level = _condensation(G)
    sizes = np.bincount(component)
    looped = G.csr.loops() | bool(reflexive)
    if G.directed and reflexive is not None:
        looped |= sizes[component] > 1
    # A vertex reaches its own component, and another on each level before its own.
    least = int(sizes @ (sizes + level))
    is_thin = DT.entries <= 3 * len(G)
    if not is_thin:  # an exact count would take seconds to reach the limit
        least = max(least, compiled.pairs_by_a_path(DT, level, sizes))

    def on_graphblas(room: tuned.Room) -> CSR:
        room(least)
        D, S = DT.transposed().to_graphblas(), indicator(component, width=len(sizes))
        with progress_bar(progress, "closure", int(level.max()).bit_length(), "round") as advance:
            C = tuned.expanded(tuned.closure(D, level, room, advance), S, looped, room)
        release(D, S)
        return CSR(*take_rows(C, ascending=True)[:2])

    if method == "graphblas":
        return on_graphblas(partial(_room, method))
    if method == "auto" and (choice.is_tiny(G) or (is_thin and least <= _SPARSE * len(G) // 4)):
        with suppress(TooLargeError):
            return on_graphblas(partial(_sparse_room, len(G)))
    room = partial(_room, "compiled")
    room(least)
    with progress_bar(progress, "closure", 2 * len(G), "search") as advance:
        return CSR(*compiled.closure(DT, level, component, looped, room, advance))


def _condensation(G: Graph) -> tuple[np.ndarray, CSR, np.ndarray]:
    """Each vertex's strong component; the graph of those, reversed; and its levels."""
    component = (strong_components if G.directed else connected_components)(G).array
    count = int(component.max()) + 1
    if count == len(G) and not G.num_loops:
        DT = G.csr_transpose.with_values(None)
    else:
        tails, heads = np.repeat(component, G.row_lengths), component[G.csr.indices]
        between = np.flatnonzero(tails != heads)
        entries = np.ones(len(between), bool), (heads[between], tails[between])
        merged = scipy.sparse.csr_array(entries, shape=(count, count))
        DT = CSR(merged.indptr, merged.indices)
    return component, DT, compiled.levels(DT)


def _room(method: str, entries: int) -> None:
    purpose = f"the transitive closure has {entries:,} pairs or more, and holding even those"
    require_memory(entries * _BYTES[method], purpose)


def _sparse_room(size: int, entries: int) -> None:
    if entries > max(_SPARSE * size, 1 << 20):
        raise TooLargeError
    _room("graphblas", entries)

"""Maximum flows and minimum cuts."""

import math
from collections.abc import Hashable
from functools import partial

import numpy as np
from numpy import ndarray as Array

from ...compiled import flows as compiled
from ...errors import ArgumentError, check_flag
from ...graph import Graph
from ...graph.csr import CSR
from ...notation.common import release
from ...notation.flows import edmonds_karp
from ...notation.tuned import flows as tuned
from ...resources import Advance, progress_bar, require_memory
from ...results import EdgeMap
from ...results.flow import Flow
from ..checks import describe_entry
from ..paths.bfs import bfs_levels
from ..registry import algorithm
from .flow_scaling import exact_flow, leaving


@algorithm(
    "the most that can flow from a source to a target, and the cut that limits it",
    cost="n²√m at worst, mostly near m",
    methods=("graphblas", "compiled", "edmonds_karp"),
    parts={"value": float, "cut": EdgeMap, "source_side": set},
)
def maximum_flow(
    G: Graph,
    source: Hashable,
    target: Hashable,
    *,
    weighted: bool = True,
    progress: bool = False,
    method: str = "auto",
) -> Flow:
    """A greatest flow: its `value`, the `flows` on the arcs, and a minimum cut's `source_side`.

    Weights are capacities, of 0 or more, and may be infinite. Without them every capacity is 1. An
    undirected edge carries flow either way. Integers stay exact, and floats are rounded only once,
    at the end. The value and the cut are the same for every method. O(n²√m) at worst.

    >>> G = Graph.from_edges([*"ssab"], [*"abtt"], [3, 2, 1, 5], directed=True)
    >>> flow = maximum_flow(G, "s", "t")
    >>> flow.value, flow.flows["s", "a"], sorted(flow.source_side)
    (3, 1, ['a', 's'])
    """
    start, end = G.vertex_index.index(source), G.vertex_index.index(target)
    if start == end:
        raise ArgumentError(f"the source and the target must differ, but both are {source!r}")
    arcs = G.csr.entries * (2 if G.directed else 1)
    require_memory((56 if method in ("auto", "compiled") else 96) * (arcs + len(G)), "this flow")
    C, own = _network(G, _capacities(G, weighted))
    cut, backwards = _first_cut(G, C, start, end)
    method = "compiled" if method == "auto" else method
    with progress_bar(progress, "maximum flow", None, "round") as advance:
        solve = partial(_solve, method, start, end, backwards, advance)
        try:
            exact, used, amounts, reaches = exact_flow(C, start, end, cut, solve)
            value = float(exact) if amounts.dtype.kind == "f" else int(exact)
        except OverflowError:
            raise ArgumentError("the flow is too great for a float; scale the weights") from None
    flows = np.zeros(G.csr.entries, amounts.dtype)
    flows[used if own is None else own.searchsorted(used)] = amounts
    ends = G.csr.rows(), G.csr.indices
    on_arcs = EdgeMap(G.vertex_index, *ends, flows, directed=True, name="flow", method=method)
    return Flow(on_arcs, value, ~reaches)


def _capacities(G: Graph, weighted: bool) -> Array:
    """The weights, 64 bits wide."""
    check_flag("weighted", weighted)
    values = G.csr.values
    if values is None or not weighted:
        return np.ones(G.csr.entries, np.int64)
    if not G.weight_range[0] >= 0:
        raise ArgumentError(
            f"{describe_entry(G, int(np.argmin(values >= 0)))}, but a capacity must be 0 or more; "
            "pass weighted=False to ignore weights"
        )
    if values.dtype == np.uint64:
        return values
    return np.asarray(values, np.float64 if values.dtype.kind == "f" else np.int64)


def _network(G: Graph, capacities: Array) -> tuple[CSR, Array | None]:
    """The capacities, with 0 on each missing opposite arc; and then the places of G's own arcs."""
    if not G.directed:
        return G.csr.with_values(capacities), None
    forward, backward = (A.with_values(None).scipy_view(np.int8) for A in (G.csr, G.csr_transpose))
    both = forward - 2 * backward
    own, padded = np.flatnonzero(both.data != -2), np.zeros(both.nnz, capacities.dtype)
    padded[own] = capacities
    return CSR(both.indptr, both.indices, padded), own


def _first_cut(G: Graph, C: CSR, start: int, end: int) -> tuple[Array, bool]:
    """The arcs of a finite cut, and whether the target's end is much the narrower.

    Pushing starts at the narrow end, since excess that cannot arrive takes most of the work.
    """
    capacities = np.asarray(C.values)
    cuts = np.arange(C.indptr[start], C.indptr[start + 1]), np.flatnonzero(C.indices == end)
    with np.errstate(over="ignore"):
        supply, demand = (float(capacities[arcs].sum(dtype=float)) for arcs in cuts)
    cut, backwards = cuts[demand < supply], 2 * demand < supply
    if capacities[cut].max(initial=0) < math.inf:
        return cut, backwards
    labels = G.vertex_index
    unlimited = Graph.from_csr(C.with_values(None).select(capacities == math.inf), labels, True)
    side = bfs_levels(unlimited, labels[start]).to_numpy(fill=-1) >= 0
    if side[end]:
        raise ArgumentError(
            f"the flow has no limit: a path of infinite capacity leads from {labels[start]!r} "
            f"to {labels[end]!r}"
        )
    return leaving(C, side), backwards


def _solve(
    method: str, start: int, end: int, backwards: bool, advance: Advance, room: CSR, bound: int
) -> tuple[Array, Array]:
    if method == "compiled":
        return compiled.push_relabel(room, start, end, bound, backwards, advance)
    C = room.to_graphblas()
    if method == "edmonds_karp":
        R = edmonds_karp(C, start, end)
    elif backwards:
        C << C.T
        R = tuned.push_relabel(C, end, start, bound, advance)
        R << R.T
    else:
        R = tuned.push_relabel(C, start, end, bound, advance)
    against, reaches = R.to_csr()[2] - room.values, tuned.heights(R, end) >= 0
    release(C, R)
    return against, reaches

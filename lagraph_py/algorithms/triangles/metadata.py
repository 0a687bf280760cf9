"""The metadata that triangles carry, lined up with the DODGr's entries and rows."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ...errors import ArgumentError, VertexNotFound
from ...graph import Graph
from ...graph.columns import as_column, missing
from ...results import VertexMap


def side_values(G: Graph, name: str | None, keep: str) -> np.ndarray:
    """One value for each entry of the DODGr: the least or greatest among its pair's records."""
    check_keep(keep)
    if name in (None, "weight") and not G.weighted:
        return np.ones(G.dodgr_csr.entries, np.int64)
    if name in (None, "weight") and not G.directed:
        return np.asarray(G.csr.values)[G.csr.locate(G.dodgr_csr)]
    edges = G.edge_csr()
    keys = _pair_keys(G, edges.rows(), edges.indices)
    if name is None or name == "weight":
        values = np.asarray(edges.values)
    else:
        values = G.edge_data.records[column_name(name, list(G.edge_data), G.weighted)]
        keys = G.edge_data.per_record(keys)
    order = np.argsort(keys)[np.count_nonzero(keys < 0) :]
    if len(order) > G.dodgr_csr.entries:
        order = order[preferred(keys[order], values[order], keep)]
    return values[order]


def check_keep(keep: str) -> None:
    if keep not in ("min", "max"):
        raise ArgumentError(f"keep must be 'min' or 'max', not {keep!r}")


def preferred(keys: np.ndarray, values: np.ndarray, keep: str) -> np.ndarray:
    """For each distinct key in rising order, the position of its least or greatest value."""
    order = np.lexsort((_preference(values, keep), keys))
    return order[np.flatnonzero(np.diff(keys[order], prepend=-1))]


def _pair_keys(G: Graph, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """Numbers that sort edges as the DODGr stores their pairs; -1 for a loop."""
    at_u, at_v = G.neighbour_counts[u], G.neighbour_counts[v]
    forward = (at_v > at_u) | ((at_v == at_u) & (v < u))
    keys = np.where(forward, u, v).astype(np.int64) << 32
    keys |= np.where(forward, v, u)
    keys[u == v] = -1
    return keys


def column_name(name: str, columns: list[str], weighted: bool) -> str:
    """The one of a graph's edge columns that an argument names, in any letter case."""
    if not isinstance(name, str):
        raise ArgumentError(f"edge_data must be the name of a column, not {type(name).__name__}")
    alike = [column for column in columns if str(column).lower() == name.lower()]
    if name in alike or len(alike) == 1:
        return name if name in alike else alike[0]
    present = ["weight"] * weighted + columns
    raise ArgumentError(
        f"the graph has no edge column {name!r} (it has {present or 'none'}); choose one with "
        "edge_data=, or name the file's columns with columns= when reading it"
    )


def _preference(values: np.ndarray, keep: str) -> np.ndarray:
    """Each record's rank, the wanted one least. A missing value comes last."""
    present = np.flatnonzero(~missing(values))
    try:
        ascending = np.argsort(values[present], kind="stable")
    except TypeError:  # mixed types are compared as text
        ascending = np.argsort([str(value) for value in values[present]], kind="stable")
    ranks = np.full(len(values), len(values))
    ranks[present[ascending if keep == "min" else ascending[::-1]]] = np.arange(len(present))
    return ranks


def corner_values(G: Graph, data: Mapping[Any, Any] | Iterable[Any]) -> np.ndarray:
    """One value for each vertex, from a column's name, a mapping by label or a sequence."""
    if isinstance(data, str):
        return G.vertex_data.named(data)
    if isinstance(data, VertexMap) and data.vertex_index is G.vertex_index and len(data) == len(G):
        return data.to_numpy()
    if hasattr(data, "items"):
        return by_label(data, G.labels)
    return in_order(data, len(G)).copy()


def by_label(data: Any, labels: np.ndarray) -> np.ndarray:
    known = data if isinstance(data, dict) else dict(data.items())
    try:
        return as_column([known[label] for label in labels.tolist()], "vertex_data")
    except KeyError as error:
        raise VertexNotFound(error.args[0], "has no value in vertex_data") from None


def in_order(data: Iterable[Any], vertices: int) -> np.ndarray:
    values = as_column(data, "vertex_data")
    if len(values) != vertices:
        raise ArgumentError(f"vertex_data has {len(values)} values for {vertices} vertices")
    return values

"""A graph with an algorithm's result on it, as vertex data or edge data."""

from collections.abc import Container, Sequence, Set
from typing import Any

import numpy as np

from ..graph import Graph
from ..graph.edge_data import EdgeData
from ..graph.pairs import pair_keys
from ..graph.vertex_data import spread
from ..results import EdgeMap


def with_result(G: Graph, result: Any, name: str, columns: Sequence[str] = ()) -> Graph:
    """A set becomes a column of Booleans, and a route the step at which it passes each vertex.

    `name` serves a result that has none. `columns` names the parts of a tuple or of a set's pairs.
    If an EdgeMap's pairs are not all edges, they take the place of the edges.
    """
    if isinstance(result, EdgeMap):
        if not _are_edges(G, result):
            G = _graph_of_pairs(G, result)
        values = _by_edge(G, *result.ends, result.to_numpy(), result.directed)
        return _with_edge_column(G, result.name, values)
    if isinstance(result, Set) and len(columns) == 2:
        ends = (G.vertex_index.indices([pair[end] for pair in result]) for end in (0, 1))
        rows, others = ends
        marks = _by_edge(G, rows, others, np.ones(len(result)), False)
        return _with_edge_column(G, name, marks == 1)
    if isinstance(result, Set):
        parts: dict[str, Any] = {name: [label in result for label in G.labels.tolist()]}
    elif isinstance(result, list):
        parts = {name: {label: step for step, label in enumerate(result)}}
    elif isinstance(result, tuple):
        parts = dict(zip(columns or [part.name for part in result], result, strict=True))
    else:
        parts = {result.name: result}
    return G.with_vertex_data(**{unused(key, G.vertex_data): part for key, part in parts.items()})


def unused(name: str, taken: Container[str]) -> str:
    """A name for a new column that hides none of the graph's own."""
    number = 1
    chosen = name
    while chosen in taken:
        number += 1
        chosen = f"{name}_{number}"
    return chosen


def _are_edges(G: Graph, result: EdgeMap) -> bool:
    if result.directed and not G.directed:
        return False
    edges = G.edge_csr()
    known = pair_keys(edges.rows(), edges.indices, result.directed)
    return bool(np.isin(pair_keys(*result.ends, result.directed), known).all())


def _graph_of_pairs(G: Graph, result: EdgeMap) -> Graph:
    """Pairs that are just the two arcs of each edge, as those of a flow are, keep the weights."""
    A = Graph.from_edges(*result.ends, vertices=len(G), directed=result.directed).csr
    if np.array_equal(A.indptr, G.csr.indptr) and np.array_equal(A.indices, G.csr.indices):
        A = G.csr
    return Graph.from_csr(A, G.vertex_index, result.directed, vertex_data=G.vertex_data)


def _by_edge(
    G: Graph, rows: np.ndarray, columns: np.ndarray, values: np.ndarray, directed: bool
) -> np.ndarray:
    """A value for each of `G.edges()`. A result of the undirected view serves both arcs."""
    edges = G.edge_csr()
    wanted = pair_keys(edges.rows(), edges.indices, directed)
    given = pair_keys(rows, columns, directed)
    known = np.flatnonzero(np.isin(wanted, given))
    order = np.argsort(given)
    places = order[np.searchsorted(given, wanted[known], sorter=order)]
    return spread(values[places], known, edges.entries)


def _with_edge_column(G: Graph, name: str, values: np.ndarray) -> Graph:
    data = G.edge_data
    column = {unused(name, {*data, "source", "target", "weight"}): data.per_record(values)}
    added = EdgeData(data.records | column, data.starts, data.merging)
    return Graph.from_csr(G.csr, G.vertex_index, G.directed, added, G.vertex_data)

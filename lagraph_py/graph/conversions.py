"""Other libraries' matrices and graphs, taken apart into arrays and put together again."""

from collections.abc import Hashable, Mapping
from typing import Any

import graphblas as gb
import numpy as np
import scipy.sparse

from ..errors import ArgumentError, import_extra
from ..tables.column_names import data_name
from .columns import as_weights, missing, python_values
from .dense import dense_array, edge_cells
from .labels import require_room


def matrix_entries(A: Any) -> tuple[tuple[int, int], np.ndarray, np.ndarray, np.ndarray | None]:
    """Return the shape, rows, columns and weights of a matrix. The arrays may be views."""
    if isinstance(A, gb.Matrix | gb.core.matrix.TransposedMatrix):
        shape = A.shape
        rows, columns, values = A.to_coo()
    elif scipy.sparse.issparse(A):
        _require_two_dimensions(A)
        entries = stored_entries(A)
        shape = entries.shape
        rows = entries.row
        columns = entries.col
        values = entries.data
    else:
        dense = dense_array(A)
        _require_two_dimensions(dense)
        shape = dense.shape
        rows, columns = np.nonzero(dense)
        values = dense[rows, columns]
        keep = edge_cells(rows, columns, values, dense.size - min(shape))
        rows, columns, values = rows[keep], columns[keep], values[keep]
    require_room(max(shape))
    return shape, rows, columns, as_weights(values)


def stored_entries(A: Any) -> Any:
    """A SciPy matrix in COO form, without the zeros that pad the blocks of BSR."""
    require_room(max(A.shape))
    entries = A.tocoo()
    if A.format != "bsr" or A.blocksize == (1, 1):
        return entries
    keep = entries.data != 0
    ends = entries.row[keep], entries.col[keep]
    return scipy.sparse.coo_array((entries.data[keep], ends), shape=A.shape)


def _require_two_dimensions(A: Any) -> None:
    if A.ndim != 2:
        raise ArgumentError(f"an adjacency matrix has 2 dimensions, not {A.ndim}")


def networkx_edges(graph: Any, weight: str | None) -> dict[str, Any]:
    """Return the arguments of `Graph.from_edges` for a NetworkX graph."""
    if not isinstance(graph, import_extra("networkx", "networkx").Graph):
        raise ArgumentError(f"expected a NetworkX graph, not {type(graph).__name__}")
    edges = list(graph.edges(data=True))
    names = dict.fromkeys(name for _, _, attributes in edges for name in attributes)
    return {
        "sources": [edge[0] for edge in edges],
        "targets": [edge[1] for edge in edges],
        "weights": [edge[2].get(weight, 1) for edge in edges] if weight in names else None,
        "directed": graph.is_directed(),
        "vertices": list(graph),
        "edge_data": {
            data_name(name): [edge[2].get(name) for edge in edges]
            for name in names
            if name != weight
        },
    }


def networkx_vertex_data(graph: Any) -> dict[str, dict[Hashable, Any]]:
    """Return each node attribute as a mapping from the nodes that have it."""
    columns: dict[str, dict[Hashable, Any]] = {}
    for node, attributes in graph.nodes(data=True):
        for name, value in attributes.items():
            columns.setdefault(name, {})[node] = value
    return columns


def networkx_graph(
    vertices: np.ndarray,
    vertex_data: Mapping[str, np.ndarray],
    table: Mapping[str, np.ndarray],
    directed: bool,
) -> Any:
    """Build a NetworkX graph from columns named source, target and the edges' attributes."""
    networkx = import_extra("networkx", "networkx")
    graph = networkx.DiGraph() if directed else networkx.Graph()
    graph.add_nodes_from(vertices.tolist())
    for name, column in vertex_data.items():
        known = ~missing(column)
        for node, value in zip(vertices[known].tolist(), python_values(column[known]), strict=True):
            graph.nodes[node][name] = value
    names = list(table)[2:]
    lists = map(python_values, table.values())
    graph.add_edges_from(
        (u, v, {name: x for name, x in zip(names, values, strict=True) if x is not None})
        for u, v, *values in zip(*lists, strict=True)
    )
    return graph

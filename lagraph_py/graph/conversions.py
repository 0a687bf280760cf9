"""Other libraries' matrices, graphs and tables, taken apart into arrays and put together again."""

from collections.abc import Hashable, Mapping
from typing import Any

import graphblas as gb
import numpy as np
import scipy.sparse

from ..errors import ArgumentError, import_extra
from .column_names import data_name, end_columns, is_weight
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


def pandas_edges(
    frame: Any, source: Hashable | None, target: Hashable | None, weight: Hashable | None
) -> dict[str, Any]:
    """Return the arguments of `Graph.from_edges` for a DataFrame with one row per edge."""
    if not isinstance(frame, import_extra("pandas", "pandas").DataFrame):
        raise ArgumentError(f"expected a pandas DataFrame, not {type(frame).__name__}")
    unused = list(frame.columns)
    if len(unused) < 2 or len(set(unused)) < len(unused):
        raise ArgumentError(f"an edge table needs two or more distinct columns, not {unused}")

    for given in (source, target, weight):
        if given is not None and given not in unused:
            raise ArgumentError(f"no column {given!r} is left among {list(frame.columns)}")
        if given is not None:
            unused.remove(given)
    named = [frame.columns[i] for i in end_columns(list(map(str, frame.columns))) or ()]
    if named and source is None and named[0] in unused:
        unused.remove(source := named[0])
    if named and target is None and named[1] in unused:
        unused.remove(target := named[1])
    weights = [name for name in unused if is_weight(str(name))]
    if weight is None and weights:
        unused.remove(weight := weights[0])
    if [source, target].count(None) > len(unused):
        raise ArgumentError(f"pass source= and target= to choose among {list(frame.columns)}")
    source, target = (unused.pop(0) if end is None else end for end in (source, target))
    return {
        "sources": frame[source],
        "targets": frame[target],
        "weights": None if weight is None else frame[weight],
        "edge_data": {data_name(name): frame[name] for name in unused},
    }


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

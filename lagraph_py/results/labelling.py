"""A GraphBLAS object over a graph's rows, as a result that speaks in labels."""

from typing import Any

import numpy as np
from graphblas import Matrix, Vector

from ..errors import ArgumentError
from ..graph.labels import Labels
from ..graph.pairs import pair_keys
from .edge_map import EdgeMap
from .vertex_map import VertexMap


def labelled(labels: Labels, directed: bool, x: Any, name: str) -> VertexMap | EdgeMap:
    """The work of `Graph.by_label`."""
    x = _computed(x)
    size = len(labels)
    if x.shape != (size,) * x.ndim:
        found = f"Vector of size {x.size:,}" if x.ndim == 1 else f"{x.nrows:,} × {x.ncols:,} Matrix"
        raise ArgumentError(
            f"a {found} does not fit {size:,} vertices: by_label takes a Vector of size {size:,} "
            f"or a {size:,} × {size:,} Matrix"
        )
    if np.dtype(x.dtype.np_type).kind not in "biufc":
        raise ArgumentError(f"by_label takes numbers or Booleans, not the type {x.dtype}")
    if isinstance(x, Vector):
        return VertexMap.from_vector(labels, x, name=name)
    rows, columns, values = _by_row(*x.to_coo())
    if directed or not _is_symmetric(rows, columns, values):
        return EdgeMap(labels, rows, columns, values, directed=True, name=name)
    upper = rows <= columns
    return EdgeMap(labels, rows[upper], columns[upper], values[upper], directed=False, name=name)


def _computed(x: Any) -> Any:
    """An expression such as `A @ v` or `A.T` stands for its value."""
    if isinstance(x, Vector | Matrix):
        return x
    if type(x).__module__.startswith("graphblas.") and getattr(x, "ndim", 0) in (1, 2):
        return x.new()
    raise ArgumentError(f"by_label takes a GraphBLAS Vector or Matrix, not {type(x).__name__}")


def _by_row(rows: np.ndarray, columns: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, ...]:
    """The entries in the order of `G.edges()`, also if the matrix is stored by column."""
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    order = np.argsort(pair_keys(rows, columns, True), kind="stable")
    return rows[order], columns[order], values[order]


def _is_symmetric(rows: np.ndarray, columns: np.ndarray, values: np.ndarray) -> bool:
    pairs = zip((rows, columns, values), _by_row(columns, rows, values), strict=True)
    return all(np.array_equal(own, mirrored, equal_nan=True) for own, mirrored in pairs)

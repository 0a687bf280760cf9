"""A graph in the types of other libraries."""

from typing import Any

import numpy as np
import scipy.sparse
from graphblas import Matrix

from ..errors import import_extra
from ..resources import require_memory
from . import conversions
from .core import Core


class Exports(Core):
    """The methods of a Graph that copy it out."""

    def to_scipy(self) -> scipy.sparse.csr_array:
        return self.csr.scipy_view().copy()

    def to_graphblas(self) -> Matrix:
        """A copy of `A` that is yours to change."""
        return self.csr.to_graphblas()

    def to_numpy(self) -> np.ndarray:
        """The dense adjacency matrix, in which an edge of weight 0 cannot be told from none."""
        size = self.num_vertices
        require_memory(8 * size * size, f"a dense {size:,} × {size:,} matrix")
        return self.csr.scipy_view().toarray()

    def to_networkx(self) -> Any:
        return conversions.networkx_graph(
            self.labels, self.vertex_data, self.edges(), self.directed
        )

    def to_pandas(self) -> Any:
        """`edges()` as a DataFrame. Isolated vertices have no row."""
        frame = import_extra("pandas", "pandas").DataFrame(self.edges())
        frame.attrs["directed"] = self.directed
        return frame

    def to_arrow(self) -> Any:
        """The PyArrow table that `write` saves as Parquet: a row for each record of an edge.

        The direction and the isolated vertices are in its metadata. O(n + m).

        >>> from lagraph_py import Graph
        >>> Graph.from_edges(["a"], ["b"], [2]).to_arrow().to_pylist()
        [{'source': 'a', 'target': 'b', 'weight': 2}]
        """
        from ..tables.arrow import edge_table  # PyArrow is imported on first use

        return edge_table(self.vertex_index, self.edge_csr(), self.edge_data, self.directed)

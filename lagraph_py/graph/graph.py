"""The Graph: an immutable adjacency matrix with labels and data, put together from its parts."""

import html
from typing import TYPE_CHECKING, Any

import numpy as np

from .constructors import Constructors
from .exports import Exports

if TYPE_CHECKING:
    from ..results.edge_map import EdgeMap
    from ..results.vertex_map import VertexMap


class Graph(Constructors, Exports):
    """An immutable graph, from a GraphBLAS matrix, any SciPy sparse matrix or a 2-D array.

    A stored entry is an edge, also when it is 0; in a dense array 0, NaN and masked cells are no
    edges. `directed=None` means undirected if the matrix is symmetric. Repeated entries add, unless
    `duplicates` says otherwise. The data is copied. The cached GraphBLAS objects are shared:
    `.dup()` one before you change it.

    A table that plainly lists edges is taken as by `from_table`. Any other is an adjacency table:
    its axes give the labels, and are aligned by name. With `bipartite`, the rows and the columns of
    a table or a matrix are different vertices.

    >>> G = Graph([[0, 2], [2, 0]], labels=["a", "b"])
    >>> G
    <Graph: undirected, weighted, 2 vertices, 1 edge>
    >>> G.A[0, 1].value
    2
    """

    def by_label(self, x: Any, *, name: str = "value") -> "VertexMap | EdgeMap":
        """A copy of a GraphBLAS Vector as a VertexMap, or of a Matrix as an EdgeMap.

        `x` is indexed as `A` is, and each of its entries gets a key. The EdgeMap is undirected only
        if the graph is and the matrix is exactly symmetric, so no entry is lost.

        >>> G = Graph.from_edges(["a", "b"], ["b", "c"], [2, 3])
        >>> dict(G.by_label(G.A.reduce_rowwise())), G.by_label(G.A)["c", "b"]
        ({'a': 2, 'b': 5, 'c': 3}, 3)
        """
        # Results know labels and arrays but no Graph. Loading those runs this package's __init__.
        from ..results.labelling import labelled

        return labelled(self.vertex_index, self.directed, x, name)

    def __eq__(self, other: object) -> bool:
        """The same labels, edges, weights and data, whatever the order of the labels."""
        if not isinstance(other, Graph) or hash(self) != hash(other):
            return False
        place = self.vertex_index.places_of(other.vertex_index)
        if place is None or self.vertex_data.take(place) != other.vertex_data:
            return False
        if not np.array_equal(place, np.arange(len(self))):
            edges = other.edge_csr()
            ends, data = (place[edges.rows()], place[edges.indices]), dict(other.edge_data)
            other = Graph.from_indices(
                self.vertex_index, *ends, edges.values, directed=other.directed, edge_data=data
            )
        return (
            self.directed == other.directed
            and self.csr.equals(other.csr)
            and self.edge_data == other.edge_data
        )

    def __hash__(self) -> int:
        return hash((self.directed, self.csr.size, self.csr.entries))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}: a Graph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        data = self.edge_data, self.vertex_data
        return Graph.from_csr, (self.csr, self.vertex_index, self.directed, *data)

    def __str__(self) -> str:
        vertices, edges = self.num_vertices, self.num_edges
        return (
            f"{'directed' if self.directed else 'undirected'}, "
            f"{'weighted, ' if self.weighted else ''}"
            f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'}, "
            f"{edges:,} {'edge' if edges == 1 else 'edges'}"
        )

    def __repr__(self) -> str:
        return f"<Graph: {self}>"

    def _repr_html_(self) -> str:
        first = ", ".join(repr(self.vertex_index[i]) for i in range(min(len(self), 8)))
        lines = [str(self), f"labels: {first}{', …' if len(self) > 8 else ''}"]
        if self.edge_data:
            lines.append(f"edge data: {', '.join(map(str, self.edge_data))}")
        if self.vertex_data:
            lines.append(f"vertex data: {', '.join(map(str, self.vertex_data))}")
        return f"<p><b>Graph</b>: {'<br>'.join(map(html.escape, lines))}</p>"

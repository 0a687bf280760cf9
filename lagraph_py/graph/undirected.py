"""The undirected view with all its data, for algorithms that return a part of it."""

import numpy as np

from .assembly import assemble
from .csr import CSR
from .graph import Graph


def undirected_with_data(G: Graph) -> Graph:
    """The undirected view, in which an edge has the records of its arcs.

    Its edges are in the order of `G.to_undirected().edge_csr()`, ready for `filter_edges`.
    """
    if not (G.directed and G.edge_data):
        return G.to_undirected()
    rows, columns = map(G.edge_data.per_record, (G.csr.rows(), G.csr.indices))
    weights = None if G.csr.values is None else G.edge_data.per_record(G.csr.values)
    csr, data = assemble(G.vertex_index, rows, columns, weights, G.edge_data.records, False, "max")
    if G.edge_data.starts is not None:  # each record was given its whole arc's weight
        data = data.without_weights()
    return Graph.from_csr(csr, G.vertex_index, False, data, G.vertex_data)


def undirected_part(G: Graph, kept: CSR) -> Graph:
    """The edges of the undirected view that a symmetric pattern has, with all vertices and data."""
    if not G.weighted and not G.edge_data:
        return Graph.from_csr(kept.with_values(None), G.vertex_index, False, None, G.vertex_data)
    U = undirected_with_data(G)
    keep = np.zeros(U.csr.entries, bool)
    keep[U.csr.locate(kept)] = True
    data = U.edge_data.select(keep[U.csr.rows() <= U.csr.indices]) if U.edge_data else None
    return Graph.from_csr(U.csr.select(keep), G.vertex_index, False, data, G.vertex_data)

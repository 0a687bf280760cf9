"""Betweenness with lengths, and of edges."""

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import graphs, methods, ours

LENGTHS = st.sampled_from([1, 1, 2, 3, 0.5])


@methods()
@given(graphs(weights=LENGTHS, most=8), st.booleans(), st.booleans())
def test_equals_networkx(method, graph, weighted, normalized):
    options = {"weighted": weighted, "normalized": normalized, "method": method}
    theirs = {"weight": "weight" if weighted else None, "normalized": normalized}
    found = lg.betweenness(ours(graph), **options)
    assert dict(found) == pytest.approx(nx.betweenness_centrality(graph, **theirs))
    found = lg.edge_betweenness(ours(graph), **options)
    expected = nx.edge_betweenness_centrality(graph, **theirs)
    assert len(found) == len(expected)
    assert {edge: found[edge] for edge in expected} == pytest.approx(expected)


@methods()
def test_routes_that_differ_by_rounding_are_equally_short(method):
    G = lg.Graph.from_edges([0, 1, 0], [1, 2, 2], [0.1, 0.2, 0.3])
    assert lg.betweenness(G, weighted=True, method=method)[1] == pytest.approx(0.5)


@methods()
@pytest.mark.parametrize(("weight", "cause"), [(0, "cannot count"), (1e-20, "lost in rounding")])
def test_a_length_that_cannot_be_counted_is_named(method, weight, cause):
    G = lg.Graph.from_edges(list("ab"), list("bc"), [1, weight])
    with pytest.raises(lg.ArgumentError, match=rf"\('b', 'c'\).*{cause}"):
        lg.betweenness(G, weighted=True, method=method)


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
def test_path_counts_beyond_the_largest_float(method):
    grid = lg.datasets.grid(600)
    G = lg.Graph(grid.to_scipy() * 0.1)
    found = lg.betweenness(G, [0], weighted=True, method=method).to_numpy()
    np.testing.assert_allclose(found, lg.betweenness(grid, [0]).to_numpy(), rtol=1e-6, atol=1e-6)
    assert lg.edge_betweenness(grid, [0], method=method)[0, 1] == pytest.approx((360_000 - 1) / 4)


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
@pytest.mark.parametrize("directed", [False, True])
def test_a_public_graph_equals_igraph(public_data, directed, method):
    G = lg.read(public_data / "snap/email-Eu-core.txt.gz", directed=directed)
    G, sources = lg.datasets.with_random_weights(G), list(range(0, 1000, 50))
    edges = G.edge_csr()
    theirs = igraph.Graph(len(G), np.column_stack([edges.rows(), edges.indices]), directed=directed)
    options = {"weights": edges.values.tolist(), "sources": sources}
    found = lg.betweenness(G, sources, weighted=True, method=method).to_numpy()
    assert found == pytest.approx(theirs.betweenness(**options))
    found = lg.edge_betweenness(G, sources, weighted=True, method=method).array
    assert found == pytest.approx(theirs.edge_betweenness(**options))

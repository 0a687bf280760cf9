import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.centrality import betweenness
from tests.support import MATRICES, graphs, methods, ours, public_graph


@methods("batched")
@given(graphs(), st.booleans())
def test_equals_networkx(method, graph, normalized):
    found = lg.betweenness(ours(graph), normalized=normalized, method=method)
    assert dict(found) == pytest.approx(nx.betweenness_centrality(graph, normalized=normalized))


@methods("batched")
@given(graphs())
def test_some_sources_equal_networkx(method, graph):
    sources = list(graph)[1::3]
    for targets in (None, list(graph)[::2]):
        expected = nx.betweenness_centrality_subset(graph, sources, targets or list(graph))
        found = lg.betweenness(ours(graph), sources, targets=targets, method=method)
        assert dict(found) == pytest.approx(expected)


def test_batches_add_up(monkeypatch):
    monkeypatch.setattr(betweenness, "_BATCH_CELLS", 170)
    graph = nx.karate_club_graph()
    found = lg.betweenness(ours(graph), normalized=True, method="batched")
    assert dict(found) == pytest.approx(nx.betweenness_centrality(graph))


@pytest.mark.parametrize("method", ["auto", "batched"])
def test_path_counts_past_the_largest_float(method):
    side = 600
    values = lg.betweenness(lg.datasets.grid(side), [0], method=method).to_numpy()
    # Every shortest path to a farther vertex crosses each antidiagonal exactly once.
    level = np.add.outer(np.arange(side), np.arange(side)).ravel()
    farther = side * side - np.cumsum(np.bincount(level))
    np.testing.assert_allclose(
        2 * np.bincount(level, values)[1:], farther[1:], rtol=1e-8, atol=1e-8
    )
    square = values.reshape(side, side)
    np.testing.assert_allclose(square, square.T, rtol=1e-8, atol=1e-8)


@pytest.mark.parametrize("name", MATRICES)
def test_public_matrices(public_data, name):
    G = public_graph(public_data / name)
    edges = G.edges()
    peer = igraph.Graph(len(G), np.column_stack([edges["source"], edges["target"]]), G.directed)
    sources = G.csr.degrees().argsort()[-3:].tolist()
    for method in ("auto", "graphblas", "batched"):
        found = lg.betweenness(G, sources, method=method).to_numpy()
        np.testing.assert_allclose(found, peer.betweenness(sources=sources), rtol=1e-9, atol=1e-9)

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csgraph

import lagraph_py as lg
from lagraph_py.notation.tuned.components import search_and_hook
from tests.support import ANSWERS, both_examples, graphalytics, graphs, methods, ours, public_graph


@methods("fastsv")
@given(graphs(most=25))
def test_equals_networkx(method, graph):
    found = lg.connected_components(ours(graph), method=method)
    expected = nx.connected_components(nx.Graph(graph))
    assert set(map(frozenset, found.groups())) == set(map(frozenset, expected))
    assert set(found.values()) == set(range(found.count))


@methods("fastsv")
def test_components_that_join_late(method):
    G = lg.Graph.from_edges([1, 2, 3], [4, 3, 4])
    assert lg.connected_components(G, method=method).count == 1


@pytest.mark.parametrize("method", ["threaded", "graphblas", "large", "fastsv"], indirect=True)
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("edge_factor", [0.5, 1, 4])
def test_sparse_random_graphs_equal_scipy(method, directed, edge_factor):
    G = lg.datasets.uniform(13, edge_factor, directed=directed)
    _, expected = csgraph.connected_components(G.to_scipy(), connection="weak")
    assert np.array_equal(lg.connected_components(G, method=method).to_numpy(), expected)


@pytest.mark.parametrize("name", ANSWERS)
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name)
    for method in ("auto", "graphblas", "fastsv"):
        assert lg.connected_components(G, method=method).count == ANSWERS[name][2]


@methods("fastsv")
@both_examples
def test_graphalytics(public_data, method, kind):
    G, _, expected = graphalytics(public_data, kind, "WCC")
    groups = lg.connected_components(G, method=method).groups()
    assert {vertex: min(group) for group in groups for vertex in group} == expected


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("edge_factor", [0.7, 2, 16])
@pytest.mark.parametrize("generate", [lg.datasets.kronecker, lg.datasets.uniform])
def test_a_search_in_any_order_finds_the_same_components(generate, edge_factor, directed):
    G = generate(12, edge_factor, directed=directed)
    _, numbers = csgraph.connected_components(G.csr.scipy_view(), connection="weak")
    least = np.unique(numbers, return_index=True)[1]
    assert np.array_equal(search_and_hook(G.adjacency, np.inf), least[numbers])

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csgraph

import lagraph_py as lg
from tests.support import SIGNED_WEIGHTS, graphs, methods, ours, public_graph


def pairs(lengths):
    return {(u, v): length for u, row in lengths for v, length in row.items()}


@methods("floyd_warshall")
@given(graphs())
def test_equals_dijkstra(method, graph):
    G, expected = ours(graph), pairs(nx.all_pairs_dijkstra_path_length(graph))
    assert dict(lg.all_pairs_shortest_paths(G, method=method)) == expected
    sources = list(graph)[::-3]
    block = lg.all_pairs_shortest_paths(G, sources=sources, method=method)
    assert block.sources.tolist() == sources
    assert dict(block) == {pair: length for pair, length in expected.items() if pair[0] in sources}


@methods("floyd_warshall", "seidel")
@given(graphs(directed=False, most=20))
def test_without_weights_equals_breadth_first_search(method, graph):
    found = lg.all_pairs_shortest_paths(ours(graph), weighted=False, method=method)
    assert dict(found) == pairs(nx.all_pairs_shortest_path_length(graph))


@methods("floyd_warshall")
@given(graphs(weights=SIGNED_WEIGHTS, least=1))
def test_negative_weights(method, graph):
    if nx.negative_edge_cycle(graph):
        with pytest.raises(lg.NegativeCycleError):
            lg.all_pairs_shortest_paths(ours(graph), method=method)
    else:
        found = lg.all_pairs_shortest_paths(ours(graph), method=method)
        assert dict(found) == pairs(nx.all_pairs_bellman_ford_path_length(graph))


def test_a_block_of_rows_ignores_a_negative_cycle_out_of_reach():
    G = lg.Graph.from_edges([0, 2, 3, 3], [1, 3, 2, 0], [-1, -2, 1, 1], directed=True)
    assert dict(lg.all_pairs_shortest_paths(G, sources=[0])) == {(0, 0): 0, (0, 1): -1}


@pytest.mark.parametrize("method", ["auto", "floyd_warshall", "seidel"])
def test_a_disconnected_public_graph(public_data, method):
    G = public_graph(public_data / "suitesparse/Erdos971.mtx")
    found = lg.all_pairs_shortest_paths(G, method=method).to_numpy()
    assert np.array_equal(found, csgraph.shortest_path(G.to_scipy()))


def test_seidel_names_what_it_cannot_take():
    with pytest.raises(ValueError, match="undirected"):
        lg.all_pairs_shortest_paths(lg.Graph.from_edges([0], [1], directed=True), method="seidel")
    with pytest.raises(ValueError, match="weighted=False"):
        lg.all_pairs_shortest_paths(lg.Graph.from_edges([0], [1], [2]), method="seidel")


@pytest.mark.parametrize("method", ["auto", "floyd_warshall", "seidel"])
def test_a_million_vertices_are_refused_at_once(method):
    with pytest.raises(lg.TooLargeError, match=r"GB.*sources="):
        lg.all_pairs_shortest_paths(lg.datasets.path(1_000_000), method=method)


def test_small_weights_survive_beside_a_large_negative_one():
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 3], [-1e9, 1e-8, 2e-8], directed=True)
    assert lg.all_pairs_shortest_paths(G)[1, 3] == 1e-8 + 2e-8

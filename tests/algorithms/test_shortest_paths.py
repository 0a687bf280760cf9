from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph, csr_array

import lagraph_py as lg
from tests.support import (
    MATRICES,
    SIGNED_WEIGHTS,
    both_examples,
    graphalytics,
    methods,
    ours,
    public_graph,
    rooted_graphs,
)


@methods("bellman_ford", "delta_stepping")
@given(rooted_graphs(), st.sampled_from([None, 0.1, 1, 1e9]), st.booleans())
def test_equals_dijkstra(method, case, delta, weighted):
    graph, source = case
    weight = "weight" if weighted else "no such attribute"
    found = lg.shortest_paths(ours(graph), source, weighted=weighted, delta=delta, method=method)
    assert found == nx.single_source_dijkstra_path_length(graph, source, weight=weight)


@methods("bellman_ford")
@given(rooted_graphs(weights=SIGNED_WEIGHTS))
def test_negative_weights_equal_bellman_ford(method, case):
    graph, source = case
    reached = graph.subgraph(nx.descendants(graph, source) | {source}).copy()
    if nx.negative_edge_cycle(reached):
        with pytest.raises(lg.NegativeCycleError, match="negative"):
            lg.shortest_paths(ours(graph), source, method=method)
    else:
        expected = nx.single_source_bellman_ford_path_length(reached, source)
        assert lg.shortest_paths(ours(graph), source, method=method) == expected


@methods("bellman_ford")
def test_negative_edges_without_a_cycle(method):
    G = lg.Graph.from_edges(
        [1, 2, 1, 5, 4, 2], [2, 3, 5, 4, 3, 5], [-2, -4, 1, 0, -5, -7], directed=True
    )
    assert lg.shortest_paths(G, 1, method=method) == {1: 0, 2: -2, 5: -9, 4: -9, 3: -14}


@methods("bellman_ford")
def test_a_cycle_of_weight_zero_is_not_negative(method):
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 0], [2, 3, -5], directed=True)
    assert lg.shortest_paths(G, 0, method=method) == {0: 0, 1: 2, 2: 5}


@methods("bellman_ford")
def test_only_a_reachable_negative_cycle_raises(method):
    G = lg.Graph.from_edges([0, 2, 3, 3], [1, 3, 2, 0], [1, -2, 1, 1], directed=True)
    assert lg.shortest_paths(G, 0, method=method) == {0: 0, 1: 1}
    with pytest.raises(lg.NegativeCycleError):
        lg.shortest_paths(G, 2, method=method)


@methods("bellman_ford", "delta_stepping")
def test_a_path_with_weights_of_zero_from_its_end(method):
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 3], [0, 2, 0])
    assert lg.shortest_paths(G, 3, method=method) == {3: 0, 2: 0, 1: 2, 0: 2}


@pytest.mark.parametrize("generate", [lg.datasets.uniform, lg.datasets.kronecker])
@pytest.mark.parametrize("directed", [False, True])
def test_graphs_with_light_and_heavy_edges(generate, directed):
    G = generate(14, weighted=True, directed=directed)
    for source in G.csr.degrees().argsort()[[-1, -5000, -10_000]].tolist():
        expected = csgraph.dijkstra(G.to_scipy(), indices=source)
        for delta, method in product((None, 2, 50), ("graphblas", "compiled")):
            found = lg.shortest_paths(G, source, delta=delta, method=method)
            assert np.array_equal(found.to_numpy(np.inf), expected)


@pytest.mark.parametrize("name", MATRICES)
def test_public_matrices(public_data, name):
    given = public_graph(public_data / name)
    G = lg.Graph(abs(given.to_scipy()), directed=given.directed)
    source = int(G.csr.degrees().argmax())
    expected = csgraph.dijkstra(G.to_scipy(), indices=source)
    for method in ("auto", "graphblas", "bellman_ford", "delta_stepping"):
        found = lg.shortest_paths(G, source, method=method).to_numpy(np.inf)
        np.testing.assert_allclose(found, expected, rtol=1e-12)


@methods("bellman_ford", "delta_stepping")
@both_examples
def test_graphalytics(public_data, method, kind):
    G, parameters, expected = graphalytics(public_data, kind, "SSSP")
    found = lg.shortest_paths(G, int(parameters["sssp.source-vertex"]), method=method)
    assert dict(found) == pytest.approx(expected)


def test_delta_stepping_names_a_negative_edge():
    G = lg.Graph.from_edges(["a"], ["b"], [-1], directed=True)
    with pytest.raises(ValueError, match=r"\('a', 'b'\).*bellman_ford"):
        lg.shortest_paths(G, "a", method="delta_stepping")


@methods("bellman_ford")
@given(st.lists(st.integers(-30, 30), min_size=1, max_size=7), st.sampled_from([0, -1e-9]))
def test_rounding_makes_no_negative_cycle_and_hides_none(method, tenths, excess):
    weights = [0.1, *(t / 10 for t in tenths), -sum(tenths) / 10 + excess]
    size = len(weights)
    G = lg.Graph.from_edges(range(size), [*range(1, size), 1], weights, directed=True)
    all_pairs = "floyd_warshall" if method == "bellman_ford" else method
    for find in (
        lambda: lg.shortest_paths(G, 0, method=method),
        lambda: lg.all_pairs_shortest_paths(G, method=all_pairs).row(0),
    ):
        if excess:
            with pytest.raises(lg.NegativeCycleError):
                find()
        else:
            assert find().to_numpy() == pytest.approx(np.cumsum([0, *weights[:-1]]))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("unit", [1, 1.0, 0.125, 2**12, 2**24, 2**40])
@pytest.mark.parametrize("delta", [None, 0.5, 2.5, 1e30])
def test_weights_that_fit_32_bits_and_those_that_do_not(directed, unit, delta):
    pattern = lg.datasets.kronecker(9, directed=directed).csr.scipy_view().tocoo()
    weights = (pattern.row.astype(np.int64) + pattern.col) * 37 % 256 * unit
    A = csr_array((weights, pattern.coords), shape=pattern.shape)
    source = int(pattern.row[0])
    G = lg.Graph(A, directed=directed)
    found = lg.shortest_paths(G, source, delta=delta, method="graphblas")
    assert (G.whole_adjacency is not None) == (unit in (1, 2**12))
    assert found.array.dtype == np.float64
    assert np.array_equal(found.array, csgraph.dijkstra(A, indices=source))

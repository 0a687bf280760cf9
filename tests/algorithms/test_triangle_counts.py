from unittest.mock import patch

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lagraph_py as lg
from lagraph_py.compiled import ranked_triangles
from lagraph_py.compiled import triangles as loops
from tests.support import (
    ANSWERS,
    both_examples,
    graphalytics,
    graphs,
    methods,
    ours,
    public_graph,
    simple,
)

COUNTS = ("cohen", "sandia", "flame", "dodgr")


@methods(*COUNTS)
@given(graphs())
def test_count_equals_networkx(method, graph):
    count = lg.triangle_count(ours(graph), method=method)
    assert type(count) is int
    assert 3 * count == sum(nx.triangles(simple(graph)).values())


@methods("masked")
@given(graphs())
def test_per_vertex_equals_networkx(method, graph):
    assert lg.triangles_per_vertex(ours(graph), method=method) == nx.triangles(simple(graph))


@pytest.mark.parametrize("method", ["interpreted", "threaded"], indirect=True)
@pytest.mark.parametrize("in_cache", [0, np.inf])
@given(graph=graphs())
def test_both_loops_for_graphs_without_hubs(method, in_cache, graph):
    G, expected = ours(graph), nx.triangles(simple(graph))
    with patch.object(loops, "IN_CACHE", in_cache), patch.object(ranked_triangles, "CROWDED", 99):
        assert lg.triangles_per_vertex(G, method=method) == expected
        assert 3 * lg.triangle_count(G, method=method) == sum(expected.values())


@methods("masked")
@given(graphs(directed=False))
def test_clustering_equals_networkx(method, graph):
    assert dict(lg.local_clustering(ours(graph), method=method)) == pytest.approx(
        nx.clustering(graph)
    )


@methods("masked")
@given(graphs(directed=True))
def test_directed_clustering_follows_the_definition(method, graph):
    expected = {}
    for vertex in graph:
        around = set(nx.all_neighbors(graph, vertex)) - {vertex}
        arcs = sum(graph.has_edge(u, v) for u in around for v in around - {u})
        expected[vertex] = arcs and arcs / (len(around) * (len(around) - 1))
    assert dict(lg.local_clustering(ours(graph), method=method)) == pytest.approx(expected)


@methods("masked")
def test_a_triangle_with_a_loop(method):
    G = lg.Graph.from_edges([0, 1, 2, 0], [1, 2, 0, 0])
    assert lg.triangles_per_vertex(G, method=method) == {0: 1, 1: 1, 2: 1}
    assert lg.local_clustering(G, method=method) == {0: 1, 1: 1, 2: 1}


@pytest.mark.parametrize("method", ["threaded", *COUNTS], indirect=True)
def test_narrow_integers_do_not_overflow(method):
    G = lg.Graph(np.ones((300, 300), np.int8))
    assert lg.triangle_count(G, method=method) == 300 * 299 * 298 // 6


@pytest.mark.parametrize("name", ANSWERS)
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name).to_undirected()
    _, _, _, triangles, clustering, _ = ANSWERS[name]
    for method in ("auto", "graphblas", *COUNTS):
        if method != "flame" or len(G) < 20_000:  # it makes several calls for each vertex
            assert lg.triangle_count(G, method=method) == triangles
    for method in ("auto", "graphblas", "masked"):
        assert lg.triangles_per_vertex(G, method=method).to_numpy().sum() == 3 * triangles
        assert round(lg.local_clustering(G, method=method).to_numpy().mean(), 4) == clustering


@methods("masked")
@both_examples
def test_graphalytics(public_data, method, kind):
    G, _, expected = graphalytics(public_data, kind, "LCC")
    assert dict(lg.local_clustering(G, method=method)) == pytest.approx(expected)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_hub_whose_degree_squared_passes_32_bits():
    spokes = 70_000
    rim = np.arange(1, spokes + 1)
    wheel = lg.Graph.from_edges(np.r_[0 * rim, rim], np.r_[rim, np.roll(rim, 1)])
    assert lg.triangle_count(wheel, method="graphblas") == spokes
    shares = lg.local_clustering(wheel, method="graphblas")
    assert (shares[0], shares[1]) == pytest.approx((2 / (spokes - 1), 2 / 3))


def test_a_graph_with_hubs_equals_igraph():
    G = lg.datasets.kronecker(13)
    assert ranked_triangles.has_hubs(G.neighbour_counts)
    edges = G.edge_csr()
    peer = igraph.Graph(len(G), np.column_stack([edges.rows(), edges.indices]).tolist())
    shares = lg.local_clustering(G)
    assert shares.method == "compiled"
    assert np.allclose(shares.array, peer.transitivity_local_undirected(mode="zero"))
    assert 3 * lg.triangle_count(G) == lg.triangles_per_vertex(G).array.sum()

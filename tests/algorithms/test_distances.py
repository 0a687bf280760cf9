"""Closeness, harmonic centrality, eccentricity and the diameter."""

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.paths import eccentricity
from tests.support import graphs, methods, ours, public_graph


def in_igraph(G):
    edges = G.edge_csr()
    return igraph.Graph(len(G), np.column_stack([edges.rows(), edges.indices]), directed=G.directed)


@methods()
@given(graphs(), st.booleans())
def test_centralities_equal_networkx(method, graph, weighted):
    G, distance = ours(graph), "weight" if weighted else None
    found = lg.closeness(G, weighted=weighted, method=method)
    assert dict(found) == pytest.approx(nx.closeness_centrality(graph, distance=distance))
    found = lg.harmonic_centrality(G, weighted=weighted, method=method)
    assert dict(found) == pytest.approx(nx.harmonic_centrality(graph, distance=distance))


@methods()
@pytest.mark.parametrize("patience", [1, 24])
@given(graphs(least=1, most=16))
def test_eccentricities_equal_the_longest_searches(method, monkeypatch, patience, graph):
    monkeypatch.setattr(eccentricity, "_PATIENCE", patience)
    G = ours(graph)
    if not nx.is_connected(nx.Graph(graph)):
        with pytest.raises(lg.ArgumentError, match="largest_component"):
            lg.diameter(G, method=method)
        G = G.largest_component()
    expected = {v: max(nx.shortest_path_length(graph, v).values()) for v in G.labels.tolist()}
    assert lg.eccentricity(G, method=method) == expected
    assert lg.diameter(G, method=method) == max(expected.values())


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
@pytest.mark.parametrize(
    "name", ["suitesparse/west0067.mtx", "suitesparse/jagmesh7.mtx", "snap/CollegeMsg.txt"]
)
def test_public_graphs_equal_igraph(public_data, name, method):
    path = public_data / name
    G = (
        lg.read(path, directed=True, pattern=True) if "snap" in name else lg.read(path)
    ).largest_component()
    theirs = in_igraph(G)
    harmonic = theirs.harmonic_centrality(mode="in", normalized=False)
    assert lg.harmonic_centrality(G, method=method).to_numpy() == pytest.approx(harmonic)
    assert lg.eccentricity(G, method=method).to_numpy().tolist() == theirs.eccentricity(mode="out")
    assert lg.diameter(G, method=method) == theirs.diameter()


def test_the_diameter_of_a_road_network(public_data):
    G = public_graph(public_data / "suitesparse/luxembourg_osm_reweighted.mtx")
    theirs = in_igraph(G)
    far = int(np.argmax(theirs.distances(0)[0]))
    for _ in range(3):  # sweeps from the farthest vertex give a bound, which on roads is close
        distances = theirs.distances(far)[0]
        far = int(np.argmax(distances))
    assert max(distances) <= lg.diameter(G) <= 1.05 * max(distances)


@pytest.mark.parametrize("method", ["auto", "compiled"])
def test_a_shallow_graph_with_a_long_tail(method):
    graph = nx.lollipop_graph(30, 210)
    expected = nx.closeness_centrality(graph)
    assert dict(lg.closeness(ours(graph), method=method)) == pytest.approx(expected)


def test_a_long_directed_path():
    G = lg.Graph.from_edges(range(199_999), range(1, 200_000), directed=True)
    assert lg.diameter(G) == 199_999
    assert np.array_equal(lg.eccentricity(G).to_numpy(), np.arange(200_000)[::-1])

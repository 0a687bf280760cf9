import pickle
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import SIGNED_WEIGHTS, methods, ours, public_graph, rooted_graphs


def length(graph, route, weighted=True):
    assert len(set(route)) == len(route)
    return sum(graph[u][v].get("weight" if weighted else None, 1) for u, v in pairwise(route))


def check_routes(graph, source, expected, find, weighted=True):
    for target in graph:
        if target in expected:
            route = find(target)
            assert (route[0], route[-1]) == (source, target)
            assert length(graph, route, weighted) == pytest.approx(expected[target])
        else:
            with pytest.raises(lg.NoPathError, match=f"from {source!r} to {target!r}"):
                find(target)


@methods("bellman_ford", "delta_stepping")
@given(rooted_graphs(most=8), st.booleans())
def test_routes_are_as_short_as_dijkstras(method, case, weighted):
    graph, source = case
    G, options = ours(graph), {"weighted": weighted, "method": method}
    expected = nx.shortest_path_length(graph, source, weight="weight" if weighted else None)
    for find in (
        lg.shortest_paths(G, source, **options).path_to,
        lambda target: lg.shortest_path(G, source, target, **options),
    ):
        check_routes(graph, source, expected, find, weighted)


@methods("push")
@given(rooted_graphs())
def test_routes_of_a_search_survive_a_pickle(method, case):
    graph, source = case
    for search in (lg.bfs_levels, lg.bfs_parents):
        result = pickle.loads(pickle.dumps(search(ours(graph), source, method=method)))
        check_routes(graph, source, nx.shortest_path_length(graph, source), result.path_to, False)


@methods("bellman_ford")
@given(rooted_graphs(directed=True, weights=SIGNED_WEIGHTS, most=7))
def test_negative_weights_and_cycles_of_weight_zero(method, case):
    graph, source = case
    if not nx.negative_edge_cycle(graph):
        expected = nx.single_source_bellman_ford_path_length(graph, source)
        for _, _, data in graph.edges(data=True):  # tenths, so that sums are rounded
            data["weight"] = data.get("weight", 1) / 10
        G, tenths = ours(graph), {v: d / 10 for v, d in expected.items()}
        check_routes(graph, source, tenths, lambda t: lg.shortest_path(G, source, t, method=method))


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
@pytest.mark.parametrize(
    "name", ["suitesparse/luxembourg_osm_reweighted.mtx", "snap/wiki-Vote.txt"]
)
def test_public_graphs(public_data, name, method):
    G = public_graph(public_data / name)
    distances, A = lg.shortest_paths(G, G.labels[30]), G.to_scipy()
    for target, distance in distances.top(len(distances))[:: len(distances) // 3]:
        rows = G.vertex_index.indices(lg.shortest_path(G, G.labels[30], target, method=method))
        assert sum(A[u, v] for u, v in pairwise(rows)) == distance


def test_only_searches_have_routes():
    with pytest.raises(lg.ArgumentError, match="no routes"):
        lg.pagerank(lg.datasets.path(3)).path_to(1)
    with pytest.raises(lg.VertexNotFound):
        lg.shortest_path(lg.datasets.path(3), 0, 9)

"""Graphs from graphs, against NetworkX and against graphs built from the records that remain."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.graph.undirected import undirected_with_data
from tests.support import graphs, ours


def same(G, graph):
    return nx.utils.graphs_equal(G.to_networkx(), graph) and G.directed == graph.is_directed()


@settings(max_examples=60, derandomize=True, deadline=None)
@given(graphs(), st.randoms(use_true_random=False))
def test_against_networkx(graph, random):
    nx.set_node_attributes(graph, {v: str(v) for v in graph if random.random() < 0.7}, "name")
    G = ours(graph)
    some = [v for v in graph if random.random() < 0.6]
    assert same(G.subgraph(some[::-1] + some), graph.subgraph(some))
    assert same(G.reverse(), graph.reverse() if G.directed else graph)
    components = list(nx.connected_components(graph.to_undirected()))
    largest = G.largest_component()
    assert len(largest) == max(map(len, components), default=0)
    assert set(largest.labels) in (components or [set()])
    for u in graph:
        assert G.neighbors(u) == sorted(graph[u])
        assert [G.has_edge(u, v) for v in graph] == [graph.has_edge(u, v) for v in graph]
    mask = [random.random() < 0.5 for _ in range(G.num_edges)]
    rows = zip(G.edges()["source"], G.edges()["target"], mask, strict=True)
    graph.remove_edges_from((u, v) for u, v, is_kept in rows if not is_kept)
    assert same(G.filter_edges(mask), graph)


@pytest.mark.parametrize("directed", [False, True])
def test_every_repeated_record_stays(directed):
    u, v = np.random.default_rng(0).integers(0, 9, (2, 150))

    def records(G):
        ends = (G.edge_data.per_record(G.edges()[end]) for end in ("source", "target"))
        return list(zip(*ends, G.edge_data.records["time"], strict=True))

    def built(u, v, keep=slice(None)):
        times = {"time": np.arange(150)[keep]}
        return lg.Graph.from_edges(u[keep], v[keep], edge_data=times, directed=directed)

    G = built(u, v)
    assert records(G.reverse()) == records(built(v, u))
    assert records(G.subgraph(np.arange(3, 9))) == records(built(u, v, (u > 2) & (v > 2)))
    odd = (G.edges()["source"] + G.edges()["target"]) % 2 == 1
    assert records(G.filter_edges(odd)) == records(built(u, v, (u + v) % 2 == 1))
    assert len(records(undirected_with_data(G))) == 150


def test_vertices_by_mask_series_and_result():
    G = lg.Graph.from_edges([10, 20, 40], [20, 30, 50])
    levels = lg.bfs_levels(G, 10)
    for vertices in (
        levels,
        G.labels < 35,
        np.array([30, 10, 20]),
        pd.Series([False, True, True, True], [50, 30, 20, 10]),
    ):
        assert G.subgraph(vertices).labels.tolist() == [10, 20, 30]
    assert lg.Graph.from_edges([3, 1], [4, 2]).largest_component().labels.tolist() == [1, 2]


def edge_map(G, pairs, values, directed=False):
    rows, columns = map(G.vertex_index.indices, zip(*pairs, strict=True))
    return lg.EdgeMap(G.vertex_index, rows, columns, np.array(values), directed=directed)


def test_an_undirected_edge_map_filters_arcs_and_may_lack_loops():
    G = lg.Graph.from_edges(list("abbc"), list("bacc"), directed=True)
    kept = G.filter_edges(edge_map(G, ["cb", "ba"], [1, 5]) > 2)
    assert (list(kept.to_networkx().edges), len(kept)) == ([("a", "b"), ("b", "a")], 3)


G = lg.Graph.from_edges(list("ab"), list("bc"))
OTHER = lg.Graph.from_edges(list("ab"), list("bx"))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: G.subgraph(["a", "z"]), "'z' is not in the graph"),
        (lambda: lg.datasets.path(3).subgraph(np.array([-1])), "-1 is not in the graph"),
        (lambda: G.subgraph("ab"), "list of vertices"),
        (lambda: G.subgraph([True]), "1 values for 3 vertices"),
        (lambda: G.neighbors("z"), "'z' is not in the graph"),
        (lambda: G.filter_edges([True]), "1 values for 2 edges"),
        (lambda: G.filter_edges([1, 0]), "must hold Booleans"),
        (lambda: G.filter_edges(lg.pagerank(G)), "not a VertexMap"),
        (lambda: G.filter_edges(edge_map(G, ["ab", "bc"], [1, 2])), "must hold Booleans"),
        (lambda: G.filter_edges(edge_map(OTHER, ["ab", "bx"], [1, 2]) > 1), "other vertices"),
        (lambda: G.filter_edges(edge_map(G, ["ab", "ac"], [1, 2]) > 1), "no value for the edge"),
        (lambda: G.filter_edges(edge_map(G, ["ab", "bc", "ac"], [1, 2, 3]) > 1), "not edges"),
        (lambda: G.filter_edges(edge_map(G, ["ab", "bc"], [1, 2], True) > 1), "is directed"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        call()


def test_an_unknown_vertex_has_no_edge():
    assert not G.has_edge("a", "z") and not G.has_edge([], "a") and "z" not in G

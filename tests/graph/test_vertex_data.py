import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import lagraph_py as lg

PLAIN = lg.Graph.from_edges(list("abcd"), list("bcaa"), [1, 2, 3, 4], directed=True)
G = PLAIN.with_vertex_data(kind=list("xxyz"), age={"b": 7})


def test_results_mappings_and_arrays():
    numbers = np.arange(4)
    data = G.with_vertex_data(
        parent=lg.bfs_parents(G, "a"),
        level=lg.bfs_levels(G, "a"),
        series=pd.Series([1, 2, 3, 4], list("dcba")),
        big={"a": 2**60 + 1},
        self=numbers,
        age=None,
    ).vertex_data
    numbers[0] = 9
    assert data == {
        "kind": list("xxyz"),
        "parent": ["a", "a", "b", None],
        "level": [0, 1, 2, np.nan],
        "series": [4, 3, 2, 1],
        "big": [2**60 + 1, None, None, None],
        "self": [0, 1, 2, 3],
    }
    assert not data["self"].flags.writeable
    assert list(G.vertex_data) == ["kind", "age"] and not PLAIN.vertex_data


def test_it_is_carried_along():
    PLAIN.to_undirected()  # a cached view must not hide the new columns
    fresh = PLAIN.with_vertex_data(**G.vertex_data)
    with_edge_data = lg.Graph.from_edges(
        list("abcd"), list("bcaa"), directed=True, edge_data={"t": range(4)}
    ).with_vertex_data(**G.vertex_data)
    for derived in (
        pickle.loads(pickle.dumps(G)),
        fresh.to_undirected(),
        lg.k_truss(G, 3),
        lg.k_truss(with_edge_data, 3),
        lg.Graph.from_networkx(G.to_networkx()),
    ):
        assert derived.vertex_data == {"kind": list("xxyz"), "age": [np.nan, 7, np.nan, np.nan]}
    assert G.to_networkx().nodes["a"] == {"kind": "x"}


def test_equality_follows_the_labels():
    def graph(labels, values):
        return lg.Graph([[0, 1], [1, 0]], labels=labels).with_vertex_data(x=values)

    assert graph(["a", "b"], [1, 2]) == graph(["b", "a"], [2, 1]) != graph(["b", "a"], [1, 2])
    assert G != PLAIN


def test_node_attributes_of_any_kind():
    graph = nx.path_graph(3)
    graph.nodes[0].update({"pos": np.array([1, 2]), 5: (1, 2), "none": None})
    H = lg.Graph.from_networkx(graph)
    assert pickle.loads(pickle.dumps(H)) == H
    assert H.to_networkx().nodes[0][5] == (1, 2)


def test_a_survey_takes_the_name():
    def kinds(t):
        return sum(corner == "x" for corner in (t.p_data, t.q_data, t.r_data))

    assert lg.triangle_survey(G, kinds, vertex_data="kind") == {2: 1}
    with pytest.raises(lg.ArgumentError, match=r"no vertex column 'sort'.*kind"):
        lg.triangles(G, vertex_data="sort")


@pytest.mark.parametrize("suffix", ["csv", "mtx"])
def test_writing_warns(tmp_path, suffix):
    with pytest.warns(lg.LAGraphWarning, match="no place for the vertex data"):
        lg.write(G, tmp_path / f"g.{suffix}")


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ([1], "1 values for 4 vertices"),
        ({"z": 1}, "'z' is not in the graph"),
        (set("abcd"), "no order"),
        ("abcd", "must be a sequence"),
        (None, "no vertex column"),
        (lg.pagerank(lg.datasets.path(4)), "another graph"),
        (lg.all_pairs_shortest_paths(PLAIN), "PairMap"),
    ],
)
def test_bad_columns(values, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        G.with_vertex_data(x=values)

"""The quotient graph, against NetworkX's."""

from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.communities.quotient import quotient
from lagraph_py.notation import quotient as notation
from lagraph_py.notation.tuned.common import indicator
from tests.support import SIGNED_WEIGHTS, WEIGHTS, graphs, ours


def weights_of(Q):
    return dict(Q.by_label(Q.A))


@given(graphs(weights=WEIGHTS | SIGNED_WEIGHTS), st.integers(0, 99), st.booleans(), st.booleans())
def test_it_agrees_with_networkx(graph, seed, loops, weighted):
    random = Random(seed)
    cluster = {vertex: random.choice("dcba") for vertex in graph}
    groups = {name: frozenset(v for v in graph if cluster[v] == name) for name in cluster.values()}
    weight = "weight" if weighted else "absent"

    def one_way(b, c):  # by itself, NetworkX gives an arc the weight of both directions
        return {"weight": sum(w for *_, w in nx.edge_boundary(graph, b, c, weight, default=1))}

    summed = one_way if graph.is_directed() else None
    theirs = nx.quotient_graph(graph, list(groups.values()), edge_data=summed, weight=weight)
    expected = nx.relabel_nodes(theirs, {group: name for name, group in groups.items()})
    for name, group in groups.items():  # NetworkX makes no loops
        if loops and (inside := graph.subgraph(group)).number_of_edges():
            expected.add_edge(name, name, weight=inside.size(weight))
    Q = quotient(ours(graph), cluster, loops=loops, weighted=weighted)
    assert (Q.directed, Q.num_edges) == (graph.is_directed(), expected.number_of_edges())
    sizes = dict(zip(Q.labels.tolist(), Q.vertex_data["size"].tolist(), strict=True))
    assert sizes == {name: len(group) for name, group in groups.items()}
    for (u, v), found in weights_of(Q).items():
        assert found == expected.edges[u, v]["weight"]


def test_every_form_of_partition_names_its_clusters():
    graph = nx.path_graph("wxyz")
    nx.set_node_attributes(graph, {"z": 0, "y": 0, "x": 2, "w": 2}, "team")
    G, team = ours(graph), {"z": 0, "y": 0, "x": 2, "w": 2}
    groups = [{"y", "z"}, set(), {"w", "x"}]
    for partition in (team, pd.Series(team), "team", groups, map(iter, groups)):
        assert weights_of(quotient(G, partition)) == {(0, 0): 1, (0, 2): 1, (2, 2): 1}
    found = lg.connected_components(G)
    assert weights_of(quotient(G, found)) == {(found["w"], found["w"]): 3}


def test_modularity_is_kept():
    G = lg.datasets.kronecker(7, weighted=True)
    found = lg.louvain(G)
    Q = quotient(G, found)
    alone = [{cluster} for cluster in Q.labels.tolist()]
    assert lg.modularity(Q, alone) == pytest.approx(lg.modularity(G, found))


@pytest.mark.parametrize(
    ("weights", "total"),
    [(np.int8([100, 100]), 200), ([2**60, 1], 2**60 + 1), ([2**62, 2**62], 2.0**63)],
)
def test_integers_do_not_wrap(weights, total):
    G = lg.Graph.from_edges([0, 1], [1, 2], weights)
    assert weights_of(quotient(G, [{0, 1, 2}])) == {(0, 0): total}


def test_threads_do_not_change_a_sum(threads):
    G = lg.datasets.kronecker(14)
    fractions = np.random.default_rng(0).random(G.csr.entries)
    G = lg.Graph.from_csr(G.csr.with_values(fractions), G.vertex_index, True)
    halves, results = {v: v % 2 for v in range(len(G))}, []
    for count in (1, 3):
        threads(count)
        results.append(weights_of(quotient(G, halves)))
        assert lg.get_threads() == count
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("partition", "message"),
    [
        ([{0, 1}], "2 is not in the partition"),
        ([{0, 1}, {1, 2}], "two clusters"),
        ([0, 0, 1], "list of sets"),
        ({0: "a", 1: None, 2: "a"}, "names of the clusters.*missing"),
        ([{0, 1, 2}], "too large for a float"),
    ],
)
def test_faults_are_named(partition, message):
    with pytest.raises((lg.ArgumentError, lg.VertexNotFound), match=message):
        quotient(lg.Graph.from_edges([0, 1], [1, 2], [1e308, 1e308]), partition)


def test_the_listings_run():
    A = lg.datasets.kronecker(5, directed=True).A
    S = indicator(np.arange(A.nrows) % 5, 1.0, 5)
    Q = notation.quotient(A, S)
    assert lg.listing(notation.quotient)(A, S).isequal(Q)
    assert lg.listing(notation.both_ways)(Q).isequal(notation.both_ways(Q))


@pytest.mark.parametrize("cluster", [lg.label_propagation, lg.peer_pressure])
@pytest.mark.parametrize("labels", [[*"fedcba"], [5, 4, 3, 2, 1, 0], [9, "x", (1, 2), 0, "y", 1]])
def test_clusters_that_vertices_name_keep_those_names(cluster, labels):
    G = lg.Graph(np.kron(np.diag([1, 2]), 1 - np.eye(3, dtype=int)), labels=labels)
    found = cluster(G)
    first, second = found[labels[0]], found[labels[3]]
    assert weights_of(quotient(G, found)) == {(first, first): 3, (second, second): 6}


@pytest.mark.parametrize("function", [quotient, lg.modularity, lg.ratio_cut])
@pytest.mark.parametrize("dtype", ["float64", "Int64"])
def test_a_missing_value_is_no_cluster(function, dtype):
    with pytest.raises(lg.VertexNotFound, match="vertex 2 is not in the partition"):
        function(lg.datasets.path(4), pd.Series([1, 1, None, None], dtype=dtype))

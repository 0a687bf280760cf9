import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import ANSWERS, graphs, methods, ours, public_graph, simple


def edge_set(graph):
    return set(map(frozenset, graph.edges))


@methods("masked")
@given(graphs(), st.integers(0, 5))
def test_equals_networkx(method, graph, k):
    truss = lg.k_truss(ours(graph), k, method=method).to_networkx()
    assert set(truss) == set(graph)
    assert edge_set(truss) == edge_set(nx.k_truss(simple(graph), k))


@pytest.mark.parametrize("method", ["threaded", "graphblas", "masked"], indirect=True)
@pytest.mark.parametrize("k", [4, 5, 7, 10])
def test_long_cascades_around_hubs(method, k):
    G = lg.datasets.kronecker(9, 12)
    truss = lg.k_truss(G, k, method=method)
    assert truss.num_edges > 0
    assert edge_set(truss.to_networkx()) == edge_set(nx.k_truss(G.to_networkx(), k))


@methods("masked")
def test_weights_and_edge_data_stay(method):
    G = lg.Graph.from_edges(
        [3, 0, 1, 0, 1], [0, 1, 2, 2, 1], [9, 0, 2, 3, 8], edge_data={"note": list("vwxyz")}
    )
    edges = {name: list(c) for name, c in lg.k_truss(G, 3, method=method).edges().items()}
    assert edges == {
        "source": [0, 0, 1],
        "target": [1, 2, 2],
        "weight": [0, 3, 2],
        "note": list("wyx"),
    }


@pytest.mark.parametrize("name", ANSWERS)
def test_largest_truss_of_public_graphs(public_data, name):
    G, largest = public_graph(public_data / name), ANSWERS[name][5]
    truss = lg.k_truss(G, largest)
    assert truss.num_edges > 0
    assert lg.k_truss(G, largest + 1).num_edges == 0
    for method in ("graphblas", "masked"):
        assert lg.k_truss(G, largest, method=method) == truss


@methods("masked")
def test_a_directed_graph_keeps_its_edge_data(method):
    ends = [0, 1, 2, 1, 2], [1, 2, 0, 0, 3]
    G = lg.Graph.from_edges(
        *ends, [1, 2, 3, 9, 5], directed=True, edge_data={"note": list("vwxyz")}
    )
    truss = lg.k_truss(G, 3, method=method)
    assert (list(truss.edges()["weight"]), list(truss.edge_data["note"])) == (
        [9, 3, 2],
        list("yxw"),
    )
    assert sorted(truss.edge_data.records["note"]) == list("vwxy")

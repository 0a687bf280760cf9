from itertools import product

import networkx as nx
import pytest
from hypothesis import given

import lagraph_py as lg
from tests.support import graphs, methods, ours


def agrees(found, graph, pairs):
    for u, v, share in nx.jaccard_coefficient(nx.Graph(graph), pairs):
        assert found[u, v] == share


@methods()
@given(graphs())
def test_each_method_gives_the_same_edges(method, graph):
    expected = lg.jaccard(ours(graph), list(graph.edges))
    assert dict(lg.jaccard(ours(graph), method=method)) == pytest.approx(dict(expected))


@given(graphs())
def test_edges_and_pairs_agree_with_networkx(graph):
    G, pairs = ours(graph), list(product(graph, graph))
    assert len(lg.jaccard(G)) == graph.number_of_edges()
    agrees(lg.jaccard(G), graph, graph.edges)
    agrees(lg.jaccard(G, iter(pairs + pairs[:3])), graph, pairs)


def test_a_public_graph(public_data):
    G = lg.read(public_data / "snap/email-Eu-core.txt.gz", directed=True)
    for view in (G, G.to_undirected()):
        graph = view.to_networkx()
        agrees(lg.jaccard(view), graph, list(graph.edges)[::7])


def test_a_hub_does_not_cost_all_pairs_of_its_neighbours():
    star = lg.Graph.from_edges([0] * 300_000, range(1, 300_001))
    assert not lg.jaccard(star).array.any()
    assert dict(lg.jaccard(star, [(2, 1), (1, 2)])) == {(1, 2): 1}


@pytest.mark.parametrize("pairs", [(0, 1), [(0, 1, 2)], 3, ["01"]])
def test_what_is_not_a_list_of_pairs(pairs):
    with pytest.raises(lg.ArgumentError, match="pairs of vertices"):
        lg.jaccard(lg.datasets.path(3), pairs)


def test_an_unknown_vertex():
    with pytest.raises(lg.VertexNotFound):
        lg.jaccard(lg.datasets.path(3), [(0, 7)])

"""Square clustering and triangle centrality."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.notation.tuned import blocks
from tests.support import graphs, methods, ours, public_graph, simple


def triangle_centrality(view):
    """Burkhardt's definition, by sets of neighbours."""
    at = nx.triangles(view)
    total, scores = max(sum(at.values()) / 3, 1), {}
    for v in view:
        close = {u for u in view[v] if not view[u].keys().isdisjoint(view[v])}
        others = sum(at[u] for u in view[v] if u not in close)
        scores[v] = (sum(at[u] for u in close | {v}) / 3 + others) / total
    return scores


@methods()
@pytest.mark.parametrize("block", [7, blocks.BLOCK])
@given(graph=graphs())
def test_square_clustering_is_that_of_networkx(method, block, graph):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blocks, "BLOCK", block)
        shares = lg.square_clustering(ours(graph), method=method)
    assert dict(shares) == pytest.approx(nx.square_clustering(simple(graph)))


@given(graphs())
def test_triangle_centrality_meets_its_definition(graph):
    expected = triangle_centrality(simple(graph))
    assert dict(lg.triangle_centrality(ours(graph))) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["snap/ca-GrQc.txt", "suitesparse/cryg2500.mtx"])
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name)
    view = simple(G.to_networkx())
    expected = nx.square_clustering(view)
    for method in ("graphblas", "compiled"):
        assert dict(lg.square_clustering(G, method=method)) == pytest.approx(expected)
    assert dict(lg.triangle_centrality(G)) == pytest.approx(triangle_centrality(view))


def test_two_hubs_with_ten_billion_paths_between_their_neighbours():
    n = 100_000
    shares = lg.square_clustering(lg.Graph.from_edges(np.repeat([n, n + 1], n), [*range(n)] * 2))
    assert (shares.method, set(shares.values())) == ("graphblas", {1.0})


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
def test_squares_that_cannot_fit(monkeypatch, method):
    G = lg.datasets.delaunay(8)
    monkeypatch.setattr(resources, "_ALWAYS_FITS", 0)
    monkeypatch.setattr(resources, "available_memory", lambda: 100)
    with pytest.raises(lg.TooLargeError, match="square clustering needs"):
        lg.square_clustering(G, method=method)

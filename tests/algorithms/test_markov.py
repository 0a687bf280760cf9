import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.notation.tuned import blocks
from tests.support import graphs, ours, public_graph


def dense_mcl(G, inflation, keep=None):
    """The paper's process on a dense matrix, with the loops of seed 0. Only `keep` prunes."""
    M = G.to_undirected().to_scipy().toarray().astype(float)
    np.fill_diagonal(M, 0)
    heaviest = np.where(M.any(axis=1), M.max(axis=1), 1)
    np.fill_diagonal(M, heaviest * (1 + 0.01 * np.random.default_rng(0).random(len(M))))
    for _ in range(60):
        if keep:
            np.put_along_axis(M, np.argsort(-M, axis=1, kind="stable")[:, keep:], 0, axis=1)
        M[M < 1e-30] = 0  # subnormal numbers are slow
        M /= M.sum(axis=1, keepdims=True)
        M = (M @ M) ** inflation
    return connected_components(M > 1e-6, directed=False)[1].tolist()


@given(graphs(least=1), st.sampled_from([1.5, 2, 4]), st.sampled_from([40, blocks.BLOCK]))
def test_the_clusters_are_those_of_the_dense_process(graph, inflation, block):
    G = ours(graph)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blocks, "BLOCK", block)
        clusters = lg.markov_clustering(G, inflation=inflation)
    assert clusters.converged
    assert clusters.array.tolist() == dense_mcl(G, inflation)


@pytest.mark.parametrize("keep", [4, 100])
@pytest.mark.parametrize("name", ["karate", "GD97_b", "Erdos971"])
def test_public_graphs(public_data, name, keep):
    G = public_graph(public_data / f"suitesparse/{name}.mtx")
    assert lg.markov_clustering(G, keep=keep).array.tolist() == dense_mcl(G, 2, keep)


def test_a_ring_of_cliques_falls_into_its_cliques():
    groups = lg.markov_clustering(ours(nx.ring_of_cliques(20, 6))).groups()
    assert sorted(map(sorted, groups)) == np.arange(120).reshape(20, 6).tolist()


def test_a_path_settles_although_its_vertices_are_alike():
    clusters = lg.markov_clustering(lg.datasets.path(5000))
    assert clusters.converged
    assert len(clusters.groups()[0]) < 10


def test_a_hub_is_pruned_before_it_fills_the_square():
    star = lg.Graph.from_edges(np.zeros(50_000, int), np.arange(1, 50_001))
    assert lg.markov_clustering(star, keep=20).count == 1


def test_the_cap_on_rounds():
    with pytest.warns(lg.ConvergenceWarning, match="after 2 rounds; raise max_iter"):
        clusters = lg.markov_clustering(lg.datasets.delaunay(6), max_iter=2)
    assert (clusters.iterations, clusters.converged) == (2, False)


@pytest.mark.parametrize(
    ("name", "value"), [("inflation", 1), ("inflation", np.nan), ("keep", 0), ("max_iter", -1)]
)
def test_a_bad_argument_is_named(name, value):
    with pytest.raises(lg.ArgumentError, match=f"{name} must be"):
        lg.markov_clustering(lg.datasets.path(4), **{name: value})


@pytest.mark.parametrize(("free", "ending"), [(100, "available$"), (300_000, "lower keep")])
def test_flows_that_cannot_fit(monkeypatch, free, ending):
    G = lg.datasets.delaunay(8)
    monkeypatch.setattr(resources, "_ALWAYS_FITS", 0)
    monkeypatch.setattr(resources, "available_memory", lambda: free)
    with pytest.raises(lg.TooLargeError, match=ending):
        lg.markov_clustering(G)

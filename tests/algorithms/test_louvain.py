import random

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import ANSWERS, DATA, graphs, methods, ours, public_graph

# The best that NetworKit's PLM reached in several runs, on the undirected pattern.
PLM = {
    "facebook_combined.txt": 0.8350,
    "wiki-Vote.txt": 0.4167,
    "ca-GrQc.txt": 0.8611,
    "email-Eu-core.txt.gz": 0.4310,
    "CollegeMsg.txt": 0.2506,
    "soc-sign-bitcoinalpha.csv": 0.4694,
}


@methods("algebraic")
@given(graphs(), st.sampled_from([0, 0.5, 1, 3]), st.integers(0, 3))
def test_communities_are_connected_and_beat_singletons(method, graph, resolution, seed):
    G, view = ours(graph), nx.Graph(graph)
    found = lg.louvain(G, resolution=resolution, seed=seed, method=method)
    assert set(found) == set(graph)
    assert set(found.values()) == set(range(found.count))
    assert all(nx.is_connected(view.subgraph(group)) for group in found.groups())
    alone = lg.modularity(G, {v: v for v in graph}, resolution=resolution)
    assert lg.modularity(G, found, resolution=resolution) >= alone - 1e-12


@methods("algebraic")
@pytest.mark.parametrize("name", ["karate.mtx", "les_miserables.csv"])
def test_as_good_as_networkx(method, name):
    G = lg.read(DATA / name)
    graph = G.to_networkx()
    theirs = nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=0))
    assert nx.community.modularity(graph, lg.louvain(G, method=method).groups()) > theirs - 0.01


@methods("algebraic")
def test_weights_resolution_and_levels(method):
    ring = lg.Graph.from_edges([0, 1, 2, 3], [1, 2, 3, 0], [1e300, 1e299, 1e300, 1e299])
    assert lg.louvain(ring, method=method).groups() == [{0, 1}, {2, 3}]
    cliques = ours(nx.ring_of_cliques(30, 4))
    assert lg.louvain(cliques, resolution=4, method=method).count == 30
    assert lg.louvain(cliques, method=method).count < 20  # only the second level joins cliques


@methods("algebraic")
def test_ties_do_not_loop(method):
    G = lg.Graph.from_edges([0, 0, 0, 0, 1, 1, 2, 2, 2, 3], [1, 2, 5, 6, 2, 4, 3, 5, 6, 4])
    assert all(lg.modularity(G, lg.louvain(G, seed=s, method=method)) > 0.1 for s in range(20))


@methods("algebraic")
def test_no_weight_gives_singletons(method):
    for G in (lg.Graph.from_edges([], [], vertices=3), lg.Graph.from_edges([0, 1], [1, 2], [0, 0])):
        assert lg.louvain(G, method=method).count == 3


@pytest.mark.parametrize("name", PLM)
def test_public_graphs_reach_networkit(public_data, name):
    G = public_graph(public_data / "snap" / name)
    assert lg.modularity(G, lg.louvain(G, weighted=False), weighted=False) > PLM[name] - 0.005


@pytest.mark.parametrize("name", ANSWERS)
def test_batches_do_about_as_well_as_single_moves(public_data, name):
    G = public_graph(public_data / name)
    single, batched = (lg.louvain(G, weighted=False, method=m) for m in ("compiled", "graphblas"))
    assert (
        lg.modularity(G, batched, weighted=False) > lg.modularity(G, single, weighted=False) - 0.02
    )


@methods()
@given(graphs(), st.sampled_from([0, 0.5, 1, 3]), st.integers(0, 3))
def test_leiden_gives_connected_communities_that_beat_singletons(method, graph, resolution, seed):
    G, view = ours(graph), nx.Graph(graph)
    found = lg.leiden(G, resolution=resolution, seed=seed, method=method)
    assert all(nx.is_connected(view.subgraph(group)) for group in found.groups())
    alone = lg.modularity(G, {v: v for v in graph}, resolution=resolution)
    assert lg.modularity(G, found, resolution=resolution) >= alone - 1e-12


@pytest.mark.parametrize("method", ["graphblas", "threaded"], indirect=True)
@pytest.mark.parametrize("name", ["ca-GrQc.txt", "facebook_combined.txt", "email-Eu-core.txt.gz"])
def test_leiden_does_about_as_well_as_igraphs(public_data, name, method):
    G = public_graph(public_data / "snap" / name)
    edges = G.edge_csr()
    random.seed(0)
    theirs = igraph.Graph(len(G), np.column_stack([edges.rows(), edges.indices]))
    expected = theirs.community_leiden("modularity", n_iterations=2).modularity
    assert theirs.modularity(lg.leiden(G, method=method).array.tolist()) > expected - 0.005


@pytest.mark.parametrize("function", [lg.louvain, lg.leiden])
def test_a_graph_large_enough_to_share_out_has_one_answer(function, threads):
    G, found = lg.datasets.kronecker(16), []
    for count in (1, 2, 5):
        threads(count)
        found.append(function(G).array.tolist())
    assert found[0] == found[1] == found[2]

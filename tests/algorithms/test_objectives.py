"""Directed modularity and the constant Potts model."""

import igraph
import networkx as nx
import numpy as np
import pytest
from graphblas import Matrix
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.errors import ArgumentError
from lagraph_py.notation import communities
from tests.support import graphs, methods, ours

OBJECTIVES = [(True, "modularity"), (True, "cpm"), (False, "cpm")]


def searches(method):
    return [lg.louvain] if method == "algebraic" else [lg.louvain, lg.leiden]


def score(graph, groups, quality, resolution):
    if quality == "modularity":
        return nx.community.modularity(graph, groups, resolution=resolution)
    pairs = sum(len(group) * (len(group) - 1) for group in groups) / (2 - graph.is_directed())
    return sum(graph.subgraph(group).size("weight") for group in groups) - resolution * pairs


@given(graphs(), st.sampled_from([0, 1, 2.5]), st.randoms(use_true_random=False))
def test_directed_modularity_equals_networkx(graph, resolution, random):
    clusters = {v: random.randrange(3) for v in graph}
    groups = nx.utils.groups(clusters).values()
    expected = score(graph, groups, "modularity", resolution) if graph.size("weight") else 0
    found = lg.modularity(ours(graph), clusters, resolution=resolution, directed=True)
    assert found == pytest.approx(expected, abs=1e-12)


@methods("algebraic")
@settings(max_examples=15)
@given(st.data(), st.sampled_from(OBJECTIVES), st.sampled_from([0, 0.3, 1, 3]), st.integers(0, 3))
def test_communities_are_connected_and_beat_singletons(method, data, objective, resolution, seed):
    directed, quality = objective
    graph = data.draw(graphs(directed=directed, most=9))
    options = {"directed": directed, "quality": quality, "resolution": resolution, "seed": seed}
    for search in searches(method):
        groups = search(ours(graph), method=method, **options).groups()
        assert nx.community.is_partition(graph, groups)
        assert all(nx.is_connected(nx.Graph(graph).subgraph(group)) for group in groups)
        if not graph.size("weight"):
            assert len(groups) == len(graph)
            continue
        found = score(graph, groups, quality, resolution)
        assert found >= score(graph, [{v} for v in graph], quality, resolution) - 1e-9


@methods("algebraic")
def test_directions_change_the_answer_only_if_asked(method):
    G = lg.Graph.from_edges([0, 1], [1, 2], directed=True)
    pair = lg.Graph.from_edges([0, 1], [1, 0], [2, 3], directed=True)
    for search in searches(method):
        view = search(G.to_undirected(), method=method)
        assert search(G, method=method) == view
        assert search(G.to_undirected(), directed=True, method=method) == view
        for directed, resolution, count in (True, 2.4, 1), (True, 2.6, 2), (False, 2.6, 1):
            options = {"directed": directed, "resolution": resolution, "method": method}
            assert search(pair, quality="cpm", **options).count == count
        # Chance gives a lone arc the weight γ, but a lone edge only γ / 2.
        arc = lg.Graph.from_edges([0], [1], directed=True)
        assert search(arc, resolution=1.5, method=method).count == 1
        assert search(arc, resolution=1.5, directed=True, method=method).count == 2


@methods("algebraic")
def test_cpm_has_no_resolution_limit(method):
    cliques = ours(nx.ring_of_cliques(24, 4))
    for search in searches(method):
        for resolution, count in (0, 1), (0.2, 24), (1.1, 96), (1e308, 96):
            assert (
                search(cliques, quality="cpm", resolution=resolution, method=method).count == count
            )


@methods("algebraic")
@pytest.mark.parametrize(("heavy", "light"), [(1e18, 1), (1e300, 1e290), (1e-20, 1e-25)])
def test_cpm_sees_light_edges_beside_heavy_ones(method, heavy, light):
    G = lg.Graph.from_edges([0, 1, 2, 3], [1, 2, 3, 4], [heavy, light / 9, light, light / 9])
    for search in searches(method):
        found = search(G, quality="cpm", resolution=light / 2, method=method)
        assert found.groups() == [{0, 1}, {2, 3}, {4}]


@pytest.mark.parametrize("method", ["graphblas", "threaded"], indirect=True)
@pytest.mark.parametrize(("directed", "quality"), OBJECTIVES)
def test_within_a_hundredth_of_leidenalg(public_data, method, directed, quality):
    peer = pytest.importorskip("leidenalg")
    G = lg.read(public_data / "snap" / "email-Eu-core.txt.gz", directed=True)
    edges = (G if directed else G.to_undirected()).edge_csr()
    graph = igraph.Graph(len(G), np.column_stack([edges.rows(), edges.indices]), directed=directed)
    is_cpm = quality == "cpm"
    kind = peer.CPMVertexPartition if is_cpm else peer.RBConfigurationVertexPartition
    resolution = 0.03 if is_cpm else 1
    expected = peer.find_partition(graph, kind, resolution_parameter=resolution, seed=0).quality()
    for search in searches(method):
        found = search(G, directed=directed, quality=quality, resolution=resolution, method=method)
        theirs = kind(graph, found.array.tolist(), resolution_parameter=resolution)
        assert theirs.quality() > 0.99 * expected


@pytest.mark.parametrize("method", ["threaded"], indirect=True)
@pytest.mark.parametrize(("directed", "quality"), OBJECTIVES)
def test_any_number_of_threads_gives_one_answer(method, threads, directed, quality):
    G, found = ours(nx.gnm_random_graph(500, 3000, seed=0, directed=True)), []
    for count in 1, 3:
        threads(count)
        found.append(lg.leiden(G, directed=directed, quality=quality, resolution=0.25))
    assert found[0] == found[1]


def test_the_listing_gives_what_the_literal_form_gives():
    A = nx.to_scipy_sparse_array(nx.gnm_random_graph(10, 25, seed=1, directed=True), dtype=float)
    degrees = np.column_stack([A.sum(axis=1), A.sum(axis=0)])
    G = Matrix.from_coo(*(A + A.T).tocoo().coords, (A + A.T).tocoo().data)
    given = G, Matrix.from_dense(degrees), Matrix.from_dense(degrees[:, ::-1] / 25), 3
    expected = communities.general_louvain(*given)
    assert 1 < expected.ncols < 10
    assert lg.listing(communities.general_louvain)(*given).isequal(expected)


def test_bad_arguments_are_named():
    G = lg.Graph.from_edges([0, 1], [1, 0], [1, -1], directed=True)
    with pytest.raises(ArgumentError, match="unknown quality 'CPM'"):
        lg.leiden(G, quality="CPM")
    for function in lg.louvain, lambda G, **options: lg.modularity(G, [{0, 1}], **options):
        with pytest.raises(ArgumentError, match="directed"):
            function(G, directed="no")
        with pytest.raises(ArgumentError, match="has weight -1"):
            function(G, directed=True)

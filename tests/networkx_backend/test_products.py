"""Link prediction, projection and directed communities against NetworkX."""

from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lagraph_py.networkx_backend import interface

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

PREDICTORS = [
    nx.jaccard_coefficient,
    nx.adamic_adar_index,
    nx.resource_allocation_index,
    nx.preferential_attachment,
]
PROJECTIONS = [
    (nx.bipartite.projected_graph, {}),
    (nx.bipartite.weighted_projected_graph, {}),
    (nx.bipartite.weighted_projected_graph, {"ratio": True}),
    (nx.bipartite.overlap_weighted_projected_graph, {}),
    (nx.bipartite.overlap_weighted_projected_graph, {"jaccard": False}),
]


@pytest.mark.parametrize("predict", PREDICTORS, ids=lambda function: function.__name__)
@pytest.mark.parametrize("growing", [False, True])
@pytest.mark.parametrize("pairs", [None, [(33, 2), (5, 5), (2, 33), *combinations(range(20), 2)]])
def test_scores_with_loops_repeats_and_edges_added_meanwhile(predict, growing, pairs):
    def scores(backend):
        graph, found = nx.karate_club_graph(), []
        graph.add_edges_from([(0, 0), (5, 5), (11, 11)])

        def new_edges():
            for u, v, score in predict(graph, pairs, backend=backend):
                found.append(score)
                if growing and len(found) % 40 == 0:
                    yield u, v

        graph.add_edges_from(new_edges())
        return found

    assert scores("lagraph") == pytest.approx(scores("networkx"))


@pytest.mark.parametrize(("project", "options"), PROJECTIONS)
@settings(max_examples=20)
@given(
    edges=st.sets(st.sampled_from(list(product("abcd", [0, 1, (2, 3)]))), min_size=1),
    side=st.sampled_from([list("dbca"), [1, (2, 3), 0]]),
)
def test_projections(project, options, edges, side):
    graph = nx.Graph(name="purchases")
    graph.add_nodes_from([0, *"abcd", 1, (2, 3)], colour="red")
    graph.add_edges_from(sorted(edges, key=str), weight=7)
    found = project(graph, side, **options, backend="lagraph")
    assert nx.utils.graphs_equal(found, project(graph, side, **options, backend="networkx"))
    assert list(found) == side


@pytest.mark.parametrize("nodes", [[0], [0, 1], [0, 2, 2, 4], [0, 2, 4, 9], iter([0, 2, 4])])
def test_only_a_whole_side_is_projected(nodes):
    with pytest.raises(NotImplementedError):
        nx.bipartite.projected_graph(nx.path_graph(5), nodes, backend="lagraph")


def test_automatic_dispatch_follows_the_work():
    graph = nx.complete_bipartite_graph(400, 400)
    nx.triangles(graph, backend="lagraph")

    def is_taken(name, argument):
        return interface.should_run(name, (graph, argument), {}) is True

    assert is_taken("weighted_projected_graph", range(400))
    assert not is_taken("weighted_projected_graph", range(3))
    assert is_taken("jaccard_coefficient", list(combinations(range(400), 2)))
    assert not is_taken("jaccard_coefficient", [(0, 1)])
    assert not is_taken("jaccard_coefficient", None)


def test_directed_communities_are_those_of_networkx():
    arcs = {1: [2, 6, 9], 2: [3, 4, 5], 3: [4], 4: [3, 5], 5: [4], 6: [7, 8], 9: [10, 11]}
    graph = nx.DiGraph(arcs | {10: [11], 11: [10]})
    ours, theirs = (
        sorted(map(sorted, nx.community.louvain_communities(graph, seed=123, backend=backend)))
        for backend in ("lagraph", "networkx")
    )
    assert ours == theirs

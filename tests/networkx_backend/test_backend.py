import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.networkx_backend import COSTS, interface
from tests.support import SIGNED_WEIGHTS, WEIGHTS, rooted_graphs

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


def function(name):
    return getattr(nx, name, None) or getattr(nx.community, name)


def calls(name, graph, node):
    """Arguments to try, after the graph."""
    nodes, thirds = list(graph), [set(list(graph)[i::3]) for i in range(3)]
    lengths = [{}, {"cutoff": 1.5}, {"cutoff": -1}]
    options = {
        "bfs_layers": [{"sources": node}, {"sources": nodes[::3]}, {"sources": ["absent"]}],
        "descendants_at_distance": [{"source": node, "distance": d} for d in (0, 2)],
        "single_target_shortest_path_length": [{"target": node} | c for c in lengths],
        "single_source_shortest_path_length": [{"source": node} | c for c in lengths],
        "single_source_dijkstra_path_length": [{"source": node} | c for c in lengths],
        "floyd_warshall_numpy": [{}, {"nodelist": nodes[::-1], "weight": None}],
        "node_connected_component": [{"n": node}, {"n": "absent"}],
        "pagerank": [
            {},
            {"personalization": {node: 2, "absent": 1}, "alpha": 0.5},
            {"max_iter": 1},
        ],
        "betweenness_centrality": [
            {"k": k, "seed": 1, "normalized": scaled}
            for k in (None, 1, len(nodes) // 2 + 1)
            for scaled in (False, True)
        ],
        "betweenness_centrality_subset": [
            {"sources": [node, *nodes[::2]], "targets": nodes[1::2], "normalized": scaled}
            for scaled in (False, True)
        ],
        "triangles": [{}, {"nodes": node}, {"nodes": [node, "absent"]}],
        "clustering": [{}, {"nodes": node}, {"nodes": nodes[::2]}],
        "average_clustering": [{}, {"count_zeros": False}],
        "k_truss": [{"k": k} for k in (0, 3, 4)],
        "modularity": [{"communities": thirds, "resolution": 2}, {"communities": thirds[:1]}],
    }
    takes_source = name in ("descendants", "ancestors") or name.startswith("single_source")
    return options.get(name, [{"source": node}, {"source": "absent"}] if takes_source else [{}])


def outcome(name, graph, options, backend):
    try:
        result = function(name)(graph, **options, backend=backend)
        result = list(result) if isinstance(result, Iterator) else result
    except (nx.NetworkXException, KeyError, ZeroDivisionError) as error:
        return type(error)
    if isinstance(result, nx.Graph):
        return result.graph, dict(result.nodes), {v: dict(result[v]) for v in result}
    return list(map(set, result)) if name == "bfs_layers" else result


@pytest.mark.parametrize("name", sorted(COSTS.keys() - {"louvain_communities"}))
@given(
    case=rooted_graphs(weights=WEIGHTS) | rooted_graphs(weights=SIGNED_WEIGHTS), loops=st.booleans()
)
def test_answers_and_errors_equal_networkx(name, case, loops):
    graph, node = case
    graph.remove_edges_from([] if loops else list(nx.selfloop_edges(graph)))
    graph.graph["name"], graph.nodes[node]["colour"] = "g", "red"
    for options in calls(name, graph, node):
        try:
            found = outcome(name, graph, options, "lagraph")
        except NotImplementedError:
            negative = any(weight < 0 for _, _, weight in graph.edges(data="weight", default=1))
            assert negative or (graph.is_directed() and name in ("modularity", "transitivity"))
            continue
        expected = outcome(name, graph.copy(), options, "networkx")
        inexact = any(
            word in name for word in ("rank", "between", "clust", "modul", "transi", "numpy")
        )
        assert found == (pytest.approx(expected, nan_ok=True) if inexact else expected)


def test_results_are_plain_python():
    graph = nx.les_miserables_graph()
    lengths = nx.single_source_dijkstra_path_length(graph, "Valjean", backend="lagraph")
    assert type(lengths) is dict
    assert set(map(type, lengths.values())) == {int}
    assert list(lengths.values()) == sorted(lengths.values())
    groups = nx.community.louvain_communities(graph, seed=1, backend="lagraph")
    assert nx.community.modularity(graph, groups) > 0.56


@pytest.mark.parametrize(
    ("name", "graph", "options", "reason"),
    [
        ("pagerank", nx.MultiGraph(), {}, "multigraph"),
        ("floyd_warshall", nx.Graph(), {"weight": lambda u, v, d: 1}, "callable"),
        ("betweenness_centrality", nx.Graph(), {"weight": "w"}, "weight=None"),
        ("pagerank", nx.Graph(), {"nstart": {}}, "nstart"),
        ("louvain_communities", nx.DiGraph(), {}, "undirected"),
    ],
)
def test_what_is_declined_has_a_reason(name, graph, options, reason):
    assert reason in interface.can_run(name, (graph,), options)


@pytest.mark.parametrize("weight", [Fraction(1, 3), None, 2**70, 10**400, np.inf])
def test_weights_that_floats_cannot_hold_are_declined(weight):
    with pytest.raises(NotImplementedError):
        nx.single_source_dijkstra_path_length(
            nx.Graph([(0, 1, {"weight": weight})]), 0, backend="lagraph"
        )


def test_automatic_dispatch_and_the_cache(monkeypatch):
    graph, small, conversions = lg.datasets.kronecker(12).to_networkx(), nx.karate_club_graph(), []
    convert = interface.convert_from_nx
    monkeypatch.setattr(
        interface, "convert_from_nx", lambda g, **k: conversions.append(len(g)) or convert(g, **k)
    )
    hub = max(graph, key=graph.degree)
    with nx.config(backend_priority=["lagraph"]):
        nx.clustering(small), nx.descendants(graph, hub), nx.triangles(graph, hub)
        assert conversions == []
        nx.clustering(graph), nx.triangles(graph)
        assert conversions == [len(graph)]
        assert interface.should_run("descendants", (graph, hub), {}) is True
        assert "small part" in interface.should_run(
            "descendants", (graph, next(nx.isolates(graph))), {}
        )
        graph.add_edges_from([("a", "b"), ("b", "c"), ("c", "a")])
        assert nx.triangles(graph)["a"] == 1


def test_networkx_alone_imports_nothing_heavy():
    code = """
import sys, networkx as nx
assert "lagraph" in nx.pagerank.backends
nx.config.backend_priority = ["lagraph"]
nx.triangles(nx.karate_club_graph())
assert not {"graphblas", "numba"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)

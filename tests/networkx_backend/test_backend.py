import os
import pickle
import re
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.networkx_backend import interface, offers
from lagraph_py.networkx_backend.dispatch import IS_RECENT
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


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
        ("clustering", nx.Graph(), {"weight": "w"}, "weight=None"),
        ("pagerank", nx.Graph(), {"nstart": {}}, "nstart"),
        ("core_number", nx.DiGraph(), {}, "undirected"),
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


def test_a_function_that_returns_a_graph_is_dispatched_by_the_priority_of_generators():
    graph = lg.datasets.kronecker(12).to_networkx()
    with nx.config(backend_priority={"algos": [], "generators": ["lagraph"]}):
        truss = nx.k_truss(graph, 3)
    assert "lagraph" in graph.__networkx_cache__["backends"]
    assert truss.number_of_edges() == lg.k_truss(lg.datasets.kronecker(12), 3).num_edges


def test_betweenness_takes_whole_weights_of_a_great_total_if_paths_stay_short():
    graph = nx.complete_graph(30)
    nx.set_edge_attributes(
        graph, {(u, v): 10**6 + 10**5 * (u * v % 15) for u, v in graph.edges}, "w"
    )
    ours = nx.betweenness_centrality(graph, weight="w", backend="lagraph")
    assert ours == pytest.approx(nx.betweenness_centrality(graph, weight="w"))
    assert max(ours.values()) > 0


def test_networkx_alone_imports_nothing_heavy():
    code = """
import sys, networkx as nx
assert "lagraph" in nx.pagerank.backends
nx.config.backend_priority = ["lagraph"]
nx.triangles(nx.karate_club_graph())
assert not {"graphblas", "numba"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_an_undirected_view_whose_directions_differ_is_declined():
    graph = nx.DiGraph([(0, 1, {"weight": 1}), (1, 0, {"weight": 9}), (1, 2, {"weight": 1})])
    with pytest.raises(NotImplementedError):
        nx.pagerank(graph.to_undirected(as_view=True), backend="lagraph")


def test_floyd_warshall_keeps_the_type_of_the_weights():
    for graph in (nx.karate_club_graph(), nx.path_graph(3), nx.DiGraph([(0, 1, {"weight": 2})])):
        found, expected = (nx.floyd_warshall(graph, backend=b) for b in ("lagraph", "networkx"))
        assert all(repr(found[u][v]) == repr(expected[u][v]) for u in graph for v in graph)


def test_strong_components_come_after_those_that_they_lead_to():
    graph = nx.gnm_random_graph(60, 80, seed=1, directed=True)
    parts = nx.strongly_connected_components(graph, backend="lagraph")
    place = {node: number for number, part in enumerate(parts) for node in part}
    assert all(place[u] >= place[v] for u, v in graph.edges)


def test_leiden_and_a_copy_of_a_converted_graph():
    graph = nx.karate_club_graph()
    metric = {"metric": "modularity"} if IS_RECENT else {}
    groups = nx.community.leiden_communities(graph, seed=1, backend="lagraph", **metric)
    assert nx.community.modularity(graph, groups) > 0.43
    copy = pickle.loads(pickle.dumps(graph))
    copy[0][1]["weight"] = 0
    assert nx.dijkstra_path_length(copy, 0, 1, backend="lagraph") == 0


def test_an_argument_that_the_backend_does_not_know_is_declined(monkeypatch):
    monkeypatch.setattr(interface, "adapter", lambda name: lambda G, max_iter: None)
    with pytest.raises(NotImplementedError):
        nx.hits(nx.path_graph(3), backend="lagraph")


def test_the_table_in_the_manual_is_up_to_date():
    page = ROOT / "docs/networkx.md"
    current = re.sub(r"(?s)### Searches.*?(?=\n## )", offers.table(), page.read_text("utf-8"))
    if os.environ.get("LAGRAPH_UPDATE_DOCS"):
        page.write_text(current, "utf-8")
    assert len(offers.OFFERS) >= 140
    assert offers.table() in page.read_text("utf-8"), "run this with LAGRAPH_UPDATE_DOCS=1"

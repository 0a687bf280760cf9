"""The commands whose arguments or results are lists of pairs, arrays and graphs."""

import networkx as nx
import pytest

import lagraph_py as lg
from tests.support import DATA

KARATE = DATA / "karate.mtx"


def test_the_most_similar_to_chosen_vertices(table):
    found = table("most-similar", KARATE, "-k", 2, "--vertex", 0, "--vertex", 5)
    assert found["source"].tolist() == [0, 0, 5, 5]
    pairs = list(zip(found["source"], found["target"], strict=True))
    expected = [score for *_, score in nx.jaccard_coefficient(nx.karate_club_graph(), pairs)]
    assert found["value"].tolist() == pytest.approx(expected)


def test_pairs_that_are_no_edges_make_a_graph_of_their_own(lagraph, tmp_path):
    (file := tmp_path / "star.csv").write_text("source,target\na,hub\nb,hub\n")
    (pairs := tmp_path / "pairs.csv").write_text("source,target\nb,a\n")
    saved = tmp_path / "out.graphml"
    assert lagraph("run", "most-similar", file, "-o", saved)[0] == 0
    assert list(nx.read_graphml(saved).edges.data("jaccard")) == [("a", "b", 1), ("b", "a", 1)]
    assert lagraph("run", "similarity", file, "--pairs", pairs, "-o", saved)[0] == 0
    graph = nx.read_graphml(saved)
    assert (len(graph), list(graph.edges.data("jaccard"))) == (3, [("a", "b", 1)])


def test_a_function_with_a_top_of_its_own_gets_the_flag(table):
    command = "personalized-pagerank", KARATE, "--source", 0, "--source", 33
    assert len(table(*command)) == 2 * 34
    best = table(*command, "--top", 2)
    assert best["source"].tolist() == [0, 0, 33, 33]
    ranks = nx.pagerank(nx.karate_club_graph(), personalization={33: 1}, weight=None, tol=1e-9)
    assert best["value"][2] == pytest.approx(ranks[33], abs=1e-5)


def test_pairs_come_from_a_file_that_is_never_replaced(lagraph, table, tmp_path):
    (graph := tmp_path / "graph.csv").write_text("source,target\n1,hub\n2,hub\n")
    (pairs := tmp_path / "pairs.csv").write_text("source,target\n1,2\n")
    found = table("similarity", graph, "--pairs", pairs, "--measure", "common")
    assert found.to_numpy().tolist() == [[1, 2, 1]]
    assert "would replace" in lagraph("run", "similarity", graph, "--pairs", pairs, "-o", pairs)[2]


def test_a_projection_has_the_names_as_written(table, tmp_path):
    (file := tmp_path / "bought.csv").write_text("source,target\na,jam\na,tea\nb,jam\nb,tea\n")
    found = table("project", file, "--bipartite", "--side", 1)
    assert found[["source", "target", "weight"]].to_numpy().tolist() == [["jam", "tea", 2]]


def test_an_array_has_a_row_for_each_vertex(lagraph, table, tmp_path):
    flags = "--dimensions", 4, "--weights", "1,0.5"
    expected = lg.fastrp(lg.read(KARATE), 4, weights=(1, 0.5))
    found = table("fastrp", KARATE, *flags).set_index("vertex")
    assert found.index.tolist() == list(range(34))
    assert found.to_numpy() == pytest.approx(expected)
    lagraph("run", "fastrp", KARATE, *flags, "-o", tmp_path / "out.graphml")
    saved = lg.read(tmp_path / "out.graphml").vertex_data["fastrp_3"]
    assert saved == pytest.approx(expected[:, 3])
    assert "commas" in lagraph("run", "fastrp", KARATE, "--weights", "1;2")[2]


def test_directions_count_only_when_asked_for(lagraph, tmp_path):
    arcs = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (1, 4)]
    (file := tmp_path / "arcs.csv").write_text("".join(f"{u},{v}\n" for u, v in arcs))
    (parts := tmp_path / "parts.csv").write_text("vertex,cluster\n0,0\n1,0\n2,0\n3,1\n4,1\n")
    command = "run", "modularity", file, "--partition", parts
    for kind, flags in (nx.Graph, []), (nx.DiGraph, ["--use-directions"]):
        expected = nx.community.modularity(kind(arcs), [{0, 1, 2}, {3, 4}])
        assert float(lagraph(*command, "--directed", *flags)[1]) == pytest.approx(expected)
    assert "pass --directed too" in lagraph(*command, "--use-directions")[2]

"""The commands for flows, matchings, path queries, acyclic graphs and censuses."""

import networkx as nx
import pandas as pd
import pytest

from tests.support import DATA

KARATE = DATA / "karate.mtx"
FLOW = "maximum-flow", "pipes.csv", "--source", "s", "--target", "t"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pipes.csv").write_text("source,target,weight\ns,a,3\ns,b,2\na,t,1\nb,t,5\n")
    (tmp_path / "facts.csv").write_text("source,target,kind\na,b,in\nb,c,in\na,c,near\nd,c,in\n")


def test_a_flow_and_its_parts(lagraph, table):
    status, out, err = lagraph("run", *FLOW, "--directed")
    assert (status, out.split()[1:]) == (0, ["a,t,1", "b,t,2", "s,a,1", "s,b,2"])
    assert "\nvalue: 3\nedges in cut: 2 " in err
    assert lagraph("run", "--only", "value", *FLOW)[1] == "3\n"
    assert table(*FLOW, "--only", "source-side")["vertex"].tolist() == ["a", "s"]
    assert table(*FLOW, "--only", "cut").to_numpy().tolist() == [["a", "t", 1], ["s", "b", 2]]
    assert table(*FLOW, "--only", "cut", "--top", 1).to_numpy().tolist() == [["s", "b", 2]]


@pytest.mark.parametrize("direction", ["--directed", "--no-directed"])
def test_a_flow_on_its_graph_has_the_capacities_and_the_side(lagraph, direction):
    assert lagraph("run", *FLOW, direction, "-o", "g.graphml")[0] == 0
    graph = nx.read_graphml("g.graphml")
    assert graph["b"]["t"] == {"weight": 5, "flow": 2}
    assert {vertex for vertex, is_in in graph.nodes.data("source_side") if is_in} == {"a", "s"}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["-o", "g.gexf"], "not as .gexf"), (["--top", 1], "--only value gives no scores")],
)
def test_a_part_is_checked_before_the_graph_is_read(lagraph, flags, cause):
    status, _, err = lagraph("run", *FLOW, "--only", "value", *flags)
    assert (status, cause in err, "read pipes.csv" in err) == (1, True, False)


def test_the_published_answers(lagraph, public_data):
    folder = public_data / "flows"
    flags = "--source", 0, "--target", 499, "--only", "value"
    out = lagraph("run", "maximum-flow", folder / "random_weighted_general1.mtx", *flags)[1]
    assert out == "6264009335\n"
    for name, size in ("random_weighted_bipartite2", 298), ("lp_afiro_structure", 27):
        _, out, err = lagraph("run", "maximum-matching", folder / f"{name}.mtx", "--bipartite")
        assert (len(out.splitlines()), err.splitlines()[-1]) == (size + 1, f"pairs: {size}")


def test_a_query(lagraph, table):
    command = "regular-path", "facts.csv", "--directed", "--by", "kind", "--source", "a"
    assert table(*command, "--query", "in+")["vertex"].tolist() == ["b", "c"]
    assert table(*command, "--query", "near/^in")["vertex"].tolist() == ["b", "d"]
    assert table(*command, "--query", "^in").empty
    err = lagraph("run", "regular-path", KARATE, "--by", "kind", "--source", 0, "--query", "a")[2]
    assert err.endswith("nor any other; name a file's columns with --columns\n")


def test_an_acyclic_graph(lagraph, table):
    levels = table("topological-levels", "facts.csv", "--directed")
    assert dict(levels.to_numpy()) == {"a": 0, "b": 1, "c": 2, "d": 0}
    assert len(table("transitive-reduction", "facts.csv", "--directed")) == 3
    assert len(table("transitive-closure", "facts.csv", "--directed", "--reflexive")) == 8
    assert "--directed" in lagraph("run", "topological-levels", "facts.csv")[2]


def test_a_dict_is_a_table(lagraph, table):
    graph = nx.karate_club_graph()
    expected = nx.rich_club_coefficient(graph, normalized=False)
    found = table("rich-club", KARATE).set_index("degree")["coefficient"]
    assert found.to_dict() == pytest.approx(expected)
    expected = nx.triadic_census(graph.to_directed())
    lagraph("run", "triad-census", KARATE, "-o", "triads.parquet")
    assert dict(pd.read_parquet("triads.parquet").to_numpy()) == expected
    assert table("triad-census", KARATE, "--top", 1)["count"].tolist() == [expected["003"]]


def test_an_array_has_its_declared_columns(lagraph, table):
    triangles = nx.triangles(nx.karate_club_graph())
    assert table("graphlets", KARATE).set_index("vertex")["triangle"].to_dict() == triangles
    lagraph("run", "graphlets", KARATE, "-o", "g.gexf")
    assert nx.read_gexf("g.gexf").nodes["0"]["triangle"] == triangles[0]

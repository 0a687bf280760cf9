"""What the commands write: `convert`, --top, results on the graph, suffixes, and no input."""

import io

import networkx as nx
import pandas as pd
import pytest

import lagraph_py as lg
from lagraph_py.cli.flags import options_of
from lagraph_py.cli.run_parser import runnable
from tests.cli.conftest import NEEDS
from tests.support import DATA

NAMES = DATA / "les_miserables.csv"
READERS = {"gexf": nx.read_gexf, "graphml": nx.read_graphml}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "e.csv").write_text("source,target\na,b\nb,c\nc,a\nc,d\n")
    (tmp_path / "v.csv").write_text("id,team,pagerank\na,x,1\nb,x,2\nc,y,3\nd,y,4\ne,y,5\n")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("suffix", ["mtx.gz", "csv", "tsv", "parquet", "graphml", "gexf"])
def test_convert(lagraph, tmp_path, suffix):
    assert lagraph("convert", NAMES, file := tmp_path / f"g.{suffix}")[:2] == (0, "")
    assert lg.read(file, format=suffix.removesuffix(".gz")) == lg.read(NAMES)


def test_convert_joins_and_parts_two_tables(lagraph, folder):
    assert (
        "vertex data: team" in lagraph("convert", "e.csv", "g.gexf", "--vertex-table", "v.csv")[2]
    )
    assert nx.read_gexf("g.gexf").nodes["e"]["team"] == "y"
    status, out, err = lagraph("convert", "g.gexf", "-")
    assert (status, out.split()[1], "--write-vertex-table" in err) == (0, "a,b,undirected", True)
    assert lagraph("convert", "g.gexf", "e.parquet", "--write-vertex-table", "v.parquet")[0] == 0
    assert pd.read_parquet("v.parquet")["team"].tolist() == list("xxyyy")


def test_top(lagraph, tmp_path):
    def table(*arguments):
        return pd.read_csv(io.StringIO(lagraph("run", *arguments, NAMES)[1]))

    ranks = nx.pagerank(nx.les_miserables_graph())
    best = sorted(ranks, key=ranks.get, reverse=True)[:3]
    assert table("pagerank", "--top", 3)["vertex"].tolist() == best
    assert table("pagerank", "--to", 1e-9).shape == (77, 2)  # still short for --tol
    for command, column in ("hits", "hub"), ("jaccard", "value"), ("degree-triples", "count"):
        expected = table(command).sort_values(column, ascending=False, kind="stable").head(4)
        assert table(command, "--top", 4).to_numpy().tolist() == expected.to_numpy().tolist()
    lagraph("run", "pagerank", NAMES, "--top", 3, "-o", tmp_path / "top.parquet")
    assert pd.read_parquet(tmp_path / "top.parquet")["vertex"].tolist() == best


@pytest.mark.parametrize("suffix", READERS)
def test_a_result_is_written_on_the_graph(lagraph, folder, suffix):
    def run(command, *flags):
        assert lagraph("run", command, "e.csv", *flags, "-o", f"g.{suffix}")[0] == 0
        return READERS[suffix](f"g.{suffix}")

    graph = run("pagerank", "--vertex-table", "v.csv")
    assert dict(graph.nodes.data("pagerank_2")) == pytest.approx(nx.pagerank(graph), abs=1e-4)
    assert graph.nodes["e"]["pagerank"] == 5
    graph = run("jaccard", "--directed")
    for u, v, value in nx.jaccard_coefficient(graph.to_undirected(), graph.edges):
        assert graph[u][v]["jaccard"] == pytest.approx(value)
    graph = run("shortest-path", "--source", "a", "--target", "d")
    assert dict(graph.nodes.data("shortest_path")) == {"a": 0, "b": None, "c": 1, "d": 2}
    graph = run("maximal-matching")
    chosen = {(u, v) for u, v, is_in in graph.edges.data("maximal_matching") if is_in}
    assert nx.is_maximal_matching(graph, chosen)


@pytest.mark.parametrize("row", runnable(), ids=lambda row: row.command)
def test_every_algorithm_writes_a_graph_or_refuses(lagraph, folder, row):
    needed = {"source": "a", "target": "d", "k": 2, "partition": "team", "side": 0}
    needed |= {"query": "knows*", "by": "kind"}
    (folder / "e.csv").write_text("source,target,kind\na,b,knows\nb,c,knows\na,c,x\nc,d,x\n")
    flags = [
        word
        for o in options_of(row)
        if o.required
        for word in (o.flag, needed.get(o.parameter, "a"))
    ]
    flags += NEEDS.get(row.function, [])
    flags += ["--vertex-table", "v.csv"] if "--partition" in flags else []
    status, _, err = lagraph("run", row.command, "e.csv", *flags, "-o", "g.graphml")
    if status:
        assert "not as .graphml" in err
        assert "read e.csv" not in err
    else:
        assert len(nx.read_graphml("g.graphml")) > 0


def test_a_partition_may_be_a_column_or_a_parquet_file(lagraph, folder):
    graph = nx.Graph(["ab", "bc", "ca", "cd"])
    out = lagraph("run", "modularity", "e.csv", "--vertex-table", "v.csv", "--partition", "team")[1]
    assert float(out) == pytest.approx(nx.community.modularity(graph, ["ab", "cd"]))
    pd.DataFrame({"vertex": list("abcd"), "value": [0, 0, 1, 1]}).to_parquet("p.parquet")
    assert lagraph("run", "modularity", "e.csv", "--partition", "p.parquet")[1] == out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("run louvain e.csv -o x.gml", "not as .gml"),
        ("run k-truss e.csv -k 3 -o x.xlsx", "not as .xlsx"),
        ("run triangle-count e.csv -o x.gexf", "not as .gexf"),
        ("run louvain e.csv --top 2", "no scores"),
        ("run bfs-parents e.csv --source a --top 2 -o x.csv", "no scores"),
        ("run pagerank e.csv --top -1", "0 or more"),
        ("run pagerank e.csv --top 2 -o x.gexf", "holds a graph"),
        ("run pagerank e.csv --vertex-table v.csv -o v.csv", "would replace"),
        ("run pagerank e.csv --network 1", "takes no --network"),
        ("convert e.csv x.gml", "end the output's name in"),
        ("convert e.csv ./e.csv", "would replace"),
        ("convert e.csv x.csv --write-vertex-table e.csv", "would replace"),
        ("convert e.csv x.csv --write-vertex-table x.csv", "two outputs"),
        ("convert e.csv x.csv --write-vertex-table x.gexf", "not as .gexf"),
        ("bench e.csv -o x.gexf", "not as .gexf"),
        ("bench e.csv --report json -o x.csv", "not as .csv"),
        ("bench e.csv --plot x.csv", "end the picture's name"),
        ("bench e.csv --plot e.csv", "would replace"),
        ("bench e.csv --plot x.png --profile x.png", "two outputs"),
    ],
)
def test_a_refusal_changes_no_file(lagraph, folder, command, cause):
    before = contents(folder)
    status, out, err = lagraph(*command.split())
    assert (status, out, contents(folder)) == (1, "", before)
    assert cause in err.splitlines()[-1]

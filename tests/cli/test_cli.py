import io
import subprocess
import sys

import networkx as nx
import pandas as pd
import pytest

import lagraph_py as lg
from lagraph_py.cli import main
from lagraph_py.cli.flags import options_of
from lagraph_py.cli.run_parser import runnable
from tests.cli.conftest import NEEDS
from tests.support import DATA

KARATE, NAMES = str(DATA / "karate.mtx"), str(DATA / "les_miserables.csv")


def test_summary():
    command = [sys.executable, "-m", "lagraph_py", "summary", "-"]
    done = subprocess.run(
        command, input=(DATA / "karate.mtx").read_text(), capture_output=True, text=True
    )
    assert done.returncode == 0
    for line in (
        "edges: 78",
        "components: 1 ",
        "triangles: 45",
        "clustering: 0.5706",
        "communities: 4",
    ):
        assert line in done.stdout
    assert "34 vertices" in done.stderr


def test_summary_of_a_public_matrix(lagraph, public_data):
    status, out, err = lagraph("summary", public_data / "suitesparse/bcsstk13.mtx")
    assert (status, "triangles: 342300\n" in out, "ignores all weights" in err) == (0, True, True)


@pytest.mark.parametrize("row", runnable(), ids=lambda row: row.command)
def test_every_algorithm_runs(lagraph, tmp_path, row):
    lg.write(lg.louvain(lg.read(NAMES)), tmp_path / "parts.csv")
    needed = {
        "--source": "Valjean",
        "--target": "Napoleon",
        "-k": 3,
        "--side": 0,
        "--query": "1/2",
        "--by": "weight",
        "--partition": tmp_path / "parts.csv",
    }
    flags = [word for o in options_of(row) if o.required for word in (o.flag, needed[o.flag])]
    flags += ["--edge-data", "weight"] if row.function == "closure_times" else []
    flags += NEEDS.get(row.function, [])
    status, out, _ = lagraph("run", row.command, NAMES, *flags)
    assert status == 0
    assert abs(float(out)) > 0 if out.count("\n") == 1 else len(pd.read_csv(io.StringIO(out))) > 1


def test_results_are_right(lagraph, tmp_path):
    graph = nx.les_miserables_graph()

    def table(*arguments):
        return pd.read_csv(io.StringIO(lagraph("run", *arguments)[1]))

    distances = table("shortest-paths", NAMES, "--source", "Valjean").set_index("vertex")["value"]
    assert distances.to_dict() == nx.single_source_dijkstra_path_length(graph, "Valjean")
    triangles = table("triangles", NAMES)
    assert 3 * len(triangles) == sum(nx.triangles(graph).values())
    assert all(graph[t.q][t.r]["weight"] == t.qr for t in triangles.itertuples())
    assert table("degree-triples", KARATE)["count"].sum() == 45
    lagraph("run", "k-truss", KARATE, "-k", 5, "-o", tmp_path / "truss.csv")
    assert lg.read(tmp_path / "truss.csv") == lg.k_truss(lg.read(KARATE), 5)
    (tmp_path / "halves").write_text("a\n" * 17 + "b\n" * 17)
    cut = lagraph("run", "ratio-cut", KARATE, "--partition", tmp_path / "halves")[1]
    assert float(cut) == pytest.approx(2 * nx.cut_size(nx.karate_club_graph(), range(17)) / 17)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["pagerank", "missing.mtx"], "missing.mtx: No such file"),
        (["bfs-levels", KARATE], "needs --source"),
        (["bfs-levels", KARATE, "--source", "99"], "vertex 99 is not in the graph"),
        (["pagerank", KARATE, "-k", "3"], "takes no -k"),
        (["pagerank", KARATE, "--method", "magic"], "unknown method"),
        (["spectral-clustering", KARATE, "-k", "99"], "k must be"),
        (["closure-times", KARATE], "--columns"),
        (["modularity", KARATE, "--partition", NAMES], "line 2: expected a vertex"),
    ],
)
def test_bad_input_gives_one_line_and_no_file(lagraph, tmp_path, arguments, cause):
    status, out, err = lagraph("run", *arguments, "-o", tmp_path / "out.csv")
    assert (status, out, list(tmp_path.iterdir())) == (1, "", [])
    assert err.splitlines()[-1].startswith("lagraph: error: ")
    assert cause in err.splitlines()[-1]


@pytest.mark.parametrize("command", [[], ["summary"], ["run"], ["search"], ["bench"]])
def test_help_has_an_example(capsys, command):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    assert f"\n  lagraph {''.join(command)}" in capsys.readouterr().out


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="'pandas' extra"):
        lg.datasets.path(2).to_pandas()


def test_the_output_follows_its_suffix(lagraph, tmp_path):
    assert lagraph("run", "bfs_levels", KARATE, "--source", 0, "-o", tmp_path / "a.tsv")[0] == 0
    assert (tmp_path / "a.tsv").read_text().startswith("vertex\tvalue\n0\t0\n")
    lagraph("run", "k-truss", KARATE, "-k", 5, "-o", tmp_path / "a.mtx")
    assert lg.read(tmp_path / "a.mtx", format="mtx") == lg.k_truss(lg.read(KARATE), 5)
    status, _, err = lagraph("run", "louvain", KARATE, "-o", tmp_path / "a.png")
    assert (status, "not as .png" in err, (tmp_path / "a.png").exists()) == (1, True, False)


def test_the_input_is_never_replaced(lagraph, tmp_path):
    (file := tmp_path / "g.csv").write_text("1,2\n")
    status, _, err = lagraph("run", "pagerank", file, "-o", tmp_path / "." / "g.csv")
    assert (status, "would replace" in err, file.read_text()) == (1, True, "1,2\n")


def test_hints(lagraph, tmp_path, capsys):
    (file := tmp_path / "g.csv").write_text("From,To,Hours\nJosé,Bo,2\n", encoding="utf-8")
    err = lagraph("run", "bfs-levels", file, "--source", "jose")[2]
    assert "--columns weight=Hours" in err
    assert "did you mean 'José'?" in err
    with pytest.raises(SystemExit):
        main(["pagerank", "g.csv"])
    assert "lagraph run pagerank g.csv" in capsys.readouterr().err


def test_the_input_is_not_replaced_by_way_of_a_tilde(lagraph, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (file := tmp_path / "g.csv").write_text("1,2\n")
    status, _, err = lagraph("run", "pagerank", file, "--output=~/g.csv")
    assert (status, "would replace" in err, file.read_text()) == (1, True, "1,2\n")


def test_the_largest_component_alone(lagraph, tmp_path):
    (file := tmp_path / "g.csv").write_text("1,2\n3,4\n4,5\n")
    out = lagraph("run", "bfs-levels", file, "--source", 3, "--largest-component")[1]
    assert out.split() == ["vertex,value", "3,0", "4,1", "5,2"]
    assert lagraph("run", "bfs-levels", file, "--source", 1, "--largest-component")[0] == 1
    assert "pass --largest-component" in lagraph("run", "diameter", file)[2]
    assert lagraph("run", "diameter", file, "--largest-component")[1] == "2\n"

import datetime
import io
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import lagraph_py as lg
from lagraph_py.cli import main
from tests.support import DATA

NAMES = DATA / "les_miserables.csv"


def lines(result, format="csv", **options):
    lg.write(result, stream := io.StringIO(), format=format, **options)
    return stream.getvalue().splitlines()


@pytest.mark.parametrize(
    ("command", "call"),
    [
        (["degree-triples"], lg.degree_triples),
        (["closure-times", "--edge-data", "weight"], lambda G: lg.closure_times(G, "weight")),
        (["triangles"], lg.triangles),
        (["triangle-count"], lg.triangle_count),
        (
            ["maximum-flow", "--source", "Valjean", "--target", "Marius"],
            lambda G: lg.maximum_flow(G, "Valjean", "Marius"),
        ),
    ],
)
def test_write_gives_what_the_command_prints(capsys, command, call):
    assert main(["run", *command, str(NAMES)]) == 0
    assert lines(call(lg.read(NAMES))) == capsys.readouterr().out.splitlines()


@pytest.mark.parametrize(
    ("counts", "table"),
    [
        ({10: 1, -1: 2, 9: 3}, ["key,count", "-1,2", "9,3", "10,1"]),
        ({("007", 1.5): 2, ("=x", 2): 1}, ["key1,key2,count", "007,1.5,2", "'=x,2,1"]),
        ({None: 1, "a,b": 2, 3: 4}, ["key,count", "3,4", '"a,b",2', ",1"]),
        ({2**70: 1, True: 2}, ["key,count", "True,2", f"{2**70},1"]),
        ({datetime.date(2024, 1, 2): 1}, ["key,count", "2024-01-02,1"]),
        ({(1,): 1, (1, 2): 2}, ["key,count", '"(1, 2)",2', '"(1,)",1']),
        ({}, ["key,count"]),
    ],
)
def test_keys_of_any_type(counts, table):
    assert lines(Counter(counts)) == table


def test_a_survey_of_your_own():
    G = lg.Graph.from_edges([1, 1, 2], [2, 3, 3], edge_data={"kind": ["x", "x", "x"]})
    counts = lg.triangle_survey(G, lambda t: (t.pq, t.pq == t.qr), edge_data="kind")
    assert lines(counts, "tsv") == ["key1\tkey2\tcount", "x\tTrue\t1"]


def test_a_graph_without_triangles_still_has_the_header():
    G = lg.datasets.path(3)
    assert lines(lg.degree_triples(G)) == ["p,q,r,count"]
    assert lines(lg.triangles(G)) == ["p,q,r,pq,pr,qr"]


def test_the_corners_data_gets_columns():
    G = lg.Graph.from_edges([1, 1, 2], [2, 3, 3])
    header, row = lines(lg.triangles(G, vertex_data=["a", "a", "a"]))
    assert (header[-21:], row[-6:]) == (",p_data,q_data,r_data", ",a,a,a")


@pytest.mark.parametrize("other", ["g.csv", {1: "a"}, iter([1]), np.ones(2), io.StringIO()])
def test_other_things_are_refused_and_leave_no_file(tmp_path, other):
    with pytest.raises(lg.ArgumentError, match="not a"):
        lg.write(other, tmp_path / "out.csv")
    assert not list(tmp_path.iterdir())


def test_several_results_are_one_table():
    G = lg.Graph.from_edges(["=a", "c"], ["b", "d"])
    reordered = lg.Graph(np.zeros((4, 4)), labels=["d", "c", "b", "=a"])
    table = {"=level": lg.bfs_levels(G, "b"), "parent": lg.bfs_parents(G, "b")}
    assert lines(table | {"place": lg.connected_components(reordered)}) == [
        "vertex,'=level,parent,place",
        "'=a,1,b,3",
        "b,0,b,2",
        "c,,,1",
        "d,,,0",
    ]
    assert lines((lg.pagerank(G), lg.connected_components(G)))[0] == "vertex,pagerank,component"
    for bad, cause in [
        (table | {"other": lg.pagerank(lg.datasets.path(4))}, "different graphs"),
        ({"vertex": lg.pagerank(G)}, "another name"),
        ((), "at least one"),
        (lg.pagerank(G).top(2), "as labels"),
    ]:
        with pytest.raises(lg.ArgumentError, match=cause):
            lines(bad)


@pytest.mark.parametrize("function", [lg.graphlets, lg.triad_census, lg.rich_club])
def test_the_declared_columns_give_what_the_command_prints(capsys, function):
    G = lg.read(NAMES)
    labels = G.labels if function is lg.graphlets else None
    assert main(["run", function.__name__, str(NAMES)]) == 0
    written = lines(function(G), labels=labels, columns=function.columns)
    assert written == capsys.readouterr().out.splitlines()


def test_a_dict_of_numbers_keeps_its_order_and_its_digits(tmp_path):
    numbers = {"012": 2**70 + 1, "003": 1}
    assert lines(numbers) == ["key,value", f"012,{2**70 + 1}", "003,1"]
    assert lines({}, columns=["k", "share"]) == ["k,share"]
    lg.write(numbers, tmp_path / "n.parquet")
    saved = pd.read_parquet(tmp_path / "n.parquet")
    assert dict(zip(saved["key"], map(int, saved["value"]), strict=True)) == numbers


def test_an_array_needs_its_labels():
    array = np.array([[1, 2], [3, 4]])
    assert lines(array, labels=["b", "a"]) == ["vertex,value_0,value_1", "b,1,2", "a,3,4"]
    for result, options, cause in [
        (array, {}, "labels=G.labels"),
        (array, {"labels": ["a"]}, "1 entries for 2"),
        (array, {"labels": ["a", "b"], "columns": ["x"]}, "2 distinct names"),
        (array, {"labels": ["a", "b"], "columns": "xy"}, "2 distinct names"),
        ({"a": 1}, {"labels": ["a"]}, "goes with an array"),
        (lg.datasets.path(2), {"columns": ["u", "v"]}, "goes with an array"),
    ]:
        with pytest.raises(lg.ArgumentError, match=cause):
            lines(result, **options)


def test_routes_sets_and_edges():
    assert lines(["b", "=a", 3]) == ["vertex", "b", "'=a", "3"]
    assert lines({"b", 10, "a", 9}) == ["vertex", "9", "10", "a", "b"]
    assert lines({("b", 1), ("a", 2)}) == ["source,target", "a,2", "b,1"]
    assert lines(set()) == ["vertex"]
    labels = lg.Graph.from_edges(["a"], ["b"]).vertex_index
    values = lg.EdgeMap(labels, np.array([0]), np.array([1]), np.array([0.5]), directed=False)
    assert lines(values) == ["source,target,value", "a,b,0.5"]


def test_a_bare_vector_or_matrix_is_sent_to_by_label():
    G = lg.Graph.from_edges(["a"], ["b"])
    for bare in (G.out_degree, G.A):
        with pytest.raises(lg.ArgumentError, match=r"G\.by_label"):
            lines(bare)
    assert lines(G.by_label(G.out_degree)) == ["vertex,value", "a,1", "b,1"]

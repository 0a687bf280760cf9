"""Masks and vertex columns as pandas makes them, and partitions by a column's name."""

import networkx as nx
import pandas as pd
import pytest

import lagraph_py as lg

G = lg.Graph.from_edges(list("abc"), list("bcd"), [5, 1, 3])
HEAVY = lg.Graph.from_edges(["a"], ["b"], [5], vertices=["c", "d"])


def test_a_series_is_matched_by_its_index():
    frame = G.to_pandas().sort_values("weight")
    for ends in (["source", "target"], ["target", "source"]):
        assert G.filter_edges(frame.set_index(ends)["weight"] > 4) == HEAVY
    assert G.filter_edges(frame["weight"] > 4) == HEAVY


def test_a_series_with_another_index_goes_by_position_and_warns():
    with pytest.warns(lg.LAGraphWarning, match="index"):
        assert G.filter_edges(pd.Series([True, False, False], [7, 8, 9])) == HEAVY


def test_a_missing_value_is_not_selected():
    assert G.filter_edges(pd.Series([5, None, 3], dtype="Int64") > 4) == HEAVY
    ages = pd.Series([30, None, 10, 21], list("dcba"), dtype="Int64")
    for column in (ages, ages.array[::-1], [21, 10, None, 30]):
        aged = G.with_vertex_data(age=column)
        assert aged.subgraph(aged.vertex_data["age"] > 20).labels.tolist() == ["a", "d"]
    assert G.subgraph(ages > 20).labels.tolist() == ["a", "d"]
    teams = G.with_vertex_data(team=pd.array(["x", None, "y", "x"], "string")).vertex_data["team"]
    assert (teams == "x").tolist() == [True, False, False, True]


def test_a_partition_may_be_a_columns_name():
    staff = G.with_vertex_data(dept=list("xxyy"), floor={"a": 1})
    groups = [{"a", "b"}, {"c", "d"}]
    expected = nx.community.modularity(G.to_networkx(), groups)
    assert lg.modularity(staff, "dept") == pytest.approx(expected)
    for measure in (lg.ratio_cut, lg.normalized_cut):
        assert measure(staff, "dept") == measure(G, groups)
    with pytest.raises(lg.VertexNotFound, match=r"'b'.*no 'floor'"):
        lg.modularity(staff, "floor")
    with pytest.raises(lg.ArgumentError, match=r"'dept', 'floor'.*read_partition"):
        lg.modularity(staff, "groups.csv")

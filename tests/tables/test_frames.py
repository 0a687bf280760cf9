"""Frames as people have them: indexed, grouped, and with untidy labels."""

import io

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import lagraph_py as lg

LOG = pd.DataFrame({"a": [7, 7, 8, 9], "b": [8, 8, 9, 7], "x": [1, 2, 3, 1]})

every_way = pytest.mark.parametrize(
    "build",
    [
        lg.Graph.from_pandas,
        lg.Graph.from_table,
        lambda frame, **options: lg.Graph.from_table(pa.Table.from_pandas(frame), **options),
        lambda frame, **options: lg.read(io.BytesIO(frame.to_parquet()), **options),
    ],
    ids=["from_pandas", "from_table", "arrow", "parquet"],
)


def arcs(G):
    edges = G.edges()
    return set(zip(edges["source"].tolist(), edges["target"].tolist(), strict=True))


@every_way
def test_a_road_network_has_its_ends_in_the_index(build):
    columns = {"u": [10, 20], "v": [20, 30], "key": 0, "osmid": [5, 6], "lanes": 2, "length": 0.5}
    frame = pd.DataFrame(columns).set_index(["u", "v", "key"])
    G = build(frame, directed=True)
    assert arcs(G) == {(10, 20), (20, 30)} and lg.Graph(frame, directed=True) == G
    assert list(G.edge_data) == ["osmid", "lanes", "length", "key"]


@every_way
@pytest.mark.parametrize("ends", [["a", "b"], ["user", "item"], ["source", "target"]])
def test_a_grouped_frame(build, ends):
    frame = (
        LOG.set_axis([*ends, "x"], axis=1).groupby(ends).agg(n=("x", "size"), total=("x", "sum"))
    )
    data = {"n": [2, 1, 1], "total": [3, 3, 1]}
    expected = lg.Graph.from_edges([7, 8, 9], [8, 9, 7], directed=True, edge_data=data)
    assert build(frame, directed=True) == lg.Graph(frame, directed=True) == expected
    weighted = lg.Graph.from_table(frame, ends[0], weight="n", directed=True)
    assert arcs(weighted) == arcs(expected) and list(weighted.edge_data) == ["total"]


@every_way
@pytest.mark.parametrize("start", [0, 1])
def test_a_named_range_index(build, start):
    frame = pd.DataFrame({"parent": [5, 5, 2], "depth": [1, 1, 2]}, pd.RangeIndex(start, start + 3))
    G = build(frame.rename_axis("child"), directed=True)
    assert arcs(G) == {(start, 5), (start + 1, 5), (start + 2, 2)}
    for name in ("person", "id"):
        with pytest.raises(ValueError, match=f"'{name}'.* may hold an end.*choose with"):
            build(frame.rename_axis(name))


@every_way
@pytest.mark.parametrize(
    "index",
    [
        pd.Index([3, 4], name="id"),
        pd.Index(["t1", "t2"], name="transfer"),
        pd.DatetimeIndex(["2024-01-01", "2024-01-02"], name="sent"),
        pd.MultiIndex.from_tuples([(2020, 1), (2020, 2)], names=["year", "month"]),
        pd.Index([9, 4]),
    ],
)
def test_an_index_that_holds_no_end(build, index):
    assert arcs(build(pd.DataFrame({"p": ["a", "b"], "q": ["b", "c"]}, index))) == {
        ("a", "b"),
        ("b", "c"),
    }


def test_the_constructor_tells_a_list_from_a_matrix():
    frame = pd.DataFrame({"source": [1, 2], "target": [2, 3]})
    assert arcs(lg.Graph(frame)) == {(1, 2), (2, 3)}
    with pytest.warns(lg.LAGraphWarning, match="taken as a 2 × 2 matrix"):
        assert lg.Graph(frame.set_axis(["p", "q"], axis=1)).labels.tolist() == ["p", "q"]
    with pytest.raises(lg.ArgumentError, match="holds numbers, not 'x'"):
        lg.Graph(pd.DataFrame([[0, 1, 0], [1, 0, "x"], [0, 1, 0]]))


@every_way
def test_a_square_frame_without_names_has_integer_labels(build):
    A = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    assert build(pd.DataFrame(A)) == lg.Graph(A)


@every_way
def test_the_margins_of_a_crosstab_are_no_vertex(build):
    table = pd.crosstab(np.array(list("aabbc")), np.array(list("bcaca")), margins=True)
    with pytest.warns(lg.LAGraphWarning, match="'All'"):
        assert build(table).labels.tolist() == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("sources", "targets", "tidy"),
    [
        (["Ann", "Bob "], ["Bob", "Cy"], ["Ann", "Bob", "Cy"]),
        ([1, "2"], [2, 3], [1, 2, 3]),
        ([1, 2], ["2", "x"], ["1", "2", "x"]),
        ([1.0, 2.0], ["2", "3"], [1, 2, 3]),
    ],
)
def test_two_spellings_of_a_label(sources, targets, tidy):
    frame = pd.DataFrame({"source": sources, "target": targets})
    assert lg.Graph.from_table(frame).labels.tolist() == tidy
    with pytest.warns(lg.LAGraphWarning, match="kept as two vertices"):
        assert lg.Graph.from_pandas(frame) == lg.Graph.from_edges(sources, targets)


@pytest.mark.parametrize("build", [lg.Graph.from_pandas, lg.Graph.from_table])
@pytest.mark.parametrize(
    "labels",
    [
        [(0, 0), (0, 1), (1, 1)],
        [(0, 0), "a", 3],
        [2**70, 1, 2],
        [0.5, 1.0, 2.0],
        ["a", "\ud800", "b"],
        list(pd.date_range("2024-01-01", periods=3).date),
    ],
)
def test_labels_that_are_not_plain_text_or_integers(build, labels):
    frame = pd.DataFrame(
        {"source": labels[:2], "target": labels[1:], 5: [{}, {1: 2}]}, dtype=object
    )
    expected = lg.Graph.from_edges(labels[:2], labels[1:], edge_data={5: [{}, {1: 2}]})
    G = build(frame)
    assert expected == G and G.labels.tolist() == expected.labels.tolist()


@every_way
def test_times_with_a_zone_are_stated_to_be_utc(build):
    noon = pd.Timestamp("2024-07-01 12:00", tz="Europe/Oslo")
    with pytest.warns(lg.LAGraphWarning, match="Europe/Oslo, and are kept as UTC"):
        G = build(pd.DataFrame({"source": [1], "target": [2], "time": [noon]}))
    assert G.edge_data["time"][0] == np.datetime64("2024-07-01T10:00")
    assert (
        build(pd.DataFrame({"source": [1], "target": [2], "time": [noon.tz_convert("UTC")]})) == G
    )


def test_the_graph_does_not_change_with_the_frame():
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [1.0, 2.0], "t": [3, 4]})
    G = lg.Graph.from_table(frame, directed=True)
    before = G.to_pandas()
    frame.iloc[0] = 9
    assert G.to_pandas().equals(before)


def test_the_released_helpers():
    from lagraph_py.graph import frames

    edges, lone = frames.pandas_edges(LOG, None, None, None, True)
    assert lg.Graph.from_edges(**edges) == lg.Graph.from_pandas(LOG, directed=True) and not len(
        lone
    )
    assert frames.with_sides(edges)["targets"].tolist() == ["R8", "R8", "R9", "R7"]
    assert not frames.is_adjacency_table(LOG)

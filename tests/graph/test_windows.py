"""Windows of time, against graphs built from the window's rows and against pandas."""

import datetime
import io
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.datasets.generators import with_random_weights
from lagraph_py.graph.edge_data import EdgeData

RULES = ["sum", "count", "min", "max", "first", "last"]
SMALL = st.integers(0, 3)
LOGS = st.lists(st.tuples(SMALL, SMALL, st.integers(-1, 3), st.integers(0, 9)), max_size=25)
UNKNOWN = "own weights are not known"


def built(rows, rule, directed=True, weighted=True, vertices=range(4)):
    u, v, weights, times = np.array(rows, int).reshape(-1, 4).T
    options = {"directed": directed, "vertices": vertices, "duplicates": rule}
    return lg.Graph.from_edges(
        u, v, weights if weighted else None, edge_data={"time": times}, **options
    )


def saved(G, format, **options):
    lg.write(G, stream := io.BytesIO(), format=format)
    return lg.read(io.BytesIO(stream.getvalue()), **options)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(LOGS, st.sampled_from(RULES), st.booleans(), st.booleans(), SMALL, st.integers(3, 10))
def test_a_window_is_the_graph_of_its_rows(rows, rule, directed, weighted, start, end):
    options = rule, directed, weighted
    G = built(rows, *options)
    inside = [row for row in rows if start <= row[3] < end]
    expected = built(inside, *options)
    assert G.between(start, end) == expected
    assert G.between(start, None).between(None, end) == expected
    assert pickle.loads(pickle.dumps(G)).between(start, end) == expected
    assert G.reverse().between(start, end) == expected.reverse()
    assert G.subgraph([0, 2, 3]).between(start, end) == expected.subgraph([0, 2, 3])
    ends = G.edge_csr().rows(), G.edge_csr().indices
    odd = lg.EdgeMap(G.vertex_index, *ends, sum(ends) % 2 == 1, directed=directed)
    some = [row for row in inside if (row[0] + row[1]) % 2]
    assert G.filter_edges(odd).between(start, end) == built(some, *options)


def test_sums_are_those_of_pandas():
    frame = pd.DataFrame(np.random.default_rng(0).integers(1, 7, (300, 4)))
    frame.columns = ["source", "target", "weight", "time"]
    G = lg.Graph.from_pandas(frame, directed=True, duplicates="sum")
    sums = frame.query("2 <= time < 5").groupby(["source", "target"])["weight"].sum()
    assert G.between(2, 5).to_pandas().set_index(["source", "target"])["weight"].equals(sums)


def test_college_messages(public_data):
    path = public_data / "snap/CollegeMsg.txt"
    G = lg.read(path, directed=True, columns=["source", "target", "time"], duplicates="count")
    early = G.between(None, 1085119730)
    assert (early.num_edges, early.edges()["weight"].sum()) == (10_544, 29_917)
    with pytest.warns(lg.LAGraphWarning, match="between"):
        assert G.filter_edges(G.edges()["time"] < 1085119730).num_edges == 9_243
    assert G.filter_edges(G.edges()["weight"] > 2).num_edges == (G.edges()["weight"] > 2).sum()


LOG = [(0, 1, 3, 1), (0, 1, 4, 8), (1, 0, 5, 2), (1, 0, 6, 9), (1, 2, 2, 3), (2, 0, 1, 4)]


@pytest.mark.parametrize("format", ["csv", "parquet"])
@pytest.mark.parametrize("rule", RULES)
def test_a_saved_graph_gives_no_wrong_weight(format, rule):
    G = built(LOG, rule)
    for options in ({}, {"duplicates": "sum"}, {"duplicates": "sum", "directed": False}):
        with pytest.raises(lg.ArgumentError, match=UNKNOWN):
            saved(G, format, **options).between(0, 5)
    assert saved(G, format).between(3, 5) == G.between(3, 5)  # which cuts no edge
    assert saved(G, format, duplicates="count").between(0, 5) == built(LOG, "count").between(0, 5)
    pattern = built(LOG, None, weighted=False)
    assert saved(G, format, pattern=True).between(0, 5) == pattern.between(0, 5)
    assert saved(pattern, format).between(0, 5) == pattern.between(0, 5)


def test_other_graphs_without_the_records_weights_say_so():
    G = built(LOG, "sum")
    as_released = EdgeData(G.edge_data.records, G.edge_data.starts)
    for other in (lg.Graph.from_csr(G.csr, G.vertex_index, True, as_released), lg.k_truss(G, 3)):
        with pytest.raises(lg.ArgumentError, match=UNKNOWN):
            other.between(0, 5)
    with pytest.raises(lg.ArgumentError, match=UNKNOWN):
        with_random_weights(G).between(0, 5)
    with pytest.raises(lg.ArgumentError, match="between before to_undirected"):
        G.to_undirected().between(0, 5)
    forest = lg.minimum_spanning_forest(built(LOG[:2], "count", False), weighted=False)
    assert not forest.between(0, 5).weighted


def timed(times):
    return lg.Graph.from_edges([0] * len(times), range(len(times)), edge_data={"Time": times})


def kept(G, start, end):
    return G.between(start, end).edges()["target"].tolist()


HOURS = pd.date_range("2024-03-01", periods=4, freq="h", tz="UTC")
PARIS = HOURS.tz_convert(datetime.timezone(datetime.timedelta(hours=1)))


@pytest.mark.parametrize(
    "times",
    [
        pd.Series(PARIS),
        HOURS.tz_localize(None).to_numpy().astype("datetime64[s]"),
        [*PARIS.to_pydatetime(), None],
        [moment.isoformat() for moment in PARIS],
    ],
)
@pytest.mark.parametrize(
    "bound",
    [
        PARIS[2],
        PARIS[2].to_pydatetime(),
        datetime.datetime(2024, 3, 1, 2),
        np.datetime64("2024-03-01T02"),
        "2024-03-01 02:00",
        "2024-03-01T03:00+01:00",
        "2024-03-01T01:00:00.000000001Z",
    ],
)
def test_times_in_every_form(times, bound):
    assert kept(timed(times), "2024-03", bound) == [0, 1]
    assert kept(timed(times), bound, datetime.date.max) == [2, 3]


def test_bounds_are_exact():
    assert kept(timed([2**60 - 1, 2**60]), float(2**60), 10**30) == [1]
    assert kept(timed([1, 2, 3]), 1.5, "3") == [1]
    assert kept(timed([0.5, np.nan, np.inf]), None, 7) == [0]
    assert kept(timed([0.5, np.nan, np.inf]), 0, None) == [0, 2]
    days = [datetime.date(2024, 3, day) for day in (1, 2)]
    assert kept(timed(days), "2024-03-01T00:01", None) == [1]
    assert kept(timed(np.array([1, 2], "m8[h]")), None, datetime.timedelta(minutes=61)) == [0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: timed([1]).between("2024-03-01", None), "holds numbers"),
        (lambda: timed([1]).between(np.nan, None), "holds numbers"),
        (lambda: timed(HOURS).between(5, None), "holds dates"),
        (lambda: timed(HOURS).between("03/01/2024", None), "holds dates"),
        (lambda: timed(HOURS).between(pd.NaT, None), "holds dates"),
        (lambda: timed(["03/01/2024"]).between("2024", None), "but has '03/01/2024'"),
        (lambda: timed([1]).between(2, 1), "after its end"),
        (lambda: timed([1]).between(0, 1, by="day"), r"one of \['Time'\]"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(lg.ArgumentError, match=cause):
        call()


@pytest.mark.parametrize(
    "mask",
    [
        lambda edges: edges["time"] < 5,
        lambda edges: edges["time"] < 2,
        lambda edges: edges["time"] > 8,
        lambda edges: (edges["time"] > 3) & (edges["weight"] < 11),
    ],
)
def test_a_mask_on_repeated_records_warns(mask):
    G = built(LOG, "sum")
    with pytest.warns(lg.LAGraphWarning, match="by='time'"):
        G.filter_edges(mask(G.edges()))


def test_a_mask_that_all_records_answer_alike_does_not_warn():
    G = built([(0, 1, 1, 1), (0, 1, 1, 2), (1, 2, 1, 7), (2, 3, 1, 8), (2, 3, 1, 9)], "sum")
    assert G.filter_edges(G.edges()["time"] < 5) == G.between(None, 5)


@pytest.mark.parametrize("values", [np.array(["post", "mail", "mail"]), HOURS[[2, 0, 0]]])
def test_a_mask_on_text_or_dates_warns(values):
    data = {"other": [[1], [2], [3]], "x": values[[0, 1, 0]]}
    G = lg.Graph.from_edges([0, 0, 1], [1, 1, 2], edge_data=data)
    with pytest.warns(lg.LAGraphWarning, match="by='x'"):
        G.filter_edges(G.edges()["x"] == G.edges()["x"][1])

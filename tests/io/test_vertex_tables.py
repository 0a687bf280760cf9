"""Tables with a row per vertex, in files and in memory."""

import os
from io import StringIO

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

EDGES = "source,target,weight\nAnn,Cy,2\nCy,Eve,3\n"
NUMBERED = "source,target\n1,3\n3,5\n"
PEOPLE = pd.DataFrame({"who": ["Eve", "Bo", "Ann"], "age": [30, 41, 52], "town": ["X", None, "Z"]})


def read(edges, vertices, **options):
    return lg.read(StringIO(edges), vertex_table=StringIO(vertices), **options)


def check_people(G):
    expected = nx.Graph([("Ann", "Cy", {"weight": 2}), ("Cy", "Eve", {"weight": 3})])
    for row in PEOPLE.to_dict("records"):
        expected.add_node(row.pop("who"), **{k: v for k, v in row.items() if pd.notna(v)})
    assert nx.utils.graphs_equal(G.to_networkx(), expected)
    assert G.labels[G.vertex_data["age"] > 40].tolist() == ["Ann", "Bo"]


@pytest.mark.parametrize(
    "save",
    [
        lambda path: PEOPLE.to_csv(path, index=False),
        lambda path: PEOPLE.rename(columns={"who": "id"}).to_csv(path),
        lambda path: PEOPLE.set_index("who").rename_axis(None).to_csv(path),
        lambda path: PEOPLE.to_csv(path, index=False, sep="\t", encoding="utf-16"),
        lambda path: PEOPLE.to_csv(path, index=False, sep=";", compression="gzip"),
        lambda path: path.write_text("Staff,,\n\n" + PEOPLE.to_csv(index=False)),
        lambda path: PEOPLE.to_parquet(path),
        lambda path: PEOPLE.set_index("who").to_parquet(path),
        lambda path: PEOPLE.set_index("who").rename_axis(None).to_parquet(path),
    ],
)
def test_the_usual_ways_of_saving_one(tmp_path, save):
    save(tmp_path / "people")
    check_people(lg.read(StringIO(EDGES), vertex_table=tmp_path / "people"))


def test_two_sheets_of_one_workbook(tmp_path):
    pytest.importorskip("openpyxl")
    with pd.ExcelWriter(book := tmp_path / "book.xlsx") as writer:
        pd.read_csv(StringIO(EDGES)).to_excel(writer, sheet_name="ties", index=False)
        PEOPLE.to_excel(writer, sheet_name="people", index=False, startrow=2, startcol=1)
    check_people(lg.read(book, sheet="ties", vertex_table=book, vertex_sheet="people"))
    with pytest.raises(lg.FormatError, match="choose one with vertex_sheet="):
        lg.read(book, sheet="ties", vertex_table=book)


@pytest.mark.parametrize(
    "table",
    [
        PEOPLE,
        PEOPLE.convert_dtypes(),
        PEOPLE.set_index("who"),
        PEOPLE.set_index("who").rename_axis(None),
        PEOPLE.iloc[[2, 0, 1]],
        PEOPLE.astype({"who": "category"}),
        pa.table(PEOPLE),
    ],
)
def test_tables_in_memory(table):
    check_people(lg.Graph.from_table(pd.read_csv(StringIO(EDGES)), vertex_table=table))
    check_people(lg.read(StringIO(EDGES), vertex_table=table))


@pytest.mark.parametrize(
    ("edges", "vertices", "labels"),
    [
        (NUMBERED, "4\n1\n", [1, 3, 4, 5]),
        (NUMBERED, "id\n4.0\n1.0\n", [1, 3, 4, 5]),
        ("a,7\n7,b\n", "id\n7\n8\n", ["7", "8", "a", "b"]),
        ("a,007\n", "id\n007\n7\n", ["007", "7", "a"]),
        (EDGES, "Ann\nBo Li\n#tag\n", ["#tag", "Ann", "Bo Li", "Cy", "Eve"]),
        ("Jos\xe9,Bo\n", "name\nJose\u0301 \n", ["Bo", "Jos\xe9"]),
        (EDGES, 'name,"two\nlines"\nBo,a\nAnn,b\n', ["Ann", "Bo", "Cy", "Eve"]),
        (EDGES, "name,age\n", ["Ann", "Cy", "Eve"]),
    ],
)
def test_labels_are_read_as_the_edges_are(edges, vertices, labels):
    assert read(edges, vertices).labels.tolist() == labels


@pytest.mark.parametrize(
    ("edges", "vertices", "cause"),
    [
        (EDGES, "id,x\nAnn,1\nBo,2\nAnn ,3\n", "line 4: the label 'Ann' is repeated; see line 2"),
        (NUMBERED, "id,x\n1,1\nBo,2\n", "line 3: the label 'Bo' is not of the type"),
        (EDGES, "id,x\n1,1\n2,2\n", "line 2: the label 1 is not of the type.*'Ann'"),
        (EDGES, "id,x\nAnn,1\n,b\nCy,2\n", "line 3: the row has no label"),
        (NUMBERED, "age,id\n5,1\n6,3\n7,5\n", "'age' has 1 of .* 'id' has 3"),
        (EDGES, "id,x\nAnn,1,2\n", "line 2: expected 2 fields"),
        (NUMBERED, "age,x\n30,a\n41,b\n", "'age', has none of the edges' vertices"),
        (NUMBERED, ",who\n1,3\n3,1\n", "unnamed index or the column 'who'"),
        (EDGES, "", "empty"),
    ],
)
def test_a_fault_names_its_line(edges, vertices, cause):
    with pytest.raises(lg.FormatError, match=cause):
        read(edges, vertices)


def test_a_fault_in_memory_names_its_row():
    edges = pa.table({"source": [1], "target": [2]})
    for labels, cause in ([1, 2, 1], "row 2: .* repeated"), (["1", "x"], "row 1: .* type"):
        with pytest.raises(lg.ArgumentError, match=cause):
            lg.Graph.from_table(edges, vertex_table=pa.table({"id": labels}))


@pytest.mark.parametrize(
    ("vertices", "doubt", "size"),
    [
        ("id,age\nann,1\n", "none of the edges' vertices", 4),
        ("id,age\nAnn,1\ncy,2\n", "line 3: 'cy' looks like the edges' 'Cy'", 4),
        ("Bo,1\nAnn,2\n", "may be the vertex 'Bo'", 3),
        ("id,age\nAnn,1\nCy,2\nTotal,3\n", "line 4 was skipped as a total", 3),
    ],
)
def test_doubts_are_spoken(vertices, doubt, size):
    with pytest.warns(lg.LAGraphWarning, match=doubt):
        assert len(read(EDGES, vertices)) == size


def test_a_graph_with_an_order_and_data_of_its_own(tmp_path):
    G = lg.Graph([[0, 2], [0, 0]], labels=["z", "b"]).with_vertex_data(x=[1, 2])
    lg.write(G, tmp_path / "g.graphml")
    H = lg.read(tmp_path / "g.graphml", vertex_table=StringIO("id,y\nc,5\nz,6\n"))
    assert dict(H.to_networkx().nodes) == {"z": {"x": 1, "y": 6}, "b": {"x": 2}, "c": {"y": 5}}
    assert list(H.to_networkx().edges.data()) == [("z", "b", {"weight": 2})]


def test_a_bipartite_graph_is_matched_by_name():
    edges = "source,target\nAnn,Up\nBo,Ann\n"
    G = read(edges, "id,age\nBo,4\nUp,9\n", bipartite=True)
    assert G.labels[G.vertex_data["age"] > 0].tolist() == ["LBo", "RUp"]
    with pytest.raises(lg.FormatError, match="line 2: 'Ann' is on both sides"):
        read(edges, "id,age\nAnn,4\n", bipartite=True)
    G = read(edges, "id,side,age\nAnn,1,4\nCy,0,5\n", bipartite=True)
    known = G.vertex_data["age"] > 0
    assert (G.names[known].tolist(), G.sides[known].tolist()) == (["Cy", "Ann"], [0, 1])


TEXTS = st.sampled_from(["1", "007", " a", "a", "=x", "'q", "NA", "e\u0301", "a,b", "#c", "Total"])
VALUES = [st.integers(-(2**62), 2**62), st.floats(), st.booleans(), TEXTS, st.dates()]


@st.composite
def graphs(draw):
    kind = draw(st.sampled_from([TEXTS, st.integers(-5, 5), st.integers(0, 2**64 - 1)]))
    labels = draw(st.lists(kind, min_size=1, max_size=6, unique=True))
    ends = st.sampled_from(labels)
    edges = draw(st.lists(st.tuples(ends, ends, st.integers(0, 9)), min_size=1, max_size=6))
    sources, targets, numbers = zip(*edges, strict=True)
    G = lg.Graph.from_edges(
        sources,
        targets,
        numbers,
        directed=draw(st.booleans()),
        vertices=labels,
        edge_data={"time": numbers},
        duplicates="last",
    )
    names = draw(st.lists(st.sampled_from(["vertex", "id", "=a", "12"]), unique=True, max_size=3))
    columns = {name: draw(st.dictionaries(ends, draw(st.sampled_from(VALUES)))) for name in names}
    return G.with_vertex_data(**columns)


@pytest.mark.parametrize("suffix", ["parquet", "csv", "tsv.gz"])
@settings(max_examples=60)
@given(G=graphs())
def test_two_files_hold_a_whole_graph(tmp_path_factory, suffix, G):
    edges, vertices = (tmp_path_factory.getbasetemp() / f"{n}.{suffix}" for n in ("e", "v"))
    lg.write(G, edges, vertex_table=vertices)
    assert lg.read(edges, vertex_table=vertices) == G


def test_two_parquet_files_hold_the_sides(tmp_path):
    G = read("source,target\n1,1\n2,1\n", "id,side,x\n3,1,5\n", bipartite=True)
    lg.write(G, tmp_path / "e.parquet", vertex_table=tmp_path / "v.parquet")
    H = lg.read(tmp_path / "e.parquet", vertex_table=tmp_path / "v.parquet")
    assert (H, H.sides.tolist(), H.names.tolist()) == (G, [0, 0, 1, 1], [1, 2, 1, 3])
    table = pd.read_parquet(tmp_path / "v.parquet").set_index("vertex")
    np.testing.assert_array_equal(table["x"][["L1", "R3"]], [np.nan, 5])


@pytest.mark.parametrize("existed", [False, True])
@pytest.mark.parametrize("fault", ["folder", "content", "rename", "same", "suffix"])
def test_both_files_appear_or_neither(tmp_path, monkeypatch, existed, fault):
    before = {"e.csv": "old", "v.csv": "older"} if existed else {}
    for name, content in before.items():
        (tmp_path / name).write_text(content)
    G = lg.datasets.path(2).with_vertex_data(x=["a", "\0" if fault == "content" else "b"])
    name = {"folder": "no/v.csv", "same": "e.csv", "suffix": "v.xlsx"}.get(fault, "v.csv")
    rename = os.replace

    def failing(draft, target):
        if target.name == "v.csv":
            raise PermissionError("the file is open in another program")
        rename(draft, target)

    if fault == "rename":
        monkeypatch.setattr(os, "replace", failing)
    with pytest.raises((OSError, lg.ArgumentError)):
        lg.write(G, tmp_path / "e.csv", vertex_table=tmp_path / name)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


def test_a_format_that_drops_vertex_data_says_how_to_keep_it(tmp_path):
    with pytest.warns(lg.LAGraphWarning, match="vertex_table="):
        lg.write(lg.datasets.path(2).with_vertex_data(x=[1, 2]), tmp_path / "g.parquet")


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_data_of_mixed_types_is_not_changed_silently(tmp_path, suffix):
    G = lg.datasets.path(2).with_vertex_data(x=[1, "a"])
    with pytest.warns(lg.LAGraphWarning, match="written as text"):
        lg.write(G, tmp_path / "e.csv", vertex_table=tmp_path / f"v.{suffix}")

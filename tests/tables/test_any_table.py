"""The same rows give the same graph, whichever library or file holds them."""

import csv
import io

import duckdb
import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

NAMES = ["Ann", "Bob", "Bob ", " Cy", "Zoë", "Zoe\u0308", "O'Neil, Jr", 'a "b"', "東京", "007"]
TIDY = {"Bob ": "Bob", " Cy": "Cy", "Zoe\u0308": "Zoë"}
HEADINGS = [("source", "target"), ("From", "To"), ("exporter", "importer"), ("node_1", "node_2")]


class OnlyAStream:
    def __init__(self, table):
        self.table = table

    def __arrow_c_stream__(self, requested_schema=None):
        return self.table.to_reader(max_chunksize=2).__arrow_c_stream__(requested_schema)


def in_memory(columns):
    table = pa.table(columns)
    return {
        "pandas": pd.DataFrame(columns),
        "objects": pd.DataFrame(columns, dtype=object),
        "categories": pd.DataFrame(columns).astype("category"),
        "polars": pl.DataFrame(columns),
        "arrow": table,
        "duckdb": duckdb.from_arrow(table),
        "stream": OnlyAStream(table),
    }


def in_files(columns):
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    csv.writer(text := io.StringIO()).writerows(rows)
    with xlsxwriter.Workbook(sheet := io.BytesIO(), {"in_memory": True}) as book:
        cells = book.add_worksheet()
        for number, row in enumerate(rows):
            cells.write_row(number, 0, row)
    pq.write_table(pa.table(columns), parquet := io.BytesIO(), row_group_size=3)
    return {
        "csv": text.getvalue().encode(),
        "xlsx": sheet.getvalue(),
        "parquet": parquet.getvalue(),
    }


@st.composite
def edge_rows(draw):
    label = draw(st.sampled_from([st.sampled_from(NAMES), st.integers(-3, 10**12)]))
    row = st.tuples(label, label, st.integers(-40, 40).map(lambda x: x / 4), st.sampled_from("xyz"))
    return draw(st.lists(row, min_size=1, max_size=10))


@settings(derandomize=True, max_examples=30, deadline=None)
@given(edge_rows(), st.sampled_from(HEADINGS), st.booleans())
def test_every_kind_of_table_gives_the_same_graph(rows, ends, directed):
    names = [*ends, "Weight", "kind"]
    columns = dict(zip(names, map(list, zip(*rows, strict=True)), strict=True))
    expected = nx.DiGraph() if directed else nx.Graph()
    for u, v, weight, kind in rows:
        expected.add_edge(TIDY.get(u, u), TIDY.get(v, v), weight=weight, kind=kind)
    options = {"directed": directed, "duplicates": "last"}
    graphs = {k: lg.Graph.from_table(t, **options) for k, t in in_memory(columns).items()}
    graphs |= {k: lg.read(io.BytesIO(f), **options) for k, f in in_files(columns).items()}
    for kind, G in graphs.items():
        assert nx.utils.graphs_equal(G.to_networkx(), expected), kind
        assert graphs["csv"] == G and G.labels.tolist() == sorted(expected), kind


@pytest.mark.parametrize("kind", in_memory({"a": [1]}))
def test_each_library(kind):
    def table(**columns):
        return in_memory(columns)[kind]

    path = lg.Graph.from_edges([1, 2], [2, 3])
    assert lg.Graph(table(source=[1, 2], target=[2, 3])) == path
    assert lg.Graph.from_table(table(p=["1", "2"], q=[2, 3])) == path
    assert lg.Graph(table(p=["a"], q=["b"])) == lg.Graph.from_edges(["a"], ["b"])
    matrix = table(a=[0, 1, 0], b=[1, 0, 1], c=[0, 1, 0])
    assert lg.Graph(matrix) == lg.Graph.from_edges(["a", "b"], ["b", "c"], [1, 1])
    chosen = lg.Graph.from_table(table(w=[5], p=["a"], q=["b"]), "q", weight="w", directed=True)
    assert chosen == lg.Graph.from_edges(["b"], ["a"], [5], directed=True)
    with pytest.raises(lg.ArgumentError, match=r"row 1: .* missing value"):
        lg.Graph.from_table(table(source=["a", "b"], target=["b", None]))


def test_polars_categories_and_a_matrix_without_names():
    frame = pl.DataFrame({"p": ["a", "b", "x"], "q": ["b", "c", "y"]}).cast(pl.Categorical)[:2]
    assert lg.Graph.from_table(frame) == lg.Graph.from_edges(["a", "b"], ["b", "c"])
    A = lg.Graph([[0, 2], [3, 0]])
    assert lg.Graph(pl.from_numpy(A.to_numpy())) == A


def test_a_graph_comes_back_from_its_own_table():
    G = lg.Graph.from_edges(["1", "2 "], ["2", "1"], [1, 2], directed=True, vertices=[""])
    assert lg.Graph.from_table(G.to_arrow()) == lg.Graph(G.to_arrow()) == G


def test_vertices_are_cleaned_with_the_ends():
    G = lg.Graph.from_table(pa.table({"p": ["1"], "q": ["2"]}), vertices=["2", "7"])
    assert lg.Graph.from_edges([1], [2], vertices=[7]) == G


def test_a_table_without_rows():
    for table in (pd.DataFrame(columns=["source", "target"]), pa.table({"p": [], "q": []})):
        assert len(lg.Graph.from_table(table, vertices=["a"])) == 1


@pytest.mark.parametrize(
    ("given", "cause"),
    [([(1, 2)], "not list"), (pl.Series([1]), "no table"), (pa.table({"a": [1]}), "two or more")],
)
def test_what_is_no_edge_table(given, cause):
    with pytest.raises(lg.ArgumentError, match=cause):
        lg.Graph.from_table(given)

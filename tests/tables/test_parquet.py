"""Parquet as other programs write it, and graphs of several row groups."""

import datetime
import io
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import lagraph_py as lg
from lagraph_py.io.formats.tabular import parquet_columns
from lagraph_py.tables import arrow

ROWS = pd.DataFrame({"p": list("abcd"), "q": list("bcda"), "year": [2020, 2020, 2021, 2021]})
GRAPH = lg.Graph.from_edges(ROWS.p, ROWS.q, edge_data={"year": ROWS.year})


def read(columns, **options):
    pq.write_table(pa.table(columns), file := io.BytesIO(), **options)
    return lg.read(io.BytesIO(file.getvalue()))


def test_decimals_are_as_stored():
    ids = [10**20 - 1, 10**20 - 2]
    ends = pa.array(map(Decimal, ids), pa.decimal128(20, 0))
    G = read({"source": ends[:1], "target": ends[1:], "weight": [Decimal("19.99")]})
    assert lg.Graph.from_edges(ids[:1], ids[1:], [19.99]) == G


@pytest.mark.parametrize("moment", ["9999-12-31T00:00:00.000001", "2024-01-01T00:00:00.000000001"])
def test_the_times_of_spark(moment):
    times = np.array([moment], "datetime64")
    G = read({"source": [1], "target": [2], "time": times}, use_deprecated_int96_timestamps=True)
    assert str(G.edge_data["time"][0]) == moment


def test_text_is_trimmed_but_stays_text():
    assert read({"source": ["1", "2 "], "target": ["2", "3"]}).labels.tolist() == ["1", "2", "3"]


def test_a_folder_of_parts(tmp_path):
    ROWS[:1].to_parquet(tmp_path / "part-2.snappy.parquet")
    ROWS[1:][["year", "q", "p"]].to_parquet(tmp_path / "part-10.snappy.parquet")
    ROWS[:0].to_parquet(tmp_path / "part-11")
    (tmp_path / "_SUCCESS").touch()
    (tmp_path / ".part-2.snappy.parquet.crc").write_text("crc")
    assert lg.read(tmp_path) == GRAPH


def test_folders_named_by_a_column(tmp_path):
    ROWS.to_parquet(tmp_path / "pandas", partition_cols=["year"])
    duckdb.from_df(ROWS).write_parquet(str(tmp_path / "duckdb"), partition_by=["year"])
    assert lg.read(tmp_path / "pandas") == lg.read(tmp_path / "duckdb") == GRAPH
    day = datetime.date(2024, 2, 1)
    frame = pd.DataFrame({"source": ["a/b", "007"], "target": ["x", "y"], "day": day})
    frame.to_parquet(tmp_path / "ends", partition_cols=["day", "source"])
    assert lg.read(tmp_path / "ends") == lg.Graph.from_pandas(frame)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_text("p,q\n"), "b.parquet is no Parquet file"),
        (lambda path: path.write_bytes(ROWS.to_parquet()[:-9]), "b.parquet.*not a sound"),
        (lambda path: ROWS[["p", "q"]].to_parquet(path), "b.parquet.*has the columns"),
        (lambda path: ROWS.assign(year="x").to_parquet(path), "different types.*'year'"),
        (lambda path: path.with_name("_delta_log").mkdir(), "Delta table"),
    ],
)
def test_a_faulty_folder(tmp_path, spoil, cause):
    ROWS.to_parquet(tmp_path / "a.parquet")
    spoil(tmp_path / "b.parquet")
    with pytest.raises(lg.FormatError, match=cause):
        lg.read(tmp_path)


def test_a_folder_without_parquet(tmp_path):
    (tmp_path / "g.csv").write_text("a,b\n")
    with pytest.raises(OSError):
        lg.read(tmp_path)


@pytest.mark.parametrize("directed", [False, True])
def test_many_row_groups(tmp_path, monkeypatch, directed):
    monkeypatch.setattr(arrow, "_BLOCK", 7)
    monkeypatch.setattr(parquet_columns, "_MOST_PENDING", 5)
    random = np.random.default_rng(1)
    ends = np.char.add("v", random.integers(0, 25, (2, 200)).astype(str))
    notes = [None] * 190 + list("abcdefghij")
    data = {"t": np.arange(200), "note": notes, "n": [None] * 199 + [1]}
    G = lg.Graph.from_edges(
        *ends, random.random(200), directed=directed, edge_data=data, duplicates="sum"
    )
    lg.write(G, path := tmp_path / "g.parquet")
    assert pq.read_metadata(path).num_row_groups > 10
    back = lg.read(path)
    assert back == G and back.edge_data.records["t"].tolist() == G.edge_data.records["t"].tolist()
    assert pq.read_table(path).equals(G.to_arrow())


@pytest.mark.parametrize("directed", [False, True])
def test_a_file_in_order_and_the_same_rows_in_disorder(tmp_path, monkeypatch, directed):
    monkeypatch.setattr(parquet_columns, "_LEAST_PLAIN", 0)
    names = [f"vertex number {i}" for i in range(30)]
    G = lg.Graph.from_edges(names[:1] * 30, names, range(30), directed=directed)
    table = G.to_arrow()
    for rows in (range(30), range(29, -1, -1), [0, *range(30)]):
        pq.write_table(table.take(list(rows)), path := tmp_path / "g.parquet", row_group_size=8)
        assert lg.read(path) == G

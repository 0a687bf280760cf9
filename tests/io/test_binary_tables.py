"""Parquet, workbooks and zstd."""

import datetime
import io
import tarfile
import zipfile
from functools import cache

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from backports import zstd
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.cli import main

ROWS = [["From", "To", "Weight"], ["a", "b", 0.1 + 0.025], ["b", "c", 1e-12]]
GRAPH = lg.Graph.from_edges(["a", "b"], ["b", "c"], [0.125, 1e-12])
GRAPHALYTICS = {
    "g.v": "1\n2\n3\n9\n",
    "g-BFS": "1 0\n",
    "g.properties": "graph.g.directed = true\ngraph.g.meta.edges = 2\n"
    "graph.g.edge-properties.names = time, cost\ngraph.g.sssp.weight-property = cost\n",
    "g.e": "1 2 100 0.5\n2 3 200 1.5\n",
}


def read(content, **options):
    return lg.read(io.BytesIO(content), **options)


def written(value, format="parquet"):
    lg.write(value, file := io.BytesIO(), format=format)
    return file.getvalue()


def workbook(corner=(0, 0), **sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "dd/mm/yyyy"}) as book:
        book.set_properties({"created": datetime.datetime(2020, 1, 1)})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(corner[0] + number, corner[1], row)
    return file.getvalue()


def edited(content, part, edit):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(f := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if part in name else old.read(name))
    return f.getvalue()


def tar_zst(files):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content.encode()))
    return zstd.compress(file.getvalue())


@pytest.mark.parametrize(
    "G",
    [
        GRAPH,
        lg.Graph.from_edges([], []),
        lg.Graph.from_edges([1], [2**63 + 1], [2**64 - 1], directed=True, vertices=[7]),
        lg.Graph.from_edges(["007", ""], ["1", "NA"], vertices=["=x"]),
        lg.Graph.from_edges([0, 1, 2], [1, 0, 0], [1, 1, 0], directed=True),
        lg.Graph.from_edges(
            [1, 2],
            [2, 3],
            edge_data={
                "type": ["directed", "directed"],
                "note": ["x", None],
                "count": [2**60 + 1, None],
                "day": np.array(["2024-01-02", "NaT"], "datetime64[D]"),
            },
        ),
    ],
)
def test_parquet_reads_back_equal(G):
    content = written(G)
    assert read(content) == G
    assert len(pd.read_parquet(io.BytesIO(content))) == G.num_edges


def test_summed_weights_add_up_in_parquet():
    G = lg.Graph.from_edges([1, 1], [2, 2], [3, 4], edge_data={"t": [8, 9]}, duplicates="sum")
    assert pd.read_parquet(io.BytesIO(written(G)))["weight"].sum() == 7
    assert read(written(G)) == G


def test_parquet_from_pandas():
    frame = pd.DataFrame({"p": ["a", "b"], "q": ["b", "c"], "cost": [0.125, 1e-12]}, index=[9, 4])
    content = frame.astype({"p": "category"}).to_parquet()
    assert read(content, columns={"weight": "Cost"}) == GRAPH
    assert lg.read(io.StringIO("PAR1 PAR2\n")).has_edge("PAR1", "PAR2")
    with pytest.raises(ValueError, match="all text or all"):
        written(lg.Graph.from_edges([1], ["a"]))
    with pytest.raises(ValueError, match="binary"):
        lg.write(GRAPH, io.StringIO(), format="parquet")


def test_results_in_parquet():
    table = pd.read_parquet(io.BytesIO(written({"degree": lg.degree(GRAPH)})))
    assert table.to_dict("list") == {"vertex": ["a", "b", "c"], "degree": [1, 2, 1]}


def test_declared_rows_must_fit_in_memory(monkeypatch):
    content = pd.DataFrame(np.zeros((3_000_000, 2), np.int8), columns=["u", "v"]).to_parquet()
    monkeypatch.setattr(resources, "available_memory", lambda: 10**7)
    with pytest.raises(lg.TooLargeError, match="declares 3,000,000 rows"):
        read(content)


@pytest.mark.parametrize("corner", [(0, 0), (3, 2)])
def test_a_sheet_follows_the_rules_of_csv(corner):
    rows = [["Ties"], [], *ROWS[:2], [], ROWS[2]]
    assert read(workbook(corner, Notes=[["Read me"]], Edges=rows, Empty=[])) == GRAPH
    table = [[None, "b", "a"], ["a", 1.5, None], ["b", 0, 2]]
    expected = lg.Graph.from_edges(["a", "b"], ["b", "a"], [1.5, 2], directed=True)
    assert read(workbook(corner, Table=table)) == expected


def test_cells_keep_their_values():
    day = datetime.date(2024, 2, 1)
    rows = [["source", "target", "day", "ok", "x"], [10**14 + 1, 2, day, True, 0.1234567890123]]
    assert read(workbook(S=rows)) == lg.Graph.from_edges(
        [10**14 + 1], [2], edge_data={"day": [day], "ok": [True], "x": [0.1234567890123]}
    )
    assert read(workbook(S=[["source", "target"], ["007", "x"]])).has_edge("007", "x")
    with pytest.raises(lg.FormatError, match="sheet 'S', line 5"):
        read(workbook((1, 0), S=[*ROWS, ["c", "d", "heavy"]]))


def test_choosing_a_sheet(tmp_path):
    content = workbook(Nodes=[["id", "age"], ["a", 3]], Edges=ROWS)
    assert read(content, sheet="edges") == read(content, sheet=1) == GRAPH
    for sheet, cause in [(None, "sheet="), ("Ties", "only .'Nodes', 'Edges'"), (2, "no sheet 2")]:
        with pytest.raises(lg.FormatError, match=cause):
            read(content, sheet=sheet)
    with pytest.raises(lg.FormatError, match="takes no sheet="):
        read(b"a b\n", sheet="Edges")
    (tmp_path / "g.xlsx").write_bytes(content)
    output = tmp_path / "degree.parquet"
    main(["run", "degree", str(tmp_path / "g.xlsx"), "--sheet", "Edges", "-o", str(output)])
    assert pd.read_parquet(output)["value"].tolist() == [1, 2, 1]


@pytest.mark.parametrize(
    ("part", "old", "new", "cause"),
    [
        ("sheet1", b'r="C3"', b'r="XFD1048576"', "stray cells"),
        ("sharedStrings", b'uniqueCount="6"', b'uniqueCount="99999999999"', "declares"),
        ("sheet1", b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "a">]><worksheet', "document type"),
    ],
)
def test_limits_of_a_workbook(part, old, new, cause):
    with pytest.raises((lg.TooLargeError, lg.FormatError), match=cause):
        read(edited(workbook(S=ROWS), part, lambda xml: xml.replace(old, new)))


def test_expansion_is_limited():
    with pytest.raises(lg.TooLargeError, match="expands"):
        read(workbook(S=[["x" * 32_000] * 10] * 300))
    for content in (zstd.compress(b"1 2\n" * 5_000_000), tar_zst({"g.e": "1 2\n" * 5_000_000})):
        with pytest.raises(lg.TooLargeError, match="expands"):
            read(content)


def test_zstd(tmp_path):
    lg.write(GRAPH, path := tmp_path / "g.csv.zst")
    assert zstd.decompress(path.read_bytes()).startswith(b"source,")
    assert lg.read(path) == GRAPH
    with pytest.raises(lg.FormatError, match="truncated or damaged"):
        read(path.read_bytes()[:-3])


def test_graphalytics_in_an_archive_with_its_order_of_properties(tmp_path):
    G = lg.Graph.from_edges(
        [1, 2], [2, 3], [0.5, 1.5], directed=True, vertices=[9], edge_data={"time": [100, 200]}
    )
    for name, content in GRAPHALYTICS.items():
        (tmp_path / name).write_text(content)
    assert lg.read(tmp_path / "g.e") == read(tar_zst(GRAPHALYTICS)) == G
    assert read(tar_zst(dict(reversed(GRAPHALYTICS.items())))) == G
    for change, cause in [
        ({"g.e": "1 2 100 0.5\n"}, "truncated"),
        ({"g.e": "1 2 0.5\n2 3 1\n"}, "but 1 follow"),
        ({"h.e": "1 2\n"}, "holds the graphs"),
    ]:
        with pytest.raises(lg.FormatError, match=cause):
            read(tar_zst(GRAPHALYTICS | change))


@cache
def valid_files():
    return {"parquet": written(GRAPH), "zstd": tar_zst(GRAPHALYTICS), "xlsx": workbook(S=ROWS)}


@pytest.mark.filterwarnings("ignore::lagraph_py.errors.LAGraphWarning")
@pytest.mark.parametrize("kind", ["parquet", "zstd", "xlsx", "sheet1", "sharedStrings"])
@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 999), st.integers(0, 255)), min_size=1, max_size=3))
def test_a_damaged_file_reads_or_raises_our_error(kind, changes):
    def damage(content):
        content = bytearray(content)
        for place, byte in changes:
            content[place * len(content) // 1000] = byte
        return bytes(content)

    valid = valid_files()
    content = damage(valid[kind]) if kind in valid else edited(valid["xlsx"], kind, damage)
    try:
        G = read(content)
    except lg.LAGraphError:
        return
    assert len(G) <= len(content)

"""Edge lists as people, Windows and spreadsheets save them."""

import datetime
import io

import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.io.text import decoding as text

CLEAN = """Source,Target,Weight,Date
Zoë,NA,1.5,2024-01-31
NA,null,1200.25,2024-02-01
007,Zoë,3,2024-12-13
"""
EXPECTED = lg.Graph.from_edges(
    ["Zoë", "NA", "007"],
    ["NA", "null", "Zoë"],
    [1.5, 1200.25, 3],
    edge_data={"Date": [datetime.date(2024, *day) for day in ((1, 31), (2, 1), (12, 13))]},
)


def read(content, **options):
    return lg.read(
        io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options
    )


def with_dates(*dates):
    content = CLEAN
    for clean, date in zip(("2024-01-31", "2024-02-01", "2024-12-13"), dates, strict=True):
        content = content.replace(clean, date)
    return content


SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "ctrl-z": CLEAN + "\x1a",
    **{f"delimiter {mark!r}": CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", ", ")},
    "decimal comma": CLEAN.replace(",", ";").replace(".", ","),
    "thousands": CLEAN.replace("1200.25", '"1,200.25"'),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "all quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "letter case": CLEAN.replace("Source,Target,Weight", "SOURCE,target,WEIGHT"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "title": "Friendships, autumn\n\n" + CLEAN,
    "grouped headings": "Who,,What,\n" + CLEAN,
    "a decomposed accent": CLEAN.replace("ë", "e\u0308", 1),
    "padded title": "Friendships,,,\n,,,\n" + CLEAN,
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "pandas index": "".join(f"{i or ''},{line}\n" for i, line in enumerate(CLEAN.splitlines())),
    "day first": with_dates("31/01/2024", "01/02/2024", "13/12/2024"),
    "month first": with_dates("1/31/24", "2/1/24", "12/13/24"),
    "dotted dates": with_dates("31.01.2024", "01.02.2024", "13.12.2024"),
    "month names": with_dates("31-Jan-24", '"Feb 1, 2024"', "13 December 2024"),
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_of_saving_gives_the_same_graph(way):
    assert read(SAVED[way]) == EXPECTED


@pytest.mark.parametrize("way", ["clean", "crlf", "cr", "utf-16", "all quoted", "empty rows"])
def test_blocks_may_end_anywhere(monkeypatch, way):
    for size in (1, 7, 30):
        monkeypatch.setattr(text, "BLOCK", size)
        assert read(SAVED[way]) == EXPECTED


def test_a_western_code_page_is_read_with_a_warning():
    with pytest.warns(lg.LAGraphWarning, match="Windows-1252"):
        assert read(CLEAN.encode("cp1252")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "argument", "value"),
    [
        (with_dates("01/02/2024", "02/01/2024", "03/04/2024"), "dayfirst", True),
        ("a;b;weight\nx;y;1.200\n", "decimal", ","),
        ("source,target\nИван,Анна\n".encode("cp1251"), "encoding", "cp1251"),
    ],
)
def test_an_ambiguous_file_names_the_argument_that_settles_it(content, argument, value):
    with pytest.raises(lg.FormatError, match=f"{argument}=") as caught:
        read(content)
    assert caught.value.line == 2
    assert read(content, **{argument: value}).num_edges > 0


def test_large_ids_stay_exact_and_compact():
    ids = [400_000_000, 2**53 + 1, 2**63 - 1, 2**64 - 1]
    for count in (2, 3, 4):
        G = read("".join(f"7 {vertex}\n" for vertex in ids[:count]))
        assert G.labels.tolist() == [7, *ids[:count]]


@pytest.mark.parametrize("content", ["007 7\n", "7 007\n", "7 7\n007 7\n", "7,007\n"])
def test_leading_zeros_make_a_name(content):
    assert read(content).labels.tolist() == ["007", "7"]


def test_ids_that_a_spreadsheet_rounded_are_refused():
    with pytest.raises(lg.FormatError, match="rounded"):
        read("source,target\n1,1.23457E+17\n2,1\n")


def test_names_that_look_alike():
    assert len(read("source,target\nAnn Lee,Bo\nAnn\xa0Lee,Cy\n")) == 3
    with pytest.warns(lg.LAGraphWarning, match="'Bob' and 'BOB' look alike"):
        assert len(read("source,target\nBob,Ann\nBOB,Cy\n")) == 4


def test_direction():
    assert not read("1 2\n2 1\n").directed
    assert read("# Directed graph\n1 2\n").directed
    assert read("Source,Target,Type\na,b,Directed\n").directed
    with pytest.warns(lg.LAGraphWarning, match="directed="):
        assert read("1 2\n2 1\n2 3\n").num_edges == 2


def test_columns():
    G = read("1 2 100\n1 2 50\n", columns=["source", "target", "time"])
    assert not G.weighted
    assert G.edge_data.records["time"].tolist() == [100, 50]
    G = read(
        "id,rater,rated,Rating\n9,a,b,4\n",
        columns={"source": 1, "target": "rated", "weight": "Rating"},
    )
    assert {name: c.tolist() for name, c in G.edges().items()} == {
        "source": ["a"], "target": ["b"], "weight": [4], "id": [9]
    }  # fmt: skip


def test_open_files_stay_open(tmp_path):
    (file := tmp_path / "g.csv").write_text(CLEAN, encoding="utf-8")
    with open(file, encoding="utf-8") as as_text, open(file, "rb") as as_bytes:
        assert lg.read(as_text) == lg.read(as_bytes) == EXPECTED
        assert not (as_text.closed or as_bytes.closed)


def test_what_numpy_saves():
    np.savetxt(stream := io.StringIO(), [[0, 1], [1, 12]])
    assert read(stream.getvalue()).labels.tolist() == [0, 1, 12]


def test_the_line_of_a_fault_deep_in_a_file():
    with pytest.raises(lg.FormatError, match="line 300001: expected 2 fields"):
        read("10 20\n" * 300_000 + "1\n" + "10 20\n" * 9)


def test_doubtful_ends():
    assert read("Date,Person,Friend\n2024-01-01,A,B\n").labels.tolist() == ["A", "B"]
    with pytest.raises(lg.FormatError, match="a result, not a graph"):
        read("vertex,value\n1,2\n")
    assert read("vertex,value\n1,2\n", columns=["source", "target"]).num_edges == 1
    with pytest.raises(ValueError, match="directed must be True or False"):
        read(CLEAN, directed="no")


@pytest.mark.parametrize(
    "content",
    [
        "who,whom,start,end\nann,bo,2024-01-01,2024-01-02\n",
        "start,end,from,to\n1,2,ann,bo\n",
        "id,start,end\n1,ann,bo\n",
        "user,friend\nann,bo\n",
        "#my friends\nann bo\n",
    ],
)
def test_the_ends_are_found(content):
    assert read(content).labels.tolist() == ["ann", "bo"]


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("a,b,start,end\n1,2,100,160\n", "start and end were taken as edge data"),
        ("a,b,from,to\n1,2,2024-01-01,2024-01-02\n", "dates in 'from'"),
        ("from,to\nO'Neil,O’Neil\n", "look alike"),
        ("#my,friends\nann,bo\n", "may be a comment"),
    ],
)
def test_doubts_are_voiced(content, doubt):
    with pytest.warns(lg.LAGraphWarning, match=doubt):
        read(content)


def test_a_repeated_header_is_no_edge():
    with pytest.raises(lg.FormatError, match="line 3: the header is repeated"):
        read("source,target\n1,2\nsource,target\n2,3\n")


def test_a_blank_cell_changes_no_other():
    data = read("source,target,id,ok\n1,2,9007199254740993,TRUE\n2,3,,\n").edge_data
    assert (data["id"].tolist(), data["ok"].tolist()) == ([2**53 + 1, None], [True, None])

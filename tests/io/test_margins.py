"""What people put around a table: totals, units, empty columns, merged cells and formulas."""

import csv
import io
import re
import zipfile

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.errors import LAGraphWarning
from lagraph_py.io.text import decoding

NAMED = "a,b,1\nb,c,2\nc,d,4\na,d,8\n"
NUMBERED = "1,2,1\n2,3,2\n3,4,4\n1,4,8\n"
HEADERS = ["source,target,weight\n", "person,friend,weight\n", "x,y,km\n", ""]


def as_csv(text, **options):
    return lg.read(io.StringIO(text), **options)


def workbook(text, corner=(0, 0), finish=lambda sheet: None):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"strings_to_numbers": True}) as book:
        book.add_worksheet("Notes").merge_range(0, 0, 5, 0, "Read me")
        sheet = book.add_worksheet("Edges")
        for number, row in enumerate(csv.reader(io.StringIO(text))):
            sheet.write_row(corner[0] + number, corner[1], row)
        finish(sheet)
    return io.BytesIO(file.getvalue())


def as_sheet(text, **options):
    return lg.read(workbook(text), **options)


def as_tsv(text, **options):
    return as_csv(text.replace(",", "\t"), **options)


each_form = pytest.mark.parametrize("read", [as_csv, as_tsv, as_sheet])
each_body = pytest.mark.parametrize("body", [NAMED, NUMBERED], ids=["named", "numbered"])


@each_form
@each_body
@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize("last", ["Total,,15", ",Grand total:,15", ",,15", "Sum,,15\nMean,,3.75"])
def test_a_last_row_of_totals_is_skipped(read, body, header, last):
    with pytest.warns(LAGraphWarning, match=r"line [567]: .* a row of totals"):
        assert read(f"{header}{body}{last}\n") == as_csv(header + body)


def test_totals_below_many_blocks_leave_integers_and_direction(monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK", 256)
    clean = "Source,Target,Weight,Type\n" + "".join(f"{i},{i + 1},2,Directed\n" for i in range(300))
    with pytest.warns(LAGraphWarning, match="line 302"):
        G = as_csv(clean + "Total,,600,\n")
    assert as_csv(clean) == G and G.directed and G.has_edge(0, 1)


@each_form
def test_a_vertex_named_total_stays_in_an_edge_list(read):
    assert read("source,target,weight\nBP,Shell,1\nEni,BP,2\nTotal,BP,3\n").has_edge("Total", "BP")
    lone = "source,target,weight,type\nBP,Shell,1,undirected\nTotal,,,undirected\n"
    assert "Total" in read(lone)


@pytest.mark.parametrize(
    "rows", ["a,b,1\nEve,,3\n", "a,b,1\nTotal,,3\nb,c,2\n", "a,b,1\nTotal,,\n"]
)
def test_other_rows_without_an_end_are_refused(rows):
    with pytest.raises(lg.FormatError, match=r"line 3.*lacks its source or its target"):
        as_csv(HEADERS[0] + rows)


@each_form
@each_body
@pytest.mark.parametrize("header", HEADERS[:3])
@pytest.mark.parametrize(
    "units", [",,km", "-,-,(km)", "[id],[id],[m/s]", "name,name,kg", ",,per day"]
)
def test_a_row_of_units_is_skipped(read, body, header, units):
    with pytest.warns(LAGraphWarning, match="line 3: .* a row of units"):
        assert read(f"Roads,,\n{header}{units}\n{body}") == as_csv(header + body)


def test_a_first_edge_with_a_wrong_weight_is_no_row_of_units():
    with pytest.raises(lg.FormatError, match=r"line 2.*'heavy' is not a number"):
        as_csv(HEADERS[0] + "x,y,heavy\n" + NAMED)


@pytest.mark.parametrize("read", [as_csv, as_sheet])
@each_body
@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize("gap", [r"\1,,", r",\1,,,"])
def test_empty_columns_before_the_ends_are_skipped(read, body, header, gap):
    body += "7,8,1\n8,9,1\n9,7,1\n"  # a square of numbers could be a matrix
    assert read(re.sub(r"(?m)^(\w+),", gap, header + body)) == as_csv(header + body)


def test_a_square_of_full_and_empty_columns_is_asked_about():
    with pytest.raises(lg.FormatError, match="adjacency table or an edge list"):
        as_csv("".join(f",{i},,,{i + 1},2\n" for i in range(1, 7)))


def test_a_column_that_is_empty_at_first_is_kept():
    G = as_csv("".join(f"a{i},,b{i}\n" for i in range(300)) + "x,late,y\n")
    assert G.has_edge("x", "y") and "late" in G.edge_data["column2"].tolist()


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.sampled_from(["both", "row", "column"]), st.booleans())
def test_sums_around_an_adjacency_table_are_skipped(seed, where, bipartite):
    random = np.random.default_rng(seed)
    names = list("abcde")
    cells = random.integers(0, 2, (5, 5)) * (1 if bipartite else random.integers(1, 99, (5, 5)) / 4)
    cells[0, :2], cells[1, :2] = 1, (0, 1)
    frame = pd.DataFrame(cells, names, list("VWXYZ") if bipartite else names)
    expected = as_csv(frame.to_csv(), bipartite=bipartite)
    if where != "row":
        frame["Total"] = frame.sum(axis=1)
    if where != "column":
        frame.loc["Total"] = frame.sum()
    for read in (as_csv, as_sheet):
        with pytest.warns(LAGraphWarning, match="'Total', holding the sums"):
            assert read(frame.to_csv(), bipartite=bipartite) == expected


@pytest.mark.parametrize(
    "table",
    [
        ",a,b,c,Sum\na,0,1,2,3\nb,1,0,0,1\nc,2,0,0,2\nSum,3,1,2,\n",
        ",All,a,b,c\nAll,6,3,1,2\na,3,0,1,2\nb,1,1,0,0\nc,2,2,0,0\n",
        ",1,2,3,Total\n1,0,1,2,3\n2,1,0,0,1\n3,2,0,0,2\nTotal,3,1,2,6\n",
    ],
)
def test_sums_come_first_or_last_and_may_lack_their_corner(table):
    with pytest.warns(LAGraphWarning, match="the row .* and the column"):
        G = as_csv(table)
    assert G.to_scipy().toarray().tolist() == [[0, 1, 2], [1, 0, 0], [2, 0, 0]]
    assert G.labels.tolist() in (["a", "b", "c"], [1, 2, 3])


@pytest.mark.parametrize(
    "rows",
    [
        "BP,0,1,1\nEni,1,0,1\nTotal,1,1,0\n",
        "BP,,1,1\nEni,1,,1\nTotal,1,1,\n",
        "BP,0,1,0\nEni,1,0,0\nTotal,0,0,0\n",
        "BP,2,1,3\nEni,1,4,5\nTotal,7,1,8\n",
    ],
)
def test_a_vertex_named_total_stays_in_an_adjacency_table(rows):
    assert as_csv(",BP,Eni,Total\n" + rows).labels.tolist() == ["BP", "Eni", "Total"]


@pytest.mark.parametrize("above", ["", "Who,,Whom,,,,\n"])
def test_an_adjacency_table_may_have_headings_and_empty_columns(above):
    G = as_csv(above + ",,a,b,,c,d\na,,0,1,,2,0\nb,,1,0,,0,0\nc,,2,0,,0,3\nd,,0,0,,3,0\n")
    assert as_csv(HEADERS[0] + "a,b,1\na,c,2\nc,d,3\n") == G


@pytest.mark.parametrize("corner", [(0, 0), (2, 3)])
def test_a_merged_cell_has_its_value_in_each_row(corner):
    top, left = corner

    def merge(sheet):
        sheet.merge_range(top, left, top, left + 2, "Roads")
        sheet.merge_range(top + 2, left, top + 4, left, "a")
        sheet.merge_range(top + 3, left + 2, top + 4, left + 2, 2)
        for column, value in enumerate(["e", "f", 5]):  # one record in two rows
            sheet.merge_range(top + 5, left + column, top + 6, left + column, value)
        sheet.write_row(top + 7, left, ["f", "g", 1])

    G = lg.read(workbook(f"\n{HEADERS[0]},b,1\n,c,\n,d,\n", corner, merge), duplicates="sum")
    assert as_csv(HEADERS[0] + "a,b,1\na,c,2\na,d,2\ne,f,5\nf,g,1\n") == G


def with_formula(value):
    return workbook(HEADERS[0] + NAMED, finish=lambda s: s.write_formula("C3", "=1+1", None, value))


@pytest.mark.parametrize("stored", [b"<v></v>", b"<v/>", b""])
def test_a_formula_without_a_saved_value_is_named(stored):
    with zipfile.ZipFile(with_formula(2)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</f><v>2</v>", b"</f>" + stored))
    with pytest.raises(lg.FormatError, match=r"'Edges'.*formula in cell C3 has no saved value"):
        lg.read(io.BytesIO(file.getvalue()))
    with pytest.warns(LAGraphWarning, match="cell C3"):
        assert lg.read(io.BytesIO(file.getvalue()), pattern=True).num_edges == 4


def test_a_formula_gives_its_saved_value_and_a_placeholder_warns():
    assert lg.read(with_formula(2)) == as_csv(NAMED)
    with pytest.warns(LAGraphWarning, match="cell C3.*never to have been calculated"):
        lg.read(with_formula(0))

"""Run under mpiexec, in a scratch folder: one row, seen by one rank, decides for all the others."""

import itertools
import warnings

import pytest
from comparing import compare_surveys, grid, put, same_map
from mpi4py import MPI

import lagraph_py as lg
from lagraph_py.distributed import DistributedGraph

PAIRS = list(itertools.combinations(range(1, 13), 2))


def table(header, usual, odd, mark=","):
    """A complete graph whose rows have one form, and whose last row has another."""
    rows = [usual.format(u=u, v=v) for u, v in PAIRS[:-1]] + [odd.format(u=11, v=12)]
    return "\n".join([header, *rows, ""]).replace("|", mark)


def files():
    yield table("a|b", "{u}|{v}", "{u}|Zed"), {}
    yield table("a|b", "{u}|{v}", "{u}|007"), {}
    yield table("a|b", "{u}.0|{v}.0", "{u}.5|{v}.0"), {}
    yield table("a|b", "{u}|{v}", "{u}.0|{v}.0"), {}
    yield table("a|b", "-{u}|-{v}", f"-11|{2**63}"), {}
    yield table("from|to", "p{u}|q{v}", "p{u}|p{u}"), {"bipartite": True}
    for usual, odd in [
        ("{u}", "2.5"),
        ("1.{u:03}", "2,5"),
        ("1.{u:03}", "2.5"),
        ("{u}", f"{2**63}"),
        ("{u}", f"{2**53 + 1}"),
    ]:
        yield table("from|to|weight", "{u}|{v}|" + usual, "{u}|{v}|" + odd, ";"), {}
        yield table("from|to|weight", "{u}|{v}|" + usual, "{u}|{v}|" + odd, "\t"), {}
    for usual, odd in [
        ("{u}", "many"),
        ("{u}", ""),
        ("", "7"),
        ("", "true"),
        ("true", ""),
        ("true", "7"),
        (f"{2**60 + 1}", ""),
        ("{u}/{v}/2024", "25/12/2024"),
        ("{u}/{v}/2024", "12/25/2024"),
        ("{u}/{v}/2024", "never"),
        ("2024-01-{v:02}", "2024-01-01 10:30"),
        ("", "2024-01-01"),
        ('"one\n{u},{v},two\n{v},{u},three"', "x"),
    ]:
        yield table("from|to|note", "{u}|{v}|" + usual, "{u}|{v}|" + odd), {}
    yield table("Source|Target|Type", "{u}|{v}|Directed", "{u}|{v}|Directed"), {}
    yield table("Source|Target|Type", "{u}|{v}|Directed", "{u}|{v}|friend"), {}
    yield table("from|to|", "{u}|{v}|", "{u}|{v}|late"), {}
    yield table("from|to", "{u}|{v}\n{v}|{u}\n{u}|{v}", "{u}|{v}"), {"duplicates": "count"}
    yield table("from|to|score", "{u}|{v}|{u}", "{u}|{v}|0.5"), {"columns": {"weight": "score"}}
    yield table("% sym unweighted\n% 66 15 15", "{u} {v} 1 {v}", "{u} {v} 1 9"), {}
    yield table("% sym unweighted\n% 66 12 12", "{u} {v} 1 {v}", "{u} 40 2 9"), {}
    yield table("% asym multiweighted", "{u} {v} 5 9\n{u} {v} {u} 2", "{u} {v} 2 9"), {}
    tails, heads = (3 * list(map("n{}".format, ends)) for ends in zip(*PAIRS, strict=True))
    data = {"time": range(len(tails))}
    yield lg.Graph.from_edges(tails, heads, data["time"], edge_data=data, duplicates="sum"), {}


def faults():
    yield table("from|to|note", "{u}|{v}|{u}/{v}/2024", "{u}|{v}|1/1/2024"), "dayfirst=True"
    yield table("from|to|weight", "{u}|{v}|1", "{u}|{v}|heavy"), "line 67: .*'heavy' is not a"
    yield table("Source|Target|Type", "{u}|{v}|Directed", "{u}|{v}|Undirected"), "are mixed"
    yield table("from|to|weight", "{u}|{v}|1", "Total||3\n{u}|{v}|1"), "lacks its source"
    yield lg.Graph.from_edges([1, 2], [2, "x"]), "mix integers and text"


for number, (content, options) in enumerate(files()):
    name = put(f"{number}.csv", content)
    D, G = DistributedGraph.read(name, **options), lg.read(name, **options)
    assert (len(D), D.num_edges, D.directed) == (len(G), G.num_edges, G.directed), content
    assert (D.weighted, set(D.records.data) - {"weight"}) == (G.weighted, set(G.edge_data)), content
    same_map("shortest_paths", D, G, source=G.labels.tolist()[0])
    compare_surveys(D, G)
for rows in (PAIRS, PAIRS[:1]):
    clean = "".join(f"{u},,{v},{u + v}\n" for u, v in rows)
    name = put("margins.csv", f"a,,b,weight\n,,,km\n{clean}Total,,,9\n,,Mean,3\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        D = DistributedGraph.read(name)
    said = " ".join(MPI.COMM_WORLD.allreduce([str(found.message) for found in caught]))
    assert "a row of units" in said and "Total,,,9" in said, said
    same_map("shortest_paths", D, lg.read(put("clean.csv", clean.replace(",,", ","))), source=1)
for number, (content, cause) in enumerate(faults()):
    with pytest.raises(lg.FormatError, match=cause):
        DistributedGraph.read(put(f"fault{number}.csv", content))
with pytest.raises(lg.ArgumentError, match=r"edge \('a', 'b'\) is listed with weights"):
    DistributedGraph.read(put("twice.txt", "a b 1\nb c 1\na b 2\n"), duplicates="error")

put("g.e", "1 2\n2 3\n")
put("g.v", "1\n2\n3\n9\n")
same_map("connected_components", DistributedGraph.read("g.e"), lg.read("g.e"))
with pytest.raises(lg.FormatError, match="vertex 3 is not in"):
    DistributedGraph.read(put("g.v", "1\n2\n9\n"))
if grid.rank == 0:
    print("all equal")

"""The commands and their fixed options. It imports nothing heavy, so that --help is quick."""

import argparse
from typing import Any

from .. import __version__

COMMANDS = {
    "summary": "print size, components, triangles, clustering, top PageRank and communities",
    "run": "run one algorithm, and write a table, a number or a graph",
    "convert": "write a graph in the format that the output's suffix names",
    "search": "list matrices of the SuiteSparse Matrix Collection, as CSV",
    "bench": "time algorithms beside other libraries, verifying every answer",
    "pseudocode": "check a file in the LAGraph notation, or translate it to Python or LaTeX",
}
_GRAPH_HELP = "a graph file, - for standard input, or ss:Group/Name from the SuiteSparse Collection"


def main_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lagraph",
        description="Graph algorithms on SuiteSparse:GraphBLAS.",
        epilog="example:\n  lagraph summary data/karate.mtx",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"lagraph_py {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, epilog: str = "") -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=COMMANDS[name],
            description=COMMANDS[name],
            epilog=epilog,
            formatter_class=parser.formatter_class,
        )

    summary = command("summary", "example:\n  lagraph summary data/les_miserables.csv")
    add_graph(summary)
    add_reading(summary)

    command("run")  # `run_parser` has its options, since they depend on the algorithm

    convert = command(
        "convert",
        "examples:\n  lagraph convert data/karate.mtx karate.graphml\n"
        "  lagraph convert edges.csv all.gexf --vertex-table people.xlsx\n"
        "  lagraph convert all.gexf edges.parquet --write-vertex-table people.parquet",
    )
    add_graph(convert)
    about = ".mtx, .csv, .tsv, .parquet, .graphml or .gexf, perhaps with .gz; - prints CSV"
    convert.add_argument("output", metavar="OUTPUT", help=about)
    about = "also write a row per vertex, with its data: .csv, .tsv or .parquet"
    convert.add_argument("--write-vertex-table", metavar="FILE", help=about)
    add_reading(convert)

    _add_searching(command("search", "example:\n  lagraph search delaunay --max-rows 100000"))

    bench = command(
        "bench",
        "examples:\n  lagraph bench\n"
        "  lagraph bench kronecker:18 data/karate.mtx -a bfs,pagerank --peers scipy -o times.json\n"
        "  lagraph bench 'ss:DIMACS10/delaunay_n1?' -a bfs --contender my.py -o all.json --resume\n"
        "  lagraph bench --load all.json -o table.tex --profile profile.pdf",
    )
    _add_benchmarking(bench)
    add_reading(bench)

    _add_translating(
        command("pseudocode", "example:\n  lagraph pseudocode bfs.txt --python > bfs.py")
    )
    return parser


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _integers(text: str) -> list[int]:
    return [int(number) for number in text.split(",")]


def add_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=_GRAPH_HELP)
    parser.add_argument("--threads", type=int, help="default: all cores")


def _add_searching(search: argparse.ArgumentParser) -> None:
    search.add_argument("name", nargs="?", default="", help="a part of Group/Name")
    search.add_argument("--kind", help="a part of the kind, such as 'undirected graph'")
    for counted in ("rows", "entries"):
        for end, word in (("min", "least"), ("max", "most")):
            about = f"at {word} N {counted}"
            search.add_argument(f"--{end}-{counted}", type=int, metavar="N", help=about)
    search.add_argument("--refresh", action="store_true", help="download the index again")


def _add_translating(pseudocode: argparse.ArgumentParser) -> None:
    add = pseudocode.add_argument
    add("file", metavar="FILE", help="or - for standard input; it is printed in the paper's signs")
    for form, about in (
        ("python", "print a module in python-graphblas instead"),
        ("latex", "print an algorithmic block instead, for algpseudocode"),
        ("ascii", "print it in the signs of a keyboard instead"),
    ):
        add(f"--{form}", dest="forms", action="append_const", const=form, help=about)
    about = "Python functions that the text may call"
    add("--helpers", type=_names, action="extend", default=[], metavar="F,G", help=about)
    add("--encoding", help="such as cp1252; UTF-8 and UTF-16 are told from the content")


def _add_benchmarking(bench: argparse.ArgumentParser) -> None:
    add: Any = bench.add_argument
    add(
        "graphs",
        metavar="GRAPH",
        nargs="*",
        help="a file, ss:Group/Name (with * ? [] for several), "
        "or kronecker:SCALE[:EDGES_PER_VERTEX], directed-kronecker:…, "
        "uniform:…, delaunay:SCALE, grid:SIDE or path:LENGTH, with @SEED if you like",
    )
    add("-a", "--algorithms", type=_names, metavar="A,B", help="an unknown name lists them all")
    add("--methods", type=_names, metavar="M,N", help="ours, or all (default: auto,graphblas)")
    add("--peers", type=_names, metavar="P,Q", help="names, or none (default: all installed)")
    add("--threads", type=_integers, metavar="1,2", help="thread counts (default: all cores)")
    add("-k", type=int, default=4, help="for spectral clustering and k-truss (4)")
    add("--ranks", type=_integers, metavar="1,2", help="instead, time algorithms under MPI")
    add("--truth", metavar="FILE", help="true clusters, to report the agreement with")
    add("--plot", metavar="FILE", help="also save the speedups as a picture")
    add("--repeats", type=int, default=5, help="timed runs after the first (5)")
    add("--time-limit", type=float, default=20, metavar="SECONDS", help="for one measurement (20)")
    add("--memory-limit", type=float, metavar="GB", help="for each side (80%% of what is free)")
    function = "FILE[:FUNCTION]"
    about = "also time your function, from a .py file or pseudocode; may be repeated"
    add("--contender", action="append", default=[], metavar=function, help=about)
    add("--check", metavar=function, help="check(G, answer), for a problem of your own")
    forms = ["table", "json", "csv", "markdown", "latex"]
    add("--report", choices=forms, help="default: by the suffix of -o, or table")
    add("-o", "--output", metavar="FILE", help="saved after every graph (default: standard output)")
    add("--resume", action="store_true", help="go on where the file of -o stopped")
    add("--profile", metavar="FILE", help="also save a performance profile as a picture")
    add("--scaling", metavar="FILE", help="also save time against size as a picture")
    saved = bench.add_mutually_exclusive_group().add_argument
    saved("--load", metavar="REPORT", help="time nothing, and take a saved JSON report")
    saved("--compare", nargs=2, metavar=("BEFORE", "AFTER"), help="compare two saved reports")
    # These short forms stay unambiguous beside --memory-limit and --contender.
    add("--m", "--me", dest="methods", type=_names, help=argparse.SUPPRESS)
    add("--c", "--co", dest="columns", type=_names, help=argparse.SUPPRESS)


def add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file").add_argument
    either = argparse.BooleanOptionalAction
    add("--directed", action=either, help="default: what the file declares, else undirected")
    add("--format", help="mtx, edgelist, metis, dimacs, … (default: told from the content)")
    add("--columns", type=_names, metavar="A,B", help="source,target,time or weight=Rating")
    add("--duplicates", metavar="RULE", help="sum, count, min, max, first, last or error")
    add("--pattern", action="store_true", help="drop the values")
    add("--bipartite", action="store_true", help="rows and columns are separate vertices")
    add("--encoding", help="such as cp1250")
    add("--delimiter", metavar="CHAR", help="a space stands for any white space")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--dayfirst", action=either, help="whether 01/02/2024 is in February")
    add("--header", action=either, help="whether the first row names the columns")
    add("--skip-lines", type=int, default=0, metavar="N", help="ignore the first N lines")
    add("--sheet", metavar="NAME", help="of a workbook; or its position, from 0")
    add("--network", metavar="NAME", help="of a Pajek project; or its position, from 0")
    add("--vertex-table", metavar="FILE", help="also read a row per vertex: its label, then data")
    add("--vertex-sheet", metavar="NAME", help="as --sheet, for the vertex table")
    # These short forms stay unambiguous beside an algorithm's --delta or --batch-size.
    add("--del", dest="delimiter", help=argparse.SUPPRESS)
    add("--b", dest="bipartite", action="store_true", help=argparse.SUPPRESS)

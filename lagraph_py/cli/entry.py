"""The `lagraph` command: its arguments, and errors as one line each."""

import argparse
import io
import os
import shlex
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from typing import Any

from .. import __version__
from ..algorithms.catalog import ALGORITHMS
from ..errors import LAGraphError

_GRAPH_HELP = "a graph file, - for standard input, or ss:Group/Name from the SuiteSparse Collection"


def main(arguments: Sequence[str] | None = None) -> int:
    parser, words = _parser(), sys.argv[1:] if arguments is None else list(arguments)
    if words and _hyphenated(words[0]) in (row.command for row in ALGORITHMS):
        parser.error(f"that is an algorithm; use: lagraph run {shlex.join(words)}")
    options = parser.parse_args(words)
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # as in the files that we write
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: _say("warning", message)
        try:
            from . import commands

            getattr(commands, options.command)(options)
            sys.stdout.flush()
        except BrokenPipeError:  # as after `| head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except KeyboardInterrupt:
            return 130
        except (LAGraphError, OSError, MemoryError, UnicodeError) as error:
            names_file = isinstance(error, OSError) and error.filename
            cause = f"{names_file}: {getattr(error, 'strerror', '')}" if names_file else error
            # Under MPI, one rank speaks for all, and none may be left waiting.
            faults = sys.modules.get("lagraph_py.distributed.faults")
            report = partial(_say, "error", cause)
            faults.end_all_ranks(report) if faults else report()
            return 1
    return 0


def _say(kind: str, message: object) -> None:
    from .commands import in_flags

    print(f"lagraph: {kind}: {in_flags(str(message) or 'out of memory')}", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lagraph",
        description="Graph algorithms on SuiteSparse:GraphBLAS.",
        epilog="example:\n  lagraph summary data/karate.mtx",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"lagraph_py {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, about: str, epilog: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=about,
            description=about,
            epilog=epilog,
            formatter_class=parser.formatter_class,
        )

    summary = command(
        "summary",
        "print size, components, triangles, clustering, top PageRank and communities",
        "example:\n  lagraph summary data/les_miserables.csv",
    )
    summary.add_argument("graph", metavar="GRAPH", help=_GRAPH_HELP)
    summary.add_argument("--threads", type=int, help="default: all cores")
    _add_reading(summary)

    listing = "".join(f"  {row.command:26}{row.about}\n" for row in ALGORITHMS)
    run = command(
        "run",
        "run one algorithm, and write CSV or a number",
        f"algorithms:\n{listing}\nexample:\n"
        "  lagraph run shortest-paths data/les_miserables.csv --source Valjean -o distances.csv",
    )
    _add_running(run)
    _add_reading(run)

    search = command(
        "search",
        "list matrices of the SuiteSparse Matrix Collection, as CSV",
        "example:\n  lagraph search delaunay --max-rows 100000",
    )
    search.add_argument("name", nargs="?", default="", help="a part of Group/Name")
    search.add_argument("--kind", help="a part of the kind, such as 'undirected graph'")
    for counted in ("rows", "entries"):
        for end, word in (("min", "least"), ("max", "most")):
            about = f"at {word} N {counted}"
            search.add_argument(f"--{end}-{counted}", type=int, metavar="N", help=about)
    search.add_argument("--refresh", action="store_true", help="download the index again")

    bench = command(
        "bench",
        "time algorithms beside other libraries, verifying every answer",
        "examples:\n  lagraph bench\n"
        "  lagraph bench kronecker:18 data/karate.mtx -a bfs,pagerank --peers scipy -o times.json",
    )
    _add_benchmarking(bench)
    _add_reading(bench)
    return parser


def _hyphenated(name: str) -> str:
    return name.replace("_", "-")


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _integers(text: str) -> list[int]:
    return [int(number) for number in text.split(",")]


def _add_running(run: argparse.ArgumentParser) -> None:
    choices = [row.command for row in ALGORITHMS]
    run.add_argument(
        "algorithm",
        metavar="ALGORITHM",
        type=_hyphenated,
        choices=choices,
        help="one of those below",
    )
    run.add_argument("graph", metavar="GRAPH", help=_GRAPH_HELP)
    run.add_argument("-o", "--output", metavar="FILE", help=".csv or .tsv (default: the screen)")
    run.add_argument("--threads", type=int, help="default: all cores")
    run.add_argument("--distributed", action="store_true", help="share the work, under mpiexec")
    add = run.add_argument_group("arguments of the algorithm").add_argument
    add("--source", metavar="V", action="append", help="a vertex; repeat it for several")
    add("--method", metavar="M", help="a line-for-line method instead of auto")
    add("--unweighted", action="store_const", const=False, dest="weighted", help="ignore weights")
    add("-k", type=int, help="the number of clusters, or the truss")
    add("-p", type=float, help="the last p of p-spectral clustering (1.1)")
    add("--no-refine", action="store_const", const=False, dest="refine", help="p-spectral alone")
    add("--seed", type=int, help="for random choices (0)")
    add("--resolution", type=float, help="higher gives smaller communities (1)")
    add("--partition", metavar="FILE", help="rows of vertex and cluster")
    add("--edge-data", metavar="COLUMN", help="what the sides of triangles carry")
    add("--keep", metavar="RULE", help="min or max of a repeated pair's data (min)")
    add("--iterations", type=int, help="run exactly so many rounds")
    add("--damping", type=float, help="PageRank's damping factor (0.85)")
    add("--tol", type=float, help="PageRank's tolerance (1e-6)")
    add("--max-iter", type=int, help="the cap on rounds")
    add("--normalized", action="store_const", const=True, help="scale betweenness to 0..1")


def _add_benchmarking(bench: argparse.ArgumentParser) -> None:
    add: Any = bench.add_argument
    add(
        "graphs",
        metavar="GRAPH",
        nargs="*",
        help="a file, ss:Group/Name, or kronecker:SCALE[:EDGES_PER_VERTEX], directed-kronecker:…, "
        "uniform:…, delaunay:SCALE, grid:SIDE or path:LENGTH, with @SEED if you like",
    )
    add("-a", "--algorithms", type=_names, metavar="A,B", help="an unknown name lists them all")
    add("--methods", type=_names, metavar="M,N", help="ours: names, or all (default: auto)")
    add("--peers", type=_names, metavar="P,Q", help="names, or none (default: all installed)")
    add("--threads", type=_integers, metavar="1,2", help="thread counts (default: all cores)")
    add("-k", type=int, default=4, help="for spectral clustering and k-truss (4)")
    add("--ranks", type=_integers, metavar="1,2", help="instead, time peer pressure under MPI")
    add("--truth", metavar="FILE", help="true clusters, to report the agreement with")
    add("--plot", metavar="FILE", help="also save the speedups as a picture")
    add("--repeats", type=int, default=5, help="timed runs after the first (5)")
    add("--time-limit", type=float, default=20, metavar="SECONDS", help="for one measurement (20)")
    add("--report", choices=["table", "json", "csv"], help="default: by the suffix of -o, or table")
    add("-o", "--output", metavar="FILE", help="default: standard output")


def _add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file").add_argument
    either = argparse.BooleanOptionalAction
    add("--directed", action=either, help="default: what the file declares, else undirected")
    add("--format", help="mtx, edgelist, metis, dimacs, … (default: told from the content)")
    add("--columns", type=_names, metavar="A,B", help="source,target,time or weight=Rating")
    add("--duplicates", metavar="RULE", help="sum, min, max, first, last or error")
    add("--pattern", action="store_true", help="drop the values")
    add("--bipartite", action="store_true", help="rows and columns are separate vertices")
    add("--encoding", help="such as cp1250")
    add("--delimiter", metavar="CHAR", help="a space stands for any white space")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--dayfirst", action=either, help="whether 01/02/2024 is in February")
    add("--header", action=either, help="whether the first row names the columns")
    add("--skip-lines", type=int, default=0, metavar="N", help="ignore the first N lines")

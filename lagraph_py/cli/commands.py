"""What the `lagraph` commands do. Results go to standard output, all else to standard error."""

import inspect
import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable, Hashable
from dataclasses import fields
from functools import partial
from os.path import expanduser, isfile, samefile
from typing import Any

import numpy as np

import lagraph_py

from .. import datasets
from ..algorithms.catalog import ALGORITHMS
from ..datasets.collection import Entry
from ..errors import ArgumentError, warn
from ..graph import Graph
from ..io import read, read_partition, write
from ..io.options import Options
from ..io.output import suffix_of, text_output, write_header, write_rows
from ..io.result_tables import delimiter_for, write_result
from ..io.writing import FORMATS
from ..resources import set_threads

_SMALL = 400_000  # entries, below which GraphBLAS finishes before a loop could be compiled
_ARGUMENTS = (
    "method", "weighted", "k", "p", "seed", "resolution", "refine", "iterations", "damping", "tol",
    "max_iter", "normalized", "edge_data", "keep", "partition",
)  # fmt: skip
_READING = ("format", *(field.name for field in fields(Options)))
_FLAG = re.compile(rf"\b({'|'.join((*_READING, *_ARGUMENTS))})=(True|False)?")


def in_flags(message: str) -> str:
    """A message on one line, with the Python arguments that it names spelled as flags."""

    def flag(match: re.Match[str]) -> str:
        if match[0] == "weighted=False":
            return "--unweighted"
        name = f"--{'no-' if match[2] == 'False' else ''}{match[1].replace('_', '-')}"
        return name + ("=" if match.string[match.end() :].startswith("'") else "")

    return " ".join(_FLAG.sub(flag, message).splitlines())


def reading_options(options: Namespace) -> dict[str, Any]:
    chosen = {name: getattr(options, name) for name in _READING}
    if options.columns and all("=" in column for column in options.columns):
        chosen["columns"] = dict(column.split("=", 1) for column in options.columns)
    if options.delimiter in ("\\t", "tab"):
        chosen["delimiter"] = "\t"
    return chosen


def _load(options: Namespace) -> Graph:
    if options.threads is not None:
        set_threads(options.threads)
    reading = reading_options(options)
    is_piped = options.graph == "-"
    G = read(sys.stdin.buffer, **reading) if is_piped else datasets.load(options.graph, **reading)
    data = f"; edge data: {', '.join(G.edge_data)}" if G.edge_data else ""
    print(f"read {options.graph}: {G}{data}", file=sys.stderr)
    numeric = [name for name, column in G.edge_data.records.items() if column.dtype.kind in "iuf"]
    if numeric and not (G.weighted or options.columns or options.pattern):
        flag = shlex.quote(f"weight={numeric[0]}")
        print(f"no column is named weight; to choose one, pass --columns {flag}", file=sys.stderr)
    return G


def summary(options: Namespace) -> None:
    G = _load(options)
    print(f"vertices: {G.num_vertices}")
    print(f"edges: {G.num_edges}" + (f" (self-loops: {G.num_loops})" if G.num_loops else ""))
    print(f"directed: {'yes' if G.directed else 'no'}")
    usable = G.weight_range[0] >= 0 and G.weight_range[1] < np.inf
    if not usable:
        warn("some weights are missing, negative or infinite, so the summary ignores all weights")
    for row in ALGORITHMS:
        if row.summary is not None:
            function = getattr(lagraph_py, row.function)
            method = row.uncompiled if G.csr.entries < _SMALL else "auto"
            offered = _accepted(function, weighted=usable, progress=sys.stderr.isatty())
            print(row.summary(function(G, method=method, **offered)), flush=True)


def _accepted(function: Callable[..., Any], **offered: Any) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters
    return {name: value for name, value in offered.items() if name in parameters}


def run(options: Namespace) -> None:
    row = next(row for row in ALGORITHMS if row.command == options.algorithm)
    if options.distributed:  # first, so that one rank reports an error for all
        from . import distributed as command
    output = options.output or sys.stdout
    as_matrix = row.function == "k_truss" and FORMATS.get(suffix_of(output)) == "mtx"
    delimiter = "," if as_matrix else delimiter_for(output)
    _protect(options.output, options.graph, options.partition)
    if options.distributed:
        shared = command.function_named(row.function)
        arguments = algorithm_arguments(shared, options)
        return command.run(shared, arguments, options, reading_options(options))
    function = getattr(lagraph_py, row.function)
    arguments = algorithm_arguments(function, options)
    with text_output(output) as stream:
        G = _load(options)
        if "partition" in arguments:
            arguments["partition"] = read_partition(arguments["partition"], G)
        result = function(G, **with_labels(G, arguments))
        if isinstance(result, Graph):
            return write(result, stream, format=FORMATS.get(suffix_of(output), "csv"))
        return write_result(stream, result, row.keys, delimiter)


def _protect(output: str | None, *inputs: str | None) -> None:
    for name in inputs:
        paths = [expanduser(path) for path in (output, name) if path]  # as `read` and `write` do
        if len(paths) == 2 and all(map(isfile, paths)) and samefile(*paths):
            raise ArgumentError(f"the output would replace the input {name}; name another file")


def algorithm_arguments(function: Callable[..., Any], options: Namespace) -> dict[str, Any]:
    """The function's keyword arguments, checked against its signature before any file is read."""
    parameters = inspect.signature(function).parameters
    given = {name: value for name in _ARGUMENTS if (value := getattr(options, name)) is not None}
    if options.source and "sources" in parameters:
        given["sources"] = options.source
    elif options.source:
        given["source"], *others = options.source
        if others and "source" in parameters:
            raise ArgumentError(f"{options.algorithm} takes one --source")
    flags = {"sources": "--source", "weighted": "--unweighted", "k": "-k", "p": "-p"}
    flags |= {"refine": "--no-refine", "edge_data": "--edge-data", "max_iter": "--max-iter"}
    for name in given.keys() - parameters.keys():
        raise ArgumentError(f"{options.algorithm} takes no {flags.get(name, '--' + name)}")
    for name, parameter in list(parameters.items())[1:]:
        if parameter.default is parameter.empty and name not in given:
            raise ArgumentError(f"{options.algorithm} needs {flags.get(name, '--' + name)}")
    return given | _accepted(function, progress=sys.stderr.isatty())


def with_labels(G: Any, arguments: dict[str, Any]) -> dict[str, Any]:
    """Turn the sources, as typed, into labels."""

    def label(typed: str) -> Hashable:
        return int(typed) if re.fullmatch(r"-?[0-9]{1,99}", typed) and typed not in G else typed

    named = dict(arguments)
    if "source" in named:
        named["source"] = label(named["source"])
    if "sources" in named:
        named["sources"] = list(map(label, named["sources"]))
    return named


def search(options: Namespace) -> None:
    chosen = ("kind", "min_rows", "max_rows", "min_entries", "max_entries", "refresh")
    given = {name: value for name in chosen if (value := getattr(options, name)) is not None}
    entries = datasets.search_suitesparse(options.name, **given)
    names = [field.name for field in fields(Entry)]
    write_header(sys.stdout, names)
    write_rows(sys.stdout, [np.array([getattr(e, n) for e in entries], object) for n in names])


def bench(options: Namespace) -> None:
    from .. import bench as benchmark

    if options.plot:
        from .. import plot

    _protect(options.output, options.truth, *options.graphs)
    suffix = suffix_of(options.output or "")[1:]
    kind = options.report or (suffix if suffix in ("json", "csv") else "table")
    with text_output(options.output or sys.stdout) as stream:
        common = {"repeats": options.repeats, "log": partial(print, file=sys.stderr)}
        if options.ranks:
            report = benchmark.scaling(options.graphs or None, ranks=options.ranks, **common)
        else:
            report = benchmark.run(
                options.graphs or None,
                algorithms=options.algorithms,
                methods=options.methods or ["auto"],
                peers=[] if options.peers == ["none"] else options.peers,
                threads=options.threads,
                time_limit=options.time_limit,
                k=options.k,
                truth=options.truth,
                reading=reading_options(options),
                **common,
            )
        stream.write(getattr(report, f"to_{kind}")())
    if options.plot:
        plot.save(plot.benchmark(report), options.plot)
    if report.wrong():
        raise lagraph_py.LAGraphError(f"lagraph_py's answer failed in: {', '.join(report.wrong())}")

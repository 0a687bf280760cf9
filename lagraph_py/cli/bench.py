"""`lagraph bench`: run the benchmark or load a saved one, and write its report."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from .. import bench
from ..bench.contenders import from_file
from ..bench.journal import Journal, form_of, write
from ..bench.peers import LIBRARIES
from ..bench.plan import DEFAULT_METHODS
from ..bench.report import FORMATS
from ..errors import ArgumentError, LAGraphError
from ..io.output import check_suffix, same_file, text_output
from .inputs import protect_inputs, reading_options

_PICTURES = {"plot": "benchmark", "profile": "profile", "scaling": "scaling"}  # flag: function


def execute(options: Namespace) -> None:
    pictures = {name: file for flag, name in _PICTURES.items() if (file := getattr(options, flag))}
    if pictures:  # first, so that a missing extra does not waste the run
        from .. import plot

    _refuse_conflicts(options)
    code = [*options.contender, *filter(None, [options.check])]
    inputs = [*options.graphs, *code, *(spec.rpartition(":")[0] for spec in code)]
    inputs += [options.truth, options.vertex_table, options.load, *(options.compare or ())]
    outputs = [file for file in (options.output, *pictures.values()) if file]
    for place, file in enumerate(outputs):
        protect_inputs(file, *inputs)
        if any(same_file(file, other) for other in outputs[:place]):
            raise ArgumentError(f"{file} is named for two outputs; give each its own file")
    _check_suffixes(options, pictures.values())
    if options.compare:
        _compare(options)
        return
    journal = Journal(options.output, options.report, options.resume) if options.output else None
    if options.load or options.ranks:
        report = bench.load(options.load) if options.load else _under_mpi(options)
        if journal:
            write(report, journal.path, journal.form)
    else:
        report = _measure(options, journal)
    if not journal:
        write(report, sys.stdout, options.report or "table")
    for name, file in pictures.items():
        plot.save(getattr(plot, name)(report), file)
    if report.wrong():
        raise LAGraphError(f"lagraph_py's answer failed in: {', '.join(report.wrong())}")
    if report.measurements and not any(row.library for row in report.measurements):
        raise LAGraphError("none of the graphs could be loaded")


def _refuse_conflicts(options: Namespace) -> None:
    sweeping = ["contender", "check", "resume", "memory_limit"]
    measuring = [*sweeping, "graphs", "algorithms", "methods", "peers", "threads", "ranks"]
    excluded = {"ranks": sweeping, "load": measuring, "compare": [*measuring, *_PICTURES]}
    for mode, names in excluded.items():
        for name in names:
            if getattr(options, mode) and getattr(options, name):
                other = name if name == "graphs" else f"--{name.replace('_', '-')}"
                raise ArgumentError(f"--{mode} does not go with {other}")
    if options.resume and not options.output:
        raise ArgumentError("--resume needs the file to go on with, as -o FILE")


def _check_suffixes(options: Namespace, pictures: Iterable[str]) -> None:
    """Now, and not after the run. With --report, the suffix may not promise another form."""
    if options.output:
        form = options.report
        fit = [suffix for suffix, method in FORMATS.items() if not form or method == f"to_{form}"]
        check_suffix(options.output, f"--report {form}" if form else "a report", fit)
    for file in pictures:
        from matplotlib.backend_bases import FigureCanvasBase

        if Path(file).suffix[1:].lower() not in FigureCanvasBase.get_supported_filetypes():
            raise ArgumentError(f"end the picture's name in .png, .svg or .pdf, unlike {file!r}")


def _compare(options: Namespace) -> None:
    form = options.report or form_of(options.output or "")
    if form in ("json", "csv"):
        raise ArgumentError(f"a comparison is written as a table, Markdown or LaTeX, not {form}")
    comparison = bench.compare(*options.compare)
    with text_output(options.output or sys.stdout) as stream:
        stream.write(repr(comparison) if form == "table" else getattr(comparison, f"to_{form}")())


def _contenders(specs: list[str]) -> dict[str, Callable[..., Any]]:
    """Each is named after its function, or as it was typed if that name is taken."""
    functions = {spec: from_file(spec) for spec in specs}
    uses = Counter([*LIBRARIES, *(function.name for function in functions.values())])
    return {f.name if uses[f.name] == 1 else spec: f for spec, f in functions.items()}


def _under_mpi(options: Namespace) -> bench.Report:
    return bench.scaling(
        options.graphs,
        ranks=options.ranks,
        algorithms=options.algorithms,
        repeats=options.repeats,
        log=partial(print, file=sys.stderr),
    )


def _measure(options: Namespace, journal: Journal | None) -> bench.Report:
    return bench.run(
        options.graphs,
        algorithms=options.algorithms,
        methods=options.methods or DEFAULT_METHODS,
        peers=[] if options.peers == ["none"] else options.peers,
        contenders=_contenders(options.contender),
        check=from_file(options.check) if options.check else None,
        threads=options.threads,
        time_limit=options.time_limit,
        memory_limit=options.memory_limit,
        k=options.k,
        truth=options.truth,
        reading=reading_options(options),
        repeats=options.repeats,
        output=journal,
        progress=False,  # the log counts the graphs
        log=partial(print, file=sys.stderr),
    )

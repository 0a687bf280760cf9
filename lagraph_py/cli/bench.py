"""`lagraph bench`: run the benchmark, and write its report."""

import sys
from argparse import Namespace
from functools import partial

from .. import bench
from ..bench.runner import DEFAULT_METHODS
from ..errors import LAGraphError
from ..io.output import suffix_of, text_output
from .inputs import protect_inputs, reading_options


def execute(options: Namespace) -> None:
    if options.plot:  # first, so that a missing extra does not waste the run
        from .. import plot

    protect_inputs(options.output, options.truth, *options.graphs)
    suffix = suffix_of(options.output or "")[1:]
    kind = options.report or (suffix if suffix in ("json", "csv") else "table")
    with text_output(options.output or sys.stdout) as stream:
        report = _measure(options)
        stream.write(getattr(report, f"to_{kind}")())
    if options.plot:
        plot.save(plot.benchmark(report), options.plot)
    if report.wrong():
        raise LAGraphError(f"lagraph_py's answer failed in: {', '.join(report.wrong())}")


def _measure(options: Namespace) -> bench.Report:
    graphs = options.graphs or None
    log = partial(print, file=sys.stderr)
    if options.ranks:
        return bench.scaling(
            graphs,
            ranks=options.ranks,
            algorithms=options.algorithms,
            repeats=options.repeats,
            log=log,
        )
    return bench.run(
        graphs,
        algorithms=options.algorithms,
        methods=options.methods or DEFAULT_METHODS,
        peers=[] if options.peers == ["none"] else options.peers,
        threads=options.threads,
        time_limit=options.time_limit,
        k=options.k,
        truth=options.truth,
        reading=reading_options(options),
        repeats=options.repeats,
        log=log,
    )

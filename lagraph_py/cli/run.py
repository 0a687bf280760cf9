"""`lagraph run`: call one algorithm, and write its result."""

import inspect
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from typing import Any

from ..errors import ArgumentError
from ..graph import Graph
from ..graph.columns import missing
from ..io import read_partition
from ..io.output import text_output
from .flags import FILES, USE_DIRECTIONS, flag_for, options_of
from .inputs import VERTEX_TABLE, files_read, load_graph, protect_inputs, read_pairs, with_labels
from .outputs import Output


def execute(options: Namespace) -> None:
    """All that can be checked is checked before the graph is read, which may take long."""
    row = options.algorithm
    if options.distributed:  # first, so that one rank reports an error for all
        from . import distributed
    file = options.output or sys.stdout
    output = Output(row, file, options.top, options.only)
    protect_inputs(options.output, *files_read(options), *map(options.arguments.get, FILES))

    if options.distributed:
        for name in ("largest_component", *VERTEX_TABLE):
            if getattr(options, name):
                raise ArgumentError(f"{flag_for(name)} does not work with --distributed")
        if output.is_on_graph:
            raise ArgumentError(f"--distributed writes a table, not {output.suffix}")
        if options.trace:
            raise ArgumentError("--trace works in one process, not with --distributed")
        function = distributed.function_named(row.function)
        distributed.run(function, _checked_arguments(function, options), options, output.write)
        return

    arguments = _checked_arguments(row.call, options)
    with text_output(file) as stream, ExitStack() as stack:
        G = load_graph(options)
        if options.largest_component:
            G = G.largest_component()
            print(f"largest component: {G}", file=sys.stderr)
        if "partition" in arguments:
            arguments["partition"] = _partition(G, arguments["partition"])
        if "pairs" in arguments:
            arguments["pairs"] = read_pairs(arguments["pairs"], G)
        if arguments.get("directed") and not G.directed:
            raise ArgumentError(f"{USE_DIRECTIONS} needs a directed graph; pass --directed too")
        stack.enter_context(_traced() if options.trace else nullcontext())
        result = row.call(G, **with_labels(G, arguments))
        if method := getattr(result, "method", None):
            print(f"method: {method}", file=sys.stderr)
        try:
            output.write(result, stream, G)
            stream.flush()
        finally:  # last, so that a long table does not push them off the screen
            for remark in () if options.only else output.remarks(result):
                print(remark, file=sys.stderr)


def _partition(G: Graph, name: str) -> Any:
    """A file, or else a column of the vertex data."""
    if name in G.vertex_data and not os.path.exists(name):
        column = G.vertex_data[name]
        known = ~missing(column)
        return dict(zip(G.labels[known].tolist(), column[known].tolist(), strict=True))
    return read_partition(name, G)


@contextmanager
def _traced() -> Iterator[None]:
    """It lasts until the result is written, since triangles are found only then."""
    from ..display import trace

    steps = trace()
    try:
        with steps:
            yield
    finally:
        print(steps, file=sys.stderr)


def _checked_arguments(function: Callable[..., Any], options: Namespace) -> dict[str, Any]:
    """The keyword arguments for `function`, which under MPI takes fewer than the algorithm."""
    command = options.algorithm.command
    if options.refused:
        raise ArgumentError(
            f"{command} takes no {options.refused[0]}; see lagraph run {command} --help"
        )
    parameters = inspect.signature(function).parameters
    arguments = dict(options.arguments)
    for option in options_of(options.algorithm):
        name = option.parameter
        if name not in arguments:
            if option.required:
                raise ArgumentError(f"{command} needs {option.flag}")
        elif name not in parameters:
            raise ArgumentError(f"{command} takes no {option.flag} with --distributed")
        elif name in ("source", "target"):
            if len(arguments[name]) > 1:
                raise ArgumentError(f"{command} takes one {option.flag}")
            arguments[name] = arguments[name][0]
    if "progress" in parameters:
        arguments["progress"] = sys.stderr.isatty()
    return arguments

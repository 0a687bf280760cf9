"""`lagraph run`: call one algorithm, and write its result."""

import inspect
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from typing import IO, Any, get_args, get_origin

from ..algorithms.registry import Algorithm
from ..errors import ArgumentError
from ..graph import Graph
from ..io import formats, read_partition, write
from ..io.output import suffix_of, text_output
from ..io.result_tables import PAIR, delimiter_for, write_parquet_result, write_result
from .flags import options_of
from .inputs import load_graph, protect_inputs, with_labels


def execute(options: Namespace) -> None:
    """All that can be checked is checked before the graph is read, which may take long."""
    row = options.algorithm
    if options.distributed:  # first, so that one rank reports an error for all
        from . import distributed
    output = options.output or sys.stdout
    graph_format = formats.BY_SUFFIX.get(suffix_of(output)) if row.result is Graph else None
    as_parquet = suffix_of(output) == ".parquet"
    delimiter = "," if graph_format or as_parquet else delimiter_for(output)
    protect_inputs(options.output, options.graph, options.arguments.get("partition"))

    def write_out(result: Any, stream: IO[str]) -> None:
        if isinstance(result, Graph):
            write(result, stream, format=graph_format.name if graph_format else "csv")
        elif as_parquet:
            write_parquet_result(stream, result, _columns(row))
        else:
            write_result(stream, result, _columns(row), delimiter)

    if options.distributed:
        if options.largest_component:
            raise ArgumentError("--largest-component does not work with --distributed")
        if options.trace:
            raise ArgumentError("--trace works in one process, not with --distributed")
        function = distributed.function_named(row.function)
        distributed.run(function, _checked_arguments(function, options), options, write_out)
        return

    arguments = _checked_arguments(row.call, options)
    with text_output(output) as stream, ExitStack() as stack:
        G = load_graph(options)
        if options.largest_component:
            G = G.largest_component()
            print(f"largest component: {G}", file=sys.stderr)
        if "partition" in arguments:
            arguments["partition"] = read_partition(arguments["partition"], G)
        stack.enter_context(_traced() if options.trace else nullcontext())
        result = row.call(G, **with_labels(G, arguments))
        if method := getattr(result, "method", None):
            print(f"method: {method}", file=sys.stderr)
        write_out(result, stream)


def _columns(row: Algorithm) -> tuple[str, ...]:
    """The declared names. A set of pairs has its two columns also when it is empty."""
    is_set = get_origin(row.result) is set
    has_pairs = is_set and get_origin(get_args(row.result)[0]) is tuple
    return row.columns or (PAIR if has_pairs else ())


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

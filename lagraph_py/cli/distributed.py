"""`lagraph run --distributed`: rank 0 writes what one process would."""

import sys
from argparse import Namespace
from collections.abc import Callable
from typing import IO, Any

from .. import distributed
from ..datasets.collection import PREFIX, fetch
from ..distributed.faults import agreed
from ..distributed.graph import DistributedGraph
from ..distributed.grid import world
from ..distributed.results import DistributedMap
from ..errors import ArgumentError
from ..io.output import text_output
from ..resources import set_threads
from .inputs import reading_options, with_labels

_NO_COMMAND = ("summa", "triangle_survey")


def function_named(name: str) -> Callable[..., Any]:
    runnable = [n for n in distributed.__all__ if n.islower() and n not in _NO_COMMAND]
    if name not in runnable:
        choices = ", ".join(runnable).replace("_", "-")
        raise ArgumentError(f"--distributed runs only {choices}")
    return getattr(distributed, name)


def run(
    function: Callable[..., Any],
    arguments: dict[str, Any],
    options: Namespace,
    write: Callable[[Any, IO[str]], None],
) -> None:
    grid = world()
    if options.threads is not None:
        set_threads(options.threads)
    if options.graph == "-":
        raise ArgumentError("ranks cannot share standard input; name a file")
    G = DistributedGraph.read(_path(options.graph), **reading_options(options))
    edges = G.num_edges
    if grid.rank == 0:
        print(f"read {options.graph}: {G}, {edges:,} edges", file=sys.stderr)
    result = function(G, **with_labels(G, arguments))
    whole = result.gather() if isinstance(result, DistributedMap) else result
    with agreed(grid.everyone):
        if grid.rank == 0:
            with text_output(options.output or sys.stdout) as stream:
                write(whole, stream)
    if getattr(result, "mteps", None) is not None and grid.rank == 0:
        print(f"{result.mteps:.3g} MTEPS", file=sys.stderr)


def _path(graph: str) -> str:
    """Rank 0 fetches a matrix of the collection first, so that the others find it in the cache."""
    if not graph.startswith(PREFIX):
        return graph
    for turn in (True, False):
        with agreed(world().everyone):
            if turn == (world().rank == 0):
                path = fetch(graph)
    return str(path)

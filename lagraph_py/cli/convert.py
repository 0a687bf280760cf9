"""`lagraph convert`: read a graph, and write it in the format that the output's suffix names."""

import sys
from argparse import Namespace

from ..errors import ArgumentError
from ..io import formats, write
from ..io.output import suffix_of
from ..io.vertex_tables import table_suffix
from .inputs import files_read, load_graph, protect_inputs


def execute(options: Namespace) -> None:
    """The outputs' names are checked before the graph is read, which may take long."""
    is_printed = options.output == "-"
    if not is_printed and suffix_of(options.output) not in formats.BY_SUFFIX:
        suffixes = " or ".join(formats.BY_SUFFIX)
        raise ArgumentError(f"end the output's name in {suffixes}, unlike {options.output!r}")
    vertex_table = options.write_vertex_table
    if vertex_table:
        table_suffix(vertex_table)
    for output in (options.output, vertex_table):
        protect_inputs(output, *files_read(options))
    G = load_graph(options)
    if is_printed:
        write(G, sys.stdout, format="csv", vertex_table=vertex_table)
    else:
        write(G, options.output, vertex_table=vertex_table)

"""What `lagraph run` writes: a table, or a graph, as the output's suffix says."""

from collections import Counter
from typing import IO, Any, get_args, get_origin

import numpy as np

from ..algorithms.registry import Algorithm
from ..errors import ArgumentError
from ..graph import Graph
from ..io import formats, write
from ..io.output import check_suffix
from ..io.result_graphs import with_result
from ..io.result_tables import PAIR, TABLE_SUFFIXES, write_parquet_result, write_result
from ..io.source import File
from ..results import EdgeMap, Partition, VertexMap

_WITH_DATA = [suffix for suffix, row in formats.BY_SUFFIX.items() if row.holds_vertex_data]


class Output:
    """It refuses a suffix or a --top that does not suit the type that the algorithm returns."""

    def __init__(self, row: Algorithm, file: File, top: int | None) -> None:
        self.row = row
        self.top = top
        kind = get_origin(row.result) or row.result
        kind = kind if isinstance(kind, type) else object
        if kind is Graph:
            fit = list(formats.BY_SUFFIX)
        elif issubclass(kind, VertexMap | EdgeMap | tuple | set | list | np.ndarray):
            fit = [*TABLE_SUFFIXES, *_WITH_DATA]
        else:
            fit = list(TABLE_SUFFIXES)
        self.suffix = check_suffix(file, f"the result of {row.command}", fit)
        self.is_on_graph = kind is not Graph and self.suffix in _WITH_DATA
        if top is None:
            return
        if top < 0:
            raise ArgumentError(f"--top must be 0 or more, not {top}")
        if issubclass(kind, Partition) or not issubclass(
            kind, VertexMap | EdgeMap | tuple | Counter
        ):
            raise self._unranked()
        if self.is_on_graph:
            raise ArgumentError(f"--top chooses rows of a table, but {self.suffix} holds a graph")

    def write(self, result: Any, stream: IO[str], G: Graph | None = None) -> None:
        if self.top is not None and getattr(result, "names_vertices", False):
            raise self._unranked()
        if G is not None and isinstance(result, np.ndarray):
            result = self._by_column(result, G)
        if G is not None and self.is_on_graph:
            result = with_result(G, result, self.row.function, self._columns())
        if isinstance(result, Graph):
            chosen = formats.BY_SUFFIX.get(self.suffix)
            write(result, stream, format=chosen.name if chosen else "csv")
        elif self.suffix == ".parquet":
            write_parquet_result(stream, result, self._columns(), self.top)
        else:
            delimiter = "\t" if self.suffix == ".tsv" else ","
            write_result(stream, result, self._columns(), delimiter, self.top)

    def _by_column(self, array: np.ndarray, G: Graph) -> tuple[VertexMap, ...]:
        """An array has a row for each vertex. Its columns are numbered after the function."""
        return tuple(
            VertexMap(G.vertex_index, column, name=f"{self.row.function}_{number}")
            for number, column in enumerate(array.T)
        )

    def _columns(self) -> tuple[str, ...]:
        """The declared names. A set of pairs has its two columns also when it is empty."""
        declared = self.row.result
        has_pairs = get_origin(declared) is set and get_origin(get_args(declared)[0]) is tuple
        return self.row.columns or (PAIR if has_pairs else ())

    def _unranked(self) -> ArgumentError:
        return ArgumentError(f"{self.row.command} gives no scores or counts for --top to rank")

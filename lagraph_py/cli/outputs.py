"""What `lagraph run` writes: a table, or a graph, as the output's suffix says."""

from collections.abc import Iterator, Set
from typing import IO, Any, get_args, get_origin

import numpy as np

from ..algorithms.registry import Algorithm
from ..errors import ArgumentError
from ..graph import Graph
from ..io import formats, write
from ..io.output import check_suffix
from ..io.result_graphs import with_result
from ..io.result_tables import PAIR, TABLE_SUFFIXES, by_column, write_parquet_result, write_result
from ..io.source import File
from ..results import EdgeMap, Partition, VertexMap

_WITH_DATA = [suffix for suffix, row in formats.BY_SUFFIX.items() if row.holds_vertex_data]


def _kind(row: Algorithm, part: str | None) -> type:
    kind = row.parts[part] if part else get_origin(row.result) or row.result
    return kind if isinstance(kind, type) else object


def can_rank(row: Algorithm, part: str | None = None) -> bool:
    """Whether the declared result, or that part of it, has values for --top to rank."""
    kind = _kind(row, part)
    return issubclass(kind, VertexMap | EdgeMap | tuple | dict) and not issubclass(kind, Partition)


class Output:
    """It refuses a suffix or a --top that does not suit the type that the algorithm returns.

    `only` is one of the declared parts of the result, which is then written in its place.
    """

    def __init__(self, row: Algorithm, file: File, top: int | None, only: str | None) -> None:
        self.row = row
        self.top = top
        self.part = only and only.replace("-", "_")
        self.command = f"{row.command} --only {only}" if only else row.command
        kind = _kind(row, self.part)
        if kind is Graph:
            fit = list(formats.BY_SUFFIX)
        elif issubclass(kind, VertexMap | EdgeMap | tuple | set | list | np.ndarray):
            fit = [*TABLE_SUFFIXES, *_WITH_DATA]
        else:
            fit = list(TABLE_SUFFIXES)
        self.suffix = check_suffix(file, f"the result of {self.command}", fit)
        self.is_on_graph = kind is not Graph and self.suffix in _WITH_DATA
        if top is None:
            return
        if top < 0:
            raise ArgumentError(f"--top must be 0 or more, not {top}")
        if not can_rank(row, self.part):
            raise self._unranked()
        if self.is_on_graph:
            raise ArgumentError(f"--top chooses rows of a table, but {self.suffix} holds a graph")

    def write(self, result: Any, stream: IO[str], G: Graph | None = None) -> None:
        result = getattr(result, self.part) if self.part else result
        if self.top is not None and getattr(result, "names_vertices", False):
            raise self._unranked()
        if G is not None and isinstance(result, np.ndarray):
            result = by_column(result, G.vertex_index, self.row.columns, self.row.function)
        if G is not None and self.is_on_graph:
            result = self._on_graph(G, result)
        if isinstance(result, Graph):
            chosen = formats.BY_SUFFIX.get(self.suffix)
            write(result, stream, format=chosen.name if chosen else "csv")
        elif self.suffix == ".parquet":
            write_parquet_result(stream, result, self._columns(), self.top)
        else:
            delimiter = "\t" if self.suffix == ".tsv" else ","
            write_result(stream, result, self._columns(), delimiter, self.top)

    def remarks(self, result: Any) -> Iterator[str]:
        """What the table does not show: the size of a set or a graph, and the result's parts."""
        if isinstance(result, Graph):
            yield f"result: {result}"
        if isinstance(result, Set):
            yield f"{'pairs' if len(self._columns()) == 2 else 'vertices'}: {len(result)}"
        for name in self.row.parts:
            part, word = getattr(result, name), name.replace("_", "-")
            if isinstance(part, Set | EdgeMap):
                unit = "vertices" if isinstance(part, Set) else "edges"
                yield f"{unit} in {word}: {len(part)} (--only {word} lists them)"
            else:
                yield f"{word}: {part}"

    def _on_graph(self, G: Graph, result: Any) -> Graph:
        """A whole result brings along those of its parts that are sets of vertices."""
        G = with_result(G, result, self.part or self.row.function, self._columns())
        for name, kind in self.row.parts.items():
            if kind is set and not self.part:
                G = with_result(G, getattr(result, name), name)
        return G

    def _columns(self) -> tuple[str, ...]:
        """The declared names. A set of pairs has its two columns also when it is empty."""
        declared = self.row.result
        has_pairs = get_origin(declared) is set and get_origin(get_args(declared)[0]) is tuple
        return self.row.columns or (PAIR if has_pairs else ())

    def _unranked(self) -> ArgumentError:
        return ArgumentError(f"{self.command} gives no scores or counts for --top to rank")

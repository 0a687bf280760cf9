"""The graphs of a sweep: patterns expanded, repeats dropped, and a distinct name for each."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..datasets import collection
from ..datasets.collection import PREFIX, Entry
from ..errors import ArgumentError, DownloadError, TooLargeError
from ..graph import Graph
from .problem import Problem, generator, load, name_of

Given = str | Path | Graph | Entry

# A problem holds several forms of its graph, so no matrix fits in less than this.
_BYTES_PER_ENTRY = 32


@dataclass
class Selected:
    spec: str | Path | Graph
    entry: Entry | None = None  # what the collection's index says of it
    fault: Exception | None = None  # of a pattern that gave no matrix
    name: str = ""

    def load(
        self, reading: Mapping[str, Any], k: int, truth: str | Path | None, memory_limit: float
    ) -> Problem:
        """What the index shows to be of no use is refused before it is downloaded."""
        if self.fault:
            raise self.fault
        if entry := self.entry:
            if entry.rows != entry.columns and not reading.get("bipartite"):
                shape = f"{entry.rows} × {entry.columns}"
                raise ArgumentError(f"the matrix is {shape}, not square; pass bipartite=True")
            if _BYTES_PER_ENTRY * entry.entries > memory_limit:
                raise TooLargeError(f"too large for the memory: {entry.entries:,} entries")
        problem = load(self.spec, reading, k, truth)
        problem.name = self.name
        return problem

    def identity(self) -> str:
        """What tells a resumed sweep that this is the graph that it measured."""
        if not isinstance(self.spec, Graph):
            return file_identity(self.spec)
        A, digest = self.spec.csr, hashlib.sha256(bytes([self.spec.directed]))
        for array in (A.indptr, A.indices, A.values):
            digest.update(b"" if array is None else np.ascontiguousarray(array).data)
        return digest.hexdigest()[:16]


def file_identity(spec: str | Path) -> str:
    """A digest of the file, or else the name."""
    with suppress(OSError):
        if (path := Path(spec).expanduser()).is_file():
            with path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()[:16]
    return str(spec)


def select(graphs: Iterable[Given]) -> list[Selected]:
    """Graphs that would share a name are named as they were given, or else numbered."""
    index = cache(_index_or_nothing)
    unique: dict[Any, Selected] = {}
    for given in graphs:
        for graph in _expand(given, index):
            unique.setdefault(id(given) if isinstance(given, Graph) else str(graph.spec), graph)
    shared = Counter(name_of(graph.spec) for graph in unique.values())
    taken: Counter[str] = Counter()
    for graph in unique.values():
        name = name_of(graph.spec)
        if (shared[name] > 1 or graph.fault) and not isinstance(graph.spec, Graph):
            name = str(graph.spec).removeprefix(PREFIX)
        taken[name] += 1
        graph.name = name if taken[name] == 1 else f"{name} ({taken[name]})"
    return list(unique.values())


def _expand(given: Given, index: Any) -> Iterator[Selected]:
    if isinstance(given, Entry):
        yield Selected(PREFIX + given.name, given)
    elif isinstance(given, Graph):
        yield Selected(given)
    elif not isinstance(given, str | os.PathLike):
        raise ArgumentError(f"a graph is a Graph, a file or a name, not {type(given).__name__}")
    elif not str(given).startswith(PREFIX):
        generator(given)  # a mistyped name is refused before anything is timed
        yield Selected(given)
    elif collection.is_pattern(name := str(given).removeprefix(PREFIX)):
        try:
            names = collection.matching(name)
        except (ArgumentError, DownloadError) as fault:
            yield Selected(given, fault=fault)
        else:
            yield from (match for name in names for match in _expand(PREFIX + name, index))
    else:
        is_cached = (collection.cache_folder() / f"{name}.tar.gz").is_file()
        yield Selected(given, None if is_cached else index().get(name))


def _index_or_nothing() -> dict[str, Entry]:
    with suppress(DownloadError):
        return {entry.name: entry for entry in collection.search_suitesparse()}
    return {}

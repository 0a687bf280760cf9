"""A benchmark's input: one graph in the forms that the algorithms need, the same for all sides."""

import gc
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from .. import datasets
from ..algorithms.communities.quality import cluster_numbers
from ..errors import ArgumentError
from ..graph import Graph
from ..graph.labels import Labels
from ..io import read_partition

DAMPING, TOLERANCE, SOURCES, ROUNDS = 0.85, 1e-6, 4, 10
SAMPLE = 64  # vertices

_GENERATORS: dict[str, Callable[..., Graph]] = {
    "kronecker": datasets.kronecker,
    "directed-kronecker": partial(datasets.kronecker, directed=True),
    "uniform": datasets.uniform,
    "delaunay": datasets.delaunay,
    "grid": datasets.grid,
    "path": datasets.path,
}


@dataclass(eq=False)
class Problem:
    name: str
    given: Graph  # without loops, with labels 0..n-1
    sources: list[int]
    k: int = 4
    truth: np.ndarray | None = None  # the true cluster of each vertex

    @cached_property
    def graph(self) -> Graph:
        """Without weights."""
        given = self.given
        return Graph.from_csr(given.csr.with_values(None), given.vertex_index, given.directed)

    @cached_property
    def weighted(self) -> Graph:
        """With the graph's own weights if all are 0 or more, else with random ones."""
        least, greatest = self.given.weight_range
        if self.given.weighted and least >= 0 and greatest < 1e100:
            return Graph.from_csr(
                self.given.float_csr, self.given.vertex_index, self.given.directed
            )
        return datasets.with_random_weights(self.given)

    @cached_property
    def undirected(self) -> Graph:
        return self.graph.to_undirected()

    @cached_property
    def affinity(self) -> Graph:
        """Undirected, with the graph's own weights if they are usable."""
        least, greatest = self.given.weight_range
        usable = self.given.weighted and least > 0 and greatest < 1e100
        return self.weighted.to_undirected() if usable else self.undirected

    @cached_property
    def lengths(self) -> Graph:
        """`weighted`, in whole numbers from 1 to 255, so that all sides see the same ties."""
        G = self.weighted
        shares = np.asarray(G.float_csr.values) / (G.weight_range[1] or 1)
        whole = G.csr.with_values(np.maximum(np.ceil(255 * shares), 1))
        return Graph.from_csr(whole, G.vertex_index, G.directed)

    @cached_property
    def connected(self) -> Graph:
        """The largest component of `undirected`, numbered from 0."""
        from scipy.sparse.csgraph import connected_components

        A = self.undirected.csr.scipy_view()
        component = connected_components(A)[1]
        kept = np.flatnonzero(component == np.bincount(component).argmax())
        part = Graph(A[kept][:, kept]).csr.with_values(None)
        return Graph.from_csr(part, Labels(len(kept)), False)

    @cached_property
    def sample(self) -> list[int]:
        """Random vertices with edges, for cases that take many sources or are checked in part."""
        pool = np.flatnonzero(self.given.csr.degrees())
        return np.random.default_rng(0).choice(pool, min(SAMPLE, len(pool)), replace=False).tolist()

    @cached_property
    def trips(self) -> dict[int, int]:
        """For each source, a random target that it reaches."""
        from scipy.sparse.csgraph import breadth_first_order

        A, random = self.graph.csr.scipy_view(), np.random.default_rng(0)
        return {s: int(random.choice(breadth_first_order(A, s)[0][1:])) for s in self.sources}

    @property
    def size(self) -> int:
        return self.given.num_vertices

    def in_largest_component(self) -> "Problem":
        """The problem of clustering the largest component of `affinity` alone."""
        part = self.affinity.largest_component()
        G = Graph.from_csr(part.csr, Labels(len(part)), False)
        truth = None if self.truth is None else self.truth[part.labels]
        return Problem(self.name, G, _sources(G), self.k, truth)

    def release(self) -> None:
        """Drop the derived graphs and their caches, so that one case's memory is not the next's."""
        for name in ("graph", "weighted", "undirected", "affinity", "lengths", "connected"):
            if (G := vars(self).pop(name, None)) is not None:
                G.clear_cache()
        gc.collect()

    def bare(self) -> "Problem":
        """A copy without the derived graphs, to send to another process."""
        return replace(self)


def load(
    spec: str | Path | Graph,
    reading: Mapping[str, Any],
    k: int = 4,
    truth: str | Path | None = None,
) -> Problem:
    """Make a problem of a Graph, a file, "ss:Group/Name", or a generator's name and arguments."""
    name = name_of(spec)
    if isinstance(spec, Graph):
        G = spec
    else:
        generate = generator(spec)
        G = generate() if generate else datasets.load(spec, **reading)
    clusters = None if truth is None else cluster_numbers(G, read_partition(truth, G))
    csr = G.csr.select(G.csr.rows() != G.csr.indices) if G.num_loops else G.csr
    if csr.entries == 0:
        raise ArgumentError(f"{name} has no edges to measure on")
    G = Graph.from_csr(csr, Labels(csr.size), G.directed)
    return Problem(name, G, _sources(G), k, clusters)


def name_of(spec: str | Path | Graph) -> str:
    if isinstance(spec, Graph):
        return f"graph of {spec.num_edges:,} edges"
    return re.sub(r"(\.(mtx|txt|csv|tar|gz|bz2|xz))+$", "", Path(spec).name)


def generator(spec: str | Path) -> Callable[[], Graph] | None:
    """What makes the graph that is named like "kronecker:16", or None for any other name."""
    kind, _, numbers = str(spec).partition(":")
    if kind not in _GENERATORS or Path(spec).exists():
        return None
    second = r"(:\d+(\.\d+)?)?" if "kronecker" in kind or kind == "uniform" else ""
    if not re.fullmatch(rf"\d+{second}(@\d+)?", numbers):
        raise ArgumentError(f"cannot generate {spec!r}; write it like {kind}:16")
    numbers, _, seed = numbers.partition("@")
    size, *rest = numbers.split(":")
    return partial(_GENERATORS[kind], int(size), *map(float, rest), seed=int(seed or 0))


def _sources(G: Graph) -> list[int]:
    """Random vertices of the largest strong component, so that no search ends at once."""
    from scipy.sparse.csgraph import connected_components

    _, component = connected_components(G.csr.with_values(None).scipy_view(), connection="strong")
    pool = np.flatnonzero(component == np.bincount(component).argmax())
    pool = pool if len(pool) >= SOURCES else np.flatnonzero(G.csr.degrees())
    return np.random.default_rng(0).choice(pool, min(SOURCES, len(pool)), replace=False).tolist()

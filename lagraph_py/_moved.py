"""The import paths of release 0.1.0 that have moved, so that old programs and pickles still work.

An old path imports as a stand-in module, which looks each name up at its new place.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

_PACKAGE = "lagraph_py."

# The row of a package covers the modules in it.
MOVED = {
    "algorithms.all_pairs": "algorithms.paths.all_pairs",
    "algorithms.betweenness": "algorithms.centrality.betweenness",
    "algorithms.bfs": "algorithms.paths.bfs",
    "algorithms.components": "algorithms.structure.components",
    "algorithms.louvain": "algorithms.communities.louvain",
    "algorithms.pagerank": "algorithms.centrality.pagerank",
    "algorithms.propagation": "algorithms.communities.propagation",
    "algorithms.quality": "algorithms.communities.quality",
    "algorithms.rounds": "algorithms.communities.rounds",
    "algorithms.shortest_paths": "algorithms.paths.shortest_paths",
    "algorithms.spectral": "algorithms.communities.spectral",
    "algorithms.surveys": "algorithms.triangles.surveys",
    "algorithms.tally": "algorithms.triangles.tally",
    "algorithms.triangle_counts": "algorithms.triangles.counts",
    "algorithms.triangle_data": "algorithms.triangles.metadata",
    "algorithms.triangle_stream": "algorithms.triangles.listing",
    "algorithms.truss": "algorithms.triangles.truss",
    "assembly": "graph.assembly",
    "column_names": "graph.column_names",
    "columns": "graph.columns",
    "commands": "cli",
    "conversions": "graph.conversions",
    "csr": "graph.csr",
    "distributed.command": "cli.distributed",
    "edge_data": "graph.edge_data",
    "io.cells": "io.text.cells",
    "io.dates": "io.text.dates",
    "io.dimacs": "io.formats.dimacs",
    "io.edge_list": "io.formats.edge_list",
    "io.graphalytics": "io.formats.graphalytics",
    "io.layout": "io.text.layout",
    "io.matrix_market": "io.formats.matrix_market",
    "io.metis": "io.formats.metis",
    "io.networkx_list": "io.formats.networkx_list",
    "io.npz": "io.formats.npz",
    "io.numbers": "io.text.numbers",
    "io.roles": "io.text.roles",
    "io.table": "io.text.table",
    "kernels": "compiled",
    "labels": "graph.labels",
}


def new_path(old: str) -> str | None:
    """Where a module is now, or None if the table does not have it."""
    if not old.startswith(_PACKAGE):
        return None
    inner = old.removeprefix(_PACKAGE)
    if inner in MOVED:
        return _PACKAGE + MOVED[inner]
    package, _, module = inner.rpartition(".")
    return f"{_PACKAGE}{MOVED[package]}.{module}" if package in MOVED else None


def _locate(name: str) -> ModuleSpec | None:
    """Find a module of ours without importing its package, since Python holds a lock meanwhile."""
    folder = os.path.join(os.path.dirname(__file__), *name.split(".")[1:-1])
    return PathFinder.find_spec(name, [folder])


class _Importer:
    """Python asks it last, so a module that exists always wins."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        new = new_path(name)
        found = _locate(new) if new else None
        if found is None:
            return None
        loader: Any = self
        is_package = found.submodule_search_locations is not None
        return ModuleSpec(name, loader, is_package=is_package)

    def create_module(self, spec: ModuleSpec) -> None:
        """None asks for an ordinary, empty module."""

    def exec_module(self, stand_in: ModuleType) -> None:
        module = import_module(str(new_path(stand_in.__name__)))
        public = [name for name in dir(module) if not name.startswith("_")]
        vars(stand_in).update(
            __doc__=f"Moved to {module.__name__}.",
            __all__=getattr(module, "__all__", public),
            __getattr__=lambda name: getattr(module, name),
            __dir__=lambda: dir(module),
        )


def install() -> None:
    sys.meta_path.append(_Importer())

"""The released modules and names that have moved, so that old programs and pickles still work.

The old path of a module imports as a stand-in, which looks each name up at its new place. A module
that has lost names is given a `__getattr__` as it is imported, so its source need not know of them.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_PACKAGE = "lagraph_py."

# The row of a package covers the modules in it.
MOVED = {
    "algorithms.all_pairs": "algorithms.paths.all_pairs",
    "algorithms.betweenness": "algorithms.centrality.betweenness",
    "algorithms.bfs": "algorithms.paths.bfs",
    "algorithms.centrality.inverse_iteration": "notation.tuned.inverse_iteration",
    "algorithms.communities.spectral.continuation": "notation.tuned.spectral.continuation",
    "algorithms.communities.spectral.energy": "notation.tuned.spectral.energy",
    "algorithms.communities.spectral.grassmann": "notation.tuned.spectral.grassmann",
    "algorithms.communities.spectral.kmeans": "notation.tuned.spectral.kmeans",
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
    "bench.checks": "bench.cases",
    "bench.exchange_files": "bench.cases.reading",
    "bench.peers.lagraph_py_": "_released.our_trials",
    "bench.references": "_released.references",
    "column_names": "tables.column_names",
    "columns": "graph.columns",
    "commands": "cli",
    "conversions": "graph.conversions",
    "csr": "graph.csr",
    "distributed.command": "cli.distributed",
    "edge_data": "graph.edge_data",
    "graph.adjacency_tables": "tables.adjacency_tables",
    "graph.column_names": "tables.column_names",
    "graph.ends": "tables.ends",
    "graph.frames": "tables.frames",
    "io.cells": "io.text.cells",
    "io.dates": "io.text.dates",
    "io.dimacs": "io.formats.lists.dimacs",
    "io.edge_list": "io.formats.tabular.edge_list",
    "io.formats.adjacency": "io.formats.matrices.adjacency",
    "io.formats.adjacency_list": "io.formats.lists.adjacency_list",
    "io.formats.attributed": "io.formats.exchange.attributed",
    "io.formats.csv_writer": "io.formats.tabular.csv_writer",
    "io.formats.dimacs": "io.formats.lists.dimacs",
    "io.formats.edge_list": "io.formats.tabular.edge_list",
    "io.formats.gexf": "io.formats.exchange.gexf",
    "io.formats.gml": "io.formats.exchange.gml",
    "io.formats.graphalytics": "io.formats.tabular.graphalytics",
    "io.formats.graphml": "io.formats.exchange.graphml",
    "io.formats.konect": "io.formats.tabular.konect",
    "io.formats.matrix_market": "io.formats.matrices.matrix_market",
    "io.formats.metis": "io.formats.lists.metis",
    "io.formats.named_rows": "io.formats.lists.named_rows",
    "io.formats.networkx_list": "io.formats.lists.networkx_list",
    "io.formats.npz": "io.formats.matrices.npz",
    "io.formats.pajek": "io.formats.exchange.pajek",
    "io.formats.parquet": "io.formats.tabular.parquet",
    "io.formats.records": "_released.records",
    "io.formats.sif": "io.formats.lists.sif",
    "io.formats.tgf": "io.formats.lists.tgf",
    "io.formats.workbook": "io.formats.tabular.workbook",
    "io.formats.workbook_limits": "io.formats.tabular.workbook_limits",
    "io.formats.xml_reading": "io.formats.exchange.xml_reading",
    "io.formats.xml_writing": "io.formats.exchange.xml_writing",
    "io.graphalytics": "io.formats.tabular.graphalytics",
    "io.layout": "io.text.layout",
    "io.matrix_market": "io.formats.matrices.matrix_market",
    "io.metis": "io.formats.lists.metis",
    "io.networkx_list": "io.formats.lists.networkx_list",
    "io.npz": "io.formats.matrices.npz",
    "io.numbers": "io.text.numbers",
    "io.roles": "tables.roles",
    "io.table": "io.text.table",
    "io.text.roles": "tables.roles",
    "kernels": "compiled",
    "labels": "graph.labels",
    "notation.arrays": "notation.tuned.arrays",
    "notation.blocks": "notation.tuned.blocks",
    "notation.coarsening": "notation.tuned.coarsening",
    "notation.coloring": "notation.tuned.coloring",
    "notation.degree": "notation.tuned.degree",
    "notation.dependencies": "notation.tuned.dependencies",
    "notation.eigenvector": "notation.tuned.eigenvector",
    "notation.katz": "notation.tuned.katz",
    "notation.louvain": "notation.tuned.louvain",
    "notation.markov": "notation.tuned.markov",
    "notation.oriented": "notation.tuned.oriented",
    "notation.spanning_forest": "notation.tuned.spanning_forest",
    "notation.strong_components": "notation.tuned.strong_components",
}

# The module that had the names, the one that has them now, and the names. "old=new" renames one.
MOVED_NAMES = [
    ("algorithms.communities.spectral.laplacian", "notation.tuned.spectral.laplacian", "Operator"),
    ("algorithms.shortest_paths", "compiled.negative_weights", "rounding_error"),
    ("bench.checks.distances", "bench.cases.betweenness", "edge_betweenness weighted_betweenness"),
    ("bench.checks.distances", "bench.cases.paths", "routes"),
    ("bench.verification", "bench.cases.communities", "louvain spectral normalized_spectral"),
    ("bench.verification", "bench.cases.decompositions", "components"),
    ("bench.verification", "bench.cases.elections", "election"),
    ("bench.verification", "bench.cases.reading", "reading"),
    ("bench.verification", "bench.cases.triangles", "triangle_count triangle_list triangle_survey"),
    ("bench.verification", "bench.cases.triangles", "local_clustering"),
    ("bench.verification", "bench.cases.walks", "pagerank pagerank_round"),
    ("commands", "cli.inputs", "reading_options with_labels"),
    ("commands", "cli.messages", "in_flags"),
    ("graph", "graph.structure", "Value cached"),
    ("io.text.table", "tables.arrays", "to_numpy=to_numbers"),
    ("io.text", "io.text.decoding", "MAX_LINE count_lines"),
    (
        "networkx_backend.structure",
        "networkx_backend.communities",
        "louvain_communities modularity",
    ),
    (
        "networkx_backend.structure",
        "networkx_backend.components",
        "connected_components is_connected node_connected_component",
    ),
    (
        "networkx_backend.structure",
        "networkx_backend.components",
        "weakly_connected_components is_weakly_connected",
    ),
    (
        "networkx_backend.structure",
        "networkx_backend.components",
        "number_connected_components number_weakly_connected_components",
    ),
    ("notation.betweenness", "notation.tuned.betweenness", "brandes"),
    (
        "notation.bfs",
        "notation.tuned.bfs",
        "search as_words search_by_words levels_by_words sums_by_words depths_by_words",
    ),
    (
        "notation.common",
        "notation.tuned.common",
        "Adjacency TooDeep indicator diagonal row_sums within",
    ),
    ("notation.communities", "notation.tuned.communities", "propagate commonest"),
    ("notation.components", "notation.tuned.components", "hook hook_within search_and_hook"),
    ("notation.p_spectral", "notation.tuned.p_spectral", "incidence times"),
    (
        "notation.pagerank",
        "notation.tuned.pagerank",
        "Walk spreading solve power conjugate_gradients",
    ),
    ("notation.peer_pressure", "notation.tuned.peer_pressure", "by_rows"),
    (
        "notation.shortest_paths",
        "notation.tuned.shortest_paths",
        "relax push from_each Light light_edges light_then_heavy",
    ),
    ("notation.tripoll", "notation.tuned.tripoll", "orient"),
    ("display.names", "_released.display", "calling_frame name_of"),
    ("display.spelling", "_released.display", "Namer"),
    (
        "tables.frames",
        "_released.frames",
        "is_adjacency_table listed_edges pandas_edges with_sides",
    ),
    ("networkx_backend.structure", "networkx_backend.products", "jaccard_coefficient"),
    ("plot", "plot.figures", "matplotlib pyplot"),
]


def new_path(old: str) -> str | None:
    """Where a module is now, or None if the table does not have it."""
    if not old.startswith(_PACKAGE):
        return None
    path = old.removeprefix(_PACKAGE)
    package, _, module = path.rpartition(".")
    if path not in MOVED:
        if package not in MOVED:
            return None
        path = f"{MOVED[package]}.{module}"
    while path in MOVED:  # it may have moved more than once
        path = MOVED[path]
    return _PACKAGE + path


def former_names(module: str) -> dict[str, str]:
    """The names that have left a module, and where `resolve_name` finds each."""
    places = {}
    for old, new, names in MOVED_NAMES:
        if _PACKAGE + old == module:
            for name in names.split():
                before, _, now = name.partition("=")
                places[before] = f"{_PACKAGE}{new}:{now or before}"
    return places


def _former_modules(package: str) -> dict[str, str]:
    """The modules that have left a package, which were its attributes too."""
    paths = ((_PACKAGE + old).rpartition(".") for old in MOVED)
    return {name: f"{parent}.{name}:" for parent, _, name in paths if parent == package}


def _own_names(module: ModuleType) -> list[str]:
    """Its public names, without the modules, classes and functions that it only imports."""
    return [
        name
        for name, value in vars(module).items()
        if not name.startswith("_")
        and not isinstance(value, ModuleType)
        and getattr(value, "__module__", module.__name__) == module.__name__
    ]


def _serve_former_names(module: ModuleType) -> None:
    """Let the module find what has left it, each on first use."""
    names = former_names(module.__name__)
    places = _former_modules(module.__name__) | names
    own_getattr = vars(module).get("__getattr__")

    def find(name: str) -> Any:
        if name in places:
            return resolve_name(places[name])
        if name == "__all__" and names:  # for `import *`
            return [*_own_names(module), *names]
        if own_getattr:
            return own_getattr(name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = find


def _locate(name: str) -> ModuleSpec | None:
    """Find a module of ours without importing its package, since Python holds a lock meanwhile."""
    folder = os.path.join(os.path.dirname(__file__), *name.split(".")[1:-1])
    return PathFinder.find_spec(name, [folder])


class _ServingLoader:
    """Python's own loader of a module, followed by `_serve_former_names`."""

    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: Any) -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        _serve_former_names(module)


class _NameImporter:
    """Python asks it first. It only steps in for a module that exists and has lost something."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not name.startswith(_PACKAGE) or not (former_names(name) or _former_modules(name)):
            return None
        spec: Any = PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:
            return None
        spec.loader = _ServingLoader(spec.loader)
        return spec


class _ModuleImporter:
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
        _serve_former_names(stand_in)


def install() -> None:
    sys.meta_path.insert(0, _NameImporter())
    sys.meta_path.append(_ModuleImporter())

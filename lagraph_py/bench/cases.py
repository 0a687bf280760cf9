"""The benchmark's algorithms.

Each library's module in `peers/` has a function of the case's name for each case that it can run.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algorithms.catalog import ALGORITHMS
from . import references
from . import verification as check
from .checks import decompositions, distances, local, neighbours, walks
from .peers import DISPATCHED
from .problem import Problem


@dataclass(frozen=True)
class Case:
    name: str
    check: Callable[[Problem, Any], check.Quality]
    function: str | None = None  # our algorithm, whose methods the case has
    per: str = "run"  # or "source", or "round": the answer then starts with the number of rounds
    default: bool = False
    variants: tuple[str, ...] = ()  # other ways to run our side

    @property
    def methods(self) -> tuple[str, ...]:
        """Ours, besides auto."""
        rows = [row for row in ALGORITHMS if row.function == self.function]
        return (*rows[0].methods, *self.variants) if rows else ()


def traversed_edges(problem: Problem) -> float:
    """The edges among the vertices that a search reaches, averaged over the sources."""
    reached = np.isfinite(check.known(references.levels, problem))
    return float((reached @ problem.graph.csr.degrees()).mean()) / (2 - problem.graph.directed)


_levels, _distances = check.equals(references.levels), check.equals(references.distances)
_betweenness = check.equals(references.betweenness)

CASES = {
    case.name: case
    for case in (
        Case("bfs", _levels, "bfs_levels", per="source", default=True),
        Case("shortest-paths", _distances, "shortest_paths", per="source", default=True),
        Case("pagerank", check.pagerank, "pagerank", default=True),
        Case("components", check.components, "connected_components", default=True),
        Case("betweenness", _betweenness, "betweenness", default=True),
        Case("triangle-count", check.triangle_count, "triangle_count", default=True),
        Case("local-clustering", check.local_clustering, "local_clustering", default=True),
        Case("louvain", check.louvain, "louvain", default=True),
        Case("leiden", check.louvain, "leiden"),
        Case("triangle-list", check.triangle_list, "triangles"),
        Case("triangle-survey", check.triangle_survey, "triangle_survey"),
        Case("k-truss", check.equals(references.truss_edges), "k_truss"),
        Case("all-pairs", _levels, "all_pairs_shortest_paths"),
        Case("pagerank-round", check.pagerank_round, "pagerank", per="round"),
        Case("label-propagation", check.election(False), "label_propagation", per="round"),
        Case("peer-pressure", check.election(True), "peer_pressure", per="round"),
        Case("spectral", check.spectral, "spectral_clustering"),
        Case("p-spectral", check.spectral, "p_spectral_clustering", variants=("unrefined",)),
        Case("normalized-spectral", check.normalized_spectral, "spectral_clustering"),
        Case("normalized-p-spectral", check.normalized_spectral, "p_spectral_clustering"),
        Case("route", distances.routes, "shortest_path"),
        Case("eccentricity", distances.eccentricity, "eccentricity"),
        Case("diameter", check.equals(distances.diameter), "diameter"),
        Case("closeness", check.equals(distances.closeness), "closeness"),
        Case("harmonic", check.equals(distances.harmonic), "harmonic_centrality"),
        Case("weighted-betweenness", check.equals(distances.weighted_betweenness), "betweenness"),
        Case("edge-betweenness", check.equals(distances.edge_betweenness), "edge_betweenness"),
        Case("katz", walks.katz, "katz"),
        Case("eigenvector", walks.eigenvector, "eigenvector_centrality"),
        Case("hits", walks.hits, "hits"),
        Case("degree", check.equals(neighbours.degrees), "degree"),
        Case("jaccard", neighbours.jaccard, "jaccard"),
        Case("strong-components", decompositions.strong_components, "strong_components"),
        Case("core-number", check.equals(decompositions.core_numbers), "core_number"),
        Case("k-core", check.equals(decompositions.core_size), "k_core"),
        Case("truss-number", decompositions.truss_numbers, "truss_number"),
        Case("spanning-forest", check.equals(decompositions.forest), "minimum_spanning_forest"),
        Case("independent-set", local.independent_set, "maximal_independent_set"),
        Case("matching", local.matching, "maximal_matching"),
        Case("coloring", local.coloring, "coloring"),
        Case("square-clustering", check.equals(local.square_clustering), "square_clustering"),
        Case("read-mtx", check.reading),
        Case("read-edges", check.reading),
        Case("read-names", check.reading),
        Case("read-graphml", check.reading),
        Case("read-gml", check.reading),
        Case("nx-triangles", check.triangle_count),
        Case("nx-clustering", check.local_clustering),
        Case("nx-louvain", check.louvain),
        Case("nx-betweenness", _betweenness),
        Case("nx-pagerank", check.pagerank),
    )
}
# These make NetworkX's call of the case on both sides, and on ours leave it to automatic dispatch.
CASES |= {f"nx-{name}": Case(f"nx-{name}", CASES[name].check) for name in DISPATCHED}

"""The NetworkX functions that the backend offers. Importing NetworkX runs this file."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

# How much of the graph NetworkX reads: all of it, what one search reaches, all of it from every
# source, the neighbours of some pairs, the paths of two edges from one side, or a part that may be
# small. Automatic dispatch never takes the last kind.
Work = Literal["whole", "search", "each", "pairs", "side", "part"]


class Offer(NamedTuple):
    work: Work
    cost: float  # NetworkX's microseconds per neighbour read, and per source for "each"; low
    fixed: Mapping[str, Any]  # arguments that we can honour only at these values
    undirected: bool  # whether directed graphs are declined
    note: str  # what else is declined


OFFERS: dict[str, Offer] = {}


def _offer(
    names: str, work: Work, cost: float = 0, note: str = "", undirected: bool = False, **fixed: Any
) -> None:
    OFFERS.update(dict.fromkeys(names.split(), Offer(work, cost, fixed, undirected, note)))


_NEGATIVE = "negative weights"
_CYCLES = "a cycle of weight near 0, if sums are rounded"
_CANCELLING = "weights of both signs whose sums are rounded"
_POSITIVE = "weights of 0 or less"

_offer("single_source_shortest_path_length single_target_shortest_path_length", "search", 0.1)
_offer("descendants ancestors node_connected_component", "search", 0.1)
_offer("single_source_shortest_path single_target_shortest_path", "search", 0.1)
_offer("bfs_layers descendants_at_distance has_path bidirectional_shortest_path", "part")
_offer(
    "shortest_path shortest_path_length",
    "part",
    note=f"{_NEGATIVE} for Dijkstra's method, {_CYCLES}",
)
_offer("single_source_dijkstra_path_length", "search", 0.5, _NEGATIVE)
_offer("single_source_dijkstra single_source_dijkstra_path", "search", 0.5, _NEGATIVE)
_offer("dijkstra_path dijkstra_path_length bidirectional_dijkstra", "part", note=_NEGATIVE)
_offer("single_source_bellman_ford_path_length", "search", 0.5, _CYCLES)
_offer("single_source_bellman_ford single_source_bellman_ford_path", "search", 0.5, _CYCLES)
_offer("bellman_ford_path bellman_ford_path_length", "part", note=_CYCLES)
_offer("all_pairs_shortest_path_length all_pairs_shortest_path", "each", 0.03)
_offer("all_pairs_dijkstra_path_length", "each", 0.3, _NEGATIVE)
_offer("all_pairs_dijkstra all_pairs_dijkstra_path", "each", 0.3, _NEGATIVE)
_offer(
    "all_pairs_bellman_ford_path_length all_pairs_bellman_ford_path johnson", "each", 0.3, _CYCLES
)
_offer("floyd_warshall", "each", 0.1, f"negative cycles, {_CYCLES}")
_offer("floyd_warshall_numpy", "each", 0.002, f"negative cycles, {_CYCLES}")
_offer("negative_edge_cycle", "whole", 1, _CYCLES)

_offer("eccentricity", "each", 0.03, sp=None, weight=None)
_offer("diameter radius center periphery", "each", 0.03, e=None, usebounds=False, weight=None)
_offer("average_shortest_path_length", "each", 0.03, _NEGATIVE, method=None)
_offer("wiener_index", "each", 0.03, _NEGATIVE)
_offer("global_efficiency", "each", 0.03)

_offer("pagerank", "whole", 1.5, _NEGATIVE, nstart=None, dangling=None)
_EXACT = f"{_POSITIVE}, or whose sums are rounded"
_offer("betweenness_centrality", "each", 0.5, _EXACT, endpoints=False)
_offer("betweenness_centrality_subset edge_betweenness_centrality", "each", 0.5, _EXACT)
_offer("closeness_centrality", "each", 0.03, _NEGATIVE, u=None, wf_improved=True)
_offer("harmonic_centrality", "each", 0.03, _NEGATIVE, nbunch=None, sources=None)
_KATZ = f"{_NEGATIVE}, an alpha above 1/λ"
_offer("katz_centrality", "whole", 2, _KATZ, nstart=None, normalized=True)
_offer("katz_centrality_numpy", "whole", 2, _KATZ, normalized=True)
_offer("eigenvector_centrality", "whole", 2, f"{_POSITIVE}, several components", nstart=None)
_offer("eigenvector_centrality_numpy", "whole", 1.2, _POSITIVE)
_offer("hits", "whole", 1.2, _POSITIVE, nstart=None, normalized=True)
_offer("degree_centrality in_degree_centrality out_degree_centrality", "part")

_offer("connected_components number_connected_components is_connected", "whole", 0.1)
_offer("weakly_connected_components number_weakly_connected_components", "whole", 0.1)
_offer("is_weakly_connected", "whole", 0.1)
_offer("strongly_connected_components", "part")
_offer("number_strongly_connected_components", "whole", 0.3)
_offer("attracting_components number_attracting_components", "whole", 0.5)
_offer("is_strongly_connected is_directed_acyclic_graph is_tree is_forest", "part")
_offer("core_number", "whole", 1.2, undirected=True)
_offer("k_core k_shell k_crust", "whole", 1.2, undirected=True, core_number=None)
_offer("k_truss", "whole", 6)
_FOREST = {"algorithm": "kruskal", "ignore_nan": False}
_offer("minimum_spanning_tree maximum_spanning_tree", "whole", 1.2, "", True, **_FOREST)
_offer("minimum_spanning_edges maximum_spanning_edges", "whole", 1.2, "", True, **_FOREST)

_offer("triangles", "whole", 1.5)
_offer("clustering average_clustering", "whole", 4, weight=None)
_offer("transitivity square_clustering", "whole", 4, undirected=True)

_EBUNCH = "an `ebunch` that is not a collection"
_offer("jaccard_coefficient", "pairs", 0.05, _EBUNCH)
_offer("adamic_adar_index resource_allocation_index preferential_attachment", "part", note=_EBUNCH)
_SIDE = "`nodes` that are not one whole side of a bipartite graph"
_offer("projected_graph", "side", 0.1, _SIDE, True, multigraph=False)
_offer("weighted_projected_graph overlap_weighted_projected_graph", "side", 0.5, _SIDE, True)

_offer("louvain_communities", "whole", 15, _NEGATIVE, max_level=None, threshold=1e-7)
_offer("leiden_communities", "whole", 15, _NEGATIVE, True, max_level=None)
_offer("modularity", "whole", 1, _NEGATIVE)
_offer("volume", "part", note=_CANCELLING)
_offer(
    "cut_size normalized_cut_size conductance edge_expansion mixing_expansion",
    "part",
    note=f"sides that overlap or hold unknown nodes, {_CANCELLING}",
    undirected=True,
)


def table() -> str:
    """The manual's table of functions."""
    taken = {"whole": "yes", "each": "yes", "search": "for a wide search", "part": "no"}
    taken |= {"pairs": "for many pairs of high degree", "side": "yes"}
    rows: dict[tuple[str, str], list[str]] = {}
    for name, offer in OFFERS.items():
        declined = ["directed graphs"] * offer.undirected + [offer.note] * bool(offer.note)
        declined += [
            f"`{argument}` other than {value!r}" for argument, value in offer.fixed.items()
        ]
        rows.setdefault((", ".join(declined), taken[offer.work]), []).append(f"`{name}`")
    lines = ["| Functions | Also declined | Automatic dispatch |", "|---|---|---|"]
    lines += [f"| {', '.join(names)} | {' | '.join(key)} |" for key, names in rows.items()]
    return "\n".join(lines)

"""The NetworkX functions that the backend offers. Importing NetworkX runs this file."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

# How much of the graph NetworkX reads: all of it, what one search reaches, all of it from every
# source, the neighbours of some pairs, the paths of two edges from one side, or a part that may be
# small. Automatic dispatch never takes the last kind.
Work = Literal["whole", "search", "each", "pairs", "side", "part"]

CONVERSION = 0.4  # microseconds per stored neighbour
MARGIN = 2  # by which the estimates must favour us


class Offer(NamedTuple):
    work: Work
    cost: float  # NetworkX's microseconds per neighbour read, and per source for "each"; low
    fixed: Mapping[str, Any]  # arguments that we can honour only at these values
    undirected: bool  # whether directed graphs are declined
    note: str  # what else is declined
    directed: bool = False  # whether undirected graphs are declined
    topic: str = ""  # its heading in the manual


OFFERS: dict[str, Offer] = {}
_topics: list[str] = []
_topic = _topics.append  # for the offers that follow


def _offer(
    names: str,
    work: Work,
    cost: float = 0,
    note: str = "",
    undirected: bool = False,
    directed: bool = False,
    **fixed: Any,
) -> None:
    offer = Offer(work, cost, fixed, undirected, note, directed, _topics[-1])
    OFFERS.update(dict.fromkeys(names.split(), offer))


_NEGATIVE = "negative weights"
_CYCLES = "a cycle of weight near 0, if sums are rounded"
_CANCELLING = "weights of both signs whose sums are rounded"
_POSITIVE = "weights of 0 or less"

_topic("Searches and shortest paths")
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

_topic("Distances in the whole graph")
_offer("eccentricity", "each", 0.03, sp=None, weight=None)
_offer("diameter radius center periphery", "each", 0.03, e=None, usebounds=False, weight=None)
_offer("average_shortest_path_length", "each", 0.03, _NEGATIVE, method=None)
_offer("wiener_index", "each", 0.03, _NEGATIVE)
_offer("harmonic_diameter", "each", 0.03, _NEGATIVE, sp=None)
_offer("global_efficiency", "each", 0.03)

_topic("Centrality")
_offer("pagerank", "whole", 1.5, _NEGATIVE, nstart=None, dangling=None)
_EXACT = f"{_POSITIVE}, or whose sums are rounded"
_offer("betweenness_centrality", "each", 0.5, _EXACT, endpoints=False)
_offer("betweenness_centrality_subset edge_betweenness_centrality", "each", 0.5, _EXACT)
_offer("closeness_centrality", "each", 0.03, _NEGATIVE, u=None, wf_improved=True, sp=None)
_offer("harmonic_centrality", "each", 0.03, _NEGATIVE, nbunch=None, sources=None)
_KATZ = f"{_NEGATIVE}, an alpha above 1/λ"
_offer("katz_centrality", "whole", 2, _KATZ, nstart=None, normalized=True)
_offer("katz_centrality_numpy", "whole", 2, _KATZ, normalized=True)
_offer("eigenvector_centrality", "whole", 2, f"{_POSITIVE}, several components", nstart=None)
_offer("eigenvector_centrality_numpy", "whole", 1.2, _POSITIVE)
_offer("hits", "whole", 1.2, _POSITIVE, nstart=None, normalized=True)
_offer("degree_centrality in_degree_centrality out_degree_centrality", "part")

_topic("Components and trees")
_offer("connected_components number_connected_components is_connected", "whole", 0.1)
_offer("weakly_connected_components number_weakly_connected_components", "whole", 0.1)
_offer("is_weakly_connected", "whole", 0.1)
_offer("strongly_connected_components", "part")
_offer("number_strongly_connected_components", "whole", 0.3)
_offer("attracting_components number_attracting_components", "whole", 0.5)
_offer("is_strongly_connected is_directed_acyclic_graph is_tree is_forest", "part")
_offer("is_attracting_component is_aperiodic is_branching is_arborescence", "part")
_offer("isolates number_of_isolates", "part")
_FOREST: dict[str, Any] = {"algorithm": "kruskal", "ignore_nan": False}
_offer("minimum_spanning_tree maximum_spanning_tree", "whole", 1.2, "", True, **_FOREST)
_offer("minimum_spanning_edges maximum_spanning_edges", "whole", 1.2, "", True, **_FOREST)

_topic("Triangles, cores and trusses")
_offer("triangles", "whole", 1.5)
_offer("clustering average_clustering", "whole", 4, weight=None)
_offer("transitivity square_clustering", "whole", 4, undirected=True)
_offer("generalized_degree", "whole", 1.5)
_offer("triadic_census", "whole", 6, nodelist=None)
_offer("core_number", "whole", 1.2, undirected=True)
_offer("k_core k_shell k_crust k_corona", "whole", 1.2, undirected=True, core_number=None)
_offer("k_truss", "whole", 6)

_topic("Link prediction and bipartite graphs")
_EBUNCH = "an `ebunch` that is not a collection"
_offer("jaccard_coefficient", "pairs", 0.05, _EBUNCH)
_offer("adamic_adar_index resource_allocation_index preferential_attachment", "part", note=_EBUNCH)
_SIDE = "`nodes` that are not one whole side of a bipartite graph"
_offer("projected_graph", "side", 0.1, _SIDE, True, multigraph=False)
_offer("weighted_projected_graph overlap_weighted_projected_graph", "side", 0.5, _SIDE, True)
_offer("is_bipartite color", "part")
_offer("sets", "part", top_nodes=None)
_TOP = "`top_nodes` that are not one whole side"
_offer("hopcroft_karp_matching", "part", 0, _TOP, True)
_offer("eppstein_matching", "whole", 1, _TOP, True)

_topic("Communities and boundaries")
_offer("louvain_communities", "whole", 15, _NEGATIVE, max_level=None, threshold=1e-7)
_offer("leiden_communities", "whole", 15, _NEGATIVE, True, max_level=None, theta=0.01)
_offer("modularity", "whole", 1, _NEGATIVE)
_offer("volume", "part", note=_CANCELLING)
_offer(
    "cut_size normalized_cut_size conductance edge_expansion mixing_expansion",
    "part",
    note=f"sides that overlap or hold unknown nodes, {_CANCELLING}",
    undirected=True,
)
_offer("node_boundary boundary_expansion partition_quality", "part")
_offer("node_expansion", "part", note="unknown or repeated nodes")
_offer("edge_boundary", "part", note="sides that overlap", data=False)
_PARTS = "parts that are empty or leave nodes out"
_RELATIONS: dict[str, Any] = dict.fromkeys(
    ["edge_relation", "node_data", "edge_data", "create_using"]
)
_offer(
    "quotient_graph",
    "whole",
    2,
    f"{_PARTS}, a function as `partition`, {_CANCELLING}",
    **_RELATIONS,
)

_topic("Flows and connectivity")
_CAPACITIES = "negative capacities"
_offer("maximum_flow maximum_flow_value minimum_cut_value", "whole", 4, _CAPACITIES)
_offer("minimum_cut", "whole", 4, f"{_CAPACITIES}, capacities whose sums are rounded")
_REUSED: dict[str, Any] = {"auxiliary": None, "residual": None}
_offer("minimum_st_edge_cut", "whole", 4, **_REUSED)
_offer("local_edge_connectivity local_node_connectivity", "whole", 4, **_REUSED, cutoff=None)
_offer("edge_connectivity", "part", 0, "loops, unless `s` and `t` are given", cutoff=None)
_offer("node_connectivity", "part", 0, "loops and directed graphs, unless `s` and `t` are given")

_topic("Acyclic graphs")
_offer("topological_sort topological_generations has_cycle is_semiconnected", "part")
_offer("dag_longest_path_length", "part", note=_CANCELLING, default_weight=1)
_offer("condensation", "part", note=_PARTS)
_offer("flow_hierarchy", "whole", 1.2, _CANCELLING)
_offer("transitive_closure", "whole", 3)
_offer("transitive_closure_dag", "whole", 3, topo_order=None)
_offer("transitive_reduction", "whole", 1.2)

_topic("Assortativity and reciprocity")
_EQUAL = "a correlation that is undefined"
_offer(
    "degree_assortativity_coefficient degree_pearson_correlation_coefficient",
    "whole",
    1,
    _EQUAL,
    weight=None,
    nodes=None,
)
_offer("attribute_assortativity_coefficient", "whole", 1, _EQUAL, nodes=None)
_offer("average_neighbor_degree", "whole", 0.2, _CANCELLING, nodes=None)
_offer("average_degree_connectivity", "whole", 0.9, _CANCELLING, nodes=None)
_offer("rich_club_coefficient", "whole", 1.5, "loops", normalized=False)
_offer("s_metric", "whole", 0.9)
_offer("reciprocity", "whole", 3, directed=True)

_topic("Colours, independent sets and matchings")
_offer("greedy_color", "part", 0, "", True, strategy="largest_first", interchange=False)
_offer("maximal_independent_set", "part", note="loops")
_offer("dominating_set", "part", undirected=True)
_offer("is_dominating_set maximal_matching", "part")


def _declined(offer: Offer) -> str:
    parts = ["directed graphs"] * offer.undirected + ["undirected graphs"] * offer.directed
    parts += [offer.note] * bool(offer.note)
    if unset := [f"`{argument}`" for argument, value in offer.fixed.items() if value is None]:
        parts += ["any " + " or ".join(unset).replace(" or ", ", ", max(len(unset) - 2, 0))]
    parts += [
        f"`{argument}` other than {value!r}"
        for argument, value in offer.fixed.items()
        if value is not None
    ]
    return "; ".join(parts)


def table() -> str:
    """The manual's tables of functions, one for each topic."""
    taken = {"whole": "yes", "each": "yes", "search": "for a wide search", "part": "no"}
    taken |= {"pairs": "for many pairs of high degree", "side": "yes"}
    topics: dict[str, dict[tuple[str, str], list[str]]] = {}
    for name, offer in OFFERS.items():
        when = taken[offer.work]
        if offer.work == "whole" and offer.cost <= MARGIN * CONVERSION:
            when = "once converted"
        rows = topics.setdefault(offer.topic, {})
        rows.setdefault((_declined(offer), when), []).append(f"`{name}`")
    lines = []
    for topic, rows in topics.items():
        lines += [f"### {topic}", "", "| Functions | Also declined | Automatic dispatch |"]
        lines += ["|---|---|---|"]
        lines += [f"| {', '.join(names)} | {' | '.join(key)} |" for key, names in rows.items()]
        lines += [""]
    return "\n".join(lines)

"""The NetworkX backend "lagraph". Importing NetworkX runs this file, so it must stay light."""

from typing import Any

# What NetworkX takes in each function, in microseconds per stored neighbour. Those that repeat a
# search take it once per source.
COSTS = {
    "single_source_shortest_path_length": 0.1,
    "single_target_shortest_path_length": 0.1,
    "bfs_layers": 0.1,
    "descendants_at_distance": 0.1,
    "descendants": 0.1,
    "ancestors": 0.1,
    "single_source_dijkstra_path_length": 0.5,
    "single_source_bellman_ford_path_length": 0.5,
    "all_pairs_shortest_path_length": 0.05,
    "all_pairs_dijkstra_path_length": 0.3,
    "all_pairs_bellman_ford_path_length": 0.5,
    "floyd_warshall": 0.1,
    "floyd_warshall_numpy": 0.002,
    "negative_edge_cycle": 1.0,
    "pagerank": 1.5,
    "betweenness_centrality": 0.5,
    "betweenness_centrality_subset": 0.5,
    "connected_components": 0.1,
    "number_connected_components": 0.1,
    "is_connected": 0.1,
    "node_connected_component": 0.1,
    "weakly_connected_components": 0.1,
    "number_weakly_connected_components": 0.1,
    "is_weakly_connected": 0.1,
    "triangles": 1.5,
    "clustering": 4.0,
    "average_clustering": 4.0,
    "transitivity": 4.0,
    "k_truss": 6.0,
    "louvain_communities": 15.0,
    "modularity": 1.0,
}


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "lagraph",
        "project": "lagraph-py",
        "package": "lagraph_py",
        "short_summary": "Graph algorithms on SuiteSparse:GraphBLAS.",
        "functions": {name: {} for name in COSTS},
    }

"""From a CSV of edges to a route, and one table of three centralities and the communities.

Usage: python route_and_centralities.py
It writes characters.csv in the current folder.
"""

from pathlib import Path

import lagraph_py as lg

G = lg.read(Path(__file__).resolve().parents[1] / "data/les_miserables.csv").largest_component()
print(" -> ".join(lg.shortest_path(G, "Napoleon", "Gavroche", weighted=False)))

table = {
    "pagerank": lg.pagerank(G),
    "betweenness": lg.betweenness(G, normalized=True),
    "closeness": lg.closeness(G),
    "community": lg.louvain(G),
}
lg.write(table, "characters.csv")

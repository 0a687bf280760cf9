"""Which calls the backend can answer exactly, and which it would answer sooner than NetworkX."""

import inspect
import sys
from collections.abc import Mapping, Sized
from functools import cache
from typing import Any

import networkx as nx

from . import COSTS

# Arguments that we can honour only at these values.
_FIXED: dict[str, dict[str, Any]] = {
    "pagerank": {"nstart": None, "dangling": None},
    "betweenness_centrality": {"weight": None, "endpoints": False},
    "betweenness_centrality_subset": {"weight": None},
    "clustering": {"weight": None},
    "average_clustering": {"weight": None},
    "louvain_communities": {"max_level": None, "threshold": 1e-7},
}
_UNDIRECTED_ONLY = ("louvain_communities", "modularity", "transitivity")
_CONVERSION = 0.4  # microseconds per stored neighbour
_PER_SEARCH = 60  # microseconds that one of our searches takes at least


@cache
def _signature(name: str) -> inspect.Signature:
    return inspect.signature(getattr(nx, name, None) or getattr(nx.community, name))


def _named(name: str, args: Any, kwargs: Any) -> tuple[Any, Mapping[str, Any]]:
    """The call's NetworkX graph, and the arguments that were given, by name."""
    arguments = _signature(name).bind(*args, **kwargs).arguments
    return getattr(arguments["G"], "original", arguments["G"]), arguments


def can_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """True, or the reason why not."""
    if name not in COSTS:
        return "it is not implemented"
    G, arguments = _named(name, args, kwargs)
    if not isinstance(G, nx.Graph):
        return "the graph is not a NetworkX graph"
    if G.is_multigraph():
        return "multigraphs are not supported"
    if callable(arguments.get("weight")):
        return "callable weights are not supported"
    if name in _UNDIRECTED_ONLY and G.is_directed():
        return "only the undirected form is implemented"
    for argument, value in _FIXED.get(name, {}).items():
        given = arguments.get(argument, value)
        if given is not value and (value is None or given != value):
            return f"only {argument}={value} is supported"
    return True


def should_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """True if NetworkX would take longer than starting up, converting and running; else why not."""
    G, arguments = _named(name, args, kwargs)
    local = any(arguments.get(word) is not None for word in ("cutoff", "nodes", "distance"))
    if local or name == "bfs_layers":
        return "NetworkX need only visit a part of the graph"
    origin = next(
        (arguments[word] for word in ("source", "target", "n") if word in arguments), None
    )
    cached = _is_cached(G, arguments.get("weight", "weight") if COSTS[name] > 0.1 else None)
    repeats = _searches(name, G, arguments)
    if not cached and (origin is not None or COSTS[name] * repeats <= _CONVERSION):
        return "converting the graph would take longer than NetworkX"
    if len(G) < 50:
        return "the graph is small"
    backwards = name in ("ancestors", "single_target_shortest_path_length")
    searches = origin is not None or name.startswith(("all_pairs", "betweenness"))
    if searches and not _reaches_far(G, origin, backwards):
        return "searches reach only a small part of the graph"
    entries = sum(map(len, G._adj.values())) + len(G)
    theirs = COSTS[name] * repeats * (len(G) ** 2 if name.startswith("floyd") else entries)
    ours = _PER_SEARCH * repeats + (2e3 if cached else 2e4 + _CONVERSION * entries)
    starting = 0 if "lagraph_py.graph" in sys.modules else 1.5e6
    return theirs > ours + starting or "the graph is too small to repay converting it"


def _is_cached(G: Any, weight: Any) -> bool:
    cache = (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).get("lagraph", {})
    return any(weight is None or weight in getattr(c, "_graphs", ()) for c in cache.values())


def _searches(name: str, G: Any, arguments: Mapping[str, Any]) -> int:
    if name == "betweenness_centrality_subset":
        return len(arguments["sources"]) if isinstance(arguments["sources"], Sized) else 1
    if name == "betweenness_centrality":
        return arguments.get("k") or len(G)
    return len(G) if name.startswith(("all_pairs", "floyd")) else 1


def _reaches_far(G: Any, origin: Any, backwards: bool) -> bool:
    """Whether a search passes 1% of the nodes, from `origin` or from one of a few spread nodes."""
    around = G._pred if backwards and G.is_directed() else G._adj
    for start in list(G)[:: len(G) // 5] if origin is None else [origin] * (origin in G):
        seen, queue = {start}, [start]
        for node in queue:
            queue.extend(new := around[node].keys() - seen)
            seen |= new
            if len(seen) > 40 + len(G) // 100:
                return True
    return False

"""Which calls the backend can answer exactly, and which it would answer sooner than NetworkX."""

import inspect
import re
import sys
from collections.abc import Mapping, Sized
from decimal import Decimal
from functools import cache
from numbers import Integral, Number, Rational, Real
from typing import Any

import networkx as nx

from .edits import is_plain
from .offers import CONVERSION, MARGIN, OFFERS

IS_RECENT = tuple(map(int, re.findall(r"\d+", nx.__version__)[:2])) >= (3, 7)

_REREADING = 0.1  # microseconds per stored neighbour, for the weights of a converted graph
_WATCHING = 0.3  # microseconds per node to see whether the graph has been edited
_PER_SEARCH = 60  # microseconds that one of our searches takes at least
_PER_NODE = 0.3  # microseconds to hand back a node's value; a path takes three times that
_PER_PAIR = 2.5  # microseconds to hand back a pair's score, and to look for edits first
_EXACT_NUMBER = Rational | float | Decimal
_COLLECTIONS = "S", "T", "ebunch", "nbunch1", "nbunch2", "partition", "scc", "top_nodes"


def their_function(name: str) -> Any:
    homes = nx, nx.community, nx.bipartite, nx.connectivity, nx.dag
    return next(getattr(home, name) for home in homes if hasattr(home, name))


@cache
def _signature(name: str) -> inspect.Signature:
    return inspect.signature(their_function(name))


def graph_parameter(name: str) -> str:
    """What the function calls its graph, which is not always G."""
    return next(iter(_signature(name).parameters))


def named(name: str, args: Any, kwargs: Any) -> tuple[Any, Mapping[str, Any]]:
    """The call's NetworkX graph, and the arguments that were given, by name."""
    arguments = _signature(name).bind(*args, **kwargs).arguments
    graph = arguments[graph_parameter(name)]
    return getattr(graph, "original", graph), arguments


def is_lazy_by_source(name: str, arguments: Mapping[str, Any]) -> bool:
    """Whether NetworkX searches from each node only when that node's answer is asked for."""
    has_ends = any(arguments.get(word) is not None for word in ("source", "target"))
    return name.startswith(("all_pairs", "shortest_path")) and not has_ends


def _is_their_method(flow_func: Any) -> bool:
    names = "preflow_push edmonds_karp shortest_augmenting_path dinitz boykov_kolmogorov"
    return flow_func is None or any(flow_func is getattr(nx.flow, name) for name in names.split())


def can_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """True, or the reason why not."""
    if name not in OFFERS:
        return "it is not implemented"
    G, arguments = named(name, args, kwargs)
    if not isinstance(G, nx.Graph):
        return "the graph is not a NetworkX graph"
    if G.is_multigraph():
        return "multigraphs are not supported"
    if any(callable(arguments.get(word)) for word in ("weight", "distance", "capacity")):
        return "callable weights are not supported"
    if OFFERS[name].undirected and G.is_directed():
        return "only the undirected form is implemented"
    if OFFERS[name].directed and not G.is_directed():
        return "only the directed form is implemented"
    if arguments.get("kwargs") or not _is_their_method(arguments.get("flow_func")):
        return "only NetworkX's own flow functions are supported, without further arguments"
    for argument, value in OFFERS[name].fixed.items():
        parameter = _signature(name).parameters.get(argument)
        given = arguments.get(argument, parameter.default if parameter else value)
        if given is not value and (value is None or given != value):
            return f"only {argument}={value} is supported"
    # NetworkX could not read an iterator again, if we were to decline after all.
    listed = [word for word in _COLLECTIONS if arguments.get(word) is not None]
    listed += ["nodes"] if OFFERS[name].work == "side" else []
    for argument in listed:
        if not isinstance(arguments.get(argument), Sized):
            return f"{argument} must be a collection"
    if not isinstance(arguments.get("beta", 1), Real | dict):
        return "beta must be a number or a dict"
    cutoff = arguments.get("cutoff")
    if cutoff is not None and not (isinstance(cutoff, _EXACT_NUMBER) and cutoff == cutoff):
        return "cutoff must be an integer, a 64-bit float, a fraction or a decimal, and not NaN"
    for argument in ("alpha", "resolution"):
        number = arguments.get(argument)
        if isinstance(number, Number) and not isinstance(number, Integral | float):
            return f"{argument} must be an integer or a 64-bit float"
    iterates = name in ("katz_centrality", "eigenvector_centrality", "hits")
    if iterates and arguments.get("max_iter", 100) < 100:
        return "only NetworkX's own rounds can tell whether so low a max_iter is enough"
    return True


def should_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """True if NetworkX would take longer than starting up, converting and running; else why not."""
    G, arguments = named(name, args, kwargs)
    offer = OFFERS[name]
    if name == "leiden_communities":
        return True  # NetworkX has no code of its own for it
    if offer.work in ("pairs", "side"):
        return _repays_its_products(name, G, arguments)
    local = any(arguments.get(word) is not None for word in ("cutoff", "nodes", "v"))
    has_target = name.startswith("single_source") and arguments.get("target") is not None
    if local or has_target or offer.work == "part":
        return "NetworkX need only visit a part of the graph"
    if len(G) < 50:
        return "the graph is small"
    repeats = _searches(name, G, arguments) if offer.work == "each" else 1
    preparing = _preparing(name, G, arguments)
    if offer.cost * repeats <= MARGIN * preparing:
        return "converting the graph would take longer than NetworkX"
    origin = next(
        (arguments[word] for word in ("source", "target", "n") if word in arguments), None
    )
    backwards = name == "ancestors" or name.startswith("single_target")
    if offer.work != "whole" and not _reaches_far(G, origin, backwards):
        return "searches reach only a small part of the graph"
    entries = sum(map(len, G._adj.values())) + len(G)
    theirs = offer.cost * repeats * (len(G) ** 2 if name.startswith("floyd") else entries)
    answering = _PER_NODE * len(G) * (3 if name.endswith(("path", "dijkstra", "ford")) else 1)
    answers = repeats if name.startswith(("all_pairs", "johnson")) else 1
    ours = _PER_SEARCH * repeats + answering * answers + preparing * entries
    ours += _WATCHING * len(G)
    if is_lazy_by_source(name, arguments):  # we look for edits before each source
        rereading = _rereading(name, arguments) if is_plain(G) else preparing
        ours += repeats * (_WATCHING * len(G) + rereading * entries)
    return theirs > ours + _overhead(preparing) or "the graph is too small to repay converting it"


def _overhead(preparing: float) -> float:
    """Microseconds that a call takes us on any graph."""
    fixed = 2e4 if preparing >= CONVERSION else 2e3
    starting = 0 if "lagraph_py.graph" in sys.modules else 1.5e6
    return fixed + starting


def _repays_its_products(name: str, G: Any, arguments: Mapping[str, Any]) -> bool | str:
    """As `should_run`, where NetworkX's work follows the degrees of the nodes that it is given."""
    pairs = () if arguments.get("ebunch") is None else arguments["ebunch"]
    if OFFERS[name].work == "pairs" and len(pairs) < len(G):
        return "the pairs are few, or not given"
    degrees = dict(zip(G._adj, map(len, G._adj.values()), strict=True))
    entries = sum(degrees.values())
    if OFFERS[name].work == "pairs":
        steps = sum(degrees.get(node, 0) for pair in pairs for node in pair)
        ours = _PER_PAIR * len(pairs)
    else:
        side = set(arguments["nodes"])
        if 2 * sum(degrees.get(node, 0) for node in side) != entries:
            return "the nodes are not one whole side of a bipartite graph"
        steps = sum(degree * (degree - 1) for node, degree in degrees.items() if node not in side)
        ours = 0
    preparing = _preparing(name, G, arguments)
    ours += (preparing + _REREADING) * entries + _WATCHING * len(G)
    is_worth_it = OFFERS[name].cost * steps > MARGIN * ours + _overhead(preparing)
    return is_worth_it or "the work is too little to repay converting the graph"


def _preparing(name: str, G: Any, arguments: Mapping[str, Any]) -> float:
    """Microseconds per stored neighbour until our own work can start."""
    if not is_plain(G):
        return 4 * CONVERSION
    cache = (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).get("lagraph", {})
    if not any(getattr(converted, "is_ready", False) for converted in cache.values()):
        return CONVERSION
    return _rereading(name, arguments)


def _rereading(name: str, arguments: Mapping[str, Any]) -> float:
    parameter = _signature(name).parameters.get("weight")
    weighted = parameter is not None and arguments.get("weight", parameter.default) is not None
    return _REREADING if weighted or name == "hits" else 0


def _searches(name: str, G: Any, arguments: Mapping[str, Any]) -> int:
    if name == "betweenness_centrality_subset":
        return len(arguments["sources"]) if isinstance(arguments["sources"], Sized) else 1
    if name.endswith("betweenness_centrality"):
        return arguments.get("k") or len(G)
    return len(G)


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

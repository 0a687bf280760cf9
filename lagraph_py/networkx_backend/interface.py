"""What NetworkX loads: the functions by name, conversion, `can_run` and `should_run`."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from itertools import islice
from typing import Any

import networkx as nx

import lagraph_py as lg

from .dispatch import can_run, graph_parameter, is_lazy_by_source, named, should_run, their_function
from .graph import Converted
from .offers import OFFERS

__all__ = ["can_run", "convert_from_nx", "convert_to_nx", "should_run"]

_MODULES = (
    "paths",
    "routes",
    "distances",
    "centrality",
    "components",
    "structure",
    "communities",
    "products",
    "flows",
    "mixing",
    "selections",
    "acyclic",
)

# NetworkX's own tests that no other implementation could be held to, by file and name.
_SEEDED = "it expects the partition that NetworkX's own random order gives"
EXPECTED_FAILURES = {
    "test_louvain.py::test_karate_club_partition": _SEEDED,
    "test_louvain.py::test_undirected_selfloops": _SEEDED,
    "test_louvain.py::test_none_weight_param": _SEEDED,
    "test_louvain.py::test_multigraph": _SEEDED,
    "test_leiden.py::test_expected_stable_across_code_changes_cpm": _SEEDED,
    "test_louvain.py::test_directed_partition": "it expects the same communities in another order",
}


def convert_from_nx(graph: Any, edge_attrs: Any = None, **_: Any) -> Converted:
    if graph.is_multigraph():
        raise NotImplementedError("multigraphs are not supported")
    return Converted(graph)  # each call converts what it needs


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.original if isinstance(result, Converted) else result


def on_start_tests(items: list[Any]) -> None:
    import pytest

    for item in items:
        if reason := EXPECTED_FAILURES.get(f"{item.path.name}::{item.name}"):
            item.add_marker(pytest.mark.xfail(reason=reason))


def adapter(name: str) -> Callable[..., Any]:
    modules = (import_module(f"{__package__}.{module}") for module in _MODULES)
    return next(getattr(module, name) for module in modules if hasattr(module, name))


@cache
def _signature(function: Callable[..., Any]) -> inspect.Signature:
    return inspect.signature(function)


def _ends(name: str) -> tuple[str, ...]:
    """The arguments that name a node. In an average over neighbours they are directions."""
    return () if name.startswith("average") else ("source", "target", "s", "t", "_s", "_t")


def _is_a_corner_case(name: str, G: Any, arguments: dict[str, Any]) -> bool:
    """Without edges, or with an unknown node, each function has a convention of its own."""
    ends = (arguments.get(word) for word in _ends(name))
    return any(end is not None and end not in G for end in ends) or not any(G._adj.values())


def _kept_current(
    name: str, G: Converted, arguments: dict[str, Any], items: Iterator[Any]
) -> Iterator[Any]:
    """Our lazy answer, which NetworkX's own code takes over if the graph is edited meanwhile."""
    is_unchanged = G.watch()
    by_source = is_lazy_by_source(name, arguments)

    def follow() -> Iterator[Any]:
        given = 0
        with suppress(lg.ArgumentError):  # it is too late to decline
            while is_unchanged():
                yield from islice(items, 1) if by_source else items
                given += 1
                if not by_source or given == len(G.nodes):
                    return
        if given and G.snapshot.nodes != list(G.original):
            raise RuntimeError("the graph's nodes changed during iteration")
        yield from islice(their_function(name).orig_func(G.original, **arguments), given, None)

    return follow()


def __getattr__(name: str) -> Any:
    if name not in OFFERS:
        raise AttributeError(name)

    def call(*args: Any, **kwargs: Any) -> Any:
        original, given = named(name, args, kwargs)
        graph = graph_parameter(name)
        arguments = {key: value for key, value in given.items() if key not in (graph, "backend")}
        if name != "leiden_communities" and _is_a_corner_case(name, original, arguments):
            return their_function(name).orig_func(original, **arguments)
        try:
            _signature(adapter(name)).bind(original, **arguments)
        except TypeError as error:  # a later NetworkX has added an argument
            raise NotImplementedError(f"the backend's {name} {error}") from None
        G = given[graph].current()
        try:
            answer = adapter(name)(G, **arguments)
        except lg.NegativeCycleError:
            raise nx.NetworkXUnbounded("Negative cycle detected.") from None
        except lg.NoPathError:
            ends = arguments["source"], arguments["target"]
            raise nx.NetworkXNoPath("No path between {} and {}.".format(*ends)) from None
        except lg.ArgumentError as error:  # automatic dispatch then falls back to NetworkX
            raise NotImplementedError(str(error)) from None
        return _kept_current(name, G, arguments, answer) if isinstance(answer, Iterator) else answer

    return call

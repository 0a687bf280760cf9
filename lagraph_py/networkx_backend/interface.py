"""What NetworkX loads: the functions by name, conversion, `can_run` and `should_run`."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import networkx as nx

import lagraph_py as lg

from .dispatch import can_run, named, should_run, their_function
from .graph import Converted
from .offers import OFFERS

__all__ = ["can_run", "convert_from_nx", "convert_to_nx", "should_run"]

_MODULES = ("paths", "routes", "distances", "centrality", "components", "structure", "communities")

# NetworkX's own tests that no other implementation could be held to, by file and name.
_SEEDED = "it expects the partition that NetworkX's own random order gives"
EXPECTED_FAILURES = {
    "test_louvain.py::test_karate_club_partition": _SEEDED,
    "test_louvain.py::test_undirected_selfloops": _SEEDED,
    "test_louvain.py::test_none_weight_param": _SEEDED,
    "test_louvain.py::test_multigraph": _SEEDED,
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


def _is_a_corner_case(G: Any, arguments: dict[str, Any]) -> bool:
    """Without edges, or with an unknown node, each function has a convention of its own."""
    ends = (arguments.get(word) for word in ("source", "target"))
    return any(end is not None and end not in G for end in ends) or not any(G._adj.values())


def __getattr__(name: str) -> Any:
    if name not in OFFERS:
        raise AttributeError(name)

    def call(*args: Any, **kwargs: Any) -> Any:
        original, given = named(name, args, kwargs)
        arguments = {key: value for key, value in given.items() if key not in ("G", "backend")}
        if name != "leiden_communities" and _is_a_corner_case(original, arguments):
            return their_function(name).orig_func(original, **arguments)
        try:
            return adapter(name)(given["G"].current(), **arguments)
        except lg.NegativeCycleError:
            raise nx.NetworkXUnbounded("Negative cycle detected.") from None
        except lg.NoPathError:
            ends = arguments["source"], arguments["target"]
            raise nx.NetworkXNoPath("No path between {} and {}.".format(*ends)) from None
        except lg.ArgumentError as error:  # automatic dispatch then falls back to NetworkX
            raise NotImplementedError(str(error)) from None

    return call

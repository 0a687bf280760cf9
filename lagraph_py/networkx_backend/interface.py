"""What NetworkX loads: the functions by name, conversion, `can_run` and `should_run`."""

from typing import Any

from . import COSTS, centrality, paths, structure
from .dispatch import can_run, should_run
from .graph import Converted

__all__ = ["can_run", "convert_from_nx", "convert_to_nx", "should_run"]


def convert_from_nx(graph: Any, edge_attrs: Any = None, **_: Any) -> Converted:
    if graph.is_multigraph():
        raise NotImplementedError("multigraphs are not supported")
    converted = Converted(graph)
    for weight in edge_attrs or [None]:
        converted.graph(weight)
    return converted


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.original if isinstance(result, Converted) else result


def on_start_tests(items: list[Any]) -> None:
    """Mark those of NetworkX's own tests that no other implementation could be held to."""
    import pytest

    seeded = ("karate_club_partition", "undirected_selfloops", "none_weight_param", "multigraph")
    for item in items:
        if item.path.name == "test_louvain.py" and item.name.removeprefix("test_") in seeded:
            reason = "it expects the partition that NetworkX's own random order gives"
            item.add_marker(pytest.mark.xfail(reason=reason))


def __getattr__(name: str) -> Any:
    for module in (paths, centrality, structure) if name in COSTS else ():
        if hasattr(module, name):
            return getattr(module, name)
    raise AttributeError(name)

"""Communities by directed modularity and by the constant Potts model, and that modularity."""

from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

from ...algorithms.communities.louvain import louvain as our_louvain
from ...graph import Graph
from ...results import Partition
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import Quality, cluster_labels, known, require
from . import forms
from .case import Case, on
from .communities import agreement, bandwidth_order

DENSITY = 0.05


def directed_modularity(G: Graph, clusters: np.ndarray) -> float:
    """Leicht and Newman's, without weights. An undirected edge stands for two arcs."""
    tails, heads = clusters[G.csr.rows()], clusters[G.csr.indices]
    leaving, entering = (np.bincount(end, minlength=len(G)) / len(end) for end in (tails, heads))
    return float(np.mean(tails == heads) - leaving @ entering)


def potts(G: Graph, clusters: np.ndarray) -> float:
    """The share of entries inside clusters, less the density for each ordered pair in one."""
    sizes = np.bincount(clusters)
    inside = np.count_nonzero(clusters[G.csr.rows()] == clusters[G.csr.indices])
    return float(inside - DENSITY * (sizes @ (sizes - 1))) / G.csr.entries


# By the start of a case's name: the Problem's graph, our options, and the measure.
_OBJECTIVES: dict[str, tuple[str, dict[str, Any], str, Any]] = {
    "directed": ("graph", {"directed": True}, "modularity", directed_modularity),
    "cpm": ("undirected", {"quality": "cpm", "resolution": DENSITY}, "CPM", potts),
}


def _slices(problem: Problem, count: int = 16) -> np.ndarray:
    return (known(bandwidth_order, problem) * min(count, problem.size)).astype(int)


def _near_the_best(objective: str, problem: Problem, clusters: np.ndarray) -> Quality:
    """It must be near the best of some partitions at hand: slices, and our own Louvain's."""
    graph, options, name, measure = _OBJECTIVES[objective]
    G = getattr(problem, graph)
    clusters = np.unique(cluster_labels(clusters, problem.size), return_inverse=True)[1]
    witnesses = _slices(problem), _slices(problem, len(G) // 8), our_louvain(G, **options).array
    found, attainable = measure(G, clusters), max(measure(G, other) for other in witnesses)
    require(found > 0.8 * attainable - 1e-9, f"{name} {found:.3f} of {attainable:.3f}")
    return {name: found} | agreement(problem, clusters)


def _same_modularity(problem: Problem, found: float) -> None:
    expected = directed_modularity(problem.graph, _slices(problem))
    require(abs(found - expected) < 1e-9, f"the modularity is {found}, expected {expected}")


def _in_igraph(G: Graph) -> Any:
    return import_module("igraph").Graph(len(G), edge_array(G)[0], directed=G.directed)


def _membership(found: Any) -> np.ndarray:
    return np.array(found.membership)


def _leidenalg(objective: str, problem: Problem) -> Trial:
    peer, graph = (
        import_module("leidenalg"),
        _in_igraph(getattr(problem, _OBJECTIVES[objective][0])),
    )
    find = partial(peer.find_partition, graph, seed=0)
    if objective == "cpm":
        return Trial(
            lambda: find(peer.CPMVertexPartition, resolution_parameter=DENSITY), _membership
        )
    return Trial(lambda: find(peer.ModularityVertexPartition), _membership)


def _igraph(objective: str, problem: Problem) -> Trial | None:
    G = getattr(problem, _OBJECTIVES[objective][0])
    if G.directed and import_module("igraph").__version__.startswith("0."):
        return None  # its Leiden takes directed graphs from 1.0 on
    name, resolution = ("CPM", DENSITY) if objective == "cpm" else ("modularity", 1)
    return Trial(partial(_in_igraph(G).community_leiden, name, resolution=resolution), _membership)


def _igraph_modularity(problem: Problem) -> Trial:
    return Trial(partial(_in_igraph(problem.graph).modularity, _slices(problem).tolist()))


def _graph_and_slices(problem: Problem) -> tuple[Graph, Partition]:
    return problem.graph, Partition(problem.graph.vertex_index, _slices(problem))


CASES = [
    *(
        Case(
            f"{objective}-{function}",
            partial(_near_the_best, objective),
            function,
            inputs=on(graph),
            options=options,
            form=forms.partition,
            peers={
                "leidenalg": partial(_leidenalg, objective),
                "igraph": partial(_igraph, objective),
            },
        )
        for objective, (graph, options, _, _) in _OBJECTIVES.items()
        for function in ("louvain", "leiden")
    ),
    Case(
        "directed-modularity",
        _same_modularity,
        "modularity",
        inputs=_graph_and_slices,
        options={"directed": True},
        form=forms.number,
        peers={"igraph": _igraph_modularity},
    ),
]

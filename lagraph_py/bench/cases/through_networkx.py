"""Both sides make NetworkX's call, and ours runs on our backend, conversion included."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..peers import DISPATCHED, Trial
from ..problem import Problem
from . import betweenness, communities, decompositions, flows, mixing, paths, triangles, walks
from .case import Case


def _networkx_trial(name: str, problem: Problem, **options: str) -> Trial:
    from ..peers import networkx_

    return getattr(networkx_, name.replace("-", "_"))(problem, **options)


def _dispatched(name: str, problem: Problem) -> Trial:
    """NetworkX decides whether to use our backend."""
    import networkx as nx

    trial = _networkx_trial(name, problem)

    def run() -> Any:
        with nx.config(backend_priority={"algos": ["lagraph"], "generators": ["lagraph"]}):
            return trial.run()

    return replace(trial, run=run)


def _flow(backend: str, problem: Problem) -> Trial:
    import networkx as nx

    G, ends = flows.across(problem)
    graph = G.to_networkx()
    value = partial(nx.maximum_flow_value, graph, capacity="weight", backend=backend)
    return Trial(lambda: [value(*pair) for pair in ends], np.array, graph.__networkx_cache__.clear)


def _census(backend: str, problem: Problem) -> Trial:
    import networkx as nx

    graph = nx.DiGraph(problem.graph.to_networkx())
    census = partial(nx.triadic_census, graph, backend=backend)
    return Trial(census, reset=graph.__networkx_cache__.clear)


def _on_both(name: str, trial: Callable[[str, Problem], Trial]) -> Case:
    ours, theirs = partial(trial, "lagraph"), partial(trial, "networkx")
    return Case(f"nx-{name}", _CHECKS[name], build=ours, peers={"networkx": theirs})


_CHECKS = {
    case.name: case.check
    for family in (betweenness, communities, decompositions, flows, mixing, paths, triangles, walks)
    for case in family.CASES
}
# These ask for our backend by name.
_NAMED = {
    "nx-triangles": "triangle-count",
    "nx-clustering": "local-clustering",
    "nx-louvain": "louvain",
    "nx-betweenness": "betweenness",
    "nx-pagerank": "pagerank",
}

CASES = [
    *(
        Case(name, _CHECKS[plain], build=partial(_networkx_trial, name, backend="lagraph"))
        for name, plain in _NAMED.items()
    ),
    *(
        Case(f"nx-{name}", _CHECKS[name], build=partial(_dispatched, f"nx-{name}"))
        for name in DISPATCHED
    ),
    _on_both("maximum-flow-across", _flow),
    _on_both("triad-census", _census),
]

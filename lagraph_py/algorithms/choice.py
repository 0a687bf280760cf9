"""How `auto` chooses between GraphBLAS and a compiled loop.

Searches run on GraphBLAS on large shallow graphs. The loops run on small graphs and on deep ones,
where the fixed cost of GraphBLAS's calls makes it several times slower. A tiny graph does not wait
for the compiler: it goes to GraphBLAS, or for a search to the loop as plain Python.
"""

import math

from ..compiled import runtime
from ..graph import Graph

LARGE = 200_000  # edges
_TINY_BATCH = 4_000_000  # steps from all sources together
_DEEPEST = 200  # levels, after which a graph that seemed shallow is handed to the loop


def is_large_and_shallow(G: Graph) -> bool:
    return G.csr.entries >= LARGE * (1 if G.directed else 2) and G.is_shallow


def is_tiny(G: Graph, sources: int = 1) -> bool:
    steps = runtime.steps_in(G.csr)
    return steps <= runtime.TINY and sources * steps <= _TINY_BATCH


def for_search(G: Graph, method: str) -> str:
    """The method for work that takes a step for each level."""
    if method != "auto":
        return method
    return "graphblas" if is_large_and_shallow(G) else "compiled"


def for_bulk(G: Graph, method: str, sources: int = 1) -> str:
    """The method for work that takes a few large steps."""
    return "graphblas" if method == "auto" and is_tiny(G, sources) else for_search(G, method)


def for_peeling(G: Graph, method: str) -> str:
    """The method for work that removes a little at a time, in very many rounds on any graph."""
    if method != "auto":
        return method
    return "graphblas" if is_tiny(G) else "compiled"


# The loops for triangles are three times as fast as the algebra on every kind of graph, too.
for_triangles = for_peeling


def deepest(method: str) -> float:
    """The levels that GraphBLAS may take before it raises `TooDeep`."""
    return _DEEPEST if method == "auto" else math.inf

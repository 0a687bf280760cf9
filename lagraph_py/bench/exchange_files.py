"""The GraphML and GML files that the reading cases take."""

from pathlib import Path

from ..io import write
from .problem import Problem


def saved_with_weights(problem: Problem, suffix: str) -> Path:
    """The weighted graph as ".graphml" or ".gml", in the worker's own folder."""
    G, file = problem.weighted, Path(f"{problem.size}{suffix}")
    if suffix == ".graphml":
        write(G, file)
        return file
    edges = G.edges()
    rows = zip(*(edges[name].tolist() for name in ("source", "target", "weight")), strict=True)
    with file.open("w") as stream:  # laid out as NetworkX does
        stream.write(f"graph [\n  directed {int(G.directed)}\n")
        for vertex in range(len(G)):
            stream.write(f'  node [\n    id {vertex}\n    label "{vertex}"\n  ]\n')
        for u, v, weight in rows:
            stream.write(f"  edge [\n    source {u}\n    target {v}\n    weight {weight:f}\n  ]\n")
        stream.write("]\n")
    return file

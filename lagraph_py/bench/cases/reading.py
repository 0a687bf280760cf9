"""Reading a graph from a file, in six formats."""

from functools import partial
from pathlib import Path

import numpy as np

from ...io import read, write
from ..peers import Trial, read_matrix, saved
from ..problem import Problem
from ..verification import Quality, require
from .case import Case


def saved_with_weights(problem: Problem, suffix: str) -> Path:
    """The weighted graph as ".mtx", ".graphml" or ".gml", in the worker's own folder."""
    G, file = problem.weighted, Path(f"{problem.size}{suffix}")
    if suffix != ".gml":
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


def reading(problem: Problem, answer: tuple[np.ndarray, int]) -> Quality:
    """The answer is the row lengths and the bytes of what was read."""
    lengths, expected = answer[0], problem.graph.csr.degrees()
    require(np.array_equal(lengths[lengths > 0], expected[expected > 0]), "the degrees differ")
    return {"graph MB": answer[1] / 1e6}


def _read_pattern(suffix: str, problem: Problem) -> Trial:
    file = saved(problem, suffix)
    return Trial(
        lambda: read(file, directed=problem.graph.directed),
        lambda G: (G.csr.degrees(), G.csr.indptr.nbytes + G.csr.indices.nbytes),
    )


def _read_weights(suffix: str, problem: Problem) -> Trial:
    file = saved_with_weights(problem, suffix)
    return Trial(lambda: read(file), lambda G: read_matrix(G.csr.scipy_view()))


CASES = [
    Case("read-mtx", reading, build=partial(_read_pattern, ".mtx")),
    Case("read-mtx-weights", reading, build=partial(_read_weights, ".mtx")),
    Case("read-edges", reading, build=partial(_read_pattern, ".txt")),
    Case("read-names", reading, build=partial(_read_pattern, ".csv")),
    Case("read-parquet", reading, build=partial(_read_pattern, ".parquet")),
    Case("read-graphml", reading, build=partial(_read_weights, ".graphml")),
    Case("read-gml", reading, build=partial(_read_weights, ".gml")),
]

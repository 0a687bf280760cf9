"""FastRP: a vector for each vertex, for classifiers and clustering."""

from collections.abc import Iterable, Mapping, Sequence, Set

import numpy as np
from graphblas import Matrix

from ...errors import ArgumentError
from ...graph import Graph
from ...notation import fastrp as notation
from ...notation.common import release
from ...notation.tuned import fastrp as tuned
from ...notation.tuned.panels import on_threads
from ...resources import progress_bar, require_memory
from ..centrality.walks import walk_matrix
from ..checks import check_integer, check_number, usable_weights
from ..registry import algorithm

_BYTES_PER_CELL = {"graphblas": 14, "power": 64}
_BYTES_PER_ENTRY = 32  # the walk's matrix, in both precisions
_GREATEST_WEIGHT = 1e30  # single precision has room for this over the shortest length


@algorithm(
    "a vector for each vertex, alike for vertices with like surroundings",
    cost="n + m per dimension and step",
    methods=("graphblas", "power"),
    options={
        "dimensions": "the length of each vector",
        "weights": "how much the walks of 1, 2, … steps count",
    },
)
def fastrp(
    G: Graph,
    dimensions: int = 128,
    *,
    weights: Sequence[float] = (0, 1, 1),
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> np.ndarray:
    """A float32 array with a row of `dimensions` numbers for each of `G.labels`.

    This is FastRP (Chen and others, 2019). Each vertex draws a random vector, and in each step
    takes the mean of its neighbours' vectors. The result adds up those of steps 1, 2, …, each
    scaled to the length that `weights` gives it. Takes the undirected view, with edge weights; a
    vertex without any has zeros. O(n + m) per dimension and step.

    >>> rows = fastrp(Graph.from_edges([1, 1], [2, 3]), 16)
    >>> rows.shape, bool((rows[1] == rows[2]).all())
    ((3, 16), True)
    """
    check_integer("dimensions", dimensions, 1)
    check_integer("seed", seed, 0)
    steps = _step_weights(weights)
    usable_weights(G, weighted, "FastRP")
    ran = "graphblas" if method == "auto" else method
    require_memory(
        _BYTES_PER_CELL[ran] * len(G) * int(dimensions) + _BYTES_PER_ENTRY * G.csr.entries,
        f"{dimensions:,} dimensions for {len(G):,} vertices",
        "take fewer dimensions",
    )
    if len(G) == 0:
        return np.zeros((0, dimensions), np.float32)
    U = G.to_undirected()
    P = walk_matrix(U, usable_weights(U, weighted, "FastRP").values is not None)
    R = projection(len(G), dimensions, seed)
    if ran == "power":
        Random = Matrix.from_dense(R.astype(np.float64))
        with on_threads(1):
            E = notation.fastrp(P, Random, steps)
        rows = E.to_dense(0.0).astype(np.float32)
        release(P, Random, E)
        return rows
    Single = P.dup("FP32")
    release(P)
    with progress_bar(progress, "FastRP", len(steps), "step") as advance:
        rows = tuned.fastrp(Single, R, steps, advance)
    release(Single)
    return rows


def projection(size: int, dimensions: int, seed: int) -> np.ndarray:
    """Achlioptas's random matrix: 1 and -1 with a chance of about a sixth each, and otherwise 0."""
    cells = size * int(dimensions)
    words = np.random.PCG64(seed).random_raw(cells // 8 + 1).astype("<u8", copy=False)
    dice = words.view(np.int8)[:cells].reshape(size, dimensions)
    signs = (dice >= 85).view(np.int8)  # 43 of a byte's 256 values
    signs -= dice < -85
    return signs


def _step_weights(weights: Sequence[float]) -> list[float]:
    if not isinstance(weights, Iterable) or isinstance(weights, str | Mapping | Set):
        raise ArgumentError(
            f"weights must list a number for each step, such as (0, 1, 1), not {weights!r}; "
            "edge weights are chosen by weighted="
        )
    steps = list(weights)
    for step, weight in enumerate(steps, 1):
        check_number(f"the weight of step {step}", weight, -_GREATEST_WEIGHT, _GREATEST_WEIGHT)
    if not any(steps):
        raise ArgumentError("weights must give some step a value other than 0")
    return [float(weight) for weight in steps]

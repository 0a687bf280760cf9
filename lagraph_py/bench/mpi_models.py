"""The bytes that a rank receives, and its peak memory. docs/distributed.md derives them."""

import math

import numpy as np

_BATCHES = 28e6  # bytes for the triangles and keys in hand, on any graph


def model(vertices: int, entries: int, height: int, width: int) -> tuple[float, float]:
    """The bytes that a rank receives in a round of peer pressure, and its peak memory.

    `entries` counts the matrix's entries, with a loop at each vertex.
    """
    rows, columns, block = vertices / height, vertices / width, entries / (height * width)
    votes = (height - 1) * (16 * block + min(8 * rows, 16 * block))
    piece = vertices / (height * width)
    clusters = height * (width - 1) * (8 * piece / height + min(8 * piece, 16 * piece / height))
    reductions = 16 * columns * (height > 1)
    return votes + clusters + reductions, (56 + 16 * (height > 1)) * block + 56 * (rows + columns)


def survey_model(
    out: np.ndarray, into: np.ndarray, ranks: int, side_bytes: int
) -> tuple[float, float]:
    """The bytes that a rank receives in a survey, and its peak memory.

    `out` and `into` count each vertex's edges in the DODGr. A side carries `side_bytes` of data.
    """
    height = max(d for d in range(1, math.isqrt(ranks) + 1) if ranks % d == 0)
    rows, columns = len(out) / height, len(out) * height / ranks
    share, foreign = out.sum() / ranks, 1 - 1 / ranks
    needed = 1 - foreign**into  # the chance that one of a rank's own rows leads to the vertex
    orienting = 8 * (rows + columns - 2 * len(out) / ranks) + foreign * (8 + side_bytes) * share
    fetching = foreign * (20 * needed.sum() + (4 + side_bytes) * (needed * out).sum())
    peak = (90 + 8 * side_bytes) * share + 24 * (rows + columns) + 40 * needed.sum()
    return float(orienting + fetching), float(peak + _BATCHES)

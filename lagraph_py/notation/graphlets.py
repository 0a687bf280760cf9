"""Graphlet frequencies: the transform of Floros, Pitsianis and Sun (2020).

A *raw* frequency counts a shape's copies at a vertex, whatever other edges join their vertices. A
*net* frequency counts only the copies without such edges.
"""

import numpy as np

# For each shape, the raw copies of it that one net copy of a denser shape holds.
_HELD = {
    2: {4: 2},
    3: {4: 1},
    5: {9: 2, 10: 1, 12: 2, 13: 4, 14: 2, 15: 6},
    6: {10: 1, 11: 2, 12: 2, 13: 2, 14: 4, 15: 6},
    7: {9: 1, 10: 1, 13: 2, 14: 1, 15: 3},
    8: {11: 1, 14: 1, 15: 1},
    9: {13: 2, 15: 3},
    10: {13: 2, 14: 2, 15: 6},
    11: {14: 2, 15: 3},
    12: {13: 1, 14: 1, 15: 3},
    13: {15: 3},
    14: {15: 3},
}


def to_net(f: np.ndarray) -> None:
    """Turn raw frequencies, a row for each shape, into net ones, by back substitution."""
    for shape in reversed(_HELD):
        for denser, copies in _HELD[shape].items():
            f[shape] -= copies * f[denser]

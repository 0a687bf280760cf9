"""The drawings of a graph's components, side by side."""

import numpy as np

_SHAPE = 1.25  # the width of the whole, over its height


def packed(drawings: list[np.ndarray]) -> np.ndarray:
    """The places of all drawings, which come largest first and fill columns from the top.

    Each is scaled so that its area grows with its number of vertices.
    """
    drawings = [_scaled(places) for places in drawings]
    boxes = np.array([places.max(axis=0) for places in drawings])
    boxes += 0.6 + 0.06 * boxes.max(axis=1, keepdims=True)
    height = max(boxes[:, 1].max(), np.sqrt(boxes[1:].prod(axis=1).sum() / _SHAPE))
    left = right = depth = 0.0
    for places, (across, down) in zip(drawings, boxes.tolist(), strict=True):
        if depth + down > height:
            left, depth = right, 0.0
        places += (left, -depth - down)
        depth += down
        right = max(right, left + across)
    return np.concatenate(drawings)


def _scaled(places: np.ndarray) -> np.ndarray:
    places = places - places.min(axis=0)
    return places * ((np.sqrt(len(places)) - 1) / (places.max() or 1))

"""Pairs of vertex indices, each packed into one integer."""

import numpy as np


def pair_keys(rows: np.ndarray, columns: np.ndarray, directed: bool) -> np.ndarray:
    """Numbers that sort pairs as `Graph.edge_csr` does. Undirected, both orders get the same."""
    if not directed:
        rows, columns = np.minimum(rows, columns), np.maximum(rows, columns)
    return rows.astype(np.int64) << 32 | columns.astype(np.int64)

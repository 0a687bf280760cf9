"""The routes behind a search's result, worked out only when one is asked for."""

from typing import Any

import numpy as np

from ..graph.csr import CSR


class Routes:
    """A tree of shortest routes from `start`: given as `parents`, or to be found in `edges`."""

    def __init__(
        self,
        start: int,
        parents: np.ndarray | None = None,
        edges: CSR | None = None,
        distance: np.ndarray | None = None,  # where unreached, infinite, or -1 in integer levels
    ) -> None:
        self.start = start
        self._parents = parents
        self._source = edges, distance

    @property
    def parents(self) -> np.ndarray:
        """Negative where a vertex is not reached."""
        if self._parents is None:
            edges, distance = self._source
            assert edges is not None and distance is not None
            self._parents = _tree(edges, distance, self.start)
        return self._parents

    def to(self, end: int) -> np.ndarray | None:
        """The vertices from the start to `end`, or None if it is not reached."""
        parents, route = self.parents.data, [end]
        while route[-1] != self.start:
            if (parent := parents[route[-1]]) < 0:
                return None
            route.append(parent)
        return np.array(route[::-1])

    def __reduce__(self) -> tuple[Any, ...]:
        return Routes, (self.start, self.parents)  # a pickle need not hold the whole graph


def _tree(A: CSR, distance: np.ndarray, start: int) -> np.ndarray:
    """Search along the edges that lie on shortest paths, so that cycles of weight 0 do no harm."""
    from scipy.sparse.csgraph import breadth_first_order

    if distance.dtype.kind == "i":
        distance = np.where(distance < 0, np.inf, distance)
    reached = np.isfinite(distance)
    offers = np.repeat(np.where(reached, distance, np.nan), A.degrees())
    offers += 1 if A.values is None else A.values
    offers -= np.where(reached, distance, np.nan).take(A.indices)
    # With negative weights, a distance may differ from its parent's offer by rounding.
    for slack in abs(distance[reached]).max() * np.array([0, 1e-15, 1e-12, 1e-9]):
        tight = A.with_values(None).select(offers <= slack).scipy_view()
        order, parents = breadth_first_order(tight, start)
        if len(order) == np.count_nonzero(reached):
            break
    return parents

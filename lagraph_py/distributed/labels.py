"""Labels, sorted across the ranks, so that no rank needs them all."""

from collections.abc import Hashable

import numpy as np

from ..errors import VertexNotFound
from ..graph.labels import Labels
from .group import Group


class SharedLabels:
    """Labels that every rank knows: 0..n-1, or those in a file's header."""

    def __init__(self, labels: Labels) -> None:
        self.labels, self.count = labels, len(labels)

    def index(self, label: Hashable) -> int:
        return self.labels.index(label)

    def take(self, indices: np.ndarray) -> np.ndarray:
        return self.labels.take(indices)

    def ranks(self, indices: np.ndarray) -> np.ndarray:
        """Each label's position in ascending order. Idle vertices keep theirs."""
        return (
            indices
            if self.labels.is_sorted
            else self._apply(np.argsort(self.labels.order), indices)
        )

    def unranked(self, ranks: np.ndarray) -> np.ndarray:
        return ranks if self.labels.is_sorted else self._apply(self.labels.order, ranks)

    def _apply(self, permutation: np.ndarray, indices: np.ndarray) -> np.ndarray:
        return np.where(indices < self.count, permutation.take(indices, mode="clip"), indices)

    def gather(self) -> Labels:
        return self.labels


class SplitLabels(SharedLabels):
    """Each rank holds one range of the sorted labels: integers, or texts. All ranks must call."""

    def __init__(self, group: Group, seen: np.ndarray) -> None:
        """`seen` are the distinct labels that this rank has met, ascending, in a common type."""
        samples = np.sort(group.allgather(seen[:: len(seen) // 64 + 1]))
        cuts = np.arange(1, group.size) * len(samples) // group.size
        self.group, self._splitters = group, samples[cuts if len(samples) else cuts[:0]]
        self._ids = np.unique(group.route(self._owners(seen), seen)[0])
        self._ends = np.cumsum(group.allgather(np.array([len(self._ids)])))
        self._first = int(self._ends[group.rank]) - len(self._ids)
        super().__init__(Labels(0))
        self.count = int(self._ends[-1])

    def _owners(self, ids: np.ndarray) -> np.ndarray:
        return np.searchsorted(self._splitters, ids, side="right")

    def indices(self, ids: np.ndarray) -> np.ndarray:
        """The indices of labels that exist."""
        return self.group.ask(
            self._owners(ids), ids, lambda asked: self._first + np.searchsorted(self._ids, asked)
        )

    def contains(self, ids: np.ndarray) -> np.ndarray:
        return self.group.ask(self._owners(ids), ids, lambda asked: np.isin(asked, self._ids))

    def index(self, label: Hashable) -> int:
        is_id = isinstance(label, int | np.integer) or (
            isinstance(label, str) and self._ids.dtype.kind == "O"
        )
        found = np.flatnonzero(self._ids == label) if is_id else np.zeros(0, np.int64)
        if (index := self.group.total((self._first + found).max(initial=-1), "max")) < 0:
            raise VertexNotFound(label)
        return int(index)

    def take(self, indices: np.ndarray) -> np.ndarray:
        owners = np.searchsorted(self._ends, indices, side="right")
        return self.group.ask(owners, indices, lambda asked: self._ids[asked - self._first])

    def gather(self) -> Labels:
        """All labels on rank 0, and none elsewhere."""
        return Labels(self.group.gather(self._ids))

"""Telling whether a NetworkX graph has been edited.

NetworkX's cache cannot tell us. A method such as `add_edges_from` clears it only when it returns,
so not while its argument is being read, and never if that raises.
"""

from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, repeat
from operator import is_, methodcaller
from typing import Any

_FACTORIES = ("adjlist_inner_dict_factory", "edge_attr_dict_factory")


def is_view(graph: Any) -> bool:
    return hasattr(graph, "_graph") or not isinstance(graph._adj, dict)


def is_plain(graph: Any) -> bool:
    """Whether each node's neighbours, and each edge's attributes, are in a dict of their own."""
    return not is_view(graph) and all(getattr(graph, name) is dict for name in _FACTORIES)


def identical(first: list[Any], second: list[Any]) -> bool:
    return len(first) == len(second) and all(map(is_, first, second))


class Snapshot:
    """A graph's nodes and neighbours, and enough to notice that they have changed.

    For a plain graph that takes O(n). A dict keeps the order of insertion, and a new edge gets a
    new dict of attributes. So a row that has gained an edge ends in another object, and one that
    has only lost edges is shorter. Any other graph is copied and compared in full.
    """

    def __init__(self, graph: Any) -> None:
        self.plain = is_plain(graph)
        self.nodes = list(graph)
        rows = map(graph._adj.__getitem__, self.nodes)
        self.rows = list(rows if self.plain else map(dict, rows))
        self._lengths = list(map(len, self.rows))
        if self.plain:
            self._marks = list(map(next, map(reversed, map(dict.values, self.rows)), repeat(None)))
        else:
            self._marks = [*chain.from_iterable(self.rows), *self.attributes()]

    def matches(self, other: "Snapshot") -> bool:
        return (
            self._lengths == other._lengths
            and identical(self.nodes, other.nodes)
            and identical(self._marks, other._marks)
            and (not self.plain or identical(self.rows, other.rows))
        )

    def has_row(self, place: int, row: Any) -> bool:
        """Whether `row` holds the neighbours that the node at `place` had."""
        if not self.plain:
            return self.rows[place].keys() == set(row)
        last = next(reversed(row.values()), None)
        return len(row) == self._lengths[place] and last is self._marks[place]

    def attributes(self) -> Iterator[Any]:
        """Each stored neighbour's attributes. These are the graph's own, so they show edits."""
        return chain.from_iterable(map(dict.values, self.rows))

    def weights(self, name: Hashable) -> list[Any]:
        """That attribute as it is now, 1 where it is missing; empty if no edge has attributes."""
        if not any(self.attributes()):
            return []
        values: Iterable[Any]
        if self.plain:
            values = map(dict.get, self.attributes(), repeat(name), repeat(1))
        else:
            values = map(methodcaller("get", name, 1), self.attributes())
        return list(values)
